package hnf_test

import (
	"fmt"
	"math"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
)

func TestAPlaceOutsideTheMatrixPanics(t *testing.T) {
	a := hnf.Matrix{Rows: 2, Cols: 4, Entries: exact.Ints(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)[:8]}
	indices := []int{math.MinInt, -4, -1, 0, 1, 2, 3, 4, 5, 1 << 62}
	for _, col := range indices {
		colOutside := col < 0 || col >= a.Cols
		kit.Equal(t, fmt.Sprint("Column ", col), kit.Panics(func() { a.Column(col) }), colOutside)
		for _, row := range indices {
			outside := colOutside || row < 0 || row >= a.Rows
			kit.Equal(t, fmt.Sprint("At ", row, col), kit.Panics(func() { a.At(row, col) }), outside)
			kit.Equal(t, fmt.Sprint("Set ", row, col), kit.Panics(func() { a.Set(row, col, exact.Int{}) }), outside)
		}
	}
	kit.Equal(t, "a negative shape", kit.Panics(func() { hnf.NewMatrix(-2, -2) }), true)
}
