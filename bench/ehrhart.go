package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// ehrhartPasses is how often each side goes through the list, so that starting a process is not most of our time.
const ehrhartPasses = "10"

func init() {
	const usage = "just take h* and IDP of the tetrahedra on standard input, so many times, and print the totals"
	flag.Func("ehrhart", usage, func(text string) error {
		passes, err := strconv.Atoi(text)
		if err == nil {
			fmt.Println(ehrhartTotals(readTetrahedra(os.Stdin), passes))
			os.Exit(0)
		}
		return err
	})
}

// readTetrahedra returns the edges of the cone over each, as columns.
func readTetrahedra(input io.Reader) (cones []hnf.Matrix) {
	text, err := io.ReadAll(input)
	check(err)
	var entries []exact.Int
	for word := range strings.FieldsSeq(string(text)) {
		entry, err := strconv.ParseInt(word, 10, 64)
		check(err)
		entries = append(entries, exact.New(entry))
		if len(entries) == 4*4 {
			cones = append(cones, hnf.Matrix{Rows: 4, Cols: 4, Entries: entries}.Transposed())
			entries = entries[:0]
		}
	}
	return cones
}

// ehrhartTotals is our side of peers/normaliz_ehrhart.cpp. Each pass starts from the edges, and keeps nothing.
func ehrhartTotals(cones []hnf.Matrix, passes int) string {
	var space invariants.Workspace
	var idp int
	totals := make([]exact.Int, 4)
	for range passes {
		for _, edges := range cones {
			space.Load(edges)
			cone, err := space.Cone()
			check(err)
			hStar, err := cone.HStar()
			check(err)
			for age, count := range hStar {
				totals[age] = totals[age].Add(count)
			}
			isIDP, err := cone.IDP()
			check(err)
			if isIDP {
				idp++
			}
		}
	}
	return fmt.Sprint(idp, " ", phrase.Join(totals, " "))
}

// ehrhartRow prints its row of the table or, with -agree, only compares the totals to volume 25.
func ehrhartRow(t tools) {
	const name = "h* and IDP, the tetrahedra to volume 60, " + ehrhartPasses + " times, against libnormaliz"
	if !wanted(name) {
		return
	}
	peer := t.normalizPeer("normaliz_ehrhart")
	self, err := os.Executable()
	check(err)
	sides := func(volume, passes string) (ours, theirs contender) {
		ours, theirs = pinned(self, "-ehrhart", passes), pinned(peer, passes)
		ours.stdin = t.tetrahedra(volume)
		theirs.stdin = ours.stdin
		return ours, theirs
	}
	if *agreeOnly {
		ours, theirs := sides("25", "1")
		agree(name, ours.run(), theirs.run())
		fmt.Println("Our h*-vectors and IDP have the totals of libnormaliz's.")
		return
	}
	ours, theirs := sides("60", ehrhartPasses)
	printHeading("ours", "theirs")
	compare(name, ours, theirs)
}

// tetrahedra lists all up to a volume, as both sides read them: each vertex, followed by 1.
func (t tools) tetrahedra(volume string) string {
	folder := t.path("tetrahedra")
	pinned(t.path("sweep"), "-c", "configs/simplices.yaml", "--set=generator.sine.max="+volume, "--quiet", "--out", folder).run()
	rows := pinned(t.path("sweep"), "export", folder, "--as=jsonl", "--columns=hnf").run().totals
	var list strings.Builder
	for line := range strings.Lines(rows) {
		var row struct{ HNF []exact.Int }
		check(json.Unmarshal([]byte(line), &row))
		cone, err := invariants.FromMatrix(hnf.Matrix{Rows: 4, Cols: 4, Entries: row.HNF})
		check(err)
		vertices, err := cone.Base()
		check(err)
		for _, vertex := range vertices {
			fmt.Fprintln(&list, phrase.Join(vertex, " "), 1)
		}
	}
	return list.String()
}
