package word

import (
	"math/big"
	"math/rand"
	"testing"
)

func power(exponent int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(exponent)) }

// withBits draws a number of exactly that many bits.
func withBits(random *rand.Rand, size int) *big.Int {
	v := new(big.Int).Rand(random, power(size))
	return v.SetBit(v, size-1, 1)
}

// checkAgainstMathBig tries both orders and every sign.
func checkAgainstMathBig(t *testing.T, a, b *big.Int) {
	t.Helper()
	var g, divisor, x, y, wantG, wantX, wantY big.Int
	for turn := range 8 {
		BigGCD(&divisor, a, b)
		BigBezout(&g, &x, &y, a, b)
		wantG.GCD(&wantX, &wantY, a, b)
		wantX.Add(&wantX, new(big.Int)) // which makes −0 into 0
		sameDivisor := g.Cmp(&wantG) == 0 && divisor.Cmp(&wantG) == 0
		if !sameDivisor || x.Cmp(&wantX) != 0 || y.Cmp(&wantY) != 0 {
			t.Fatalf("%v and %v give %v, and %v, %v, %v; not %v, %v, %v", a, b, &divisor, &g, &x, &y, &wantG, &wantX, &wantY)
		}
		a, b = b, a
		if turn%3 != 2 {
			a = new(big.Int).Neg(a)
		}
	}
}

var lehmerSizes = []int{1, 31, 32, 33, 62, 63, 64, 65, 96, 127, 128, 129, 333, 64 * lehmerWords, 64*lehmerWords + 1}

func TestLehmerAgreesWithMathBigNearPowersOfTwo(t *testing.T) {
	values := []*big.Int{new(big.Int)}
	for _, size := range lehmerSizes {
		for _, offset := range []int64{-1, 0, 1} {
			values = append(values, new(big.Int).Add(power(size), big.NewInt(offset)))
		}
	}
	for i, a := range values {
		for _, b := range values[:i+1] {
			checkAgainstMathBig(t, a, b)
		}
	}
}

// The pairs are built from their gcd and quotients, so that some of those are at the edge of what leading words settle.
func TestLehmerAgreesWithMathBigOnChosenQuotients(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 1500 {
		size := lehmerSizes[random.Intn(len(lehmerSizes))]
		longest := []int{1, 2, 8, 20, 31, 33, 70}[random.Intn(7)]
		a, b := withBits(random, []int{1, 1, 1, 20, 62, 64}[random.Intn(6)]), new(big.Int)
		for a.BitLen() < size {
			next := new(big.Int).Mul(a, withBits(random, 1+random.Intn(longest)))
			a, b = next.Add(next, b), a
		}
		checkAgainstMathBig(t, a, b)
	}
}

// Giving up would change no result, so this asks directly.
func TestLehmerFinishesOrdinaryPairsUpToItsBoundWithoutAllocating(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	var g, x, y big.Int
	for _, size := range lehmerSizes {
		for range 50 {
			a, b := withBits(random, size), withBits(random, max(1, size-random.Intn(8)))
			checkAgainstMathBig(t, a, b)
			want := size <= 64*lehmerWords
			if lehmerGCD(&g, b, a) != want || lehmerBezout(&g, &x, &y, b, a) != want {
				t.Fatalf("%v and %v: finishing should be %t", a, b, want)
			}
		}
	}
	a, b := withBits(random, 333), withBits(random, 333)
	if allocations := testing.AllocsPerRun(5, func() { BigBezout(&g, &x, &y, a, b) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
