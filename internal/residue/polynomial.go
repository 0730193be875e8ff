package residue

import (
	"slices"

	"conesweep/exact"
)

// MaxVariables is one less than the most edges that a cone has.
const MaxVariables = 15

// monomial is the exponents of a_1, a_2, …. They may be negative, since a simple cone's cosines are units.
type monomial [MaxVariables]int32

func (m monomial) times(other monomial) monomial {
	for i := range m {
		m[i] += other[i]
		if m[i] > MaxExponent || m[i] < -MaxExponent {
			fail(ErrTooLarge)
		}
	}
	return m
}

func (m monomial) inverse() monomial {
	for i := range m {
		m[i] = -m[i]
	}
	return m
}

type term struct {
	coefficient exact.Int
	monomial    monomial
}

// polynomial has integer coefficients. Its terms are in decreasing lexicographic order and none is
// zero, so equal polynomials are equal slices, and the zero polynomial is empty. It is immutable.
type polynomial []term

var one = exact.New(1)

func constant(v exact.Int) polynomial {
	if v.Is(0) {
		return nil
	}
	return polynomial{{coefficient: v}}
}

func (p polynomial) equal(q polynomial) bool {
	return slices.EqualFunc(p, q, func(s, t term) bool { return s.monomial == t.monomial && s.coefficient.Equal(t.coefficient) })
}

func (p polynomial) isOne() bool { return p.equal(constant(one)) }

// collect adds up like terms. It takes the slice over.
func collect(terms []term) polynomial {
	slices.SortFunc(terms, func(s, t term) int { return slices.Compare(t.monomial[:], s.monomial[:]) })
	merged := terms[:0]
	for _, t := range terms {
		last := len(merged) - 1
		if last >= 0 && merged[last].monomial == t.monomial {
			merged[last].coefficient = merged[last].coefficient.Add(t.coefficient)
			continue
		}
		merged = append(merged, t)
	}
	p := slices.DeleteFunc(merged, func(t term) bool { return t.coefficient.Is(0) })
	if len(p) > MaxTerms {
		fail(ErrTooLarge)
	}
	return p
}

// words is the size of p's coefficients. Each term counts at least 1.
func (p polynomial) words() (words int) {
	for _, t := range p {
		words += 1 + t.coefficient.BitLen()/64
	}
	return words
}

func (r *Ring) sum(p, q polynomial) polynomial {
	r.charge(p.words() + q.words())
	return collect(slices.Concat(p, q))
}

func (r *Ring) product(p, q polynomial) polynomial {
	r.charge(p.words() * q.words())
	terms := make([]term, 0, len(p)*len(q))
	for _, s := range p {
		for _, t := range q {
			terms = append(terms, term{s.coefficient.Mul(t.coefficient), s.monomial.times(t.monomial)})
		}
	}
	return collect(terms)
}

// commonMonomial returns the greatest that divides each term of a polynomial that is not zero.
func (p polynomial) commonMonomial() monomial {
	common := p[0].monomial
	for _, t := range p {
		for i, exponent := range t.monomial {
			common[i] = min(common[i], exponent)
		}
	}
	return common
}

// quotient returns p/q, if it finds that q divides p. It gives up on a long quotient, which is safe:
// a fraction that is not cancelled has the same value.
func (r *Ring) quotient(p, q polynomial) (quotient polynomial, divides bool) {
	if len(p) == 0 {
		return nil, true
	}
	// A product's common monomial is the product of its factors', so no term of the quotient is below this.
	floor := p.commonMonomial().times(q.commonMonomial().inverse())
	for rest := p; len(rest) > 0; {
		coefficient, remainder := rest[0].coefficient.DivMod(q[0].coefficient)
		next := term{coefficient, rest[0].monomial.times(q[0].monomial.inverse())}
		if !remainder.Is(0) || next.monomial.isBelow(floor) || len(quotient) > 2*len(p) {
			return nil, false
		}
		quotient = append(quotient, next)
		rest = r.sum(rest, r.product(q, polynomial{{coefficient.Neg(), next.monomial}}))
	}
	return quotient, true
}

func (m monomial) isBelow(floor monomial) bool {
	for i := range m {
		if m[i] < floor[i] {
			return true
		}
	}
	return false
}

// at returns the value of a polynomial with no negative exponent, modulo n.
func (p polynomial) at(cosines []exact.Int, n exact.Int) exact.Int {
	var sum exact.Int
	for _, t := range p {
		value := t.coefficient
		for i, cosine := range cosines {
			value = value.Mul(powerModulo(cosine, t.monomial[i], n))
		}
		sum = sum.Add(value)
	}
	return sum.Mod(n)
}

func powerModulo(base exact.Int, exponent int32, n exact.Int) exact.Int {
	result := one
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result = result.Mul(base).Mod(n)
		}
		base = base.Mul(base).Mod(n)
	}
	return result
}
