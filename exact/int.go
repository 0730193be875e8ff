// Package exact provides Int, the integer of any size that every other package
// computes with.
//
// An Int is an immutable value, so it may be copied and shared freely. While it
// fits in a word it is held inline and arithmetic allocates nothing; a result
// that would overflow is computed with math/big instead.
package exact

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"sync"

	"conesweep/internal/word"
)

// Int is an integer of any size. The zero value is 0. Compare with Equal or Cmp.
type Int struct {
	_     [0]func() // == would compare pointers, so it must not compile
	small int64
	large *big.Int // set exactly when the value does not fit in an int64; never modified
}

// New returns v as an Int.
func New(v int64) Int { return Int{small: v} }

// Ints returns the values as Ints.
func Ints(values ...int64) []Int {
	ints := make([]Int, len(values))
	for i, v := range values {
		ints[i].small = v
	}
	return ints
}

// FromBig returns a copy of v as an Int.
func FromBig(v *big.Int) Int {
	if v.IsInt64() {
		return New(v.Int64())
	}
	return Int{large: room(len(v.Bits())).Set(v)}
}

// room returns a zero that can grow to so many words. Most large values are only a little
// too large, and one allocation holds those, digits and all.
func room(words int) *big.Int {
	switch {
	case words <= 4:
		block := new(withDigits[[4]big.Word])
		return block.value.SetBits(block.digits[:0])
	case words <= 8:
		block := new(withDigits[[8]big.Word])
		return block.value.SetBits(block.digits[:0])
	case words <= 16:
		block := new(withDigits[[16]big.Word])
		return block.value.SetBits(block.digits[:0])
	}
	return new(big.Int)
}

type withDigits[Array any] struct {
	value  big.Int
	digits Array
}

// scratch is for a result that will probably fit in a word, and then needs no memory of its own.
var scratch = sync.Pool{New: func() any { return new(big.Int) }}

// words returns how many words hold |x|.
func (x Int) words() int {
	if x.large != nil {
		return len(x.large.Bits())
	}
	return 1
}

// Parse reads an optional sign and decimal digits.
func Parse(text string) (Int, error) {
	if v, err := strconv.ParseInt(text, 10, 64); err == nil {
		return New(v), nil
	}
	v, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return Int{}, fmt.Errorf("%q is not a decimal integer", text)
	}
	return adopt(v), nil
}

// adopt takes ownership of v.
func adopt(v *big.Int) Int {
	if v.IsInt64() {
		return New(v.Int64())
	}
	return Int{large: v}
}

// view returns x for reading only.
func (x Int) view() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

// Int64 returns x, and whether it fits. If it does not, the value is 0.
func (x Int) Int64() (int64, bool) { return x.small, x.large == nil }

// Big sets z to x and returns z.
func (x Int) Big(z *big.Int) *big.Int {
	if x.large != nil {
		return z.Set(x.large)
	}
	return z.SetInt64(x.small)
}

// String returns x in decimal.
func (x Int) String() string {
	if x.large != nil {
		return x.large.String()
	}
	return strconv.FormatInt(x.small, 10)
}

// AppendText appends x in decimal. The error is always nil.
func (x Int) AppendText(text []byte) ([]byte, error) {
	if x.large != nil {
		return appendDecimal(text, x.large), nil
	}
	return strconv.AppendInt(text, x.small, 10), nil
}

// MarshalJSON writes x as a JSON number with all its digits.
func (x Int) MarshalJSON() ([]byte, error) { return x.AppendText(nil) }

// UnmarshalJSON reads a JSON number that has no fraction or exponent.
func (x *Int) UnmarshalJSON(text []byte) (err error) {
	*x, err = Parse(string(text))
	return err
}

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.small, 0)
}

// BitLen returns the number of bits in |x|.
func (x Int) BitLen() int {
	if x.large != nil {
		return x.large.BitLen()
	}
	return bits.Len64(word.Magnitude(x.small))
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.large == nil && y.large == nil:
		return cmp.Compare(x.small, y.small)
	case x.large == nil:
		return -y.large.Sign()
	case y.large == nil:
		return x.large.Sign()
	}
	return x.large.Cmp(y.large)
}

// Equal reports whether x = y.
func (x Int) Equal(y Int) bool { return x.small == y.small && (x.large == y.large || x.Cmp(y) == 0) }

// Is reports whether x = v.
func (x Int) Is(v int64) bool { return x.large == nil && x.small == v }

// Neg returns −x.
func (x Int) Neg() Int { return Int{}.Sub(x) }

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if x.large == nil && y.large == nil {
		if sum, ok := word.Add(x.small, y.small); ok {
			return New(sum)
		}
	}
	if x.Is(0) {
		return y
	}
	if y.Is(0) {
		return x
	}
	return adopt(room(max(x.words(), y.words())+1).Add(x.view(), y.view()))
}

// Sub returns x − y.
func (x Int) Sub(y Int) Int {
	if x.large == nil && y.large == nil {
		if difference, ok := word.Sub(x.small, y.small); ok {
			return New(difference)
		}
	}
	if y.Is(0) {
		return x
	}
	return adopt(room(max(x.words(), y.words())+1).Sub(x.view(), y.view()))
}

// Mul returns x·y.
func (x Int) Mul(y Int) Int {
	if x.large == nil && y.large == nil {
		if product, ok := word.Mul(x.small, y.small); ok {
			return New(product)
		}
	}
	if x.Is(0) || y.Is(1) {
		return x
	}
	if y.Is(0) || x.Is(1) {
		return y
	}
	return adopt(room(x.words()+y.words()).Mul(x.view(), y.view()))
}

// DivMod returns q and r with x = q·y + r and 0 ≤ r < |y|, so q is ⌊x/y⌋ for
// positive y. It panics if y is 0.
func (x Int) DivMod(y Int) (q, r Int) {
	if x.large == nil && y.large == nil && y.small > 0 {
		quotient, remainder := word.DivMod(x.small, y.small)
		return New(quotient), New(remainder)
	}
	if y.Is(1) {
		return x, Int{}
	}
	if x.isNearerZeroThan(y) {
		if x.Sign() < 0 {
			return New(-1), x.Add(y)
		}
		return Int{}, x
	}
	// Long division shifts x into the remainder's memory, which takes one word more.
	quotient, remainder := room(x.words()-y.words()+2).DivMod(x.view(), y.view(), room(x.words()+1))
	return adopt(quotient), adopt(remainder)
}

// isNearerZeroThan reports whether |x| < y.
func (x Int) isNearerZeroThan(y Int) bool { return y.Sign() > 0 && x.view().CmpAbs(y.view()) < 0 }

// Div returns the quotient of DivMod.
func (x Int) Div(y Int) Int {
	q, _ := x.DivMod(y)
	return q
}

// Mod returns the remainder of DivMod.
func (x Int) Mod(y Int) Int {
	_, r := x.DivMod(y)
	return r
}

// hasWordAbs reports whether |x| fits in an int64.
func (x Int) hasWordAbs() bool { return x.large == nil && x.small != math.MinInt64 }

// GCD returns the non-negative greatest common divisor; it is 0 only of zeros.
func GCD(values ...Int) Int {
	if len(values) == 2 && values[0].hasWordAbs() && values[1].hasWordAbs() {
		return New(word.GCD(word.Abs(values[0].small), word.Abs(values[1].small)))
	}
	var g Int
	for _, v := range values {
		if g.hasWordAbs() && v.hasWordAbs() {
			g = New(word.GCD(word.Abs(v.small), g.small))
		} else {
			g = largeGCD(g, v)
		}
		if g.Is(1) {
			break
		}
	}
	return g
}

func largeGCD(a, b Int) Int {
	if a.Is(0) {
		return b.Abs()
	}
	g := scratch.Get().(*big.Int)
	defer scratch.Put(g)
	word.BigGCD(g, a.view(), b.view())
	return FromBig(g)
}

// LCM returns the non-negative least common multiple; it is 0 if a or b is.
func LCM(a, b Int) Int {
	if a.Is(0) {
		return a
	}
	return a.Mul(b.Div(GCD(a, b))).Abs()
}

// Bezout returns g = GCD(a, b), and x and y with a·x + b·y = g.
func Bezout(a, b Int) (g, x, y Int) {
	if a.hasWordAbs() && b.hasWordAbs() {
		divisor, u, v := word.Bezout(word.Abs(a.small), word.Abs(b.small))
		return New(divisor), New(u * int64(a.Sign())), New(v * int64(b.Sign()))
	}
	divisor := scratch.Get().(*big.Int)
	defer scratch.Put(divisor)
	u, v := room(b.words()), room(a.words())
	word.BigBezout(divisor, u, v, a.view(), b.view())
	return FromBig(divisor), adopt(u), adopt(v)
}

// Inverse returns x⁻¹ in [0, |n|), and whether there is one. It panics if n is 0.
func (x Int) Inverse(n Int) (Int, bool) {
	g, inverse, _ := Bezout(x.Mod(n), n)
	if !g.Is(1) {
		return Int{}, false
	}
	return inverse.Mod(n), true
}

// Congruent reports whether a ≡ b mod n. Modulo 0 that is equality.
func Congruent(a, b, n Int) bool {
	if a.Equal(b) {
		return true
	}
	return !n.Is(0) && a.Sub(b).Mod(n).Is(0)
}
