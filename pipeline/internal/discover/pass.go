package discover

import (
	"context"
	"errors"
	"sync/atomic"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/fault"
	"conesweep/pipeline/internal/beyond"
	"conesweep/pipeline/internal/pool"
)

// visitor is given those cones of one chunk, or one region, that pass both where and discover.when. It may return pool.ErrEnough.
type visitor func(o *observer, id int64) error

// pass goes through all the cones on the pool, and asks visitorOf for the visitor of each chunk.
// It returns how many cones passed where, which means something only if no visitor had enough.
func (s *survey) pass(ctx context.Context, visitorOf func(chunk int64) visitor) (int64, error) {
	positions := s.Generator.Positions
	s.expect(positions)
	var cones atomic.Int64
	chunks := (positions-1)/s.ChunkSize + 1
	err := pool.Run(ctx, s.Workers, chunks, func() (pool.Job, error) {
		o, err := newObserver(s.Config, s.terms, s.Generator.Dimension)
		return func(ctx context.Context, chunk int64) error {
			kept, err := s.visitChunk(ctx, o, chunk, visitorOf(chunk))
			cones.Add(kept)
			return err
		}, err
	})
	return cones.Load(), err
}

// expect starts the count of progress again.
func (s *survey) expect(total int64) {
	pool.Expect(s.Progress, total)
	if s.Progress != nil {
		s.Progress.Done.Store(0)
	}
}

func (s *survey) visitChunk(ctx context.Context, o *observer, chunk int64, visit visitor) (kept int64, err error) {
	from := chunk * s.ChunkSize
	to := from + min(s.ChunkSize, s.Generator.Positions-from)
	err = o.walker.Range(ctx, s.Generator, from, to, s.Progress, func(id int64, subject *catalogue.Subject) error {
		kept++
		return o.walker.OnCone(id, subject, o.offer(id, visit))
	})
	return kept, err
}

// offer gives the visitor the current cone, if discover.when keeps it.
func (o *observer) offer(id int64, visit visitor) error {
	if o.when != nil {
		wanted, err := o.run(o.when)
		if err != nil || !wanted.True() {
			return err
		}
	}
	return visit(o, id)
}

// passBeyond is pass for fresh cones, which have no ids. It returns on how many an expression had no value.
func (s *survey) passBeyond(ctx context.Context, regions []beyond.Region, visitorOf func(region int64) visitor) (int64, error) {
	s.expect(int64(len(regions)))
	var unmeasured atomic.Int64
	err := pool.Run(ctx, s.Workers, int64(len(regions)), func() (pool.Job, error) {
		o, err := newObserver(s.Config, s.terms, s.Generator.Dimension)
		return func(ctx context.Context, region int64) error {
			faults, err := visitRegion(ctx, o, regions[region], visitorOf(region))
			unmeasured.Add(faults)
			pool.Advance(s.Progress, 1)
			return err
		}, err
	})
	return unmeasured.Load(), err
}

// stepsPerRegion is the budget for terms that are costly. It is as many as one expression may take on one cone.
const stepsPerRegion = 20_000_000

var errSpent = errors.New("the region's steps are spent")

// visitRegion passes over a cone on which an expression is past a limit, or has
// no value: the config does not promise that it has one outside the range.
func visitRegion(ctx context.Context, o *observer, region beyond.Region, visit visitor) (faults int64, err error) {
	end := o.steps + o.walker.Steps + stepsPerRegion
	offer := func(id int64, _ *catalogue.Subject) error { return o.offer(id, visit) }
	err = region(ctx, func(edges hnf.Matrix, parameters []exact.Int) error {
		copy(o.walker.Parameters, parameters)
		o.subject.SawTruncated = false
		err := o.walker.Cone(0, edges, offer)
		if fault.IsInput(err) {
			faults++
		} else if err != nil {
			return err
		}
		if o.steps+o.walker.Steps >= end {
			return errSpent
		}
		return ctx.Err()
	})
	if errors.Is(err, errSpent) {
		return faults, nil
	}
	return faults, err
}
