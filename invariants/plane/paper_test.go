package plane

import (
	"fmt"
	"slices"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

// The planar examples of doi:10.46298/cm.10919, as corrected in docs/errata.md.
func TestPaperExamples(t *testing.T) {
	lls := func(terms ...int64) Angle {
		angle, err := FromLLS(exact.Ints(terms...)...)
		kit.Must(t, err)
		return angle
	}
	expect := func(what, want string, got ...any) { kit.Equal(t, what, fmt.Sprintln(got...), want+"\n") }

	a := arctan(8, 5)
	expect("sail", "[(1, 0) (1, 1) (2, 3) (5, 8)] [1 1 1 1 1]", SailOf(a.Edges()), a.LLS())
	expect("adjacent", "8/3 [2 1 2] [1 1 1 2] [2 1 1 1]", a.Adjacent(), a.Adjacent().LLS(), a.Tan().EvenFraction(), a.Adjacent().Tan().EvenFraction())

	a = lls(1, 1, 1, 1, 1, 2, 1)
	expect("transpose", "29/18 29/21 [1 2 1 1 1 1 1]", a, a.Transpose(), a.Transpose().LLS())

	sum := lls(1, 2, 2).Sum(exact.New(-1), lls(1, 2, 1, 2, 1))
	expect("sum", "[1 2 2 -1 1 2 1 2 1] 17/10 [1 1 2 2 1]", sum, Evaluate(sum), Evaluate(sum).OddFraction())
	// The sums end on the rays (−1, 0) and (0, 1): a straight angle, and larctan 1 again.
	expect("two sums of larctan 1", "0 ∞", Evaluate(lls(1).Sum(exact.New(-2), lls(1))), Evaluate(lls(1).Sum(exact.New(-1), lls(1))))

	whole, part, met := Criterion(lls(2, 1, 2), lls(1, 2, 1), lls(1, 2, 1))
	expect("triangle", "0 4 true", whole, part, met)

	a = arctan(43, 30)
	expect("T", "43/10 [43/30 10/7 3/2 1]", a.Adjacent(), a.Iterates())
	a = arctan(11, 8)
	expect("a missed convergent", "[11/8 4/3 1] [1 3/2 4/3 11/8]", a.Iterates(), Convergents(a.Tan().Fraction()))

	var right []Angle
	for _, a := range anglesUpTo(30) {
		if a.Equal(a.Transpose()) && a.Equal(a.Adjacent()) {
			right = append(right, a)
		}
	}
	expect("right angles", "[1 2]", right)
	expect("sine 1 and trivial", "1 1 1 0 1 0", lls(1).Sin(), lls(1).Cos(), lls(1), Angle{}.Sin(), Angle{}.Cos(), Angle{})
}

func TestATrivialAngleNeverMeetsTheCriterion(t *testing.T) {
	for angles := range lists(2, 7) {
		for place := range 3 {
			three := slices.Insert(slices.Clone(angles), place, Angle{})
			_, _, met := Criterion(three[0], three[1], three[2])
			kit.Equal(t, fmt.Sprint(three), met, false)
		}
	}
}
