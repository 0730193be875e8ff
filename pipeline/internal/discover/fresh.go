package discover

import (
	"context"
	"maps"
	"slices"

	"conesweep/exact"
	"conesweep/internal/tally"
	"conesweep/pipeline/internal/beyond"
	"conesweep/pipeline/internal/relation"
)

// accident is a candidate that held on the whole range, with a fresh cone on which it fails.
type accident struct {
	relation.Candidate
	cone *tally.Counterexample
}

// freshTrial is the outcome of trying candidates beyond the range.
type freshTrial struct {
	cones           map[uint64]bool // the fingerprints of those that gave a point
	largestSine     exact.Int       // among them
	points          []*relation.Point
	keys            map[string]bool               // of the points, so that none is there twice
	counterexamples map[int]*tally.Counterexample // the first of each candidate, by its place
	seen            kindsSeen
	unmeasured      int64 // cones that were past a limit, or on which an expression has no value
}

func newFreshTrial(l *layout) *freshTrial {
	return &freshTrial{
		cones:           map[uint64]bool{},
		keys:            map[string]bool{},
		counterexamples: map[int]*tally.Counterexample{},
		seen:            newKindsSeen(l),
	}
}

// tryFresh tries the candidates on the cones of some regions.
func (s *survey) tryFresh(ctx context.Context, regions []beyond.Region, found *findings) (*freshTrial, error) {
	byRegion := make([]*freshTrial, len(regions))
	unmeasured, err := s.passBeyond(ctx, regions, func(region int64) visitor {
		byRegion[region] = newFreshTrial(s.layout)
		return func(o *observer, _ int64) error { return s.tryFreshCone(byRegion[region], o, found) }
	})
	if err != nil {
		return nil, err
	}
	total := newFreshTrial(s.layout)
	total.unmeasured = unmeasured
	for _, t := range byRegion {
		total.add(t)
	}
	return total, nil
}

func (s *survey) tryFreshCone(t *freshTrial, o *observer, found *findings) error {
	point, err := o.observe(s.layout, t.seen)
	if point == nil {
		return err
	}
	if o.subject.SawTruncated && !found.sawTruncated { // the relations are about whole trees
		t.unmeasured++
		return nil
	}
	point, err = o.keep()
	if err != nil {
		return err
	}
	t.cones[o.fingerprint()] = true
	if !t.addPoint(point) {
		return nil
	}
	for i, c := range found.candidates {
		if t.counterexamples[i] != nil || c.Holds(point) {
			continue
		}
		cone, err := o.subject.Space.Cone()
		if err != nil {
			return err
		}
		parameters := s.Config.Generator.Describe(o.subject.Parameters)
		t.counterexamples[i] = tally.Describe(0, cone, o.subject.Space.Edges(), parameters)
	}
	return nil
}

// addPoint reports whether the point is new.
func (t *freshTrial) addPoint(point *relation.Point) bool {
	key := point.Key()
	if t.keys[key] {
		return false
	}
	t.keys[key] = true
	t.points = append(t.points, point)
	if point.Size.Cmp(t.largestSine) > 0 {
		t.largestSine = point.Size
	}
	return true
}

// add takes in the trial of the next region.
func (t *freshTrial) add(next *freshTrial) {
	maps.Copy(t.cones, next.cones)
	for _, point := range next.points {
		t.addPoint(point)
	}
	for i, cone := range next.counterexamples {
		if t.counterexamples[i] == nil {
			t.counterexamples[i] = cone
		}
	}
	t.seen.add(next.seen)
	t.unmeasured += next.unmeasured
}

// accidents returns the candidates that failed. Those that would have been listed come first.
func (t *freshTrial) accidents(candidates []relation.Candidate) (failed []accident) {
	for i, c := range candidates {
		if cone := t.counterexamples[i]; cone != nil {
			failed = append(failed, accident{c, cone})
		}
	}
	slices.SortStableFunc(failed, func(a, b accident) int { return int(a.Doubt - b.Doubt) })
	return failed
}
