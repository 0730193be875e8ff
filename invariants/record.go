package invariants

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/approx"
)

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

// Options say what a Recorder computes, beyond the arctangent and simplicity.
type Options struct {
	Cycles bool // the rotations, cycle products and special determinant
	Checks []Check
	Extras []Extra
	Tree   *approx.Options // nil for no tree
	Plain  bool            // use no word-size kernel: slow, for checking the fast path
}

// Record holds the invariants of one cone. What was not asked for, or is not
// defined for the cone, is left zero.
type Record struct {
	Form   hnf.Matrix
	Sine   exact.Int
	Simple bool
	Checks []Outcome // in the order of Options.Checks

	// For simple cones only.
	Rotations           []exact.Int // the cosines of α_{τ^0}, …, α_{τ^(k−1)}, one after another
	CycleProducts       []exact.Int // in [0, Sine)
	SpecialDet          exact.Int   // in [0, Sine)
	Tree                *approx.Tree
	Canonical, Terminal bool

	Plucker                 []exact.Int
	RightAngled, Gorenstein bool
	LLS                     []exact.Int // for k = 2
}

// SetCycle sets Rotations, CycleProducts and SpecialDet from a cone's Rotations.
func (r *Record) SetCycle(cycle Cycle) {
	r.Rotations = slices.Concat(cycle.Cosines...)
	r.CycleProducts = cycle.Products()
	r.SpecialDet = cycle.SpecialDet().Mod(cycle.Sine)
}

func (r *Record) setExtras(cone *Cone, extras []Extra) (err error) {
	for _, extra := range extras {
		switch extra {
		case ExtraPlucker:
			r.Plucker = cone.Plucker()
		case ExtraRightAngled:
			r.RightAngled = cone.RightAngled()
		case ExtraGorenstein:
			r.Gorenstein = cone.Gorenstein()
		case ExtraLLS:
			r.LLS = cone.LLS()
		case ExtraReidTai:
			if r.Canonical, r.Terminal, err = cone.ReidTai(); err != nil && r.Simple {
				return err
			}
		}
	}
	return nil
}
