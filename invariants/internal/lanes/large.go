package lanes

import (
	"math"
	"math/big"
	"math/bits"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/word"
)

// This file is the arithmetic of a large batch, whose lanes are on math/big. They keep their
// digits from batch to batch. The eliminations are the same as for words.

const (
	// LargeBits bounds what a large batch should be given, and so its memory.
	LargeBits  = 1024
	largeWords = LargeBits / bits.UintSize

	// Nothing overflows here, but Bézout steps can triple the entries' length again and again.
	// So a product that might be longer than this spoils the lanes, as an overflow does.
	longestProduct = 4 * largeWords
)

// ResetLarge is Reset for a large batch, whose Vectors come from GatherLarge and not from Gather.
func (s *Space) ResetLarge(count int) {
	s.Reset(count)
	s.isLarge = true
}

// freshLarge returns a Vector, and the lanes to fill in before it is measured.
func (s *Space) freshLarge() (*Vector, []big.Int) {
	v, _ := s.fresh(0)
	if v.large == nil {
		v.large = new([Width]big.Int)
	}
	return v, v.large[:s.count]
}

// measured sets the size of a new Vector and returns it, or else the shared one that it equals.
func (s *Space) measured(v *Vector) *Vector {
	for i := range s.count {
		v.size = max(v.size, uint64(len(v.large[i].Bits())))
	}
	if v.size > 1 {
		return v
	}
	shared := [...]*Vector{MinusOne, Zero, One}[v.large[0].Sign()+1]
	if s.unequalLarge(v, shared) == 0 {
		return shared
	}
	return v
}

// GatherLarge returns the Vector with these lanes.
func (s *Space) GatherLarge(value func(lane int) exact.Int) *Vector {
	v, lanes := s.freshLarge()
	for i := range lanes {
		value(i).Big(&lanes[i])
	}
	return s.measured(v)
}

// eachLarge returns the Vector of the z that f sets, from the lanes of a and b.
func (s *Space) eachLarge(a, b *Vector, f func(z, a, b *big.Int)) *Vector {
	v, lanes := s.freshLarge()
	for i := range lanes {
		f(&lanes[i], &a.large[i], &b.large[i])
	}
	return s.measured(v)
}

func (s *Space) unequalLarge(a, b *Vector) (set uint64) {
	if a == b {
		return 0
	}
	for i := range s.count {
		if a.large[i].Cmp(&b.large[i]) != 0 {
			set |= 1 << i
		}
	}
	return set
}

func (s *Space) accumulateLarge(t *Vector, sign int64, a, b *Vector) *Vector {
	if a.size+b.size > longestProduct {
		s.Spoilt = math.MaxUint64
		return Zero
	}
	v, lanes := s.freshLarge()
	for i := range lanes {
		product := &b.large[i]
		if a != One {
			product = s.scratch.Mul(&a.large[i], product)
		}
		if sign > 0 {
			lanes[i].Add(&t.large[i], product)
		} else {
			lanes[i].Sub(&t.large[i], product)
		}
	}
	return s.measured(v)
}

func (s *Space) modLarge(a, n *Vector) *Vector {
	return s.eachLarge(a, n, func(z, a, n *big.Int) {
		switch a.CmpAbs(n) { // a division is slow, and often not needed
		case -1:
			z.Set(a)
		case 0:
			z.SetInt64(0)
		default:
			s.scratch.QuoRem(a, n, z)
		}
		if z.Sign() < 0 {
			z.Add(z, n)
		}
	})
}

func (s *Space) bezoutLarge(a, b *Vector) (g, x, y *Vector) {
	g, gs := s.freshLarge()
	x, xs := s.freshLarge()
	y, ys := s.freshLarge()
	for i := range gs {
		word.BigBezout(&gs[i], &xs[i], &ys[i], &a.large[i], &b.large[i])
		if gs[i].Sign() == 0 {
			xs[i].SetInt64(1) // as in words
		}
	}
	return s.measured(g), s.measured(x), s.measured(y)
}

func (s *Space) divideOutLarge(a, b, g *Vector) (p, q *Vector) {
	divide := func(forZero int64) func(z, a, g *big.Int) {
		return func(z, a, g *big.Int) {
			if g.Sign() == 0 {
				z.SetInt64(forZero)
			} else {
				z.Quo(a, g)
			}
		}
	}
	return s.eachLarge(a, g, divide(1)), s.eachLarge(b, g, divide(0))
}

// matrixIn returns one lane of a matrix with k columns.
func (s *Space) matrixIn(a []*Vector, k, lane int) hnf.Matrix {
	matrix := hnf.NewMatrix(len(a)/k, k)
	for at, entry := range a {
		matrix.Entries[at] = s.Lane(entry, uint8(lane))
	}
	return matrix
}

func (s *Space) formLargeByLane(a []*Vector, k int) {
	forms := make([]hnf.Matrix, s.count)
	for lane := range forms {
		var err error
		forms[lane], err = hnf.Form(s.matrixIn(a, k, lane))
		if err != nil {
			s.Spoilt |= 1 << lane
		}
	}
	for at := range k * k {
		a[at] = s.GatherLarge(func(lane int) exact.Int {
			if forms[lane].Entries == nil {
				return exact.New(1)
			}
			return forms[lane].Entries[at]
		})
	}
}

// detLarge returns the determinant itself, lane by lane.
func (s *Space) detLarge(a []*Vector, k int) *Vector {
	return s.GatherLarge(func(lane int) exact.Int {
		det, _ := hnf.Det(s.matrixIn(a, k, lane)) // which is square
		return det
	})
}
