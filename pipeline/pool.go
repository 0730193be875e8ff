package pipeline

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"conesweep/internal/fault"
)

// Progress counts positions. It may be read while a run goes on.
type Progress struct{ Done, Total atomic.Int64 }

func (p *Progress) advance(positions int64) {
	if p != nil {
		p.Done.Add(positions)
	}
}

func (p *Progress) expect(positions int64) {
	if p != nil {
		p.Total.Store(positions)
	}
}

type job func(ctx context.Context, index int64) error

// errEnough, from a job, ends the pool's work after that job without an error.
var errEnough = errors.New("no later job is needed")

// pool hands out the jobs 0, 1, … in order.
//
// A job that meets bad input, or returns errEnough, cancels the later jobs and lets
// the earlier ones finish. So the outcome is that of the first such job, whatever
// the number of workers. Any other error cancels them all.
type pool struct {
	mutex     sync.Mutex
	next, end int64
	running   map[int64]context.CancelFunc
	outcome   error
}

// runPool does count jobs. Each worker gets a job function of its own from hire.
func runPool(ctx context.Context, workers int, count int64, hire func() (job, error)) error {
	p := &pool{end: count, running: map[int64]context.CancelFunc{}}
	group, ctx := errgroup.WithContext(ctx)
	for range min(int64(max(workers, 1)), count) {
		group.Go(func() error {
			do, err := hire()
			for more := true; more && err == nil; {
				more, err = p.doNext(ctx, do)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil || errors.Is(p.outcome, errEnough) {
		return err
	}
	return p.outcome
}

func (p *pool) doNext(ctx context.Context, do job) (more bool, err error) {
	jobCtx, cancel := context.WithCancel(ctx)
	defer cancel()
	index, claimed := p.claim(cancel)
	if !claimed {
		return false, nil
	}
	if err = ctx.Err(); err == nil {
		err = do(jobCtx, index)
	}
	return true, p.settle(index, err)
}

func (p *pool) claim(cancel context.CancelFunc) (index int64, claimed bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.next >= p.end {
		return 0, false
	}
	index, p.running[p.next] = p.next, cancel
	p.next++
	return index, true
}

func (p *pool) settle(index int64, err error) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	delete(p.running, index)
	if index >= p.end {
		return nil
	}
	if !errors.Is(err, errEnough) && !fault.IsInput(err) {
		return err
	}
	p.end, p.outcome = index+1, err
	for other, cancel := range p.running {
		if other > index {
			cancel()
		}
	}
	return nil
}
