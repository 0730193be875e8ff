package gen

import (
	"math"

	"conesweep/internal/word"
)

// tooMany stands for any count that does not fit in an id.
const tooMany = math.MaxInt64

// times and plus work on counts, and stop at tooMany.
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

// primesUpTo returns the primes up to limit.
func primesUpTo(limit int64) (primes []int64) {
	composite := make([]bool, limit+1)
	for p := int64(2); p <= limit; p++ {
		if !composite[p] {
			primes = append(primes, p)
			for multiple := p * p; multiple <= limit; multiple += p {
				composite[multiple] = true
			}
		}
	}
	return primes
}

// sieve factors the numbers up to some limit. It holds the primes up to its square root.
type sieve []int64

func newSieve(limit int64) sieve {
	root := int64(1)
	for root*root < limit {
		root++
	}
	return primesUpTo(root)
}

// primesOf returns the primes that divide n.
func (s sieve) primesOf(n int64) (primes []int64) {
	for _, p := range s {
		if p*p > n {
			break
		}
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// multiplicative returns f(first), …, f(last) for the multiplicative function
// that has these values at prime powers.
func (s sieve) multiplicative(first, last int64, atPrimePower func(p int64, exponent int) int64) []int64 {
	values, rest := make([]int64, last-first+1), make([]int64, last-first+1)
	for i := range values {
		values[i], rest[i] = 1, first+int64(i)
	}
	for _, p := range s {
		if p*p > last {
			break
		}
		for i := word.Mod(-first, p); i < int64(len(values)); i += p {
			exponent := 0
			for ; rest[i]%p == 0; exponent++ {
				rest[i] /= p
			}
			values[i] = times(values[i], atPrimePower(p, exponent))
		}
	}
	for i, p := range rest {
		if p > 1 {
			values[i] = times(values[i], atPrimePower(p, 1))
		}
	}
	return values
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
	return coprimeTuples(below, d, others, primes[1:]) - coprimeTuples((below+p-1)/p, d/p, others, primes[1:])
}

// search returns the greatest v in [0, limit) for which countBelow(v) ≤ rank.
func search(limit, rank int64, countBelow func(v int64) int64) int64 {
	low, high := int64(0), limit
	for high-low > 1 {
		if middle := low + (high-low)/2; countBelow(middle) <= rank {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
