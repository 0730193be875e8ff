package catalogue

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"conesweep/internal/phrase"
	"conesweep/internal/residue"
)

// The generic cone stands for every simple k-cone (a; n) at once. It has no edges, only weights w, which say
// that its lattice is spanned by the edges and Σ w_x·v_x / n. Its cosines are residues, and are read off the
// weights: cos(x) ≡ −w_x/w_k. An entry's OnWeights says what it does to them; docs/prove.md has the argument.

// generic is what a Cone has in place of edges.
type generic struct {
	*Proof
	name    string            // how it comes from the first cone, as in "swap(1, 3).opposite(1)"; empty for that one
	weights []residue.Residue // each is a unit, under the proof's provisos
}

// Proof is the ring of one generic cone and those related to it, with a record of what has been read off them.
type Proof struct {
	residue.Ring
	Readings []Reading // in the order of their cones' first use
}

// Reading is what was read off one cone.
type Reading struct {
	Cone    string // empty for the first cone
	Weights []string
	Values  []string // such as "cos(1) ≡ 1/a_1"
}

// LoadGeneric takes up the generic cone with k edges, and returns its proof, which is empty yet.
func (s *Subject) LoadGeneric(k int) *Proof {
	s.Reset()
	proof := new(Proof)
	var weights []residue.Residue
	for x := 1; x < k; x++ {
		weights = append(weights, proof.Neg(residue.Cosine(x)))
	}
	s.root = s.adoptGeneric(&generic{Proof: proof, weights: append(weights, residue.Constant(one))})
	return proof
}

// adoptGeneric leaves the embedded cone nil, so that whatever asks for its edges fails loudly.
func (s *Subject) adoptGeneric(g *generic) *Cone {
	c := s.Adopt(nil)
	c.generic = g
	return c
}

// IsGeneric reports whether the cone stands for every simple one.
func (c *Cone) IsGeneric() bool { return c.generic != nil }

// Dimension is that of invariants.Cone, for a generic cone too.
func (c *Cone) Dimension() int {
	if c.generic != nil {
		return len(c.generic.weights)
	}
	return c.Cone.Dimension()
}

// ErrNotOfWeights reports an entry that has no OnWeights.
var ErrNotOfWeights = errors.New("is not known to be a rational function of the cosines")

// genericCost is the steps that an entry is worth on the generic cone, where it also leaves a record.
const genericCost = 500

// ofGeneric is Of for a generic cone. That is simple, so it is in every domain that an entry with OnWeights has.
func (e *Entry) ofGeneric(c *Cone, indices []int, pay func(steps int)) (Value, error) {
	if e.OnWeights == nil {
		return Nothing, fmt.Errorf("%s %w", e.Name, ErrNotOfWeights)
	}
	if known := c.recall(e, indices); known != nil {
		return known.value, nil
	}
	if pay != nil {
		pay(genericCost)
	}
	v, err := residue.Try(func() Value { return e.OnWeights(c, indices) })
	if err != nil {
		return Nothing, err
	}
	c.remember(e, indices, v)
	if e.Name != "" { // a user's definition has none
		c.generic.record(e.usedAs(indices), v)
	}
	return v, nil
}

func (e *Entry) usedAs(indices []int) string {
	if indices == nil {
		return e.Name
	}
	return e.Name + "(" + phrase.Join(indices, ", ") + ")"
}

// record names a related cone after the operation that made it, and notes any residues.
func (g *generic) record(use string, v Value) {
	if v.Kind == ConeKind && v.Cone().generic != g {
		v.Cone().generic.name = strings.TrimPrefix(g.name+"."+use, ".")
	}
	if v.IsSine() || v.Kind&(Residue|List) == 0 {
		return
	}
	at := slices.IndexFunc(g.Readings, func(r Reading) bool { return r.Cone == g.name })
	if at < 0 {
		at = len(g.Readings)
		reading := Reading{Cone: g.name}
		for _, weight := range g.weights {
			reading.Weights = append(reading.Weights, g.Text(weight))
		}
		g.Readings = append(g.Readings, reading)
	}
	if fact := use + " ≡ " + v.String(); !slices.Contains(g.Readings[at].Values, fact) {
		g.Readings[at].Values = append(g.Readings[at].Values, fact)
	}
}

// residueValue is the rest of a value of kind Residue. That stands for an integer which depends on the
// cone, and of which only the residue modulo the sine is known, and perhaps one thing more.
type residueValue struct {
	residue.Residue
	proof     *Proof
	isReduced bool // the integer is in [0, n)
	isSine    bool // the integer is n
}

func (r residueValue) value() Value { return Value{Kind: Residue, more: &compound{residue: &r}} }

// Congruent returns some integer that has this residue.
func (p *Proof) Congruent(x residue.Residue) Value { return residueValue{Residue: x, proof: p}.value() }

// Reduced returns the integer in [0, n) that has this residue.
func (p *Proof) Reduced(x residue.Residue) Value {
	return residueValue{Residue: x, proof: p, isReduced: true}.value()
}

func (p *Proof) sine() Value { return residueValue{proof: p, isSine: true}.value() }

// Residue returns that of a value which is one, or is an Integer.
func (v Value) Residue() residue.Residue {
	if v.Kind == Residue {
		return v.more.residue.Residue
	}
	return residue.Constant(v.Int)
}

// IsSine reports whether the value is the generic cone's sine itself, and not just some multiple of it.
func (v Value) IsSine() bool { return v.Kind == Residue && v.more.residue.isSine }

// IsReduced reports whether the value is in [0, n) for every sine n. Of the integers, only 0 is.
func (v Value) IsReduced() bool {
	if v.Kind == Residue {
		return v.more.residue.isReduced
	}
	return v.Kind == Integer && v.Int.Is(0)
}

func (r *residueValue) String() string {
	if r.isSine {
		return "n"
	}
	return r.proof.Text(r.Residue)
}
