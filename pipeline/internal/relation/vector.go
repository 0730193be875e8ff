package relation

import (
	"slices"

	"conesweep/exact"
)

var one = exact.New(1)

// noModulus is the modulus 0, under which nothing is reduced.
var noModulus exact.Int

// vector has a coefficient for each of the first monomials of a ring.
type vector = []exact.Int

// residue returns the x of least size modulo n. Modulo 0 that is x itself.
func residue(x, n exact.Int) exact.Int {
	if n.Is(0) || x.Is(0) {
		return x
	}
	x = x.Mod(n)
	if x.Add(x).Cmp(n) > 0 {
		return x.Sub(n)
	}
	return x
}

// combine returns a·u + b·v modulo n. An entry that does not change is not reduced.
func combine(a exact.Int, u vector, b exact.Int, v vector, n exact.Int) vector {
	sum := make(vector, len(u))
	for i := range sum {
		unchanged := v[i].Is(0) && (a.Is(1) || u[i].Is(0))
		if unchanged {
			sum[i] = u[i]
		} else {
			sum[i] = residue(a.Mul(u[i]).Add(b.Mul(v[i])), n)
		}
	}
	return sum
}

// scale returns a·v modulo n.
func scale(a exact.Int, v vector, n exact.Int) vector { return combine(a, v, exact.New(0), v, n) }

// leading returns the place of the first entry that is not 0, or −1.
func leading(v vector) int { return slices.IndexFunc(v, func(c exact.Int) bool { return !c.Is(0) }) }

func isZero(v vector) bool { return leading(v) < 0 }

// measure returns the greatest size of an entry, and the sum of their sizes.
func measure(v vector) (height, length exact.Int) {
	for _, c := range v {
		if c.Is(0) {
			continue
		}
		size := c.Abs()
		length = length.Add(size)
		if size.Cmp(height) > 0 {
			height = size
		}
	}
	return height, length
}

// unitVectors returns a multiple of the unit vector at each of these places.
func unitVectors(places []int, width int, multiple exact.Int) (basis []vector) {
	for _, place := range places {
		v := make(vector, width)
		v[place] = multiple
		basis = append(basis, v)
	}
	return basis
}
