package gen

import (
	"context"
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

// odometer goes through a family's tuples, and evaluates its expressions on them. It is for one goroutine.
type odometer struct {
	*family
	tuple       []exact.Int
	lows, highs []*conjecture.Code // the bounds of each parameter
	when, cone  *conjecture.Code
	steps       int
}

func (f *family) newOdometer() (*odometer, error) {
	spec := f.config.Generator
	o := &odometer{family: f, tuple: make([]exact.Int, len(spec.Parameters))}
	e := conjecture.ForParameters(f.config)
	for _, p := range spec.Parameters {
		o.lows = append(o.lows, e.Compile(p.Min, "parameter "+p.Name+": min", catalogue.Integer))
		o.highs = append(o.highs, e.Compile(p.Max, "parameter "+p.Name+": max", catalogue.Integer))
	}
	o.when = e.Condition(spec.When, "generator.when", "generator.when")
	o.cone = e.Compile(spec.Cone, "generator.cone", catalogue.ConeKind)
	o.cone.Filter = "generator.when"
	return o, e.Err()
}

// eachRun calls visit with the length of each run that is not empty, whose first tuple is then
// the odometer's. It turns the parameters from place on, starting at a tuple if there is one.
func (o *odometer) eachRun(ctx context.Context, place int, start []exact.Int, visit func(length exact.Int) error) error {
	one := exact.New(1)
	low, err := o.bound(o.lows[place], place)
	if err != nil {
		return err
	}
	high, err := o.bound(o.highs[place], place)
	if err != nil {
		return err
	}
	if low.Cmp(high) > 0 {
		return nil
	}
	if place == len(o.tuple)-1 {
		o.tuple[place] = low
		return visit(high.Sub(low).Add(one))
	}
	if start != nil {
		low = start[place]
	}
	for v := low; v.Cmp(high) <= 0; v = v.Add(one) {
		if err := o.step(ctx); err != nil {
			return err
		}
		o.tuple[place] = v
		if err := o.eachRun(ctx, place+1, start, visit); err != nil {
			return err
		}
		start = nil // from now on the later parameters start at their own bounds
	}
	return nil
}

func (o *odometer) step(ctx context.Context) error {
	o.steps++
	if o.steps > o.limits.steps {
		return fault.Inputf("%s: the parameters before the last are limited to %s values in all; put the one with the widest range last",
			o.config.Origin("generator.parameters"), phrase.Number(o.limits.steps))
	}
	return ctx.Err()
}

// bound evaluates a bound of the parameter at some place, which sees only those before it.
func (o *odometer) bound(code *conjecture.Code, place int) (exact.Int, error) {
	v, err := code.At(o.tuple[:place])
	if err != nil {
		return exact.Int{}, o.withParameters(err, place)
	}
	return v.Int, nil
}

// visitTuple visits the cone of the odometer's tuple, unless generator.when leaves it out.
func (o *odometer) visitTuple(ctx context.Context, id int64, parameters []exact.Int, visit Visit) error {
	edges, err := o.edges()
	if err != nil {
		return o.withParameters(err, len(o.tuple))
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if edges.Cols == 0 {
		return nil
	}
	copy(parameters, o.tuple)
	return visit(id, edges)
}

// edges returns those of the tuple's cone, or none if the tuple is left out.
func (o *odometer) edges() (hnf.Matrix, error) {
	wanted, err := o.when.HoldsAt(o.tuple)
	if !wanted {
		return hnf.Matrix{}, err
	}
	v, err := o.cone.At(o.tuple)
	if err != nil {
		return hnf.Matrix{}, err
	}
	cone := v.Cone()
	if o.k != 0 && cone.Dimension() != o.k {
		return hnf.Matrix{}, fault.Inputf("%s: this cone has %d edges, and the family's have %d; use a config for each dimension",
			o.config.Origin("generator.cone"), cone.Dimension(), o.k)
	}
	rows, err := hnf.FromRows(cone.Edges()...)
	return rows.Transposed(), err
}

// withParameters adds the values of the first so many parameters to an error.
func (o *odometer) withParameters(err error, count int) error {
	if count == 0 {
		return err
	}
	return fmt.Errorf("%w\n  at %s", err, o.config.Generator.Describe(o.tuple[:count]))
}
