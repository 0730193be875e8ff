package invariants

import (
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/approx"
	"conesweep/invariants/internal/lanes"
)

// Recorder computes one record after another in the same memory. It is for one goroutine.
type Recorder struct {
	options  Options
	record   Record
	intake   intake
	kernel   kernel
	fast     []kernelCheck  // for each check, its word-size twin if it has one
	outcomes []laneOutcomes // of those
	allFast  bool           // nothing but the tree is left to the plain path
	grower   *approx.Grower
	cosines  []exact.Int
}

// NewRecorder returns a Recorder, or an error if a check or extra is unknown.
func NewRecorder(options Options) (*Recorder, error) {
	r := &Recorder{options: options, allFast: len(options.Extras) == 0}
	r.record.Checks = make([]Outcome, len(options.Checks))
	r.outcomes = make([]laneOutcomes, len(options.Checks))
	for _, check := range options.Checks {
		if identities[check] == nil {
			return nil, fmt.Errorf("no check is called %q", check)
		}
		r.fast = append(r.fast, kernelChecks[check])
		r.allFast = r.allFast && kernelChecks[check] != nil
	}
	for _, extra := range options.Extras {
		if !slices.Contains(Extras(), extra) {
			return nil, fmt.Errorf("no extra is called %q", extra)
		}
	}
	if options.Tree != nil {
		tree := *options.Tree
		if options.Plain && tree.Rule == nil {
			tree.Rule = approx.Corrected
		}
		r.grower = approx.NewGrower(tree)
	}
	return r, nil
}

// Record returns the record of the cone whose edges are the columns of edges.
// It is valid until the next call. The error is that of FromMatrix or ReidTai.
func (r *Recorder) Record(edges hnf.Matrix) (*Record, error) {
	if err := r.Records([]hnf.Matrix{edges}, func(int, *Record) error { return nil }); err != nil {
		return nil, err
	}
	return &r.record, nil
}

// Records calls visit with the record of each cone in turn, which is valid only
// during the call, and stops at the first error. Given dozens of cones of one
// shape, it is several times quicker than Record.
func (r *Recorder) Records(cones []hnf.Matrix, visit func(i int, record *Record) error) error {
	for start := 0; start < len(cones); start += lanes.Width {
		batch := cones[start:min(start+lanes.Width, len(cones))]
		if !r.options.Plain {
			r.intake.take(batch)
			r.runKernel()
		}
		for i, edges := range batch {
			if err := r.fill(i, edges); err != nil {
				return err
			}
			if err := visit(start+i, &r.record); err != nil {
				return err
			}
		}
	}
	return nil
}

// runKernel computes what it can for the simple cones in the intake.
func (r *Recorder) runKernel() {
	if r.intake.laneCount == 0 || !r.options.Cycles && len(r.fast) == 0 {
		return
	}
	r.kernel.load(&r.intake)
	for i, check := range r.fast {
		if check != nil {
			r.outcomes[i] = check(&r.kernel)
		}
	}
	if r.options.Cycles {
		r.kernel.needCycles()
	}
}

// fill makes the record of cone i of the batch.
func (r *Recorder) fill(i int, edges hnf.Matrix) error {
	record := &r.record
	record.Rotations, record.CycleProducts = record.Rotations[:0], record.CycleProducts[:0]
	record.SpecialDet, record.Tree = exact.Int{}, nil

	inWords := !r.options.Plain && r.fillFromWords(i)
	if !inWords || !r.allFast {
		if err := r.fillExactly(edges, inWords); err != nil {
			return err
		}
	}
	if record.Simple && r.grower != nil {
		last := edges.Cols - 1
		r.cosines = r.cosines[:0]
		for x := range last {
			r.cosines = append(r.cosines, record.Form.At(x, last))
		}
		record.Tree = r.grower.Grow(approx.Column{Sine: record.Sine, Cosines: r.cosines})
	}
	return nil
}

// fillFromWords copies out what was computed in words, and reports whether the
// cone was within their bounds.
func (r *Recorder) fillFromWords(i int) bool {
	taken, record := r.intake.cones[i], &r.record
	if taken.sine == 0 || taken.simple && r.kernel.Spoilt>>taken.lane&1 != 0 {
		return false
	}
	k := r.intake.k
	if record.Form.Cols != k {
		record.Form = hnf.NewMatrix(k, k)
	}
	for at, entry := range r.intake.form(i) {
		record.Form.Entries[at] = exact.New(entry)
	}
	record.Sine, record.Simple = exact.New(taken.sine), taken.simple
	if !taken.simple {
		clear(record.Checks)
		return true
	}
	for c, outcomes := range r.outcomes {
		record.Checks[c] = outcomes.of(taken.lane)
	}
	if r.options.Cycles {
		record.Rotations = appendLane(record.Rotations, r.kernel.rotations, taken.lane)
		record.CycleProducts = appendLane(record.CycleProducts, r.kernel.products, taken.lane)
		record.SpecialDet = exact.New(r.kernel.specialDet.Lanes[taken.lane])
	}
	return true
}

func appendLane(ints []exact.Int, vectors []*lanes.Vector, lane uint8) []exact.Int {
	for _, v := range vectors {
		ints = append(ints, exact.New(v.Lanes[lane%lanes.Width]))
	}
	return ints
}

// fillExactly fills in all but the tree, skipping what is already there inWords.
func (r *Recorder) fillExactly(edges hnf.Matrix, inWords bool) error {
	cone, err := build(edges.Clone(), r.options.Plain)
	if err != nil {
		return err
	}
	record, t := &r.record, newTrial(cone)
	record.Form, record.Sine, record.Simple = cone.form, t.n, t.simple
	if r.options.Cycles && record.Simple && !inWords {
		cycle := cycleOf(t.rotated())
		record.Rotations, record.CycleProducts = slices.Concat(cycle.Cosines...), cycle.Products()
		record.SpecialDet = cycle.SpecialDet().Mod(record.Sine)
	}
	for i, check := range r.options.Checks {
		if !inWords || r.fast[i] == nil {
			record.Checks[i] = t.run(check)
		}
	}
	for _, extra := range r.options.Extras {
		switch extra {
		case ExtraPlucker:
			record.Plucker = cone.Plucker()
		case ExtraRightAngled:
			record.RightAngled = cone.RightAngled()
		case ExtraGorenstein:
			record.Gorenstein = cone.Gorenstein()
		case ExtraLLS:
			record.LLS = cone.LLS()
		case ExtraReidTai:
			if record.Canonical, record.Terminal, err = cone.ReidTai(); err != nil && record.Simple {
				return err
			}
		}
	}
	return nil
}
