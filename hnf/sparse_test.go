package hnf

import (
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func TestTheSparsePathAgreesWithTheTextbookOnAnyMatrix(t *testing.T) {
	var finished, gaveUp int
	kit.Check(t, func(t *rapid.T) {
		a := drawMatrix(t, 2)
		want, err := textbookForm(a)
		switch got := a.Clone(); {
		case formSparse(got):
			finished++
			kit.Must(t, err)
			kit.Equal(t, "with zero rows", got.Entries, append(want.Entries, make([]exact.Int, len(a.Entries)-len(want.Entries))...))
		case err == nil:
			gaveUp++
		}
	})
	if finished < 50 || gaveUp < 50 {
		t.Errorf("it finished %d times and gave up %d: both must be exercised", finished, gaveUp)
	}
}

// Giving up would change no result, so this asks directly.
func TestTheSparsePathTakesEveryOrderOfAColumnAndUnitVectors(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 9).Draw(t, "k")
		order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5, 6, 7, 8}[:k]).Draw(t, "order")
		n := kit.Near(63, 64, 333).Draw(t, "n")
		a := NewMatrix(k, k)
		for x := range k - 1 {
			cosine := kit.Awkward().Draw(t, "a")
			for !exact.GCD(cosine, n).Is(1) {
				cosine = cosine.Add(exact.New(1))
			}
			a.Set(x, order[x], exact.New(rapid.SampledFrom([]int64{1, -1}).Draw(t, "unit")))
			a.Set(x, order[k-1], cosine)
		}
		a.Set(k-1, order[k-1], n)
		want, _ := FormBig(a)
		kit.Equal(t, "sparse, finished and the form", []any{isSparse(a), formSparse(a), a}, []any{true, true, want})
	})
}

func TestTheSparsePathKeepsToItsBounds(t *testing.T) {
	// Each entry of this column brings the gcd down by one prime, in one Bézout step.
	column := exact.Ints(2*3*5*7, 2*3*5*11, 2*3*7*11, 2*5*7*11, 3*5*7*11)
	for rows, want := range map[int]bool{maxBezoutSteps + 1: true, maxBezoutSteps + 2: false} {
		kit.Equal(t, "finished", formSparse(Matrix{rows, 1, column[:rows]}.Clone()), want)
	}
	kit.Equal(t, "three entries in a row", isSparse(Matrix{1, 4, exact.Ints(2, 0, 2, 2)}), true)
	kit.Equal(t, "four", isSparse(Matrix{1, 4, exact.Ints(2, 2, 2, 2)}), false)
}
