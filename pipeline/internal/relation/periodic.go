package relation

import "conesweep/exact"

// When the moduli are fixed and small, as in a question of parity, coefficients are residues
// modulo a period. All of those are within the bound, so the whole lattice is wanted.

func (s *Search) isPeriodic() bool { return !s.period.Is(0) }

// findPeriod returns 0 if there is none.
func (s *Search) findPeriod() exact.Int {
	if !s.problem.FixedModuli {
		return noModulus
	}
	period := one
	for _, p := range s.points {
		period = exact.LCM(period, p.Modulus)
		greatestResidue := period.Div(exact.New(2))
		if period.Is(0) || greatestResidue.Cmp(s.bound) > 0 {
			return noModulus
		}
	}
	return period
}

// identities returns the polynomials that vanish modulo the period at all integers, as x² − x does
// modulo 2. They are spanned by multiples of the products of falling powers x(x − 1)…(x − e + 1),
// for the gcd of the values of such a product is that of the e!.
func (s *Search) identities() (identities []vector) {
	falling := []vector{s.widen(vector{one})} // for each monomial, the product with its exponents
	divisors := []exact.Int{one}              // the gcd of that product's values and the period
	for i := 1; i < len(s.monomials); i++ {
		term := s.lastFactor(i)
		parent := s.parents[i]
		exponent := exact.New(int64(s.monomials[i].Powers[term]))
		raised := s.times(falling[parent], term)
		falling = append(falling, combine(one, raised, one.Sub(exponent), falling[parent], s.period))
		divisors = append(divisors, exact.GCD(divisors[parent].Mul(exponent), s.period))
		if !divisors[i].Is(1) {
			identities = append(identities, scale(s.period.Div(divisors[i]), falling[i], s.period))
		}
	}
	return identities
}

// periodicRelations cuts the lattice of all polynomials down by the first points, and then by any at which it fails.
func (s *Search) periodicRelations(degree int) []vector {
	places := make([]int, s.upTo[degree])
	for j := range places {
		places[j] = j
	}
	basis := unitVectors(places, len(places), one)
	points := s.points[:min(len(s.points), len(places)+patience)]
	for len(points) > 0 {
		basis, _ = s.cutBy(points, basis, degree) // which spends no budget here
		points = failures(s.polynomials(s.unknown(basis)), s.points, patience)
	}
	return s.unknown(basis)
}
