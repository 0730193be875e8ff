package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants"
)

// sample is so many random simple k-cones, whose sines have so many bits.
type sample struct{ k, bits, count int }

// The counts keep FLINT to under a second a run.
var samples = []sample{
	{3, 8, 200_000}, {3, 16, 160_000}, {3, 31, 130_000}, {3, 40, 110_000}, {3, 62, 90_000},
	{3, 64, 30_000}, {3, 100, 25_000}, {3, 200, 16_000}, {3, 333, 12_000},
	{5, 8, 40_000}, {5, 31, 20_000}, {5, 62, 11_000}, {5, 100, 7_000}, {5, 333, 3_000},
}

func (s sample) name() string {
	return fmt.Sprintf("k = %d, sines of %d bits, %d cones", s.k, s.bits, s.count)
}

// sizesTable compares verify with peers/flint_sample.c, from small sines to large.
func sizesTable(t tools) {
	chosen := slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return !wanted(s.name()) })
	if len(chosen) == 0 {
		return
	}
	t.flintPeer("flint_sample")
	for _, s := range chosen {
		s.count = 200
		agree(s.name(), t.ourSample(s).run(), t.flintSample(s).run())
		agreeOnCycles(s, t.flintSample(s, "list").run().totals)
	}
	fmt.Println("At each size of sine, our totals and rotations agree with FLINT's.")
	if *agreeOnly {
		return
	}
	printHeading("ours", "FLINT")
	for _, s := range chosen {
		compare(s.name(), t.ourSample(s), t.flintSample(s))
	}
}

func (t tools) flintSample(s sample, more ...string) contender {
	return pinned(append([]string{t.path("flint_sample"), fmt.Sprint(s.k), fmt.Sprint(s.bits), fmt.Sprint(s.count)}, more...)...)
}

func (t tools) ourSample(s sample) contender {
	least := exact.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(s.bits-1)))
	greatest := least.Add(least).Sub(exact.New(1))
	sines := fmt.Sprintf("{min: %v, max: %v}", least, greatest)
	generator := fmt.Sprintf("generator={kind: sample, dimension: %d, count: %d, sine: %s}", s.k, s.count, sines)
	ours := pinned(t.path("sweep"), "verify", "-c", "bench/peer-work.yaml", "--json", "--quiet", "--workers", "1", "--set", generator)
	ours.totals = conesAndChecksHeld
	return ours
}

func conesAndChecksHeld(output string) string {
	var verdict struct {
		Cones   int
		Results []struct{ Held int }
	}
	check(json.Unmarshal([]byte(output), &verdict))
	held := 0
	for _, r := range verdict.Results {
		held += r.Held
	}
	return fmt.Sprint(verdict.Cones, held)
}

// agreeOnCycles works out the peer's own cones again. The two sides draw different ones, so
// their totals say only that every check held.
func agreeOnCycles(s sample, listing string) {
	lines := strings.Split(listing, "\n")
	var cones []hnf.Matrix
	for _, line := range lines {
		cones = append(cones, listedEdges(s.k, strings.Fields(line)))
	}
	recorder, err := invariants.NewRecorder(invariants.Options{Cycles: true})
	check(err)
	check(recorder.Records(cones, func(i int, r *invariants.Record) error {
		values := slices.Concat([]exact.Int{r.Sine}, r.Rotations, r.CycleProducts, []exact.Int{r.SpecialDet})
		agree(s.name(), result{totals: strings.Trim(fmt.Sprint(values), "[]")}, result{totals: lines[i]})
		return nil
	}))
}

// listedEdges reads the cone from a line that starts with its sine and cosines.
func listedEdges(k int, fields []string) hnf.Matrix {
	edges := hnf.NewMatrix(k, k)
	for row := range k {
		entry, err := exact.Parse(fields[(row+1)%k])
		check(err)
		edges.Set(row, row, exact.New(1))
		edges.Set(row, k-1, entry)
	}
	return edges
}
