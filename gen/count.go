package gen

import (
	"math"

	"conesweep/internal/word"
)

// tooMany stands for any count that does not fit in an id.
const tooMany = math.MaxInt64

// times, plus and power work on counts, and stop at tooMany.
func times(a, b int64) int64 {
	if product, fits := word.Mul(a, b); fits {
		return product
	}
	return tooMany
}

func plus(a, b int64) int64 { return a + min(b, tooMany-a) }

func power(base int64, exponent int) int64 {
	result := int64(1)
	for range exponent {
		result = times(result, base)
	}
	return result
}

// countForms counts the forms with a first pivot of 1 whose sine is p^exponent, given
// how many columns there are with so many entries above a pivot of p^inPivot.
func countForms(k, exponent int, columns func(above, inPivot int) int64) int64 {
	var ways [64]int64 // by the exponent of p in the pivots so far
	ways[0] = 1
	for above := 1; above < k; above++ {
		for total := exponent; total > 0; total-- {
			for inPivot := 1; inPivot <= total; inPivot++ {
				ways[total] = plus(ways[total], times(ways[total-inPivot], columns(above, inPivot)))
			}
		}
	}
	return ways[exponent]
}

// coprimeTuples counts the tuples in [0, below) × [0, d)^others whose entries are
// not all divisible by any one of the primes, each of which divides d.
//
// It is inclusion and exclusion, modulo 2^64. That is exact whenever the count
// itself fits, which it does inside an enumeration that was accepted.
func coprimeTuples(below, d int64, others int, primes []int64) int64 {
	if len(primes) == 0 {
		count := below
		for range others {
			count *= d
		}
		return count
	}
	p := primes[0]
	multiplesBelow := (below + p - 1) / p
	return coprimeTuples(below, d, others, primes[1:]) - coprimeTuples(multiplesBelow, d/p, others, primes[1:])
}

// valueAtRank returns the greatest v in [0, limit) for which countBelow(v) ≤ rank. In a
// list sorted by some value, that is the value of the item with so many before it.
func valueAtRank(rank, limit int64, countBelow func(v int64) int64) int64 {
	low, high := int64(0), limit
	for high-low > 1 {
		middle := low + (high-low)/2
		if countBelow(middle) <= rank {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
