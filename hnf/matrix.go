package hnf

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
)

// ErrShape reports a matrix that is empty, ragged, or not square where it must be.
var ErrShape = errors.New("the matrix has the wrong shape")

// DependentError reports that the columns of a matrix are linearly dependent.
type DependentError struct {
	Column int // the first column, from 0, that lies in the span of those before it
}

func (e DependentError) Error() string {
	return fmt.Sprintf("the columns are linearly dependent: column %d is in the span of those before it", e.Column+1)
}

// Matrix is a dense integer matrix. Copies of a Matrix share its entries.
type Matrix struct {
	Rows, Cols int
	Entries    []exact.Int // row by row
}

// NewMatrix returns a zero matrix. It panics if a size is negative.
func NewMatrix(rows, cols int) Matrix {
	if rows < 0 || cols < 0 {
		panic(ErrShape)
	}
	return Matrix{rows, cols, make([]exact.Int, rows*cols)}
}

// FromRows returns the matrix with these rows, or ErrShape.
func FromRows(rows ...[]exact.Int) (Matrix, error) {
	if len(rows) == 0 || len(rows[0]) == 0 {
		return Matrix{}, ErrShape
	}
	for _, row := range rows {
		if len(row) != len(rows[0]) {
			return Matrix{}, ErrShape
		}
	}
	return Matrix{len(rows), len(rows[0]), slices.Concat(rows...)}, nil
}

// outsideError is what At and Set panic with. Formatting it there would keep them from being inlined.
type outsideError struct{ row, col int }

func (e outsideError) Error() string {
	return fmt.Sprintf("hnf: the matrix has no entry (%d, %d), counting from 0", e.row, e.col)
}

// At returns one entry. Rows and columns count from 0, and one out of range panics.
func (a Matrix) At(row, col int) exact.Int {
	if uint(row) >= uint(a.Rows) || uint(col) >= uint(a.Cols) {
		panic(outsideError{row, col})
	}
	return a.Entries[row*a.Cols+col]
}

// Set changes one entry. It panics as At does.
func (a Matrix) Set(row, col int, v exact.Int) {
	if uint(row) >= uint(a.Rows) || uint(col) >= uint(a.Cols) {
		panic(outsideError{row, col})
	}
	a.Entries[row*a.Cols+col] = v
}

// Column returns a copy of one column.
func (a Matrix) Column(col int) []exact.Int {
	column := make([]exact.Int, a.Rows)
	for row := range column {
		column[row] = a.At(row, col)
	}
	return column
}

// ToRows returns a copy of the rows.
func (a Matrix) ToRows() [][]exact.Int {
	return slices.Collect(slices.Chunk(slices.Clone(a.Entries), max(a.Cols, 1)))
}

// Clone returns a matrix that does not share its entries with a.
func (a Matrix) Clone() Matrix { return Matrix{a.Rows, a.Cols, slices.Clone(a.Entries)} }

// Transposed returns a new matrix whose rows are the columns of a.
func (a Matrix) Transposed() Matrix {
	t := NewMatrix(a.Cols, a.Rows)
	for row := range a.Rows {
		for col := range a.Cols {
			t.Entries[col*a.Rows+row] = a.Entries[row*a.Cols+col]
		}
	}
	return t
}

// Equal reports whether a and b have the same shape and entries.
func (a Matrix) Equal(b Matrix) bool {
	return a.Cols == b.Cols && slices.EqualFunc(a.Entries, b.Entries, exact.Int.Equal)
}

// String returns the rows, as in [[1 5] [0 8]].
func (a Matrix) String() string { return fmt.Sprint(a.ToRows()) }

func wellFormed(rows, cols, entries int) bool { return rows > 0 && cols > 0 && entries == rows*cols }

// appendWords appends the entries to words, and reports whether all of them fit.
func (a Matrix) appendWords(words []int64) ([]int64, bool) {
	words = slices.Grow(words, len(a.Entries))
	for _, entry := range a.Entries {
		v, fits := entry.Int64()
		if !fits {
			return nil, false
		}
		words = append(words, v)
	}
	return words, true
}

// Form returns the Hermite form of a, which it leaves unchanged. The error is a
// DependentError or ErrShape.
func Form(a Matrix) (Matrix, error) {
	if !wellFormed(a.Rows, a.Cols, len(a.Entries)) {
		return Matrix{}, ErrShape
	}
	var buffer [36]int64
	words, fit := a.appendWords(buffer[:0])
	if !fit {
		return formLarge(a)
	}
	switch err := FormInt64(words, a.Rows, a.Cols); {
	case err == nil:
		return Matrix{a.Cols, a.Cols, exact.Ints(words[:a.Cols*a.Cols]...)}, nil
	case errors.Is(err, ErrOverflow):
		return finishBig(words, a.Rows, a.Cols)
	default:
		return Matrix{}, err
	}
}
