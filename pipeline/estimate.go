package pipeline

import (
	"context"
	"math"
	"math/rand/v2"
	"time"

	"conesweep/internal/manifest"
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
	w, err := newWorker(p.Manifest, forDataset)
	if err != nil {
		return Estimate{}, err
	}
	s := sampler{Plan: p, worker: w, encoder: sink.NewEncoder(p.Manifest)}
	emptyFile, err := s.sample(ctx, nil, 0)
	if err != nil {
		return Estimate{}, err
	}
	taken, err := s.sampleAllOver(ctx)
	if err != nil {
		return Estimate{}, err
	}
	positions := float64(p.Manifest.Positions)
	e := certain(positions)
	if taken.positions == p.Manifest.Positions {
		e = certain(float64(taken.cones))
	}
	seconds := positions / float64(taken.positions) * taken.elapsed.Seconds()
	if p.Manifest.Filtered() && taken.positions < p.Manifest.Positions {
		if e, taken, err = s.estimateKept(ctx, taken); err != nil {
			return Estimate{}, err
		}
	}
	bytesPerCone := float64(taken.bytes-emptyFile.bytes) / float64(max(taken.cones, 1))
	e.Bytes = e.Cones*bytesPerCone + float64(p.Manifest.PartCount())*float64(emptyFile.bytes)
	e.WorkerSeconds = seconds
	return e, nil
}

func certain(cones float64) Estimate {
	return Estimate{Cones: cones, FewestCones: cones, MostCones: cones}
}

// sampleAllOver takes ever longer runs, evenly spaced, until they take long enough to time.
func (s sampler) sampleAllOver(ctx context.Context) (sample, error) {
	const enough = 150 * time.Millisecond
	runs := int64(16)
	if s.Manifest.Filtered() { // the work then comes in patches
		runs = 256
	}
	stride := (s.Manifest.Positions-1)/runs + 1
	for length := min(s.generator.Spread, stride); ; length = min(3*length, stride) {
		taken, err := s.sample(ctx, s.starts(stride, length), length)
		if err != nil || length == stride || taken.elapsed >= enough {
			return taken, err
		}
	}
}

// starts returns that of a run in the middle of each stride. They are shuffled,
// because slow cones cut a sample short, and it must still be from all over.
func (s sampler) starts(stride, length int64) (starts []int64) {
	last := s.Manifest.Positions - 1
	for run := range last/stride + 1 {
		first := run * stride
		starts = append(starts, first+min((stride-length)/2, last-first))
	}
	rand.New(rand.NewPCG(1, 0)).Shuffle(len(starts), func(i, j int) { starts[i], starts[j] = starts[j], starts[i] })
	return starts
}

// estimateKept says how many cones a filter keeps. It returns the better sample for the size of their rows.
func (s sampler) estimateKept(ctx context.Context, runs sample) (Estimate, sample, error) {
	const fewKept = 20
	drawn, kept, err := s.poll(ctx, 200_000, time.Second/2)
	if err != nil {
		return Estimate{}, runs, err
	}
	positions := float64(s.Manifest.Positions)
	least, most := wilson(float64(len(kept)), float64(drawn))
	e := Estimate{Cones: positions * float64(len(kept)) / float64(drawn), FewestCones: positions * least, MostCones: positions * most}
	if int64(len(kept)) > runs.cones { // the runs met too few rows to weigh
		singles, err := s.sample(ctx, kept, 1)
		return e, singles, err
	}
	runsKnowBetter := len(kept) < fewKept && s.generator.Spread > 1 && runs.cones > int64(len(kept))
	if runsKnowBetter { // they cover far more positions
		fromRuns := positions * float64(runs.cones) / float64(runs.positions)
		e.Cones = min(max(fromRuns, e.FewestCones), e.MostCones)
	}
	return e, runs, nil
}

// poll tries the filter on independent random positions, and returns those it kept.
// Runs of neighbours would not do: they share a sine, and so often a verdict.
func (p *Plan) poll(ctx context.Context, mostDraws int, patience time.Duration) (drawn int, kept []int64, err error) {
	w, err := newFilter(p.Manifest)
	if err != nil {
		return 0, nil, err
	}
	random := rand.New(rand.NewPCG(1, 0))
	start := time.Now()
	for {
		position := random.Int64N(p.Manifest.Positions)
		counts, err := w.tally(ctx, p.generator, position, position+1, nil, nil)
		if err != nil {
			return 0, nil, err
		}
		drawn++
		if counts.Cones > 0 {
			kept = append(kept, position)
		}
		if drawn == mostDraws || time.Since(start) >= patience {
			return drawn, kept, nil
		}
	}
}

// newFilter returns a worker that only counts the cones that pass where.
func newFilter(whole *manifest.Manifest) (*worker, error) {
	m := *whole
	m.Config.Checks = nil
	m.Config.Conjectures = nil
	m.Config.Summaries = nil
	return newWorker(&m, forVerdicts)
}

// wilson returns Wilson's 99% score interval for a proportion, which unlike the
// usual one is still of use when nothing was kept.
func wilson(kept, drawn float64) (least, most float64) {
	const z = 2.576
	middle := kept + z*z/2
	radius := z * math.Sqrt(kept*(drawn-kept)/drawn+z*z/4)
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
		add = s.encoder.Add
		if err := s.encoder.Start(&taken.bytes); err != nil {
			return taken, err
		}
	}
	start := time.Now()
	for _, from := range starts {
		if time.Since(start) >= time.Second {
			break
		}
		to := from + min(length, s.Manifest.Positions-from)
		counts, err := s.worker.tally(ctx, s.generator, from, to, add, nil)
		if err != nil {
			return taken, err
		}
		taken.positions += to - from
		taken.cones += counts.Cones
	}
	if s.encoder != nil {
		err = s.encoder.Finish()
	}
	taken.elapsed = time.Since(start)
	return taken, err
}
