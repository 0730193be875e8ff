package gen

import (
	"context"
	"fmt"
	"math/big"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// newMatrices draws edges until they are independent, and simple if that is
// asked. Redrawing is always quick: for every bound from 1 and every dimension
// up to 16, more than one matrix in 50 is simple.
func newMatrices(_ context.Context, c *config.Config) (*Generator, error) {
	spec := c.Generator
	k, m := spec.Dimension, spec.Ambient
	span := spec.Bound.Add(spec.Bound).Add(exact.New(1))
	walk := func(_ context.Context, from, to int64, visit Visit) error {
		var random stream
		edges := hnf.NewMatrix(m, k)
		recorder, err := invariants.NewRecorder(invariants.Options{})
		for id := from; id < to && err == nil; id++ {
			random.start(*spec.Seed, id)
			for accepted := false; !accepted; {
				for i := range m * k {
					edges.Set(i%m, i/m, random.below(span).Sub(spec.Bound))
				}
				record, dependent := recorder.Record(edges)
				accepted = dependent == nil && (record.Simple || spec.AllCones())
			}
			err = visit(id, edges)
		}
		return err
	}
	condition := "independent and simple"
	if spec.AllCones() {
		condition = "independent"
	}
	return &Generator{
		Positions: spec.Count, Dimension: k, MaxSine: hadamard(spec.Bound, k), MaxEntry: spec.Bound,
		AllSimple: !spec.AllCones() || k == 2, walk: walk,
		Coverage: fmt.Sprintf("Sampled: %s (seed %d) of %d edges in Z^%d with entries uniform from -%[5]s to %[5]s, redrawn until %s",
			phrase.Count(spec.Count, "independent draw"), *spec.Seed, k, m, phrase.Number(spec.Bound), condition),
	}, nil
}

// hadamard bounds the sine. It divides a nonzero k×k minor, whose columns are no
// longer than bound·√k.
func hadamard(bound exact.Int, k int) exact.Int {
	square := bound.Mul(bound).Mul(exact.New(int64(k))).Big(new(big.Int))
	return exact.FromBig(square.Sqrt(square.Exp(square, big.NewInt(int64(k)), nil)))
}
