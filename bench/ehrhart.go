package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os/exec"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

const tetrahedraConfig = "bench/tetrahedra.yaml"

// ehrhartRow prints its row of the table or, with -agree, only compares the totals to volume 25.
// Our time includes finding the tetrahedra, and the peer is given them.
func ehrhartRow(t tools) {
	const name = "h* and IDP, tetrahedra to volume 60, against libnormaliz"
	if !wanted(name) {
		return
	}
	peer := t.path("normaliz_ehrhart")
	output, err := exec.Command("c++", "-O2", "-std=c++17", "-fopenmp", "-o", peer, "bench/peers/normaliz_ehrhart.cpp",
		"-lnormaliz", "-lgmpxx", "-lgmp", "-leantic", "-leanticxx").CombinedOutput()
	if err != nil {
		log.Fatalf("%v\n%s\nInstall g++ and libnormaliz-dev.", err, output)
	}
	scope := "--set=generator.sine.max=60"
	if *agreeOnly {
		scope = "--set=generator.sine.max=25"
	}
	ours := pinned(t.path("sweep"), "verify", "-c", tetrahedraConfig, scope, "--json", "--quiet", "--workers=1")
	ours.totals = sumsOfSummaries
	theirs := pinned(peer)
	theirs.stdin = t.tetrahedra(scope)
	if *agreeOnly {
		agree(name, ours.run(), theirs.run())
		fmt.Println("Our h*-vectors and IDP have the totals of libnormaliz's.")
		return
	}
	printHeading("ours", "theirs")
	compare(name, ours, theirs)
}

// sumsOfSummaries returns the number of cones, and then the sum in each summary.
func sumsOfSummaries(verdict string) string {
	var read struct {
		Cones     int64
		Summaries []struct{ Rows []struct{ Sum int64 } }
	}
	check(json.Unmarshal([]byte(verdict), &read))
	totals := fmt.Sprint(read.Cones)
	for _, summary := range read.Summaries {
		totals += fmt.Sprint(" ", summary.Rows[0].Sum)
	}
	return totals
}

// tetrahedra lists them as the peer reads them: each vertex, followed by 1.
func (t tools) tetrahedra(scope string) string {
	folder := t.path("tetrahedra")
	pinned(t.path("sweep"), "-c", tetrahedraConfig, scope, "--quiet", "--overwrite", "--out", folder).run()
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
