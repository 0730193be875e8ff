package relation

import "conesweep/exact"

// When the moduli are fixed and small, as in a question of parity, coefficients are residues
// modulo a period. All of those are within the bound, so the whole lattice is wanted.

func (s *Search) findPeriod() exact.Int {
	period := one
	for _, p := range s.points {
		if period = exact.LCM(period, p.Modulus); !s.problem.FixedModuli || period.Is(0) || period.Div(exact.New(2)).Cmp(s.bound) > 0 {
			return exact.Int{}
		}
	}
	return period
}

// identities returns the polynomials that vanish modulo the period at all integers, as x² − x does
// modulo 2. They are spanned by multiples of the products of falling powers x(x − 1)…(x − e + 1),
// for the gcd of the values of such a product is that of the e!.
func (s *Search) identities() (identities []vector) {
	falling, divisors := units([]int{0}, len(s.monomials), one), []exact.Int{one}
	for i := 1; i < len(s.monomials); i++ {
		term, parent := s.lastFactor(i), s.parents[i]
		exponent := exact.New(int64(s.monomials[i].Powers[term]))
		falling = append(falling, combine(one, s.times(falling[parent], term), one.Sub(exponent), falling[parent], s.period))
		divisors = append(divisors, exact.GCD(divisors[parent].Mul(exponent), s.period))
		if !divisors[i].Is(1) {
			identities = append(identities, scale(s.period.Div(divisors[i]), falling[i], s.period))
		}
	}
	return identities
}

func (s *Search) periodicRelations(degree int) []vector {
	places := make([]int, s.upTo[degree])
	for j := range places {
		places[j] = j
	}
	basis := units(places, len(places), one)
	for failed := s.points[:min(len(s.points), len(places)+patience)]; failed != nil; {
		basis, _ = s.cutBy(failed, basis, degree)
		failed = failures(s.polynomials(s.unknown(basis)), s.points, patience)
	}
	return s.unknown(basis)
}
