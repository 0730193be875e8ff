package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"sync"

	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/pipeline/internal/pool"
)

// Verification is the outcome of testing every statement, with nothing written.
type Verification struct {
	tally.Tally
	Coverage string // exactly which cones, as a sentence
	Whole    bool   // false if it stopped early
	Passed   bool
}

// Verify tests the checks and conjectures. With failFast it stops after the first
// chunk of positions in which one fails that was expected to hold. Chunks depend on
// the config alone and are added up in order, so the workers make no difference.
func (p *Plan) Verify(ctx context.Context, options Options, failFast bool) (*Verification, error) {
	if len(p.Manifest.Results)+len(p.Manifest.Summaries) == 0 {
		return nil, fault.Inputf("%s: there is nothing to verify; list some checks, conjectures or summaries", p.config.Origin("checks"))
	}
	positions := p.Manifest.Positions
	size := chunkSize(p.config, p.generator)
	chunks := (positions-1)/size + 1
	pool.Expect(options.Progress, positions)

	v := &Verification{Tally: tally.New(p.config), Coverage: p.Manifest.Coverage}
	var mutex sync.Mutex
	var added int64
	waiting := map[int64]tally.Tally{}
	stopped := func(t tally.Tally) bool { return failFast && !t.OK(false) }
	err := pool.Run(ctx, options.Workers, chunks, func() (pool.Job, error) {
		w, err := newWorker(p.Manifest, forVerdicts)
		return func(ctx context.Context, chunk int64) error {
			from := chunk * size
			counts, err := w.tally(ctx, p.generator, from, from+min(size, positions-from), nil, options.Progress)
			if err != nil {
				return err
			}
			mutex.Lock()
			defer mutex.Unlock()
			if !failFast { // the order makes no difference, so nothing need wait
				chunk = added
			}
			waiting[chunk] = counts
			for next, ready := waiting[added]; ready && !stopped(v.Tally); next, ready = waiting[added] {
				v.Add(next)
				delete(waiting, added)
				added++
			}
			if stopped(counts) {
				return pool.ErrEnough
			}
			return p.overLimit(v.Tally)
		}, err
	})
	if err = cmp.Or(err, p.overLimit(v.Tally)); err != nil {
		return nil, err
	}
	if v.Whole = added == chunks; !v.Whole {
		v.Coverage = fmt.Sprintf("Stopped at a failure, after the ids below %s of this sweep: %s", phrase.Number(added*size),
			strings.ToLower(v.Coverage[:1])+strings.Replace(v.Coverage[1:], ":", ",", 1))
	}
	v.Passed = v.OK(v.Whole) && (v.Tested() || len(v.Summaries) > 0 && (v.Cones > 0 || len(v.Results) == 0)) // a pass that did nothing is no pass
	return v, nil
}
