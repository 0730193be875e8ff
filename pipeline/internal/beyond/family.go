package beyond

import (
	"slices"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
)

// leastValues is how many a parameter needs, to be taken for a size. One with fewer may be a sign, or an index.
const leastValues = 8

// family draws tuples in which the sizes go past their bounds. A size is a parameter whose
// max depends on no other, and which has enough values. It is for one goroutine.
type family struct {
	k           int
	lows, highs []*conjecture.Code
	when, cone  *conjecture.Code
	sizes       []int // their places
}

func largerParameters(c *config.Config, g *gen.Generator, budget int64) []Region {
	if len(newFamily(c, g).sizes) == 0 {
		return nil
	}
	// No sines are gone through whole, so the draws get that share too.
	return atEachScale(2*budget, func() drawer { return newFamily(c, g).draw })
}

// newFamily relies on g to have shown that the expressions compile.
func newFamily(c *config.Config, g *gen.Generator) *family {
	spec := c.Generator
	e := conjecture.ForParameters(c)
	f := &family{
		k:    g.Dimension,
		when: e.Condition(spec.When, "generator.when", "generator.when"),
		cone: e.Compile(spec.Cone, "generator.cone", catalogue.ConeKind),
	}
	for place, p := range spec.Parameters {
		f.lows = append(f.lows, e.Compile(p.Min, "min", catalogue.Integer))
		f.highs = append(f.highs, e.Compile(p.Max, "max", catalogue.Integer))
		if f.isSize(place) {
			f.sizes = append(f.sizes, place)
		}
	}
	return f
}

func (f *family) isSize(place int) bool {
	high, independent := valueAt(f.highs[place], nil)
	if !independent || high.Sign() <= 0 {
		return false
	}
	low, independent := valueAt(f.lows[place], nil)
	if !independent {
		low = one
	}
	return high.Sub(low).Add(one).Cmp(exact.New(leastValues)) >= 0
}

func valueAt(bound *conjecture.Code, tuple []exact.Int) (value exact.Int, defined bool) {
	v, err := bound.At(tuple)
	return v.Int, err == nil
}

// draw passes over a tuple that has no cone, as the config did not promise that it has.
func (f *family) draw(random dice, scale exact.Int, visit Visit) (visited bool, err error) {
	tuple := f.drawTuple(random, scale)
	if tuple == nil {
		return false, nil
	}
	edges, exists := f.edgesAt(tuple)
	if !exists {
		return false, nil
	}
	return true, visit(edges, tuple)
}

func (f *family) edgesAt(tuple []exact.Int) (edges hnf.Matrix, exists bool) {
	if wanted, _ := f.when.HoldsAt(tuple); !wanted {
		return hnf.Matrix{}, false
	}
	v, err := f.cone.At(tuple)
	if err != nil || v.Cone().Dimension() != f.k {
		return hnf.Matrix{}, false
	}
	rows, err := hnf.FromRows(v.Cone().Edges()...)
	return rows.Transposed(), err == nil
}

// drawTuple puts one size at this scale, and lets the others go up to it. It returns nil if some parameter has no value.
func (f *family) drawTuple(random dice, scale exact.Int) (tuple []exact.Int) {
	outside := f.sizes[random.IntN(len(f.sizes))]
	for place := range f.lows {
		low, hasLow := valueAt(f.lows[place], tuple)
		high, hasHigh := valueAt(f.highs[place], tuple)
		if !hasLow || !hasHigh {
			return nil
		}
		if slices.Contains(f.sizes, place) {
			high = high.Mul(scale)
			if place == outside {
				low = slices.MaxFunc([]exact.Int{low, high.Add(one)}, exact.Int.Cmp)
			}
			high = high.Add(high)
		}
		if low.Cmp(high) > 0 {
			return nil
		}
		tuple = append(tuple, drawParameter(random, low, high, tuple))
	}
	return tuple
}

// drawParameter often gives a value that is near an end of its range, or tied to an earlier one.
func drawParameter(random dice, low, high exact.Int, earlier []exact.Int) exact.Int {
	if !random.oneIn(3) {
		return random.between(low, high)
	}
	special := specialResidue(random, high.Abs().Add(one), earlier)
	return low.Add(special.Sub(low).Mod(high.Sub(low).Add(one)))
}
