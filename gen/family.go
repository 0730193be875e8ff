package gen

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

// familyLimits keep the work before the first cone to a few seconds.
type familyLimits struct {
	steps     int   // values of the parameters before the last, which counting goes through
	firstCone int64 // tuples that are tried, to learn the dimension
}

var usualFamilyLimits = familyLimits{steps: 20_000_000, firstCone: 5_000_000}

const runsPerMark = 256

// family is a cone for each tuple of parameters, the last changing fastest.
// A run is the tuples that differ only in the last parameter.
type family struct {
	config *config.Config
	limits familyLimits
	k      int    // 0 until the first cone is known
	marks  []mark // of some of the runs, so that a walk can start near any position
}

// mark is where a run starts.
type mark struct {
	id    int64
	tuple []exact.Int
}

func newFamily(ctx context.Context, c *config.Config) (*Generator, error) {
	return newFamilyWithin(ctx, c, usualFamilyLimits)
}

func newFamilyWithin(ctx context.Context, c *config.Config, limits familyLimits) (*Generator, error) {
	f := &family{config: c, limits: limits, k: c.Generator.Dimension}
	tuples, err := f.countTuples(ctx)
	if err != nil {
		return nil, err
	}
	if err := f.learnDimension(ctx, tuples); err != nil {
		return nil, err
	}
	return &Generator{
		Positions:          tuples,
		Dimension:          f.k,
		AllSimple:          f.k == 2,
		Coverage:           describeFamily(c.Generator),
		walkWithParameters: f.walk,
	}, nil
}

// countTuples also leaves the marks.
func (f *family) countTuples(ctx context.Context) (total int64, err error) {
	o, err := f.newOdometer()
	if err != nil {
		return 0, err
	}
	runs := 0
	err = o.eachRun(ctx, 0, nil, func(length exact.Int) error {
		if runs%runsPerMark == 0 {
			f.marks = append(f.marks, mark{total, slices.Clone(o.tuple)})
		}
		runs++
		sum, fits := length.Add(exact.New(total)).Int64()
		if !fits {
			return fault.Inputf("%s: there are more tuples than ids (2^63); narrow the ranges", f.config.Origin("generator.parameters"))
		}
		total = sum
		return nil
	})
	return total, err
}

// learnDimension looks for the first cone. It may give up if the config has said the dimension.
func (f *family) learnDimension(ctx context.Context, tuples int64) error {
	tried := min(tuples, f.limits.firstCone)
	found := false
	if tried > 0 {
		err := f.walk(ctx, 0, tried, nil, func(_ int64, edges hnf.Matrix) error {
			f.k = edges.Cols
			found = true
			return errWalked
		})
		if err != nil {
			return err
		}
	}
	switch {
	case found:
		return nil
	case tried == tuples:
		return fault.Inputf("%s: the family has no cone; widen the ranges, or loosen generator.when",
			f.config.Origin("generator.parameters"))
	case f.k == 0:
		return fault.Inputf("%s: it leaves out the first %s tuples, so their cones' dimension is not known; set generator.dimension",
			f.config.Origin("generator.when"), phrase.Number(tried))
	}
	return nil
}

func (f *family) walk(ctx context.Context, from, to int64, parameters []exact.Int, visit Visit) error {
	o, err := f.newOdometer()
	if err != nil {
		return err
	}
	start := f.markBefore(from)
	base := start.id
	last := len(o.tuple) - 1
	err = o.eachRun(ctx, 0, start.tuple, func(length exact.Int) error {
		count, _ := length.Int64()
		low := o.tuple[last]
		end := min(to, base+count)
		for id := max(from, base); id < end; id++ {
			o.tuple[last] = low.Add(exact.New(id - base))
			if err := o.visitTuple(ctx, id, parameters, visit); err != nil {
				return err
			}
		}
		if end == to {
			return errWalked
		}
		base = end
		return nil
	})
	return unlessWalked(err)
}

// markBefore returns the last mark that is not past a position.
func (f *family) markBefore(id int64) mark {
	past := sort.Search(len(f.marks), func(i int) bool { return f.marks[i].id > id })
	return f.marks[past-1]
}

func describeFamily(spec config.Generator) string {
	var ranges []string
	for _, p := range spec.Parameters {
		ranges = append(ranges, fmt.Sprintf("%s from %s to %s", p.Name, p.Min.Source, p.Max.Source))
	}
	if spec.When.Source != config.Always {
		ranges = append(ranges, "when "+spec.When.Source)
	}
	return fmt.Sprintf("Exhaustive: the cones %s for %s", spec.Cone.Source, strings.Join(ranges, ", "))
}
