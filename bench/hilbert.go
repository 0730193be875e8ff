package main

import (
	"flag"
	"fmt"
	"os"
	"strconv"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/word"
	"conesweep/invariants"
)

func init() {
	flag.Func("hilbert", "just list the Hilbert bases of the simple 3-cones up to this sine, and print the totals", func(text string) error {
		top, err := strconv.ParseInt(text, 10, 64)
		if err == nil {
			fmt.Println(hilbertBases(top))
			os.Exit(0)
		}
		return err
	})
}

// hilbertBases is our side of peers/normaliz_hilbert.cpp. Each basis is worked out
// in full, from the edges: as sorted points in their coordinates.
func hilbertBases(top int64) (cones, points int) {
	var space invariants.Workspace
	edges := hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 0, 0, 1, 0, 0, 0, 1)}
	for n := int64(1); n <= top; n++ {
		for a := range n {
			for b := range n {
				if word.GCD(a, n) != 1 || word.GCD(b, n) != 1 {
					continue
				}
				edges.Set(0, 2, exact.New(a))
				edges.Set(1, 2, exact.New(b))
				edges.Set(2, 2, exact.New(n))
				space.Load(edges)
				cone, err := space.Cone()
				check(err)
				basis, err := cone.HilbertBasis()
				check(err)
				cones++
				points += len(basis)
			}
		}
	}
	return cones, points
}

// hilbertRow prints its row of the table or, with -agree, only compares the totals to sine 25.
func hilbertRow(t tools) {
	const name = "Hilbert bases, k = 3, sine ≤ 60, against libnormaliz"
	if !wanted(name) {
		return
	}
	peer := t.normalizPeer("normaliz_hilbert")
	self, err := os.Executable()
	check(err)
	if *agreeOnly {
		agree(name, pinned(self, "-hilbert", "25").run(), pinned(peer, "25").run())
		fmt.Println("Our Hilbert bases have as many points as libnormaliz's.")
		return
	}
	printHeading("ours", "theirs")
	compare(name, pinned(self, "-hilbert", "60"), pinned(peer, "60"))
}
