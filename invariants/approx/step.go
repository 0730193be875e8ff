// Package approx grows the best-approximation trees of simple cones, using the
// closed form of the step T_i. The definition that it is checked against is
// invariants.Cone.Approximate.
package approx

import (
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/internal/word"
)

// Column is a cone (a; n): its Hermite form is the identity but for the last
// column (a_1, …, a_{k−1}, n), with 0 ≤ a_x < n. It need not be simple.
type Column struct {
	Sine    exact.Int   `json:"sine"`
	Cosines []exact.Int `json:"cosines"`
}

// String returns the column as "(1, 2; 5)".
func (c Column) String() string {
	cosines := make([]string, len(c.Cosines))
	for x, a := range c.Cosines {
		cosines[x] = a.String()
	}
	return fmt.Sprintf("(%s; %v)", strings.Join(cosines, ", "), c.Sine)
}

// Step returns T_i(c), for 1 ≤ i < k, and whether T_i applies: it needs a_i ≥ 2
// and gcd(a_i, n) = 1.
//
// With t = a_i⁻¹ mod n, the new sine is m = min(t, n−t). The new a_i is a_i·m/n
// rounded to nearest. The other a_x·m/n are rounded up if m = t and down if not.
func (c Column) Step(i int) (Column, bool) {
	a, n := c.Cosines[i-1], c.Sine
	t, invertible := a.Inverse(n)
	if !invertible || a.Cmp(exact.New(2)) < 0 {
		return Column{}, false
	}
	m, up := t, true
	if rest := n.Sub(t); rest.Cmp(t) < 0 {
		m, up = rest, false
	}
	child := Column{m, make([]exact.Int, len(c.Cosines))}
	for x, cosine := range c.Cosines {
		q, r := cosine.Mul(m).DivMod(n)
		// a_i·m is 1 more than a multiple of n if m = t and 1 less if not, so
		// for it "nearest" is the opposite way to the others.
		roundsUp := up != (x == i-1)
		if roundsUp && !r.Is(0) {
			q = q.Add(exact.New(1))
		}
		child.Cosines[x] = q.Mod(m)
	}
	return child, true
}

// stepWords is Step for any n below 2^63, with i from 0: its products are taken
// in 128 bits. It writes the new cosines to child and returns the new sine, or
// 0 if T_i does not apply.
func stepWords(child, a []int64, n int64, i int) int64 {
	if a[i] < 2 {
		return 0
	}
	// Euclid's coefficient is the inverse of least magnitude: t, or −(n−t).
	g, t, y := word.Bezout(a[i], n)
	if g != 1 {
		return 0
	}
	m := word.Abs(t)
	up := ^(t >> 63) // all ones if t is positive
	for x, cosine := range a {
		q := word.Abs(y) // a_i·t + n·y = 1, so this is a_i·m/n rounded to nearest
		if x != i {
			var r int64
			q, r = word.MulDivMod(cosine, m, n)
			q += (-r >> 63) & up & 1 // rounds up, without a branch
		}
		child[x] = q & ((q - m) >> 63) // q ≤ m, and m is 0 mod m
	}
	return m
}
