package invariants

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/approx"
)

// Options say what a Recorder computes, beyond the arctangent and simplicity.
type Options struct {
	Cycles bool // the rotations, cycle products and special determinant
	Checks []Check
	Extras []Extra         // each is just a call of the method of Cone
	Tree   *approx.Options // nil for no tree; likewise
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
