package invariants

import (
	"fmt"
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

// Extras returns every extra.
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

// Recorder computes one record after another in the same memory. It is for one goroutine.
type Recorder struct {
	options Options
	record  Record
	kernel  kernel
	fast    []func(*kernel) Outcome // for each check, its word-size version if it has one
	allFast bool
	grower  *approx.Grower
	cosines []exact.Int
}

// NewRecorder returns a Recorder, or an error if a check or extra is unknown.
func NewRecorder(options Options) (*Recorder, error) {
	r := &Recorder{options: options, allFast: len(options.Extras) == 0}
	r.record.Checks = make([]Outcome, len(options.Checks))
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
	record := &r.record
	record.Rotations, record.CycleProducts = record.Rotations[:0], record.CycleProducts[:0]
	record.SpecialDet, record.Tree = exact.Int{}, nil

	inWords := !r.options.Plain && r.recordInWords(edges)
	if !inWords || !r.allFast {
		if err := r.recordExactly(edges, inWords); err != nil {
			return nil, err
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
	return record, nil
}

// recordInWords fills in what the kernel computes, if the cone is within its bounds.
func (r *Recorder) recordInWords(edges hnf.Matrix) bool {
	w, record := &r.kernel, &r.record
	if !w.load(edges) {
		return false
	}
	for i, check := range r.fast {
		record.Checks[i] = NotApplicable
		if check != nil && w.simple {
			record.Checks[i] = check(w)
		}
	}
	cycles := r.options.Cycles && w.simple
	if cycles {
		w.needSpecialDet()
	}
	if w.overflowed {
		return false
	}
	record.Form = hnf.Matrix{Rows: w.k, Cols: w.k, Entries: refill(record.Form.Entries, w.form)}
	record.Sine, record.Simple = exact.New(w.n), w.simple
	if cycles {
		record.Rotations = refill(record.Rotations, w.rotations)
		record.CycleProducts = refill(record.CycleProducts, w.products)
		record.SpecialDet = exact.New(w.specialDet)
	}
	return true
}

func refill(ints []exact.Int, words []int64) []exact.Int {
	ints = slices.Grow(ints[:0], len(words))[:len(words)]
	for i, v := range words {
		ints[i] = exact.New(v)
	}
	return ints
}

// recordExactly fills in all but the tree, skipping what is already there inWords.
func (r *Recorder) recordExactly(edges hnf.Matrix, inWords bool) error {
	cone, err := build(edges.Clone(), r.options.Plain)
	if err != nil {
		return err
	}
	record := &r.record
	record.Form, record.Sine, record.Simple = cone.form, cone.Sine(), cone.Simple()
	if r.options.Cycles && record.Simple && !inWords {
		cycle := cone.Rotations()
		record.Rotations, record.CycleProducts = slices.Concat(cycle.Cosines...), cycle.Products()
		record.SpecialDet = cycle.SpecialDet().Mod(record.Sine)
	}
	for i, check := range r.options.Checks {
		if !inWords || r.fast[i] == nil {
			record.Checks[i] = cone.Test(check)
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
