package invariants

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

// The cones here are large enough to need each search, and each test counts those that do.

// narrowestForm tries every form on the cone (a; n) that is within a bound on the first k − 1 edges.
// Those values y are free, and the value on the last edge is any that is Σ a_x·y_x modulo n.
func narrowestForm(a []int64, n, bound int64) int64 {
	least := n // that of the form which is 0 on the first k − 1
	var extend func(x int, last, low, high int64)
	extend = func(x int, last, low, high int64) {
		if x < len(a) {
			for y := high - bound; y <= low+bound; y++ {
				extend(x+1, last+a[x]*y, min(low, y), max(high, y))
			}
			return
		}
		if low < high {
			last = (last%n + n) % n
			least = min(least, max(high, last)-low, high-min(low, last-n))
		}
	}
	extend(0, 0, 0, 0)
	return least
}

func TestWidthsThatNoReducedBasisShows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	searched := 0
	for i := range 4500 {
		k := 3 + i%3
		n := 2 + random.Int64N(3000)
		a := make([]int64, k-1)
		for x := range a {
			a[x] = random.Int64N(n)
		}
		if !exact.GCD(exact.Ints(append(a, n)...)...).Is(1) {
			continue // the last edge is not primitive
		}
		c := column(append(a, n)...)
		width, _ := c.Width().Int64()
		if want := narrowestForm(a, n, width); width != want {
			t.Fatalf("%v has width %d, not %d", c, want, width)
		}
		basisAlone := widthSearch{Reduction: c.reduction(), best: c.sine}
		basisAlone.Reduce()
		basisAlone.tryBasis()
		if !basisAlone.best.Is(width) {
			searched++
		}
	}
	kit.Equal(t, fmt.Sprint(searched, " needed the search, which is at least 20"), searched >= 20, true)
}

// reachesGreedily is Cone.reaches without backtracking: each place takes the first edge that fits.
func reachesGreedily(c, transpose *Cone, place int) bool {
	if !c.agreesFrom(transpose, place) {
		return false
	}
	for x := place - 1; x >= 1; x-- {
		if next := transpose.Swap(x, place-1); c.agreesFrom(next, place-1) {
			return reachesGreedily(c, next, place-1)
		}
	}
	return place == 1
}

func needsBacktracking(c *Cone) bool {
	for place := c.Dimension(); place > 1; place-- {
		for x := 1; x < place; x++ {
			if start := c.Swap(x, place); c.reaches(start, place) != reachesGreedily(c, start, place) {
				return true
			}
		}
	}
	return false
}

func TestSymmetriesThatNeedBacktracking(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var space Workspace
	backtracked := 0
	for i := range 900 {
		k := 4 + i%2
		orders := exact.Ints(2+random.Int64N(3), 2+random.Int64N(4))
		weights := [][]exact.Int{make([]exact.Int, k), make([]exact.Int, k)}
		for _, w := range weights {
			for x := range w {
				w[x] = exact.New(random.Int64N(60))
			}
		}
		space.Load(must(AbelianQuotient(orders, weights...)).edges)
		c := must(space.Cone())
		kit.Equal(t, "symmetries of "+c.String(), must(c.Symmetries()), congruentTransposes(c))
		if needsBacktracking(c) {
			backtracked++
		}
	}
	kit.Equal(t, fmt.Sprint(backtracked, " needed it, which is at least 10"), backtracked >= 10, true)
}

func congruentTransposes(c *Cone) (count int) {
	for order := range orders(c.Dimension()) {
		if c.Permute(order...).Congruent(c) {
			count++
		}
	}
	return count
}

func TestTheSievesFormsSpareOnlyWhatIsTooLowToBeASum(t *testing.T) {
	const n = fewPoints + 11
	c := column(7412, n-7411, 3163, n) // whose first two α-coordinates add up to about n
	h := must(c.irreducibles())
	s := &h.sieve
	kit.Equal(t, "a form was found", len(s.forms) > 0, true)
	form, least := s.forms[:4], s.forms[4]
	lowest, spared := int64(math.MaxInt64), 0
	for h.box.start(c); h.box.next(); {
		lowest = min(lowest, valueOf(form, h.box.point))
		if s.tooLow(h.box.point) {
			spared++
		}
	}
	kit.Equal(t, "its least value", least, lowest)
	kit.Equal(t, "some searches were spared", spared > 0, true)

	s.forms = []int64{1, 2, 0, 0, 5}
	kit.Equal(t, "values 9 and 10", []bool{s.tooLow([]int64{1, 4, 7, 7}), s.tooLow([]int64{2, 4, 7, 7})}, []bool{true, false})
}

func TestAWalkOfTheBoxStopsAtThePointThatDecides(t *testing.T) {
	var space Workspace
	space.Load(column(998, 998, 999).edges) // 1/999(1, 1, 1), whose first point has age 1/333
	c := must(space.Cone())
	kit.Equal(t, "terminal and canonical", []bool{must(c.Terminal()), must(c.Canonical())}, []bool{false, false})
	kit.Equal(t, "points visited", c.ages.digits[0].value, 1)
}

func TestPointsInWordsAreExactUpToTheirBound(t *testing.T) {
	const n = 6 // and with two edges, 2n has 4 bits
	for bits, fits := range map[int]bool{58: true, 59: true, 60: false} {
		entry := exact.New(1<<bits - 1)
		var point [1]exact.Int
		kit.Equal(t, fmt.Sprint(bits, " bits"), combineWords(point[:], 1, []exact.Int{entry, entry}, []int64{n, n}, exact.New(n)), fits)
		kit.Equal(t, "the point", point[0].Equal(entry.Add(entry)), fits)
	}
}

func TestAStaircaseOfEitherKindKeepsWhatNothingEarlierIsBelow(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, length := range []int{40, 1000} { // a plain one, and a Fenwick tree
		stairs := make(staircase, length)
		deepest := make([]int32, length) // at each place itself
		for range 2000 {
			place := 1 + random.Int64N(int64(length)-1)
			depth := 1 + int32(place)/8 + random.Int32N(4) // so that ties are common
			want := slices.Max(deepest[:place+1]) < depth
			if got := stairs[place] < depth && stairs.add(place, depth); got != want {
				t.Fatalf("length %d: place %d at depth %d was kept: %v", length, place, depth, got)
			}
			deepest[place] = max(deepest[place], depth)
		}
	}
}

// A sieve that searched more than it must would change no result, so this looks at its tree.
func TestTheSievesCornersAreTightAndItsHalvesAreTheWidest(t *testing.T) {
	s := &must(column(381, 707, 141, 1009).irreducibles()).sieve
	var pointsUnder func(node int) []int64
	pointsUnder = func(node int) []int64 {
		n := s.nodes[node]
		if n.leaf {
			return s.points[n.first:n.second]
		}
		return slices.Concat(pointsUnder(n.first), pointsUnder(n.second))
	}
	kit.Equal(t, "the tree has several levels", len(s.nodes) > 7, true)
	for node := range s.nodes {
		low, _ := s.span(pointsUnder(node))
		kit.Equal(t, "a corner", s.corners[node*s.stride:][:s.stride], low)
	}

	// No point is below another here, and the second coordinate is the widest, though not the largest.
	flat := sieve{stride: 3, bounds: make([]int64, 6)}
	for i := range int64(2 * leafPoints) {
		flat.points = append(flat.points, 1000+i, 500-2*i, 1500-i)
	}
	flat.sift(0, len(flat.points))
	kit.Equal(t, "two full leaves and their parent", len(flat.nodes), 3)
	kit.Equal(t, "the first is the lower in that coordinate", flat.corners[1] < flat.corners[flat.stride+1], true)
}

func TestPointsOfAnySizeAreOrdered(t *testing.T) {
	huge := exact.New(1 << 62).Mul(exact.New(8))
	ascending := [][]exact.Int{{huge.Neg(), one}, exact.Ints(-1, 5), exact.Ints(0, 0), {one, one}, {one, huge}, {huge, one}}
	for i, p := range ascending {
		for j, q := range ascending {
			kit.Equal(t, fmt.Sprint(p, q), comparePoints(p, q), cmp.Compare(i, j))
		}
	}
}

func TestTheSieveSeeksFormsOnlyWhereTheyPayAndFit(t *testing.T) {
	hasForms := func(n int64, plain bool) bool {
		c := must(build(column(1, 0, 0, n).edges, plain))
		return len(must(c.irreducibles()).sieve.forms) > 0
	}
	got := []bool{hasForms(fewPoints, false), hasForms(fewPoints+1, false), hasForms(fewPoints+1, true)}
	kit.Equal(t, "few points, more, and on the plain path", got, []bool{false, true, false})

	const long = 1 << maxFormBits
	for form, want := range map[[2]int64]bool{{0, long - 1}: true, {0, long}: false, {-long, -1}: false, {-3, 0}: true, {-1, 1}: false} {
		kit.Equal(t, fmt.Sprint(form), isShortAndOfOneSign(exact.Ints(form[:]...)), want)
	}
}

func TestAPartitionKeepsEqualCoordinatesInTheLowerHalf(t *testing.T) {
	eachTuple(5, 0, 2, func(coordinates []exact.Int) {
		s := sieve{stride: 2}
		for i, coordinate := range coordinates {
			v, _ := coordinate.Int64()
			s.points = append(s.points, int64(i), v)
		}
		middle := s.partition(0, len(s.points), 1, 1)
		for at := 0; at < len(s.points); at += s.stride {
			point := s.points[at:]
			kit.Equal(t, "it is whole, and in its half", []bool{coordinates[point[0]].Is(point[1]), at >= middle}, []bool{true, point[1] > 1})
		}
	})
}
