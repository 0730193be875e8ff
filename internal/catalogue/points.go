package catalogue

import (
	"slices"

	"conesweep/exact"
)

// This file has the entries that list points, and what is read off them.

var faceFields = []Field{{Name: "vertices", Kind: List}, {Name: "area", Kind: Integer}, {Name: "distance", Kind: Integer}}

// pointBound holds because a point is at most one of each edge, and H's entries are at most
// the sine. So are areas and distances, and a Hilbert basis has fewer than n + k points.
func pointBound(x Extent) exact.Int {
	return slices.MaxFunc([]exact.Int{x.MaxSine, x.MaxEntry}, exact.Int.Cmp).Mul(exact.New(int64(x.Dimension)))
}

// pointCost is mostly for the box.
func pointCost(c *Cone) int {
	if c.Dimension() == 2 {
		return euclidCost(c)
	}
	sine, _ := c.Sine().Int64()
	return 64 + int(sine)
}

var hilbertBasis = &Entry{
	Name: "hilbert_basis", Kind: List, Meaning: "the nonzero lattice points of the cone that are not a sum of two such, sorted",
	Limit: pointLimit, Cost: pointCost, Points: true, Bound: pointBound,
	Group: "hilbert_basis", Section: Geometry, Label: "Hilbert basis",
	Compute: func(c *Cone, _ []int) (Value, error) {
		points, err := c.HilbertBasis()
		return c.subject.points(points), err
	},
}

// hilbertSize shares the list's work, but for k = 2, which needs no list.
func hilbertSize(c *Cone, _ []int) (Value, error) {
	if c.Dimension() == 2 {
		size, err := c.HilbertSize()
		return Int(size), err
	}
	basis, err := hilbertBasis.Of(c, nil, nil)
	if err != nil {
		return Nothing, err
	}
	return Count(len(basis.Items())), nil
}

var sail = &Entry{
	Name: "sail", Kind: List, Fields: faceFields,
	Meaning: "the faces of Klein's sail, sorted, each with its corners (vertices), integer area and integer distance from 0",
	Domain:  spaceCones, Limit: sailLimit, Cost: pointCost, Points: true, Bound: pointBound,
	Group: "sail", Section: Geometry, Label: "Klein's sail",
	Compute: func(c *Cone, _ []int) (Value, error) {
		faces, err := c.Sail()
		s := c.subject
		items := s.Items(len(faces))
		for i, face := range faces {
			items[i] = s.Record(faceFields, s.points(face.Vertices), Int(face.Area), Int(face.Distance))
		}
		return s.List(items), err
	},
}

// ofFaces is an entry that lists one field of each of the sail's faces, and then perhaps changes that list.
func ofFaces(name, field, label, meaning string, then func(*Subject, []Value) []Value) *Entry {
	return &Entry{
		Name: name, Kind: List, Meaning: meaning,
		Domain: spaceCones, Limit: sailLimit, Cost: pointCost, Section: Geometry, Label: label,
		Compute: func(c *Cone, _ []int) (Value, error) {
			faces, err := sail.Of(c, nil, nil)
			if err != nil {
				return Nothing, err
			}
			items := c.subject.Items(len(faces.Items()))
			for i, face := range faces.Items() {
				items[i], _ = face.Field(field)
			}
			if then != nil {
				items = then(c.subject, items)
			}
			return c.subject.List(items), nil
		},
	}
}

// distinctPoints returns those in several lists, sorted.
func distinctPoints(s *Subject, lists []Value) []Value {
	count := 0
	for _, list := range lists {
		count += len(list.Items())
	}
	points := s.Items(count)[:0]
	for _, list := range lists {
		points = append(points, list.Items()...)
	}
	slices.SortFunc(points, Compare)
	return slices.CompactFunc(points, func(p, q Value) bool { return Compare(p, q) == 0 })
}
