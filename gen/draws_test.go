package gen

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

// Released datasets depend on these values: they must never be updated.
func TestFirstDrawsArePinned(t *testing.T) {
	for _, c := range [][2]string{
		{"kind: sample, sine: {max: 200}", "[[1 0 42] [0 1 67] [0 0 85]] [[1 0 61] [0 1 90] [0 0 101]]"},
		{"kind: sample, sine: {max: 1e6}, seed: 7", "[[1 0 315965] [0 1 113059] [0 0 776507]] [[1 0 222237] [0 1 129561] [0 0 599410]]"},
		{
			"kind: sample, dimension: 2, sine: {max: 1e30}",
			"[[1 790768220839838249176733341036] [0 934293139214778999133749396295]] " +
				"[[1 46496560901542831707135663155] [0 813620844314553683181274900174]]",
		},
		{"kind: matrices", "[[509 -279 -603] [532 -740 973] [277 514 207]] [[-729 -88 755] [-403 302 84] [202 678 -440]]"},
		{"kind: matrices, dimension: 2, ambient: 3, bound: 9", "[[-8 -9] [3 7] [1 2]] [[-7 -5] [-9 -1] [6 -8]]"},
		{"kind: matrices, cones: all, bound: 3, seed: 0", "[[-2 3 0] [-1 1 2] [-2 -1 1]] [[1 2 -2] [2 0 -2] [-2 3 -3]]"},
	} {
		first := collect(t, open(t, "%s", c[0]), 0, 2)
		kit.Equal(t, c[0], fmt.Sprint(first[0].Edges, first[1].Edges), c[1])
	}
}

// These too are the release's. They lie on each side of each choice that a draw makes.
func TestManyDrawsArePinned(t *testing.T) {
	for _, c := range [][2]string{
		{"kind: sample, sine: {max: 4}", "896c37bdfaac6b29"},
		{"kind: sample, sine: {min: 7, max: 1030}", "4c200ea40203e3c4"},
		{"kind: sample, sine: {min: 7, max: 1031}", "bcc0c738fbc9d364"},
		{"kind: sample, dimension: 2, sine: {max: 1025}", "9c8ba8995e0d8677"},
		{"kind: sample, dimension: 9, sine: {min: 1005973, max: 1005973}", "57d702df263ce56e"}, // 997 × 1009
		{"kind: sample, sine: {max: 9223372036854775807}", "4c98320db994d160"},
		{"kind: sample, sine: {max: 18446744073709551616}", "273b9eceffc53158"},
		{"kind: sample, sine: {max: 18446744073709551617}", "2afeb268a3913e82"},
		{"kind: matrices, bound: 1", "56a03124a2a40c83"},
		{"kind: matrices, bound: 1, cones: all", "b21e1886625d2064"},
		{"kind: matrices, dimension: 2, ambient: 3, bound: 1e40", "0d28465efc585101"},
	} {
		hash := sha256.Sum256(fmt.Append(nil, collect(t, open(t, "%s", c[0]), 0, 300)))
		if got := fmt.Sprintf("%x", hash[:8]); got != c[1] {
			t.Errorf("%s: %q", c[0], got)
		}
	}
}

func TestSamplesAreUniform(t *testing.T) {
	// Seeded, so the bound on χ² cannot fail by chance; it is about 5 deviations up.
	for _, sines := range []string{"dimension: 3, sine: {max: 12}", "dimension: 2, sine: {min: 10, max: 1100}"} {
		const draws = 100_000
		cells := map[string]int64{}
		cell := func(edges hnf.Matrix) string {
			if edges.Cols == 2 {
				return edges.At(1, 1).String() // too many cones to count singly
			}
			return edges.String()
		}
		all := open(t, "%s", sines)
		for _, d := range collect(t, all, 0, all.Positions) {
			cells[cell(d.Edges)]++
		}
		seen := map[string]int64{}
		for _, d := range collect(t, open(t, "kind: sample, %s", sines), 0, draws) {
			seen[cell(d.Edges)]++
		}
		var chiSquare float64
		for name, size := range cells {
			expected := float64(size) * draws / float64(all.Positions)
			chiSquare += (float64(seen[name]) - expected) * (float64(seen[name]) - expected) / expected
			delete(seen, name)
		}
		if len(seen) > 0 || chiSquare > 1.2*float64(len(cells))+50 {
			t.Errorf("%s: χ² = %.0f on %d cells, and %d strangers", sines, chiSquare, len(cells), len(seen))
		}
	}
}

func TestDrawsStayWithinTheirBounds(t *testing.T) {
	for _, spec := range []string{
		"kind: sample, dimension: 16, sine: {min: 30030, max: 30030}",
		"kind: sample, dimension: 16, sine: {max: 1}",
		"kind: sample, dimension: 9, sine: {min: 9223372036854775800, max: 9223372036854775815}",
		"kind: sample, dimension: 16, sine: {max: 1e25}",
		"kind: matrices, dimension: 2, bound: 1",
		"kind: matrices, dimension: 16, bound: 1",
		"kind: matrices, dimension: 3, ambient: 5, bound: 1e20",
	} {
		g := open(t, "%s, count: 20", spec)
		for _, cone := range cones(t, g) {
			kit.Equal(t, spec, []bool{cone.Simple(), cone.Sine().Cmp(g.MaxSine) <= 0}, []bool{true, true})
		}
	}
}

func TestRedrawingMatricesSoonSucceeds(t *testing.T) {
	for _, spec := range []string{
		"dimension: 16, bound: 1", "dimension: 12, bound: 1000", "dimension: 8, bound: 2", "dimension: 4, bound: 1",
	} {
		all := cones(t, open(t, "kind: matrices, cones: all, count: 500, %s", spec))
		simple := slices.DeleteFunc(all, func(c *invariants.Cone) bool { return !c.Simple() })
		if len(simple) < 15 {
			t.Errorf("%s: %d of 500 are simple", spec, len(simple))
		}
	}
}

func TestBigDrawsUseEveryBit(t *testing.T) {
	var random stream
	for _, size := range []uint{63, 64, 65, 128, 130} {
		limit, seen := new(big.Int).Lsh(big.NewInt(1), size), new(big.Int)
		for range 40 {
			seen.Or(seen, random.below(exact.FromBig(limit)).Big(new(big.Int)))
		}
		kit.Equal(t, "bits seen", seen, limit.Sub(limit, big.NewInt(1)))
	}
}

// A big draw never meets its limit by chance, so its rejection is tried on small ones.
func TestBigDrawsAgreeWithThoseInWords(t *testing.T) {
	var inWords, inBig stream
	for _, limit := range exact.Ints(2, 3, 5, 8, 9, 1<<62+1) {
		for range 50 {
			kit.Equal(t, "a draw", inBig.belowBig(limit), inWords.below(limit))
		}
	}
}
