package lll

import (
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
)

func newReduction(basis hnf.Matrix, form func(a, b []exact.Int) exact.Int) *Reduction {
	n := basis.Rows
	return &Reduction{Basis: basis.Clone(), Lambda: hnf.NewMatrix(n, n), D: make([]exact.Int, n+1), Form: form}
}

// weighted is a positive definite form other than Dot.
func weighted(a, b []exact.Int) (sum exact.Int) {
	for x := range a {
		sum = sum.Add(a[x].Mul(b[x]).Mul(exact.New(int64(1 + 7*x))))
	}
	return sum
}

func rational(x exact.Int) *big.Rat { return new(big.Rat).SetInt(x.Big(new(big.Int))) }

// gramSchmidt is the textbook's, in fractions. It returns μ, and the squares of the orthogonal vectors.
func gramSchmidt(r *Reduction) (mu [][]*big.Rat, squares []*big.Rat) {
	rows := r.Basis.ToRows()
	mu = make([][]*big.Rat, len(rows))
	for i := range rows {
		for j := range i + 1 {
			product := rational(r.Form(rows[i], rows[j]))
			for l := range j {
				term := new(big.Rat).Mul(mu[i][l], mu[j][l])
				product.Sub(product, term.Mul(term, squares[l]))
			}
			if j == i {
				squares = append(squares, product)
			} else {
				mu[i] = append(mu[i], product.Quo(product, squares[j]))
			}
		}
	}
	return mu, squares
}

// isReduced is the definition: |μ_ij| ≤ 1/2, and Lovász's condition with the factor 3/4.
func isReduced(r *Reduction) bool {
	mu, squares := gramSchmidt(r)
	for i := 1; i < len(mu); i++ {
		for _, coefficient := range mu[i] {
			if new(big.Rat).Abs(coefficient).Cmp(big.NewRat(1, 2)) > 0 {
				return false
			}
		}
		least := new(big.Rat).Sub(big.NewRat(3, 4), new(big.Rat).Mul(mu[i][i-1], mu[i][i-1]))
		if squares[i].Cmp(least.Mul(least, squares[i-1])) < 0 {
			return false
		}
	}
	return true
}

func TestAReducedBasisMeetsTheDefinitionAndSpansTheSameLattice(t *testing.T) {
	needed := 0
	kit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 5).Draw(t, "n")
		basis := hnf.Matrix{Rows: n, Cols: n, Entries: kit.Entries(t, n*n)}
		lattice, err := hnf.Form(basis)
		if err != nil {
			return
		}
		r := newReduction(basis, Dot)
		if rapid.Bool().Draw(t, "weighted") {
			r.Form = weighted
		}
		if !isReduced(r) {
			needed++
		}
		kit.Equal(t, "finished, and reduced", []bool{r.Reduce(), isReduced(r)}, []bool{true, true})
		after, err := hnf.Form(r.Basis)
		kit.Must(t, err)
		kit.Equal(t, "the lattice", after, lattice)

		mu, squares := gramSchmidt(r)
		determinant := big.NewRat(1, 1)
		for i := range n {
			kit.Equal(t, "D", rational(r.D[i+1]), determinant.Mul(determinant, squares[i]))
			for j := range i {
				kit.Equal(t, "Lambda", rational(r.Lambda.At(i, j)), new(big.Rat).Mul(mu[i][j], rational(r.D[j+1])))
			}
		}
	})
	kit.Equal(t, "hundreds of the bases needed reducing", needed > 300, true)
}

// knapsack is a basis with one short vector, (3, −2, −1, 0, 0), hidden by a long last column.
func knapsack() hnf.Matrix {
	return hnf.Matrix{Rows: 4, Cols: 5, Entries: exact.Ints(
		1, 0, 0, 0, 700_000_001,
		0, 1, 0, 0, 314_159_265,
		0, 0, 1, 0, 3*700_000_001-2*314_159_265,
		0, 0, 0, 1, 577_215_664,
	)}
}

func TestTheFirstRowIsAHiddenShortVector(t *testing.T) {
	r := newReduction(knapsack(), Dot)
	r.Reduce()
	kit.Equal(t, "its square", Dot(r.Row(0), r.Row(0)), 14)
}

func TestABudgetStopsTheWorkExactlyWhenItRunsOut(t *testing.T) {
	const plenty = 1 << 30
	run := func(basis hnf.Matrix, budget int64) (r *Reduction, finished bool) {
		r = newReduction(basis, Dot)
		r.Budget = &budget
		return r, r.Reduce()
	}
	whole, _ := run(knapsack(), plenty)
	cost := plenty - *whole.Budget
	lattice, err := hnf.Form(hnf.Matrix{Rows: 4, Cols: 4, Entries: firstColumns(whole.Basis)})
	kit.Must(t, err)
	for budget := range cost + 2 {
		r, finished := run(knapsack(), budget)
		kit.Equal(t, fmt.Sprint("finished within ", budget), finished, budget >= cost)
		spanned, err := hnf.Form(hnf.Matrix{Rows: 4, Cols: 4, Entries: firstColumns(r.Basis)})
		kit.Must(t, err)
		kit.Equal(t, "the lattice", spanned, lattice)
	}

	// Scaling changes no step, but makes each one dearer.
	scaled := knapsack()
	factor := exact.FromBig(new(big.Int).Lsh(big.NewInt(1), 512))
	for at, entry := range scaled.Entries {
		scaled.Entries[at] = entry.Mul(factor)
	}
	_, finished := run(scaled, 40*cost)
	kit.Equal(t, "large numbers cost no more", finished, false)
}

// firstColumns returns the entries of a knapsack without the last column, which the others determine.
func firstColumns(basis hnf.Matrix) (entries []exact.Int) {
	for _, row := range basis.ToRows() {
		entries = append(entries, row[:len(row)-1]...)
	}
	return entries
}

func TestARowPastTheLastPanics(t *testing.T) {
	r := Reduction{Basis: hnf.Matrix{Rows: 1, Cols: 2, Entries: exact.Ints(1, 2, 3, 4)[:2]}}
	kit.Equal(t, "rows −1, 0 and 1", []bool{
		kit.Panics(func() { r.Row(-1) }), kit.Panics(func() { r.Row(0) }), kit.Panics(func() { r.Row(1) }),
	}, []bool{true, false, true})
}
