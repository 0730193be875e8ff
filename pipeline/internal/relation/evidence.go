package relation

import (
	"math/bits"

	"conesweep/exact"
	"conesweep/pipeline/internal/arith"
)

// Doubt is a reason not to present a polynomial that vanishes at every point as a law.
type Doubt int

// The doubts.
const (
	None      Doubt = iota
	FewPoints       // some polynomial of its size was likely to fit
	TooLarge        // a coefficient is beyond the bound
)

const (
	marginBits  = 16 // by how much the evidence for a relation must exceed its description
	leastPoints = 20 // however much each of them tells
)

// weigh finds the first reason to doubt a relation. It is given the multiples of those
// that had too few points: their further terms must not pass for evidence.
func (s *Search) weigh(v vector, unsupported span) Candidate {
	f := s.relation(v)
	if unsupported.contains(v) || !s.beatsChance(f) {
		return Candidate{f, FewPoints}
	}
	if height, _ := measure(v); height.Cmp(s.bound) > 0 {
		return Candidate{f, TooLarge}
	}
	return Candidate{f, None}
}

// beatsChance compares the bits that it takes to write f with those that it predicts. Points that are alike count once.
func (s *Search) beatsChance(f Polynomial) bool {
	missing := marginBits
	for i, m := range f {
		missing += bits.Len(uint(s.upTo[f.Degree()]/(i+1))) + m.Coefficient.BitLen() + 1
	}
	seen := map[string]bool{}
	for _, p := range s.problem.Points {
		key := p.Key()
		if seen[key] {
			continue
		}
		seen[key] = true
		missing -= f.bitsPredicted(p)
		if missing <= 0 && len(seen) >= leastPoints {
			return true
		}
	}
	return false
}

// bitsPredicted says how unlikely f was to vanish at a point. By chance a sum would be 0 about once in as many
// tries as it has values: as its summands are large, or the modulus is, after their common factor is taken out.
func (f Polynomial) bitsPredicted(p *Point) int {
	if len(f) == 1 { // that it is 0 is the claim, which is one bit unless the coefficient sees to it
		if residue(f[0].Coefficient, p.Modulus).Is(0) {
			return 0
		}
		return 1
	}
	common := p.Modulus
	var values exact.Int
	for _, m := range f {
		v := m.at(p, f.Degree())
		common = exact.GCD(common, v)
		values = values.Add(v.Abs())
	}
	if values.Is(0) {
		return 0
	}
	if !p.Modulus.Is(0) && p.Modulus.Cmp(values) < 0 {
		values = p.Modulus
	}
	return values.Div(common).BitLen() - 1
}

// fermatLimit is the largest prime that may give identities of some degree. With
// a term and its inverse, x^(p−1) ≡ 1 takes only the degree (p − 1)/2.
func fermatLimit(degree int) int64 { return int64(2*degree + 1) }

// Enough returns what would let a search tell any relation within its limits from an accident: about so
// many points like its own; and one prime modulus above some number, or all the moduli up to another.
func (s *Search) Enough() (points int, prime exact.Int, upTo int64) {
	prime = arith.Power(s.bound.Mul(exact.New(4)), 2)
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
