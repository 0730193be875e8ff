package relation

import (
	"math/rand/v2"

	"conesweep/exact"
)

// Points whose moduli share a factor q give linear forms that vanish modulo q on the coefficients of
// every relation. A form whose entries add up, in size, to less than q/bound must then vanish exactly
// on every relation within the bound. We look for such forms among the multiples of the rows of the
// reduced echelon form, with q made large by the Chinese remainder theorem. So an equation is always
// true, whatever the primes: an unlucky one, or too few points, only leaves more to the lattice.

// equations returns forms that vanish on every relation of this degree within the bound.
// Form j, unless it is nil, is the only one in which coefficient j occurs.
func (s *Search) equations(degree int) []vector {
	const confirmations = 8 // further factors to try, when every row lifts and that is not the answer
	width := s.upTo[degree]
	best := make([]vector, width)
	mostLifted := 0
	whollyLifted := 0 // how many times
	var all systems
	for _, f := range s.factors {
		s.eliminate(f)
		joined := all.add(&system{f.q, f.rows(width)})
		forms, lifted, failed := joined.lift(s.bound)
		if lifted < mostLifted {
			continue
		}
		best, mostLifted = forms, lifted
		if failed > 0 {
			continue
		}
		whollyLifted++
		if whollyLifted > confirmations || s.suffice(forms) {
			break
		}
	}
	return best
}

// suffice reports whether one arbitrary solution is a relation on some of the points.
func (s *Search) suffice(forms []vector) bool {
	random := rand.New(rand.NewPCG(1, 1))
	common := commonPivot(forms)
	v := make(vector, len(forms))
	for j, form := range forms {
		if form == nil {
			v[j] = common.Mul(exact.New(1 + random.Int64N(1000)))
		}
	}
	f := s.polynomial(solve(forms, v))
	return f == nil || holdAt(s.points[:min(len(s.points), patience)], f)
}

// system is rows modulo q, by their places.
type system struct {
	q    exact.Int
	rows []vector
}

// systems are those that cannot be joined to each other.
type systems []*system

// add joins a system to the first that it fits, if any, and returns the one that now has it.
func (all *systems) add(next *system) *system {
	for _, earlier := range *all {
		if earlier.fits(next) {
			earlier.join(next)
			return earlier
		}
	}
	*all = append(*all, next)
	return next
}

// fits reports whether two systems have coprime moduli, and rows that start alike.
func (s *system) fits(other *system) bool {
	for j, row := range s.rows {
		if (row == nil) != (other.rows[j] == nil) {
			return false
		}
		if row != nil && !row[j].Equal(other.rows[j][j]) {
			return false
		}
	}
	return exact.GCD(s.q, other.q).Is(1)
}

// join takes in a system that fits, by the Chinese remainder theorem.
func (s *system) join(other *system) {
	_, x, y := exact.Bezout(s.q, other.q)
	own := y.Mul(other.q) // 1 modulo s.q, and 0 modulo other.q
	theirs := x.Mul(s.q)  // the other way round
	s.q = s.q.Mul(other.q)
	for j, row := range s.rows {
		if row != nil {
			s.rows[j] = combine(own, row, theirs, other.rows[j], s.q)
		}
	}
}

// lift returns the equations that the rows give, and how many rows did and did not give one.
func (s *system) lift(bound exact.Int) (forms []vector, lifted, failed int) {
	forms = make([]vector, len(s.rows))
	for j, row := range s.rows {
		if row == nil {
			continue
		}
		forms[j] = liftRow(row, s.q, bound)
		if forms[j] == nil {
			failed++
		} else {
			lifted++
		}
	}
	return forms, lifted, failed
}

// liftRow returns a multiple of a row that is small enough to be an equation, or nil.
func liftRow(row vector, q, bound exact.Int) vector {
	tooLarge := func(size exact.Int) bool { return size.Mul(bound).Cmp(q) >= 0 }
	multiple := one
	for _, x := range row {
		if x.Is(0) {
			continue
		}
		entry := residue(multiple.Mul(x), q)
		multiple = multiple.Mul(denominator(entry.Abs(), q))
		if tooLarge(multiple) {
			return nil
		}
	}
	form := scale(multiple, row, q)
	if _, length := measure(form); tooLarge(length) {
		return nil
	}
	if pivot := form[leading(row)]; pivot.Sign() <= 0 {
		return nil
	}
	content := exact.GCD(form...)
	for j := range form {
		form[j] = form[j].Div(content)
	}
	return form
}

// denominator returns a small d for which d·x is small modulo q. This is rational reconstruction: in
// Euclid's algorithm on q and x each remainder is d·x modulo q, and we stop at the first within √(q/2).
func denominator(x, q exact.Int) exact.Int {
	earlier, remainder := q, x.Mod(q)
	earlierD, d := exact.New(0), one
	for remainder.Mul(remainder).Mul(exact.New(2)).Cmp(q) > 0 {
		quotient, rest := earlier.DivMod(remainder)
		earlier, remainder = remainder, rest
		earlierD, d = d, earlierD.Sub(quotient.Mul(d))
	}
	return d.Abs()
}
