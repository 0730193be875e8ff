package gen

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func try(t *testing.T, spec string) (*Generator, error) {
	c, err := config.Parse("test.yaml", []byte("generator: {"+spec+"}"), nil)
	kit.Must(t, err)
	return New(t.Context(), c)
}

func open(t *testing.T, format string, args ...any) *Generator {
	g, err := try(t, fmt.Sprintf(format, args...))
	kit.Must(t, err)
	return g
}

type drawn struct {
	ID    int64
	Edges hnf.Matrix
}

func collect(t *testing.T, g *Generator, from, to int64) (cones []drawn) {
	kit.Must(t, g.Walk(t.Context(), from, to, func(id int64, edges hnf.Matrix) error {
		cones = append(cones, drawn{id, edges.Clone()})
		return nil
	}))
	return cones
}

func cones(t *testing.T, g *Generator) (all []*invariants.Cone) {
	for _, d := range collect(t, g, 0, g.Positions) {
		cone, err := invariants.FromMatrix(d.Edges)
		kit.Must(t, err)
		all = append(all, cone)
	}
	return all
}

func countBySine(t *testing.T, spec string, top int, keep func(*invariants.Cone) bool) []int {
	counts := make([]int, top)
	for _, cone := range cones(t, open(t, "%s, sine: {max: %d}", spec, top)) {
		if n, _ := cone.Sine().Int64(); keep == nil || keep(cone) {
			counts[n-1]++
		}
	}
	return counts
}

func TestKnownCounts(t *testing.T) {
	for _, known := range [][3]int64{{3, 100, 140_390}, {3, 200, 1_160_878}, {3, 500, 17_900_294}, {5, 20, 219_794}, {4, 60, 1_092_610}} {
		kit.Equal(t, "simple cones", open(t, "dimension: %d, sine: {max: %d}", known[0], known[1]).Positions, known[2])
	}
	kit.Equal(t, "all", countBySine(t, "cones: all", 12, nil), []int{1, 4, 10, 17, 28, 40, 54, 70, 94, 112, 130, 170})
	kit.Equal(t, "unordered", countBySine(t, "up_to: permutation", 15, nil), []int{1, 1, 2, 2, 5, 2, 10, 5, 10, 5, 22, 5, 31, 10, 15})
	kit.Equal(t, "OEIS A003051", countBySine(t, "cones: all, up_to: permutation", 16, (*invariants.Cone).Gorenstein),
		[]int{1, 1, 2, 3, 2, 3, 3, 5, 4, 4, 3, 8, 4, 5, 6, 9})
	kit.Equal(t, "right-angled, k = 3", countBySine(t, "cones: all", 12, (*invariants.Cone).RightAngled), []int{1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0})
	kit.Equal(t, "right-angled, k = 4", countBySine(t, "cones: all, dimension: 4", 9, (*invariants.Cone).RightAngled), []int{1, 1, 0, 0, 0, 0, 0, 1, 0})
}

func TestAnyRangeIsAPieceOfTheWhole(t *testing.T) {
	var generators []*Generator
	for _, spec := range []string{
		"dimension: 2, sine: {max: 100000}",
		"dimension: 2, sine: {min: 999999999990, max: 1e12}",
		"dimension: 3, sine: {max: 30000}",
		"dimension: 16, sine: {max: 18}",
		"dimension: 16, sine: {max: 60}, up_to: permutation",
		"dimension: 4, sine: {max: 30}, up_to: permutation",
		"dimension: 3, sine: {min: 720720, max: 720721}, cones: all",
		"dimension: 4, sine: {max: 12}, cones: all",
		"dimension: 7, sine: {max: 72}, cones: all",
		"dimension: 3, sine: {max: 30}, cones: all, up_to: permutation",
		"kind: sample, sine: {max: 1e30}",
		"kind: matrices, ambient: 4, bound: 2",
	} {
		generators = append(generators, open(t, "%s", spec))
	}
	kit.Check(t, func(r *rapid.T) {
		g := rapid.SampledFrom(generators).Draw(r, "generator")
		from := rapid.Int64Range(0, g.Positions-1).Draw(r, "from")
		cut := from + rapid.Int64Range(1, 20).Draw(r, "cut")
		kit.Equal(r, g.Coverage, append(collect(t, g, from, cut), collect(t, g, cut, cut+5)...), collect(t, g, from, cut+5))
	})
}

func TestEnumerationEndsAtTheLastCone(t *testing.T) {
	g := open(t, "dimension: 3, sine: {max: 19000}")
	kit.Equal(t, "last", collect(t, g, g.Positions-1, g.Positions+9)[0].Edges.String(), "[[1 0 18999] [0 1 18999] [0 0 19000]]")
}

func TestRequestsThatCannotFinishAreRefused(t *testing.T) {
	for spec, want := range map[string]string{
		"dimension: 16, sine: {max: 100}":                              "by sine 23 there are more cones than ids",
		"dimension: 16, sine: {min: 1e9, max: 1e9}, cones: all":        "more cones than ids",
		"dimension: 2, sine: {max: 1e30}":                              "limited to sines up to 10^12",
		"dimension: 2, sine: {max: 1e9}":                               "20,000,000 sines at a time",
		"dimension: 9, sine: {max: 2}, cones: all, up_to: permutation": "limited to dimension 8",
	} {
		if _, err := try(t, spec); !fault.IsInput(err) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "test.yaml:1") {
			t.Errorf("%s: %v", spec, err)
		}
	}
}

func TestSamplesAreUniform(t *testing.T) {
	// Seeded, so the bound on χ² cannot fail by chance; it is about 5 deviations up.
	for _, sines := range []string{"dimension: 3, sine: {max: 12}", "dimension: 2, sine: {min: 10, max: 1100}"} {
		const draws = 200_000
		cells := map[string]int64{}
		cell := func(edges hnf.Matrix) string {
			if k := edges.Cols; k == 2 {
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
	for _, spec := range []string{"dimension: 16, bound: 1", "dimension: 12, bound: 1000", "dimension: 8, bound: 2", "dimension: 4, bound: 1"} {
		all := cones(t, open(t, "kind: matrices, cones: all, count: 500, %s", spec))
		if simple := slices.DeleteFunc(all, func(c *invariants.Cone) bool { return !c.Simple() }); len(simple) < 15 {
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

// Released datasets depend on these values: they must never be updated.
func TestFirstDrawsArePinned(t *testing.T) {
	for spec, want := range map[string]string{
		"kind: sample, sine: {max: 200}":                     "[[1 0 42] [0 1 67] [0 0 85]] [[1 0 61] [0 1 90] [0 0 101]]",
		"kind: sample, sine: {max: 1e6}, seed: 7":            "[[1 0 315965] [0 1 113059] [0 0 776507]] [[1 0 222237] [0 1 129561] [0 0 599410]]",
		"kind: sample, dimension: 2, sine: {max: 1e30}":      "[[1 790768220839838249176733341036] [0 934293139214778999133749396295]] [[1 46496560901542831707135663155] [0 813620844314553683181274900174]]",
		"kind: matrices":                                     "[[509 -279 -603] [532 -740 973] [277 514 207]] [[-729 -88 755] [-403 302 84] [202 678 -440]]",
		"kind: matrices, dimension: 2, ambient: 3, bound: 9": "[[-8 -9] [3 7] [1 2]] [[-7 -5] [-9 -1] [6 -8]]",
		"kind: matrices, cones: all, bound: 3, seed: 0":      "[[-2 3 0] [-1 1 2] [-2 -1 1]] [[1 2 -2] [2 0 -2] [-2 3 -3]]",
	} {
		first := collect(t, open(t, "%s", spec), 0, 2)
		if got := fmt.Sprint(first[0].Edges, first[1].Edges); got != want {
			t.Errorf("%s: %q", spec, got)
		}
	}
}
