package invariants

import (
	"errors"
	"fmt"
	"slices"
	"strings"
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
	kit.CheckFew(t, func(t *rapid.T) {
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
		inOrder := slices.IsSortedFunc(found, func(a, b approx.Column) int { return b.Sine.Cmp(a.Sine) })
		kit.Equal(t, "by falling sine", inOrder, true)
		_, whole, _ = c.StrongBestApproximations(len(want) - 1)
		kit.Equal(t, "whole under a lower limit", whole, false)
	}
}

func TestRightAnglesAreCongruentToAllTheirTransposesAndAdjacents(t *testing.T) {
	answers := map[bool]int{}
	eachTuple(3, 0, 3, func(a []exact.Int) {
		for _, n := range []int64{2, 4} {
			c := must(FromColumn(approx.Column{Cosines: a, Sine: exact.New(n)}))
			for _, c := range []*Cone{c, c.Rotate(1), c.Rotate(2)} {
				want := congruentTransposes(c) == 24
				for i := 1; i <= 4; i++ {
					want = want && c.Adjacent(i).Congruent(c)
				}
				kit.Equal(t, c.String(), c.RightAngled(), want)
				answers[want]++
			}
		}
	})
	kit.Equal(t, "both answers came up", len(answers), 2)
}

func TestWhatDoesNotApplySaysSo(t *testing.T) {
	notSimple, notColumn := column(2, 3, 4), cone([]int64{1, 0, 0}, []int64{1, 2, 0}, []int64{3, 2, 5})
	_, _, reidTai := notSimple.ReidTai()
	_, _, best := notSimple.StrongBestApproximations(9)
	for _, err := range []error{errorOf(notSimple.Weights()), errorOf(notSimple.Tree(approx.Options{})), reidTai, best} {
		kit.Equal(t, "the error", errors.Is(err, ErrNotSimple), true)
	}
	for c, want := range map[*Cone][]bool{
		column(0, 1, 5): {false, false}, column(1, 1, 5): {true, false}, column(2, 1, 5): {true, true},
		notSimple: {true, false}, notColumn: {false, false},
	} {
		_, hasQuotient := c.PartialQuotient(1)
		_, reduces := c.Reduce(1)
		_, steps := c.Approximate(1)
		kit.Equal(t, "χ_1, E_1 and T_1 of "+c.String(), []bool{hasQuotient, reduces, steps}, []bool{want[0], want[0], want[1]})
	}
	kit.Equal(t, "the printed rule", len(PrintedRule(approx.Column{Cosines: exact.Ints(2), Sine: exact.Int{}}, 1)), 0)
	kit.Equal(t, "LLS above the plane", notSimple.LLS(), nil)
	kit.Equal(t, "a point of another space", errorOf(notSimple.Coordinates(exact.Ints(1, 1))), ErrOutsideSpan)
	for _, err := range []error{
		errorOf(AbelianQuotient(nil)), errorOf(AbelianQuotient(exact.Ints(2, 2), exact.Ints(1, 1))),
		errorOf(Quotient(exact.Int{}, one, one)), errorOf(AbelianQuotient(exact.Ints(2, 2), exact.Ints(1, 1), exact.Ints(1))),
	} {
		kit.Equal(t, fmt.Sprint("refused in words of its own: ", err), err != nil && !strings.Contains(err.Error(), "column"), true)
	}
}
