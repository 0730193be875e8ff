package invariants

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/plane"
)

// UnrealisableError is the reason that nothing has the faces or corners asked for.
// It is an answer, where other errors are faults in the question.
type UnrealisableError string

func (e UnrealisableError) Error() string { return string(e) }

func unrealisable(format string, args ...any) error {
	return UnrealisableError(fmt.Sprintf(format, args...))
}

// FaceAngle asks that Face(From, To) be this angle. Edges count from 1.
type FaceAngle struct {
	From, To int
	Angle    plane.Angle
}

func (f FaceAngle) name() string { return fmt.Sprintf("(%d,%d)", f.From, f.To) }

// RealiseFaces returns the cone of least sine that has these faces, with as many
// edges as the greatest one named; they are the columns of its arctangent. Its sine
// divides that of every other such cone. If there is none, the error is an
// UnrealisableError. docs/open-problems.md has the proofs.
func RealiseFaces(faces ...FaceAngle) (*Cone, error) {
	k := 0
	for _, f := range faces {
		if f.From == f.To || min(f.From, f.To) < 1 {
			return nil, fmt.Errorf("%s is no face: name two different edges, counting from 1", f.name())
		}
		k = max(k, f.From, f.To)
	}
	if k == 0 {
		return nil, errors.New("give at least one face")
	}
	for _, f := range faces {
		if f.Angle.Sin().Is(0) {
			return nil, unrealisable("Face %s is the trivial angle, whose edges coincide, "+
				"but the edges of a cone are independent.", f.name())
		}
	}
	if reason := obstruction(faces); reason != nil {
		return nil, reason
	}
	cone, err := leastCone(k, faces)
	if err == nil && !cone.hasFaces(faces) {
		panic(fmt.Sprintf("invariants: every cycle of %v meets the criterion, but %v has other faces", faces, cone))
	}
	return cone, err
}

// leastCone returns the orthant in the lattice that Z^k and each (e_j − c·e_i)/s
// generate. If any cone has the faces, this one does.
//
// The rows of edges are a basis of the dual lattice, and each face keeps the part that
// is whole on its point. That is AbelianQuotient a term at a time: all at once, the
// matrix has a row for every face, and 120 large ones are too slow.
func leastCone(k int, faces []FaceAngle) (*Cone, error) {
	edges := hnf.NewMatrix(k, k)
	for x := range k {
		edges.Set(x, x, one)
	}
	for _, f := range faces {
		relations := hnf.NewMatrix(k+1, k+1)
		for x, row := range edges.ToRows() {
			onPoint := row[f.To-1].Sub(f.Angle.Cos().Mul(row[f.From-1])) // s times the row's value
			relations.Set(x, 0, onPoint.Mod(f.Angle.Sin()))
			copy(relations.Entries[x*(k+1)+1:], row)
		}
		relations.Set(k, 0, f.Angle.Sin())
		form, err := hnf.Form(relations)
		if err != nil {
			return nil, err
		}
		for x, row := range form.ToRows()[1:] {
			copy(edges.Entries[x*k:], row[1:])
		}
	}
	return build(edges, false)
}

func (c *Cone) hasFaces(faces []FaceAngle) bool {
	return !slices.ContainsFunc(faces, func(f FaceAngle) bool {
		face := c.Face(f.From, f.To)
		sine := f.Angle.Sin()
		return !face.Sine().Equal(sine) || !exact.Congruent(face.Cos(1, 2), f.Angle.Cos(), sine)
	})
}

// obstruction explains a cycle of faces that fails the criterion, if there is one.
// For each prime it is enough to grow a forest from the faces whose sines have most
// of that prime, and to try the cycle that each other face closes.
func obstruction(faces []FaceAngle) error {
	var sines []exact.Int
	for _, f := range faces {
		sines = append(sines, f.Angle.Sin())
	}
	for _, factor := range coprimeBase(sines) {
		byPower := map[int][]FaceAngle{}
		for _, f := range faces {
			power, _ := divideOut(factor, f.Angle.Sin())
			byPower[power] = append(byPower[power], f)
		}
		var forest []FaceAngle // each face both ways round
		for _, power := range slices.Backward(slices.Sorted(maps.Keys(byPower))) {
			for _, f := range byPower[power] {
				back := path(forest, 0, f.To, f.From)
				if back == nil {
					forest = append(forest, f, FaceAngle{f.To, f.From, f.Angle.Transpose()})
					continue
				}
				if reason := cycleObstruction(append(back, f)); reason != nil {
					return reason
				}
			}
		}
	}
	return nil
}

// path returns the faces that lead from one edge to another without returning to
// the previous one, or nil.
func path(forest []FaceAngle, previous, from, to int) []FaceAngle {
	for _, f := range forest {
		if f.From != from || f.To == previous {
			continue
		}
		if f.To == to {
			return []FaceAngle{f}
		}
		if rest := path(forest, from, f.To, to); rest != nil {
			return slices.Insert(rest, 0, f)
		}
	}
	return nil
}

// coprimeBase returns pairwise coprime numbers above 1, of whose powers each given
// positive number is a product. They do for the primes, and need no factoring.
func coprimeBase(numbers []exact.Int) (base []exact.Int) {
	for pending := slices.Clone(numbers); len(pending) > 0; {
		n := pending[0]
		pending = pending[1:]
		if n.Is(1) {
			continue
		}
		at := slices.IndexFunc(base, func(b exact.Int) bool { return !exact.GCD(b, n).Is(1) })
		if at < 0 {
			base = append(base, n)
			continue
		}
		g := exact.GCD(base[at], n)
		_, old := divideOut(g, base[at])
		_, rest := divideOut(g, n)
		pending = append(pending, g, old, rest)
		base = slices.Delete(base, at, at+1)
	}
	return base
}

// divideOut writes n > 0 as factor^power · rest, with the greatest power. The factor is above 1.
func divideOut(factor, n exact.Int) (power int, rest exact.Int) {
	for ; n.Mod(factor).Is(0); power++ {
		n = n.Div(factor)
	}
	return power, n
}
