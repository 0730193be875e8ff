package discover

import (
	"context"
	"maps"
	"slices"
	"sync"

	"conesweep/pipeline/internal/pool"
	"conesweep/pipeline/internal/relation"
)

// trial is the outcome of trying candidates on cones. If any failed, only the failures mean anything.
type trial struct {
	cones        int64 // that passed where
	held         int64 // those on which every candidate did
	leftOut      int64 // those that discover.when kept, but that gave no point
	seen         kindsSeen
	sawTruncated bool
	failures     []*relation.Point
}

// try tries the candidates on every cone, or until it has the first maxFailures cones on which one fails.
func (s *survey) try(ctx context.Context, candidates []relation.Candidate, maxFailures int) (*trial, error) {
	var mutex sync.Mutex
	byChunk := map[int64]*trial{}
	cones, err := s.pass(ctx, func(chunk int64) visitor {
		t := &trial{seen: newKindsSeen(s.layout)}
		mutex.Lock()
		defer mutex.Unlock()
		byChunk[chunk] = t
		return func(o *observer, _ int64) error {
			if err := t.tryCone(o, s.layout, candidates); err != nil {
				return err
			}
			if len(t.failures) == maxFailures {
				return pool.ErrEnough
			}
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	total := &trial{cones: cones, seen: newKindsSeen(s.layout)}
	for _, chunk := range slices.Sorted(maps.Keys(byChunk)) {
		total.add(byChunk[chunk], maxFailures)
	}
	return total, nil
}

func (t *trial) tryCone(o *observer, l *layout, candidates []relation.Candidate) error {
	point, err := o.observe(l, t.seen)
	if err != nil {
		return err
	}
	if o.subject.SawTruncated {
		t.sawTruncated = true
	}
	if point == nil {
		t.leftOut++
		return nil
	}
	fails := func(c relation.Candidate) bool { return !c.Holds(point) }
	if !slices.ContainsFunc(candidates, fails) {
		t.held++
		return nil
	}
	failure, err := o.keep()
	if err != nil {
		return err
	}
	t.failures = append(t.failures, failure)
	return nil
}

// add takes in the trial of the next chunk.
func (t *trial) add(next *trial, maxFailures int) {
	t.held += next.held
	t.leftOut += next.leftOut
	t.seen.add(next.seen)
	t.sawTruncated = t.sawTruncated || next.sawTruncated
	taken := min(len(next.failures), maxFailures-len(t.failures))
	t.failures = append(t.failures, next.failures[:taken]...)
}
