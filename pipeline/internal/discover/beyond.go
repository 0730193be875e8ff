package discover

import (
	"context"
	"math/rand/v2"
	"slices"

	"conesweep/exact"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/beyond"
	"conesweep/pipeline/internal/relation"
)

const (
	usualEffort   = 1
	greaterEffort = 8   // multiplies the budget
	fewCones      = 100 // are too few to have put a candidate to the test
)

// regions returns the fresh cones, or none if there are none or the config does not want them.
func (s *survey) regions(effort int64) []beyond.Region {
	if s.Config.Discover.RangeOnly {
		return nil
	}
	return beyond.Regions(s.Config, s.Generator, effort)
}

// lookBeyond tries what was found on fresh cones. It takes many more if a candidate fails, which
// makes the others suspect too; if the range was too little to tell; or if few cones pass the filters.
func (s *survey) lookBeyond(ctx context.Context, found *findings) error {
	regions := s.regions(usualEffort)
	nothingToTry := len(found.candidates) == 0 && found.isFinished()
	if len(regions) == 0 || nothingToTry {
		return nil
	}
	s.Stage("testing " + phrase.Count(len(found.candidates), "candidate") + " beyond the range")
	fresh, err := s.tryFresh(ctx, regions, found)
	if err != nil {
		return err
	}
	if len(fresh.cones) < fewCones || found.isUnsettledBy(fresh) {
		fresh, err = s.tryFresh(ctx, s.regions(greaterEffort), found)
		if err != nil {
			return err
		}
	}
	found.fresh = newFreshTrial(s.layout)
	return s.takeIn(ctx, found, fresh)
}

// isUnsettledBy reports whether a search that had these fresh cones too could end otherwise.
func (f *findings) isUnsettledBy(fresh *freshTrial) bool {
	if len(fresh.accidents(f.candidates)) > 0 {
		return true
	}
	needsPoints := len(f.withDoubt(relation.FewPoints)) > 0 || !f.isFinished()
	return needsPoints && len(fresh.points) > 0
}

func (f *findings) isFinished() bool { return f.reached == f.problem.Degree }

// takeIn adds a trial to the findings. If need be it searches again, since a combination of accidents may be a law.
func (s *survey) takeIn(ctx context.Context, found *findings, fresh *freshTrial) (err error) {
	found.accidents = append(found.accidents, fresh.accidents(found.candidates)...)
	found.fresh.add(fresh)
	if !found.isUnsettledBy(fresh) {
		return nil
	}
	problem := found.problem
	problem.Points = shuffled(slices.Concat(problem.Points, found.fresh.points))
	found.settled, err = s.settle(ctx, problem)
	return err
}

func shuffled(points []*relation.Point) []*relation.Point {
	random := rand.New(rand.NewPCG(1, 1))
	random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	return points
}

// nearLaw holds on every fresh cone, but not on the whole range.
type nearLaw struct {
	relation.Polynomial
	sine exact.Int // the largest that it is known to fail at
}

// findNearLaw returns one that the listed relations may be multiples of, or nil. If f fails only
// at sine 7, then 7·f and (sine − 7)·f are laws, but f is what the user would want to know.
func (f *findings) findNearLaw(ctx context.Context) *nearLaw {
	problem := f.problem
	problem.Degree = 0
	for _, c := range f.withDoubt(relation.None) {
		problem.Degree = max(problem.Degree, c.GreatestDivisorDegree())
	}
	if problem.Degree == 0 || f.fresh == nil || len(f.fresh.cones) < fewCones {
		return nil
	}
	problem.Points = shuffled(slices.Clone(f.fresh.points))
	problem.Hints = nil
	candidates, _, _ := relation.NewSearch(problem).Find(ctx) // the caller looks at ctx
	for _, c := range candidates {
		exceptions := slices.DeleteFunc(slices.Clone(f.problem.Points), c.Holds)
		if c.Doubt == relation.None && len(exceptions) > 0 {
			last := slices.MaxFunc(exceptions, func(a, b *relation.Point) int { return a.Size.Cmp(b.Size) })
			return &nearLaw{c.Polynomial, last.Size}
		}
	}
	return nil
}
