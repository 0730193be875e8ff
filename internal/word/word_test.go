package word_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/internal/word"
)

func checkBezout(t kit.Failer, a, b int64) {
	g, x, y := word.Bezout(a, b)
	want := new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b)).Int64()
	sum := new(big.Int).Mul(big.NewInt(a), big.NewInt(x))
	sum.Add(sum, new(big.Int).Mul(big.NewInt(b), big.NewInt(y)))
	bounded := a == 0 || b == 0 || word.Abs(x) <= b/want && word.Abs(y) <= a/want
	if g != want || word.GCD(a, b) != want || sum.Cmp(big.NewInt(want)) != 0 || !bounded {
		t.Fatalf("Bezout(%d, %d) = %d, %d, %d", a, b, g, x, y)
	}
}

func TestBezoutInAndAroundTheTable(t *testing.T) {
	for a := range int64(300) {
		for b := range int64(300) {
			checkBezout(t, a, b)
		}
	}
}

func TestLawsHoldOverTheWholeWord(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		a, n := rapid.Int64Range(0, math.MaxInt64).Draw(t, "a"), rapid.Int64Range(1, math.MaxInt64).Draw(t, "n")
		checkBezout(t, a, n)
		kit.Equal(t, "Reduce", word.NewModulus(n).Reduce(a), a%n)
		q, r := word.MulDivMod(a%n, a, n)
		product := new(big.Int).Mul(big.NewInt(a%n), big.NewInt(a))
		wantQ, wantR := new(big.Int).DivMod(product, big.NewInt(n), new(big.Int))
		kit.Equal(t, "MulDivMod", []int64{q, r}, []*big.Int{wantQ, wantR})
	})
}

func TestDivisionOnBothSidesOfItsShortCuts(t *testing.T) {
	values := []int64{math.MinInt64, math.MaxInt64}
	for _, middle := range []int64{0, 7, 1 << 31, 1 << 32, 1 << 33, math.MaxInt64 - 1} {
		values = append(values, middle-1, middle, middle+1, -middle-1, -middle, 1-middle)
	}
	for _, a := range values {
		for _, n := range values {
			if n > 0 {
				q, r := word.DivMod(a, n)
				wantQ, wantR := new(big.Int).DivMod(big.NewInt(a), big.NewInt(n), new(big.Int))
				kit.Equal(t, "DivMod and Mod", []int64{q, r, word.Mod(a, n)}, []*big.Int{wantQ, wantR, wantR})
			}
		}
	}
}

func TestAProductAndASumAreReducedAtEverySize(t *testing.T) {
	moduli := []int64{1, 1<<31 - 1, 1 << 32, 1<<62 + 1, math.MaxInt64 - 1, math.MaxInt64}
	values := append([]int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -1, 0}, moduli...)
	for _, n := range moduli {
		for _, c := range values {
			for _, a := range values {
				for _, b := range values {
					want := new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
					want.Add(want, big.NewInt(c)).Mod(want, big.NewInt(n))
					if got := word.AddProductMod(c, a, b, n); got != want.Int64() {
						t.Fatalf("(%d + %d·%d) mod %d is %v, not %d", c, a, b, n, want, got)
					}
				}
			}
		}
	}
}

func TestModularDeterminantAgreesWithTheExactOne(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(1, 9).Draw(t, "k")
		n := rapid.OneOf(rapid.Int64Range(1, 60), rapid.Int64Range(1<<30-2, 1<<30+2), rapid.Int64Range(1<<31-2, 1<<31+2),
			rapid.Int64Range(1<<32-2, 1<<32+2), rapid.Int64Range(math.MaxInt64-2, math.MaxInt64)).Draw(t, "n")
		entry := rapid.OneOf(rapid.Int64Range(0, n-1), rapid.Just(n-1))
		a := rapid.SliceOfN(entry, k*k, k*k).Draw(t, "entries")
		want, err := hnf.Det(hnf.Matrix{Rows: k, Cols: k, Entries: exact.Ints(a...)})
		kit.Must(t, err)
		kit.Equal(t, "determinant", word.NewModulus(n).Det(a, k), want.Mod(exact.New(n)))
	})
}

func TestOverflowIsReported(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		a, _ := kit.Awkward().Draw(t, "a").Int64()
		b, _ := kit.Awkward().Draw(t, "b").Int64()
		same := func(what string, operation func(a, b int64) (int64, bool), want *big.Int, wantFits bool) {
			got, fits := operation(a, b)
			kit.Equal(t, what, []bool{fits, !fits || got == want.Int64()}, []bool{wantFits, true})
		}
		x, y := big.NewInt(a), big.NewInt(b)
		sum, difference, product := new(big.Int).Add(x, y), new(big.Int).Sub(x, y), new(big.Int).Mul(x, y)
		same("sum", word.Add, sum, sum.IsInt64())
		same("difference", word.Sub, difference, difference.IsInt64())
		same("product", word.Mul, product, product.BitLen() < 64)
	})
}

func TestEdgesAreMadePrimitiveAndASineIsTheirDiagonalsProduct(t *testing.T) {
	a := []int64{4, 0, -6, 1}
	kit.Equal(t, "changed only once", []any{word.MakePrimitive(a, 2), word.MakePrimitive(a, 2), a}, []any{true, false, []int{2, 0, -3, 1}})
	kit.Equal(t, "below 2^63", word.DiagonalProduct([]int64{1 << 31, 5, 0, 1 << 31}, 2), 1<<62)
	kit.Equal(t, "at 2^63", word.DiagonalProduct([]int64{1 << 32, 5, 0, 1 << 31}, 2), 0)
}
