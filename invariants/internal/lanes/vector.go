// Package lanes does the same integer linear algebra on up to 64 matrices at once.
// Like hnf, it knows nothing of cones.
//
// Neighbours in a sweep have their zeros and ones in the same places, and on so
// small a matrix, finding those places costs far more than the arithmetic. Here an
// entry is a Vector, with a lane for each matrix. Pivots are chosen, rows exchanged
// and overflow ruled out once for all the lanes, and only real arithmetic loops.
//
// The lanes of a batch are words, or else all on math/big: large.go has that arithmetic.
package lanes

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"conesweep/exact"
	"conesweep/internal/word"
)

// Width is the most lanes that a Space can have. A set of lanes is a uint64.
const Width = 64

// Vector is one integer for each lane. It is not changed once it is made.
type Vector struct {
	Lanes [Width]int64
	size  uint64          // at least every magnitude, and below 2^63; in a large batch, the most words in a lane
	large *[Width]big.Int // in a large batch, these stand for Lanes
}

// The Vectors that are the same in every lane, and worth knowing about.
var (
	Zero     = constant(0)
	One      = constant(1)
	MinusOne = constant(-1)
)

func constant(value int64) *Vector {
	v := &Vector{size: word.Magnitude(value), large: new([Width]big.Int)}
	for i := range v.Lanes {
		v.Lanes[i] = value
		v.large[i].SetInt64(value)
	}
	return v
}

func (v *Vector) isUnit() bool { return v == One || v == MinusOne }

// Space holds the Vectors of one batch, and reuses them for the next.
type Space struct {
	// Spoilt is the lanes in which some result since Reset is meaningless, because
	// a value might have overflowed or a matrix had dependent columns.
	Spoilt uint64

	count   int
	pool    []*Vector
	used    int
	entries []*Vector // a matrix as Form was given it
	words   []int64

	isLarge bool
	scratch big.Int
}

// Reset starts a batch with so many lanes. It ends the life of every Vector.
func (s *Space) Reset(count int) {
	s.count = count
	s.used = 0
	s.Spoilt = 0
	s.isLarge = false
}

// Mark returns a point for Release.
func (s *Space) Mark() int { return s.used }

// Release ends the life of the Vectors made since Mark.
func (s *Space) Release(mark int) { s.used = mark }

// fresh returns a Vector to fill in, and the lanes of it that are in use.
func (s *Space) fresh(size uint64) (*Vector, []int64) {
	if s.used == len(s.pool) {
		s.pool = append(s.pool, new(Vector))
	}
	v := s.pool[s.used]
	s.used, v.size = s.used+1, size
	return v, v.Lanes[:s.count]
}

// Gather returns the Vector whose lane i is values[i·stride]. None may be −2^63.
func (s *Space) Gather(values []int64, stride int) *Vector {
	v, lanes := s.fresh(0)
	size, first := uint64(0), values[0]
	for i, at := 0, 0; i < len(lanes); i, at = i+1, at+stride {
		lanes[i] = values[at]
	}
	if word.Abs(first) <= 1 {
		if shared := [...]*Vector{MinusOne, Zero, One}[first+1]; s.same(v, shared) {
			s.used--
			return shared
		}
	}
	for _, value := range lanes {
		size = max(size, word.Magnitude(value))
	}
	v.size = size
	return v
}

// Constant returns the Vector with this value in every lane.
func (s *Space) Constant(value int64) *Vector {
	if s.isLarge {
		return s.GatherLarge(func(int) exact.Int { return exact.New(value) })
	}
	return s.Gather([]int64{value}, 0)
}

// Lane returns one lane of a Vector.
func (s *Space) Lane(v *Vector, lane uint8) exact.Int {
	if s.isLarge {
		return exact.FromBig(&v.large[lane%Width])
	}
	return exact.New(v.Lanes[lane%Width])
}

// AddProduct returns t + a·b.
func (s *Space) AddProduct(t, a, b *Vector) *Vector { return s.accumulate(t, 1, a, b) }

// SubProduct returns t − a·b.
func (s *Space) SubProduct(t, a, b *Vector) *Vector { return s.accumulate(t, -1, a, b) }

// Sub returns a − b.
func (s *Space) Sub(a, b *Vector) *Vector { return s.accumulate(a, -1, One, b) }

// accumulate returns t + sign·a·b, if the sizes prove that it fits.
func (s *Space) accumulate(t *Vector, sign int64, a, b *Vector) *Vector {
	if a == Zero || b == Zero {
		return t
	}
	if b.isUnit() {
		a, b = b, a
	}
	if a.isUnit() {
		if sign *= a.Lanes[0]; b.isUnit() && (t == Zero || t.isUnit()) {
			return s.Constant(t.Lanes[0] + sign*b.Lanes[0])
		} else if t == Zero && sign == 1 {
			return b
		}
		a = One
	}
	if s.isLarge {
		return s.accumulateLarge(t, sign, a, b)
	}
	if !sumFits(t, a, b) {
		s.Spoilt = math.MaxUint64
		return Zero
	}
	v, _ := s.fresh(t.size + a.size*b.size)
	multiplyAdd(&v.Lanes, &t.Lanes, &a.Lanes, &b.Lanes, sign, s.count)
	return v
}

// sumFits reports whether the sizes prove that |t| + |a·b| is below 2^63.
func sumFits(t, a, b *Vector) bool {
	high, low := bits.Mul64(a.size, b.size)
	return high == 0 && low <= math.MaxInt64-t.size
}

// multiplyAdd goes four lanes at a time, and so may fill some that are not in use.
func multiplyAdd(v, t, a, b *[Width]int64, sign int64, count int) {
	for i := 0; i < count && i < Width-3; i += 4 {
		v[i] = t[i] + sign*a[i]*b[i]
		v[i+1] = t[i+1] + sign*a[i+1]*b[i+1]
		v[i+2] = t[i+2] + sign*a[i+2]*b[i+2]
		v[i+3] = t[i+3] + sign*a[i+3]*b[i+3]
	}
}

// each returns the Vector of f on the lanes of a and b. It is for what is not worth a loop of its own.
func (s *Space) each(a, b *Vector, f func(a, b int64) int64) *Vector {
	var values [Width]int64
	for i := range s.count {
		values[i] = f(a.Lanes[i], b.Lanes[i])
	}
	return s.Gather(values[:], 1)
}

// GCD returns the greatest common divisor.
func (s *Space) GCD(a, b *Vector) *Vector {
	if a.isUnit() || b.isUnit() {
		return One
	}
	if s.isLarge {
		return s.eachLarge(a, b, word.BigGCD)
	}
	return s.each(a, b, func(a, b int64) int64 { return word.GCD(word.Abs(a), word.Abs(b)) })
}

// quotient returns ⌊a/n⌋, for n > 0.
func (s *Space) quotient(a, n *Vector) *Vector {
	if s.isLarge {
		return s.eachLarge(a, n, func(z, a, n *big.Int) { z.Div(a, n) })
	}
	return s.each(a, n, func(a, n int64) int64 {
		q, _ := word.DivMod(a, n)
		return q
	})
}

// signs returns −1, 0 or 1 in each lane.
func (s *Space) signs(a *Vector) *Vector {
	if s.isLarge {
		return s.eachLarge(a, Zero, func(z, a, _ *big.Int) { z.SetInt64(int64(a.Sign())) })
	}
	// −v has its top bit set where v is positive, and v where it is negative.
	var allPositive, allNegative int64 = -1, -1
	for _, v := range a.Lanes[:s.count] {
		allPositive &= -v
		allNegative &= v
	}
	switch {
	case allPositive < 0:
		return One
	case allNegative < 0:
		return MinusOne
	}
	return s.each(a, Zero, func(a, _ int64) int64 { return int64(cmp.Compare(a, 0)) })
}

// zeroLanes returns the set of lanes in which a is 0.
func (s *Space) zeroLanes(a *Vector) uint64 {
	if a.isUnit() {
		return 0
	}
	return ^s.Unequal(a, Zero) & (1<<s.count - 1)
}

// same compares whole arrays where it can, which Go does with vector instructions.
func (s *Space) same(a, b *Vector) bool {
	if s.count == Width {
		return a.Lanes == b.Lanes
	}
	return slices.Equal(a.Lanes[:s.count], b.Lanes[:s.count])
}

// Unequal returns the set of lanes in which a and b differ.
func (s *Space) Unequal(a, b *Vector) (set uint64) {
	if s.isLarge {
		return s.unequalLarge(a, b)
	}
	if a == b || s.same(a, b) {
		return 0
	}
	for i := range s.count {
		if a.Lanes[i] != b.Lanes[i] {
			set |= 1 << i
		}
	}
	return set
}
