package gen

import (
	"context"
	"slices"

	"conesweep/exact"
	"conesweep/internal/word"
)

// simpleCones are the columns (a; n) of units modulo n, in lexicographic order.
// Ordering the first k−1 edges only orders a, so if unordered is set, positions go
// to the non-decreasing a alone, and of those the least of each cone is visited.
type simpleCones struct {
	sieve
	k         int
	unordered bool
}

func (s simpleCones) counts(first, last int64) []int64 {
	counts := s.multiplicative(first, last, func(p int64, exponent int) int64 { return (p - 1) * power(p, exponent-1) })
	for i, units := range counts {
		counts[i] = s.tuples(units, s.k-1)
	}
	return counts
}

// tuples counts the tuples of this length over so many units.
func (s simpleCones) tuples(units int64, length int) int64 {
	if !s.unordered || length == 1 {
		return power(units, length)
	}
	multisets := exact.New(1)
	for i := range int64(length) {
		multisets = multisets.Mul(exact.New(units + i)).Div(exact.New(i + 1))
	}
	if count, fits := multisets.Int64(); fits {
		return count
	}
	return tooMany
}

// at returns the cosines at a position.
func (s simpleCones) at(n, rank int64) []int64 {
	primes := s.primesOf(n)
	unitsBelow := func(v int64) int64 { return coprimeTuples(v, n, 0, primes) }
	units, least := unitsBelow(n), int64(0)
	a := make([]int64, s.k-1)
	for x := range a {
		// before counts the tuples whose entry x is one of the first so many units allowed.
		before := func(skipped int64) int64 {
			if s.unordered {
				return s.tuples(units-least, len(a)-x) - s.tuples(units-least-skipped, len(a)-x)
			}
			return skipped * s.tuples(units, len(a)-x-1)
		}
		skipped := search(units-least, rank, before)
		rank -= before(skipped)
		a[x] = search(n, least+skipped, unitsBelow)
		if s.unordered {
			least += skipped
		}
	}
	return a
}

func (s simpleCones) walk(_ context.Context, n, from, to, base int64, visit Visit) error {
	a, last := s.at(n, from), s.k-1
	edges, scratch := identityMatrix(s.k), make([]int64, last)
	edges.Set(last, last, exact.New(n))
	for rank, changed := from, 0; rank < to; rank, changed = rank+1, s.advance(a, n) {
		for x := changed; x < last; x++ {
			edges.Set(x, last, exact.New(a[x]))
		}
		if s.unordered && !isLeast(a, n, scratch) {
			continue
		}
		if err := visit(base+rank, edges); err != nil {
			return err
		}
	}
	return nil
}

// advance moves a to the next position, and returns the first place that changed.
func (s simpleCones) advance(a []int64, n int64) int {
	x := len(a) - 1
	for x > 0 && a[x] == n-1 { // the last unit
		x--
	}
	for a[x]++; word.GCD(a[x], n) != 1; {
		a[x]++
	}
	for y := x + 1; y < len(a); y++ {
		if a[y] = 1; s.unordered {
			a[y] = a[x]
		}
	}
	return x
}

// isLeast reports whether sorted cosines come first among those of the cone's
// transposes. With edge i last they are a_i⁻¹ and the −a_x·a_i⁻¹, in some order.
func isLeast(a []int64, n int64, other []int64) bool {
	for i := range a {
		_, inverse, _ := word.Bezout(a[i], n)
		for x := range a {
			_, other[x] = word.MulDivMod(a[x], word.Mod(-inverse, n), n)
		}
		other[i] = word.Mod(inverse, n)
		if slices.Sort(other); slices.Compare(other, a) < 0 {
			return false
		}
	}
	return true
}
