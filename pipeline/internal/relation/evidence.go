package relation

import (
	"math/bits"
	"slices"

	"conesweep/exact"
)

// Doubt is a reason not to present a polynomial that vanishes at every point as a law.
type Doubt int

// The doubts.
const (
	None        Doubt = iota
	SmallModuli       // it may be owed to Fermat's theorem, or to the lcm of the moduli
	FewPoints         // some polynomial of its size was likely to fit
	Exceptions        // it is a multiple of one that nearly holds, and only hides where that fails
	FewValues         // it only lists the values that one term took
	TooLarge          // a coefficient is beyond the bound
)

const (
	marginBits  = 16 // by how much the evidence for a relation must exceed its description
	leastPoints = 20 // however much each of them tells
)

// weigh finds the first reason to doubt a relation. It is given the multiples of those
// that had too few points: their further terms must not pass for evidence.
func (s *Search) weigh(v vector, unsupported *echelon, findNear func() *nearLaws) Candidate {
	f := s.relation(v)
	height, _ := measure(v)
	switch {
	case !s.isPeriodic() && !s.moduliTell(f, height):
		return Candidate{f, SmallModuli, nil}
	case unsupported.contains(v) || !s.supported(f, s.problem.Points):
		return Candidate{f, FewPoints, nil}
	case !s.isPeriodic() && f.listsValues(s.problem.Points):
		return Candidate{f, FewValues, nil}
	case !s.isPeriodic() && hidesExceptions(f, s.problem.Points):
		near, _ := f.primitive()
		return Candidate{f, Exceptions, near}
	}
	near := findNear()
	if near.explain(v, s.known) && !s.supported(f, near.exceptions) {
		return Candidate{f, Exceptions, near.first}
	}
	if height.Cmp(s.bound) > 0 {
		return Candidate{f, TooLarge, nil}
	}
	return Candidate{f, None, nil}
}

func (s *Search) supported(f Polynomial, points []*Point) bool {
	if len(points) < leastPoints {
		return false
	}
	return s.beatsChance(f, points) || s.valuesRecur(f, points)
}

// listsValues reports whether f is in one term, of degree 2 or more, and is exactly 0 at every point.
// That a term is a truth value or a sign, which takes only the coefficients ±1, is worth stating.
func (f Polynomial) listsValues(points []*Point) bool {
	hasLargeCoefficient := slices.ContainsFunc(f, func(m Monomial) bool { return !m.Coefficient.Abs().Is(1) })
	if f.Degree() < 2 || !hasLargeCoefficient {
		return false
	}
	for term := range f[0].Powers {
		if term != f[0].factors[0] && f.Uses(term) {
			return false
		}
	}
	return !slices.ContainsFunc(points, func(p *Point) bool { return !f.at(p, f.Degree()).Is(0) })
}

// fermatLimit is the largest prime that may give identities of some degree. With
// a term and its inverse, x^(p−1) ≡ 1 takes only the degree (p − 1)/2.
func fermatLimit(degree int) int64 { return int64(2*degree + 1) }

// moduliTell reports whether the moduli pin f down. Let q be their lcm, without what f's content or
// Fermat's theorem accounts for. Any m residues have a multiple whose height is about q^(1 − 1/m).
func (s *Search) moduliTell(f Polynomial, height exact.Int) bool {
	_, explained := f.primitive()
	limit := fermatLimit(f.Degree())
	for p := range limit + 1 {
		if !isPrime(p) {
			continue
		}
		for primePower := int64(1); primePower <= limit; primePower *= p {
			explained = explained.Mul(exact.New(p))
		}
	}
	m := min(max(len(f), 2), 8)
	needed := power(height.Mul(exact.New(4)), m)
	lcm := one
	for _, p := range s.problem.Points {
		if p.Modulus.Is(0) {
			return true
		}
		if lcm.Mod(p.Modulus).Is(0) {
			continue
		}
		lcm = exact.LCM(lcm, p.Modulus)
		q := lcm.Div(exact.GCD(lcm, explained))
		if power(q, m-1).Cmp(needed) >= 0 {
			return true
		}
	}
	return false
}

func power(x exact.Int, exponent int) exact.Int {
	product := one
	for range exponent {
		product = product.Mul(x)
	}
	return product
}

// inputs names what f is given at a point, as far as that matters modulo n.
func (f Polynomial) inputs(p *Point, n exact.Int) string {
	key, _ := n.AppendText(nil)
	for term, v := range p.Values {
		if f.Uses(term) {
			g := exact.GCD(v, p.Denominator)
			key, _ = residue(v.Div(g), n).AppendText(append(key, ' '))
			key, _ = p.Denominator.Div(g).AppendText(append(key, '/'))
		}
	}
	return string(key)
}

// beatsChance compares the bits that it takes to write f with those that it predicts. By chance a sum
// would be 0 about once in as many tries as it has values: as its summands are large, or the modulus
// is, after their common factor is taken out. Inputs that have occurred before count for nothing.
func (s *Search) beatsChance(f Polynomial, points []*Point) bool {
	missing := marginBits
	for i, m := range f {
		missing += bits.Len(uint(s.upTo[f.Degree()]/(i+1))) + m.Coefficient.BitLen() + 1
	}
	seen := map[string]bool{}
	for _, p := range points {
		common := p.Modulus
		var values exact.Int
		for _, m := range f {
			v := m.at(p, f.Degree())
			common = exact.GCD(common, v)
			values = values.Add(v.Abs())
		}
		if len(f) == 1 && !values.Is(0) {
			common = exact.GCD(p.Modulus, f[0].Coefficient) // that it has the modulus as a factor is the claim
		}
		if values.Is(0) {
			continue
		}
		n := p.Modulus.Div(common)
		values = values.Div(common)
		if !n.Is(0) && n.Cmp(values) < 0 {
			values = n
		}
		if s.isPeriodic() {
			n = noModulus // there are few residues, and to have met them all is the best evidence
		}
		key := f.inputs(p, n)
		if seen[key] {
			continue
		}
		seen[key] = true
		missing -= values.BitLen() - 1
		if missing <= 0 {
			return true
		}
	}
	return false
}

// valuesRecur reports whether the upper half of the range gave f no inputs that the lower half had
// not. So it is with a constant term, or a truth value: more points would show nothing more.
func (s *Search) valuesRecur(f Polynomial, points []*Point) bool {
	points = slices.Clone(points)
	bySize := func(a, b *Point) int { return a.Size.Cmp(b.Size) }
	slices.SortStableFunc(points, bySize)
	half := len(points) / 2
	sizes := slices.CompactFunc(slices.Clone(points), func(a, b *Point) bool { return a.Size.Equal(b.Size) })
	if len(sizes) > 1 {
		half, _ = slices.BinarySearchFunc(points, sizes[len(sizes)/2], bySize)
	}
	seen := map[string]bool{}
	for i, p := range points {
		n := p.Modulus
		if !s.isPeriodic() && f.at(p, f.Degree()).Is(0) {
			n = noModulus
		}
		key := f.inputs(p, n)
		if i >= half && !seen[key] {
			return false
		}
		seen[key] = true
	}
	return len(points)-half >= leastPoints
}

// Enough returns what would let a search tell any relation within its limits from an accident: about so
// many points like its own; and one prime modulus above some number, or all the moduli up to another.
func (s *Search) Enough() (points int, prime exact.Int, upTo int64) {
	prime = power(s.bound.Mul(exact.New(4)), 2)
	upTo = fermatLimit(s.problem.Degree)
	for product := one; product.Cmp(prime) < 0; {
		upTo++
		if isPrime(upTo) {
			product = product.Mul(exact.New(upTo))
		}
	}
	count := len(s.monomials)
	needed := marginBits + count*(bits.Len(uint(count))+s.bound.BitLen()+1)
	bitsPerPoint := max(s.points[0].Modulus.BitLen()-1, 2)
	points = max(needed/bitsPerPoint, count+patience, 2*len(s.problem.Points))
	return points, prime, upTo
}
