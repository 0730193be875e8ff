// Package walk goes through a range of a generator's positions, and passes on the cones that the config's where keeps.
package walk

import (
	"context"
	"fmt"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/pipeline/internal/pool"
)

const (
	progressStep    = 256  // how many positions pass between reports
	maxCommandRunes = 4000 // of the command that shows a cone, in an error
)

// Walker loads one cone after another into a subject, and filters it. It is for one goroutine.
type Walker struct {
	// Subject is where the next cone goes. A visitor that wants to keep a cone puts another subject here.
	Subject *catalogue.Subject
	// Parameters are those of the next cone, if it is of a family. Range sets them itself.
	Parameters []exact.Int
	// Steps is how many the filter has taken in all.
	Steps int64

	config *config.Config
	where  *conjecture.Code // nil if every cone is kept
}

// Visit is given a cone that the filter has kept, with all that the filter computed of it.
// Its error ends the walk, and is returned as it is.
type Visit func(id int64, subject *catalogue.Subject) error

// New returns a walker for a config's cones. where is the config's filter, compiled.
func New(c *config.Config, where *conjecture.Code, subject *catalogue.Subject) *Walker {
	return &Walker{Subject: subject, config: c, where: where, Parameters: make([]exact.Int, len(c.Generator.Parameters))}
}

// Range visits the cones with ids in [from, to) that the filter keeps. The progress may be nil.
func (w *Walker) Range(ctx context.Context, g *gen.Generator, from, to int64, progress *pool.Progress, visit Visit) error {
	reported := from
	err := g.WalkWith(ctx, from, to, w.Parameters, func(id int64, edges hnf.Matrix) error {
		if id-reported >= progressStep {
			pool.Advance(progress, id-reported)
			reported = id
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		return w.Cone(id, edges, visit)
	})
	if err != nil {
		return err
	}
	pool.Advance(progress, to-reported)
	return nil
}

// Cone visits the cone with these edges, as columns, if the filter keeps it.
func (w *Walker) Cone(id int64, edges hnf.Matrix, visit Visit) error {
	subject := w.Subject
	subject.Load(edges)
	subject.Space.AgeLimit = w.config.Limits.Ages
	subject.Parameters = append(subject.Parameters[:0], w.Parameters...)
	if w.where == nil {
		return visit(id, subject)
	}
	kept, err := w.where.Holds(subject)
	w.Steps += int64(w.where.Steps())
	if err != nil {
		return w.OnCone(id, subject, err)
	}
	if !kept {
		return nil
	}
	return visit(id, subject)
}

// OnCone adds to a fault in the input which cone it arose on. Any other error is not the cone's, and stays as it is.
func (w *Walker) OnCone(id int64, subject *catalogue.Subject, err error) error {
	if err == nil || !fault.IsInput(err) {
		return err
	}
	if len(subject.Parameters) > 0 {
		err = fmt.Errorf("%w\n  at %s", err, w.config.Generator.Describe(subject.Parameters))
	}
	command := tally.InspectCommand(subject.Space.Edges().Transposed().ToRows())
	return fmt.Errorf("%w\n  on the cone with id %d: %s", err, id, phrase.Clip(command, maxCommandRunes))
}
