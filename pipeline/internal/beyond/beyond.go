// Package beyond gives fresh cones that lie past a config's range, and are of the kind that it asks for.
//
// They come in regions: the sines just past the range, whole (sines.go); and draws at each of several scales, of
// forms (forms.go) or of a family's parameters (family.go). They depend on the config and the effort alone.
package beyond

import (
	"context"
	"math/big"
	"math/rand/v2"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
)

// The budget is in cones of the range's own size. One that is twice as large
// counts for two, since the slowest invariants take time in proportion to the sine.
const (
	mostCones   = 50_000
	leastCones  = 1000
	leastSines  = 500_000 // a range of small sines is quick, and prone to accidents: it gets cones with this sum of sines
	wholeShare  = 4       // the sines just past the range get the budget over this,
	scaleShare  = 16      // and each scale the budget over this
	leastDraws  = 8       // at any scale
	doublings   = 7       // so the last scale ends at 128 times the range
	triesToDraw = 64      // for each cone that is wanted, as a draw may not be of the right kind
	mostTries   = 100_000 // at one scale
)

// Visit is given a cone's edges, as columns, and its parameters if it is of a family. Neither outlives the call.
type Visit func(edges hnf.Matrix, parameters []exact.Int) error

// Region visits some cones in a fixed order, until visit returns an error. Regions may run at the same time.
type Region func(ctx context.Context, visit Visit) error

// Regions returns those past the range of g, nearest first, or none if the generator cannot go on.
// The budget is multiplied by the effort. A greater effort gives the same cones, and more.
func Regions(c *config.Config, g *gen.Generator, effort int64) []Region {
	switch c.Generator.Entry().Beyond {
	case config.LargerSines:
		return largerSines(c, g, effort*budget(g))
	case config.LargerParameters:
		return largerParameters(c, g, effort*budget(g))
	}
	return nil
}

// budget is as many cones as the range has, within limits.
func budget(g *gen.Generator) int64 {
	cones := max(g.Positions/g.Spread, leastCones)
	if top, fits := g.MaxSine.Int64(); fits && top > 0 {
		cones = max(cones, leastSines/top)
	}
	return min(cones, mostCones)
}

// drawer makes one try at a cone that is from scale to twice scale times as large as the range. It reports whether it visited one.
type drawer func(random dice, scale exact.Int, visit Visit) (visited bool, err error)

// atEachScale returns a region for each scale. Each gets a drawer of its own.
func atEachScale(budget int64, newDrawer func() drawer) (regions []Region) {
	for doubling := range uint64(doublings) {
		regions = append(regions, func(ctx context.Context, visit Visit) error {
			draw := newDrawer()
			random := dice{rand.New(rand.NewPCG(doubling, doublings))}
			wanted := max(budget/scaleShare>>doubling, leastDraws)
			for tries := min(wanted*triesToDraw, mostTries); tries > 0 && wanted > 0 && ctx.Err() == nil; tries-- {
				visited, err := draw(random, exact.New(1<<doubling), visit)
				if err != nil {
					return err
				}
				if visited {
					wanted--
				}
			}
			return ctx.Err()
		})
	}
	return regions
}

var one = exact.New(1)

// dice draws integers of any size.
type dice struct{ *rand.Rand }

// below draws from [0, n), evenly but for a bias below 2^−64.
func (d dice) below(n exact.Int) exact.Int {
	if small, fits := n.Int64(); fits {
		return exact.New(d.Int64N(small))
	}
	var sum, word big.Int
	for range n.BitLen()/64 + 2 {
		sum.Lsh(&sum, 64)
		sum.Or(&sum, word.SetUint64(d.Uint64()))
	}
	return exact.FromBig(&sum).Mod(n)
}

// between draws from low to high, both included.
func (d dice) between(low, high exact.Int) exact.Int { return low.Add(d.below(high.Sub(low).Add(one))) }

// past draws a number above size, and up to twice that.
func (d dice) past(size exact.Int) exact.Int { return d.between(size.Add(one), size.Add(size)) }

// small draws from 1 to most, and favours the low numbers.
func (d dice) small(most int64) exact.Int { return exact.New(1 + d.Int64N(1+d.Int64N(most))) }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) signed(x exact.Int) exact.Int {
	if d.oneIn(2) {
		return x.Neg()
	}
	return x
}
