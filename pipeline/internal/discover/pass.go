package discover

import (
	"context"
	"sync/atomic"

	"conesweep/internal/catalogue"
	"conesweep/pipeline/internal/pool"
)

// visitor is given those cones of one chunk that pass both where and discover.when. It may return pool.ErrEnough.
type visitor func(o *observer, id int64) error

// pass goes through all the cones on the pool, and asks visitorOf for the visitor of each chunk.
// It returns how many cones passed where, which means something only if no visitor had enough.
func (s *survey) pass(ctx context.Context, visitorOf func(chunk int64) visitor) (int64, error) {
	positions := s.Generator.Positions
	pool.Expect(s.Progress, positions)
	if s.Progress != nil {
		s.Progress.Done.Store(0)
	}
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

func (s *survey) visitChunk(ctx context.Context, o *observer, chunk int64, visit visitor) (kept int64, err error) {
	from := chunk * s.ChunkSize
	to := from + min(s.ChunkSize, s.Generator.Positions-from)
	err = o.walker.Range(ctx, s.Generator, from, to, s.Progress, func(id int64, subject *catalogue.Subject) error {
		kept++
		wanted, err := o.when.Holds(subject)
		if wanted {
			err = visit(o, id)
		}
		return o.walker.OnCone(id, subject, err)
	})
	return kept, err
}
