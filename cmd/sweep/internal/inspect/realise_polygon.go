package inspect

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/invariants"
	"conesweep/invariants/plane"
)

// RealisePolygon finds a convex polygon with these angles. If there is none, the polygon is nil and the sheet says why.
func RealisePolygon(reader notation.Reader, args []string, anyOrder bool) (*Sheet, *plane.Polygon, error) {
	if len(args) < 3 {
		return nil, nil, errors.New("give at least 3 angles, each in its own argument, such as 8/3 4/3 4/3; " +
			"for a polygon's vertices, use sweep angle polygon")
	}
	angles, err := readAngles(reader, args...)
	if err != nil {
		return nil, nil, err
	}
	realise := plane.RealisePolygon
	if anyOrder {
		realise = plane.RealisePolygonInAnyOrder
	}
	polygon, exists, err := realise(angles...)
	if err != nil {
		return nil, nil, err
	}
	s := &Sheet{}
	s.heading("A convex lattice polygon with these angles")
	s.say("angles", "%s", phrase.Join(angles, ", "))
	if !exists {
		return s, nil, s.answer("vertices", nil, whyNoPolygon(angles, anyOrder))
	}
	var vertices [][]exact.Int
	for _, vertex := range polygon.Vertices {
		vertices = append(vertices, []exact.Int{vertex.X, vertex.Y})
	}
	err = s.answer("vertices", vertices, nil)
	fractions(s, "angles", "their angles", polygon.Angles)
	if !slices.EqualFunc(polygon.Angles, angles, plane.Angle.Equal) {
		s.say("", "reordered or transposed, as no polygon has the angles as they were given")
	}
	s.fact("lengths", "integer lengths", polygon.Lengths)
	s.fact("area", "integer area", polygon.Area)
	return s, polygon, err
}

func whyNoPolygon(angles []plane.Angle, anyOrder bool) invariants.UnrealisableError {
	if i := slices.IndexFunc(angles, func(angle plane.Angle) bool { return angle.Sin().Is(0) }); i >= 0 {
		return invariants.UnrealisableError(fmt.Sprintf("Angle %d is the trivial angle, which no polygon has.", i+1))
	}
	if anyOrder {
		return "No convex lattice polygon has these angles in any order, with any of them transposed. The search was complete."
	}
	return "No convex lattice polygon has these angles in this order. The search was complete."
}
