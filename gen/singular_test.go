package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func TestSinesAboveTheSieveAreDecidedByTheirAges(t *testing.T) {
	for _, kind := range []string{"canonical", "terminal"} {
		g := open(t, "sine: {min: 4099, max: 4099}, cones: %s", kind)
		// The cones (a, c; n) with a below 3 come first.
		var want []string
		for a := range int64(3) {
			for c := range int64(4099) {
				if cone := sure(invariants.New(exact.Ints(1, 0, 0), exact.Ints(0, 1, 0), exact.Ints(a, c, 4099))); a+c > 0 && definitions[kind](cone) {
					want = append(want, cone.Arctangent().String())
				}
			}
		}
		var got []string
		for _, d := range collect(t, g, 0, 3*4099+3) {
			if d.Edges.At(1, 1).Is(1) {
				got = append(got, d.Edges.String())
			}
		}
		kit.Equal(t, kind, got[:len(want)], want)
	}
}

func TestAnyRangeOfPositionsIsProducedDirectly(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 0))
	for _, spec := range []string{
		"dimension: 4, sine: {max: 24}, cones: gorenstein",
		"dimension: 5, sine: {max: 12}, cones: gorenstein, up_to: permutation",
		"dimension: 4, sine: {max: 30, where: sine % 6 < 2}, cones: terminal, up_to: simplex",
		"sine: {max: 60}, cones: canonical",
		"dimension: 2, sine: {max: 9000, where: sine % 1000 == 7}, cones: gorenstein",
		"sine: {max: 20}, cones: all, up_to: simplex",
		`kind: family, parameters: [{name: n, min: 1, max: 40}, {name: a, min: 1, max: n - 1}, {name: b, min: a + 1, max: a + n % 4}], when: a != 2, cone: "quotient(n, [1, a, b])"`,
	} {
		g := open(t, "%s", spec)
		whole := collect(t, g, 0, g.Positions)
		kit.Equal(t, "ids increase", len(whole) > 1 && slices.IsSortedFunc(whole, func(a, b drawn) int { return int(a.ID - b.ID - 1) }), true)
		var pieces []drawn
		for from := int64(0); from < g.Positions; {
			to := from + 1 + random.Int64N([]int64{2, 50, g.Positions / 40}[random.IntN(3)])
			pieces, from = append(pieces, collect(t, g, from, to)...), to
		}
		kit.Equal(t, spec, pieces, whole)
		for range 20 {
			at := random.IntN(len(whole))
			kit.Equal(t, spec, collect(t, g, whole[at].ID, whole[at].ID+1), whole[at:at+1])
		}
	}
}

func TestKnownClassifications(t *testing.T) {
	for spec, want := range map[string][]int{
		"dimension: 4, cones: gorenstein, up_to: permutation": {1, 2, 3, 7, 5, 10, 7, 20, 14, 18, 11, 41},
		"dimension: 3, cones: canonical, up_to: permutation":  {1, 2, 3, 5, 4, 6, 6, 10, 9, 9, 8, 15},
		"dimension: 4, cones: terminal, up_to: permutation":   {1, 2, 4, 5, 10, 9, 19, 19, 28, 28},
		"dimension: 4, cones: terminal, up_to: simplex":       {1, 1, 2, 2, 4, 3, 6, 6, 8, 8},
	} {
		kit.Equal(t, spec, countBySine(t, spec, len(want), nil), want)
	}
	var all, simple int
	for _, c := range cones(t, open(t, "dimension: 4, cones: terminal, up_to: permutation, sine: {min: 419, max: 419}")) {
		if all++; c.Simple() {
			simple++
		}
	}
	kit.Equal(t, "terminal 4-cones of sine 419", []int{all, simple}, []int{74_220, 74_011})
}

// Each class stands for k!/symmetries ordered cones, so a list that adds up is complete.
func TestTheClassesOfEachSineAddUpToTheOrderedCones(t *testing.T) {
	for _, c := range []struct {
		cones         string
		k, top, kFact int
	}{{"gorenstein", 3, 100, 6}, {"gorenstein", 4, 40, 24}, {"gorenstein", 5, 16, 120}, {"gorenstein", 6, 9, 720}, {"gorenstein", 7, 6, 5040}, {"terminal", 4, 24, 24}, {"canonical", 3, 40, 6}} {
		spec := fmt.Sprintf("dimension: %d, cones: %s", c.k, c.cones)
		orbits, ordered := make([]int, c.top), make([]int, c.top)
		for _, cone := range cones(t, open(t, "%s, up_to: permutation, sine: {max: %d}", spec, c.top)) {
			n, _ := cone.Sine().Int64()
			symmetries, _ := sure(cone.Symmetries()).Int64()
			orbits[n-1] += c.kFact / int(symmetries)
		}
		for n := range c.top {
			g := open(t, "%s, sine: {min: %d, max: %[2]d}", spec, n+1)
			kit.Must(t, g.Walk(t.Context(), 0, g.Positions, func(int64, hnf.Matrix) error {
				ordered[n]++
				return nil
			}))
		}
		kit.Equal(t, spec, orbits, ordered)
	}
}

func TestALeastFormIsFoundWhereWordsOverflow(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 0))
	for range 300 {
		d := random.Int64N(1<<31) + 2
		cone := sure(invariants.New(exact.Ints(1, 0, 0), exact.Ints(1, d, 0), exact.Ints(random.Int64N(1<<30), random.Int64N(1<<30), 1<<30)))
		for _, c := range []*invariants.Cone{cone, sure(cone.Least())} {
			var form []int64
			for _, entry := range c.Arctangent().Entries {
				v, _ := entry.Int64()
				form = append(form, v)
			}
			kit.Equal(t, c.String(), classesOf(config.Generator{Dimension: 3, Cones: config.All, UpTo: config.Permutation}).isLeast(form, ruledOut{}), sure(c.IsLeast()))
		}
	}
}

// Datasets are resumed with the part size that follows from these.
func TestIdsAndSpreadsArePinned(t *testing.T) {
	var got []int64
	for _, spec := range []string{"cones: gorenstein, up_to: permutation", "cones: terminal", "cones: canonical, up_to: simplex"} {
		g := open(t, "dimension: 4, sine: {max: 4}, %s", spec)
		got = append(got, g.Positions, g.Spread)
	}
	// Forms with a first pivot of 1: 1 + (2+4+8) + (3+9+27) + (4+16+64 + 8+16+32).
	kit.Equal(t, "positions and spreads", got, []int64{194, 96, 194, 16, 194, 384})
}
