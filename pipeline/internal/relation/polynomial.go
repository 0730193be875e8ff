package relation

import (
	"slices"

	"conesweep/exact"
)

// Point is the values of the terms in one case. A relation must vanish there, modulo the Modulus.
type Point struct {
	Values      []exact.Int // numerators
	Denominator exact.Int   // of them all; prime to the modulus, unless that is 0
	Modulus     exact.Int   // not negative; 0 for an equation
	Size        exact.Int   // which grows as the range does
}

// Key is the same for two points just if they have the same values, modulus and size.
func (p *Point) Key() string {
	var key []byte
	for _, v := range slices.Concat(p.Values, []exact.Int{p.Denominator, p.Modulus, p.Size}) {
		key, _ = v.AppendText(append(key, ' '))
	}
	return string(key)
}

// Monomial is one summand of a polynomial. Powers has an exponent for each term.
type Monomial struct {
	Coefficient exact.Int `json:"coefficient"`
	Powers      []int     `json:"powers"`
	factors     []int     // the terms, each as often as its exponent, in order
}

func (m Monomial) degree() int { return len(m.factors) }

// times multiplies by a term.
func (m Monomial) times(term int) Monomial {
	m.Powers = slices.Clone(m.Powers)
	m.Powers[term]++
	m.factors = append(slices.Clone(m.factors), term)
	return m
}

// Polynomial has its monomials of the highest degree first.
type Polynomial []Monomial

// Degree returns the total degree.
func (f Polynomial) Degree() int { return f[0].degree() }

// at returns a monomial's value, times the power of the denominator that clears it in this degree.
func (m Monomial) at(p *Point, degree int) exact.Int {
	v := m.Coefficient
	for _, term := range m.factors {
		v = v.Mul(p.Values[term])
	}
	if p.Denominator.Is(1) {
		return v
	}
	for range degree - m.degree() {
		v = v.Mul(p.Denominator)
	}
	return v
}

func (f Polynomial) at(p *Point, degree int) (sum exact.Int) {
	for _, m := range f {
		sum = sum.Add(m.at(p, degree))
	}
	return sum
}

// Holds reports whether f vanishes at a point.
func (f Polynomial) Holds(p *Point) bool { return residue(f.at(p, f.Degree()), p.Modulus).Is(0) }

// failures returns the first points at which some polynomial does not vanish, up to so many.
func failures(polynomials []Polynomial, points []*Point, most int) (failed []*Point) {
	for _, p := range points {
		if len(failed) == most {
			break
		}
		if slices.ContainsFunc(polynomials, func(f Polynomial) bool { return !f.Holds(p) }) {
			failed = append(failed, p)
		}
	}
	return failed
}

// holdAt reports whether all the polynomials vanish at all the points.
func holdAt(points []*Point, polynomials ...Polynomial) bool {
	return len(failures(polynomials, points, 1)) == 0
}

// Uses reports whether a term occurs in f.
func (f Polynomial) Uses(term int) bool {
	return slices.ContainsFunc(f, func(m Monomial) bool { return m.Powers[term] > 0 })
}

// GreatestDivisorDegree bounds the degree of any polynomial that f is a multiple of, other than ±f.
func (f Polynomial) GreatestDivisorDegree() int {
	var content exact.Int
	for _, m := range f {
		content = exact.GCD(content, m.Coefficient)
	}
	if content.Is(1) {
		return f.Degree() - 1
	}
	return f.Degree()
}
