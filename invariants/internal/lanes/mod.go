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
	m := word.NewModulus(n)
	for i, v := range values {
		sign := v >> 63 // −1 − u is n − 1 − (u mod n)
		out[i] = m.Reduce(v^sign) ^ sign + n&sign
	}
}

// Shrink returns a vector congruent to a modulo n and below 2^31, as n must be.
// It reduces a only if it has to.
func (s *Space) Shrink(a, n *Vector) *Vector {
	if a.size>>31 == 0 {
		return a
	}
	return s.Mod(a, n)
}
