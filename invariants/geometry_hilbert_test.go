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

// boxAndEdges returns the α-coordinates of the edges and of the box without 0, which generate the cone's points.
func boxAndEdges(c *Cone) (points [][]exact.Int) {
	for _, p := range boxByAdding(must(FromMatrix(c.form)))[1:] {
		points = append(points, exact.Ints(p...))
	}
	for x, edge := range identityRows(c.Dimension()) {
		edge[x] = c.Sine()
		points = append(points, edge)
	}
	return points
}

func pointAt(c *Cone, coordinates []exact.Int) []exact.Int {
	point := c.combination(coordinates)
	for i := range point {
		point[i] = point[i].Div(c.Sine())
	}
	return point
}

func minus(p, q []exact.Int) (d []exact.Int) {
	for i := range p {
		d = append(d, p[i].Sub(q[i]))
	}
	return d
}

// drawEmbedded draws a small cone in a larger space, with coordinates of any size.
func drawEmbedded(t *rapid.T) *Cone {
	c := drawSmall(t)
	rows := c.edges.ToRows()
	if rapid.Bool().Draw(t, "embedded") {
		factors := kit.Entries(t, len(rows))
		var row []exact.Int
		for _, edge := range c.Edges() {
			row = append(row, lll.Dot(factors, edge))
		}
		rows = slices.Insert(rows, 0, row)
	}
	return must(FromMatrix(must(hnf.FromRows(rows...))))
}

func TestTheHilbertBasisIsThePointsThatAreNoSums(t *testing.T) {
	var space Workspace
	kit.Check(t, func(t *rapid.T) {
		c := drawEmbedded(t)
		var want [][]exact.Int
		points := boxAndEdges(c)
		for _, p := range points {
			if !slices.ContainsFunc(points, func(q []exact.Int) bool {
				return comparePoints(p, q) != 0 && slices.MinFunc(minus(p, q), exact.Int.Cmp).Sign() >= 0
			}) {
				want = append(want, pointAt(c, p))
			}
		}
		slices.SortFunc(want, func(p, q []exact.Int) int { return slices.CompareFunc(p, q, exact.Int.Cmp) })
		space.Load(c.edges)
		for _, c := range []*Cone{c, must(space.Cone()), must(build(c.edges, true))} {
			kit.Equal(t, "basis", must(c.HilbertBasis()), want)
			kit.Equal(t, "size", must(c.HilbertSize()), len(want))
		}
	})
}

func TestTheSieveKeepsTheMinimalPointsOfLargerBoxes(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		k, n := rapid.IntRange(3, 9).Draw(t, "k"), rapid.Int64Range(100, 700).Draw(t, "n")
		c := column(append(rapid.SliceOfN(rapid.Int64Range(0, n-1), k-1, k-1).Draw(t, "cosines"), n)...)
		var b box
		var points [][]int64
		for b.start(c); b.next(); {
			points = append(points, slices.Clone(b.point))
		}
		size := k
		for i, p := range points {
			minimal := true
			for j := 0; minimal && j < len(points); j++ {
				x := 0
				for x < k && points[j][x] <= p[x] {
					x++
				}
				minimal = x < k || j == i
			}
			if minimal {
				size++
			}
		}
		kit.Equal(t, "sizes", []any{must(c.HilbertSize()), must(must(build(c.edges, true)).HilbertSize())}, []any{size, size})
	})
}

func TestTheSievesFormsChangeNoResult(t *testing.T) {
	const n = fewPoints + 10
	for _, c := range []*Cone{column(1, 7411, 3163, n), column(2, 7411, 3163, n), column(7412, n-7411, 3163, n), column(5, 0, 4, n)} {
		h := must(c.irreducibles())
		kit.Equal(t, "a form was found", len(h.sieve.forms) > 0, true)
		kit.Equal(t, "size", len(h.points)/4, must(must(build(c.edges, true)).HilbertSize()))
	}
}

// sailOfTriples tries the plane through every three points.
func sailOfTriples(c *Cone) (faces []SailFace) {
	points := must(c.HilbertBasis()) // no sum is a corner
	volume := func(edges ...[]exact.Int) exact.Int { return det(must(hnf.FromRows(edges...))) }
	inTriangle := func(p, a, b, c []exact.Int) bool {
		sign := volume(a, b, c).Sign()
		return sign != 0 && min(sign*volume(p, b, c).Sign(), sign*volume(a, p, c).Sign(), sign*volume(a, b, p).Sign()) >= 0
	}
	eachTriple := func(points [][]exact.Int, visit func(a, b, c []exact.Int)) {
		for i, a := range points {
			for j, b := range points[:i] {
				for _, c := range points[:j] {
					visit(a, b, c)
				}
			}
		}
	}
	seen := map[string]bool{}
	eachTriple(points, func(a, b, c []exact.Int) {
		var flat [][]exact.Int
		for _, p := range points {
			switch side := volume(a, b, c).Sign(); {
			case side == 0 || side*volume(minus(b, a), minus(c, a), minus(p, a)).Sign() < 0:
				return
			case volume(minus(b, a), minus(c, a), minus(p, a)).Is(0):
				flat = append(flat, p)
			}
		}
		key := must(hnf.FromRows(flat...)).String()
		if seen[key] {
			return
		}
		seen[key] = true
		face := SailFace{Distance: volume(a, b, c).Abs().Div(must(Volume(minus(b, a), minus(c, a))))}
		for i, p := range flat {
			corner := true
			eachTriple(slices.Delete(slices.Clone(flat), i, i+1), func(a, b, c []exact.Int) { corner = corner && !inTriangle(p, a, b, c) })
			if corner {
				face.Vertices = append(face.Vertices, p)
			}
		}
		// Pick's theorem: each point adds 2, or 1 if it is on a side.
		face.Area = exact.New(int64(2*len(flat) - 2))
		for _, p := range flat {
			if slices.ContainsFunc(face.Vertices, func(q []exact.Int) bool {
				return comparePoints(p, q) != 0 && !slices.ContainsFunc(flat, func(r []exact.Int) bool { return volume(p, q, r).Sign() < 0 })
			}) {
				face.Area = face.Area.Sub(one)
			}
		}
		faces = append(faces, face)
	})
	slices.SortFunc(faces, func(f, g SailFace) int { return slices.CompareFunc(f.Vertices, g.Vertices, comparePoints) })
	return faces
}

func TestTheSailIsTheFacesWithNoPointInFront(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		c, err := FromMatrix(hnf.Matrix{Rows: 3, Cols: 3, Entries: rapid.SliceOfN(kit.Small(4), 9, 9).Draw(t, "edges")})
		if err == nil && c.Sine().BitLen() <= 6 && len(must(c.HilbertBasis())) <= 14 {
			kit.Equal(t, "sail", must(c.Sail()), sailOfTriples(c))
		}
	})
}

func TestAtTheLimitTheSailIsAClosedSurfaceThatTransposesKeep(t *testing.T) {
	const n = MaxHilbertSine
	checkSails(t, column(n-1, n-1, n), column(381_967, 707_107, n))
	for _, c := range []*Cone{column(1, 1, n+1), column(1, 1, 1, 2)} {
		_, err := c.Sail()
		kit.Equal(t, "refused", err != nil, true)
	}
}

// checkSails tests Euler's formula, each face's distance, and that a transpose has the same sail.
func checkSails(t *testing.T, cones ...*Cone) {
	for _, c := range cones {
		faces := must(c.Sail())
		corners, sides := map[string]bool{}, 0
		for _, face := range faces {
			for _, vertex := range face.Vertices {
				corners[must(hnf.FromRows(vertex)).String()], sides = true, sides+1
			}
			pyramid := must(Volume(face.Vertices[:3]...))
			kit.Equal(t, "distance", face.Distance, pyramid.Div(must(Volume(minus(face.Vertices[1], face.Vertices[0]), minus(face.Vertices[2], face.Vertices[0])))))
		}
		rim := 0
		for _, side := range []*Cone{c.Face(1, 2), c.Face(2, 3), c.Face(3, 1)} {
			rim += (len(side.LLS()) + 1) / 2
		}
		kit.Equal(t, "Euler's formula", len(corners)-(sides+rim)/2+len(faces), 1)
		kit.Equal(t, "the transpose's sail", must(c.Swap(1, 3).Sail()), faces)
	}
}

func TestInThePlaneTheHilbertBasisIsTheSailAndGivesTheResolution(t *testing.T) {
	for c := range simpleCones(2, 40) {
		n, edges := c.Sine(), c.Edges()
		sail := plane.SailOf(plane.Point{X: edges[0][0], Y: edges[0][1]}, plane.Point{X: edges[1][0], Y: edges[1][1]})
		points, whole := sail.Points(41)
		var want [][]exact.Int
		var multiples []exact.Int // of each point, that its neighbours add up to
		for i, p := range points {
			if want = append(want, []exact.Int{p.X, p.Y}); i > 0 && i+1 < len(points) {
				multiples = append(multiples, points[i-1].Y.Add(points[i+1].Y).Div(p.Y))
			}
		}
		slices.SortFunc(want, comparePoints)
		kit.Equal(t, "basis", []any{must(c.HilbertBasis()), must(c.HilbertSize()), whole}, []any{want, len(want), true})
		if resolution, _ := (plane.Ratio{Num: n, Den: n.Sub(c.Cos(1, 2))}).HirzebruchJung(40); !n.Is(1) {
			kit.Equal(t, "resolution", multiples, resolution)
		}
		few, whole := sail.Points(len(points) - 1)
		kit.Equal(t, "cut short", []any{few, whole}, []any{points[:len(points)-1], false})
	}
	huge := must(exact.Parse("1000000000000000000000000000000"))
	c := must(Quotient(huge, one, one.Neg()))
	_, err := c.HilbertBasis()
	kit.Equal(t, "A_n", []any{must(c.HilbertSize()), err}, []any{huge.Add(one), ErrTooManyPoints})
}

func TestPointsAllocateNothingInAWorkspace(t *testing.T) {
	var space Workspace
	edges := cone([]int64{1, 0, 0, 0}, []int64{1, 4, 0, 0}, []int64{1, 2, 15, 0}, []int64{2, 0, 1, 3}).edges
	work := func() {
		space.Load(edges)
		c := must(space.Cone())
		if len(must(c.HilbertBasis()))*len(must(c.Face(1, 2).HilbertBasis()))*len(must(c.Face(1, 2, 3).Sail())) == 0 {
			t.Fatal("the wrong cone")
		}
	}
	work()
	kit.Equal(t, "allocations", testing.AllocsPerRun(10, work), 0)
}

// BenchmarkHilbertAtTheLimit has the cones with the largest bases, and general ones.
func BenchmarkHilbertAtTheLimit(b *testing.B) {
	const n = 999_983
	general := []int64{1, 381_967, 707_107, 141_593, 718_281, 577_215, 302_585, 693_147, 236_067, 645_751, 316_624, 605_551, 123_105, 358_898, 795_831, 385_164}
	gorenstein := func(k int) []int64 {
		weights := append(slices.Clone(general[:k-1]), 0)
		for _, w := range general[:k-1] {
			weights[k-1] -= w
		}
		return weights
	}
	for name, weights := range map[string][]int64{
		"3/general": general[:3], "3/gorenstein": gorenstein(3), "3/flat": {1, -1, 0}, "3/line": {1, 1, -3},
		"4/general": general[:4], "4/gorenstein": gorenstein(4), "4/terminal": {1, -1, general[1], -general[1]}, "4/skew": {1, general[1], -2 - 2*general[1], general[2]},
		"6/general": general[:6], "6/gorenstein": gorenstein(6), "8/general": general[:8], "8/gorenstein": gorenstein(8), "12/general": general[:12],
		"16/general": general, "16/gorenstein": gorenstein(16), "16/pair": append([]int64{-1}, general[:15]...), "8/pair": append([]int64{-1}, general[:7]...),
		"8/double": append([]int64{-2}, general[:7]...), "8/triple": append([]int64{-1 - general[1]}, general[:7]...),
	} {
		b.Run(name, func(b *testing.B) {
			c := must(Quotient(exact.New(n), exact.Ints(weights...)...))
			for b.Loop() {
				b.ReportMetric(float64(len(must(c.HilbertBasis()))), "points")
				if len(weights) == 3 {
					b.ReportMetric(float64(len(must(c.Sail()))), "faces")
				}
			}
		})
	}
}
