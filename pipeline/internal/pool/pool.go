// Package pool shares numbered jobs among workers, with an outcome that does not depend on how many they are.
package pool

import (
	"context"
	"errors"
	"sync"

	"golang.org/x/sync/errgroup"

	"conesweep/internal/fault"
)

// Job does the job of that index. One worker calls it, for one index after another.
type Job func(ctx context.Context, index int64) error

// ErrEnough is what a job returns to end the pool's work after that job, without an error.
var ErrEnough = errors.New("no later job is needed")

// pool hands out the jobs 0, 1, … in order.
//
// A job that meets bad input, or returns ErrEnough, cancels the later jobs and lets
// the earlier ones finish. So the outcome is that of the first such job, whatever
// the number of workers. Any other error cancels them all.
type pool struct {
	mutex     sync.Mutex
	next, end int64
	running   map[int64]context.CancelFunc
	outcome   error
}

// Run does count jobs. Each worker gets a Job of its own from hire.
func Run(ctx context.Context, workers int, count int64, hire func() (Job, error)) error {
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
	if err := group.Wait(); err != nil {
		return err
	}
	if errors.Is(p.outcome, ErrEnough) {
		return nil
	}
	return p.outcome
}

func (p *pool) doNext(ctx context.Context, do Job) (more bool, err error) {
	jobCtx, cancel := context.WithCancel(ctx)
	defer cancel()
	index, claimed := p.claim(cancel)
	if !claimed {
		return false, nil
	}
	err = ctx.Err()
	if err == nil {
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
	index = p.next
	p.running[index] = cancel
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
	if !errors.Is(err, ErrEnough) && !fault.IsInput(err) {
		return err
	}
	p.end = index + 1
	p.outcome = err
	for other, cancel := range p.running {
		if other > index {
			cancel()
		}
	}
	return nil
}
