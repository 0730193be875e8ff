package relation

import (
	"slices"

	"conesweep/exact"
)

// hermite is the integer combinations of some vectors, as their Hermite form. Row j starts at place j
// with a positive pivot, or is nil. Every entry above a pivot is kept at its least, or else the entries
// would grow with each vector. A row is replaced and never changed, so that clones can share it.
type hermite struct{ rows []vector }

func newHermite(width int) *hermite { return &hermite{rows: make([]vector, width)} }

// reduce returns what is left of v by the rows from some place on.
func (h *hermite) reduce(v vector, from int) vector {
	rest := make(vector, len(h.rows))
	copy(rest, v)
	for j := from; j < len(rest); j++ {
		row := h.rows[j]
		if row == nil || rest[j].Is(0) {
			continue
		}
		times := rest[j].Sub(residue(rest[j], row[j])).Div(row[j])
		if times.Is(0) {
			continue
		}
		for i := j; i < len(row); i++ {
			if !row[i].Is(0) {
				rest[i] = rest[i].Sub(times.Mul(row[i]))
			}
		}
	}
	return rest
}

func (h *hermite) contains(v vector) bool { return isZero(h.reduce(v, 0)) }

// insert reports whether the span has grown. It goes as echelon.insert does.
func (h *hermite) insert(v vector) bool {
	v = h.reduce(v, 0)
	j := leading(v)
	if j < 0 {
		return false
	}
	row := h.rows[j]
	if row == nil {
		h.setRow(j, scale(exact.New(int64(v[j].Sign())), v, noModulus))
		return true
	}
	g, x, y := exact.Bezout(v[j], row[j])
	h.insert(combine(row[j].Div(g), v, v[j].Div(g).Neg(), row, noModulus))
	h.setRow(j, combine(x, v, y, row, noModulus))
	return true
}

// setRow also reduces the rows above by the new one.
func (h *hermite) setRow(j int, row vector) {
	h.rows[j] = h.reduce(row, j+1)
	for i, above := range h.rows[:j] {
		if above != nil && !residue(above[j], row[j]).Equal(above[j]) {
			h.rows[i] = h.reduce(above, j)
		}
	}
}

func (h *hermite) clone() span { return &hermite{slices.Clone(h.rows)} }

// containsMultiples reports whether it has some multiple, other than 0, of each of the vectors.
func (h *hermite) containsMultiples(vectors []vector) bool {
	wider := &hermite{slices.Clone(h.rows)}
	for _, v := range vectors {
		wider.insert(v)
		if wider.rank() > h.rank() {
			return false
		}
	}
	return true
}

func (h *hermite) rank() (rank int) {
	for _, row := range h.rows {
		if row != nil {
			rank++
		}
	}
	return rank
}
