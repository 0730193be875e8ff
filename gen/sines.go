package gen

import (
	"context"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
)

// chooseSines notes which sines pass generator.sine.where, if there is one.
func (e *enumeration) chooseSines(ctx context.Context, c *config.Config) error {
	const key = "generator.sine.where"
	if e.spec.Sine.Where.IsZero() {
		return nil
	}
	evaluator := conjecture.ForSineRange(c)
	where := evaluator.Condition(e.spec.Sine.Where, key, key)
	if err := evaluator.Err(); err != nil {
		return err
	}
	sineAndK := exact.Ints(0, int64(e.spec.Dimension))
	for n := e.minSine; n <= e.maxSine; n++ {
		sineAndK[0] = exact.New(n)
		passes, err := where.HoldsAt(sineAndK)
		if err != nil {
			return fmt.Errorf("%w\n  at sine = %d", err, n)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		e.chosen = append(e.chosen, passes)
	}
	if !slices.Contains(e.chosen, true) {
		return fault.Inputf("%s: no sine in the range passes; widen the range, or loosen this", c.Origin(key))
	}
	return nil
}

func (e *enumeration) isChosen(n int64) bool { return e.chosen == nil || e.chosen[n-e.minSine] }
