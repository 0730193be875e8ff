package relation

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"

	"conesweep/exact"
)

// Points whose moduli share a factor q give linear forms that vanish modulo q on the coefficients of
// every relation. A form whose entries add up, in size, to less than q/bound must then vanish exactly
// on every relation within the bound. We look for such forms among the multiples of the rows of the
// reduced echelon form, with q made large by the Chinese remainder theorem. So an equation is always
// true, whatever the primes: an unlucky one, or too few points, only leaves more to the lattice.

const (
	smallPrimes = 256 // those below this are split off the moduli
	maxFactors  = 48  // how many shared factors are tried
)

// factor is a number that divides the moduli of several points.
type factor struct {
	q      exact.Int
	points []*Point
	span   *echelon // of their rows; nil until it is needed
	urgent int      // how many of the search's urgent points it has seen
}

func isPrime(n int64) bool { return big.NewInt(n).ProbablyPrime(0) }

// split returns the small primes of n > 0, and what is left of n without them unless that is 1.
// A large n that is mostly made of them, as 10^30 is, stays whole instead.
func split(n exact.Int, primes []exact.Int) (parts []exact.Int) {
	whole := n
	for _, p := range primes {
		if n.Mod(p).Is(0) {
			for parts = append(parts, p); n.Mod(p).Is(0); {
				n = n.Div(p)
			}
		}
	}
	if whole.BitLen() > max(wordBits, 2*n.BitLen()) {
		n = whole
	}
	if !n.Is(1) {
		parts = append(parts, n)
	}
	return parts
}

// sharedFactors returns the most promising first: those with enough points, and of those the largest.
func sharedFactors(points []*Point, enough int) (factors []*factor) {
	var primes []exact.Int
	for p := range int64(smallPrimes) {
		if isPrime(p) {
			primes = append(primes, exact.New(p))
		}
	}
	var exactly []*Point
	known, parts := map[string]*factor{}, map[string][]exact.Int{}
	for _, p := range points {
		key := p.Modulus.String()
		if p.Modulus.Is(0) {
			exactly = append(exactly, p)
		} else if parts[key] == nil {
			parts[key] = split(p.Modulus, primes)
		}
		for _, q := range parts[key] {
			f := known[q.String()]
			if f == nil {
				f = &factor{q: q}
				known[q.String()], factors = f, append(factors, f)
			}
			f.points = append(f.points, p)
		}
	}
	factors = slices.DeleteFunc(factors, func(f *factor) bool { return len(f.points) < 2 })
	// An equation holds modulo any prime.
	for q, count := int64(1)<<wordBits-1, 0; exactly != nil && count < maxFactors/2; q-- {
		if isPrime(q) {
			factors, count = append(factors, &factor{q: exact.New(q), points: exactly}), count+1
		}
	}
	slices.SortStableFunc(factors, func(a, b *factor) int {
		return cmp.Or(min(len(b.points), enough)-min(len(a.points), enough), b.q.Cmp(a.q))
	})
	return factors[:min(len(factors), maxFactors)]
}

// rowsOf returns the rows on the first monomials, by their places. Each starts with a small divisor of q,
// which is 1 if q is prime, and is 0 where another starts.
func (s *Search) rowsOf(f *factor, width int) []vector {
	if f.span == nil {
		f.span = newEchelon(f.q, len(s.monomials))
		for i, idle := 0, 0; i < len(f.points) && idle < patience; i++ {
			if idle++; f.span.insert(s.row(f.points[i], f.q)) {
				idle = 0
			}
		}
	}
	for ; f.urgent < len(s.urgent); f.urgent++ {
		if p := s.urgent[f.urgent]; p.Modulus.Mod(f.q).Is(0) {
			f.span.insert(s.row(p, f.q))
		}
	}
	f.span.clear()
	rows := make([]vector, width)
	for j, row := range slices.Backward(f.span.rows[:width]) {
		if row == nil {
			continue
		}
		row = row[:width]
		for i := j + 1; i < width; i++ {
			if rows[i] != nil && !row[i].Is(0) {
				g := exact.GCD(row[i], rows[i][i])
				row = combine(rows[i][i].Div(g), row, row[i].Div(g).Neg(), rows[i], f.q)
			}
		}
		if row[j].Sign() > 0 && row[j].Mul(row[j]).Cmp(f.q) < 0 {
			rows[j] = row
		}
	}
	return rows
}

// system is rows modulo q.
type system struct {
	q    exact.Int
	rows []vector
}

// join takes in rows modulo another number, if they start alike.
func (y *system) join(q exact.Int, rows []vector) bool {
	g, a, b := exact.Bezout(y.q, q)
	for j, row := range rows {
		if !g.Is(1) || (row == nil) != (y.rows[j] == nil) || row != nil && !row[j].Equal(y.rows[j][j]) {
			return false
		}
	}
	a, b, y.q = a.Mul(y.q), b.Mul(q), y.q.Mul(q)
	for j, row := range rows {
		if row != nil {
			y.rows[j] = combine(b, y.rows[j], a, row, y.q)
		}
	}
	return true
}

// denominator returns a small d for which d·x is small modulo q.
func denominator(x, q exact.Int) exact.Int {
	var before exact.Int
	d := one
	for r, next := q, x.Mod(q); next.Mul(next).Mul(exact.New(2)).Cmp(q) > 0; {
		quotient, rest := r.DivMod(next)
		r, next, before, d = next, rest, d, before.Sub(quotient.Mul(d))
	}
	return d.Abs()
}

// lift returns a multiple of a row that is small enough to be an equation, or nil.
func lift(row vector, q, bound exact.Int) vector {
	d := one
	for _, x := range row {
		if x.Is(0) {
			continue
		}
		if d = d.Mul(denominator(residue(d.Mul(x), q).Abs(), q)); d.Mul(bound).Cmp(q) >= 0 {
			return nil
		}
	}
	form := scale(d, row, q)
	if _, length := measure(form); length.Mul(bound).Cmp(q) >= 0 || form[leading(row)].Sign() <= 0 {
		return nil
	}
	content := exact.GCD(form...)
	for j := range form {
		form[j] = form[j].Div(content)
	}
	return form
}

// equations returns forms that vanish on every relation of this degree within the bound.
// Form j, unless it is nil, is the only one in which coefficient j occurs.
func (s *Search) equations(degree int) []vector {
	const confirmations = 8 // further factors to try, when a whole system is not the answer
	width := s.upTo[degree]
	best, most, wholes := make([]vector, width), 0, 0
	var systems []*system
	for _, f := range s.factors {
		rows := s.rowsOf(f, width)
		at := slices.IndexFunc(systems, func(y *system) bool { return y.join(f.q, rows) })
		if at < 0 {
			at, systems = len(systems), append(systems, &system{f.q, rows})
		}
		forms, count, whole := make([]vector, width), 0, true
		for j, row := range systems[at].rows {
			if row == nil {
				continue
			}
			if forms[j] = lift(row, systems[at].q, s.bound); forms[j] == nil {
				whole = false
			} else {
				count++
			}
		}
		if count < most {
			continue
		}
		if best, most = forms, count; whole {
			if wholes++; wholes > confirmations || s.suffice(forms) {
				break
			}
		}
	}
	return best
}

// suffice reports whether one arbitrary solution is a relation on some of the points.
func (s *Search) suffice(forms []vector) bool {
	v, scale, random := make(vector, len(forms)), commonPivot(forms), rand.New(rand.NewPCG(1, 1))
	for j, form := range forms {
		if form == nil {
			v[j] = scale.Mul(exact.New(1 + random.Int64N(1000)))
		}
	}
	f := s.polynomial(solve(forms, v))
	return f == nil || len(failures([]Polynomial{f}, s.points[:min(len(s.points), patience)], 1)) == 0
}
