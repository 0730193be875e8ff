package relation

import (
	"fmt"
	"slices"

	"conesweep/exact"
)

// CountMonomials returns how many there are in some terms, up to a degree.
func CountMonomials(terms, degree int) exact.Int {
	count := one
	for i := 1; i <= degree; i++ {
		count = count.Mul(exact.New(int64(terms + i))).Div(exact.New(int64(i)))
	}
	return count
}

// ring numbers the monomials up to a degree, the lower degrees first.
type ring struct {
	terms     int
	monomials []Monomial
	parents   []int   // each monomial without its last factor
	products  [][]int // of each monomial below the top degree, with each term
	upTo      []int   // how many there are of each degree or less
}

func newRing(terms, degree int) *ring {
	constant := Monomial{Powers: make([]int, terms)}
	r := &ring{terms: terms, monomials: []Monomial{constant}, parents: []int{0}, upTo: make([]int, degree+1)}
	places := map[string]int{}
	for i := 0; i < len(r.monomials); i++ { // the list grows meanwhile
		m := r.monomials[i]
		r.upTo[m.degree()] = i + 1
		if m.degree() == degree {
			continue
		}
		products := make([]int, terms)
		for term := range terms {
			product := m.times(term)
			key := fmt.Sprint(product.Powers)
			if _, known := places[key]; !known {
				places[key] = len(r.monomials)
				r.monomials = append(r.monomials, product)
				r.parents = append(r.parents, i)
			}
			products[term] = places[key]
		}
		r.products = append(r.products, products)
	}
	return r
}

func (r *ring) lastFactor(i int) int {
	factors := r.monomials[i].factors
	return factors[len(factors)-1]
}

// widen gives a vector a coefficient for every monomial.
func (r *ring) widen(v vector) vector {
	wide := make(vector, len(r.monomials))
	copy(wide, v)
	return wide
}

// isWithin reports whether a wide vector has no monomial above a degree.
func (r *ring) isWithin(v vector, degree int) bool { return isZero(v[r.upTo[degree]:]) }

// row returns the values of all the monomials modulo q > 0, cleared of their denominators.
func (r *ring) row(p *Point, q exact.Int) vector {
	row := make(vector, len(r.monomials))
	row[0] = one
	for i := 1; i < len(row); i++ {
		row[i] = row[r.parents[i]].Mul(p.Values[r.lastFactor(i)].Mod(q)).Mod(q)
	}
	if p.Denominator.Is(1) {
		return row
	}
	// A monomial takes the denominator once for each degree that it is below the top.
	for _, below := range r.upTo[:len(r.upTo)-1] {
		for i := range below {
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
		return r.polynomial(scale(one.Neg(), v, noModulus))
	}
	return f
}

// polynomial returns nil for the zero vector.
func (r *ring) polynomial(v vector) (f Polynomial) {
	for i, c := range v {
		if !c.Is(0) {
			f = append(f, Monomial{c, r.monomials[i].Powers, r.monomials[i].factors})
		}
	}
	slices.SortStableFunc(f, func(a, b Monomial) int { return b.degree() - a.degree() })
	return f
}

func (r *ring) polynomials(vectors []vector) (polynomials []Polynomial) {
	for _, v := range vectors {
		polynomials = append(polynomials, r.polynomial(v))
	}
	return polynomials
}
