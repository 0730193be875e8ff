package discover_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline/internal/discover"
	"conesweep/pipeline/internal/relation"
)

// unorderedInvariants do not depend on the order of the edges.
var unorderedInvariants = []string{
	"sine", "width", "hilbert_size", "symmetries", "gorenstein_index", "int(gorenstein)", "int(terminal)", "int(canonical)",
}

// row is a sine, and the values of some invariants on a cone that has it.
type row struct {
	sine   exact.Int
	values []exact.Int
}

// tabulate returns the different rows of a generator's cones. It uses nothing of package discover.
func tabulate(t *testing.T, generator string, invariants []string) (rows []row) {
	t.Helper()
	c := parse(t, "generator: "+generator)
	g, err := gen.New(t.Context(), c)
	kit.Must(t, err)
	e := conjecture.New(nil, g.Dimension)
	code := e.Compile(config.Expression{Source: "[sine, " + strings.Join(invariants, ", ") + "]"}, "row", catalogue.List)
	kit.Must(t, e.Err())
	subject := catalogue.NewSubject(c.Tree.Options(), false)
	seen := map[string]bool{}
	kit.Must(t, g.Walk(t.Context(), 0, g.Positions, func(_ int64, edges hnf.Matrix) error {
		subject.Load(edges)
		list, err := code.On(subject)
		if err != nil || seen[list.String()] {
			return err
		}
		seen[list.String()] = true
		var numbers []exact.Int
		for _, item := range list.Items() {
			numbers = append(numbers, item.Int)
		}
		rows = append(rows, row{numbers[0], numbers[1:]})
		return nil
	}))
	return rows
}

// searchSixAtATime makes a search for each seed, and checks all that it lists on every cone to sine 150.
func searchSixAtATime(t *testing.T, invariants []string, checkedUpTo string, seeds uint64) {
	rows := tabulate(t, "{sine: {max: 150}, up_to: "+checkedUpTo+"}", invariants)
	var listed, accidents int
	for seed := range seeds {
		random := rand.New(rand.NewPCG(seed, 21))
		chosen := random.Perm(len(invariants))[:6]
		var terms []string
		for i, invariant := range chosen {
			terms = append(terms, fmt.Sprintf("{name: %c, value: %q}", 'a'+i, invariants[invariant]))
		}
		modulo := []string{"sine", "none"}[seed%2]
		text := fmt.Sprintf("generator: {sine: {max: %d}}\ndiscover: {degree: %d, modulo: %s, terms: [%s]}",
			10+random.IntN(21), 3-seed/2%2, modulo, strings.Join(terms, ", "))
		d, err := discover.Run(t.Context(), request(t, text, 2))
		kit.Must(t, err)
		listed += len(d.Relations)
		accidents += len(d.Accidents)
		for _, r := range d.Relations {
			if failure := firstFailure(r.Monomials, rows, chosen, modulo == "sine"); failure != nil {
				t.Errorf("seed %d: %s\n%s fails at sine %v, where the terms are %v", seed, text, r.Text, failure.Size, failure.Values)
			}
		}
	}
	t.Logf("%d searches listed %d relations, and met %d accidents", seeds, listed, accidents)
	if listed == 0 || accidents == 0 {
		t.Error("these searches should have both laws and accidents")
	}
}

func firstFailure(f relation.Polynomial, rows []row, chosen []int, moduloSine bool) *relation.Point {
	point := &relation.Point{Values: make([]exact.Int, len(chosen)), Denominator: exact.New(1)}
	for _, r := range rows {
		for i, invariant := range chosen {
			point.Values[i] = r.values[invariant]
		}
		point.Size = r.sine
		if moduloSine {
			point.Modulus = r.sine
		}
		if !f.Holds(point) {
			return point
		}
	}
	return nil
}

func TestNothingListedOnAShortRangeFailsOnALongerOne(t *testing.T) {
	searchSixAtATime(t, unorderedInvariants, config.Permutation, 2)
}
