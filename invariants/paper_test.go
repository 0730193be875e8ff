package invariants

import (
	"fmt"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
)

// The worked examples of doi:10.46298/cm.10919 above the plane, as corrected in
// docs/errata.md. The planar ones are in plane/paper_test.go.

func TestPaperFirstThreeCone(t *testing.T) {
	c := cone([]int64{13, 8, 4}, []int64{7, -3, 11}, []int64{19, 16, -5})
	kit.Equal(t, "H", c.String(), "[[1 4 67] [0 5 59] [0 0 107]]")
	kit.Equal(t, "functions", fmt.Sprint(c.Tan(2), c.Tan(3), c.Cos(1, 2), c.Sin(2), c.Cos(1, 3), c.Cos(2, 3), c.Sin(3)), "[4 5] [67 59 107] 4 5 67 59 107")
	printed := cone([]int64{13, 8, 4}, []int64{7, -3, 11}, []int64{-19, 16, -5})
	kit.Equal(t, "H as printed", printed.String(), "[[1 4 226] [0 5 256] [0 0 653]]")
}

func TestPaperRunningExample(t *testing.T) {
	c := cone([]int64{123, 234, 655}, []int64{13, -347, 341}, []int64{19, 156, -456})
	first, _ := c.Approximate(1)
	second, _ := c.Approximate(2)
	for _, example := range []struct {
		got  *Cone
		want string
	}{
		{c, "(9719300, 8781600; 21469421)"},
		{c.Swap(1, 3), "(11154342, 18378882; 21469421)"},
		{c.Rotate(1), "(18378882, 11154342; 21469421)"},
		{c.Rotate(2), "(20652409, 18802856; 21469421)"},
		{c.Adjacent(1), "(11750121, 8781600; 21469421)"},
		{c.Opposite(1), "(2968522, 8781600; 21469421)"},
		{first, "(4669681, 4219158; 10315079)"},
		{second, "(369864, 334181; 817012)"},
	} {
		kit.Equal(t, "cone", example.got.String(), example.want)
	}
	kit.Equal(t, "cycle products", c.Rotations().Products(), []int{21469420, 21469420})
	kit.Equal(t, "simplex", c.Test(CheckSimplex), Held)
	printed := cone([]int64{123, 234, 655}, []int64{13, -347, 156}, []int64{19, 156, -457})
	kit.Equal(t, "the simplex as printed", printed.Sine(), 24242414)
}

func TestPaperPluckerExample(t *testing.T) {
	c := cone([]int64{13, 8, 4}, []int64{7, -3, 11}, []int64{19, 16, -5})
	kit.Equal(t, "p", c.Plucker(), []int{4*59 - 5*67, -59, 5})

	c = column(1, 0, 2)
	p, q := c.Plucker(), c.Swap(1, 3).Plucker()
	printed := func(j int) bool { return exact.Congruent(p[j-1].Mul(q[j-1]), p[2].Mul(q[2]), c.Sine()) }
	kit.Equal(t, "printed for j = 1, 2, and corrected", []any{printed(1), printed(2), c.Test(CheckPlucker)}, []any{true, false, Held})
}

func TestPaperEuclideanReduction(t *testing.T) {
	reduced, _ := column(10, 43).Reduce(1)
	quotient, _ := column(10, 43).PartialQuotient(1)
	kit.Equal(t, "E_1 and χ_1", fmt.Sprint(reduced, quotient), "(3; 10) 4")
	reduced, _ = column(30, 7, 101).Reduce(2)
	kit.Equal(t, "E_2", reduced.String(), "(2, 3; 7)")
	_, applies := column(0, 1).Reduce(1)
	kit.Equal(t, "E_1 with a_1 = 0", applies, false)
}

func TestPaperTranspositionHasNoMinusSign(t *testing.T) {
	kit.Equal(t, "α_(1,3)", column(1, 1, 3).Swap(1, 3).String(), "(1, 2; 3)")
	kit.Equal(t, "α_τ", column(1, 1, 3).Rotate(1).String(), "(2, 1; 3)")
}

func TestPaperStepAsPrinted(t *testing.T) {
	printed := func(c *Cone, i int) []approx.Column {
		root, _ := c.Column()
		return PrintedRule(root, i)
	}
	kit.Equal(t, "branches", []int{len(printed(column(1, 2, 5), 2)), len(printed(column(1, 3, 5), 2))}, []int{0, 2})
	kit.Equal(t, "43/30", fmt.Sprint(printed(column(30, 43), 1)), "[(10; 13)]")
	var steps, noneOrBoth int
	for c := range simpleCones(3, 40) {
		for i := 1; i < 3; i++ {
			if c.approximable(i) {
				steps++
				noneOrBoth += 1 - len(printed(c, i))%2
			}
		}
	}
	kit.Equal(t, "per cent with none or both", (200*noneOrBoth+steps)/(2*steps), 53)
}
