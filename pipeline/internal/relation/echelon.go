package relation

import (
	"math/big"
	"slices"

	"conesweep/exact"
	"conesweep/internal/word"
)

// echelon is the span of some vectors modulo any q > 0, as the Hermite form of the lattice that they
// make with q·Z^n. Row j starts at place j, with a divisor of q; it is nil if that is q itself.
type echelon struct {
	q       exact.Int
	rows    []vector
	cleared bool // no row can be reduced by a later one
}

func newEchelon(q exact.Int, width int) *echelon { return &echelon{q: q, rows: make([]vector, width)} }

// wordBits bounds a modulus q for which q² + q fits in an int64.
const wordBits = 31

// reduce returns what is left of v by the rows from some place on, with entries in [0, q).
func (e *echelon) reduce(v vector, from int) vector {
	if e.q.BitLen() <= wordBits {
		return e.reduceWords(v, from)
	}
	return e.reduceBig(v, from)
}

func (e *echelon) reduceWords(v vector, from int) vector {
	q, _ := e.q.Int64()
	modulus, sums, rest := word.NewModulus(q), make([]int64, len(e.rows)), make(vector, len(e.rows))
	for j, c := range v {
		if !c.Is(0) {
			sums[j], _ = c.Mod(e.q).Int64()
		}
	}
	for j, row := range e.rows {
		if j >= from && row != nil && sums[j] != 0 {
			pivot, _ := row[j].Int64()
			factor, tail := q-sums[j]/pivot, sums[j:]
			for i, c := range row[j:] {
				if small, _ := c.Int64(); small != 0 {
					tail[i] = modulus.Reduce(tail[i] + factor*small)
				}
			}
		}
		rest[j] = exact.New(sums[j])
	}
	return rest
}

// reduceBig divides each sum only once, when it is complete.
func (e *echelon) reduceBig(v vector, from int) vector {
	var q, factor, entry, product big.Int
	e.q.Big(&q)
	sums, rest := make([]big.Int, len(e.rows)), make(vector, len(e.rows))
	for j, c := range v {
		c.Big(&sums[j])
	}
	for j, row := range e.rows {
		if sums[j].Mod(&sums[j], &q); j >= from && row != nil && sums[j].Sign() != 0 {
			factor.Div(&sums[j], row[j].Big(&entry))
			for i := j; i < len(row); i++ {
				if !row[i].Is(0) {
					sums[i].Sub(&sums[i], product.Mul(&factor, row[i].Big(&entry)))
				}
			}
		}
		rest[j] = exact.FromBig(&sums[j])
	}
	return rest
}

func (e *echelon) contains(v vector) bool { return leading(e.reduce(v, 0)) < 0 }

// insert reports whether the span has grown.
func (e *echelon) insert(v vector) bool {
	v = e.reduce(v, 0)
	j := leading(v)
	if j < 0 {
		return false
	}
	old, pivot := e.rows[j], e.q
	if old == nil {
		old = make(vector, len(v))
	} else {
		pivot = old[j]
	}
	g, x, y := exact.Bezout(v[j], pivot)
	e.rows[j], e.cleared = e.reduce(combine(x, v, y, old, e.q), len(v)), false
	e.insert(combine(pivot.Div(g), v, v[j].Div(g).Neg(), old, e.q))
	return true
}

// clear reduces each row by the later ones.
func (e *echelon) clear() {
	for j := len(e.rows) - 1; j >= 0 && !e.cleared; j-- {
		if e.rows[j] != nil {
			e.rows[j] = e.reduce(e.rows[j], j+1)
		}
	}
	e.cleared = true
}

func (e *echelon) clone() *echelon { return &echelon{e.q, slices.Clone(e.rows), e.cleared} }
