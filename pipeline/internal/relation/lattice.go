package relation

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
)

// cut replaces generators of a lattice by those of the sublattice on which a linear form is 0 modulo n.
// It is given the form's value on each, and works modulo the period. A basis stays a basis.
//
// Unimodular steps leave just one generator, the pivot, on which the form is not 0 modulo n.
// The sublattice is then spanned by the others, and by the least multiple of the pivot that is in it.
func cut(basis []vector, values []exact.Int, n, period exact.Int) []vector {
	first := leading(values)
	if first < 0 {
		return basis
	}
	pivot, value := basis[first], values[first]
	for j := first + 1; j < len(basis); j++ {
		if values[j].Is(0) {
			continue
		}
		other := basis[j]
		common, inverse, _ := exact.Bezout(value, n)
		quotient, rest := values[j].DivMod(common)
		if rest.Is(0) { // some multiple of the pivot has the same value, modulo n
			times := residue(quotient.Mul(inverse).Neg(), n.Div(common))
			basis[j] = combine(one, other, times, pivot, period)
			continue
		}
		g, x, y := exact.Bezout(value, values[j])
		basis[j] = combine(value.Div(g), other, values[j].Div(g).Neg(), pivot, period)
		pivot = combine(x, pivot, y, other, period)
		value = g
	}
	basis = slices.Delete(basis, first, first+1)
	basis = append(basis, scale(n.Div(exact.GCD(value, n)), pivot, period))
	return slices.DeleteFunc(basis, isZero)
}

// cutBy cuts a lattice down by one point after another. Generators modulo a period need no reduction.
func (s *Search) cutBy(points []*Point, basis []vector, degree int) (_ []vector, finished bool) {
	const batchBits = 64 // so much is cut between reductions
	polynomials := s.polynomials(basis)
	bits := 0 // of the moduli since the last reduction
	for _, p := range points {
		values := valuesAt(p, polynomials, degree)
		if isZero(values) {
			continue
		}
		basis = cut(basis, values, p.Modulus, s.period)
		bits += p.Modulus.BitLen()
		batchIsFull := bits >= batchBits || p.Modulus.Is(0)
		if batchIsFull && !s.isPeriodic() {
			basis, finished = s.reduce(basis)
			if !finished {
				return nil, false
			}
			bits = 0
		}
		polynomials = s.polynomials(basis)
	}
	if bits > 0 && !s.isPeriodic() {
		return s.reduce(basis)
	}
	return basis, true
}

// cutModuloKnown is cutBy for a lattice in which every vector has a known multiple, as when 2·f holds and f
// does not. Modulo the known relations it is a finite group, so it needs no reduction, whatever its rank.
func (s *Search) cutModuloKnown(basis []vector, degree int) (generators []vector, finite bool) {
	known, overIntegers := s.known.(*hermite)
	if !overIntegers || !known.containsMultiples(basis) {
		return nil, false
	}
	generators = s.unknown(basis)
	polynomials := s.polynomials(generators)
	for _, p := range s.points {
		values := valuesAt(p, polynomials, degree)
		if isZero(values) {
			continue
		}
		generators = cut(generators, values, p.Modulus, noModulus)
		for i, v := range generators {
			generators[i] = known.reduce(v, 0)[:len(v)]
		}
		generators = slices.DeleteFunc(generators, isZero)
		polynomials = s.polynomials(generators)
	}
	return generators, true
}

// valuesAt returns those of the polynomials at a point, modulo its modulus.
func valuesAt(p *Point, polynomials []Polynomial, degree int) []exact.Int {
	values := make([]exact.Int, len(polynomials))
	for i, f := range polynomials {
		values[i] = residue(f.at(p, degree), p.Modulus)
	}
	return values
}

// reduce returns a short basis of a sublattice that still has every vector within the bound, unless the budget runs out.
func (s *Search) reduce(basis []vector) (reduced []vector, finished bool) {
	if len(basis) == 0 {
		return nil, true
	}
	used := usedPlaces(basis)
	rank := len(basis)
	r := lll.Reduction{
		Basis:  hnf.NewMatrix(rank, len(used)),
		Lambda: hnf.NewMatrix(rank, rank),
		D:      make([]exact.Int, rank+1),
		Form:   lll.Dot,
		Budget: &s.budget,
	}
	for i, v := range basis {
		for column, place := range used {
			r.Basis.Set(i, column, v[place])
		}
	}
	if !r.Reduce() {
		return nil, false
	}
	// Any vector that involves the last is at least as long as the last one's distance from the span of the
	// others, whose square is D[rank]/D[rank−1]. If no vector within the bound is so long, the last is dropped.
	longestSquared := s.bound.Mul(s.bound).Mul(exact.New(int64(len(used))))
	for rank > 0 && r.D[rank].Cmp(r.D[rank-1].Mul(longestSquared)) > 0 {
		rank--
	}
	for i := range rank {
		v := make(vector, len(basis[0]))
		for column, place := range used {
			v[place] = r.Basis.At(i, column)
		}
		reduced = append(reduced, v)
	}
	return reduced, true
}

// usedPlaces returns those at which some vector is not 0.
func usedPlaces(vectors []vector) (used []int) {
	for place := range vectors[0] {
		if slices.ContainsFunc(vectors, func(v vector) bool { return !v[place].Is(0) }) {
			used = append(used, place)
		}
	}
	return used
}
