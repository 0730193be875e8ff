package beyond

import (
	"fmt"
	"slices"
	"testing"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/pipeline/internal/arith"
)

func generator(t *testing.T, text string, overrides ...string) (*config.Config, *gen.Generator) {
	t.Helper()
	c, err := config.Parse("test.yaml", []byte("generator: "+text), overrides)
	kit.Must(t, err)
	g, err := gen.New(t.Context(), c)
	kit.Must(t, err)
	return c, g
}

func conesOf(t *testing.T, regions ...Region) (cones []*invariants.Cone) {
	t.Helper()
	for _, region := range regions {
		kit.Must(t, region(t.Context(), func(edges hnf.Matrix, _ []exact.Int) error {
			cone, err := invariants.FromMatrix(edges)
			cones = append(cones, cone)
			return err
		}))
	}
	return cones
}

func TestEveryFreshConeIsOneThatALongerRangeWouldHave(t *testing.T) {
	for _, k := range []int{2, 3, 4} {
		for _, cones := range config.PropertyNames() {
			for _, upTo := range config.UpToNames() {
				text := fmt.Sprintf("{dimension: %d, cones: %s, up_to: %s, sine: {max: 3, where: sine != 7}}", k, cones, upTo)
				_, longer := generator(t, text, "generator.sine.min=4", "generator.sine.max=12")
				listed := map[string]bool{}
				kit.Must(t, longer.Walk(t.Context(), 0, longer.Positions, func(_ int64, edges hnf.Matrix) error {
					listed[edges.String()] = true
					return nil
				}))
				c, g := generator(t, text)
				drawn := conesOf(t, largerSines(c, g, 1000)[1:3]...)
				for _, cone := range drawn {
					kit.Equal(t, fmt.Sprint(text, " has ", cone), listed[cone.Arctangent().String()], true)
				}
				kit.Equal(t, text+": some are drawn if there are any", len(drawn) > 0, len(listed) > 0)
			}
		}
	}
}

// φ is 10, 4 and 6 at 11, 12 and 14. Those sines cost 1 + 110, 1 + 19 and 1 + 50, and sine 13 costs 1.
// Sine 15 costs 1, and then the 16 that are left pay for 10 cones.
func TestTheNextSinesAreGoneThroughWholeWithinTheBudget(t *testing.T) {
	c, g := generator(t, "{sine: {max: 10, where: sine != 13}}")
	counts := map[string]int{}
	for _, cone := range conesOf(t, largerSines(c, g, 200*wholeShare)[0]) {
		counts[cone.Sine().String()]++
	}
	kit.Equal(t, "the cones of each sine", counts, map[string]int{"11": 100, "12": 16, "14": 36, "15": 10})
}

func TestEachScaleIsTwiceTheLastAndMoreEffortOnlyAddsCones(t *testing.T) {
	for _, text := range []string{
		"{kind: sample, count: 9, sine: {max: 1e30}}",
		"{kind: sample, count: 9, dimension: 16, sine: {max: 1000}}",
		"{kind: matrices, count: 9, ambient: 5, cones: all}",
	} {
		c, g := generator(t, text)
		low := g.MaxSine
		more := Regions(c, g, 2)[1:]
		for i, region := range Regions(c, g, 1)[1:] {
			cones := conesOf(t, region)
			for _, cone := range cones {
				atScale := cone.Sine().Cmp(low) > 0 && cone.Sine().Cmp(low.Add(low)) <= 0
				kit.Equal(t, fmt.Sprint(cone, " is at its scale"), atScale, true)
				kit.Equal(t, "the coordinates", len(cone.Edges()[0]), max(c.Generator.Ambient, g.Dimension))
			}
			kit.Equal(t, "the cones at a scale", len(cones), max(62>>i, 8))
			kit.Equal(t, "with more effort", fmt.Sprint(conesOf(t, more[i])[:len(cones)]), fmt.Sprint(cones))
			low = low.Add(low)
		}
		kit.Equal(t, "the last scale ends", low, g.MaxSine.Mul(exact.New(128)))
	}
}

func TestRareConesAreDrawnAtLargeSines(t *testing.T) {
	c, g := generator(t, "{cones: all, sine: {min: 100000, max: 100000}}")
	met := map[string]bool{}
	for _, cone := range conesOf(t, largerSines(c, g, 8000)[1]) {
		symmetries, err := cone.Symmetries()
		kit.Must(t, err)
		terminal, err := cone.Terminal()
		kit.Must(t, err)
		met[fmt.Sprint("symmetries ", symmetries)] = true
		met[fmt.Sprint("terminal ", terminal)] = true
		met[fmt.Sprint("Gorenstein ", cone.Gorenstein())] = true
		met[fmt.Sprint("factors ", len(cone.Group()))] = true
		met[fmt.Sprint("wide ", cone.Width().Cmp(exact.New(30)) > 0)] = true
	}
	for _, rare := range []string{
		"symmetries 2", "symmetries 3", "symmetries 6", "terminal true", "Gorenstein true", "factors 2", "wide true",
	} {
		kit.Equal(t, rare, met[rare], true)
	}
}

// A few families of them would not do, as the invariants of a family are tied by relations of its own.
// The roots of unity that 9 has are left to other draws, which are less sure to meet each.
func TestConesWithThreeSymmetriesAreDrawnAtNearlyEverySineThatHasOne(t *testing.T) {
	withThree := func(cones []*invariants.Cone) map[string]bool {
		sines := map[string]bool{}
		for _, cone := range cones {
			if symmetries, _ := cone.Symmetries(); symmetries.Is(3) && !cone.Sine().Mod(exact.New(9)).Is(0) {
				sines[cone.Sine().String()] = true
			}
		}
		return sines
	}
	c, g := generator(t, "{sine: {max: 50}, up_to: permutation}")
	regions := largerSines(c, g, 50_000)
	whole := conesOf(t, largerSines(c, g, 1_000_000)[0])
	whole = slices.DeleteFunc(whole, func(cone *invariants.Cone) bool { return cone.Sine().Cmp(exact.New(100)) > 0 })
	drawn, all := withThree(conesOf(t, regions[1])), withThree(whole)
	kit.Equal(t, fmt.Sprint(drawn, " are nine in ten of ", all), len(all) > 0 && 10*len(drawn) >= 9*len(all), true)
}

// An even draw of sine 10^12 has about 23 partial quotients.
func TestLongContinuedFractionsAreDrawn(t *testing.T) {
	c, g := generator(t, "{kind: sample, dimension: 2, sine: {max: 1e12}}")
	longest := 0
	for _, cone := range conesOf(t, Regions(c, g, 1)[1]) {
		longest = max(longest, len(cone.LLS()))
	}
	kit.Equal(t, fmt.Sprint("the longest has ", longest), longest > 50, true)
}

func TestOnlySoManyOrdersAreCompared(t *testing.T) {
	c, g := generator(t, "{dimension: 8, cones: all, up_to: permutation, sine: {max: 4}}")
	counts := map[bool]int{}
	for _, cone := range conesOf(t, largerSines(c, g, 50*scaleShare)[3]) {
		counts[cone.Simple()]++
	}
	kit.Equal(t, "the simple cones, and the others", [2]int{counts[true], counts[false]}, [2]int{10, ordersPerScale / 40320})
}

func TestOfGivenConesOnlyThosePastTheRangeAreFresh(t *testing.T) {
	var given [][][]exact.Int
	for _, sine := range []int64{7, 11, 13, 17} {
		given = append(given, [][]exact.Int{exact.Ints(1, 0), exact.Ints(6, sine)})
	}
	c, g := generator(t, "{dimension: 2, up_to: permutation, sine: {max: 7, where: sine != 13}}")
	kit.Equal(t, "the fresh cones", fmt.Sprint(conesOf(t, Among(c, g, given)...)), "[(2; 11) (3; 17)]")
}

func TestOnlyTheSizesOfAFamilyGoPastTheirBounds(t *testing.T) {
	c, g := generator(t, `{kind: family, when: "gcd(a, n) == 1", cone: "from_cosines([a], n + 0 // (n % 7 + int(n < 21)))",
  parameters: [{name: n, min: 2, max: 20}, {name: a, min: 1, max: n - 1}, {name: sign, min: -1, max: 1},
    {name: m, min: 1, max: 10}, {name: negative, min: -3, max: -1}]}`)
	var largest [5]int64
	for _, region := range Regions(c, g, 1) {
		kit.Must(t, region(t.Context(), func(edges hnf.Matrix, tuple []exact.Int) error {
			var values [5]int64
			for i, v := range tuple {
				values[i], _ = v.Int64()
				largest[i] = max(largest[i], values[i])
			}
			n, a, m := values[0], values[1], values[3]
			kit.Equal(t, fmt.Sprint(tuple, " is fresh"), n > 20 || m > 10, true)
			kit.Equal(t, fmt.Sprint(tuple, " is in the family"), 1 <= a && a < n && exact.GCD(tuple[:2]...).Is(1), true)
			kit.Equal(t, "its cone", edges.Column(1), []exact.Int{tuple[1], tuple[0]})
			return nil
		}))
	}
	kit.Equal(t, fmt.Sprint("the largest are ", largest), largest[0] > 1280 && largest[2] == 1 && largest[3] > 640, true)

	c, g = generator(t, `{kind: family, cone: "from_cosines([1], n)", parameters: [{name: n, min: 2, max: 8}]}`)
	kit.Equal(t, "the regions of a family with no size", len(Regions(c, g, 1)), 0)
}

func TestARootIsTheIntegerPart(t *testing.T) {
	for degree := 1; degree <= 15; degree++ {
		for _, x := range exact.Ints(2, 3, 10, 1<<40) {
			n := arith.Power(x, degree)
			roots := []exact.Int{root(n.Sub(one), degree), root(n, degree)}
			kit.Equal(t, fmt.Sprint(x, " to the ", degree), roots, []exact.Int{x.Sub(one), x})
		}
	}
}
