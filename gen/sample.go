package gen

import (
	"context"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
)

const (
	narrowRange     = 1024 // a range of at most so many sines gets a table
	smallPrimeLimit = 1000
)

// sampler draws uniformly from the simple cones in a range of sines.
//
// In a wide range it draws n and a uniformly, and starts again unless every a_x is
// a unit below n. Such a range has plenty of sines without small factors, so that
// soon succeeds. A narrow one may have none: for n = 30030 and k = 16 it would take
// 6·10^10 tries. There the small primes are dealt with in advance. Each n is drawn
// in proportion to its columns that avoid them, and each a_x avoids them by itself.
type sampler struct {
	config.Generator
	width   exact.Int
	smooth  []exact.Int // for each sine of a narrow range, the product of its small primes
	weights []exact.Int // and the running total of their weights
}

func newSample(_ context.Context, c *config.Config) (*Generator, error) {
	spec := c.Generator
	s := &sampler{Generator: spec, width: spec.Sine.Max.Sub(spec.Sine.Min).Add(exact.New(1))}
	if width, fits := s.width.Int64(); fits && width <= narrowRange {
		s.tabulate(width)
	}
	return &Generator{
		Positions: spec.Count, Dimension: spec.Dimension, MaxSine: spec.Sine.Max, AllSimple: true, walk: s.walk,
		Coverage: fmt.Sprintf("Sampled: %s (seed %d), uniform over the ordered simple %d-cones with %s",
			phrase.Count(spec.Count, "independent draw"), *spec.Seed, spec.Dimension, describeSines(spec.Sine)),
	}, nil
}

func (s *sampler) tabulate(width int64) {
	primes := exact.Ints(primesUpTo(smallPrimeLimit)...)
	var total exact.Int
	for offset := range width {
		n := s.Sine.Min.Add(exact.New(offset))
		smooth, residues, weight := exact.New(1), n, exact.New(1)
		for _, p := range primes {
			if n.Mod(p).Is(0) {
				smooth, residues = smooth.Mul(p), residues.Sub(residues.Div(p))
			}
		}
		for range s.Dimension - 1 {
			weight = weight.Mul(residues)
		}
		total = total.Add(weight)
		s.smooth, s.weights = append(s.smooth, smooth), append(s.weights, total)
	}
}

func (s *sampler) walk(_ context.Context, from, to int64, visit Visit) error {
	var random stream
	edges := identityMatrix(s.Dimension)
	for id := from; id < to; id++ {
		random.start(*s.Seed, id)
		for drawn := false; !drawn; {
			drawn = s.try(&random, edges)
		}
		if err := visit(id, edges); err != nil {
			return err
		}
	}
	return nil
}

// try draws the last column of edges, and reports whether the cone is simple.
func (s *sampler) try(random *stream, edges hnf.Matrix) bool {
	var n exact.Int
	limit, smooth := s.Sine.Max, exact.New(1)
	if s.weights == nil {
		n = s.Sine.Min.Add(random.below(s.width))
	} else {
		ticket := random.below(s.weights[len(s.weights)-1]).Add(exact.New(1))
		offset, _ := slices.BinarySearchFunc(s.weights, ticket, exact.Int.Cmp)
		n, smooth = s.Sine.Min.Add(exact.New(int64(offset))), s.smooth[offset]
		limit = n
	}
	last := s.Dimension - 1
	for x := range last {
		a := random.below(limit)
		for !exact.GCD(smooth, a).Is(1) {
			a = random.below(limit)
		}
		if a.Cmp(n) >= 0 || !exact.GCD(n, a).Is(1) {
			return false
		}
		edges.Set(x, last, a)
	}
	edges.Set(last, last, n)
	return true
}
