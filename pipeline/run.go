package pipeline

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"conesweep/internal/disk"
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
	return survey(dataset, Shard{})
}

func survey(dataset *sink.Dataset, shard Shard) (*Status, error) {
	m := dataset.Manifest
	sealed, err := dataset.CheckSealed()
	if err != nil {
		return nil, err
	}
	s := &Status{Dataset: dataset, Tally: tally.New(&m.Config), Done: map[int]manifest.Part{}, Complete: sealed}
	if s.Complete { // the manifest is enough, so a copy without receipts is whole
		s.Tally = m.Tally
		for index := range m.PartCount() {
			if s.Done[index] = (manifest.Part{}); m.HasFiles() {
				s.Done[index] = m.Parts[index]
			}
		}
		return s, nil
	}
	for index := shard.Index; index < m.PartCount(); index += max(shard.Count, 1) {
		receipt, err := dataset.Receipt(index)
		present := false
		if receipt != nil {
			present, err = dataset.CheckPresent(index, receipt.Part)
		}
		switch {
		case err != nil:
			return nil, err
		case present:
			s.add(receipt)
		default:
			s.Missing = append(s.Missing, index)
		}
	}
	return s, nil
}

func (s *Status) add(receipt *manifest.Receipt) {
	s.Tally.Add(receipt.Tally)
	s.Done[receipt.Index] = receipt.Part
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
	if options.FinishOnly && len(s.Missing) > 0 {
		return nil, fmt.Errorf("%s lacks %s", s.Dir, s.missingParts())
	}
	pool.Expect(options.Progress, 0)
	const rounds = 3 // parts that go on changing are being changed by someone
	for round := 1; ; round++ {
		if err := p.computeMissing(ctx, s, options); err != nil {
			return nil, err
		}
		if options.Shard.Count > 0 {
			return s, nil
		}
		switch s, err = s.lookAgain(ctx, options.Workers); {
		case err != nil:
			return nil, err
		case len(s.Missing) == 0:
			return s, s.seal()
		case options.FinishOnly || round == rounds:
			return nil, fmt.Errorf("%s has %s that changed after being written; when no other run is at work there, run `%s`",
				s.Dir, s.missingParts(), phrase.Shell("sweep", "audit", s.Dir, "--repair"))
		}
	}
}

func (s *Status) missingParts() string {
	return fmt.Sprintf("%s (%s)", phrase.Count(len(s.Missing), "part"), phrase.Ranges(s.Missing))
}

// lookAgain surveys the whole dataset as it is now, and counts a part as missing
// unless it has the hash in its receipt.
func (s *Status) lookAgain(ctx context.Context, workers int) (*Status, error) {
	now, err := survey(s.Dataset, Shard{})
	if err != nil {
		return nil, err
	}
	now.Computed = s.Computed
	if !s.Manifest.HasFiles() { // the receipts are the parts, and have just been read
		return now, nil
	}
	done := slices.Sorted(maps.Keys(now.Done))
	var mutex sync.Mutex
	err = pool.Run(ctx, workers, int64(len(done)), func() (pool.Job, error) {
		return func(_ context.Context, i int64) error {
			intact, err := now.Intact(done[i], now.Done[done[i]])
			if !intact {
				mutex.Lock()
				defer mutex.Unlock()
				now.Missing = append(now.Missing, done[i])
			}
			return err
		}, nil
	})
	slices.Sort(now.Missing)
	return now, err
}

func (s *Status) seal() error {
	whole := s.Manifest.Unfinished()
	whole.Complete, whole.Tally = true, s.Tally
	for index := 0; whole.HasFiles() && index < whole.PartCount(); index++ {
		whole.Parts = append(whole.Parts, s.Done[index])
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
	for i := 0; options.Progress != nil && i < len(s.Missing); i++ {
		from, to := s.Manifest.Range(s.Missing[i])
		options.Progress.Total.Add(to - from)
	}

	var mutex sync.Mutex
	err := pool.Run(ctx, options.Workers, int64(len(s.Missing)), func() (pool.Job, error) {
		w, err := newWorker(p.Manifest, forDataset)
		encoder := sink.NewEncoder(p.Manifest)
		return func(ctx context.Context, i int64) error {
			from, to := s.Manifest.Range(s.Missing[i])
			receipt, err := s.WritePart(s.Missing[i], encoder, func(add func(*sink.Row) error) (tally.Tally, error) {
				return w.tally(ctx, p.generator, from, to, add, options.Progress)
			})
			if err != nil {
				return err
			}
			mutex.Lock()
			defer mutex.Unlock()
			s.add(receipt)
			s.Computed++
			if s.Computed == len(s.Missing) { // all the work is done, so the rows need not be lost with the summary
				return nil
			}
			return p.overLimit(s.Tally)
		}, err
	})
	s.Missing = nil
	return err
}
