package invariants

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
)

func TestBadEdgesAreNamed(t *testing.T) {
	for want, edges := range map[string][][]exact.Int{
		"edge 2 is zero": {exact.Ints(1, 0), exact.Ints(0, 0)},
		"the edges are linearly dependent: edge 3 is a combination of those before it": {exact.Ints(1, 0), exact.Ints(0, 1), exact.Ints(1, 1)},
	} {
		_, err := New(edges...)
		_, typed := errors.AsType[hnf.DependentError](err)
		kit.Equal(t, "error", []any{err.Error(), typed}, []any{want, true})
	}
	for _, edges := range [][][]exact.Int{nil, {exact.Ints(1, 0)}, {exact.Ints(1, 0), exact.Ints(1)}} {
		if _, err := New(edges...); !errors.Is(err, hnf.ErrShape) {
			t.Errorf("%v: %v", edges, err)
		}
	}
}

func TestSimpleMeansThatEveryFacetHasSineOne(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c, want := drawCone(t), true
		for i := 0; i < c.Dimension() && c.Dimension() > 2; i++ {
			want = want && must(New(slices.Delete(c.Edges(), i, i+1)...)).Sine().Is(1)
		}
		kit.Equal(t, "simple", c.Simple(), want)
	})
}

func TestPluckerCoordinatesAreSignedMinors(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawCone(t)
		k, columns := c.Dimension(), c.form.Transposed().ToRows()
		for j, got := range c.Plucker() {
			var minor [][]exact.Int
			for _, entries := range slices.Concat(columns[:j], columns[j+1:]) {
				minor = append(minor, entries[:k-1])
			}
			kit.Equal(t, "p_j", got, det(must(hnf.FromRows(minor...))).Mul(exact.New(parity(k-j-1))))
		}
	})
}

func TestCoordinatesOfKnownPoints(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawCone(t)
		point, coordinates := c.CanonicalPoint()
		kit.Equal(t, "canonical point", must(c.Coordinates(point)), coordinates)
		want := make([]exact.Int, c.Dimension())
		want[1] = c.Sine()
		kit.Equal(t, "second edge", must(c.Coordinates(c.Edges()[1])), want)
	})
	_, err := cone([]int64{1, 0, 0}, []int64{1, 2, 0}).Coordinates(exact.Ints(1, 1, 1))
	kit.Equal(t, "outside", errors.Is(err, ErrOutsideSpan), true)
}

func TestASimplexHasOneVolumeFromEveryCorner(t *testing.T) {
	kit.Equal(t, "volume", must(Volume(exact.Ints(2, 0, 0), exact.Ints(3, 6, 0))), 12)
	kit.Check(t, func(t *rapid.T) {
		c := drawCone(t)
		i, edges := rapid.IntRange(0, c.Dimension()-1).Draw(t, "vertex"), c.Edges()
		vertex, volume := c.Edges()[i], c.Opposite(i+1).Sine()
		for x, edge := range edges {
			for row := range edge {
				edge[row] = edge[row].Sub(vertex[row])
			}
			if x != i {
				volume = volume.Mul(Length(edge))
			}
		}
		kit.Equal(t, "volume", volume, c.Sine())
	})
}

func TestShortcutsAgreeWithTryingEveryOrder(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawCone(t)
		if c.Dimension() > 5 {
			return
		}
		least, symmetric := c, true
		for order := range orders(c.Dimension()) {
			transpose := c.Permute(order...)
			symmetric = symmetric && c.Congruent(transpose) && c.Congruent(c.Adjacent(order[0]))
			if transpose.precedes(least) {
				least = transpose
			}
		}
		kit.Equal(t, "least", must(c.Least()).form, least.form)
		kit.Equal(t, "is least", must(c.IsLeast()), c.Congruent(least))
		kit.Equal(t, "right-angled", c.RightAngled(), symmetric)
		kit.Equal(t, "unordered", must(c.CongruentUnordered(c.Rotate(-1))), true)
	})
	kit.Equal(t, "different cones", must(column(1, 1, 5).CongruentUnordered(column(2, 3, 5))), false)
}

func TestQuotientInvertsWeights(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawSimple(t)
		kit.Equal(t, "cone", must(Quotient(c.Sine(), must(c.Weights())...)).form, c.form)
	})
	for want, w := range map[string][]int64{
		"(5, 3; 7)":                 {7, 1, 2, 4},
		"(1; 2)":                    {4, 1, 2},
		"[[1 1 0] [0 2 0] [0 0 1]]": {2, -1, 3, 4},
		"(0, 0; 1)":                 {1, 5, 5, 5},
		"(1, 1; 3)":                 {6, 2, 2, 4},
	} {
		kit.Equal(t, "1/n(w)", must(Quotient(exact.New(w[0]), exact.Ints(w[1:]...)...)).String(), want)
	}
}

func TestThreefoldSingularities(t *testing.T) {
	exceptions := map[string]bool{}
	for c := range simpleCones(3, 60) {
		canonical, terminal, err := c.ReidTai()
		kit.Must(t, err)
		w, opposed := must(c.Weights()), false
		for x := range w {
			opposed = opposed || exact.Congruent(w[x], w[(x+1)%3].Neg(), c.Sine())
		}
		kit.Equal(t, c.String()+" is terminal", terminal, opposed)
		kit.Equal(t, c.String()+" is Gorenstein", c.Gorenstein(), w[0].Add(w[1]).Add(w[2]).Mod(c.Sine()).Is(0))
		if canonical && !terminal && !c.Gorenstein() {
			exceptions[must(c.Least()).String()] = true
		}
	}
	name := func(n int64, w ...int64) string {
		return must(must(Quotient(exact.New(n), exact.Ints(w...)...)).Least()).String()
	}
	kit.Equal(t, "exceptions", exceptions, map[string]bool{name(9, 1, 4, 7): true, name(14, 1, 9, 11): true})
	if _, _, err := column(1, MaxReidTaiSine+1).ReidTai(); err == nil {
		t.Error("a sine above the limit was accepted")
	}
}

func TestStrongBestApproximationsAreTheTreesOfAllTransposes(t *testing.T) {
	for _, c := range []*Cone{column(30, 43), column(30, 7, 101), column(3, 7, 9, 20)} {
		want, got := map[string]bool{}, map[string]bool{}
		for order := range orders(c.Dimension()) {
			for _, node := range must(c.Permute(order...).Tree(approx.Options{})).Nodes {
				want[node.String()] = true
			}
		}
		found, whole, err := c.StrongBestApproximations(len(want))
		kit.Must(t, err)
		for _, column := range found {
			got[column.String()] = true
		}
		kit.Equal(t, "set", []any{got, len(found), whole}, []any{want, len(want), true})
		_, whole, _ = c.StrongBestApproximations(len(want) - 1)
		kit.Equal(t, "whole under a lower limit", whole, false)
	}
}
