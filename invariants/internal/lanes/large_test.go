package lanes

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
)

func powerOfTwo(exponent int) exact.Int {
	return exact.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(exponent)))
}

// largeBatch is batch, with each entry that is not 0 or a unit stretched by so many bits.
func largeBatch(random *rand.Rand, count, entries, varying, stretch int) []exact.Int {
	ints := exact.Ints(batch(random, count, entries, varying, 1+random.IntN(3))...)
	for at, v := range ints {
		if v.BitLen() > 1 {
			ints[at] = v.Mul(powerOfTwo(stretch)).Add(exact.New(random.Int64N(3)))
		}
	}
	return ints
}

func (s *Space) gatherAllLarge(ints []exact.Int, entries int) (a []*Vector) {
	for at := range entries {
		a = append(a, s.GatherLarge(func(lane int) exact.Int { return ints[lane*entries+at] }))
	}
	return a
}

func TestLargeFormsOfAnyMatricesAgreeWithTheBigPath(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	var s Space
	together := 0
	for range 3000 {
		k, count := 1+random.IntN(5), 1+random.IntN(4)
		rows := k + random.IntN(2)
		ints := largeBatch(random, count, rows*k, 1+random.IntN(3*k), []int{0, 30, 62, 64, 333, LargeBits}[random.IntN(6)])
		s.ResetLarge(count)
		if a := s.gatherAllLarge(ints, rows*k); s.triangulate(a, k) && s.reduceAbove(a, k) {
			together++
		}
		s.ResetLarge(count)
		a := s.gatherAllLarge(ints, rows*k)
		s.Form(a, k)
		for lane := range count {
			want, err := hnf.FormBig(hnf.Matrix{Rows: rows, Cols: k, Entries: ints[lane*rows*k:][:rows*k]})
			kit.Equal(t, "spoilt", s.Spoilt>>lane&1 == 1, err != nil)
			got := s.matrixIn(a[:k*k], k, lane)
			kit.Equal(t, "a positive diagonal", got.At(k-1, k-1).Sign(), 1)
			if err == nil && !got.Equal(want) {
				t.Fatalf("the form is %v, not %v", want, got)
			}
		}
	}
	if together < 1000 {
		t.Errorf("only %d batches were done together", together)
	}
}

func TestLargeDeterminantsAgreeWithTheExactOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	var s Space
	for k := 1; k <= expandedDimension+1; k++ {
		for _, size := range []int{64, 333, LargeBits} {
			const count = 2
			s.ResetLarge(count)
			modulus := func(lane int) exact.Int { return powerOfTwo(size).Sub(exact.New(int64(lane + 1))) }
			n := s.GatherLarge(modulus)
			ints := largeBatch(random, count, k*k, k*k, size-2)
			a := s.gatherAllLarge(ints, k*k)
			for at := range a {
				a[at] = s.Mod(a[at], n)
			}
			got := s.Det(a, k, n)
			for lane := range count {
				want, _ := hnf.Det(hnf.Matrix{Rows: k, Cols: k, Entries: ints[lane*k*k:][:k*k]})
				kit.Equal(t, "determinant", []any{s.Lane(got, uint8(lane)), s.Spoilt}, []any{want.Mod(modulus(lane)), 0})
			}
		}
	}
}

func TestLargeArithmeticIsExact(t *testing.T) {
	var s Space
	s.ResetLarge(4)
	huge := powerOfTwo(70)
	values := []exact.Int{huge.Neg(), {}, huge, huge.Sub(exact.New(1)).Neg()}
	a := s.GatherLarge(func(lane int) exact.Int { return values[lane] })
	n := s.GatherLarge(func(int) exact.Int { return huge })
	read := func(v *Vector) []exact.Int {
		return []exact.Int{s.Lane(v, 0), s.Lane(v, 1), s.Lane(v, 2), s.Lane(v, 3)}
	}
	kit.Equal(t, "residues", read(s.Mod(a, n)), exact.Ints(0, 0, 0, 1))
	kit.Equal(t, "gcds", read(s.GCD(a, s.Constant(6))), exact.Ints(2, 6, 2, 3))
	kit.Equal(t, "unequal and zero lanes", []uint64{s.Unequal(a, n), s.zeroLanes(a)}, []uint64{0b1011, 0b0010})
	kit.Equal(t, "shared", []bool{s.Constant(-1) == MinusOne, s.Sub(a, a) == Zero, s.quotient(n, n) == One}, []bool{true, true, true})
}

func TestOnlyAProductThatIsTooLongSpoilsALargeBatch(t *testing.T) {
	var s Space
	for extra, want := range []bool{false, true} {
		s.ResetLarge(1)
		a := s.GatherLarge(func(int) exact.Int { return powerOfTwo(2*LargeBits - 1) })
		b := s.GatherLarge(func(int) exact.Int { return powerOfTwo(2*LargeBits - 1 + extra) })
		s.AddProduct(Zero, a, b)
		kit.Equal(t, "spoilt", s.Spoilt != 0, want)
	}
}

// The matrix is that of (a; n) with its last column first. Its last entries reach a·n.
func TestTheLastColumnGoesOnModuloARowThatHasNothingElse(t *testing.T) {
	var s Space
	for _, n := range []int64{1<<31 - 1, 1<<32 + 15, 1<<62 - 57, 1<<62 + 135, math.MaxInt64} {
		words := []int64{n - 3, 1, 0, n/3 + 1, 0, 1, n, 0, 0, n - 2, 1, 0, n / 2, 0, 1, -n, 0, 0}
		given := slices.Clone(words)
		s.Reset(2)
		a := s.gatherAll(words, 9)
		kit.Equal(t, "done together", s.triangulate(a, 3) && s.reduceAbove(a, 3), true)
		for lane := range 2 {
			want, _ := hnf.FormBig(hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(given[lane*9:][:9]...)})
			kit.Equal(t, "the form", s.matrixIn(a, 3, lane), want)
		}
	}
	s.Reset(2)
	some, all := s.Gather([]int64{0, 5}, 1), s.Gather([]int64{-7, 5}, 1)
	kit.Equal(t, "the row", s.lastColumnModulus([]*Vector{One, One, Zero, some, Zero, all}, 2) == all, true)
	kit.Equal(t, "no row", s.lastColumnModulus([]*Vector{One, all, Zero, some}, 2) == nil, true)
}
