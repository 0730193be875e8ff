package gen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

// A run is the tuples that differ only in the last parameter. Counting a family means
// going through its runs, which this limit keeps to a few seconds.
const (
	maxFamilySteps = 20_000_000
	maxFirstCone   = 5_000_000 // tuples that are tried, to learn the dimension
	runsPerMark    = 256
)

// family is a cone for each tuple of parameters, the last changing fastest.
type family struct {
	config *config.Config
	k      int // 0 until the first cone is known
	marks  []mark
}

// mark is where a run starts.
type mark struct {
	id    int64
	tuple []exact.Int
}

// odometer goes through a family. It is for one goroutine.
type odometer struct {
	*family
	subject    *catalogue.Subject
	tuple      []exact.Int
	min, max   []*conjecture.Code
	when, cone *conjecture.Code
	steps      int
}

func (f *family) newOdometer() (*odometer, error) {
	spec := f.config.Generator
	o := &odometer{family: f, subject: catalogue.NewStudy(f.config.Tree.Options(), false).NewSubject()}
	o.tuple = make([]exact.Int, len(spec.Parameters))
	e := conjecture.New(f.config.Define, spec.Dimension, spec.ParameterNames()...)
	for _, p := range spec.Parameters {
		o.min = append(o.min, e.Compile(p.Min, "parameter "+p.Name+": min", catalogue.Integer))
		o.max = append(o.max, e.Compile(p.Max, "parameter "+p.Name+": max", catalogue.Integer))
	}
	o.when, o.cone = e.Condition(spec.When, "generator.when", "generator.when"), e.Compile(spec.Cone, "generator.cone", catalogue.ConeKind)
	o.cone.Filter = "generator.when"
	return o, e.Err()
}

// at adds the first so many parameters to an error.
func (o *odometer) at(count int, err error) error {
	if err == nil || count == 0 {
		return err
	}
	return fmt.Errorf("%w\n  at %s", err, o.config.Generator.Describe(o.tuple[:count]))
}

func (o *odometer) bound(code *conjecture.Code, place int) (exact.Int, error) {
	o.subject.Load(hnf.Matrix{})
	o.subject.Parameters = o.tuple[:place]
	v, err := code.On(o.subject)
	return v.Int, o.at(place, err)
}

// runs calls visit with the length of each run that is not empty, whose first tuple is
// then the odometer's. It starts from the run of a tuple, if there is one.
func (o *odometer) runs(ctx context.Context, place int, start []exact.Int, visit func(length exact.Int) error) error {
	tuple := o.tuple
	low, err := o.bound(o.min[place], place)
	if err != nil {
		return err
	}
	high, err := o.bound(o.max[place], place)
	if err != nil || low.Cmp(high) > 0 {
		return err
	}
	if tuple[place] = low; place == len(tuple)-1 {
		return visit(high.Sub(low).Add(exact.New(1)))
	}
	if start != nil {
		tuple[place] = start[place]
	}
	for ; err == nil && tuple[place].Cmp(high) <= 0; tuple[place], start = tuple[place].Add(exact.New(1)), nil {
		if o.steps++; o.steps > maxFamilySteps {
			return fault.Inputf("%s: the parameters before the last are limited to %s values in all; put the one with the widest range last",
				o.config.Origin("generator.parameters"), phrase.Number(maxFamilySteps))
		}
		if err = ctx.Err(); err == nil {
			err = o.runs(ctx, place+1, start, visit)
		}
	}
	return err
}

func newFamily(ctx context.Context, c *config.Config) (*Generator, error) {
	f := &family{config: c, k: c.Generator.Dimension}
	o, err := f.newOdometer()
	if err != nil {
		return nil, err
	}
	var total, runs int64
	var hasCone bool
	err = o.runs(ctx, 0, nil, func(length exact.Int) error {
		if runs++; runs%runsPerMark == 1 {
			f.marks = append(f.marks, mark{total, slices.Clone(o.tuple)})
		}
		var fits bool
		if total, fits = length.Add(exact.New(total)).Int64(); !fits {
			return fault.Inputf("%s: there are more tuples than ids (2^63); narrow the ranges", c.Origin("generator.parameters"))
		}
		return nil
	})
	if err == nil && total > 0 {
		err = f.walk(ctx, 0, min(total, maxFirstCone), nil, func(_ int64, edges hnf.Matrix) error {
			f.k, hasCone = edges.Cols, true
			return errWalked
		})
	}
	switch {
	case err != nil:
		return nil, err
	case !hasCone && total > maxFirstCone && f.k == 0:
		return nil, fault.Inputf("%s: it leaves out the first %s tuples, so their cones' dimension is not known; set generator.dimension",
			c.Origin("generator.when"), phrase.Number(maxFirstCone))
	case !hasCone && total <= maxFirstCone:
		return nil, fault.Inputf("%s: the family has no cone; widen the ranges, or loosen generator.when", c.Origin("generator.parameters"))
	}
	return &Generator{Positions: total, Dimension: f.k, AllSimple: f.k == 2, Coverage: f.coverage(), family: f}, nil
}

func (f *family) coverage() string {
	spec := f.config.Generator
	var ranges []string
	for _, p := range spec.Parameters {
		ranges = append(ranges, fmt.Sprintf("%s from %s to %s", p.Name, p.Min.Source, p.Max.Source))
	}
	if spec.When.Source != config.Always {
		ranges = append(ranges, "when "+spec.When.Source)
	}
	return fmt.Sprintf("Exhaustive: the cones %s for %s", spec.Cone.Source, strings.Join(ranges, ", "))
}

func (f *family) walk(ctx context.Context, from, to int64, parameters []exact.Int, visit Visit) error {
	o, err := f.newOdometer()
	if err != nil {
		return err
	}
	start := f.marks[sort.Search(len(f.marks), func(i int) bool { return f.marks[i].id > from })-1]
	base, tuple := start.id, o.tuple
	err = o.runs(ctx, 0, start.tuple, func(length exact.Int) error {
		count, _ := length.Int64()
		low := tuple[len(tuple)-1]
		for id := max(from, base); id < min(to, base+count); id++ {
			tuple[len(tuple)-1] = low.Add(exact.New(id - base))
			edges, err := o.edges()
			if err = cmp.Or(o.at(len(tuple), err), ctx.Err()); err == nil && edges.Cols > 0 {
				copy(parameters, tuple)
				err = visit(id, edges)
			}
			if err != nil {
				return err
			}
		}
		if base += count; base >= to {
			return errWalked
		}
		return nil
	})
	if errors.Is(err, errWalked) {
		return nil
	}
	return err
}

// edges returns those of the tuple's cone, or none if the tuple is left out.
func (o *odometer) edges() (hnf.Matrix, error) {
	o.subject.Load(hnf.Matrix{})
	o.subject.Parameters = o.tuple
	if wanted, err := o.when.Holds(o.subject); !wanted {
		return hnf.Matrix{}, err
	}
	v, err := o.cone.On(o.subject)
	if err != nil {
		return hnf.Matrix{}, err
	}
	if k := v.Cone().Dimension(); o.k != 0 && k != o.k {
		return hnf.Matrix{}, fault.Inputf("%s: this cone has %d edges, and the family's have %d; use a config for each dimension", o.config.Origin("generator.cone"), k, o.k)
	}
	rows, err := hnf.FromRows(v.Cone().Edges()...)
	return rows.Transposed(), err
}
