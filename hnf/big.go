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

	start := b.skipSettledColumns()
	if start < a.Cols {
		if err := b.minor(start); err != nil {
			return Matrix{}, err
		}
		b.modulus.Abs(&b.modulus)
		for c := start; c < a.Cols; c++ {
			b.clearBelow(c)
		}
	}
	b.reduceAbove()

	h := NewMatrix(a.Cols, a.Cols)
	for r := range a.Cols {
		for c := r; c < a.Cols; c++ {
			h.Set(r, c, exact.FromBig(&b.rows[r][c]))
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

func borrowBig(a Matrix) *bigMatrix {
	b := bigPool.Get().(*bigMatrix)
	b.resize(a.Rows, a.Cols)
	b.cols = a.Cols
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
	for _, row := range b.rows[c+1:] {
		if row[c].Sign() == 0 {
			continue
		}
		b.g.GCD(&b.x, &b.y, &top[c], &row[c])
		b.p.Quo(&top[c], &b.g)
		b.q.Quo(&row[c], &b.g)
		top[c].Set(&b.g)
		row[c].SetInt64(0)
		for i := c + 1; i < b.cols; i++ {
			b.u.Add(b.s.Mul(&b.x, &top[i]), b.t.Mul(&b.y, &row[i]))
			b.s.Sub(b.s.Mul(&b.p, &row[i]), b.t.Mul(&b.q, &top[i]))
			b.t.QuoRem(&b.u, &b.modulus, &top[i])
			b.t.QuoRem(&b.s, &b.modulus, &row[i])
		}
	}
	if top[c].IsInt64() && top[c].Int64() == 1 {
		return
	}
	b.g.GCD(&b.x, nil, &top[c], &b.modulus)
	top[c].Set(&b.g)
	for i := c + 1; i < b.cols; i++ {
		b.t.QuoRem(b.s.Mul(&b.x, &top[i]), &b.modulus, &top[i])
	}
	b.modulus.Quo(&b.modulus, &b.g)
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
			b.q.DivMod(b.s.Set(&row[c]), &pivot[c], &row[c])
			for i := c + 1; i < b.cols; i++ {
				if pivot[i].Sign() != 0 {
					row[i].Sub(&row[i], b.t.Mul(&b.q, &pivot[i]))
				}
			}
		}
	}
}
