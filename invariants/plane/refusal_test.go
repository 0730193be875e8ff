package plane

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func pointsAt(coordinates ...int64) (points []Point) {
	for pair := range slices.Chunk(exact.Ints(coordinates...), 2) {
		points = append(points, Point{pair[0], pair[1]})
	}
	return points
}

func TestARefusedPolygonNamesTheVertex(t *testing.T) {
	for want, vertices := range map[string][]Point{
		"vertex 2, (1, 0), repeats a neighbour or is in line": pointsAt(0, 0, 1, 0, 2, 0, 0, 1),
		"not convex at vertex 4, (1, 3)":                      pointsAt(0, 0, 4, 0, 4, 4, 1, 3, 0, 4),
		"not convex at vertex 3, (3, 1)":                      pointsAt(0, 0, 4, 0, 3, 1, 4, 4, 0, 4),
		"not convex at vertex 3, (-1, 3)":                     pointsAt(0, 0, 5, 3, -1, 3, 4, 0, 2, 5), // a star
	} {
		_, err := NewPolygon(vertices...)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, and wanted %q", err, want)
		}
	}
}

func TestAnAngleNeedsBothEdgesAndPositiveTerms(t *testing.T) {
	for _, edges := range [][]Point{pointsAt(0, 0, 1, 0), pointsAt(1, 0, 0, 0)} {
		_, err := Between(edges[0], edges[1])
		kit.Equal(t, "a zero edge", fmt.Sprint(err), "an edge of the angle is zero")
	}
	for _, terms := range [][]int64{{1, 1}, {2, 0, 2}} {
		_, err := FromLLS(exact.Ints(terms...)...)
		kit.Equal(t, fmt.Sprint(terms, " is refused"), err != nil, true)
	}
}

func TestAnglesAreEqualInBothSineAndCosine(t *testing.T) {
	angle := func(cosine, sine int64) Angle { return between(Point{X: one}, pointsAt(cosine, sine)[0]) }
	got := []bool{angle(2, 5).Equal(angle(7, 5)), angle(2, 5).Equal(angle(3, 5)), angle(2, 5).Equal(angle(2, 7))}
	kit.Equal(t, "equal", got, []bool{true, false, false})
}
