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
	kit "conesweep/internal/testkit"
	"conesweep/invariants/plane"
)

// anglesTo returns every angle with a sine from 1 to top.
func anglesTo(top int64) (angles []plane.Angle) {
	for c := range simpleCones(2, top) {
		angles = append(angles, angleOf(c))
	}
	return angles
}

func angleOf(c *Cone) plane.Angle { return must(plane.Between(c.planarEdges())) }

func coneOf(a plane.Angle) *Cone {
	return must(New([]exact.Int{one, {}}, []exact.Int{a.Cos(), a.Sin()}))
}

// answered fails on an error that is no answer, and reports whether the answer is yes.
func answered(t kit.Failer, err error) bool {
	if _, no := errors.AsType[UnrealisableError](err); !no {
		kit.Must(t, err)
	}
	return err == nil
}

// realised holds the answer, which comes from the cycles, against the least lattice.
func realised(t kit.Failer, faces []FaceAngle) *Cone {
	k := 0
	for _, f := range faces {
		k = max(k, f.From, f.To)
	}
	least, inLattice := must(leastCone(k, faces)), true
	for _, f := range faces {
		inLattice = inLattice && least.Face(f.From, f.To).Congruent(coneOf(f.Angle))
	}
	witness, err := RealiseFaces(faces...)
	if answered(t, err) != inLattice || inLattice && !witness.Arctangent().Equal(least.edges) {
		t.Fatalf("%v: the answer is %v, %v, but the least lattice has %v", faces, witness, err, least)
	}
	return witness
}

// countRealisable decides every cycle of k faces with sines up to top in three ways, which must agree.
// It returns the number of cycles, and of those that are realisable.
func countRealisable(t *testing.T, k int, top int64) []int {
	angles := anglesTo(top)
	var lists, realisable int
	var extend func(faces []FaceAngle, sines []exact.Int)
	extend = func(faces []FaceAngle, sines []exact.Int) {
		if i := len(faces) + 1; i <= k {
			for _, angle := range angles {
				extend(append(faces, FaceAngle{i, i%k + 1, angle}), append(sines, angle.Sin()))
			}
			return
		}
		lists++
		witness := realised(t, faces)
		if (cycleObstruction(faces) == nil) != (witness != nil) {
			t.Fatalf("%v: the closed criterion disagrees", faces)
		}
		if witness != nil {
			realisable++
			kit.Equal(t, "least sine", witness.Sine(), product(sines).Div(exact.GCD(sines...)))
		}
	}
	extend(nil, nil)
	return []int{lists, realisable}
}

func TestEveryShortCycleOfFacesIsDecided(t *testing.T) {
	for k, top := range map[int]int64{3: 6, 4: 4} {
		counts := countRealisable(t, k, top)
		kit.Equal(t, "both answers came up", 0 < counts[1] && counts[1] < counts[0], true)
	}
}

func TestEachRefusalGivesItsReason(t *testing.T) {
	face := func(from, to int, cosine, sine int64) FaceAngle {
		return FaceAngle{from, to, angleOf(column(cosine, sine))}
	}
	faces := func(faces ...FaceAngle) error { return errorOf(RealiseFaces(faces...)) }
	simplex := func(corners ...*Cone) error { return errorOf(RealiseSimplex(corners...)) }
	unit := column(0, 0, 1)
	for _, refusal := range []struct {
		err      error
		isAnswer bool
		want     string
	}{
		{faces(), false, "at least one face"},
		{faces(face(2, 2, 1, 2)), false, "(2,2) is no face"},
		{faces(face(0, 1, 1, 2)), false, "(0,1) is no face"},
		{faces(FaceAngle{From: 1, To: 2}), true, "(1,2) is the trivial angle"},
		{faces(face(2, 1, 2, 5), face(1, 2, 2, 5)), true, "Face (1,2) would be both 5/2 and 5/3. Face (2,1) is its transpose"},
		{faces(face(2, 3, 1, 2), face(3, 1, 1, 3), face(1, 2, 1, 2)), true, "but that of (3,1) are divisible by 2"},
		{faces(face(2, 3, 2, 5), face(3, 1, 2, 5), face(1, 2, 2, 5)), true, "faces (1,2) = 5/2, (2,3) = 5/2, (3,1) = 5/2,"},
		{simplex(), false, "none is given"},
		{simplex(unit, unit, column(0, 1)), false, "corner 0 has 3 edges, but corner 2 has 2"},
		{simplex(unit, unit), false, "has 4 corners, not 2"},
		{simplex(unit, unit, unit, column(1, 1, 2)), true, "corner 3 then has lsin_3 = 1, and not 2"},
		{simplex(column(2, 3), column(1, 3), column(2, 3)), true, "corner 1 then has lcos_{1,2} = 2, and not 1"},
	} {
		_, isAnswer := errors.AsType[UnrealisableError](refusal.err)
		if isAnswer != refusal.isAnswer || !strings.Contains(fmt.Sprint(refusal.err), refusal.want) {
			t.Errorf("got %v, and wanted %q", refusal.err, refusal.want)
		}
	}
}

// drawWithFaces draws a cone whose edges are all multiples of one vector modulo assorted numbers.
func drawWithFaces(t *rapid.T) *Cone {
	k, common := rapid.IntRange(2, 6).Draw(t, "k"), kit.Awkward().Draw(t, "common").Abs().Add(one)
	edges := hnf.NewMatrix(k, k)
	for x := range k {
		edges.Set(0, x, kit.Small(40).Draw(t, "first").Mul(exact.New(2)).Add(one))
		for row := 1; row <= x; row++ {
			edges.Set(row, x, common.Mul(exact.New(rapid.SampledFrom([]int64{1, 2, 3, 4, 6, 8, 12, 18, 36}).Draw(t, "entry"))))
		}
	}
	return must(FromMatrix(edges))
}

func TestAnyFacesOfAConeAreRealisedAndAnyOthersDecided(t *testing.T) {
	angles, answers := anglesTo(12), map[bool]int{}
	kit.CheckFew(t, func(t *rapid.T) {
		c := drawWithFaces(t)
		kit.Equal(t, "face_cycle holds", c.Test(CheckFaceCycle) == Held, c.Dimension() > 2)
		k := c.Dimension()
		var faces []FaceAngle
		for range rapid.IntRange(1, 12).Draw(t, "faces") {
			from := rapid.IntRange(1, k).Draw(t, "from")
			to := (from+rapid.IntRange(0, k-2).Draw(t, "to"))%k + 1
			faces = append(faces, FaceAngle{from, to, angleOf(c.Face(from, to))})
		}
		kit.Equal(t, "the least sine divides", c.Sine().Mod(realised(t, faces).Sine()), 0)
		for i, f := range faces {
			changed := slices.Clone(faces)
			changed[i].Angle = rapid.SampledFrom([]plane.Angle{f.Angle.Adjacent(), f.Angle.Transpose(), rapid.SampledFrom(angles).Draw(t, "small")}).Draw(t, "other")
			answers[realised(t, changed) != nil]++
		}
	})
	kit.Equal(t, "both answers came up", len(answers), 2)
}

func TestFaceCycleSeesCorruptInput(t *testing.T) {
	c := cone([]int64{1, 0, 0}, []int64{2, 5, 0}, []int64{4, 0, 5})
	kit.Equal(t, "sound", c.Test(CheckFaceCycle), Held)
	kit.Equal(t, "in the plane", column(2, 5).Test(CheckFaceCycle), NotApplicable)
	for line, corrupt := range []func(*Cone){
		func(c *Cone) { c.form.Set(1, 1, one) },
		func(c *Cone) { c.form.Set(0, 1, exact.New(3)) },
		func(c *Cone) { c.sine = exact.New(5) },
	} {
		bad := &Cone{edges: c.edges, form: c.form.Clone(), sine: c.sine}
		corrupt(bad)
		got, lines := bad.Explain(CheckFaceCycle)
		kit.Equal(t, lines[line], []any{got, strings.Contains(lines[line], "FALSE")}, []any{Failed, true})
	}
}

func TestTheCornersOfASimplexGiveItBackUpToScale(t *testing.T) {
	kit.CheckFew(t, func(t *rapid.T) {
		c := rapid.OneOf(rapid.Custom(drawCone), rapid.Custom(drawWithFaces)).Draw(t, "corner 0")
		vertices := [][]exact.Int{make([]exact.Int, c.edges.Rows)}
		for _, edge := range c.Edges() {
			scale(edge, exact.New(rapid.Int64Range(1, 12).Draw(t, "length")))
			vertices = append(vertices, edge)
		}
		var corners []*Cone
		for i := range vertices {
			corners = append(corners, must(cornerAt(vertices, i)))
		}
		least := must(RealiseSimplex(corners...))
		kit.Equal(t, "no smaller one", Length(slices.Concat(least...)), 1)
		for _, vertex := range least {
			scale(vertex, Length(slices.Concat(vertices...)))
		}
		kit.Equal(t, "vertices", least, vertices)

		// Opposite orders its edges as a corner does, and shares no code with cornerAt.
		corners = []*Cone{c}
		for i := range c.Dimension() {
			corners = append(corners, c.Opposite(i+1))
		}
		kit.Equal(t, "on the primitive edges", must(RealiseSimplex(corners...))[1:], c.Edges())
		i := rapid.IntRange(1, c.Dimension()).Draw(t, "corner")
		if other := corners[i].Adjacent(1); !other.Congruent(corners[i]) {
			corners[i] = other // which has the same sines, and so leads to the same simplex
			_, err := RealiseSimplex(corners...)
			kit.Equal(t, "with another corner", answered(t, err), false)
		}
	})
}

func TestTrianglesAgreeWithThePlanarCriterion(t *testing.T) {
	angles, triangles := anglesTo(7), 0
	for _, alpha := range angles {
		for _, beta := range angles {
			for _, gamma := range angles {
				want, exists := plane.Triangle(alpha, beta, gamma)
				got, err := RealiseSimplex(coneOf(alpha), coneOf(gamma.Transpose()), coneOf(beta.Transpose())) // at A, C and B
				if kit.Equal(t, "exists", answered(t, err), exists); exists {
					triangles++
					b, c := want.Vertices[1], want.Vertices[2]
					kit.Equal(t, "vertices", got, [][]exact.Int{{{}, {}}, {c.X, c.Y}, {b.X, b.Y}})
				}
			}
		}
	}
	kit.Equal(t, "triangles", triangles, 154)
}

func TestAWitnessIsHeldToBothTheSineAndTheCosineOfAFace(t *testing.T) {
	for angle, want := range map[*Cone]bool{column(2, 5): true, column(3, 5): false, column(2, 7): false} {
		kit.Equal(t, angle.String(), column(2, 5).hasFaces([]FaceAngle{{1, 2, angleOf(angle)}}), want)
	}
}
