package invariants

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/approx"
)

// Arctangent returns the k×k Hermite form H, a complete invariant of the ordered cone.
func (c *Cone) Arctangent() hnf.Matrix { return c.space.clone(c.form) }

// Sin returns lsin_i, which is H[i,i].
func (c *Cone) Sin(i int) exact.Int {
	i = index(i, c.Dimension())
	return c.entry(i, i)
}

// Cos returns lcos_{j,i}, which is H[j,i], for j < i.
func (c *Cone) Cos(j, i int) exact.Int { return c.entry(index(j, i-1), index(i, c.Dimension())) }

// Tan returns ltan_i: the first i entries of column i of H, as a projective point.
func (c *Cone) Tan(i int) []exact.Int {
	column := index(i, c.Dimension())
	tangent := c.space.unset(i)
	entries := c.form.Entries[column:]
	for row := range tangent {
		tangent[row] = entries[row*c.form.Cols]
	}
	return tangent
}

// Cosines returns lcos_{1,k}, …, lcos_{k−1,k}.
func (c *Cone) Cosines() []exact.Int { return c.Tan(c.Dimension())[:c.Dimension()-1] }

// Sine returns the index of the lattice that the edges generate: the product of the lsin_i.
func (c *Cone) Sine() exact.Int { return c.sine }

// hasColumn reports whether H is the identity but for its last column.
func (c *Cone) hasColumn() bool {
	for i := range c.Dimension() - 1 {
		if !c.entry(i, i).Is(1) {
			return false
		}
	}
	return true
}

// Column returns the cone as (a; n), and whether H has that shape.
func (c *Cone) Column() (approx.Column, bool) {
	if !c.hasColumn() {
		return approx.Column{}, false
	}
	return approx.Column{Sine: c.Sine(), Cosines: c.Cosines()}, true
}

// Simple reports whether every subcone of k−1 edges has sine 1: that is, the
// cone is (a; n) with every a_j coprime to n.
func (c *Cone) Simple() bool {
	if c.knownSimple {
		return true
	}
	last := c.Dimension() - 1
	for x := range last {
		if !c.entry(x, x).Is(1) || !exact.GCD(c.entry(x, last), c.sine).Is(1) {
			return false
		}
	}
	return true
}

// Length returns the integer length of a vector.
func Length(vector []exact.Int) exact.Int { return exact.GCD(vector...) }

// Volume returns the integer volume of the simplex with these edges at one
// corner: the sine of that corner's cone times the edges' integer lengths.
func Volume(edges ...[]exact.Int) (exact.Int, error) {
	corner, err := New(edges...)
	if err != nil {
		return exact.Int{}, err
	}
	volume := corner.Sine()
	for _, edge := range edges {
		volume = volume.Mul(Length(edge))
	}
	return volume, nil
}
