// Package word is machine-word arithmetic for the fast paths. Each function
// either reports overflow or states the bounds within which there is none.
package word

import "math/bits"

// Abs returns |x|, for x above math.MinInt64.
func Abs(x int64) int64 { return max(x, -x) }

// Magnitude returns |x| for any x.
func Magnitude(x int64) uint64 {
	sign := x >> 63
	return uint64((x ^ sign) - sign)
}

// Add returns a + b, and whether it fits.
func Add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum^a)&(sum^b) >= 0
}

// Sub returns a − b, and whether it fits.
func Sub(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

// Mul returns a·b, and whether its magnitude is below 2^63.
func Mul(a, b int64) (int64, bool) {
	high, low := bits.Mul64(Magnitude(a), Magnitude(b))
	return a * b, high|low>>63 == 0
}

// DivMod returns ⌊a/n⌋ and a mod n, for n > 0.
func DivMod(a, n int64) (q, r int64) {
	if (a|n)>>32 == 0 { // many processors divide 32 bits three times as fast
		return int64(uint32(a) / uint32(n)), int64(uint32(a) % uint32(n))
	}
	q, r = a/n, a%n
	borrow := r >> 63
	return q + borrow, r + n&borrow
}

// Mod returns a mod n in [0, n), for n > 0.
func Mod(a, n int64) int64 {
	if near := a + n&(a>>63); uint64(near) < uint64(n) { // as it often is, and a division is slow
		return near
	}
	r := a % n
	return r + n&(r>>63)
}

// MulDivMod returns ⌊a·b/n⌋ and a·b mod n, for 0 ≤ a ≤ n, 0 ≤ b and 0 < n.
func MulDivMod(a, b, n int64) (q, r int64) {
	if (b|n)>>16 == 0 { // as in DivMod
		product := uint32(a * b)
		return int64(product / uint32(n)), int64(product % uint32(n))
	}
	high, low := bits.Mul64(uint64(a), uint64(b))
	quotient, remainder := bits.Div64(high, low, uint64(n))
	return int64(quotient), int64(remainder)
}

// AddProductMod returns (t + a·b) mod n in [0, n), for any t, a and b, and n > 0.
func AddProductMod(t, a, b, n int64) int64 {
	high, low := bits.Mul64(uint64(Mod(a, n)), uint64(Mod(b, n)))
	low, carry := bits.Add64(low, uint64(Mod(t, n)), 0)
	_, r := bits.Div64(high+carry, low, uint64(n)) // the sum is below n², so the quotient fits
	return int64(r)
}

// Modulus reduces by a fixed n with a multiplication in place of a division.
type Modulus struct {
	N          int64
	reciprocal uint64 // ⌊(2^64−1)/N⌋
}

// NewModulus prepares for reducing modulo n > 0.
func NewModulus(n int64) Modulus { return Modulus{n, ^uint64(0) / uint64(n)} }

// Reduce returns a mod N, for a ≥ 0. The estimate a·reciprocal/2^64 is less
// than a/N by under 1, so one subtraction corrects it.
func (m Modulus) Reduce(a int64) int64 {
	q, _ := bits.Mul64(uint64(a), m.reciprocal)
	r := a - int64(q)*m.N - m.N
	return r + m.N&(r>>63)
}
