package gen

import (
	"context"
	"fmt"
	"sort"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// Counting cones means factoring every sine, which these limits keep to about a second.
const (
	maxEnumeratedSine  = 1_000_000_000_000
	maxEnumeratedSines = 20_000_000
	sinesPerBlock      = 1 << 13
)

// family is the cones of each single sine, in order.
type family interface {
	// counts returns how many positions each sine from first to last takes.
	counts(first, last int64) []int64
	// walk visits the positions [from, to) among those of sine n, adding base to each.
	walk(ctx context.Context, n, from, to, base int64, visit Visit) error
}

// enumeration remembers where each block of sines starts, and counts within a
// block again when it needs to.
type enumeration struct {
	family
	min, max int64
	starts   []int64
}

func newEnumeration(c *config.Config) (*Generator, error) {
	spec, origin := c.Generator, c.Origin("generator.sine.max")
	k := spec.Dimension
	if spec.Sine.Max.Cmp(exact.New(maxEnumeratedSine)) > 0 {
		return nil, fault.Inputf("%s: enumerate is limited to sines up to 10^12, as it has to count the cones; for larger ones use kind: sample", origin)
	}
	e := &enumeration{}
	e.min, _ = spec.Sine.Min.Int64()
	e.max, _ = spec.Sine.Max.Int64()
	if e.max-e.min >= maxEnumeratedSines {
		return nil, fault.Inputf("%s: enumerate is limited to %s sines at a time; narrow the range, or use kind: sample", origin, phrase.Number(maxEnumeratedSines))
	}

	which, allSimple := "simple ", !spec.AllCones() || k == 2
	if allSimple {
		e.family = simpleCones{newSieve(e.max), k, spec.Unordered()}
	} else {
		if spec.Unordered() && k > invariants.MaxOrderedDimension {
			return nil, fault.Inputf("%s: with cones: all, %w", c.Origin("generator.up_to"), invariants.ErrTooManyOrders)
		}
		which, e.family = "", allCones{newSieve(e.max), k, spec.Unordered()}
	}
	var total int64
	for first := e.min; first <= e.max; first += sinesPerBlock {
		e.starts = append(e.starts, total)
		for i, count := range e.block(first) {
			if total = plus(total, count); total == tooMany {
				return nil, fault.Inputf("%s: by sine %s there are more cones than ids (2^63); lower it, or use kind: sample", origin, phrase.Number(first+int64(i)))
			}
		}
	}
	coverage := fmt.Sprintf("Exhaustive: every ordered %s%d-cone with %s", which, k, describeSines(spec.Sine))
	if spec.Unordered() {
		coverage = fmt.Sprintf("Exhaustive: every %s%d-cone with %s, once up to permutation of its edges", which, k, describeSines(spec.Sine))
	}
	return &Generator{Positions: total, Dimension: k, MaxSine: spec.Sine.Max, AllSimple: allSimple, Coverage: coverage, walk: e.walkSines}, nil
}

func (e *enumeration) block(first int64) []int64 {
	return e.counts(first, min(first+sinesPerBlock-1, e.max))
}

func (e *enumeration) walkSines(ctx context.Context, from, to int64, visit Visit) error {
	block := sort.Search(len(e.starts), func(b int) bool { return e.starts[b] > from }) - 1
	n, base := e.min+int64(block)*sinesPerBlock, e.starts[block]
	for base < to {
		for _, count := range e.block(n) {
			if base < to && base+count > from {
				if err := e.walk(ctx, n, max(from-base, 0), min(to-base, count), base, visit); err != nil {
					return err
				}
			}
			n, base = n+1, base+count
		}
	}
	return nil
}

// onlyLeast passes on the cones that are the least of their transposes.
func onlyLeast(ctx context.Context, visit Visit) Visit {
	return func(id int64, edges hnf.Matrix) error {
		cone, err := invariants.FromMatrix(edges)
		if err != nil {
			return err
		}
		least, err := cone.IsLeast()
		if err != nil {
			return err
		}
		if !least {
			return ctx.Err()
		}
		return visit(id, edges)
	}
}
