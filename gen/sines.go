package gen

import (
	"context"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
)

// chooseSines returns which sines from first to last pass generator.sine.where.
func chooseSines(ctx context.Context, c *config.Config, first, last int64) (chosen []bool, err error) {
	e := conjecture.ForSines(c.Define, c.Generator.Dimension)
	where := e.Condition(c.Generator.Sine.Where, "generator.sine.where", "generator.sine.where")
	if err := e.Err(); err != nil {
		return nil, err
	}
	subject := catalogue.NewStudy(c.Tree.Options(), false).NewSubject()
	subject.Parameters, chosen = exact.Ints(0, int64(c.Generator.Dimension)), make([]bool, last-first+1)
	for i := range chosen {
		subject.Load(hnf.Matrix{})
		subject.Parameters[0] = exact.New(first + int64(i))
		if chosen[i], err = where.Holds(subject); err != nil {
			return nil, fmt.Errorf("%w\n  at sine = %v", err, subject.Parameters[0])
		} else if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	if !slices.Contains(chosen, true) {
		return nil, fault.Inputf("%s: no sine in the range passes; widen the range, or loosen this", c.Origin("generator.sine.where"))
	}
	return chosen, nil
}
