package pipeline

import (
	"context"
	"fmt"
	"sync"

	"conesweep/internal/disk"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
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
	s := &Status{Dataset: dataset, Tally: tally.New(&m.Config), Done: map[int]manifest.Part{}, Complete: dataset.Sealed()}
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
		switch receipt, err := dataset.Receipt(index); {
		case err != nil:
			return nil, err
		case receipt != nil && dataset.Present(index, receipt.Part):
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
	if options.Overwrite && options.Shard.Count > 0 {
		return nil, fault.Inputf("--overwrite cannot go with --shard, as the shards would erase each other's parts; remove the folder first")
	}
	dataset, err := sink.Begin(p.config.Output.Dir, p.Manifest, options.Overwrite, options.disk)
	if err != nil {
		return nil, err
	}
	s, err := survey(dataset, options.Shard)
	if err != nil || s.Complete {
		return s, err
	}
	if len(s.Missing) > 0 {
		if options.FinishOnly {
			return nil, fmt.Errorf("%s lacks %s (%s)", s.Dir, phrase.Count(len(s.Missing), "part"), phrase.Ranges(s.Missing))
		}
		if err := dataset.Unseal(); err != nil {
			return nil, err
		}
		if err := p.computeMissing(ctx, s, options); err != nil {
			return nil, err
		}
	}
	if options.Shard.Count > 0 {
		return s, nil
	}
	whole := dataset.Manifest.Unfinished()
	whole.Complete, whole.Tally, s.Complete = true, s.Tally, true
	for index := 0; whole.HasFiles() && index < whole.PartCount(); index++ {
		whole.Parts = append(whole.Parts, s.Done[index])
	}
	return s, dataset.Seal(whole)
}

func (p *Plan) computeMissing(ctx context.Context, s *Status, options Options) error {
	var positions int64
	for _, index := range s.Missing {
		from, to := p.Manifest.Range(index)
		positions += to - from
	}
	options.Progress.expect(positions)

	var mutex sync.Mutex
	err := runPool(ctx, options.Workers, int64(len(s.Missing)), func() (job, error) {
		w, err := newWorker(p.config, p.generator.Dimension, forDataset)
		encoder := sink.NewEncoder(p.Manifest)
		return func(ctx context.Context, i int64) error {
			from, to := p.Manifest.Range(s.Missing[i])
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
			return nil
		}, err
	})
	s.Missing = nil
	return err
}
