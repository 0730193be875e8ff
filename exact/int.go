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
	// Most large values are only a little too large: one allocation holds those, digits and all.
	var block struct {
		value  big.Int
		digits [4]big.Word
	}
	return Int{large: block.value.SetBits(block.digits[:0]).Set(v)}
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
		return x.large.Append(text, 10), nil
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
	if x.large == nil && y.large == nil {
		return cmp.Compare(x.small, y.small)
	}
	return x.view().Cmp(y.view())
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
	return adopt(new(big.Int).Add(x.view(), y.view()))
}

// Sub returns x − y.
func (x Int) Sub(y Int) Int {
	if x.large == nil && y.large == nil {
		if difference, ok := word.Sub(x.small, y.small); ok {
			return New(difference)
		}
	}
	return adopt(new(big.Int).Sub(x.view(), y.view()))
}

// Mul returns x·y.
func (x Int) Mul(y Int) Int {
	if x.large == nil && y.large == nil {
		if product, ok := word.Mul(x.small, y.small); ok {
			return New(product)
		}
	}
	return adopt(new(big.Int).Mul(x.view(), y.view()))
}

// DivMod returns q and r with x = q·y + r and 0 ≤ r < |y|, so q is ⌊x/y⌋ for
// positive y. It panics if y is 0.
func (x Int) DivMod(y Int) (q, r Int) {
	if x.large == nil && y.large == nil && y.small > 0 {
		quotient, remainder := word.DivMod(x.small, y.small)
		return New(quotient), New(remainder)
	}
	quotient, remainder := new(big.Int).DivMod(x.view(), y.view(), new(big.Int))
	return adopt(quotient), adopt(remainder)
}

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
			g = adopt(new(big.Int).GCD(nil, nil, g.view(), v.view()))
		}
		if g.Is(1) {
			break
		}
	}
	return g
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
	u, v := new(big.Int), new(big.Int)
	divisor := new(big.Int).GCD(u, v, a.view(), b.view())
	return adopt(divisor), adopt(u), adopt(v)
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
	if n.Is(0) {
		return a.Equal(b)
	}
	return a.Sub(b).Mod(n).Is(0)
}
