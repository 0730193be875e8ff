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
	const runs, enough = 16, 150 * time.Millisecond
	w, err := newWorker(p.config, p.generator.Dimension, forDataset)
	if err != nil {
		return Estimate{}, err
	}
	var encoder *sink.Encoder
	if p.Manifest.HasFiles() {
		encoder = sink.NewEncoder(p.Manifest)
	}
	positions := p.Manifest.Positions
	stride := (positions-1)/runs + 1
	for length := int64(1); ; length = min(3*length, stride) {
		var bytes byteCounter
		var add func(*sink.Row) error
		if encoder != nil {
			if add, err = encoder.Add, encoder.Start(&bytes); err != nil {
				return Estimate{}, err
			}
		}
		var sampled, cones int64
		start := time.Now()
		for run := range min(runs, (positions-1)/stride+1) {
			from := min(run*stride+(stride-length)/2, positions-1)
			to := from + min(length, positions-from)
			counts, err := w.tally(ctx, p.generator, from, to, add, nil)
			if err != nil {
				return Estimate{}, err
			}
			sampled, cones = sampled+to-from, cones+counts.Cones
		}
		if encoder != nil {
			err = encoder.Finish()
		}
		if elapsed := time.Since(start); err != nil || elapsed > enough || length == stride {
			scale := float64(positions) / float64(sampled)
			return Estimate{scale * float64(cones), scale * float64(bytes), scale * elapsed.Seconds()}, err
		}
	}
}
