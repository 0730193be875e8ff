package pipeline

import (
	"context"
	"time"

	"conesweep/sink"
)

// Estimate is what a sweep will come to, judged from a sample of it.
type Estimate struct{ Cones, Bytes, WorkerSeconds float64 }

type byteCounter int64

func (c *byteCounter) Write(data []byte) (int, error) {
	*c += byteCounter(len(data))
	return len(data), nil
}

// Estimate computes and encodes short runs of cones from all over the sweep, for
// under a second if the cones allow. It writes nothing.
func (p *Plan) Estimate(ctx context.Context) (Estimate, error) {
	const enough = 150 * time.Millisecond
	w, err := newWorker(p.config, p.generator.Dimension, forDataset)
	if err != nil {
		return Estimate{}, err
	}
	s := sampler{Plan: p, worker: w, encoder: sink.NewEncoder(p.Manifest), stride: (p.Manifest.Positions-1)/sampledRuns + 1}
	empty, err := s.sample(ctx, 0)
	taken := empty
	for length := int64(0); err == nil && length < s.stride && (length == 0 || taken.elapsed < enough); {
		length = min(max(3*length, 1), s.stride)
		taken, err = s.sample(ctx, length)
	}
	scale := float64(p.Manifest.Positions) / float64(taken.positions)
	return Estimate{
		Cones:         scale * float64(taken.cones),
		Bytes:         scale*float64(taken.bytes-empty.bytes) + float64(p.Manifest.PartCount())*float64(empty.bytes),
		WorkerSeconds: scale * taken.elapsed.Seconds(),
	}, err
}

const sampledRuns = 16

type sampler struct {
	*Plan
	worker  *worker
	encoder *sink.Encoder
	stride  int64
}

type sample struct {
	positions, cones int64
	bytes            byteCounter
	elapsed          time.Duration
}

// sample makes one file of the runs of this length in the middle of each stride.
func (s sampler) sample(ctx context.Context, length int64) (taken sample, err error) {
	var add func(*sink.Row) error
	if s.encoder != nil {
		add, err = s.encoder.Add, s.encoder.Start(&taken.bytes)
	}
	positions, start := s.Manifest.Positions, time.Now()
	for run := int64(0); err == nil && length > 0 && run <= (positions-1)/s.stride && time.Since(start) < time.Second; run++ {
		from := run*s.stride + min((s.stride-length)/2, positions-1-run*s.stride)
		to := from + min(length, positions-from)
		_, err = s.worker.tally(ctx, s.generator, from, to, add, nil)
		taken.positions, taken.cones = taken.positions+to-from, taken.cones+s.worker.counts.Cones
	}
	if err == nil && s.encoder != nil {
		err = s.encoder.Finish()
	}
	taken.elapsed = time.Since(start)
	return taken, err
}
