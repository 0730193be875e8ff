package catalogue

import (
	"fmt"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

func loadSimplex(t *testing.T, vertices ...[]exact.Int) *Cone {
	cone, err := invariants.FromVertices(vertices...)
	kit.Must(t, err)
	edges, err := hnf.FromRows(cone.Edges()...)
	kit.Must(t, err)
	return load(t, NewSubject(approx.Options{}, false), edges.Transposed())
}

func TestTheEntriesOfTheKnownSimplices(t *testing.T) {
	for _, s := range kit.Simplices(t) {
		c := loadSimplex(t, s.Vertices...)
		for name, want := range map[string]any{
			"h_star": s.HStar, "lattice_points": s.LatticePoints, "interior_points": s.InteriorPoints,
			"reflexive": s.Reflexive, "idp": s.IDP, "base_width": s.BaseWidth,
		} {
			got, err := Member(name, false).Of(c, nil, nil)
			kit.Equal(t, name, []any{got, err}, []any{want, nil})
		}
	}
}

func TestATriangleIsCheapAtAnySizeAndATetrahedronPaysForItsBox(t *testing.T) {
	const side = 100_000
	triangle := loadSimplex(t, exact.Ints(0, 0), exact.Ints(side, 0), exact.Ints(0, side))
	tetrahedron := loadSimplex(t, exact.Ints(0, 0, 0), exact.Ints(1, 0, 0), exact.Ints(0, 1, 0), exact.Ints(1, 1, side))
	for _, name := range []string{"h_star", "idp"} {
		e := Member(name, false)
		got := []bool{e.Reaches(triangle.Extent()), e.Cost(triangle) < 1000, e.Cost(tetrahedron) > side/16}
		kit.Equal(t, name, got, []bool{true, true, true})
	}
}

func TestLongEdgesCostMore(t *testing.T) {
	short := loadSimplex(t, exact.Ints(0), exact.Ints(5))
	long := loadSimplex(t, []exact.Int{powerOfTen(999)}, []exact.Int{powerOfTen(999).Add(exact.New(5))})
	for _, name := range []string{"box", "dual", "subdivide"} {
		cost := Member(name, false).Cost
		kit.Equal(t, name, cost(short) > 0 && cost(long) > 5*cost(short), true)
	}
}

func TestTheBoxAndASubdivisionAsValues(t *testing.T) {
	c := loadSimplex(t, exact.Ints(0), exact.Ints(2))
	box, err := Member("box", false).Of(c, nil, nil)
	kit.Equal(t, "the box", fmt.Sprint(box, err), "[[[0, 0], [0, 0], 0], [[1, 1], [1/2, 1/2], 1]] <nil>")
	for want, point := range map[string][]exact.Int{
		"[(0; 1), (0; 1)] <nil>": exact.Ints(1, 1),
		"None subdivide needs a point other than 0: the box without 0 is box[1:]":                                 exact.Ints(0, 0),
		"None subdivide needs a point with 2 coordinates, as the edges have, and this has 1":                      exact.Ints(0),
		"None subdivide needs a point of the cone, and [3, 1] is outside the one with the edges [[0, 1], [2, 1]]": exact.Ints(3, 1),
	} {
		kit.Equal(t, "the pieces", fmt.Sprint(Member("subdivide", true).At(c, point, func(int) {})), want)
	}
}
