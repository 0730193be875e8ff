package gen

import (
	"context"
	"errors"
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

// Visit receives one cone: its position, and its edges as the columns of a
// matrix that is valid only during the call. An error ends the walk.
type Visit func(id int64, edges hnf.Matrix) error

// Generator is a numbered sequence of cones. It is safe for concurrent use.
type Generator struct {
	Positions   int64 // ids are below this; some may have no cone
	Spread      int64 // how many positions are worth about as much work as one cone; at least 1
	Dimension   int
	MaxSine     exact.Int // no cone has a larger sine; 0 for a family, of which that is not known
	MaxEntry    exact.Int // nor a larger coordinate; 0 if the edges are just the columns of H
	AllSimple   bool
	Coverage    string   // which cones these are, as a sentence without its full stop
	InputSHA256 string   // of the file, if the cones come from one
	Warnings    []string // about what in that file could mean something else

	// One of these is set. It is given a range that is not empty, and is within the positions.
	walk               func(ctx context.Context, from, to int64, visit Visit) error
	walkWithParameters func(ctx context.Context, from, to int64, parameters []exact.Int, visit Visit) error
}

// builders has the code of each entry in config's table of kinds.
var builders = map[string]func(context.Context, *config.Config) (*Generator, error){
	config.Enumerate: newEnumeration,
	config.Sample:    newSample,
	config.Matrices:  newMatrices,
	config.File:      newFile,
	config.Family:    newFamily,
}

// New returns the generator that a config asks for. A request that could not
// finish, and a file with a bad line, are refused here.
func New(ctx context.Context, c *config.Config) (*Generator, error) {
	build, known := builders[c.Generator.Kind]
	if !known {
		return nil, fault.Inputf("%s: there is no kind %q", c.Origin("generator.kind"), c.Generator.Kind)
	}
	g, err := build(ctx, c)
	if err != nil {
		return nil, err
	}
	g.Spread = max(g.Spread, 1)
	return g, nil
}

// Walk visits, in order, the cones whose positions are in [from, to).
func (g *Generator) Walk(ctx context.Context, from, to int64, visit Visit) error {
	return g.WalkWith(ctx, from, to, nil, visit)
}

// WalkWith is Walk, but first copies each cone's parameters, if it is of a family.
func (g *Generator) WalkWith(ctx context.Context, from, to int64, parameters []exact.Int, visit Visit) error {
	from = max(from, 0)
	to = min(to, g.Positions)
	if from >= to {
		return nil
	}
	if g.walkWithParameters != nil {
		return g.walkWithParameters(ctx, from, to, parameters, visit)
	}
	return g.walk(ctx, from, to, visit)
}

// errWalked unwinds a recursive walk that has reached the end of its range.
var errWalked = errors.New("the range is finished")

func unlessWalked(err error) error {
	if errors.Is(err, errWalked) {
		return nil
	}
	return err
}

func describeSines(sines config.Range) string {
	if sines.Min.Equal(sines.Max) {
		return "sine " + phrase.Number(sines.Min)
	}
	return fmt.Sprintf("sine from %s to %s", phrase.Number(sines.Min), phrase.Number(sines.Max))
}

func identityMatrix(k int) hnf.Matrix {
	edges := hnf.NewMatrix(k, k)
	for i := range k {
		edges.Set(i, i, exact.New(1))
	}
	return edges
}
