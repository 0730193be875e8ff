package relation

import (
	"cmp"
	"slices"

	"conesweep/exact"
)

// shorter orders vectors by how far they exceed the bound; then by the room that they take
// on paper; then by the size of their coefficients; and last by their monomials' degrees.
func (s *Search) shorter(u, v vector) int {
	heightU, lengthU := measure(u)
	heightV, lengthV := measure(v)
	if order := heightU.Cmp(heightV); order != 0 && (heightU.Cmp(s.bound) > 0 || heightV.Cmp(s.bound) > 0) {
		return order
	}
	const monomialBits = 4
	room, degrees := 0, 0
	for i := range u {
		if !u[i].Is(0) || !v[i].Is(0) {
			more := u[i].Abs().Sign() - v[i].Abs().Sign()
			room += more*monomialBits + u[i].BitLen() - v[i].BitLen()
			degrees += more * len(s.monomials[i].factors)
		}
	}
	return cmp.Or(room, lengthU.Cmp(lengthV), degrees)
}

// move is a relation that may be added to another, with the places of its monomials.
type move struct {
	vector
	places []int
}

func newMove(v vector) move {
	m := move{vector: v}
	for j, c := range v {
		if !c.Is(0) {
			m.places = append(m.places, j)
		}
	}
	return m
}

// shorten changes each vector by the others and by the known multiples, and sorts them. Their span is kept.
func (s *Search) shorten(vectors, multiples []vector) {
	var moves []move
	for _, v := range slices.Concat(vectors, multiples) {
		moves = append(moves, newMove(v))
	}
	for i := range vectors {
		moves[i] = move{}
		v := s.descend(vectors[i], moves)
		if other := s.descend(s.remainder(v, moves[len(vectors):]), moves); s.shorter(other, v) < 0 {
			v = other
		}
		vectors[i], moves[i] = v, newMove(v)
	}
	slices.SortStableFunc(vectors, func(u, v vector) int { return cmp.Or(s.shorter(u, v), leading(u)-leading(v)) })
}

// descend takes off multiples of the moves, each chosen to cancel a monomial, for as long as one helps.
func (s *Search) descend(v vector, moves []move) vector {
	const tries = 4 // for each move, so that long ones cost no more than short ones
	for improved := true; improved; {
		improved = false
		for _, m := range moves {
			var tried []exact.Int
			for _, j := range m.places {
				times := v[j].Sub(residue(v[j], m.vector[j].Abs())).Div(m.vector[j]).Neg()
				if times.Is(0) || slices.ContainsFunc(tried, times.Equal) {
					continue
				}
				if other := combine(one, v, times, m.vector, s.period); s.shorter(other, v) < 0 {
					v, improved = other, true
				}
				if tried = append(tried, times); len(tried) == tries {
					break
				}
			}
		}
	}
	return v
}

// remainder cancels every monomial that is the last of some move, from the top down. It
// gets to where no single step helps, as from 20·z² to 980 when z is 7.
func (s *Search) remainder(v vector, moves []move) vector {
	last := func(m move) int { return m.places[len(m.places)-1] }
	for _, m := range slices.SortedStableFunc(slices.Values(moves), func(a, b move) int { return last(b) - last(a) }) {
		if times, rest := v[last(m)].DivMod(m.vector[last(m)]); rest.Is(0) && !times.Is(0) {
			v = combine(one, v, times.Neg(), m.vector, s.period)
		}
	}
	return v
}
