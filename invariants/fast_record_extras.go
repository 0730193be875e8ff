package invariants

import (
	"fmt"
	"slices"

	"conesweep/invariants/approx"
)

// This file is the part of a Record that is no quicker than calling the methods of Cone. Programs
// written against the release ask for it, and nothing in this module does. It takes no new invariants.

// Extra names an optional part of a Record.
type Extra string

// The extras.
const (
	ExtraPlucker     Extra = "plucker"
	ExtraRightAngled Extra = "right_angled"
	ExtraGorenstein  Extra = "gorenstein"
	ExtraReidTai     Extra = "reid_tai"
	ExtraLLS         Extra = "lls"
)

// Extras returns the extras that a Record has room for. Every invariant, of these
// and the rest, is a method of Cone.
func Extras() []Extra {
	return []Extra{ExtraPlucker, ExtraRightAngled, ExtraGorenstein, ExtraReidTai, ExtraLLS}
}

// prepareExtras checks their names, and makes the grower of trees.
func (r *Recorder) prepareExtras() error {
	for _, extra := range r.options.Extras {
		if !slices.Contains(Extras(), extra) {
			return fmt.Errorf("no extra is called %q", extra)
		}
	}
	if r.options.Tree == nil {
		return nil
	}
	tree := *r.options.Tree
	if r.options.Plain && tree.Rule == nil {
		tree.Rule = approx.Corrected
	}
	r.grower = approx.NewGrower(tree)
	return nil
}

// fillExtras sets the record's tree and extras.
func (r *Recorder) fillExtras(cone *Cone) (err error) {
	record := &r.record
	record.Tree = nil
	if record.Simple && r.grower != nil {
		record.Tree = r.grower.Grow(approx.Column{Sine: cone.sine, Cosines: cone.Cosines()})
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
			record.Canonical, record.Terminal, err = cone.ReidTai()
			if err != nil && record.Simple {
				return err
			}
		}
	}
	return nil
}
