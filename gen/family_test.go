package gen

import (
	"fmt"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
)

func tuplesOf(t *testing.T, g *Generator, from, to int64) (rows []string) {
	parameters := make([]exact.Int, 3)
	kit.Must(t, g.WalkWith(t.Context(), from, to, parameters, func(id int64, edges hnf.Matrix) error {
		rows = append(rows, fmt.Sprint(id, parameters, edges))
		return nil
	}))
	return rows
}

func TestAFamilyIsItsNestedLoops(t *testing.T) {
	g := open(t, "%s", `kind: family, when: a != 2, cone: "from_edges([[1, n, 0], [a, b, 1]])", parameters: [
		{name: n, min: -1, max: 45}, {name: a, min: 1, max: n - 1}, {name: b, min: a + 1, max: a + n % 4}]`)
	var whole []string
	byID := map[int64][]string{}
	var id int64
	for n := -1; n <= 45; n++ {
		for a := 1; a <= n-1; a++ {
			for b := a + 1; b <= a+n%4; b++ {
				if a != 2 {
					byID[id] = []string{fmt.Sprintf("%d [%d %d %d] [[1 %[3]d] [%[2]d %[4]d] [0 1]]", id, n, a, b)}
					whole = append(whole, byID[id]...)
				}
				id++
			}
		}
	}
	kit.Equal(t, "positions", g.Positions, id)
	kit.Equal(t, "the whole", tuplesOf(t, g, 0, id), whole)
	for id := range g.Positions {
		kit.Equal(t, "one position", tuplesOf(t, g, id, id+1), byID[id])
	}
}

func TestAWalkStartsAtAMarkNearItsRange(t *testing.T) {
	c := configOf(t, `kind: family, cone: "from_cosines([1], n)", parameters: [{name: n, min: 1, max: 1000}, {name: a, min: 1, max: 2}]`)
	f := &family{config: c, limits: usualFamilyLimits}
	sure(f.countTuples(t.Context()))
	const apart = 2 * runsPerMark
	for id, want := range map[int64]int64{0: 0, apart - 1: 0, apart: apart, 1999: 1999 / apart * apart} {
		kit.Equal(t, "the mark", f.markBefore(id).id, want)
	}
}

func TestAFamilysMistakesNameItsParameters(t *testing.T) {
	const n, cone = "{name: n, min: 1, max: 5}", `cone: "from_cosines([1], n)"`
	for _, c := range [][2]string{
		{"parameters: [{name: n, min: 2, max: 1}], " + cone, "generator.parameters: the family has no cone"},
		{"parameters: [" + n + "], when: n > 5, " + cone, "generator.parameters: the family has no cone"},
		{"parameters: [{name: n, min: 1, max: 1e19}], " + cone, "there are more tuples than ids"},
		{"parameters: [" + n + ", {name: a, min: 1, max: 4e18}], " + cone, "there are more tuples than ids"},
		{"parameters: [" + n + ", {name: a, min: 1 // (n - 3), max: 9}], " + cone, "\n  at n = 3"},
		{"parameters: [" + n + ", {name: a, min: 1, max: 1 // (n - 4)}], " + cone, "\n  at n = 4"},
		{"parameters: [" + n + ", {name: a, min: 7, max: 9}], when: 1 // (a - 7) > 0, " + cone, "\n  at n = 1, a = 7"},
		{"parameters: [" + n + `], cone: "from_cosines([1], n - 1)"`, "\n  at n = 1"},
		{"parameters: [" + n + "], when: m > 1, " + cone, "generator.when"},
		{"parameters: [" + n + "], dimension: 3, " + cone, "this cone has 2 edges, and the family's have 3"},
	} {
		_, err := try(t, "kind: family, "+c[0])
		requireRefusal(t, c[0], err, c[1])
	}
	g := open(t, `kind: family, parameters: [%s], cone: "from_cosines([1] * n, 7)"`, n)
	err := g.Walk(t.Context(), 0, 2, func(int64, hnf.Matrix) error { return nil })
	requireRefusal(t, "a later cone", err, "this cone has 3 edges, and the family's have 2")
}

func TestAFamilyKeepsToItsLimits(t *testing.T) {
	limits := familyLimits{steps: 10, firstCone: 20}
	within := func(maxN int, more string) (*Generator, error) {
		const spec = `kind: family, cone: "from_cosines([1], n)", parameters: [{name: n, min: 1, max: %d}, {name: a, min: 1, max: 4}], %s`
		return newFamilyWithin(t.Context(), configOf(t, fmt.Sprintf(spec, maxN, more)), limits)
	}
	kit.Equal(t, "the last tuple tried has a cone", sure(within(10, "when: 4 * n + a >= 24")).Dimension, 2)
	kit.Equal(t, "the dimension is given", sure(within(10, "when: n > 5, dimension: 2")).Positions, 40)
	_, err := within(11, "when: n > 0")
	requireRefusal(t, "steps", err, "limited to 10 values in all")
	_, err = within(10, "when: n > 5")
	requireRefusal(t, "the first cone", err, "it leaves out the first 20 tuples")
	_, err = within(5, "when: n > 5, dimension: 2")
	requireRefusal(t, "all were tried", err, "the family has no cone")
}
