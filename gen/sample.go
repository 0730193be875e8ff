package gen

import (
	"context"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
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
	spec  config.Generator
	width exact.Int // how many sines the range has

	// These are for each sine of a narrow range, and nil for a wide one.
	smallFactors []exact.Int // the product of its small primes
	totals       []exact.Int // the number of columns that avoid those, for it and the sines before
}

func newSample(_ context.Context, c *config.Config) (*Generator, error) {
	spec := c.Generator
	s := &sampler{spec: spec, width: spec.Sine.Max.Sub(spec.Sine.Min).Add(exact.New(1))}
	if s.width.Cmp(exact.New(narrowRange)) <= 0 {
		s.tabulate()
	}
	return &Generator{
		Positions: spec.Count,
		Dimension: spec.Dimension,
		MaxSine:   spec.Sine.Max,
		AllSimple: true,
		Coverage: fmt.Sprintf("%s, uniform over the ordered simple %d-cones with %s",
			describeDraws(spec), spec.Dimension, describeSines(spec.Sine)),
		walk: s.walk,
	}, nil
}

func (s *sampler) tabulate() {
	primes := exact.Ints(primesUpTo(smallPrimeLimit)...)
	width, _ := s.width.Int64()
	var total exact.Int
	for offset := range width {
		n := s.spec.Sine.Min.Add(exact.New(offset))
		smallFactor := exact.New(1)
		residues := n // those that no small prime of n divides
		for _, p := range primes {
			if n.Mod(p).Is(0) {
				smallFactor = smallFactor.Mul(p)
				residues = residues.Sub(residues.Div(p))
			}
		}
		columns := exact.New(1)
		for range s.spec.Dimension - 1 {
			columns = columns.Mul(residues)
		}
		total = total.Add(columns)
		s.smallFactors = append(s.smallFactors, smallFactor)
		s.totals = append(s.totals, total)
	}
}

func (s *sampler) walk(_ context.Context, from, to int64, visit Visit) error {
	var random stream
	edges := identityMatrix(s.spec.Dimension)
	for id := from; id < to; id++ {
		random.start(*s.spec.Seed, id)
		for drawn := false; !drawn; {
			drawn = s.try(&random, edges)
		}
		if err := visit(id, edges); err != nil {
			return err
		}
	}
	return nil
}

// drawnSine is a sine, with how to draw its cosines.
type drawnSine struct {
	n       exact.Int
	limit   exact.Int // they are drawn below this,
	avoided exact.Int // and again until they are coprime to this
}

func (s *sampler) drawSine(random *stream) drawnSine {
	sines := &s.spec.Sine
	if s.totals == nil {
		return drawnSine{n: sines.Min.Add(random.below(s.width)), limit: sines.Max, avoided: exact.New(1)}
	}
	column := random.below(s.totals[len(s.totals)-1]).Add(exact.New(1))
	offset, _ := slices.BinarySearchFunc(s.totals, column, exact.Int.Cmp)
	n := sines.Min.Add(exact.New(int64(offset)))
	return drawnSine{n: n, limit: n, avoided: s.smallFactors[offset]}
}

// try draws the last column of edges, and reports whether the cone is simple.
func (s *sampler) try(random *stream, edges hnf.Matrix) bool {
	sine := s.drawSine(random)
	last := s.spec.Dimension - 1
	for x := range last {
		a := random.below(sine.limit)
		for !random.coprime(sine.avoided, a) {
			a = random.below(sine.limit)
		}
		if a.Cmp(sine.n) >= 0 || !random.coprime(sine.n, a) {
			return false
		}
		edges.Set(x, last, a)
	}
	edges.Set(last, last, sine.n)
	return true
}
