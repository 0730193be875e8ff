package relation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
)

var one = exact.New(1)

// Point is the values of the terms in one case. A relation must vanish there, modulo the Modulus.
type Point struct {
	Values      []exact.Int // numerators
	Denominator exact.Int   // of them all; prime to the modulus, unless that is 0
	Modulus     exact.Int   // not negative; 0 for an equation
	Size        exact.Int   // which grows as the range does
}

// Monomial is one summand of a polynomial. Powers has an exponent for each term.
type Monomial struct {
	Coefficient exact.Int `json:"coefficient"`
	Powers      []int     `json:"powers"`
	factors     []int     // the terms, each as often as its exponent, in order
}

// Polynomial has its monomials of the highest degree first.
type Polynomial []Monomial

// Degree returns the total degree.
func (f Polynomial) Degree() int { return len(f[0].factors) }

// at returns a monomial's value, times the power of the denominator that clears it in this degree.
func (m Monomial) at(p *Point, degree int) exact.Int {
	v := m.Coefficient
	for _, term := range m.factors {
		v = v.Mul(p.Values[term])
	}
	for i := len(m.factors); i < degree && !p.Denominator.Is(1); i++ {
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

// Uses reports whether a term occurs in f.
func (f Polynomial) Uses(term int) bool {
	return slices.ContainsFunc(f, func(m Monomial) bool { return m.Powers[term] > 0 })
}

// primitive returns f divided by the gcd of its coefficients, and that gcd.
func (f Polynomial) primitive() (Polynomial, exact.Int) {
	var content exact.Int
	for _, m := range f {
		content = exact.GCD(content, m.Coefficient)
	}
	f = slices.Clone(f)
	for i := range f {
		f[i].Coefficient = f[i].Coefficient.Div(content)
	}
	return f, content
}

// Notation is a way to write polynomials.
type Notation struct {
	Names        []string
	Times, Minus string
	Power        func(exponent int) string
}

// Sides writes f = 0 as an equation, whose left has the positive monomials of the highest degree.
func (n Notation) Sides(f Polynomial) (left, right string) {
	for _, m := range f {
		if len(m.factors) == f.Degree() && m.Coefficient.Sign() > 0 {
			left = n.add(left, m, false)
		} else {
			right = n.add(right, m, m.Coefficient.Sign() > 0)
		}
	}
	return left, cmp.Or(right, "0")
}

func (n Notation) add(sum string, m Monomial, negative bool) string {
	var factors []string
	if size := m.Coefficient.Abs(); !size.Is(1) || len(m.factors) == 0 {
		factors = append(factors, size.String())
	}
	for term, exponent := range m.Powers {
		if exponent == 1 {
			factors = append(factors, n.Names[term])
		} else if exponent > 1 {
			factors = append(factors, n.Names[term]+n.Power(exponent))
		}
	}
	switch {
	case negative && sum == "":
		sum = n.Minus
	case negative:
		sum += " " + n.Minus + " "
	case sum != "":
		sum += " + "
	}
	return sum + strings.Join(factors, n.Times)
}

// CountMonomials returns how many there are in some terms, up to a degree.
func CountMonomials(terms, degree int) exact.Int {
	count := one
	for i := 1; i <= degree; i++ {
		count = count.Mul(exact.New(int64(terms + i))).Div(exact.New(int64(i)))
	}
	return count
}

// vector has a coefficient for each of the first monomials of a ring.
type vector = []exact.Int

// ring numbers the monomials up to a degree, the lower degrees first.
type ring struct {
	monomials []Monomial
	parents   []int   // each monomial without its last factor
	products  [][]int // of each monomial below the top degree, with each term
	upTo      []int   // how many there are of each degree or less
}

func newRing(terms, degree int) *ring {
	r := &ring{monomials: []Monomial{{Powers: make([]int, terms)}}, parents: []int{0}, upTo: make([]int, degree+1)}
	numbers := map[string]int{}
	for i := 0; i < len(r.monomials); i++ {
		m := r.monomials[i]
		if r.upTo[len(m.factors)] = i + 1; len(m.factors) == degree {
			continue
		}
		r.products = append(r.products, make([]int, terms))
		for term := range terms {
			product := Monomial{Powers: slices.Clone(m.Powers), factors: append(slices.Clone(m.factors), term)}
			product.Powers[term]++
			key := fmt.Sprint(product.Powers)
			if numbers[key] == 0 {
				numbers[key] = len(r.monomials)
				r.monomials, r.parents = append(r.monomials, product), append(r.parents, i)
			}
			r.products[i][term] = numbers[key]
		}
	}
	return r
}

func (r *ring) lastFactor(i int) int { return r.monomials[i].factors[len(r.monomials[i].factors)-1] }

// row returns the values of all the monomials modulo q > 0, cleared of their denominators.
func (r *ring) row(p *Point, q exact.Int) vector {
	row := make(vector, len(r.monomials))
	row[0] = one
	for i := 1; i < len(row); i++ {
		row[i] = row[r.parents[i]].Mul(p.Values[r.lastFactor(i)].Mod(q)).Mod(q)
	}
	for _, below := range r.upTo[:len(r.upTo)-1] {
		for i := 0; i < below && !p.Denominator.Is(1); i++ {
			row[i] = row[i].Mul(p.Denominator).Mod(q)
		}
	}
	return row
}

// times multiplies by a term. The product must be within the ring's degree.
func (r *ring) times(v vector, term int) vector {
	product := make(vector, len(r.monomials))
	for i, c := range v {
		if !c.Is(0) {
			product[r.products[i][term]] = c
		}
	}
	return product
}

// relation is polynomial, with the sign that makes the first coefficient positive.
func (r *ring) relation(v vector) Polynomial {
	f := r.polynomial(v)
	if f != nil && f[0].Coefficient.Sign() < 0 {
		return r.polynomial(scale(one.Neg(), v, exact.Int{}))
	}
	return f
}

func (r *ring) polynomial(v vector) (f Polynomial) {
	for i, c := range v {
		if !c.Is(0) {
			f = append(f, Monomial{c, r.monomials[i].Powers, r.monomials[i].factors})
		}
	}
	slices.SortStableFunc(f, func(a, b Monomial) int { return len(b.factors) - len(a.factors) })
	return f
}

func (r *ring) vector(f Polynomial) vector {
	v := make(vector, len(r.monomials))
	for _, m := range f {
		place := 0
		for _, term := range m.factors {
			place = r.products[place][term]
		}
		v[place] = m.Coefficient
	}
	return v
}

// residue returns the x of least size modulo n. Modulo 0 that is x itself.
func residue(x, n exact.Int) exact.Int {
	if n.Is(0) || x.Is(0) {
		return x
	}
	if x = x.Mod(n); x.Add(x).Cmp(n) > 0 {
		return x.Sub(n)
	}
	return x
}

// combine returns a·u + b·v modulo n. An entry that does not change is not reduced.
func combine(a exact.Int, u vector, b exact.Int, v vector, n exact.Int) vector {
	sum := make(vector, len(u))
	for i := range sum {
		if v[i].Is(0) && (a.Is(1) || u[i].Is(0)) {
			sum[i] = u[i]
		} else {
			sum[i] = residue(a.Mul(u[i]).Add(b.Mul(v[i])), n)
		}
	}
	return sum
}

func scale(a exact.Int, v vector, n exact.Int) vector { return combine(a, v, exact.Int{}, v, n) }

// leading returns the place of the first entry that is not 0, or −1.
func leading(v vector) int { return slices.IndexFunc(v, func(c exact.Int) bool { return !c.Is(0) }) }

// measure returns the greatest size of an entry, and the sum of their sizes.
func measure(v vector) (height, length exact.Int) {
	for _, c := range v {
		if c.Is(0) {
			continue
		}
		if length = length.Add(c.Abs()); c.Abs().Cmp(height) > 0 {
			height = c.Abs()
		}
	}
	return height, length
}
