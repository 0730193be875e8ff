package pipeline

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"conesweep/internal/disk"
	"conesweep/internal/folder"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/pipeline/internal/pool"
	"conesweep/sink"
)

// Shard is one of Count shares of the parts: those whose number is Index modulo
// Count. Dealing them out in turn keeps the shares even although later cones cost
// more. The zero Shard is the whole sweep, which alone completes a dataset.
type Shard struct{ Index, Count int }

// Options say how a sweep is run. None of them changes its results.
type Options struct {
	Workers    int
	Progress   *Progress // may be nil
	Shard      Shard
	Overwrite  bool // first remove the dataset that is in the folder
	Extend     bool // first take the dataset that is in the folder to this config's range
	FinishOnly bool // fail rather than compute a missing part

	disk disk.Disk
}

// Status is how far a dataset, or one shard of it, has got.
type Status struct {
	*sink.Dataset
	Tally    tally.Tally // of the parts that are done
	Done     map[int]manifest.Part
	Missing  []int
	Complete bool // the dataset is sealed, and Tally is of all of it
	Computed int  // the parts that this run did
}

// ReadStatus looks at the dataset in a folder.
func ReadStatus(dir string) (*Status, error) {
	dataset, err := sink.Open(dir)
	if err != nil {
		return nil, err
	}
	s, err := survey(dataset, Shard{})
	if err != nil {
		return nil, err
	}
	s.finishCounting()
	return s, nil
}

// finishCounting leaves the tally as it is reported.
func (s *Status) finishCounting() { s.Tally = s.Tally.Shown(&s.Manifest.Config) }

// folderOf gives the methods that sink does not export.
func folderOf(dataset *sink.Dataset) *folder.Dataset { return (*folder.Dataset)(dataset) }

func survey(dataset *sink.Dataset, shard Shard) (*Status, error) {
	state, err := folderOf(dataset).Survey(shard.Index, max(shard.Count, 1))
	if err != nil {
		return nil, err
	}
	return &Status{Dataset: dataset, Tally: state.Tally, Done: state.Done, Missing: state.Missing, Complete: state.Complete}, nil
}

// Run writes the dataset, or a shard of it, going on from the parts that are done.
func (p *Plan) Run(ctx context.Context, options Options) (*Status, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	dataset, err := p.Begin(options)
	if err != nil {
		return nil, err
	}
	s, err := survey(dataset, options.Shard)
	if err != nil || s.Complete {
		return s, err
	}
	if err := folderOf(dataset).RemoveFalseMark(); err != nil {
		return nil, err
	}
	if options.FinishOnly && len(s.Missing) > 0 {
		return nil, fmt.Errorf("%s lacks %s", s.Dir, s.missingParts())
	}
	pool.Expect(options.progress(), 0)
	if err := p.computeMissing(ctx, s, options); err != nil {
		return nil, err
	}
	if options.Shard.Count > 0 {
		s.finishCounting()
		return s, nil
	}
	if err := p.complete(ctx, s, options); err != nil {
		return nil, err
	}
	return s, nil
}

// complete seals a dataset whose parts have all been counted, once they are all as their receipts say.
func (p *Plan) complete(ctx context.Context, s *Status, options Options) error {
	const rounds = 3 // parts that go on changing are being changed by someone
	for round := 1; ; round++ {
		if err := s.lookAgain(ctx, options.Workers); err != nil {
			return err
		}
		if len(s.Missing) == 0 {
			s.finishCounting()
			return s.seal()
		}
		if options.FinishOnly || round == rounds {
			return fmt.Errorf("%s has %s that changed after being written; when no other run is at work there, run `%s`",
				s.Dir, s.missingParts(), phrase.Shell("sweep", "audit", s.Dir, "--repair"))
		}
		if err := p.computeMissing(ctx, s, options); err != nil {
			return err
		}
		// Those parts have now been counted twice.
		again, err := survey(s.Dataset, Shard{})
		if err != nil {
			return err
		}
		s.Tally = again.Tally
		s.Missing = again.Missing
	}
}

func (s *Status) missingParts() string {
	return fmt.Sprintf("%s (%s)", phrase.Count(len(s.Missing), "part"), phrase.Ranges(s.Missing))
}

// lookAgain adds to Missing the parts that are no longer there, or lack the hash in their
// receipts. A part's tally is the same whoever wrote it, so that need not be read again.
func (s *Status) lookAgain(ctx context.Context, workers int) error {
	now, err := folderOf(s.Dataset).SurveyParts()
	if err != nil {
		return err
	}
	s.Done = now.Done
	changed, err := s.changedFiles(ctx, workers)
	s.Missing = slices.Concat(s.Missing, now.Missing, changed)
	slices.Sort(s.Missing)
	s.Missing = slices.Compact(s.Missing)
	return err
}

func (s *Status) changedFiles(ctx context.Context, workers int) (changed []int, err error) {
	if !s.Manifest.HasFiles() {
		return nil, nil
	}
	done := slices.Sorted(maps.Keys(s.Done))
	var mutex sync.Mutex
	check := func(_ context.Context, i int64) error {
		intact, err := s.Intact(done[i], s.Done[done[i]])
		if !intact {
			mutex.Lock()
			defer mutex.Unlock()
			changed = append(changed, done[i])
		}
		return err
	}
	err = pool.Run(ctx, workers, int64(len(done)), func() (pool.Job, error) { return check, nil })
	return changed, err
}

func (s *Status) seal() error {
	whole := s.Manifest.Unfinished()
	whole.Complete = true
	whole.Tally = s.Tally
	if whole.HasFiles() {
		for index := range whole.PartCount() {
			whole.Parts = append(whole.Parts, s.Done[index])
		}
	}
	err := s.Seal(whole)
	s.Complete = err == nil
	return err
}

func (p *Plan) computeMissing(ctx context.Context, s *Status, options Options) error {
	if len(s.Missing) == 0 {
		return nil
	}
	if err := s.Unseal(); err != nil {
		return err
	}
	s.expectMissing(options.progress())

	var mutex sync.Mutex
	left := len(s.Missing)
	count := func(receipt *manifest.Receipt) error {
		mutex.Lock()
		defer mutex.Unlock()
		s.Tally.Add(receipt.Tally)
		s.Done[receipt.Index] = receipt.Part
		s.Computed++
		left--
		if left == 0 { // all the work is done, so the rows need not be lost with the summary
			return nil
		}
		return p.overLimit(s.Tally)
	}
	err := pool.Run(ctx, options.Workers, int64(len(s.Missing)), func() (pool.Job, error) {
		w, err := newWorker(p.Manifest, forDataset)
		encoder := sink.NewEncoder(p.Manifest)
		return func(ctx context.Context, i int64) error {
			from, to := s.Manifest.Range(s.Missing[i])
			receipt, err := s.WritePart(s.Missing[i], encoder, func(add func(*sink.Row) error) (tally.Tally, error) {
				return w.tally(ctx, p.generator, from, to, add, options.progress())
			})
			if err != nil {
				return err
			}
			return count(receipt)
		}, err
	})
	s.Missing = nil
	return err
}

func (s *Status) expectMissing(progress *pool.Progress) {
	if progress == nil {
		return
	}
	for _, index := range s.Missing {
		from, to := s.Manifest.Range(index)
		progress.Total.Add(to - from)
	}
}
