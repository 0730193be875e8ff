package relation

import (
	"cmp"
	"strings"
)

// Notation is a way to write polynomials.
type Notation struct {
	Names        []string
	Times, Minus string
	Power        func(exponent int) string
}

// Sides writes f = 0 as an equation, whose left has the positive monomials of the highest degree.
func (n Notation) Sides(f Polynomial) (left, right string) {
	for _, m := range f {
		positive := m.Coefficient.Sign() > 0
		switch {
		case !positive:
			right = n.plus(right, m)
		case m.degree() == f.Degree():
			left = n.plus(left, m)
		default:
			right = n.minus(right, m)
		}
	}
	return left, cmp.Or(right, "0")
}

func (n Notation) plus(sum string, m Monomial) string {
	if sum == "" {
		return n.unsigned(m)
	}
	return sum + " + " + n.unsigned(m)
}

func (n Notation) minus(sum string, m Monomial) string {
	if sum == "" {
		return n.Minus + n.unsigned(m)
	}
	return sum + " " + n.Minus + " " + n.unsigned(m)
}

// unsigned writes a monomial without its sign.
func (n Notation) unsigned(m Monomial) string {
	var factors []string
	if size := m.Coefficient.Abs(); !size.Is(1) || m.degree() == 0 {
		factors = append(factors, size.String())
	}
	for term, exponent := range m.Powers {
		switch {
		case exponent == 1:
			factors = append(factors, n.Names[term])
		case exponent > 1:
			factors = append(factors, n.Names[term]+n.Power(exponent))
		}
	}
	return strings.Join(factors, n.Times)
}
