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
	reduced bool // no row can be reduced by a later one
}

func newEchelon(q exact.Int, width int) *echelon { return &echelon{q: q, rows: make([]vector, width)} }

const (
	wordBits  = 31              // bounds a modulus q for which q² + q fits in an int64
	wordPrime = 1<<wordBits - 1 // the greatest such modulus
)

// reduce returns what is left of v by the rows from some place on, with entries in [0, q).
func (e *echelon) reduce(v vector, from int) vector {
	if e.q.BitLen() <= wordBits {
		return e.reduceWords(v, from)
	}
	return e.reduceBig(v, from)
}

func (e *echelon) reduceWords(v vector, from int) vector {
	q, _ := e.q.Int64()
	modulus := word.NewModulus(q)
	sums := make([]int64, len(e.rows))
	for j, c := range v {
		if !c.Is(0) {
			sums[j], _ = c.Mod(e.q).Int64()
		}
	}
	rest := make(vector, len(e.rows))
	for j, row := range e.rows {
		if j >= from && row != nil && sums[j] != 0 {
			pivot, _ := row[j].Int64()
			factor := q - sums[j]/pivot // minus the quotient, with nothing negative
			tail := sums[j:]
			for i, c := range row[j:] {
				if entry, _ := c.Int64(); entry != 0 {
					tail[i] = modulus.Reduce(tail[i] + factor*entry)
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
	sums := make([]big.Int, len(e.rows))
	for j, c := range v {
		c.Big(&sums[j])
	}
	rest := make(vector, len(e.rows))
	for j, row := range e.rows {
		sums[j].Mod(&sums[j], &q)
		if j >= from && row != nil && sums[j].Sign() != 0 {
			factor.Div(&sums[j], row[j].Big(&entry))
			for i := j; i < len(row); i++ {
				if !row[i].Is(0) {
					product.Mul(&factor, row[i].Big(&entry))
					sums[i].Sub(&sums[i], &product)
				}
			}
		}
		rest[j] = exact.FromBig(&sums[j])
	}
	return rest
}

// normalise returns v with its entries in [0, q), which is what no row at all leaves of it.
func (e *echelon) normalise(v vector) vector { return e.reduce(v, len(e.rows)) }

func (e *echelon) contains(v vector) bool { return isZero(e.reduce(v, 0)) }

// insert reports whether the span has grown. What is left of v, and the row that starts where it does,
// are changed unimodularly into a row that starts with their gcd and a vector that starts later.
func (e *echelon) insert(v vector) bool {
	v = e.reduce(v, 0)
	j := leading(v)
	if j < 0 {
		return false
	}
	row, pivot := e.rowAndPivot(j)
	g, x, y := exact.Bezout(v[j], pivot)
	e.rows[j] = e.normalise(combine(x, v, y, row, e.q))
	e.reduced = false
	e.insert(combine(pivot.Div(g), v, v[j].Div(g).Neg(), row, e.q))
	return true
}

// rowAndPivot returns row j modulo q, and the divisor of q that it starts with.
func (e *echelon) rowAndPivot(j int) (vector, exact.Int) {
	if e.rows[j] == nil {
		return make(vector, len(e.rows)), e.q
	}
	return e.rows[j], e.rows[j][j]
}

// reduceRows reduces each row by the later ones.
func (e *echelon) reduceRows() {
	if e.reduced {
		return
	}
	for j, row := range slices.Backward(e.rows) {
		if row != nil {
			e.rows[j] = e.reduce(row, j+1)
		}
	}
	e.reduced = true
}

func (e *echelon) clone() span { return &echelon{e.q, slices.Clone(e.rows), e.reduced} }
