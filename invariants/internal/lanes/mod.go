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
	for done := 0; done < len(lanes); {
		if (a.size|n.size)>>30 == 0 {
			done += modNarrow(lanes[done:], as[done:], ns[done:])
		} else {
			done += modWide(lanes[done:], as[done:], ns[done:])
		}
	}
	return v
}

// modNarrow reduces values for as long as the modulus stays ns[0], and returns how
// many. All must be below 2^30 in magnitude, so adding a multiple of n brings a value u
// into [0, 2^32). There ⌈2^64/n⌉·u mod 2^64 is the fraction (u mod n)/n, precisely
// enough to multiply back by n (Lemire, Kaser and Kurz).
func modNarrow(out, values, ns []int64) int {
	n := ns[0]
	reciprocal := math.MaxUint64/uint64(n) + 1
	offset := n << (31 - bits.Len64(uint64(n)))
	out, ns = out[:len(values)], ns[:len(values)]
	for i, v := range values {
		if ns[i] != n {
			return i
		}
		residue, _ := bits.Mul64(reciprocal*uint64(v+offset), uint64(n))
		out[i] = int64(residue)
	}
	return len(values)
}

// modWide is modNarrow for any size.
func modWide(out, values, ns []int64) int {
	m := word.NewModulus(ns[0])
	for i, v := range values {
		if ns[i] != m.N {
			return i
		}
		sign := v >> 63 // −1 − u is n − 1 − (u mod n)
		out[i] = m.Reduce(v^sign) ^ sign + m.N&sign
	}
	return len(values)
}

// Shrink returns a vector congruent to a modulo n and below 2^31, as n must be.
// It reduces a only if it has to.
func (s *Space) Shrink(a, n *Vector) *Vector {
	if a.size>>31 == 0 {
		return a
	}
	return s.Mod(a, n)
}
