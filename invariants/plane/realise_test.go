package plane

import (
	"encoding/json"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

// lists yields every list of count angles with sines up to top.
func lists(count int, top int64) iter.Seq[[]Angle] {
	angles := anglesUpTo(top)
	total := 1
	for range count {
		total *= len(angles)
	}
	return func(yield func([]Angle) bool) {
		for rank := range total {
			list := make([]Angle, count)
			for i := range list {
				list[i] = angles[rank%len(angles)]
				rank /= len(angles)
			}
			if !yield(list) {
				return
			}
		}
	}
}

// hasFan is the decision alone, without the cost of a small polygon. It checks the fan that it finds.
func hasFan(t kit.Failer, angles []Angle) bool {
	var sectors []*sector
	for _, angle := range angles {
		sectors = append(sectors, sectorOf(angle))
	}
	fans := newFanSearch(sectors).fans(1)
	for _, rays := range fans {
		lengths, _ := closeGap(rays, slices.Repeat(vector{one}, len(rays)))
		_, err := polygonWith(angles, walk(rays, lengths))
		kit.Must(t, err)
	}
	return len(fans) > 0
}

func mustRealise(t kit.Failer, angles []Angle) *Polygon {
	polygon, exists, err := RealisePolygon(angles...)
	kit.Must(t, err)
	kit.Equal(t, fmt.Sprint(angles, " are realised"), exists, true)
	rebuilt, err := NewPolygon(polygon.Vertices...)
	kit.Must(t, err)
	kit.Equal(t, "the angles", fmt.Sprint(rebuilt.Angles), fmt.Sprint(angles))
	return polygon
}

func TestCountsOfRealisableListsAgreeWithTwoOtherMethods(t *testing.T) {
	for _, row := range []struct {
		angles            int
		top               int64
		bound             int64 // of the search over directions, or 0 for none
		lists, realisable int
	}{{3, 7, 30, 5832, 154}, {4, 5, 30, 10000, 1560}, {5, 3, 30, 1024, 636}, {5, 4, 70, 7776, 3536}, {6, 3, 0, 4096, 2995}} {
		var searched map[string]bool
		if row.bound > 0 {
			searched = searchDirections(row.angles, row.top, row.bound)
		}
		var all, realisable int
		for angles := range lists(row.angles, row.top) {
			name := fmt.Sprint(angles)
			exists := hasFan(t, angles)
			kit.Equal(t, name+" by blowing down", exists, blowsDown(angles))
			if searched != nil {
				kit.Equal(t, name+" by a search over directions", exists, searched[name])
			}
			all++
			if exists {
				realisable++
			}
		}
		kit.Equal(t, "counts", []int{all, realisable}, []int{row.lists, row.realisable})
	}
}

func TestThreeAnglesGiveTheCriterionsTriangle(t *testing.T) {
	for angles := range lists(3, 9) {
		want, wanted := Triangle(angles[0], angles[1], angles[2])
		got, exists, err := RealisePolygon(angles...)
		kit.Must(t, err)
		kit.Equal(t, fmt.Sprint(angles), exists, wanted)
		if exists {
			kit.Equal(t, "the least lengths", got.Lengths, want.Lengths)
		}
	}
}

func TestLongerListsAgreeWithBlowingDown(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pool := anglesUpTo(6)
	answers := map[bool]int{}
	for range 300 {
		angles := make([]Angle, 6+random.IntN(2))
		for i := range angles {
			angles[i] = pool[random.IntN(len(pool))]
		}
		exists := hasFan(t, angles)
		kit.Equal(t, fmt.Sprint(angles), exists, blowsDown(angles))
		answers[exists]++
	}
	kit.Equal(t, fmt.Sprint("both answers are common: ", answers), min(answers[true], answers[false]) > 50, true)
}

func TestEqualAngles(t *testing.T) {
	for count, want := range map[int]bool{4: false, 5: false, 6: true} {
		_, exists, err := RealisePolygon(slices.Repeat([]Angle{arctan(3, 1)}, count)...)
		kit.Must(t, err)
		kit.Equal(t, fmt.Sprint(count, " angles 3"), exists, want)
	}
	// The unit triangle and square, and the small hexagon, octagon and dodecagon with short sides.
	for count, want := range map[int]int{3: 1, 4: 2, 6: 6, 8: 14, 12: 48} {
		kit.Equal(t, fmt.Sprint("the area for ", count), mustRealise(t, slices.Repeat([]Angle{arctan(1, 1)}, count)).Area, want)
	}
}

// randomPolygon returns the hull of random points, with coordinates below the bound.
func randomPolygon(random *rand.Rand, points int, bound int64) *Polygon {
	for {
		cloud := make([]Point, points)
		for i := range cloud {
			cloud[i] = point(random.Int64N(bound), random.Int64N(bound))
		}
		polygon, err := NewPolygon(gift(cloud)...)
		if err == nil && len(polygon.Angles) <= MaxAngles {
			return polygon
		}
	}
}

// realiseRandomPolygons returns how many witnesses are no larger than the polygon that gave the angles, and the worst ratio.
func realiseRandomPolygons(t *testing.T, count, points int, bound int64) (noLarger int, worst exact.Int) {
	random := rand.New(rand.NewPCG(uint64(points), uint64(bound)))
	for range count {
		original := randomPolygon(random, 3+random.IntN(points), bound)
		polygon := mustRealise(t, original.Angles)
		if polygon.Area.Cmp(original.Area) <= 0 {
			noLarger++
		}
		worst = slices.MaxFunc([]exact.Int{worst, polygon.Area.Div(original.Area)}, exact.Int.Cmp)

		low, high := bounds(polygon.Vertices)
		kit.Equal(t, "it touches the axes", low, Point{})
		kit.Equal(t, "it is no taller than wide", high.Y.Cmp(high.X) <= 0, true)
		box := high.X.Mul(high.Y)
		kit.Equal(t, fmt.Sprint(polygon.Vertices, " fills its box"), box.Cmp(polygon.Area.Add(polygon.Area)) <= 0, true)
	}
	return noLarger, worst
}

func TestTheAnglesOfRandomPolygonsGiveSmallPolygons(t *testing.T) {
	for _, bound := range []int64{8, 100, 1_000_000} {
		noLarger, worst := realiseRandomPolygons(t, 60, 20, bound)
		t.Logf("to %d: %d of 60 are no larger, and the worst ratio is %v", bound, noLarger, worst)
		kit.Equal(t, "most are no larger", noLarger >= 57, true)
		kit.Equal(t, "none is much larger", worst.Cmp(exact.New(3)) < 0, true)
	}
}

func TestPolygonsWithHugeSinesAreRealised(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		cloud := []Point{point(0, 0), point(1, 0), point(0, 1)}
		for range rapid.IntRange(1, 4).Draw(t, "points") {
			cloud = append(cloud, drawPoint(t, kit.Near(2, 20, 31, 40)))
		}
		original, err := NewPolygon(gift(cloud)...)
		kit.Must(t, err)
		mustRealise(t, original.Angles)
	})
}

func TestAnyOrderAgreesWithTryingEveryOrder(t *testing.T) {
	// Two lists are arrangements of each other when they have the same angles up to transposition.
	class := func(angles []Angle) string {
		var names []string
		for _, angle := range angles {
			names = append(names, min(angle.String(), angle.Transpose().String()))
		}
		slices.Sort(names)
		return strings.Join(names, " ")
	}
	for count, top := range map[int]int64{3: 8, 4: 5} {
		realisable := map[string]bool{}
		for angles := range lists(count, top) {
			realisable[class(angles)] = realisable[class(angles)] || blowsDown(angles)
		}
		random := rand.New(rand.NewPCG(3, 4))
		for angles := range lists(count, top) {
			if random.IntN(12) > 0 {
				continue
			}
			given := fmt.Sprint(angles)
			polygon, exists, err := RealisePolygonInAnyOrder(angles...)
			kit.Must(t, err)
			kit.Equal(t, given, exists, realisable[class(angles)])
			kit.Equal(t, "the argument", fmt.Sprint(angles), given)
			if exists {
				kit.Equal(t, "the angles", class(polygon.Angles), class(angles))
				kit.Equal(t, "the order is kept if it can be", fmt.Sprint(polygon.Angles) == given, blowsDown(angles))
			}
		}
	}
}

func TestEachArrangementComesOnce(t *testing.T) {
	for want, angles := range map[int][]Angle{
		24 * 16: {arctan(5, 2), arctan(7, 2), arctan(7, 3), arctan(9, 2), arctan(11, 2)},
		12 * 4:  {arctan(5, 2), arctan(5, 2), arctan(3, 1), arctan(5, 3), arctan(2, 1)},
	} {
		seen := map[string]bool{}
		count := 0
		for arranged := range arrangements(angles) {
			seen[fmt.Sprint(arranged)] = true
			count++
		}
		kit.Equal(t, "arrangements", []int{count, len(seen)}, []int{want, want})
	}
}

func TestTheLimitsOfRealising(t *testing.T) {
	smooth := func(count int) []Angle { return slices.Repeat([]Angle{arctan(1, 1)}, count) }
	withDigits := func(digits int) []Angle {
		sine, err := exact.Parse(strings.Repeat("9", digits-2))
		kit.Must(t, err)
		return append(smooth(2), Angle{sine, one})
	}
	refuses := func(_ *Polygon, _ bool, err error) bool { return err != nil }
	kit.Equal(t, "too few", refuses(RealisePolygon(smooth(2)...)), true)
	kit.Equal(t, "too many", refuses(RealisePolygon(smooth(MaxAngles+1)...)), true)
	kit.Equal(t, "the most digits", refuses(RealisePolygon(withDigits(MaxSineDigits)...)), false)
	kit.Equal(t, "too many digits", refuses(RealisePolygon(withDigits(MaxSineDigits+1)...)), true)
	kit.Equal(t, "the most in any order", refuses(RealisePolygonInAnyOrder(smooth(MaxAnglesInAnyOrder)...)), false)
	kit.Equal(t, "too many in any order", refuses(RealisePolygonInAnyOrder(smooth(MaxAnglesInAnyOrder+1)...)), true)
	_, exists, err := RealisePolygon(append(smooth(3), Angle{})...)
	kit.Equal(t, "a trivial angle is no error, and in no polygon", []bool{exists, err != nil}, []bool{false, false})
}

func TestAWrongWitnessIsCaught(t *testing.T) {
	angles := slices.Repeat([]Angle{arctan(1, 1)}, 3)
	for _, last := range []Point{point(0, 2), point(2, 0)} {
		_, err := polygonWith(angles, []Point{point(0, 0), point(1, 0), last})
		kit.Equal(t, fmt.Sprint("with ", last), err != nil, true)
	}
}

func TestTrianglesObeyTheCosineAndProjectionRules(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		e := kit.Entries(t, 6)
		a, b, c := Point{e[0], e[1]}, Point{e[2], e[3]}, Point{e[4], e[5]}
		triangle, err := NewPolygon(a, b, c)
		if err != nil {
			return
		}
		rules, _ := triangle.TriangleRules()
		sum, modulus := rules.Projection()
		kit.Equal(t, "the cosine rule", rules.Cosine(), c.minus(b).length())
		kit.Equal(t, "the projection rule", exact.Congruent(sum, b.minus(a).length(), modulus), true)
		kit.Equal(t, "the modulus is the height over AB", modulus.Mul(rules.C), triangle.Area)
	})
	_, isTriangle := mustRealise(t, slices.Repeat([]Angle{arctan(1, 1)}, 4)).TriangleRules()
	kit.Equal(t, "a square has the rules", isTriangle, false)
}

// A search for the lists with the most unions found these. Angles of sine 1 make the order of merges matter.
func BenchmarkRealiseHardLists(b *testing.B) {
	for _, list := range []string{
		`["6353/479", "1", "5/3", "1", "10", "1", "4/3", "40/7", "1", "1"]`,
		`["1", "1", "6/5", "1", "17/16", "9995", "1", "4/3", "2537/477", "1", "2681", "1", "1", "2", "736/295", "3"]`,
	} {
		var angles []Angle
		kit.Must(b, json.Unmarshal([]byte(list), &angles))
		b.Run(fmt.Sprint(len(angles)), func(b *testing.B) {
			for b.Loop() {
				_, _, err := RealisePolygon(angles...)
				kit.Must(b, err)
			}
		})
	}
}
