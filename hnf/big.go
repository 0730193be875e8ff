package hnf

import (
	"math/big"
	"sync"

	"conesweep/exact"
)

// FormBig is Form on math/big alone. It shares no code with FormInt64, so each
// can be checked against the other.
//
// A nonzero k×k minor D is a multiple of the index of the lattice that the rows
// span. So that lattice holds D·e_i for every i, and entries may be reduced
// modulo D at will. Once a column has pivot g, the same goes for D/g in the
// columns that are left (Domich, Kannan and Trotter). Entries stay below D.
func FormBig(a Matrix) (Matrix, error) {
	if !wellFormed(a.Rows, a.Cols, len(a.Entries)) {
		return Matrix{}, ErrShape
	}
	b := borrowBig(a)
	defer bigPool.Put(b)
	return b.form()
}

// finishBig is FormBig for what FormInt64 left.
func finishBig(words []int64, rows, cols int) (Matrix, error) {
	b := borrowEmpty(rows, cols)
	defer bigPool.Put(b)
	for i, v := range words {
		b.cells[i].SetInt64(v)
	}
	return b.form()
}

func (b *bigMatrix) form() (Matrix, error) {
	start := b.skipSettledColumns()
	if start < b.cols {
		if err := b.minor(start); err != nil {
			return Matrix{}, err
		}
		b.modulus.Abs(&b.modulus)
		for c := start; c < b.cols; c++ {
			b.clearBelow(c)
		}
	}
	b.reduceAbove()

	h := NewMatrix(b.cols, b.cols)
	for r := range b.cols {
		for c := r; c < b.cols; c++ {
			if entry := &b.rows[r][c]; entry.Sign() != 0 {
				h.Set(r, c, exact.FromBig(entry))
			}
		}
	}
	return h, nil
}

// bigMatrix is a matrix with its temporaries, pooled so that their digits are reused.
type bigMatrix struct {
	grid
	scratch                grid
	cols                   int
	modulus                big.Int
	g, x, y, p, q, s, t, u big.Int
}

type grid struct {
	cells []big.Int
	rows  [][]big.Int
}

func (g *grid) resize(rows, cols int) {
	if len(g.cells) < rows*cols {
		g.cells = make([]big.Int, rows*cols)
	}
	g.rows = g.rows[:0]
	for r := range rows {
		g.rows = append(g.rows, g.cells[r*cols:(r+1)*cols])
	}
}

var bigPool = sync.Pool{New: func() any { return new(bigMatrix) }}

func borrowEmpty(rows, cols int) *bigMatrix {
	b := bigPool.Get().(*bigMatrix)
	b.resize(rows, cols)
	b.cols = cols
	return b
}

func borrowBig(a Matrix) *bigMatrix {
	b := borrowEmpty(a.Rows, a.Cols)
	for i, entry := range a.Entries {
		entry.Big(&b.cells[i])
	}
	return b
}

// skipSettledColumns finishes the leading columns that need only a swap and a
// sign, and returns how many there are.
func (b *bigMatrix) skipSettledColumns() int {
	for c := range b.cols {
		count, only := 0, 0
		for r := c; r < len(b.rows); r++ {
			if b.rows[r][c].Sign() != 0 {
				count, only = count+1, r
			}
		}
		if count != 1 {
			return c
		}
		b.rows[c], b.rows[only] = b.rows[only], b.rows[c]
		if row := b.rows[c]; row[c].Sign() < 0 {
			for i := range row {
				row[i].Neg(&row[i])
			}
		}
	}
	return b.cols
}

// clearBelow finishes column c, up to the entries above the diagonal, and
// divides the modulus by its pivot.
func (b *bigMatrix) clearBelow(c int) {
	top := b.rows[c]
	if c == len(b.rows)-1 { // square, so what is left of the determinant is the last pivot
		top[c].Set(&b.modulus)
		return
	}
	for _, row := range b.rows[c+1:] {
		switch {
		case row[c].Sign() == 0:
		case isOne(&top[c]):
			for i := c + 1; i < b.cols; i++ {
				b.t.QuoRem(b.u.Sub(&row[i], b.s.Mul(&row[c], &top[i])), &b.modulus, &row[i])
			}
		default:
			b.combine(top[c:], row[c:])
		}
		row[c].SetInt64(0)
	}
	if isOne(&top[c]) {
		return
	}
	b.g.GCD(&b.x, nil, &top[c], &b.modulus)
	top[c].Set(&b.g)
	for i := c + 1; i < b.cols; i++ {
		b.t.QuoRem(b.s.Mul(&b.x, &top[i]), &b.modulus, &top[i])
	}
	b.modulus.Quo(&b.modulus, &b.g)
}

func isOne(v *big.Int) bool { return v.IsInt64() && v.Int64() == 1 }

// combine applies the Bézout step that takes two rows' leading entries to their gcd and 0.
func (b *bigMatrix) combine(top, row []big.Int) {
	b.g.GCD(&b.x, &b.y, &top[0], &row[0])
	b.p.Quo(&top[0], &b.g)
	b.q.Quo(&row[0], &b.g)
	top[0].Set(&b.g)
	for i := 1; i < len(top); i++ {
		b.u.Add(b.s.Mul(&b.x, &top[i]), b.t.Mul(&b.y, &row[i]))
		b.s.Sub(b.s.Mul(&b.p, &row[i]), b.t.Mul(&b.q, &top[i]))
		b.t.QuoRem(&b.u, &b.modulus, &top[i])
		b.t.QuoRem(&b.s, &b.modulus, &row[i])
	}
}

// reduceAbove goes from the bottom up, so that it only ever subtracts reduced rows.
func (b *bigMatrix) reduceAbove() {
	for r := b.cols - 2; r >= 0; r-- {
		row := b.rows[r]
		for c := r + 1; c < b.cols; c++ {
			if row[c].Sign() == 0 {
				continue
			}
			pivot := b.rows[c]
			if b.q.Set(&row[c]); isOne(&pivot[c]) {
				row[c].SetInt64(0)
			} else {
				b.q.DivMod(b.s.Set(&row[c]), &pivot[c], &row[c])
			}
			for i := c + 1; i < b.cols; i++ {
				if pivot[i].Sign() != 0 {
					row[i].Sub(&row[i], b.t.Mul(&b.q, &pivot[i]))
				}
			}
		}
	}
}
