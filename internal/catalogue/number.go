package catalogue

import (
	"cmp"
	"slices"

	"conesweep/exact"
)

// This file has the arithmetic that expressions and summaries share.

var one = exact.New(1)

// overOne is behind every whole number that is written as a fraction.
var overOne = &compound{denominator: one}

// Denominator returns that of a number.
func (v Value) Denominator() exact.Int {
	if v.Kind == Fraction {
		return v.more.denominator
	}
	return one
}

// Number returns a number as a fraction, and whether the value is one.
func (v Value) Number() (num, den exact.Int, isNumber bool) {
	return v.Int, v.Denominator(), v.Kind&Number != 0
}

// Declared returns the value as it is written if its expression or entry was declared to be of
// this kind: a whole number that was declared a Fraction becomes one, with denominator 1.
// That is for output, and not for further expressions.
func (v Value) Declared(kind Kind) Value {
	if v.Kind == Integer && kind&^None == Fraction {
		return Value{Fraction, v.Int, overOne}
	}
	return v
}

// Ratio returns num/den in lowest terms, for den ≠ 0.
func (s *Subject) Ratio(num, den exact.Int) Value {
	divisor := exact.GCD(num, den)
	if den.Sign() < 0 {
		divisor = divisor.Neg()
	}
	return s.number(num.Div(divisor), den.Div(divisor))
}

// number takes a fraction in lowest terms.
func (s *Subject) number(num, den exact.Int) Value {
	if den.Is(1) {
		return Int(num)
	}
	more := &s.compounds.Get(1)[0]
	more.denominator = den
	return Value{Fraction, num, more}
}

// Add returns x + y, for numbers.
func (s *Subject) Add(x, y Value) Value { return s.number(addFractions(x, y)) }

// Subtract returns x − y, for numbers.
func (s *Subject) Subtract(x, y Value) Value {
	y.Int = y.Int.Neg()
	return s.Add(x, y)
}

// Plus returns v + other, for a running total, which belongs to no subject. Bools count as 0 and 1, and the
// zero Value as 0. If either is a Fraction then so is the total, even if it is whole, so that the order of
// adding makes no difference to how it is written.
func (v Value) Plus(other Value) Value {
	if (v.Kind|other.Kind)&Fraction == 0 {
		return Int(v.Int.Add(other.Int))
	}
	return fractionOf(addFractions(v, other))
}

// fractionOf returns a Fraction that belongs to no subject.
func fractionOf(num, den exact.Int) Value {
	if den.Is(1) {
		return Value{Fraction, num, overOne}
	}
	return Value{Fraction, num, &compound{denominator: den}}
}

// addFractions returns x + y in lowest terms, and takes no gcd of two large numbers if one term is small.
//
// Let g be the gcd of the denominators b and d. Then a/b + c/d is t over (b/g)·d, where t = a·(d/g) + c·(b/g).
// Both terms are in lowest terms, so t is coprime to b/g and d/g, and only a factor of g can cancel.
func addFractions(x, y Value) (num, den exact.Int) {
	b, d := x.Denominator(), y.Denominator()
	g := exact.GCD(b, d)
	t := x.Int.Mul(d.Div(g)).Add(y.Int.Mul(b.Div(g)))
	cancelled := exact.GCD(t, g)
	return t.Div(cancelled), b.Div(g).Mul(d.Div(cancelled))
}

// CompareNumbers returns −1, 0 or 1 as x is below, equal to or above y. Bools count as 0 and 1.
func CompareNumbers(x, y Value) int {
	if (x.Kind|y.Kind)&Fraction == 0 {
		return x.Int.Cmp(y.Int)
	}
	return x.Int.Mul(y.Denominator()).Cmp(y.Int.Mul(x.Denominator()))
}

// Compare orders any values that are Storable: numbers by size, then bools, then lists item by item, and last None.
func Compare(x, y Value) int {
	if byKind := cmp.Compare(x.rank(), y.rank()); byKind != 0 {
		return byKind
	}
	if x.Kind == List {
		return slices.CompareFunc(x.Items(), y.Items(), Compare)
	}
	return CompareNumbers(x, y)
}

// rank is the kind, but that all numbers have one.
func (v Value) rank() Kind { return max(v.Kind, Fraction) }
