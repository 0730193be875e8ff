// Package plane is integer trigonometry in Z²: angles, their sails and continued
// fractions, triangles and convex polygons.
//
// An angle is ordered: ∠BAC has the edges AB and then AC.
package plane

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
)

// Angle is a congruence class of rational angles below π. The zero value is the
// trivial angle.
type Angle struct {
	sine, cosine exact.Int // the last column of the Hermite form
}

// Between returns the angle from one vector to another. It is an error if one is
// zero or they point opposite ways.
func Between(first, second Point) (Angle, error) {
	if first.length().Is(0) || second.length().Is(0) {
		return Angle{}, errors.New("an edge of the angle is zero")
	}
	first, second = first.primitive(), second.primitive()
	if first.plus(second).length().Is(0) {
		return Angle{}, errors.New("the edges point opposite ways, and a straight angle has no sail")
	}
	return between(first, second), nil
}

// between takes primitive vectors, and returns the trivial angle if they are dependent.
func between(first, second Point) Angle {
	form, err := hnf.Form(hnf.Matrix{Rows: 2, Cols: 2, Entries: []exact.Int{first.X, second.X, first.Y, second.Y}})
	if err != nil {
		return Angle{}
	}
	return Angle{form.At(1, 1), form.At(0, 1)}
}

// Arctan returns larctan q, the angle from (1, 0) to (q.Den, q.Num), for q ≥ 1,
// and the trivial angle for q = 0. No other q is a tangent.
func Arctan(q Ratio) (Angle, error) {
	if q.Den.Is(0) {
		return Angle{}, errors.New("an integer tangent has a nonzero denominator")
	}
	q = NewRatio(q.Num, q.Den)
	if !q.Num.Is(0) && q.Num.Cmp(q.Den) < 0 {
		return Angle{}, fmt.Errorf("an integer tangent is at least 1, or 0 for the trivial angle, and %v is neither", q)
	}
	return between(Point{X: one}, Point{q.Den, q.Num}), nil
}

// FromLLS returns the angle whose sail has this LLS sequence.
func FromLLS(sequence ...exact.Int) (Angle, error) {
	if len(sequence)%2 == 0 || slices.ContainsFunc(sequence, func(term exact.Int) bool { return term.Sign() <= 0 }) {
		return Angle{}, errors.New("an LLS sequence has an odd number of terms, all positive")
	}
	return Arctan(Evaluate(sequence))
}

// Sin returns lsin, which is 0 for the trivial angle.
func (a Angle) Sin() exact.Int { return a.sine }

// Cos returns lcos, which is 1 when the sine is 0 or 1.
func (a Angle) Cos() exact.Int {
	if a.cosine.Is(0) {
		return one
	}
	return a.cosine
}

// Tan returns ltan = lsin/lcos.
func (a Angle) Tan() Ratio { return Ratio{a.Sin(), a.Cos()} }

// String returns the tangent.
func (a Angle) String() string { return a.Tan().String() }

// Equal reports whether two angles are congruent.
func (a Angle) Equal(b Angle) bool { return a.sine.Equal(b.sine) && a.cosine.Equal(b.cosine) }

// Edges returns the edges of the arctangent: (1, 0) and (lcos, lsin).
func (a Angle) Edges() (first, second Point) { return Point{X: one}, Point{a.Cos(), a.Sin()} }

// LLS returns the LLS sequence of the sail; that of the trivial angle is empty.
func (a Angle) LLS() []exact.Int { return LLSOf(a.Edges()) }

// Transpose returns the angle with the edges exchanged.
func (a Angle) Transpose() Angle {
	first, second := a.Edges()
	return between(second, first)
}

// Adjacent returns π − α, with the edges (v_2, −v_1). The adjacent of the trivial
// angle is straight, which is no Angle; for it the result is trivial too.
func (a Angle) Adjacent() Angle {
	first, second := a.Edges()
	return between(second, Point{}.minus(first))
}

// Sum returns the LLS sequence of α +_s β: that of α, then s, then that of β.
// Evaluate gives its tangent. The trivial angle counts as (0).
func (a Angle) Sum(s exact.Int, b Angle) []exact.Int {
	return slices.Concat(a.Tan().OddFraction(), []exact.Int{s}, b.Tan().OddFraction())
}

// reduce returns the Euclidean reduction E_1, and whether χ_1 > 1.
func (a Angle) reduce() (Angle, bool) {
	return between(Point{X: one}, Point{a.Sin(), a.Cos()}), a.Sin().Div(a.Cos()).Cmp(one) > 0
}

// Approximate returns T(α), and whether it applies, which is when lcos ≥ 2:
//
//	π − E_1(α^t)      if χ_1(α^t) > 1,
//	(E_1(π − α))^t    if χ_1(π − α) > 1.
func (a Angle) Approximate() (Angle, bool) {
	if a.Cos().Is(1) {
		return Angle{}, false
	}
	if reduced, large := a.Transpose().reduce(); large {
		return reduced.Adjacent(), true
	}
	reduced, _ := a.Adjacent().reduce()
	return reduced.Transpose(), true
}

// Iterates returns α, T(α), T(T(α)), … for as long as T applies.
func (a Angle) Iterates() (iterates []Angle) {
	for applies := true; applies; a, applies = a.Approximate() {
		iterates = append(iterates, a)
	}
	return iterates
}
