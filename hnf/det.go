package hnf

import (
	"math/big"

	"conesweep/exact"
	"conesweep/internal/word"
)

// Both determinants use Bareiss's elimination. After each step every entry is a
// minor of the input, so the divisions are exact and growth is polynomial.

// Det returns the determinant of a square matrix, or ErrShape.
func Det(a Matrix) (exact.Int, error) {
	if a.Rows != a.Cols || !wellFormed(a.Rows, a.Cols, len(a.Entries)) {
		return exact.Int{}, ErrShape
	}
	var buffer [36]int64
	if words, fit := a.appendWords(buffer[:0]); fit {
		if det, err := detWords(words, a.Cols); err == nil {
			return exact.New(det), nil
		}
	}
	return detBig(a), nil
}

// detWords returns the determinant of the k×k matrix a, stored row by row, which
// it destroys. It does not allocate. The error is ErrOverflow, if a
// proper minor reaches 2^31 in magnitude; below that, a·d − b·c always fits.
func detWords(a []int64, k int) (int64, error) {
	var size uint64
	for _, v := range a {
		size |= word.Magnitude(v)
	}
	var sign, previous int64 = 1, 1
	for c := range k - 1 {
		if size>>31 != 0 {
			return 0, ErrOverflow
		}
		top := a[c*k+c : c*k+k]
		for r := c + 1; top[0] == 0; r++ {
			if r == k {
				return 0, nil
			}
			row := a[r*k+c:][:len(top)]
			for i := range top {
				top[i], row[i] = row[i], top[i]
			}
			sign = -sign
		}
		for r := c + 1; r < k; r++ {
			row := a[r*k+c:][:len(top)]
			for i := 1; i < len(top); i++ {
				v := top[0]*row[i] - row[0]*top[i]
				if c > 0 {
					v /= previous
				}
				row[i] = v
				size |= word.Magnitude(v)
			}
		}
		previous = top[0]
	}
	return sign * a[k*k-1], nil
}

func detBig(a Matrix) exact.Int {
	b := borrowBig(a)
	defer bigPool.Put(b)
	if b.minor(0) != nil {
		return exact.Int{}
	}
	return exact.FromBig(&b.modulus)
}

// minor sets b.modulus to a nonzero maximal minor of the block whose corner is
// (start, start): its determinant, if it is square.
func (b *bigMatrix) minor(start int) error {
	k := b.cols - start
	b.scratch.resize(len(b.rows)-start, k)
	rows := b.scratch.rows
	for r, row := range rows {
		for c := range row {
			row[c].Set(&b.rows[start+r][start+c])
		}
	}
	negative := false
	var previous *big.Int
	for c := range k {
		r := c
		for r < len(rows) && rows[r][c].Sign() == 0 {
			r++
		}
		if r >= len(rows) {
			return DependentError{start + c}
		}
		if r != c {
			rows[c], rows[r], negative = rows[r], rows[c], !negative
		}
		top := rows[c]
		for _, row := range rows[c+1:] {
			for i := c + 1; i < k; i++ {
				row[i].Sub(b.s.Mul(&top[c], &row[i]), b.t.Mul(&row[c], &top[i]))
				if previous != nil {
					row[i].QuoRem(b.s.Set(&row[i]), previous, &b.t)
				}
			}
		}
		previous = &top[c]
	}
	if b.modulus.Set(previous); negative {
		b.modulus.Neg(&b.modulus)
	}
	return nil
}
