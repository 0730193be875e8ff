package gen

import (
	"math/big"
	"slices"

	"conesweep/internal/word"
)

// primesUpTo is the sieve of Eratosthenes.
func primesUpTo(limit int64) (primes []int64) {
	composite := make([]bool, limit+1)
	for p := int64(2); p <= limit; p++ {
		if composite[p] {
			continue
		}
		primes = append(primes, p)
		for multiple := p * p; multiple <= limit; multiple += p {
			composite[multiple] = true
		}
	}
	return primes
}

// factoriser factors the numbers up to some limit. It holds the primes up to its square root.
type factoriser []int64

func newFactoriser(limit int64) factoriser {
	return primesUpTo(new(big.Int).Sqrt(big.NewInt(limit)).Int64())
}

// primesOf returns the primes that divide n.
func (f factoriser) primesOf(n int64) (primes []int64) {
	for _, p := range f {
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

// multiplicative returns the values from first to last of the multiplicative function
// that has these values at prime powers.
func (f factoriser) multiplicative(first, last int64, atPrimePower func(p int64, exponent int) int64) []int64 {
	size := last - first + 1
	values := make([]int64, size)
	unfactored := make([]int64, size)
	for i := range size {
		values[i] = 1
		unfactored[i] = first + i
	}
	for _, p := range f {
		if p*p > last {
			break
		}
		for i := word.Mod(-first, p); i < size; i += p {
			exponent := 0
			for unfactored[i]%p == 0 {
				unfactored[i] /= p
				exponent++
			}
			values[i] = times(values[i], atPrimePower(p, exponent))
		}
	}
	for i, p := range unfactored { // what is left is 1 or a prime
		if p > 1 {
			values[i] = times(values[i], atPrimePower(p, 1))
		}
	}
	return values
}

// divisorsOf returns those of n in order, given its primes.
func divisorsOf(n int64, primes []int64) []int64 {
	divisors := []int64{1}
	for _, p := range primes {
		for i := 0; i < len(divisors); i++ { // the list grows meanwhile, which gives the higher powers
			if n/divisors[i]%p == 0 {
				divisors = append(divisors, divisors[i]*p)
			}
		}
	}
	slices.Sort(divisors)
	return divisors
}

// diagonals returns, in lexicographic order, the ways to write n as 1·d_2⋯d_k.
func diagonals(n int64, k int, primes []int64) (all [][]int64) {
	divisors := divisorsOf(n, primes)
	var extend func(pivots []int64, rest int64)
	extend = func(pivots []int64, rest int64) {
		if len(pivots) == k-1 {
			all = append(all, append(slices.Clone(pivots), rest))
			return
		}
		for _, d := range divisors {
			if rest%d == 0 {
				extend(append(pivots, d), rest/d)
			}
		}
	}
	extend([]int64{1}, n)
	return all
}
