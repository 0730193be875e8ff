package residue

import (
	"fmt"
	"slices"
	"strings"
)

func (p Proviso) String() string { return p.polynomial.String() }

// Text writes a residue as one fraction, such as −a_2/(a_1·(1 − a_1 − a_2)).
func (r *Ring) Text(x Residue) string {
	if x.IsZero() {
		return "0"
	}
	var below monomial
	for i, exponent := range x.numerator.commonMonomial() {
		below[i] = max(-exponent, 0)
	}
	above := slices.Clone(x.numerator)
	for at := range above {
		for i, exponent := range below {
			above[at].monomial[i] += exponent
		}
	}
	factors := below.factors()
	for _, factor := range slices.Compact(slices.Clone(x.denominator)) {
		times := len(x.denominator) - len(slices.DeleteFunc(slices.Clone(x.denominator), func(other int) bool { return other == factor }))
		factors = append(factors, toThe(r.provisos[factor].bracketed(), times))
	}
	switch len(factors) {
	case 0:
		return above.String()
	case 1:
		return above.bracketed() + "/" + factors[0]
	}
	return above.bracketed() + "/(" + strings.Join(factors, "·") + ")"
}

func toThe(base string, exponent int) string {
	if exponent == 1 {
		return base
	}
	return fmt.Sprintf("%s^%d", base, exponent)
}

func (m monomial) factors() (factors []string) {
	for i, exponent := range m {
		if exponent != 0 {
			factors = append(factors, toThe(fmt.Sprint("a_", i+1), int(exponent)))
		}
	}
	return factors
}

// magnitude leaves out the sign.
func (t term) magnitude() string {
	factors := t.monomial.factors()
	if size := t.coefficient.Abs(); !size.Is(1) || factors == nil {
		factors = slices.Insert(factors, 0, size.String())
	}
	return strings.Join(factors, "·")
}

// String starts with a positive term, if there is one.
func (p polynomial) String() string {
	first := max(slices.IndexFunc(p, func(t term) bool { return t.coefficient.Sign() > 0 }), 0)
	var text strings.Builder
	for i, t := range slices.Concat(p[first:first+1], p[:first], p[first+1:]) {
		isNegative := t.coefficient.Sign() < 0
		switch {
		case i == 0 && isNegative:
			text.WriteString("−")
		case isNegative:
			text.WriteString(" − ")
		case i > 0:
			text.WriteString(" + ")
		}
		text.WriteString(t.magnitude())
	}
	return text.String()
}

func (p polynomial) bracketed() string {
	if len(p) > 1 {
		return "(" + p.String() + ")"
	}
	return p.String()
}
