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

// matrices draws edges until they are independent, and simple if that is
// asked. Redrawing is always quick: for every bound from 1 and every dimension
// up to 16, more than one matrix in 50 is simple.
type matrices struct {
	spec config.Generator
	span exact.Int // how many values an entry can have
}

func newMatrices(_ context.Context, c *config.Config) (*Generator, error) {
	spec := c.Generator
	m := &matrices{spec: spec, span: spec.Bound.Add(spec.Bound).Add(exact.New(1))}
	return &Generator{
		Positions: spec.Count,
		Dimension: spec.Dimension,
		MaxSine:   hadamard(spec.Bound, spec.Dimension),
		MaxEntry:  spec.Bound,
		AllSimple: !spec.AllCones() || spec.Dimension == 2,
		Coverage:  describeMatrices(spec),
		walk:      m.walk,
	}, nil
}

func (m *matrices) walk(_ context.Context, from, to int64, visit Visit) error {
	var space invariants.Workspace
	var random stream
	edges := hnf.NewMatrix(m.spec.Ambient, m.spec.Dimension)
	for id := from; id < to; id++ {
		random.start(*m.spec.Seed, id)
		m.draw(&random, edges)
		for !m.accepts(&space, edges) {
			m.draw(&random, edges)
		}
		if err := visit(id, edges); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrices) draw(random *stream, edges hnf.Matrix) {
	for col := range edges.Cols {
		for row := range edges.Rows {
			edges.Set(row, col, random.below(m.span).Sub(m.spec.Bound))
		}
	}
}

func (m *matrices) accepts(space *invariants.Workspace, edges hnf.Matrix) bool {
	space.Load(edges)
	cone, err := space.Cone()
	if err != nil { // the edges are dependent
		return false
	}
	return m.spec.AllCones() || cone.Simple()
}

// hadamard bounds the sine. It divides a nonzero k×k minor, whose columns are no
// longer than bound·√k.
func hadamard(bound exact.Int, k int) exact.Int {
	squaredLength := bound.Mul(bound).Mul(exact.New(int64(k))).Big(new(big.Int))
	squaredMinor := new(big.Int).Exp(squaredLength, big.NewInt(int64(k)), nil)
	return exact.FromBig(new(big.Int).Sqrt(squaredMinor))
}

func describeMatrices(spec config.Generator) string {
	condition := "independent and simple"
	if spec.AllCones() {
		condition = "independent"
	}
	bound := phrase.Number(spec.Bound)
	return fmt.Sprintf("%s of %d edges in Z^%d with entries uniform from -%s to %s, redrawn until %s",
		describeDraws(spec), spec.Dimension, spec.Ambient, bound, bound, condition)
}
