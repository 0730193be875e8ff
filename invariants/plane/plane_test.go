package plane

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func point(x, y int64) Point     { return Point{exact.New(x), exact.New(y)} }
func ratio(num, den int64) Ratio { return Ratio{exact.New(num), exact.New(den)} }
func arctan(num, den int64) Angle {
	a, _ := Arctan(ratio(num, den))
	return a
}

func anglesUpTo(top int64) (angles []Angle) {
	for n := int64(1); n <= top; n++ {
		for a := int64(1); a <= n; a++ {
			if angle := arctan(n, a); angle.Sin().Is(n) {
				angles = append(angles, angle)
			}
		}
	}
	return angles
}

// hullSail scans every lattice point of the triangle 0, (1, 0), (a, n) by angle.
func hullSail(a, n int64) (sail Sail) {
	var points [][2]int64
	for x := int64(1); x <= a; x++ {
		for y := int64(0); y <= n; y++ {
			if x*n >= y*a && (x-1)*n <= y*(a-1) {
				points = append(points, [2]int64{x, y})
			}
		}
	}
	slices.SortFunc(points, func(p, q [2]int64) int { return cmp.Compare(p[1]*q[0], q[1]*p[0]) })
	for _, p := range points {
		next := point(p[0], p[1])
		for len(sail) > 1 && cross(sail[len(sail)-1].minus(sail[len(sail)-2]), next.minus(sail[len(sail)-1])).Sign() >= 0 {
			sail = sail[:len(sail)-1]
		}
		sail = append(sail, next)
	}
	return sail
}

func TestSailsAreConvexHulls(t *testing.T) {
	for _, angle := range anglesUpTo(60) {
		a, _ := angle.Cos().Int64()
		n, _ := angle.Sin().Int64()
		want := hullSail(a, n)
		first, second := angle.Edges()
		kit.Equal(t, angle.String(), SailOf(first, second), want)
		slices.Reverse(want)
		kit.Equal(t, angle.String()+" backwards", SailOf(second, first), want)
	}
}

func TestTriangleCriterionAgreesWithSearch(t *testing.T) {
	// With A at the origin and C on the x-axis, the least triangle with sines up
	// to 7 has sides of length up to 7, so its coordinates are up to 49.
	found := map[string]bool{}
	for c := range int64(8) {
		for x := range int64(50) {
			for y := range int64(50) {
				p, err := NewPolygon(Point{}, point(x, y), point(c, 0))
				if err == nil && !slices.ContainsFunc(p.Angles, func(a Angle) bool { return a.Sin().Cmp(exact.New(7)) > 0 }) {
					found[fmt.Sprint(p.Angles)] = true
				}
			}
		}
	}
	kit.Equal(t, "triangles", len(found), 154)
	angles := anglesUpTo(7)
	for _, alpha := range angles {
		for _, beta := range angles {
			for _, gamma := range angles {
				name := fmt.Sprint([]Angle{alpha, beta, gamma})
				triangle, exists := Triangle(alpha, beta, gamma)
				kit.Equal(t, name, exists, found[name])
				if exists {
					kit.Equal(t, "the triangle's angles", fmt.Sprint(triangle.Angles), name)
				}
			}
		}
	}
}

func drawPoint(t *rapid.T, coordinate *rapid.Generator[exact.Int]) Point {
	return Point{coordinate.Draw(t, "x"), coordinate.Draw(t, "y")}
}

func TestFractionsAndSailsAtAnySize(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		first, second := drawPoint(t, kit.Awkward()), drawPoint(t, kit.Awkward())
		if cross(first, second).Is(0) {
			return
		}
		angle, err := Between(first, second)
		kit.Must(t, err)
		tan := angle.Tan()
		kit.Equal(t, "LLS", SailOf(first, second).LLS(), tan.OddFraction())
		kit.Equal(t, "values", []Ratio{Evaluate(tan.OddFraction()), Evaluate(tan.EvenFraction())}, []Ratio{tan, tan})
		kit.Equal(t, "parities", []int{len(tan.OddFraction()) % 2, len(tan.EvenFraction()) % 2}, []int{1, 0})
		if terms, whole := tan.HirzebruchJung(200); whole {
			for i := 1; i < len(terms); i += 2 {
				terms[i] = terms[i].Neg() // b − 1/x is b + 1/(−x)
			}
			kit.Equal(t, "Hirzebruch–Jung", Evaluate(terms), tan)
		}
	})
}

func TestIteratesAreAllTheConvergentsUnlessALaterTermIsOne(t *testing.T) {
	for _, angle := range anglesUpTo(60) {
		terms, convergents := angle.Tan().Fraction(), map[string]bool{}
		for _, convergent := range Convergents(terms) {
			convergents[convergent.String()] = true
		}
		for _, iterate := range angle.Iterates() {
			kit.Equal(t, fmt.Sprint(iterate, " is a convergent of ", angle), convergents[iterate.String()], true)
		}
		hasOne := slices.ContainsFunc(terms[1:], func(term exact.Int) bool { return term.Is(1) })
		kit.Equal(t, "all of "+angle.String(), len(angle.Iterates()) == len(terms), !hasOne)
	}
}

// gift wraps points, anticlockwise.
func gift(points []Point) (hull []Point) {
	start := slices.MinFunc(points, func(p, q Point) int { return cmp.Or(p.X.Cmp(q.X), p.Y.Cmp(q.Y)) })
	for at := start; len(hull) == 0 || !at.minus(start).length().Is(0); {
		hull = append(hull, at)
		at = slices.MaxFunc(points, func(p, q Point) int {
			return cmp.Or(cross(p.minus(at), q.minus(at)).Sign(), p.minus(at).length().Cmp(q.minus(at).length()))
		})
	}
	return hull
}

func TestPolygonsObeyPickAndCloseTheBracket(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		points := []Point{point(0, 0), point(1, 0), point(0, 1)}
		for range rapid.IntRange(0, 9).Draw(t, "points") {
			points = append(points, drawPoint(t, kit.Small(6)))
		}
		vertices := gift(points)
		var boundary, interior int
		for cell := range int64(13 * 13) {
			side := 1
			for i, v := range vertices {
				side = min(side, cross(vertices[(i+1)%len(vertices)].minus(v), point(cell/13-6, cell%13-6).minus(v)).Sign())
			}
			boundary, interior = boundary+1-side*side, interior+max(side, 0)
		}
		if rapid.Bool().Draw(t, "clockwise") {
			slices.Reverse(vertices)
		}
		p, err := NewPolygon(vertices...)
		kit.Must(t, err)
		kit.Equal(t, "counts", []any{p.Boundary, p.Interior, p.Bracket().String()}, []any{boundary, interior, "0"})
		for _, r := range p.SineRule() {
			kit.Equal(t, "sine rule", r, p.SineRule()[0])
		}
	})
}

func TestWhatIsNoPolygonOrAngleIsRefused(t *testing.T) {
	for name, vertices := range map[string][]Point{
		"segment": {point(0, 0), point(1, 0)},
		"in line": {point(0, 0), point(1, 0), point(2, 0), point(0, 1)},
		"repeat":  {point(0, 0), point(1, 0), point(0, 1), point(0, 0)},
		"dart":    {point(0, 0), point(4, 0), point(1, 1), point(0, 4)},
		"bow tie": {point(0, 0), point(1, 1), point(1, 0), point(0, 1)},
		"star":    {point(0, 10), point(6, -8), point(-10, 3), point(10, 3), point(-6, -8)},
	} {
		if _, err := NewPolygon(vertices...); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	_, straight := Between(point(1, 2), point(-2, -4))
	_, zero := Between(point(0, 0), point(1, 0))
	_, small := Arctan(ratio(2, 3))
	_, infinite := Arctan(ratio(1, 0))
	_, even := FromLLS(exact.Ints(1, 2)...)
	if errs := []error{straight, zero, small, infinite, even}; slices.Contains(errs, nil) {
		t.Errorf("one was accepted: %v", errs)
	}
}

func TestTheWalkGivesTheLLSOfTheVertices(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		e := kit.Entries(t, 4)
		first, second := Point{e[0], e[1]}, Point{e[2], e[3]}
		kit.Equal(t, "LLS", LLSOf(first, second), SailOf(first, second).LLS())
	})
}

func TestTheLLSOfFibonacciNumbersOfThousandsOfDigits(t *testing.T) {
	const terms = 16_401
	cosine, sine := one, one
	for range terms - 1 {
		cosine, sine = sine, sine.Add(cosine)
	}
	kit.Equal(t, "LLS", LLSOf(Point{X: one}, Point{cosine, sine}), slices.Repeat([]exact.Int{one}, terms))
}
