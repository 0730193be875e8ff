package hnf

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func drawMatrix(t *rapid.T, extraRows int) Matrix {
	cols := rapid.IntRange(1, 7).Draw(t, "cols")
	rows := cols + rapid.IntRange(0, extraRows).Draw(t, "extra rows")
	return Matrix{rows, cols, kit.Entries(t, rows*cols)}
}

func addRow(a Matrix, to, from int, factor exact.Int) {
	for c := range a.Cols {
		a.Set(to, c, a.At(to, c).Add(factor.Mul(a.At(from, c))))
	}
}

// textbookForm is Euclid's algorithm on rows, with no modulus and no shortcuts.
func textbookForm(a Matrix) (Matrix, error) {
	a = a.Clone()
	for c := range a.Cols {
		for r := c + 1; r < a.Rows; r++ {
			for !a.At(r, c).Is(0) {
				addRow(a, c, r, a.At(c, c).Div(a.At(r, c)).Neg())
				for i := range a.Cols {
					top := a.At(c, i)
					a.Set(c, i, a.At(r, i))
					a.Set(r, i, top)
				}
			}
		}
		switch a.At(c, c).Sign() {
		case 0:
			return Matrix{}, DependentError{c}
		case -1:
			addRow(a, c, c, exact.New(-2))
		}
		for r := range c {
			addRow(a, r, c, a.At(r, c).Div(a.At(c, c)).Neg())
		}
	}
	return Matrix{a.Cols, a.Cols, a.Entries[:a.Cols*a.Cols]}, nil
}

func TestKnownForms(t *testing.T) {
	for _, v := range kit.Vectors(t) {
		for _, edge := range v.Edges {
			g := exact.GCD(edge...)
			for i := range edge {
				edge[i] = edge[i].Div(g)
			}
		}
		edges, err := FromRows(v.Edges...)
		kit.Must(t, err)
		for _, form := range []func(Matrix) (Matrix, error){Form, FormBig} {
			h, err := form(edges.Transposed())
			kit.Must(t, err)
			kit.Equal(t, edges.String(), h.ToRows(), v.HNF)
		}
	}
}

func TestEveryPathAgreesWithTheTextbook(t *testing.T) {
	var finished, overflowed int
	kit.Check(t, func(t *rapid.T) {
		a := drawMatrix(t, 2)
		want, wantErr := textbookForm(a)
		for name, form := range map[string]func(Matrix) (Matrix, error){"Form": Form, "FormBig": FormBig} {
			got, err := form(a)
			kit.Equal(t, name, []any{got, err}, []any{want, wantErr})
		}
		if words, fit := a.appendWords(nil); fit {
			if err := FormInt64(words, a.Rows, a.Cols); err == nil {
				finished++
				kit.Equal(t, "with zero rows", words, append(want.Entries, make([]exact.Int, len(words)-len(want.Entries))...))
			} else if errors.Is(err, ErrOverflow) {
				overflowed++
			}
		}
	})
	if finished < 50 || overflowed < 50 {
		t.Errorf("the word path finished %d times and overflowed %d: both must be exercised", finished, overflowed)
	}
}

func TestWordAndBigPathsAgreeAtTheBoundaries(t *testing.T) {
	for _, exponent := range []uint{15, 20, 30, 31, 32, 61, 62, 63} {
		kit.Check(t, func(t *rapid.T) {
			k := rapid.IntRange(2, 4).Draw(t, "k")
			entry := rapid.OneOf(kit.Near(exponent), kit.Small(1), kit.Small(0))
			a := Matrix{k, k, rapid.SliceOfN(entry, k*k, k*k).Draw(t, "entries")}
			got, err := Form(a)
			want, wantErr := FormBig(a)
			kit.Equal(t, "form", []any{got, err}, []any{want, wantErr})
			det, _ := Det(a)
			kit.Equal(t, "determinant", det, detBig(a))
		})
	}
}

func TestThreeByThreeKernelAgreesWithTheGeneralOne(t *testing.T) {
	random, finished := rand.New(rand.NewPCG(3, 3)), 0
	for range 300_000 {
		var m [9]int64
		size := []int{1, 3, 10, 15, 29, 30, 31}[random.IntN(7)]
		for i := range m {
			extreme := int64(1) << size
			m[i] = []int64{0, 0, 1, -1, extreme - 1, -extreme, random.Int64N(2*extreme) - extreme, random.Int64N(extreme)}[random.IntN(8)]
		}
		before := m
		if !form3(&m) {
			kit.Equal(t, "after giving up", m == before, true)
			continue
		}
		finished++
		general := before
		if err := formWords(general[:], 3); err != nil || general != m {
			want, _ := FormBig(Matrix{3, 3, exact.Ints(before[:]...)})
			kit.Equal(t, fmt.Sprint(before), []any{m, errors.Is(err, ErrOverflow)}, []any{want.Entries, true})
		}
	}
	kit.Equal(t, "it often finishes", finished > 100_000, true)
}

func TestFormIsUnchangedByUnimodularMaps(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		a := drawMatrix(t, 2)
		want, wantErr := Form(a)
		row := rapid.IntRange(0, a.Rows-1)
		for range rapid.IntRange(1, 12).Draw(t, "steps") {
			if to, from := row.Draw(t, "to"), row.Draw(t, "from"); to == from {
				addRow(a, to, to, exact.New(-2))
			} else {
				addRow(a, to, from, kit.Awkward().Draw(t, "factor"))
			}
		}
		got, err := Form(a)
		kit.Equal(t, "form", []any{got, err}, []any{want, wantErr})
	})
}

func laplace(rows [][]exact.Int) (det exact.Int) {
	if len(rows) == 0 {
		return exact.New(1)
	}
	for r := len(rows) - 1; r >= 0; r-- {
		var minor [][]exact.Int
		for _, row := range slices.Concat(rows[:r], rows[r+1:]) {
			minor = append(minor, row[1:])
		}
		det = rows[r][0].Mul(laplace(minor)).Sub(det)
	}
	return det
}

func TestDeterminantAgreesWithLaplace(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(1, 5).Draw(t, "k")
		a := Matrix{k, k, kit.Entries(t, k*k)}
		det, err := Det(a)
		kit.Must(t, err)
		kit.Equal(t, "determinant", det, laplace(a.ToRows()))
	})
}

func TestBadMatricesGiveTypedErrors(t *testing.T) {
	for _, form := range []func(Matrix) (Matrix, error){Form, FormBig} {
		for _, a := range []Matrix{{3, 3, exact.Ints(1, 0, 1, 0, 1, 1, 0, 0, 0)}, {2, 3, exact.Ints(1, 0, 1, 0, 1, 1)}} {
			if _, err := form(a); !errors.Is(err, DependentError{2}) {
				t.Errorf("%v: %v", a, err)
			}
		}
		if _, err := form(Matrix{2, 2, exact.Ints(1)}); !errors.Is(err, ErrShape) {
			t.Errorf("too few entries: %v", err)
		}
	}
	if _, err := Det(NewMatrix(3, 2)); !errors.Is(err, ErrShape) {
		t.Errorf("3×2 determinant: %v", err)
	}
	if _, err := FromRows(exact.Ints(1, 2), exact.Ints(3)); !errors.Is(err, ErrShape) {
		t.Errorf("ragged rows: %v", err)
	}
}

func randomWords(random *rand.Rand, count int) []int64 {
	words := make([]int64, count)
	for i := range words {
		words[i] = random.Int64N(2001) - 1000
	}
	return words
}

func TestWordKernelDoesNotAllocate(t *testing.T) {
	for _, k := range []int{2, 3, 4, 12} {
		source, a := randomWords(rand.New(rand.NewPCG(1, 2)), k*k), make([]int64, k*k)
		kit.Equal(t, "allocations", testing.AllocsPerRun(10, func() {
			copy(a, source)
			_ = FormInt64(a, k, k)
		}), 0)
	}
}

func BenchmarkForm(b *testing.B) {
	for _, k := range []int{3, 4, 6, 8, 12, 16} {
		random := rand.New(rand.NewPCG(1, 2))
		matrices := make([]Matrix, 4096)
		for i := range matrices {
			matrices[i] = Matrix{k, k, exact.Ints(randomWords(random, k*k)...)}
		}
		b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				_, _ = Form(matrices[i%len(matrices)])
			}
		})
	}
}
