package gen

import (
	"context"
	"fmt"
	"sort"

	"conesweep/exact"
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

// layers are the cones of each single sine, in order.
type layers interface {
	// counts returns how many positions each sine from first to last takes.
	counts(first, last int64) []int64
	// walk visits the positions [from, to) among those of sine n, adding base to each.
	walk(ctx context.Context, n, from, to, base int64, visit Visit) error
}

// enumeration remembers where each block of sines starts, and counts within a
// block again when it needs to.
type enumeration struct {
	layers
	spec        config.Generator
	min, max    int64
	chosen      []bool // for each sine; nil if all are
	starts      []int64
	firstCounts []int64 // of the first block, which is often the only one
	sift        bool    // the layers leave it to walkSines to keep one cone of each class
}

func newEnumeration(ctx context.Context, c *config.Config) (_ *Generator, err error) {
	spec, origin := c.Generator, c.Origin("generator.sine.max")
	k := spec.Dimension
	if spec.Sine.Max.Cmp(exact.New(maxEnumeratedSine)) > 0 {
		return nil, fault.Inputf("%s: enumerate is limited to sines up to 10^12, as it has to count the cones; for larger ones use kind: sample", origin)
	}
	e := &enumeration{spec: spec}
	e.min, _ = spec.Sine.Min.Int64()
	e.max, _ = spec.Sine.Max.Int64()
	if e.max-e.min >= maxEnumeratedSines {
		return nil, fault.Inputf("%s: enumerate is limited to %s sines at a time; narrow the range, or use kind: sample", origin, phrase.Number(maxEnumeratedSines))
	}

	g := &Generator{Dimension: k, MaxSine: spec.Sine.Max, AllSimple: spec.Cones == config.Simple || k == 2, Coverage: describeEnumeration(spec), walk: e.walkSines}
	switch {
	case spec.Direct():
		if spec.Cones != config.Gorenstein && k > 2 && e.max > invariants.MaxReidTaiSine {
			return nil, fault.Inputf("%s: cones: %s is limited to sines up to 10^8; lower it", origin, spec.Cones)
		}
		e.layers, g.Spread = singularCones{newSieve(e.max), spec}, spread(spec, e.max)
	case g.AllSimple:
		e.layers, e.sift = simpleCones{newSieve(e.max), k, spec.Unordered()}, spec.UpTo == config.Simplex
	case spec.Unordered() && k > invariants.MaxOrderedDimension:
		return nil, fault.Inputf("%s: with cones: all, %w", c.Origin("generator.up_to"), invariants.ErrTooManyOrders)
	default:
		e.layers, e.sift = allCones{newSieve(e.max), k}, spec.Unordered()
	}
	if spec.Sine.Where.Source != "" {
		if e.chosen, err = chooseSines(ctx, c, e.min, e.max); err != nil {
			return nil, err
		}
	}
	e.firstCounts = e.block(e.min)
	var total int64
	for first := e.min; first <= e.max; first += sinesPerBlock {
		e.starts = append(e.starts, total)
		for i, count := range e.block(first) {
			if total = plus(total, count); total == tooMany {
				return nil, fault.Inputf("%s: by sine %s there are more cones than ids (2^63); lower it, or use kind: sample", origin, phrase.Number(first+int64(i)))
			}
		}
	}
	g.Positions = total
	return g, nil
}

func describeEnumeration(spec config.Generator) string {
	which := map[string]string{config.Simple: "simple ", config.Gorenstein: "Gorenstein ", config.Canonical: "canonical ", config.Terminal: "terminal "}[spec.Cones]
	if spec.AllCones() && spec.Dimension == 2 {
		which = "simple "
	}
	cones := fmt.Sprintf("%s%d-cone with %s", which, spec.Dimension, describeSines(spec.Sine))
	if spec.Sine.Where.Source != "" {
		cones += " where " + spec.Sine.Where.Source
	}
	switch spec.UpTo {
	case config.Permutation:
		return "Exhaustive: every " + cones + ", once up to permutation of its edges"
	case config.Simplex:
		return "Exhaustive: every " + cones + ", once up to affine congruence of its simplex"
	}
	return "Exhaustive: every ordered " + cones
}

// spread decides the size of parts, so it must not change. A Gorenstein form has one
// entry solved for, and the others are sieved; many orders are skipped unseen.
func spread(spec config.Generator, maxSine int64) int64 {
	positions := int64(16)
	if spec.Cones == config.Gorenstein {
		positions = maxSine
	}
	for order := 2; spec.Unordered() && order <= min(spec.Dimension, 4); order++ {
		positions *= int64(order)
	}
	return positions
}

func (e *enumeration) block(first int64) []int64 {
	if first == e.min && e.firstCounts != nil {
		return e.firstCounts
	}
	counts := e.counts(first, min(first+sinesPerBlock-1, e.max))
	for i := range counts {
		if e.chosen != nil && !e.chosen[first-e.min+int64(i)] {
			counts[i] = 0
		}
	}
	return counts
}

func (e *enumeration) walkSines(ctx context.Context, from, to int64, visit Visit) error {
	if e.sift {
		visit = classesOf(e.spec).onlyLeast(ctx.Err, visit)
	}
	block := sort.Search(len(e.starts), func(b int) bool { return e.starts[b] > from }) - 1
	n, base := e.min+int64(block)*sinesPerBlock, e.starts[block]
	for base < to {
		for _, count := range e.block(n) {
			if count > 0 && base < to && base+count > from {
				if err := e.walk(ctx, n, max(from-base, 0), min(to-base, count), base, visit); err != nil {
					return err
				}
			}
			n, base = n+1, base+count
		}
	}
	return nil
}
