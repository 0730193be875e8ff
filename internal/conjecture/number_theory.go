package conjecture

import (
	"fmt"
	"math/big"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
)

// This file has the functions of numbers and of matrices. Each pays for its work first.

func congruent(m *meter, v []value) value {
	size := max(sizeOf(v[0]), sizeOf(v[1]))
	m.charge(size/64 + productCost(size, sizeOf(v[2])))
	return catalogue.Truth(exact.Congruent(v[0].Int, v[1].Int, v[2].Int))
}

func (m *meter) positive(what string, n exact.Int) {
	if n.Sign() <= 0 {
		m.fail("the %s must be positive", what)
	}
}

func (m *meter) inverse(a, n exact.Int) exact.Int {
	m.positive("modulus", n)
	m.charge(euclidCost(a.BitLen(), n.BitLen()) + a.BitLen()/64)
	result, exists := a.Inverse(n)
	if !exists {
		reason := fmt.Sprintf("%v has no inverse modulo %v", catalogue.Int(a), catalogue.Int(n))
		m.failOnCone(catalogue.Undefined{Reason: reason, Condition: "gcd(a, n) == 1"})
	}
	return result
}

func inverse(m *meter, v []value) value { return catalogue.Int(m.inverse(v[0].Int, v[1].Int)) }

// numerator also turns a bool into 0 or 1.
func numerator(_ *meter, v []value) value { return catalogue.Int(v[0].Int) }

func denominator(_ *meter, v []value) value { return catalogue.Int(v[0].Denominator()) }

func floor(m *meter, v []value) value { return m.operate(syntax.SLASHSLASH, v[0], catalogue.Count(1)) }

// powerCost is the steps for a power modulo n.
func powerCost(exponent, n exact.Int) int {
	return exponent.BitLen() * (1 + 2*productCost(n.BitLen(), n.BitLen()))
}

func pow(m *meter, v []value) value {
	if len(v) == 2 {
		return m.power(v[0], v[1])
	}
	base, exponent := v[0].Int, v[1].Int
	n := v[2].Int
	m.want(integer, v[0].Kind)
	m.positive("modulus", n)
	m.charge(powerCost(exponent, n) + productCost(base.BitLen(), n.BitLen()) + base.BitLen()/64)
	if exponent.Sign() < 0 {
		base = m.inverse(base, n)
	}
	result := base.Mod(n).Big(new(big.Int))
	result.Exp(result, exponent.Abs().Big(new(big.Int)), n.Big(new(big.Int)))
	return catalogue.Int(exact.FromBig(result))
}

func (m *meter) power(base, exponent value) value {
	m.want(integer, exponent.Kind)
	inverts := exponent.Int.Sign() < 0
	if base.Kind == fraction || inverts && !base.Int.Abs().Is(1) {
		top, bottom := catalogue.Int(base.Int), catalogue.Int(base.Denominator())
		if inverts {
			top, bottom = bottom, top
		}
		times := catalogue.Int(exponent.Int.Abs())
		return m.operate(syntax.SLASH, m.power(top, times), m.power(bottom, times))
	}
	square := base.Int
	times := clamped(exponent.Int)
	if square.BitLen() <= 1 && times != 0 { // the base is 0 or ±1, so only the exponent's parity matters
		m.charge(exponent.Int.BitLen() / 64)
		times = 2 - clamped(exponent.Int.Mod(exact.New(2)))
	}
	size := times * square.Abs().Sub(exact.New(1)).BitLen()
	m.chargeBits(size, productCost(min(size, maxBits), min(size, maxBits))/8)
	result := exact.New(1)
	for ; times > 0; times /= 2 {
		if times%2 == 1 {
			result = result.Mul(square)
		}
		if times > 1 {
			square = square.Mul(square)
		}
	}
	return catalogue.Int(result)
}

func gcd(m *meter, v []value) value {
	var result exact.Int
	for _, next := range m.items(v, integer) {
		m.charge(euclidCost(result.BitLen(), next.Int.BitLen()))
		result = exact.GCD(result, next.Int)
	}
	return catalogue.Int(result)
}

func absolute(m *meter, v []value) value {
	if v[0].Int.Sign() < 0 {
		return m.operate(syntax.MINUS, catalogue.Count(0), v[0])
	}
	return v[0]
}

// isPrime is proved right below 2^64. Above, it is Baillie–PSW, which no known
// composite passes, and Miller–Rabin to bases that depend on n alone.
func isPrime(m *meter, v []value) value {
	n := v[0].Int
	rounds := 0
	if n.BitLen() > 64 {
		rounds = 10
	}
	m.charge((rounds + 4) * powerCost(n, n))
	if small, _ := n.Int64(); 0 < small && small < 1<<20 { // ProbablyPrime takes microseconds to set up
		divisor := int64(2)
		for divisor*divisor <= small && small%divisor != 0 {
			divisor++
		}
		return catalogue.Truth(small > 1 && divisor*divisor > small)
	}
	return catalogue.Truth(n.Big(new(big.Int)).ProbablyPrime(rounds))
}

// matrix reads a list of rows of integers. It is valid until the next call.
func (m *meter) matrix(rows value) hnf.Matrix {
	a := hnf.Matrix{Rows: len(rows.Items()), Entries: m.entries[:0]}
	for i, row := range rows.Items() {
		m.want(list, row.Kind)
		if i > 0 && len(row.Items()) != a.Cols {
			m.fail("the inner lists must all have the same length")
		}
		a.Cols = len(row.Items())
		for _, entry := range m.items(rows.Items()[i:i+1], integer) {
			a.Entries = append(a.Entries, entry.Int)
		}
	}
	m.entries = a.Entries
	return a
}

// minorSize bounds the bits in the minors of a matrix.
func minorSize(a hnf.Matrix) (size int) {
	for _, entry := range a.Entries {
		size = max(size, a.Cols*(entry.BitLen()+4))
	}
	return size
}

const notSquare = "det needs a list of rows that make a square"

func determinant(m *meter, v []value) value {
	a := m.matrix(v[0])
	if a.Rows == 0 {
		return catalogue.Count(1)
	}
	size := min(minorSize(a), maxBits+1)
	m.chargeBits(size, a.Rows*len(a.Entries)*(1+productCost(size, size)))
	det, err := hnf.Det(a)
	if err != nil {
		m.fail(notSquare)
	}
	return catalogue.Int(det)
}
