package gen

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	kit "conesweep/internal/testkit"
)

func TestEachPositionAloneGivesItsCone(t *testing.T) {
	for _, scope := range []string{"dimension: 3, sine: {max: 8}", "dimension: 4, sine: {min: 4, max: 6}"} {
		for _, kind := range everyCones {
			for _, upTo := range []string{"none", "permutation"} {
				g := open(t, "%s, cones: %s, up_to: %s", scope, kind, upTo)
				var pieces []listed
				for id := range g.Positions {
					pieces = append(pieces, listOf(t, g, id, id+1)...)
				}
				requireSameList(t, g.Coverage, g.Dimension, pieces, listOf(t, g, 0, g.Positions))
			}
		}
	}
}

func TestPiecesOfAnySizeMakeTheWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 0))
	for _, spec := range []string{
		"dimension: 4, sine: {max: 24}, cones: gorenstein",
		"dimension: 5, sine: {max: 12}, cones: gorenstein, up_to: permutation",
		"dimension: 4, sine: {max: 30, where: sine % 6 < 2}, cones: terminal, up_to: simplex",
		"sine: {max: 60}, cones: canonical",
		"dimension: 2, sine: {max: 9000, where: sine % 1000 == 7}, cones: gorenstein",
		"sine: {max: 20}, cones: all, up_to: simplex",
	} {
		g := open(t, "%s", spec)
		whole := collect(t, g, 0, g.Positions)
		kit.Equal(t, "there are several cones", len(whole) > 1, true)
		var pieces []drawn
		for from := int64(0); from < g.Positions; {
			to := from + 1 + random.Int64N([]int64{2, 50, g.Positions / 40}[random.IntN(3)])
			pieces = append(pieces, collect(t, g, from, to)...)
			from = to
		}
		kit.Equal(t, spec, pieces, whole)
		for range 20 {
			at := random.IntN(len(whole))
			kit.Equal(t, spec, collect(t, g, whole[at].ID, whole[at].ID+1), whole[at:at+1])
		}
	}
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
