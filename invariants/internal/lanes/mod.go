package lanes

import (
	"math"
	"math/bits"

	"conesweep/internal/word"
)

// Mod returns a mod n, in [0, n). Every lane of n must be positive.
func (s *Space) Mod(a, n *Vector) *Vector {
	if a == Zero || n == One {
		return Zero
	}
	if s.isLarge {
		return s.modLarge(a, n)
	}
	as, ns := a.Lanes[:s.count], n.Lanes[:s.count]
	reduced := 0
	for reduced < len(as) && uint64(as[reduced]) < uint64(ns[reduced]) {
		reduced++
	}
	if reduced == len(as) && a.size <= n.size {
		return a
	}
	v, lanes := s.fresh(n.size)
	// Neighbours mostly share a modulus, so it is prepared once for each run of them.
	for from, to := 0, 0; from < len(lanes); from = to {
		to = n.endOfRun(from, s.count)
		if (a.size|n.size)>>30 == 0 {
			modNarrow(lanes[from:to], as[from:to], ns[from])
		} else {
			modWide(lanes[from:to], as[from:to], ns[from])
		}
	}
	return v
}

// endOfRun returns the first lane after from that has another value, or count.
func (v *Vector) endOfRun(from, count int) int {
	if from+1 == count || v.Lanes[from+1] != v.Lanes[from] {
		return from + 1
	}
	// Whole arrays are compared with vector instructions, and mostly all lanes are the same.
	if *(*[Width - 1]int64)(v.Lanes[:]) == *(*[Width - 1]int64)(v.Lanes[1:]) {
		return count
	}
	to := from + 1
	for to < count && v.Lanes[to] == v.Lanes[from] {
		to++
	}
	return to
}

// modNarrow reduces values modulo n. All must be below 2^30 in magnitude, so adding a
// multiple of n brings a value u into [0, 2^32). There ⌈2^64/n⌉·u mod 2^64 is the
// fraction (u mod n)/n, precisely enough to multiply back by n (Lemire, Kaser and Kurz).
func modNarrow(out, values []int64, n int64) {
	reciprocal := math.MaxUint64/uint64(n) + 1
	offset := n << (31 - bits.Len64(uint64(n)))
	out = out[:len(values)]
	for i, v := range values {
		residue, _ := bits.Mul64(reciprocal*uint64(v+offset), uint64(n))
		out[i] = int64(residue)
	}
}

// modWide is modNarrow for any size.
func modWide(out, values []int64, n int64) {
	if len(values) == 1 { // as in a sample, where preparing would cost more than it saves
		out[0] = word.Mod(values[0], n)
		return
	}
	m := word.NewModulus(n)
	for i, v := range values {
		sign := v >> 63 // −1 − u is n − 1 − (u mod n)
		out[i] = m.Reduce(v^sign) ^ sign + n&sign
	}
}

// Shrink returns a vector congruent to a modulo n: a itself if it is below 2^31, and
// else its residue. So if n is below 2^31 too, the next product fits in one word.
// In a large batch, the bound is 2^LargeBits.
func (s *Space) Shrink(a, n *Vector) *Vector {
	isShort := a.size>>31 == 0
	if s.isLarge {
		isShort = a.size <= largeWords
	}
	if isShort {
		return a
	}
	return s.Mod(a, n)
}

// AddProductModulo returns a vector congruent to t + a·b modulo n. No word overflows. No lane of n may be 0.
func (s *Space) AddProductModulo(t, a, b, n *Vector) *Vector {
	return s.accumulateModulo(t, 1, a, b, n)
}

// accumulateModulo is accumulate where one word is enough. Otherwise it takes two, and returns the residue.
func (s *Space) accumulateModulo(t *Vector, sign int64, a, b, n *Vector) *Vector {
	if s.isLarge || sumFits(t, a, b) {
		return s.accumulate(t, sign, a, b)
	}
	v, lanes := s.fresh(n.size)
	for i := range lanes {
		lanes[i] = word.AddProductMod(t.Lanes[i], sign*a.Lanes[i], b.Lanes[i], word.Abs(n.Lanes[i]))
	}
	return v
}
