package lanes

import (
	"math/bits"

	"conesweep/internal/word"
)

// expandedDimension is the largest k at which expanding by minors, with k·2^(k−1)
// products, is quicker than elimination lane by lane.
const expandedDimension = 7

// Det returns the determinant modulo n of the k×k matrix a, whose entries are
// residues.
func (s *Space) Det(a []*Vector, k int, n *Vector) *Vector {
	if k > expandedDimension && s.isLarge {
		return s.Mod(s.detLarge(a, k), n)
	}
	if k > expandedDimension {
		words := s.scatter(a)
		for lane := range s.count {
			words[lane*len(a)] = word.NewModulus(n.Lanes[lane]).Det(words[lane*len(a):], k)
		}
		return s.Gather(words, len(a))
	}
	// The minor on each set of columns, and as many leading rows, comes from those
	// on one column fewer.
	minors := [1 << expandedDimension]*Vector{One}
	for set := uint(1); set < 1<<k; set++ {
		size := bits.OnesCount(set)
		minor, sign := Zero, int64(size%2*2-1)
		for rest := set; rest != 0; rest, sign = rest&(rest-1), -sign {
			column := bits.TrailingZeros(rest)
			entry, cofactor := a[(size-1)*k+column], minors[set&^(1<<column)]
			minor = s.Shrink(s.accumulateModulo(minor, sign, entry, cofactor, n), n)
		}
		minors[set] = minor
	}
	return s.Mod(minors[1<<k-1], n)
}
