package invariants

import (
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/approx"
	"conesweep/invariants/internal/lanes"
)

// Recorder computes one record after another in the same memory. It is for one goroutine.
type Recorder struct {
	options     Options
	record      Record
	spaces      []*Workspace // for the cones that come as edges
	intake      intake
	kernel      kernel
	largeKernel kernel
	checks      []*checkEntry // those of the options
	grower      *approx.Grower
}

// NewRecorder returns a Recorder, or an error if a check or extra is unknown.
func NewRecorder(options Options) (*Recorder, error) {
	r := &Recorder{options: options}
	r.record.Checks = make([]Outcome, len(options.Checks))
	for _, check := range options.Checks {
		entry := check.entry()
		if entry == nil {
			return nil, fmt.Errorf("no check is called %q", check)
		}
		r.checks = append(r.checks, entry)
	}
	if err := r.prepareExtras(); err != nil {
		return nil, err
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
		for i, edges := range batch {
			if i == len(r.spaces) {
				r.spaces = append(r.spaces, &Workspace{Plain: r.options.Plain})
			}
			r.spaces[i].Load(edges)
		}
		visitInBatch := func(i int, record *Record) error { return visit(start+i, record) }
		if err := r.RecordsIn(r.spaces[:len(batch)], visitInBatch); err != nil {
			return err
		}
	}
	return nil
}

// RecordsIn is Records for cones that are loaded in workspaces, whose Hermite
// forms it shares with whatever else reads them.
func (r *Recorder) RecordsIn(spaces []*Workspace, visit func(i int, record *Record) error) error {
	for start := 0; start < len(spaces); start += lanes.Width {
		batch := spaces[start:min(start+lanes.Width, len(spaces))]
		r.intake.take(batch, r.options.Plain)
		r.runKernel()
		for i, space := range batch {
			cone, err := space.Cone()
			if err != nil {
				return err
			}
			if err := r.fill(cone, r.intake.cones[i]); err != nil {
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
	hasWork := r.options.Cycles || len(r.checks) > 0
	if !hasWork {
		return
	}
	if r.intake.laneCount > 0 {
		r.kernel.load(&r.intake)
		r.kernel.run(r.checks, r.options.Cycles)
	}
	if len(r.intake.large) > 0 {
		r.largeKernel.loadLarge(r.intake.large)
		r.largeKernel.run(r.checks, r.options.Cycles)
	}
}

// fill makes the record of one cone of the batch: from its lane as far as it can, and else by the plain path.
func (r *Recorder) fill(cone *Cone, taken takenCone) error {
	record := &r.record
	record.Form = cone.form
	record.Sine = cone.sine
	record.Simple = taken.simple

	w := &r.kernel
	if taken.large {
		w = &r.largeKernel
	}
	inLane := taken.inLane && w.Spoilt>>taken.lane&1 == 0
	var t *trial // made only if the kernel has left something undone
	for i, check := range r.checks {
		switch {
		case inLane && check.inKernel != nil:
			record.Checks[i] = w.outcomes[i].of(taken.lane)
		case !check.appliesTo(cone.Dimension(), record.Simple):
			record.Checks[i] = NotApplicable
		default:
			if t == nil {
				t = newTrial(cone)
			}
			record.Checks[i] = t.run(check)
		}
	}
	switch {
	case !r.options.Cycles || !record.Simple:
		record.Rotations = record.Rotations[:0]
		record.CycleProducts = record.CycleProducts[:0]
		record.SpecialDet = exact.Int{}
	case inLane:
		record.Rotations = w.readLane(record.Rotations, w.rotations, taken.lane)
		record.CycleProducts = w.readLane(record.CycleProducts, w.products, taken.lane)
		record.SpecialDet = w.Lane(w.specialDet, taken.lane)
	case t != nil:
		record.SetCycle(cycleOf(t.rotated()))
	default:
		record.SetCycle(cone.Rotations())
	}
	if r.grower == nil && len(r.options.Extras) == 0 {
		return nil
	}
	return r.fillExtras(cone)
}
