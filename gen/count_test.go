package gen

import (
	"math/big"
	"testing"

	kit "conesweep/internal/testkit"
	"conesweep/internal/word"
)

func TestCountsStopAtTooMany(t *testing.T) {
	kit.Equal(t, "sums", []int64{plus(2, 3), plus(tooMany-2, 1), plus(tooMany-2, 3)}, []int64{5, tooMany - 1, tooMany})
	kit.Equal(t, "powers", []int64{power(2, 0), power(2, 62), power(2, 63), power(2, 200)}, []int64{1, 1 << 62, tooMany, tooMany})
	kit.Equal(t, "totients", []int64{jordanTotient(2, 3, 2), jordanTotient(64, 2, 1)}, []int64{72, tooMany})
}

func TestPrimesAreFoundUpToEachLimit(t *testing.T) {
	var primes []int64
	for n := int64(1); n <= 130; n++ {
		if big.NewInt(n).ProbablyPrime(0) {
			primes = append(primes, n)
		}
		kit.Equal(t, "primes", primesUpTo(n), primes)
		var factors []int64
		for _, p := range primes {
			if n%p == 0 {
				factors = append(factors, p)
			}
		}
		kit.Equal(t, "factors", newFactoriser(n).primesOf(n), factors)
	}
}

func TestAMultiplicativeFunctionIsRightAtTheEndOfItsRange(t *testing.T) {
	for last := int64(3); last <= 130; last++ {
		var want []int64
		for n := last - 2; n <= last; n++ {
			var units int64
			for a := range n {
				if word.GCD(a, n) == 1 {
					units++
				}
			}
			want = append(want, units)
		}
		kit.Equal(t, "units", simpleCones{factoriser: newFactoriser(last), k: 2}.counts(last-2, last), want)
	}
}
