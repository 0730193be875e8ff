package pipeline

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"conesweep/internal/tally"
	"conesweep/sink"
)

// Estimate is what a sweep will come to, judged from a sample of it.
type Estimate struct {
	Cones, Bytes, WorkerSeconds float64
	// FewestCones and MostCones bound Cones with 99% confidence. They are equal if it is certain.
	FewestCones, MostCones float64
}

type byteCounter int64

func (c *byteCounter) Write(data []byte) (int, error) {
	*c += byteCounter(len(data))
	return len(data), nil
}

// Estimate computes and encodes short runs of cones from all over the sweep, for
// about a second if the cones allow. It writes nothing.
func (p *Plan) Estimate(ctx context.Context) (Estimate, error) {
	const enough = 150 * time.Millisecond
	w, err := newWorker(p.Manifest, forDataset)
	if err != nil {
		return Estimate{}, err
	}
	positions, runs := p.Manifest.Positions, int64(16)
	if p.Manifest.Filtered() { // the work then comes in patches
		runs = 256
	}
	s, stride := sampler{Plan: p, worker: w, encoder: sink.NewEncoder(p.Manifest)}, (positions-1)/runs+1
	empty, err := s.sample(ctx, nil, 0)
	taken := empty
	for length := int64(0); err == nil && length < stride && (length == 0 || taken.elapsed < enough); {
		length = min(max(3*length, p.generator.Spread), stride)
		var starts []int64 // of runs in the middle of each stride
		for run := range (positions-1)/stride + 1 {
			starts = append(starts, run*stride+min((stride-length)/2, positions-1-run*stride))
		}
		// Slow cones cut a sample short, and it must still be from all over.
		rand.New(rand.NewPCG(1, 0)).Shuffle(len(starts), func(i, j int) { starts[i], starts[j] = starts[j], starts[i] })
		taken, err = s.sample(ctx, starts, length)
	}
	if err != nil {
		return Estimate{}, err
	}
	e := Estimate{Cones: float64(positions), WorkerSeconds: float64(positions) / float64(taken.positions) * taken.elapsed.Seconds()}
	if taken.positions == positions {
		e.Cones = float64(taken.cones)
	}
	if e.FewestCones, e.MostCones = e.Cones, e.Cones; p.Manifest.Filtered() && taken.positions < positions {
		drawn, kept, err := p.poll(ctx, 200_000, time.Second/2)
		if err == nil && int64(len(kept)) > taken.cones { // the runs met too few rows to weigh
			taken, err = s.sample(ctx, kept, 1)
		}
		if err != nil {
			return Estimate{}, err
		}
		least, most := wilson(float64(len(kept)), float64(drawn))
		e.Cones, e.FewestCones, e.MostCones = e.Cones*float64(len(kept))/float64(drawn), e.Cones*least, e.Cones*most
		if len(kept) < 20 && p.generator.Spread > 1 && taken.cones > int64(len(kept)) { // its runs cover far more positions
			e.Cones = min(max(float64(positions)*float64(taken.cones)/float64(taken.positions), e.FewestCones), e.MostCones)
		}
	}
	e.Bytes = e.Cones*float64(taken.bytes-empty.bytes)/float64(max(taken.cones, 1)) + float64(p.Manifest.PartCount())*float64(empty.bytes)
	return e, nil
}

// poll tries the filter on independent random positions, and returns those it kept.
// Runs of neighbours would not do: they share a sine, and so often a verdict.
func (p *Plan) poll(ctx context.Context, most int, patience time.Duration) (drawn int, kept []int64, err error) {
	m := *p.Manifest
	m.Config.Checks, m.Config.Conjectures, m.Config.Summaries = nil, nil, nil
	w, err := newWorker(&m, forVerdicts)
	random := rand.New(rand.NewPCG(1, 0))
	for start := time.Now(); err == nil && drawn < most && (drawn == 0 || time.Since(start) < patience); drawn++ {
		position := random.Int64N(p.Manifest.Positions)
		var counts tally.Tally
		if counts, err = w.tally(ctx, p.generator, position, position+1, nil, nil); counts.Cones > 0 {
			kept = append(kept, position)
		}
	}
	return drawn, kept, err
}

// wilson returns Wilson's 99% score interval for a proportion, which unlike the
// usual one is still of use when nothing was kept.
func wilson(kept, drawn float64) (least, most float64) {
	const z = 2.576
	middle, radius := kept+z*z/2, z*math.Sqrt(kept*(drawn-kept)/drawn+z*z/4)
	return max(0, (middle-radius)/(drawn+z*z)), min(1, (middle+radius)/(drawn+z*z))
}

type sampler struct {
	*Plan
	worker  *worker
	encoder *sink.Encoder
}

type sample struct {
	positions, cones int64
	bytes            byteCounter
	elapsed          time.Duration
}

// sample makes one file of the runs of this length from each start.
func (s sampler) sample(ctx context.Context, starts []int64, length int64) (taken sample, err error) {
	var add func(*sink.Row) error
	if s.encoder != nil {
		add, err = s.encoder.Add, s.encoder.Start(&taken.bytes)
	}
	positions, start := s.Manifest.Positions, time.Now()
	for run := 0; err == nil && run < len(starts) && time.Since(start) < time.Second; run++ {
		from := starts[run]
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
