package gen

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/internal/word"
	"conesweep/invariants"
)

// positionOfColumn returns the position of (a, 0; n) among the 3×3 forms of sine n. Before it, for
// each lower entry in place of a, come the forms whose last pivot is above that entry.
func positionOfColumn(a, n int64) (position int64) {
	for pivot := int64(1); pivot <= n; pivot++ {
		if n%pivot == 0 {
			position += min(a, pivot) * pivot
		}
	}
	return position
}

// compareColumns compares the cones (a, c; n), for c below end, with the definition.
func compareColumns(t *testing.T, kind string, a, end, n int64) {
	var want []drawn
	base := positionOfColumn(a, n)
	for c := range end {
		edges := identityMatrix(3)
		for row, entry := range exact.Ints(a, c, n) {
			edges.Set(row, 2, entry)
		}
		primitive := word.GCD(word.GCD(a, c), n) == 1
		if primitive && definitions[kind](sure(invariants.FromMatrix(edges))) {
			want = append(want, drawn{base + c, edges})
		}
	}
	g := open(t, "sine: {min: %d, max: %[1]d}, cones: %s", n, kind)
	kit.Equal(t, fmt.Sprintf("%s (%d, c; %d)", kind, a, n), collect(t, g, base, base+end), want)
}

func TestAPointAboveTheSieveIsFound(t *testing.T) {
	// The only point of too low an age in (1, 2; n) is the midpoint of two edges' ends, at height n/2.
	const n = 2 * sieveHeights
	compareColumns(t, "terminal", 1, 40, n)

	s := searchFor(t, "cones: terminal", n, 0, 1)
	s.form = []int64{1, 0, 1, 0, 1, 0, 0, 0, n}
	s.weights.takeKnown(s.form)
	rule := s.rule.(*ageRule)
	rule.findLevels()
	kit.Equal(t, "the sieve alone lets it through", rule.sieve(2, 3), []int64{2})
}

func TestLongRunsOfTheLastCellAreSievedInPieces(t *testing.T) {
	for _, kind := range []string{"canonical", "terminal"} {
		compareColumns(t, kind, 1, candidatesAtOnce+6, candidatesAtOnce+6)
		compareColumns(t, kind, 2, sieveHeights+3, sieveHeights+3)
		compareColumns(t, kind, 7, sieveHeights, sieveHeights)
	}
}

// In the plane n² need not fit in a word. The only canonical cone of sine n is (1; n).
func TestThePlaneIsSearchedAtTheLargestSines(t *testing.T) {
	const scope = "dimension: 2, sine: {min: 999999999989, max: 999999999989}, up_to: simplex"
	for kind, want := range map[string]string{"gorenstein": "[{1 [[1 1] [0 999999999989]]}]", "terminal": "[]"} {
		kit.Equal(t, kind, fmt.Sprint(collect(t, open(t, "%s, cones: %s", scope, kind), 0, 500)), want)
	}
	g := open(t, "%s, cones: canonical", scope)
	kit.Equal(t, "canonical", fmt.Sprint(collect(t, g, 0, 500)), "[{1 [[1 1] [0 999999999989]]}]")
	kit.Equal(t, "canonical, at the end", len(collect(t, g, g.Positions-500, g.Positions)), 0)
}

func TestCongruencesAreSolved(t *testing.T) {
	for m := int64(1); m <= 12; m++ {
		for a := -m; a <= m; a++ {
			for b := -m; b <= m; b++ {
				var got, want []int64
				for c := int64(2); c < 3*m; c++ {
					if (a*c-b)%m == 0 {
						want = append(want, c)
					}
				}
				solutions, solvable := solveCongruence(a, b, m)
				if solvable {
					for c := solutions.from(2); c < 3*m; c += solutions.step {
						got = append(got, c)
					}
				}
				kit.Equal(t, fmt.Sprintf("%d·c ≡ %d mod %d", a, b, m), got, want)
			}
		}
	}
}

func searchFor(t *testing.T, keys string, n, from, to int64) *search {
	spec := configOf(t, keys).Generator
	g := searchedCones{newFactoriser(n), spec, newAgeRule}
	if spec.Cones == config.Gorenstein {
		g.newRule = newGorensteinRule
	}
	to = min(to, g.counts(n, n)[0])
	return g.newSearch(t.Context(), n, from, to, func(int64, hnf.Matrix) error { return nil })
}

func describeWork(s *search) string {
	text := fmt.Sprintf("%d ids: %d entries, %d last cells, %d offered", s.to-s.from, s.work.entries, s.work.lastCells, s.work.offered)
	if rule, sieves := s.rule.(*ageRule); sieves {
		text += fmt.Sprintf(", %d sieved, %d by definition", s.work.sieved, rule.definition.asked)
	}
	if s.classes != nil {
		text += fmt.Sprintf(", %d compared in %d forms", s.work.compared, s.classes.formsTaken)
	}
	return text
}

// A prune that is lost changes no list, but it changes these counts. A better one may lower them.
func TestThePrunesSaveTheirWork(t *testing.T) {
	for _, c := range []struct {
		keys        string
		n, from, to int64
		want        string
	}{
		{
			"dimension: 2, cones: canonical, up_to: simplex", 101, 0, tooMany,
			"101 ids: 0 entries, 1 last cells, 1 offered, 200 sieved, 0 by definition, 1 compared in 1 forms",
		},
		{
			"dimension: 2, cones: terminal, up_to: simplex", 3 * sieveHeights, 0, 2000,
			"2000 ids: 0 entries, 1 last cells, 0 offered, 2000 sieved, 0 by definition, 0 compared in 0 forms",
		},
		{
			"dimension: 4, cones: gorenstein", 24, 0, tooMany,
			"48360 ids: 3128 entries, 2015 last cells, 2015 offered",
		},
		{
			"dimension: 5, cones: gorenstein, up_to: permutation", 12, 0, tooMany,
			"74400 ids: 2127 entries, 1049 last cells, 797 offered, 658 compared in 4460 forms",
		},
		{
			"dimension: 4, cones: gorenstein, up_to: permutation", 24, 7000, 9000,
			"2000 ids: 44 entries, 46 last cells, 34 offered, 31 compared in 184 forms",
		},
		{
			"dimension: 4, cones: terminal", 24, 0, tooMany,
			"48360 ids: 2048 entries, 1206 last cells, 6796 offered, 35416 sieved, 3627 by definition",
		},
		{
			"dimension: 4, cones: terminal", 12, 1000, 2016,
			"1016 ids: 60 entries, 43 last cells, 120 offered, 1038 sieved, 10 by definition",
		},
		{
			"dimension: 4, cones: terminal, up_to: permutation", 101, 0, tooMany,
			"1040603 ids: 5355 entries, 5151 last cells, 11145 offered, 274870 sieved, 0 by definition, 7564 compared in 5999 forms",
		},
		{
			"dimension: 4, cones: terminal, up_to: simplex", 60, 0, tooMany,
			"846300 ids: 5527 entries, 4648 last cells, 45419 offered, 86613 sieved, 9221 by definition, 2500 compared in 17311 forms",
		},
		{
			"dimension: 4, cones: canonical, up_to: simplex", 24, 0, tooMany,
			"48360 ids: 1705 entries, 1616 last cells, 8746 offered, 4532 sieved, 4094 by definition, 3133 compared in 18126 forms",
		},
		{
			"dimension: 3, cones: canonical, up_to: permutation", 300, 0, tooMany,
			"260400 ids: 600 entries, 867 last cells, 47178 offered, 93687 sieved, 1876 by definition, 799 compared in 1883 forms",
		},
		{
			"dimension: 3, cones: terminal", sieveHeights, 8000, 8300,
			"300 ids: 3 entries, 1 last cells, 54 offered, 295435 sieved, 0 by definition",
		},
		{
			"dimension: 3, cones: terminal", sieveHeights + 3, 4000, 4300,
			"300 ids: 3 entries, 2 last cells, 199 offered, 815005 sieved, 199 by definition",
		},
	} {
		s := searchFor(t, c.keys, c.n, c.from, c.to)
		kit.Must(t, s.run(0))
		if got := describeWork(s); got != c.want {
			t.Errorf("%s, sine %d: %q", c.keys, c.n, got)
		}
	}
}

func TestASearchOfOnePositionGoesStraightToIt(t *testing.T) {
	const n, entriesBeforeTheLast = 6, 5
	for id := range searchFor(t, "dimension: 4, cones: canonical", n, 0, tooMany).to {
		s := searchFor(t, "dimension: 4, cones: canonical", n, id, id+1)
		kit.Must(t, s.run(0))
		if s.work.entries > entriesBeforeTheLast || s.work.lastCells > 1 {
			t.Fatalf("at %d: %s", id, describeWork(s))
		}
	}
}

func TestACancelledSearchStopsAtItsFirstPoll(t *testing.T) {
	s := searchFor(t, "dimension: 4, cones: gorenstein", 30, 0, tooMany)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	s.ctx = cancelled
	kit.Equal(t, "cancelled", errors.Is(s.run(0), context.Canceled), true)
	kit.Equal(t, "last cells", s.work.lastCells, lastCellsPerPoll)
}

func TestKnownClassifications(t *testing.T) {
	for spec, want := range map[string][]int{
		"dimension: 4, cones: gorenstein, up_to: permutation": {1, 2, 3, 7, 5, 10, 7, 20, 14, 18, 11, 41},
		"dimension: 3, cones: canonical, up_to: permutation":  {1, 2, 3, 5, 4, 6, 6, 10, 9, 9, 8, 15},
		"dimension: 4, cones: terminal, up_to: permutation":   {1, 2, 4, 5, 10, 9, 19, 19, 28, 28},
		"dimension: 4, cones: terminal, up_to: simplex":       {1, 1, 2, 2, 4, 3, 6, 6, 8, 8},
	} {
		kit.Equal(t, spec, countBySine(t, spec, len(want), nil), want)
	}
	var all, simple int
	for _, c := range cones(t, open(t, "dimension: 4, cones: terminal, up_to: permutation, sine: {min: 419, max: 419}")) {
		all++
		if c.Simple() {
			simple++
		}
	}
	kit.Equal(t, "terminal 4-cones of sine 419", []int{all, simple}, []int{74_220, 74_011})
}

// Each class stands for k!/symmetries ordered cones, so a list that adds up is complete.
func TestTheClassesOfEachSineAddUpToTheOrderedCones(t *testing.T) {
	for _, c := range []struct {
		cones         string
		k, top, kFact int
	}{
		{"gorenstein", 3, 100, 6}, {"gorenstein", 4, 40, 24}, {"gorenstein", 5, 16, 120}, {"gorenstein", 6, 9, 720},
		{"gorenstein", 7, 6, 5040}, {"terminal", 4, 24, 24}, {"canonical", 3, 40, 6},
	} {
		spec := fmt.Sprintf("dimension: %d, cones: %s", c.k, c.cones)
		orbits, ordered := make([]int, c.top), make([]int, c.top)
		for _, cone := range cones(t, open(t, "%s, up_to: permutation, sine: {max: %d}", spec, c.top)) {
			n, _ := cone.Sine().Int64()
			symmetries, _ := sure(cone.Symmetries()).Int64()
			orbits[n-1] += c.kFact / int(symmetries)
		}
		for n := range c.top {
			g := open(t, "%s, sine: {min: %d, max: %[2]d}", spec, n+1)
			kit.Must(t, g.Walk(t.Context(), 0, g.Positions, func(int64, hnf.Matrix) error {
				ordered[n]++
				return nil
			}))
		}
		kit.Equal(t, spec, orbits, ordered)
	}
}
