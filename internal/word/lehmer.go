package word

import (
	"math/big"
	"math/bits"
)

// This file is Lehmer's form of Euclid's algorithm (Knuth, volume 2, 4.5.2), for integers of a few words.
// math/big has it too, but at these sizes spends most of its time allocating. The quotients are Euclid's, so
// the results are math/big's. That takes over for longer integers, and where the leading words settle no
// quotient: when one is about 2^32 or more, or the gcd is past a word.

// BigGCD sets g to the greatest common divisor of a and b.
func BigGCD(g, a, b *big.Int) {
	if !lehmerGCD(g, a, b) {
		g.GCD(nil, nil, a, b)
	}
}

// BigBezout is BigGCD, and also sets x and y so that a·x + b·y = g. Those three must be none of the inputs.
func BigBezout(g, x, y, a, b *big.Int) {
	if lehmerBezout(g, x, y, a, b) {
		return
	}
	g.GCD(x, y, a, b)
	if x.Sign() == 0 { // math/big can leave a −0 here, which its Cmp takes for less than 0
		x.SetInt64(0)
	}
}

const lehmerWords = 12

// digits is a natural number, lowest word first. The last word is room for a carry.
type digits [lehmerWords + 1]uint64

// steps is the product of some steps of Euclid's algorithm, by its magnitudes. An even number of them
// take (a, b) to (u0·a − v0·b, v1·b − u1·a), and an odd number to the negatives of those.
type steps struct {
	u0, v0, u1, v1 uint64
	count          int
}

// leadingSteps returns the steps that are right for all A ≥ B whose leading words, at one shift, are a and b.
//
// In units of the last place of those words, the bits below them move a remainder r = ±(u·a − v·b) by less
// than v, since u ≤ v. So the true remainder is not negative if r ≥ v, and is less than the one before if
// b − r ≥ v + v1 (Collins). As v·b never exceeds the first a, v ≤ r < b keeps every cofactor below 2^32.
func leadingSteps(a, b uint64) steps {
	var u0, v0, u1, v1 uint64 = 1, 0, 0, 1
	count := 0
	for b != 0 {
		q, r := a/b, a%b
		v := v0 + q*v1
		if r < v || b-r < v+v1 {
			break
		}
		a, b = b, r
		u0, u1 = u1, u0+q*u1
		v0, v1 = v1, v
		count++
	}
	return steps{u0, v0, u1, v1, count}
}

// addProduct returns carry + a·b, in two words.
func addProduct(carry, a, b uint64) (high, low uint64) {
	high, low = bits.Mul64(a, b)
	low, overflow := bits.Add64(low, carry, 0)
	high, _ = bits.Add64(high, 0, overflow)
	return high, low
}

// subtractProducts sets out, which may be a or b, to p·a − q·b. That must be neither negative nor longer.
func subtractProducts(out []uint64, p uint64, a *digits, q uint64, b *digits) {
	var plus, minus, borrow uint64
	for i := range out {
		var left, right uint64
		plus, left = addProduct(plus, p, a[i])
		minus, right = addProduct(minus, q, b[i])
		out[i], borrow = bits.Sub64(left, right, borrow)
	}
}

// sumOfProducts returns carry + p·a + q·b, in two words. With p and q below 2^63, that is below 2^128.
func sumOfProducts(carry, p, a, q, b uint64) (high, low uint64) {
	left, low := addProduct(carry, p, a)
	right, low := addProduct(low, q, b)
	return left + right, low
}

// cofactors says how much of one input is in each of the two remainders. Their signs alternate, so
// only the magnitudes are kept, and those add. None exceeds the other input.
type cofactors struct {
	first, second digits
	length        int
}

func (c *cofactors) advance(s *steps) {
	var firstCarry, secondCarry uint64
	for i := range c.length {
		x, y := c.first[i], c.second[i]
		firstCarry, c.first[i] = sumOfProducts(firstCarry, s.u0, x, s.v0, y)
		secondCarry, c.second[i] = sumOfProducts(secondCarry, s.u1, x, s.v1, y)
	}
	c.first[c.length] = firstCarry
	c.second[c.length] = secondCarry
	if firstCarry|secondCarry != 0 {
		c.length++
	}
}

// remainders are two neighbours in Euclid's sequence, with a ≥ b.
type remainders struct {
	a, b   digits
	length int // of a
}

// load takes |a| ≥ |b|, and reports whether they are short enough, and not 0.
func (r *remainders) load(a, b *big.Int) bool {
	r.length = len(a.Bits())
	if r.length > lehmerWords || b.Sign() == 0 || bits.UintSize != 64 {
		return false
	}
	for i, digit := range a.Bits() {
		r.a[i] = uint64(digit)
	}
	for i, digit := range b.Bits() {
		r.b[i] = uint64(digit)
	}
	return true
}

// areWords reports whether both are below 2^63, where GCD and Bezout take over.
func (r *remainders) areWords() bool { return r.length == 1 && r.a[0]>>63 == 0 }

// advance takes as many steps as the leading words settle, which may be none.
func (r *remainders) advance() steps {
	top := r.length - 1
	a, b := r.a[top], r.b[top]
	if top > 0 {
		shift := bits.LeadingZeros64(a)
		a = a<<shift | r.a[top-1]>>(64-shift)
		b = b<<shift | r.b[top-1]>>(64-shift)
	}
	s := leadingSteps(a, b)
	r.apply(&s)
	if r.a[top] == 0 { // it has lost at most 33 bits
		r.length--
	}
	return s
}

func (r *remainders) apply(s *steps) {
	a := r.a // as it was
	if s.count%2 == 0 {
		subtractProducts(r.a[:r.length], s.u0, &a, s.v0, &r.b)
		subtractProducts(r.b[:r.length], s.v1, &r.b, s.u1, &a)
	} else {
		subtractProducts(r.a[:r.length], s.v0, &r.b, s.u0, &a)
		subtractProducts(r.b[:r.length], s.u1, &a, s.v1, &r.b)
	}
}

// lehmerGCD is BigGCD, or reports that it has given up.
func lehmerGCD(g, a, b *big.Int) bool {
	if a.CmpAbs(b) < 0 {
		a, b = b, a
	}
	var r remainders
	if !r.load(a, b) {
		return false
	}
	for !r.areWords() {
		if r.advance().count == 0 {
			return false
		}
	}
	g.SetInt64(GCD(int64(r.a[0]), int64(r.b[0])))
	return true
}

// lehmerBezout is BigBezout, or reports that it has given up.
func lehmerBezout(g, x, y, a, b *big.Int) bool {
	if a.CmpAbs(b) < 0 {
		a, b = b, a
		x, y = y, x
	}
	var r remainders
	if !r.load(a, b) {
		return false
	}
	var ofA, ofB cofactors
	ofA.first[0], ofA.length = 1, 1
	ofB.second[0], ofB.length = 1, 1
	sign := 1 // of a's cofactor in the first remainder; b's has the other
	for !r.areWords() {
		s := r.advance()
		if s.count == 0 {
			return false
		}
		ofA.advance(&s)
		ofB.advance(&s)
		sign *= 1 - 2*(s.count%2)
	}
	divisor, u, v := Bezout(int64(r.a[0]), int64(r.b[0]))
	if v > 0 { // as it is after an odd number of steps
		sign = -sign
	}
	last := steps{u0: Magnitude(u), v0: Magnitude(v)}
	ofA.advance(&last)
	ofB.advance(&last)
	g.SetInt64(divisor)
	ofA.storeFirst(x, sign*a.Sign())
	ofB.storeFirst(y, -sign*b.Sign())
	return true
}

func (c *cofactors) storeFirst(z *big.Int, sign int) {
	magnitude := z.Bits()[:0]
	for _, digit := range c.first[:c.length] {
		magnitude = append(magnitude, big.Word(digit))
	}
	z.SetBits(magnitude)
	if sign < 0 {
		z.Neg(z)
	}
}
