// Package relation finds the polynomials with small integer coefficients that vanish at
// given points, each modulo a number of its own. It knows nothing of cones.
//
// The relations of one degree are a lattice, which each point cuts down. Elimination modulo
// the factors that the moduli share (factors.go) first confines it to a subspace (equations.go),
// whose integer points usually are the answer (solutions.go). Lattice reduction does the rest
// (lattice.go), or all of the work if the moduli share nothing. Moduli that are fixed and small
// need neither (periodic.go). Last, each relation is made short (shorten.go) and weighed against
// chance (evidence.go). It is new unless it is an integer combination of multiples of earlier ones (ideal.go).
package relation

import (
	"context"
	"slices"

	"conesweep/exact"
)

const (
	patience    = 64              // so many points in a row that tell nothing new end an elimination
	fullBudget  = 20_000_000      // for lattice reduction in one degree: some seconds
	smallBudget = fullBudget / 20 // where the result is not worth that
	maxRank     = 128             // of a lattice that points must cut down; a larger one would only spend the budget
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
	problem  Problem
	bound    exact.Int
	period   exact.Int // the lcm of fixed moduli, if every residue of it is within the bound; or else 0
	points   []*Point  // the problem's, with its hints
	refuters []*Point  // those that have refuted a candidate, which no elimination may pass over
	factors  []*factor
	known    span  // the multiples of the relations so far, within the current degree
	budget   int64 // what lattice reduction has left in the current degree
}

// NewSearch prepares a search. There must be at least one point.
func NewSearch(problem Problem) *Search {
	s := &Search{
		ring:    newRing(problem.Terms, problem.Degree),
		problem: problem,
		bound:   exact.New(problem.Bound),
		points:  slices.Concat(problem.Points, problem.Hints),
	}
	s.factors = sharedFactors(s.points, len(s.monomials))
	return s
}

// Points returns the problem's, and those that have refuted a candidate since.
func (s *Search) Points() []*Point { return s.problem.Points }

// Refute adds points at which candidates have failed.
func (s *Search) Refute(points []*Point) {
	s.problem.Points = append(s.problem.Points, points...)
	s.points = append(s.points, points...)
	s.refuters = append(s.refuters, points...)
}

// Candidate is a polynomial that vanishes at every point so far.
type Candidate struct {
	Polynomial
	Doubt Doubt
}

// Find returns the candidates by degree, and the degree up to which the search was finished.
// None is an integer combination of multiples, within its degree, of earlier ones that are beyond doubt.
func (s *Search) Find(ctx context.Context) (candidates []Candidate, reached int, err error) {
	s.period = s.findPeriod()
	found := s.newLedger()
	s.known = found.laws.span
	for degree := 1; degree <= s.problem.Degree && ctx.Err() == nil; degree++ {
		finished := s.searchDegree(degree, found)
		if !finished {
			break
		}
		reached = degree
	}
	return found.candidates, reached, ctx.Err()
}

// searchDegree adds the candidates of one degree, and reports whether those are all.
func (s *Search) searchDegree(degree int, found *ledger) (finished bool) {
	found.raise(s.ring)
	vectors, finished := s.relations(degree)
	for i, v := range vectors {
		vectors[i] = s.widen(v)
	}
	s.shorten(vectors, found.laws.membersWithin(s.ring, degree))
	for _, v := range vectors {
		if s.isWithin(v, degree-1) || s.known.contains(v) {
			continue
		}
		found.add(v, s.weigh(v, found.unsupported.span))
	}
	return finished
}

// ledger is the candidates so far, and their multiples.
type ledger struct {
	candidates  []Candidate
	laws        *ideal // of those that are beyond doubt, so that their multiples say nothing new
	unsupported *ideal // of those too, and of the ones with too few points
	all         *ideal // of every candidate
}

// newLedger starts from what holds at all integers.
func (s *Search) newLedger() *ledger {
	laws := &ideal{span: newHermite(len(s.monomials))}
	if s.isPeriodic() {
		laws = &ideal{span: newEchelon(s.period, len(s.monomials)), members: s.identities()}
	}
	for _, v := range laws.members {
		laws.span.insert(v)
	}
	return &ledger{laws: laws, unsupported: &ideal{span: laws.span.clone()}, all: &ideal{span: laws.span.clone()}}
}

func (l *ledger) raise(r *ring) {
	l.laws.raise(r)
	l.unsupported.raise(r)
	l.all.raise(r)
}

// add leaves a doubtful candidate off the list if it follows from earlier ones.
func (l *ledger) add(v vector, c Candidate) {
	settled := c.Doubt == None
	isNew := l.all.add(v)
	if isNew || settled {
		l.candidates = append(l.candidates, c)
	}
	if settled || c.Doubt == FewPoints {
		l.unsupported.add(v)
	}
	if settled {
		l.laws.add(v)
	}
}

// relations returns vectors that hold at every point. With the known ones they span all
// the relations within the bound, if the search was finished.
func (s *Search) relations(degree int) (found []vector, finished bool) {
	const attempts = 3 // at better equations, from points that the elimination passed over
	if s.isPeriodic() {
		return s.periodicRelations(degree), true
	}
	s.budget = s.budgetFor(degree)
	found, failing, finished := s.solveEquations(degree)
	for attempt := 1; attempt < attempts && len(failing) > 0; attempt++ {
		refuted := s.polynomials(s.unknown(failing))
		s.refuters = append(s.refuters, failures(refuted, s.points, attempt*len(s.monomials))...)
		found, failing, finished = s.solveEquations(degree)
	}
	if len(failing) == 0 {
		return found, finished
	}
	if len(failing) > maxRank {
		divisors, finite := s.cutModuloKnown(failing, degree)
		return append(found, divisors...), finished && finite
	}
	// A sum from two blocks may hold where neither part does, so they are cut together.
	basis, reduced := s.cutBy(s.points, failing, degree)
	return append(found, s.unknown(basis)...), finished && reduced
}

func (s *Search) budgetFor(degree int) int64 {
	// Equations on fewer points than monomials have long solutions in plenty, which are not worth much work.
	underdetermined := s.points[0].Modulus.Is(0) && len(s.points) < s.upTo[degree]
	if underdetermined {
		return smallBudget
	}
	return fullBudget
}

// solveEquations returns the new solutions from the blocks whose solutions
// hold at every point, and all the solutions from the other blocks.
func (s *Search) solveEquations(degree int) (holding, failing []vector, finished bool) {
	finished = true
	for _, b := range blocks(s.equations(degree)) {
		basis, solved := s.solutions(b)
		finished = finished && solved
		fresh := s.unknown(basis)
		if holdAt(s.points, s.polynomials(fresh)...) {
			holding = append(holding, fresh...)
		} else {
			failing = append(failing, basis...)
		}
	}
	return holding, failing, finished
}

// unknown returns the vectors that are no integer combination of known ones.
func (s *Search) unknown(vectors []vector) []vector {
	return slices.DeleteFunc(slices.Clone(vectors), s.known.contains)
}
