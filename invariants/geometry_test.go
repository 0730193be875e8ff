package invariants

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/plane"
)

// drawSmall draws a cone whose box can be searched by brute force, often with a group of several factors.
func drawSmall(t *rapid.T) *Cone {
	k := rapid.IntRange(2, 4).Draw(t, "k")
	edges := hnf.NewMatrix(k, k)
	for i := range k {
		pivot := rapid.Int64Range(1, []int64{40, 7, 4}[k-2]).Draw(t, "pivot")
		for j := range i {
			edges.Set(j, i, exact.New(rapid.Int64Range(0, pivot-1).Draw(t, "cosine")))
		}
		edges.Set(i, i, exact.New(pivot))
	}
	return must(FromMatrix(edges)).Permute(rapid.Permutation([]int{1, 2, 3, 4}[:k]).Draw(t, "order")...)
}

// eachTuple visits every tuple of this length with entries from low to high.
func eachTuple(length int, low, high int64, visit func([]exact.Int)) {
	if length == 0 {
		visit(nil)
		return
	}
	eachTuple(length-1, low, high, func(tuple []exact.Int) {
		for v := low; v <= high; v++ {
			visit(append(tuple, exact.New(v)))
		}
	})
}

// boxByAdding closes the α-coordinates of the unit vectors, by Cramer's rule, under addition.
func boxByAdding(c *Cone) (points [][]int64) {
	k, n := c.Dimension(), c.Sine()
	points = [][]int64{make([]int64, k)}
	for _, unit := range identityRows(k) {
		step := must(c.Coordinates(unit))
		for next := 0; next < len(points); next++ {
			sum := make([]int64, k)
			for x := range sum {
				sum[x], _ = step[x].Add(exact.New(points[next][x])).Mod(n).Int64()
			}
			if !slices.ContainsFunc(points, func(p []int64) bool { return slices.Equal(p, sum) }) {
				points = append(points, sum)
			}
		}
	}
	return points
}

func identityRows(k int) [][]exact.Int {
	identity := hnf.NewMatrix(k, k)
	for i := range k {
		identity.Set(i, i, one)
	}
	return identity.ToRows()
}

func TestAgesAreThoseOfTheBox(t *testing.T) {
	var space Workspace
	kit.Check(t, func(t *rapid.T) {
		c := drawSmall(t)
		n, _ := c.Sine().Int64()
		least, inside, divisor := int64(1<<40), int64(1<<40), c.Sine()
		for i, point := range boxByAdding(c) {
			var age, lifted int64
			for _, v := range point {
				age, lifted = age+v, lifted+(v+n-1)%n+1
			}
			if inside, divisor = min(inside, lifted), exact.GCD(divisor, exact.New(age)); i > 0 {
				least = min(least, age)
			}
		}
		leastAge := plane.NewRatio(exact.New(least), c.Sine())
		if n == 1 {
			leastAge = plane.Ratio{Num: one}
		}
		space.Load(c.edges)
		for _, c := range []*Cone{c, must(space.Cone())} { // the second takes up one walk again
			kit.Equal(t, "ages", []any{must(c.Terminal()), must(c.Canonical()), must(c.LeastAge()), must(c.MLD()), must(c.Terminal()), c.GorensteinIndex()},
				[]any{least > n, least >= n, leastAge, plane.NewRatio(exact.New(inside), c.Sine()), least > n, c.Sine().Div(divisor)})
		}
	})
}

func TestTerminalMeansThatTheSimplexIsEmpty(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		c := must(FromMatrix(drawSmall(t).form))
		if c.Dimension() > 3 || c.Sine().BitLen() > 3 {
			return
		}
		points := 0
		eachTuple(c.Dimension(), 0, 7, func(point []exact.Int) {
			lambda := must(c.Coordinates(point))
			if slices.MinFunc(lambda, exact.Int.Cmp).Sign() >= 0 && lll.Dot(lambda, slices.Repeat([]exact.Int{one}, len(lambda))).Cmp(c.Sine()) <= 0 {
				points++
			}
		})
		kit.Equal(t, "terminal", must(c.Terminal()), points == c.Dimension()+1)
	})
}

func TestFacesInheritTheKindOfSingularityAndTheLeadingBlock(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawSmall(t)
		for j := 2; j < c.Dimension(); j++ {
			face := c.Face([]int{1, 2, 3}[:j]...)
			for row, entries := range face.form.ToRows() {
				kit.Equal(t, "leading block", entries, c.form.ToRows()[row][:j])
			}
			kit.Equal(t, "a face is worse", must(c.Terminal()) && !must(face.Terminal()) || must(c.Canonical()) && !must(face.Canonical()) || c.Gorenstein() && !face.Gorenstein(), false)
		}
	})
}

func TestTheTypeGivesTheConeBack(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		for _, c := range []*Cone{drawSmall(t), drawCone(t)} {
			orders, weights := c.Type()
			kit.Equal(t, "order", product(orders), c.Sine())
			for i := 1; i < len(orders); i++ {
				kit.Equal(t, "each divides the next", orders[i].Mod(orders[i-1]), 0)
			}
			if len(orders) > 0 {
				kit.Equal(t, "cone", must(AbelianQuotient(orders, weights...)).form, c.form)
			}
		}
	})
}

func TestWidthIsTheLeastOverAllForms(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 4).Draw(t, "k")
		c, err := FromMatrix(hnf.Matrix{Rows: k, Cols: k, Entries: rapid.SliceOfN(kit.Small([]int64{9, 4, 3}[k-2]), k*k, k*k).Draw(t, "edges")})
		if err != nil {
			return
		}
		// A form is known by its values y on the edges, and y·H⁻¹ must be integral.
		width, _ := c.Width().Int64()
		least, inverse := width+1, [][]exact.Int{}
		for _, unit := range identityRows(k) {
			inverse = append(inverse, must(c.Coordinates(unit)))
		}
		eachTuple(k, -width, width, func(y []exact.Int) {
			values := append([]exact.Int{{}}, y...)
			span, _ := slices.MaxFunc(values, exact.Int.Cmp).Sub(slices.MinFunc(values, exact.Int.Cmp)).Int64()
			if span > 0 && span < least && !slices.ContainsFunc(inverse, func(column []exact.Int) bool { return !lll.Dot(y, column).Mod(c.Sine()).Is(0) }) {
				least = span
			}
		})
		kit.Equal(t, "width", width, least)
	})
}

func TestLargeConesKeepTheirWidthUnderTransposes(t *testing.T) {
	kit.Equal(t, "the empty simplex of width 4", column(6, 14, 17, 101).Width(), 4)
	kit.Check(t, func(t *rapid.T) {
		if c := drawSimple(t); c.Dimension() < 6 {
			kit.Equal(t, "width", c.Rotate(1).Width(), c.Width())
		}
	})
}

func TestSymmetriesCountTheCongruentTransposes(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawSmall(t)
		kit.Equal(t, "symmetries", must(c.Symmetries()), congruentTransposes(c))
	})
	kit.Equal(t, "1/2(1, …, 1)", must(column(append(slices.Repeat([]int64{1}, 15), 2)...).Symmetries()), 20_922_789_888_000)
	alike := slices.Concat([]int64{2}, slices.Repeat([]int64{1}, 7), slices.Repeat([]int64{6}, 7), []int64{7})
	kit.Equal(t, "two sets of like edges", must(column(alike...).Symmetries()), 5040*40320)
}

func TestAgesAllocateNothingInAWorkspace(t *testing.T) {
	var space Workspace
	edges := cone([]int64{1, 0, 0}, []int64{1, 4, 0}, []int64{1, 2, 6}).edges
	work := func() {
		space.Load(edges)
		c := must(space.Cone())
		if must(c.Terminal()) || must(c.MLD()).Den.Is(0) || c.Width().Is(0) {
			t.Fatal("the wrong cone")
		}
	}
	work()
	kit.Equal(t, "allocations", testing.AllocsPerRun(3, work), 0)
}
