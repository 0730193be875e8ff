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
	pool.Expect(options.progress(), positions)

	sum := &chunkSum{plan: p, failFast: failFast, total: tally.New(p.config), waiting: map[int64]tally.Tally{}}
	err := pool.Run(ctx, options.Workers, chunks, func() (pool.Job, error) {
		w, err := newWorker(p.Manifest, forVerdicts)
		return func(ctx context.Context, chunk int64) error {
			from := chunk * size
			to := from + min(size, positions-from)
			counts, err := w.tally(ctx, p.generator, from, to, nil, options.progress())
			if err != nil {
				return err
			}
			return sum.add(chunk, counts)
		}, err
	})
	if err = cmp.Or(err, p.overLimit(sum.total)); err != nil {
		return nil, err
	}
	v := &Verification{Tally: sum.total.Shown(p.config), Coverage: p.Manifest.Coverage, Whole: sum.added == chunks}
	if !v.Whole {
		v.Coverage = fmt.Sprintf("Stopped at a failure, after the ids below %s of this sweep: %s",
			phrase.Number(sum.added*size), asClause(v.Coverage))
	}
	v.Passed = v.OK(v.Whole) && v.didSomething()
	return v, nil
}

// asClause turns "Exhaustive: every …" into "exhaustive, every …".
func asClause(coverage string) string {
	return strings.ToLower(coverage[:1]) + strings.Replace(coverage[1:], ":", ",", 1)
}

// didSomething keeps a verification that tested nothing from passing. A summary
// of no cones is still an answer, if nothing else was asked.
func (v *Verification) didSomething() bool {
	if v.Tested() {
		return true
	}
	return len(v.Summaries) > 0 && (v.Cones > 0 || len(v.Results) == 0)
}

// chunkSum adds up the chunks' tallies as the workers finish them.
type chunkSum struct {
	plan     *Plan
	failFast bool

	mutex   sync.Mutex
	total   tally.Tally
	added   int64                 // how many chunks are in the total
	waiting map[int64]tally.Tally // for an earlier chunk
}

// add returns pool.ErrEnough if no later chunk is needed.
func (s *chunkSum) add(chunk int64, counts tally.Tally) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.failFast { // the order makes no difference, so nothing need wait
		chunk = s.added
	}
	s.waiting[chunk] = counts
	for !s.stopsAt(s.total) {
		next, ready := s.waiting[s.added]
		if !ready {
			break
		}
		s.total.Add(next)
		delete(s.waiting, s.added)
		s.added++
	}
	if s.stopsAt(counts) {
		return pool.ErrEnough
	}
	return s.plan.overLimit(s.total)
}

func (s *chunkSum) stopsAt(counts tally.Tally) bool { return s.failFast && !counts.OK(false) }
