package relation

import (
	"cmp"
	"slices"

	"conesweep/exact"
)

// compare orders vectors by how far they exceed the bound; then by the room that they take
// on paper; then by the size of their coefficients; and last by their monomials' degrees.
func (s *Search) compare(u, v vector) int {
	const monomialBits = 4 // the room that one takes, besides its coefficient
	heightU, lengthU := measure(u)
	heightV, lengthV := measure(v)
	exceeds := heightU.Cmp(s.bound) > 0 || heightV.Cmp(s.bound) > 0
	if exceeds && !heightU.Equal(heightV) {
		return heightU.Cmp(heightV)
	}
	var room, degrees int // u's less v's
	for i := range u {
		if !u[i].Is(0) {
			room += monomialBits + u[i].BitLen()
			degrees += s.monomials[i].degree()
		}
		if !v[i].Is(0) {
			room -= monomialBits + v[i].BitLen()
			degrees -= s.monomials[i].degree()
		}
	}
	return cmp.Or(room, lengthU.Cmp(lengthV), degrees)
}

func (s *Search) isShorter(u, v vector) bool { return s.compare(u, v) < 0 }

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

func (m move) last() int { return m.places[len(m.places)-1] }

// shorten changes each vector by the others and by the known multiples, and sorts them. Their span is kept.
func (s *Search) shorten(vectors, multiples []vector) {
	var moves []move
	for _, v := range slices.Concat(vectors, multiples) {
		moves = append(moves, newMove(v))
	}
	known := moves[len(vectors):]
	for i := range vectors {
		moves[i] = move{} // a vector may not be taken from itself
		shortest := s.descend(vectors[i], moves)
		other := s.descend(s.remainder(shortest, known), moves)
		if s.isShorter(other, shortest) {
			shortest = other
		}
		vectors[i] = shortest
		moves[i] = newMove(shortest)
	}
	slices.SortStableFunc(vectors, func(u, v vector) int { return cmp.Or(s.compare(u, v), leading(u)-leading(v)) })
}

// descend shortens v by the moves, for as long as one helps.
func (s *Search) descend(v vector, moves []move) vector {
	for improved := true; improved; {
		improved = false
		for _, m := range moves {
			if shorter := s.shortenBy(v, m); shorter != nil {
				v = shorter
				improved = true
			}
		}
	}
	return v
}

// shortenBy takes off multiples of one move, each chosen to cancel a monomial. It returns nil if none helps.
func (s *Search) shortenBy(v vector, m move) (shorter vector) {
	const tries = 4 // so that long moves cost no more than short ones
	var tried []exact.Int
	for _, j := range m.places {
		left := residue(v[j], m.vector[j].Abs()) // the least that can be left of the monomial
		times := left.Sub(v[j]).Div(m.vector[j])
		if times.Is(0) || slices.ContainsFunc(tried, times.Equal) {
			continue
		}
		if other := combine(one, v, times, m.vector, s.period); s.isShorter(other, v) {
			v = other
			shorter = other
		}
		tried = append(tried, times)
		if len(tried) == tries {
			break
		}
	}
	return shorter
}

// remainder cancels every monomial that is the last of some move, from the top down. It
// gets to where no single step helps, as from 20·z² to 980 when z is 7.
func (s *Search) remainder(v vector, moves []move) vector {
	moves = slices.Clone(moves)
	slices.SortStableFunc(moves, func(a, b move) int { return b.last() - a.last() })
	for _, m := range moves {
		times, rest := v[m.last()].DivMod(m.vector[m.last()])
		if rest.Is(0) && !times.Is(0) {
			v = combine(one, v, times.Neg(), m.vector, s.period)
		}
	}
	return v
}
