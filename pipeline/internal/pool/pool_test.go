package pool

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"conesweep/internal/fault"
)

// everyone gives each worker the same job.
func everyone(job Job) func() (Job, error) {
	return func() (Job, error) { return job, nil }
}

func TestEachJobIsDoneOnce(t *testing.T) {
	for _, c := range []struct{ workers, jobs, hired int64 }{{0, 5, 1}, {1, 5, 1}, {3, 100, 3}, {8, 2, 2}, {4, 0, 0}} {
		var hired atomic.Int64
		done := make([]atomic.Int64, c.jobs)
		err := Run(context.Background(), int(c.workers), c.jobs, func() (Job, error) {
			hired.Add(1)
			return func(_ context.Context, index int64) error {
				done[index].Add(1)
				return nil
			}, nil
		})
		if err != nil || hired.Load() != c.hired {
			t.Errorf("%+v: hired %d workers, with the error %v", c, hired.Load(), err)
		}
		for i := range done {
			if done[i].Load() != 1 {
				t.Errorf("%+v: job %d was done %d times", c, i, done[i].Load())
			}
		}
	}
}

// Job 1 ends the work while jobs 0 and 2 are running. Job 0 ends only after that, and still decides the outcome.
func TestTheEarliestJobDecides(t *testing.T) {
	early, late := fault.Inputf("early"), fault.Inputf("late")
	for _, c := range []struct{ first, second, want error }{
		{nil, late, late},
		{early, late, early},
		{ErrEnough, late, nil},
		{early, ErrEnough, early},
		{nil, ErrEnough, nil},
	} {
		started, cancelled := make(chan struct{}), make(chan struct{})
		err := Run(context.Background(), 3, 100, everyone(func(ctx context.Context, index int64) error {
			switch index {
			case 0:
				<-cancelled
				if ctx.Err() != nil {
					t.Errorf("%v: an earlier job was cancelled", c)
				}
				return c.first
			case 1:
				<-started
				return c.second
			case 2:
				close(started)
				<-ctx.Done()
				close(cancelled)
				return ctx.Err()
			}
			t.Errorf("%v: job %d was begun", c, index)
			return nil
		}))
		if !errors.Is(err, c.want) {
			t.Errorf("%v: the outcome is %v", c, err)
		}
	}
}

func TestAnyOtherErrorCancelsEarlierJobsToo(t *testing.T) {
	broken := errors.New("the disk is full")
	err := Run(context.Background(), 2, 2, everyone(func(ctx context.Context, index int64) error {
		if index == 1 {
			return broken
		}
		<-ctx.Done()
		return ctx.Err()
	}))
	if !errors.Is(err, broken) {
		t.Errorf("the outcome is %v", err)
	}
}

func TestAWorkerThatCannotBeHiredEndsTheWork(t *testing.T) {
	refused := errors.New("no memory")
	err := Run(context.Background(), 2, 5, func() (Job, error) { return nil, refused })
	if !errors.Is(err, refused) {
		t.Errorf("the outcome is %v", err)
	}
}

func TestNoJobBeginsAfterAnInterrupt(t *testing.T) {
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	begun := 0
	err := Run(ctx, 1, 5, everyone(func(context.Context, int64) error {
		begun++
		interrupt()
		return nil
	}))
	if begun != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d jobs were begun, and the outcome is %v", begun, err)
	}
}

func TestProgress(t *testing.T) {
	var progress Progress
	for _, p := range []*Progress{&progress, nil} {
		Expect(p, 7)
		Expect(p, 9)
		Advance(p, 2)
		Advance(p, 3)
	}
	if progress.Done.Load() != 5 || progress.Total.Load() != 9 {
		t.Errorf("%d of %d are done, want 5 of 9", progress.Done.Load(), progress.Total.Load())
	}
}
