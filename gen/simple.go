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
	factoriser
	k         int
	unordered bool
}

func (s simpleCones) counts(first, last int64) []int64 {
	eulerTotient := func(p int64, exponent int) int64 { return (p - 1) * power(p, exponent-1) }
	counts := s.multiplicative(first, last, eulerTotient)
	for i, units := range counts {
		counts[i] = s.tuples(units, s.k-1)
	}
	return counts
}

// tuples counts the tuples of this length over so many units that have a position.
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

// tuplesStartingLow counts those of them that start with one of the lowest so many units.
func (s simpleCones) tuplesStartingLow(units int64, length int, lowest int64) int64 {
	if s.unordered {
		return s.tuples(units, length) - s.tuples(units-lowest, length)
	}
	return lowest * s.tuples(units, length-1)
}

// cosinesAt returns the cosines at a position among those of sine n.
func (s simpleCones) cosinesAt(n, rank int64) []int64 {
	primes := s.primesOf(n)
	unitsBelow := func(v int64) int64 { return coprimeTuples(v, n, 0, primes) }
	units := unitsBelow(n)
	var tooLow int64 // how many units may no longer be used
	a := make([]int64, s.k-1)
	for x := range a {
		allowed := units - tooLow
		tuplesBefore := func(skipped int64) int64 { return s.tuplesStartingLow(allowed, len(a)-x, skipped) }
		skipped := valueAtRank(rank, allowed, tuplesBefore)
		rank -= tuplesBefore(skipped)
		a[x] = valueAtRank(tooLow+skipped, n, unitsBelow)
		if s.unordered {
			tooLow += skipped
		}
	}
	return a
}

func (s simpleCones) walk(_ context.Context, n, from, to, base int64, visit Visit) error {
	last := s.k - 1
	a := s.cosinesAt(n, from)
	scratch := make([]int64, last)
	edges := identityMatrix(s.k)
	edges.Set(last, last, exact.New(n))
	changed := 0 // the first cosine that edges does not have yet
	for rank := from; rank < to; rank++ {
		for x := changed; x < last; x++ {
			edges.Set(x, last, exact.New(a[x]))
		}
		if !s.unordered || isLeastTranspose(a, n, scratch) {
			if err := visit(base+rank, edges); err != nil {
				return err
			}
		}
		changed = s.advance(a, n)
	}
	return nil
}

// advance moves a to the next position, and returns the first place that changed.
func (s simpleCones) advance(a []int64, n int64) int {
	x := len(a) - 1
	for x > 0 && a[x] == n-1 { // the last unit
		x--
	}
	a[x]++
	for word.GCD(a[x], n) != 1 {
		a[x]++
	}
	restart := int64(1)
	if s.unordered {
		restart = a[x]
	}
	for y := x + 1; y < len(a); y++ {
		a[y] = restart
	}
	return x
}

// isLeastTranspose reports whether sorted cosines come first among those of the cone's
// transposes. With edge i last they are a_i⁻¹ and the −a_x·a_i⁻¹, in some order.
func isLeastTranspose(a []int64, n int64, other []int64) bool {
	for i := range a {
		_, inverse, _ := word.Bezout(a[i], n)
		minusInverse := word.Mod(-inverse, n)
		for x := range a {
			_, other[x] = word.MulDivMod(a[x], minusInverse, n)
		}
		other[i] = word.Mod(inverse, n)
		slices.Sort(other)
		if slices.Compare(other, a) < 0 {
			return false
		}
	}
	return true
}
