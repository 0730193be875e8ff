// Package relation finds the polynomials with small integer coefficients that vanish at
// given points, each modulo a number of its own. It knows nothing of cones.
//
// The relations of one degree are a lattice, which each point cuts down. Elimination modulo
// the factors that the moduli share first confines it to a subspace (equations.go), which
// usually is the answer. Lattice reduction does the rest (lattice.go), or all of the work if
// the moduli share nothing. Last, each relation is weighed against chance (evidence.go).
package relation

import (
	"context"
	"slices"
	"sync"

	"conesweep/exact"
)

const (
	patience = 64         // so many points in a row that tell nothing new end an elimination
	budget   = 20_000_000 // for lattice reduction in one degree: some seconds
	maxRank  = 128        // of a lattice that points must cut down; a larger one would only spend the budget
)

// Problem says what to look for.
type Problem struct {
	Terms, Degree int
	Bound         int64    // on the size of a coefficient
	Points        []*Point // distinct cases, in an order that has no pattern
	Hints         []*Point // further ones, which may rule a relation out but are no evidence for it
	FixedModuli   bool     // a wider range would bring no other moduli, so that small ones are meant
}

// Search is a problem, and what has been worked out of it.
type Search struct {
	*ring
	problem Problem
	bound   exact.Int
	period  exact.Int // the lcm of fixed moduli, if every residue of it is within the bound; or else 0
	points  []*Point
	urgent  []*Point // those that have refuted a candidate
	factors []*factor

	drawn  int                  // how many points the problem came with
	parts  map[int][]Polynomial // see partLaws
	isPart bool

	known  *echelon // the multiples of the relations so far, within the current degree
	budget int64
}

// NewSearch prepares a search. There must be at least one point.
func NewSearch(problem Problem) *Search {
	s := &Search{ring: newRing(problem.Terms, problem.Degree), problem: problem, bound: exact.New(problem.Bound)}
	s.points = slices.Concat(problem.Points, problem.Hints)
	s.drawn, s.parts = len(problem.Points), map[int][]Polynomial{}
	s.factors = sharedFactors(s.points, len(s.monomials))
	return s
}

// Refute adds points at which candidates have failed.
func (s *Search) Refute(points []*Point) {
	s.points, s.urgent = append(s.points, points...), append(s.urgent, points...)
	s.problem.Points = append(s.problem.Points, points...)
}

// Candidate is a polynomial that vanishes at every point so far.
type Candidate struct {
	Polynomial
	Doubt Doubt
	Near  Polynomial // with Exceptions, one that nearly holds
}

// Find returns the candidates by degree, and the degree up to which the search was finished.
// None is a combination of multiples, within its degree, of earlier ones that are beyond doubt.
func (s *Search) Find(ctx context.Context) (candidates []Candidate, reached int, err error) {
	// Modulo a period, combinations are integer. Otherwise they are rational, for which a large prime stands in.
	laws := &ideal{span: newEchelon(exact.New(1<<wordBits-1), len(s.monomials))}
	if s.period = s.findPeriod(); !s.period.Is(0) {
		laws = &ideal{span: newEchelon(s.period, len(s.monomials)), members: s.identities()}
	}
	for _, v := range laws.members {
		laws.span.insert(v)
	}
	// These have the laws too, and the candidates with too few points, or with any doubt.
	unsupported, all := &ideal{span: laws.span.clone()}, &ideal{span: laws.span.clone()}
	s.known = laws.span
	for degree, finished := 1, true; degree <= s.problem.Degree && finished && ctx.Err() == nil; degree++ {
		laws.raise(s.ring)
		unsupported.raise(s.ring)
		all.raise(s.ring)
		var vectors []vector
		if vectors, finished = s.relations(degree); finished {
			reached = degree
		}
		for i, v := range vectors {
			vectors[i] = slices.Concat(v, make(vector, len(s.monomials)-len(v)))
		}
		s.shorten(vectors, slices.DeleteFunc(slices.Clone(laws.members), func(v vector) bool { return leading(v[s.upTo[degree]:]) >= 0 }))
		near := sync.OnceValue(func() *nearLaws { return s.findNearLaws(ctx, degree, candidates) })
		for _, v := range vectors {
			if leading(v[s.upTo[degree-1]:]) < 0 || laws.span.contains(v) {
				continue
			}
			c := s.weigh(v, unsupported.span, near)
			settled := c.Doubt == None || c.Doubt == FewValues // so that its multiples say nothing new
			if all.add(v) || settled {
				candidates = append(candidates, c)
			}
			if settled || c.Doubt == FewPoints {
				unsupported.add(v)
			}
			if settled {
				laws.add(v)
			}
		}
	}
	return candidates, reached, ctx.Err()
}

// ideal is the multiples of some polynomials, within a degree.
type ideal struct {
	span    *echelon
	members []vector // all that were added, even if they were not needed
	newest  []vector // those that the current degree has added
}

func (i *ideal) add(v vector) bool {
	i.members = append(i.members, v)
	grown := i.span.insert(v)
	if grown {
		i.newest = append(i.newest, v)
	}
	return grown
}

func (i *ideal) raise(r *ring) {
	below := i.newest
	i.newest = nil
	for _, v := range below {
		for term := range r.products[0] {
			i.add(r.times(v, term))
		}
	}
}

// relations returns vectors that hold at every point. With the known ones they span all
// the relations within the bound, if the search was finished.
func (s *Search) relations(degree int) (found []vector, finished bool) {
	// Equations on fewer points than monomials have long solutions in plenty, which are not worth much work.
	if s.budget = budget; s.isPart || s.points[0].Modulus.Is(0) && len(s.points) < s.upTo[degree] {
		s.budget /= 20
	}
	if !s.period.Is(0) {
		return s.periodicRelations(degree), true
	}
	const attempts = 3 // at better equations, from points that the elimination passed over
	for attempt := 1; ; attempt++ {
		var failing []vector
		found, finished = nil, true
		for _, b := range blocks(s.equations(degree)) {
			basis, solved := s.solutions(b)
			finished = finished && solved
			if fresh := s.unknown(basis); failures(s.polynomials(fresh), s.points, 1) == nil {
				found = append(found, fresh...)
			} else {
				failing = append(failing, basis...)
			}
		}
		switch {
		case failing == nil:
			return found, finished
		case attempt < attempts:
			s.urgent = append(s.urgent, failures(s.polynomials(s.unknown(failing)), s.points, attempt*len(s.monomials))...)
			continue
		case len(failing) > maxRank:
			return found, false
		}
		// A sum from two blocks may hold where neither part does, so they are cut together.
		basis, solved := s.cutBy(s.points, failing, degree)
		return append(found, s.unknown(basis)...), finished && solved
	}
}

func (s *Search) polynomials(vectors []vector) (polynomials []Polynomial) {
	for _, v := range vectors {
		polynomials = append(polynomials, s.polynomial(v))
	}
	return polynomials
}

// failures returns the first points at which some polynomial does not vanish.
func failures(polynomials []Polynomial, points []*Point, most int) (failed []*Point) {
	for i := 0; i < len(points) && len(failed) < most; i++ {
		if slices.ContainsFunc(polynomials, func(f Polynomial) bool { return !f.Holds(points[i]) }) {
			failed = append(failed, points[i])
		}
	}
	return failed
}
