package catalogue

import (
	"errors"
	"fmt"

	"conesweep/exact"
	"conesweep/invariants"
)

// This file has the entries for a Gorenstein cone's base, and those that give the lattice itself.

var hStar = &Entry{
	Name: "h_star", Kind: List, Meaning: "the h*-vector of the base: entry i, from 0, counts the points of the box with age i",
	Domain: gorensteinCones, Limit: hStarLimit, Cost: hStarCost, Group: "h_star", Section: Base, Label: "h*-vector",
	Compute: func(c *Cone, _ []int) (Value, error) {
		counts, err := c.HStar()
		return c.subject.ints(counts), err
	},
}

// hStarCost is for a walk of the box, which a segment or a triangle does not need.
func hStarCost(c *Cone) int {
	if c.Dimension() <= 3 {
		return forms(1)(c)
	}
	return boxCost(c)
}

func idpCost(c *Cone) int {
	if c.Dimension() <= 3 {
		return forms(1)(c)
	}
	return pointCost(c)
}

// ofHStar shares the one walk of the box.
func ofHStar(read func(counts []Value) exact.Int) compute {
	return func(c *Cone, _ []int) (Value, error) {
		counts, err := hStar.Of(c, nil, nil)
		if err != nil {
			return Nothing, err
		}
		return Int(read(counts.Items())), nil
	}
}

func latticePoints(counts []Value) exact.Int { return counts[1].Int.Add(Count(len(counts)).Int) }

func latticePointBound(x Extent) exact.Int { return x.MaxSine.Add(Count(x.Dimension).Int) }

func interiorPoints(counts []Value) exact.Int { return counts[len(counts)-1].Int }

func baseWidth(c *Cone, _ []int) (Value, error) {
	width, err := c.BaseWidth()
	return Int(width), err
}

func edgesCost(c *Cone) int { return 16 * c.Dimension() }

var boxFields = []Field{
	{Name: "point", Kind: List, Yields: true},
	{Name: "weights", Kind: List, Yields: true},
	{Name: "age", Kind: Fraction, Yields: true},
}

// listedBoxCost is mostly for the memory.
func listedBoxCost(c *Cone) int {
	sine, _ := c.Sine().Int64()
	return int(sine) * (8 + 4*c.Dimension()) * (1 + c.edgeWords()/c.Dimension()/c.Dimension()/2)
}

// edgeWords is the size of the edges, each entry counting for at least a word.
func (c *Cone) edgeWords() (words int) {
	for _, edge := range c.Edges() {
		for _, entry := range edge {
			words += 1 + entry.BitLen()/64
		}
	}
	return words
}

func listBox(c *Cone, _ []int) (Value, error) {
	points, coordinates, err := c.Box()
	if err != nil {
		return Nothing, err
	}
	s, n := c.subject, c.Sine()
	items := s.Items(len(points))
	for i, point := range points {
		weights := s.Items(c.Dimension())
		var age exact.Int
		for x, coordinate := range coordinates[i] {
			weights[x] = s.Ratio(coordinate, n)
			age = age.Add(coordinate)
		}
		items[i] = s.Record(boxFields, s.ints(point), s.List(weights), s.Ratio(age, n))
	}
	return s.List(items), nil
}

// inverseCost is for elimination on the edges as they were given, whose minors are as long as k entries.
func inverseCost(c *Cone) int {
	k := c.Dimension()
	bits := 0
	for _, edge := range c.Edges() {
		for _, entry := range edge {
			bits = max(bits, entry.BitLen())
		}
	}
	return k * FormCost(k, k*bits) / 4
}

func subdivide(c *Cone, point []exact.Int) (Value, error) {
	pieces, err := c.Subdivide(point)
	if err != nil {
		return Nothing, describeOutside(c, point, err)
	}
	items := c.subject.Items(len(pieces))
	for i, piece := range pieces {
		items[i] = c.subject.Adopt(piece).Value()
	}
	return c.subject.List(items), nil
}

func describeOutside(c *Cone, point []exact.Int, err error) error {
	edges := c.Edges()
	if len(point) != len(edges[0]) {
		return fmt.Errorf("subdivide needs a point with %d coordinates, as the edges have, and this has %d", len(edges[0]), len(point))
	}
	if errors.Is(err, invariants.ErrOutsideCone) && invariants.Length(point).Is(0) {
		return errors.New("subdivide needs a point other than 0: the box without 0 is box[1:]")
	}
	return fmt.Errorf("subdivide needs a point of the cone, and %v is outside the one with the edges %v",
		c.subject.ints(point), c.subject.points(edges))
}
