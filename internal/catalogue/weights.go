package catalogue

import (
	"slices"

	"conesweep/internal/residue"
	"conesweep/internal/word"
)

// This file has the entries' OnWeights. A related cone has the same lattice, so its weights
// come from writing the one point Σ w_x·v_x / n in its edges.

type onWeights = func(c *Cone, indices []int) Value

// asOnAnyCone is for what does not look at the edges.
func asOnAnyCone(get func(*Cone) Value) onWeights {
	return func(c *Cone, _ []int) Value { return get(c) }
}

func genericSine(c *Cone, _ []int) Value { return c.generic.sine() }

func genericSimple(*Cone, []int) Value { return Truth(true) }

// cosine counts from 1. The weights are units already, so it adds no proviso.
func (g *generic) cosine(x int) residue.Residue {
	last := g.weights[len(g.weights)-1]
	return g.Neg(g.Mul(g.weights[x-1], g.Inverse(last)))
}

func (g *generic) cosines() (cosines []residue.Residue) {
	for x := 1; x < len(g.weights); x++ {
		cosines = append(cosines, g.cosine(x))
	}
	return cosines
}

func (g *generic) reducedList(residues []residue.Residue) Value {
	var items []Value
	for _, x := range residues {
		items = append(items, g.Reduced(x))
	}
	return ListOf(items)
}

func genericCosines(c *Cone, _ []int) Value { return c.generic.reducedList(c.generic.cosines()) }

// formEntry returns H[row, col], counting from 1. H is the identity but for its last column.
func (g *generic) formEntry(row, col int) Value {
	k := len(g.weights)
	switch {
	case row == k && col == k:
		return g.sine()
	case col == k:
		return g.Reduced(g.cosine(row))
	case row == col:
		return Count(1)
	}
	return Count(0)
}

func genericCos(c *Cone, i []int) Value {
	if len(i) == 1 {
		return c.generic.formEntry(i[0], c.Dimension())
	}
	return c.generic.formEntry(i[0], i[1])
}

func genericSin(c *Cone, i []int) Value { return c.generic.formEntry(i[0], i[0]) }

func genericForm(c *Cone, _ []int) Value {
	var rows []Value
	for row := range c.Dimension() {
		var entries []Value
		for col := range c.Dimension() {
			entries = append(entries, c.generic.formEntry(row+1, col+1))
		}
		rows = append(rows, ListOf(entries))
	}
	return ListOf(rows)
}

// A simple cone's Plücker coordinates are (−a_1, …, −a_{k−1}, 1).
func genericPlucker(c *Cone, _ []int) Value {
	g := c.generic
	var coordinates []Value
	for _, cosine := range g.cosines() {
		coordinates = append(coordinates, g.Congruent(g.Neg(cosine)))
	}
	return ListOf(append(coordinates, Count(1)))
}

func genericPluckerAt(c *Cone, i []int) Value { return genericPlucker(c, nil).Items()[i[0]-1] }

func (g *generic) rotated(j int) *generic {
	shift := word.Mod(int64(j), int64(len(g.weights)))
	return &generic{Proof: g.Proof, weights: slices.Concat(g.weights[shift:], g.weights[:shift])}
}

// rotations returns the cosines of each.
func (g *generic) rotations() (cosines [][]residue.Residue) {
	for j := range g.weights {
		cosines = append(cosines, g.rotated(j).cosines())
	}
	return cosines
}

func genericRotationCos(c *Cone, _ []int) Value {
	return c.generic.reducedList(slices.Concat(c.generic.rotations()...))
}

func genericCycleProducts(c *Cone, _ []int) Value {
	g := c.generic
	products := slices.Repeat([]residue.Residue{residue.Constant(one)}, c.Dimension()-1)
	for _, cosines := range g.rotations() {
		for x, cosine := range cosines {
			products[x] = g.Mul(products[x], cosine)
		}
	}
	return g.reducedList(products)
}

// Row r of the special matrix has the cosines of rotation r, from just right of a zero diagonal.
func genericSpecialDet(c *Cone, _ []int) Value {
	g, k := c.generic, c.Dimension()
	rows := make([][]residue.Residue, k)
	for r, cosines := range g.rotations() {
		rows[r] = make([]residue.Residue, k)
		for x, cosine := range cosines {
			rows[r][(r+x+1)%k] = cosine
		}
	}
	return g.Reduced(g.Det(rows))
}

func genericRotate(c *Cone, i []int) Value {
	return c.subject.adoptGeneric(c.generic.rotated(i[0])).Value()
}

// changing makes an operation out of what it does to a copy of the weights.
func changing(change func(g *generic, weights []residue.Residue, indices []int)) onWeights {
	return func(c *Cone, indices []int) Value {
		weights := slices.Clone(c.generic.weights)
		change(c.generic, weights, indices)
		return c.subject.adoptGeneric(&generic{Proof: c.generic.Proof, weights: weights}).Value()
	}
}

func swapWeights(_ *generic, w []residue.Residue, i []int) {
	w[i[0]-1], w[i[1]-1] = w[i[1]-1], w[i[0]-1]
}

func permuteWeights(g *generic, w []residue.Residue, order []int) {
	for x, edge := range order {
		w[x] = g.weights[edge-1]
	}
}

func negateWeight(g *generic, w []residue.Residue, i []int) { w[i[0]-1] = g.Neg(w[i[0]-1]) }

// At vertex i the edges are u_i = −v_i and u_x = v_x − v_i, so Σ w_x·v_x has −Σ w as its coefficient of u_i.
// Only if that is a unit is the corner simple and of the same sine, so it becomes a proviso.
func moveToVertex(g *generic, w []residue.Residue, i []int) {
	var sum residue.Residue
	for _, weight := range w {
		sum = g.Add(sum, weight)
	}
	g.Inverse(sum)
	w[i[0]-1] = g.Neg(sum)
}
