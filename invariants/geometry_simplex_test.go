package invariants

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
	kit "conesweep/internal/testkit"
)

func pointsOf(points ...[]int64) (ints [][]exact.Int) {
	for _, point := range points {
		ints = append(ints, exact.Ints(point...))
	}
	return ints
}

// dilated returns the cone over the standard d-simplex times a factor.
func dilated(d int, factor exact.Int) *Cone {
	vertices := hnf.NewMatrix(d+1, d)
	for x := range d {
		vertices.Set(x+1, x, factor)
	}
	return must(FromVertices(vertices.ToRows()...))
}

// drawSimplex draws the cone over a simplex with a volume of at most 4^d, in no special position.
func drawSimplex(t *rapid.T) *Cone {
	d := rapid.IntRange(1, 5).Draw(t, "d")
	vertices := hnf.NewMatrix(d+1, d)
	for x := range d {
		height := rapid.Int64Range(1, 4).Draw(t, "height")
		vertices.Set(x+1, x, exact.New(height))
		for y := range x {
			vertices.Set(x+1, y, kit.Small(3).Draw(t, "entry"))
		}
	}
	return must(FromVertices(rapid.Permutation(vertices.ToRows()).Draw(t, "order")...))
}

func TestTheKnownSimplices(t *testing.T) {
	for _, want := range kit.Simplices(t) {
		for _, plain := range []bool{false, true} {
			c := must(build(must(FromVertices(want.Vertices...)).edges, plain))
			got := kit.Simplex{
				Vertices: must(c.Base()), Sine: c.Sine(), HStar: must(c.HStar()),
				LatticePoints: must(c.LatticePoints()), InteriorPoints: must(c.InteriorPoints()),
				Reflexive: must(c.Reflexive()), IDP: must(c.IDP()), BaseWidth: must(c.BaseWidth()),
				DualHNF: c.Dual().Arctangent().ToRows(),
			}
			kit.Equal(t, fmt.Sprint("plain: ", plain), got, want)
		}
	}
}

func TestHStarReflexiveAndIDPAreAsTheyAreDefined(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawSimplex(t)
		n, _ := c.sine.Int64()
		counts := make([]int, c.Dimension())
		for _, point := range boxByAdding(c) {
			counts[scaledAge(point)/n]++
		}
		kit.Equal(t, "h*", must(c.HStar()), counts)
		backwards := slices.Clone(counts)
		slices.Reverse(backwards)
		kit.Equal(t, "reflexive", must(c.Reflexive()), slices.Equal(counts, backwards))
		isHigher := func(point []exact.Int) bool { return !point[len(point)-1].Is(1) }
		kit.Equal(t, "IDP", must(c.IDP()), !slices.ContainsFunc(must(c.HilbertBasis()), isHigher))
	})
}

func TestAScanForIDPGivesWayToTheSieve(t *testing.T) {
	decides := func(c *Cone, allowance int) bool {
		_, decided := c.scanForIDP(allowance)
		return decided
	}
	large := dilated(3, exact.New(40))
	kit.Equal(t, "a large scan is decided", decides(large, comparisonsForEachPoint), false)
	kit.Equal(t, "it is IDP all the same", must(large.IDP()), true)
	double := dilated(3, exact.New(2)) // its one point of age 2 is above every point of age 1
	kit.Equal(t, "one comparison is allowed", []bool{decides(double, 0), decides(double, 1)}, []bool{false, true})
	reeve := must(FromVertices(pointsOf([]int64{0, 0, 0}, []int64{1, 0, 0}, []int64{0, 1, 0}, []int64{1, 1, 7})...))
	kit.Equal(t, "the first bad point ends it", decides(reeve, 0), true)
}

func TestTheBaseOfAnyGorensteinConeGivesItBack(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		c := must(FromMatrix(drawSimplex(t).Arctangent()))
		kit.Equal(t, "the form", must(FromVertices(must(c.Base())...)).Arctangent(), c.Arctangent())
	})
	leading := cone([]int64{1, 5, 2}, []int64{1, 7, 2}, []int64{1, 5, 3})
	kit.Equal(t, "after a leading 1", must(leading.Base()), [][]int{{5, 2}, {7, 2}, {5, 3}})
}

func TestSegmentsTrianglesAndReflexivityHaveNoLimit(t *testing.T) {
	side := must(exact.Parse("1" + strings.Repeat("0", 30)))
	segment, triangle := dilated(1, side), dilated(2, side)
	kit.Equal(t, "the segment", []any{must(segment.HStar()), must(segment.BaseWidth())}, []any{[]exact.Int{one, side.Sub(one)}, side})
	points := side.Add(one).Mul(side.Add(exact.New(2))).Div(exact.New(2))
	kit.Equal(t, "the triangle", []any{must(triangle.LatticePoints()), must(triangle.IDP())}, []any{points, true})

	// Sylvester's sequence gives the reflexive simplex of greatest volume.
	sylvester := exact.Ints(2, 3, 7, 43, 1807, 3263443)
	product := exact.New(2 * 3 * 7 * 43 * 1807 * 3263443)
	weights := []exact.Int{one}
	for _, term := range sylvester {
		weights = append(weights, product.Div(term))
	}
	huge := must(Projective(weights...))
	kit.Equal(t, "reflexive", []any{huge.Sine(), must(huge.Reflexive())}, []any{product, true})
	for want, err := range map[error]error{ErrTooManyAges: errorOf(huge.HStar()), ErrTooManyPoints: errorOf(huge.IDP())} {
		kit.Equal(t, "past the limit", err, want)
	}
	kit.Equal(t, "at the limit", errorOf(column(1, 1, MaxHilbertSine).Lift().IDP()), nil)
}

func TestOnlyAGorensteinConeHasABase(t *testing.T) {
	c := column(2, 3, 7)
	for _, err := range []error{
		errorOf(c.Base()), errorOf(c.BaseWidth()), errorOf(c.HStar()), errorOf(c.LatticePoints()),
		errorOf(c.InteriorPoints()), errorOf(c.Reflexive()), errorOf(c.IDP()),
	} {
		kit.Equal(t, "the error", err, ErrNotGorenstein)
	}
}

func TestWhatIsNoSimplexIsRefused(t *testing.T) {
	flat := errorOf(FromVertices(pointsOf([]int64{0, 0}, []int64{1, 1}, []int64{3, 3})...))
	kit.Equal(t, "it wraps the cause", errors.Is(flat, hnf.DependentError{Column: 2}), true)
	for want, err := range map[string]error{
		"point 3 lies in the affine span":         flat,
		"at least two vertices":                   errorOf(FromVertices(exact.Ints(1))),
		"same number of coordinates":              errorOf(FromVertices(exact.Ints(1), exact.Ints(1, 2))),
		"at most 2 vertices, and these are 3":     errorOf(FromVertices(exact.Ints(0), exact.Ints(1), exact.Ints(2))),
		"at least two weights":                    errorOf(Projective(one)),
		"0 is not":                                errorOf(Projective(exact.Ints(1, 1, 0)...)),
		"all have the factor 2":                   errorOf(Projective(exact.Ints(2, 4, 6)...)),
		"without number 2 they have the factor 2": errorOf(Projective(exact.Ints(2, 1, 4)...)),
	} {
		kit.Equal(t, fmt.Sprint(err), strings.Contains(fmt.Sprint(err), want), true)
	}
}

func TestTheVerticesOfAProjectiveSpaceHaveItsRelationAndGenerateTheirLattice(t *testing.T) {
	kit.Equal(t, "P(1,2,3)", must(must(Projective(exact.Ints(1, 2, 3)...)).Base()), [][]int{{-2, -3}, {1, 0}, {0, 1}})
	kit.Equal(t, "P(1,1)", must(must(Projective(one, one)).Base()), [][]int{{-1}, {1}})
	kit.Check(t, func(t *rapid.T) {
		weights := kit.Entries(t, rapid.IntRange(3, 6).Draw(t, "k"))
		var sum exact.Int
		for i := range weights {
			weights[i] = weights[i].Abs().Add(one)
			sum = sum.Add(weights[i])
		}
		c, err := Projective(weights...)
		if err != nil {
			return
		}
		vertices := must(hnf.FromRows(must(c.Base())...))
		for x := range vertices.Cols {
			kit.Equal(t, "Σ w·A", lll.Dot(weights, vertices.Column(x)), 0)
		}
		kit.Equal(t, "the lattice", must(hnf.Form(vertices)).ToRows(), identityRows(vertices.Cols))
		kit.Equal(t, "the volume", c.Sine(), sum)
	})
}

func TestTheLiftHasTheConesSimplexAsItsBase(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		c := drawEmbedded(t)
		lift := c.Lift()
		kit.Equal(t, "the base", must(lift.Base()), append([][]exact.Int{make([]exact.Int, c.edges.Rows)}, c.Edges()...))
		kit.Equal(t, "the volume and width", []any{lift.Sine(), must(lift.BaseWidth())}, []any{c.Sine(), c.Width()})
	})
}

func TestTheDualIsZeroOnTheOtherEdges(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawCone(t)
		dual := c.Dual()
		edges := c.Edges()
		if c.edges.Rows > c.edges.Cols {
			edges = c.Arctangent().Transposed().ToRows()
		}
		for i, form := range dual.Edges() {
			kit.Equal(t, "its length", Length(form), 1)
			for j, edge := range edges {
				kit.Equal(t, "its sign", lll.Dot(form, edge).Sign(), map[bool]int{true: 1}[i == j])
			}
		}
		kit.Equal(t, "its dual", dual.Dual().Arctangent(), c.Arctangent())
	})
}

func TestTheBoxListsEachPointOnceAndInOrder(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		c := drawEmbedded(t)
		points, coordinates, err := c.Box()
		kit.Must(t, err)
		want := boxByAdding(must(FromMatrix(c.Arctangent())))
		slices.SortFunc(want, slices.Compare)
		kit.Equal(t, "the coordinates", coordinates, want)
		for i, point := range points[:min(len(points), 5)] {
			kit.Equal(t, "those of its point", must(c.Coordinates(point)), want[i])
		}
	})
	for sine, want := range map[int64]error{MaxBoxSine: nil, MaxBoxSine + 1: ErrBoxTooLarge} {
		_, _, err := column(1, sine).Box()
		kit.Equal(t, "the limit", err, want)
	}
}

func TestThePiecesOfASubdivisionHaveThePointsCoordinatesAsSines(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		c := drawCone(t)
		multiples := exact.Ints(rapid.SliceOfN(rapid.Int64Range(0, 2), c.Dimension(), c.Dimension()).Draw(t, "multiples")...)
		point := c.combination(multiples)
		pieces, err := c.Subdivide(point)
		if Length(point).Is(0) {
			kit.Equal(t, "0", err, ErrOutsideCone)
			return
		}
		for x, multiple := range multiples {
			if multiple.Is(0) {
				continue
			}
			edges := c.Edges()
			edges[x] = point
			kit.Equal(t, "the edges", pieces[0].Edges(), must(New(edges...)).Edges())
			kit.Equal(t, "the sine", pieces[0].Sine().Mul(Length(point)), multiple.Mul(c.Sine()))
			pieces = pieces[1:]
		}
		kit.Equal(t, "the pieces left over", len(pieces), 0)
	})
	kit.Equal(t, "outside", errorOf(column(1, 3).Subdivide(exact.Ints(0, 1))), ErrOutsideCone)
	kit.Equal(t, "too long", errorOf(column(1, 3).Subdivide(exact.Ints(1, 1, 1))), ErrOutsideSpan)
}

func TestTheBasesInvariantsAllocateNothingInAWorkspace(t *testing.T) {
	var space Workspace
	edges := must(Projective(exact.Ints(1, 6, 14, 21)...)).edges
	allocations := testing.AllocsPerRun(100, func() {
		space.Load(edges)
		c := must(space.Cone())
		must(c.HStar())
		must(c.Reflexive())
		must(c.IDP())
		must(c.BaseWidth())
		_, _, _ = c.Box()
	})
	kit.Equal(t, "allocations", allocations, 0)
}
