package lanes

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	kit "conesweep/internal/testkit"
	"conesweep/internal/word"
)

// isSound reports whether a vector's size is at least every magnitude, on which the proofs of no overflow rest.
func (s *Space) isSound(v *Vector) bool {
	return !slices.ContainsFunc(v.Lanes[:s.count], func(value int64) bool { return word.Magnitude(value) > v.size })
}

func TestArithmeticIsExactAndKnowsItsSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var s Space
	for range 2000 {
		s.Reset([]int{1, 3, 5, 61, Width}[random.IntN(5)])
		draw := func() *Vector { return s.Gather(batch(random, s.count, 1, random.IntN(2), 1+random.IntN(30)), 1) }
		c, a, b := draw(), draw(), draw()
		sum, difference, gcd := s.AddProduct(c, a, b), s.SubProduct(c, a, b), s.GCD(a, b)
		g, x, y := s.bezout(a, b)
		for i := range s.count {
			u, v, w := a.Lanes[i], b.Lanes[i], c.Lanes[i]
			divisor := word.GCD(word.Abs(u), word.Abs(v))
			got := []int64{sum.Lanes[i], difference.Lanes[i], gcd.Lanes[i], g.Lanes[i], u*x.Lanes[i] + v*y.Lanes[i]}
			if want := []int64{w + u*v, w - u*v, divisor, divisor, divisor}; !slices.Equal(got, want) {
				t.Fatalf("%d, %d and %d give %v, not %v", w, u, v, got, want)
			}
		}
		for i, result := range []*Vector{sum, difference, gcd, g, x, y} {
			if !s.isSound(result) || s.Spoilt != 0 {
				t.Fatalf("result %d is spoilt, or larger than its size", i)
			}
		}
	}
}

func TestOnlyASumThatMightOverflowIsSpoilt(t *testing.T) {
	var s Space
	for _, c := range []struct {
		t, a, b int64
		spoilt  bool
	}{
		{math.MaxInt64 - 6, 2, 3, false},
		{math.MaxInt64 - 5, 2, 3, true},
		{0, 1 << 32, 1 << 32, true},
		{0, 1 << 32, 1 << 31, true},
	} {
		s.Reset(1)
		s.AddProduct(s.Constant(c.t), s.Constant(c.a), s.Constant(c.b))
		kit.Equal(t, fmt.Sprint(c), s.Spoilt != 0, c.spoilt)
	}
}

// Missing a shortcut would change no result, so this asks for each one.
func TestZerosAndUnitsCostNoMemory(t *testing.T) {
	var s Space
	s.Reset(2)
	v, n := s.Gather([]int64{2, 3}, 1), s.Gather([]int64{7, 7}, 1)
	mark := s.Mark()
	for i, pair := range [][2]*Vector{
		{s.Constant(-1), MinusOne}, {s.Constant(0), Zero}, {s.Constant(1), One},
		{s.AddProduct(v, Zero, n), v}, {s.AddProduct(v, n, Zero), v}, {s.AddProduct(Zero, One, v), v}, {s.SubProduct(Zero, v, MinusOne), v},
		{s.Sub(One, One), Zero}, {s.Sub(Zero, One), MinusOne},
		{s.Mod(Zero, n), Zero}, {s.Mod(v, One), Zero}, {s.Mod(v, n), v}, {s.Shrink(n, v), n},
	} {
		kit.Equal(t, fmt.Sprint("shortcut ", i), pair[0] == pair[1], true)
	}
	kit.Equal(t, "memory", s.Mark(), mark)
}

func TestPivotsAreUnitsAndThenTheSparsestRows(t *testing.T) {
	var s Space
	s.Reset(1)
	v := s.Constant(5)
	dense, sparse, unit, none := []*Vector{v, v, v}, []*Vector{v, Zero, v}, []*Vector{One, v, v}, []*Vector{Zero, v, v}
	for _, c := range []struct {
		rows [][]*Vector
		want []int
	}{
		{[][]*Vector{dense, sparse, unit}, []int{2, 1}},
		{[][]*Vector{unit, dense, sparse}, []int{0, 2}},
		{[][]*Vector{dense, dense, dense}, []int{0, 1}},
		{[][]*Vector{none, dense, none}, []int{1, -1}},
	} {
		first, second := sparsestPair(slices.Concat(c.rows...), 3, 0)
		kit.Equal(t, "the rows", []int{first, second}, c.want)
	}
}

func TestAFormMakesOnlyTheVectorsThatItNeeds(t *testing.T) {
	var s Space
	s.Reset(2)
	n := s.Gather([]int64{7, 9}, 1)
	a := []*Vector{One, Zero, s.Gather([]int64{-9, -4}, 1), Zero, One, s.Gather([]int64{3, 5}, 1), Zero, Zero, n}
	mark := s.Mark()
	s.Form(a, 3)
	kit.Equal(t, "the one entry that was not reduced", []any{a[2].Lanes[:2], s.Mark() - mark}, []any{[]int{5, 5}, 1})
}
