package pipeline

import (
	"fmt"
	"testing"

	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func conjecturing(top int, conjecture string) string {
	return fmt.Sprintf("generator: {sine: {max: %d}}\nchecks: []\nconjectures: [{name: c, %s}]", top, conjecture)
}

func TestOneCounterexampleInAMillionIsFound(t *testing.T) {
	p := plan(t, conjecturing(200, `holds: "sine != 197 or cos(1) != 58 or cos(2) != 121"`), "")
	v := must(p.Verify(t.Context(), Options{Workers: 2}, false))
	r := v.Results[0]
	kit.Equal(t, "counts", []any{v.Passed, r.Held, r.Failed}, []any{false, 1_160_877, 1})
	// After sine 197 come 60² + 198² + 80² cones.
	id := 1_160_878 - (60*60 + 198*198 + 80*80) - 196*196 + 57*196 + 120
	kit.Equal(t, "cone", r.Counterexamples[0].String(), fmt.Sprintf("id %d, sine 197, H = [[1 0 58] [0 1 121] [0 0 197]]", id))
}

func TestCounterexamplesDoNotDependOnTheWorkers(t *testing.T) {
	p := plan(t, conjecturing(60, `holds: "sine < 30 or cos(1) != 7 or cos(2) > 3"`), "")
	whole := must(p.Verify(t.Context(), Options{Workers: 1}, false))
	early := must(p.Verify(t.Context(), Options{Workers: 1}, true))
	found := early.Results[0].Counterexamples
	kit.Equal(t, "the first", found, whole.Results[0].Counterexamples[:len(found)])
	kit.Equal(t, "stopped", []any{early.Whole, early.Passed, early.Cones < whole.Cones/4, len(whole.Results[0].Counterexamples)}, []any{false, false, true, 10})
	for range 5 {
		kit.Equal(t, "whole", must(p.Verify(t.Context(), Options{Workers: 7}, false)), whole)
		kit.Equal(t, "early", must(p.Verify(t.Context(), Options{Workers: 7}, true)), early)
	}
}

func TestTheFirstErrorDoesNotDependOnTheWorkers(t *testing.T) {
	p := plan(t, conjecturing(60, `when: sine > 30, holds: "inv(cos(1) + 1, sine) > 0"`), "")
	for _, workers := range []int{1, 7, 30} {
		_, err := p.Verify(t.Context(), Options{Workers: workers}, false)
		wantError(t, err, "31 has no inverse modulo 31", "sweep inspect '[[1,0,0],[0,1,0],[30,1,31]]'")
		kit.Equal(t, "bad input", fault.IsInput(err), true)
	}
}

func TestVerdicts(t *testing.T) {
	for conjecture, want := range map[string]bool{
		"holds: sine > 0":                                  true,
		"holds: sine > 1":                                  false,
		"holds: sine > 1, expect: refuted":                 true,
		"holds: sine > 0, expect: refuted":                 false,
		"holds: sine > 0, when: sine > 9":                  false,
		"holds: sine < 0, when: sine > 9, expect: refuted": false,
	} {
		for _, failFast := range []bool{false, true} {
			kit.Equal(t, conjecture, must(plan(t, conjecturing(9, conjecture), "", "checks=adjacent").Verify(t.Context(), Options{}, failFast)).Passed, want)
		}
	}
	for _, vacuous := range []string{"where=False", "checks=planar"} {
		kit.Equal(t, vacuous, must(plan(t, "generator: {sine: {max: 9}}", "", vacuous).Verify(t.Context(), Options{}, false)).Passed, false)
	}
}

func TestAVerdictOnTruncatedTreesSaysSo(t *testing.T) {
	// Of the 26 cones with sine up to 5, one of each sine has no child.
	for conjecture, want := range map[string]string{
		"holds: tree_depth == 0":                           "holds, but on 21 cones it measured a TRUNCATED tree (see tree.max_nodes)",
		"holds: tree_depth == 0, when: not tree_truncated": "holds",
	} {
		v := must(plan(t, conjecturing(5, conjecture), "", "tree.max_nodes=1").Verify(t.Context(), Options{}, false))
		verdict, _ := v.Results[0].Verdict(true)
		kit.Equal(t, conjecture, verdict, want)
	}
}
