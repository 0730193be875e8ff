// Package discover finds the polynomial relations among a config's terms, on the config's cones.
//
// It makes three kinds of pass over them (pass.go). The first stops at a cone that shows which numbers
// the terms stand for (layout.go). The second draws the cones on which package relation searches
// (draw.go). The third tries the candidates on every cone (trial.go), and is repeated, after a further
// search, for as long as one fails. Those that are left must also hold on fresh cones past the range
// (beyond.go, fresh.go). They are written out (write.go), given to the prover (proof.go), and reported with notes (notes.go).
package discover

import (
	"context"

	"conesweep/gen"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/pool"
	"conesweep/pipeline/internal/relation"
)

// Request says which cones to search, and how. What is found does not depend on ChunkSize or Workers.
type Request struct {
	Config    *config.Config
	Generator *gen.Generator

	ChunkSize int64 // how many ids a worker takes at a time
	Workers   int
	Progress  *pool.Progress     // may be nil
	Stage     func(doing string) // is called before each step
}

// survey is a request, and what is known of its terms.
type survey struct {
	Request
	terms  []config.Definition
	layout *layout // nil until a cone has shown it
}

// Run searches on cones drawn from the whole range and tests on all, until no candidate fails. Then it looks beyond the range,
// and for proofs.
func Run(ctx context.Context, request Request) (*Discovery, error) {
	s := &survey{Request: request, terms: termsOf(request.Config, request.Generator.Dimension)}
	s.Stage("drawing cones")
	if err := s.findLayout(ctx); err != nil {
		return nil, err
	}
	problem, err := s.pose(ctx)
	if err != nil {
		return nil, err
	}
	first, err := s.settle(ctx, problem)
	if err != nil {
		return nil, err
	}
	problem.Points = first.search.Points()
	found := &findings{settled: first, problem: problem}
	if err := s.lookBeyond(ctx, found); err != nil {
		return nil, err
	}
	relations, err := s.listRelations(ctx, found)
	if err != nil {
		return nil, err
	}
	found.nearLaw = found.findNearLaw(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return s.report(found, relations)
}

// settle searches until it has candidates that hold on every cone of the range.
func (s *survey) settle(ctx context.Context, problem relation.Problem) (*settled, error) {
	search := relation.NewSearch(problem)
	maxFailures := 2*s.layout.monomials + 100 // enough to settle every coefficient anew
	for {
		s.Stage("searching among " + phrase.Count(s.layout.monomials, "monomial"))
		candidates, reached, err := search.Find(ctx)
		if err != nil {
			return nil, err
		}
		s.Stage("testing " + phrase.Count(len(candidates), "candidate") + " on every cone")
		outcome, err := s.try(ctx, candidates, maxFailures)
		if err != nil {
			return nil, err
		}
		if len(outcome.failures) == 0 {
			return &settled{search, candidates, reached, outcome}, nil
		}
		search.Refute(outcome.failures)
	}
}

// pose draws the cones to search on.
func (s *survey) pose(ctx context.Context) (relation.Problem, error) {
	points, err := s.draw(ctx, s.drawSize())
	if err != nil || len(points) == 0 {
		return relation.Problem{}, s.explainFailedDraw(ctx, err)
	}
	wanted := s.Config.Discover
	return relation.Problem{
		Terms:       len(s.layout.names),
		Degree:      wanted.Degree,
		Bound:       wanted.MaxCoefficient,
		Points:      points,
		Hints:       s.hints(ctx, points),
		FixedModuli: fixedModuli(wanted.Modulo, points),
	}, nil
}

// explainFailedDraw says why a draw gave no points, or ended with err. Which cones a draw looks at depends on
// the workers, so the fault that it met need not be the first. A trial looks at them all, and finds that one.
func (s *survey) explainFailedDraw(ctx context.Context, err error) error {
	if err != nil && !fault.IsInput(err) {
		return err
	}
	if _, first := s.try(ctx, nil, 1); first != nil {
		return first
	}
	if err != nil {
		return err
	}
	return fault.Inputf("%s: on every cone some denominator has a factor in common with the modulus; "+
		"take numerator(…), or set discover.modulo to none", s.Config.Origin("discover.terms"))
}

// fixedModuli reports whether the modulus is a constant, or like gcd(sine, 6) has far fewer values than the sine.
func fixedModuli(modulo config.Expression, points []*relation.Point) bool {
	const sinesPerModulus = 4
	if _, err := notation.Integer(modulo.Source); err == nil {
		return true
	}
	sines := map[string]bool{}
	moduli := map[string]bool{}
	for _, p := range points {
		sines[p.Size.String()] = true
		moduli[p.Modulus.String()] = true
	}
	return len(sines) >= sinesPerModulus*len(moduli)
}
