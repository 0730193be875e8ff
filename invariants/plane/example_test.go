package plane_test

import (
	"fmt"

	"conesweep/exact"
	"conesweep/invariants/plane"
)

func ExampleArctan() {
	angle, _ := plane.Arctan(plane.NewRatio(exact.New(8), exact.New(5)))
	fmt.Println(plane.SailOf(angle.Edges()), angle.LLS(), angle.Adjacent())
	// Output: [(1, 0) (1, 1) (2, 3) (5, 8)] [1 1 1 1 1] 8/3
}

func ExampleTriangle() {
	alpha, _ := plane.FromLLS(exact.Ints(2, 1, 2)...)
	beta, _ := plane.FromLLS(exact.Ints(1, 2, 1)...)
	triangle, _ := plane.Triangle(alpha, beta, beta)
	fmt.Println(triangle.Vertices, triangle.Angles, triangle.Area)
	// Output: [(0, 0) (3, 8) (1, 0)] [8/3 4/3 4/3] 8
}

func ExampleRealisePolygon() {
	three, _ := plane.FromLLS(exact.New(3))
	hexagon, _, _ := plane.RealisePolygon(three, three, three, three, three, three)
	_, pentagonExists, _ := plane.RealisePolygon(three, three, three, three, three)
	fmt.Println(hexagon.Angles, hexagon.Area, pentagonExists)
	// Output: [3 3 3 3 3 3] 18 false
}
