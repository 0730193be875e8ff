package invariants

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

var update = flag.Bool("update", false, "write testdata/explained.txt again")

// The file shows every claim, so a check that compares less than it should changes it.
func TestEachCheckMakesAllItsClaims(t *testing.T) {
	const path = "testdata/explained.txt"
	var got strings.Builder
	for _, c := range []*Cone{
		column(0, 1), column(5, 8), column(2, 3, 7), column(2, 3, 5, 11), cone([]int64{1, 0, 0}, []int64{2, 5, 0}, []int64{4, 0, 5}),
	} {
		for _, check := range Checks() {
			outcome, lines := c.Explain(check)
			fmt.Fprintf(&got, "%v, %s: %v\n", c, check, outcome)
			for _, line := range lines {
				fmt.Fprintf(&got, "  %s\n", line)
			}
		}
	}
	if *update {
		kit.Must(t, os.WriteFile(path, []byte(got.String()), 0o600))
	}
	if got.String() != string(must(os.ReadFile(path))) {
		t.Errorf("%s differs: run go test ./invariants -run AllItsClaims -update, and read the change", path)
	}
}

func TestTheManualHasEveryCheck(t *testing.T) {
	mathematics := string(must(os.ReadFile("../docs/mathematics.md")))
	for _, check := range Checks() {
		kit.Equal(t, "docs/mathematics.md states "+string(check), strings.Contains(mathematics, "\n| `"+string(check)+"` |"), true)
	}
}

func TestWhatTheTableSaysOfEachCheck(t *testing.T) {
	kit.Equal(t, "the defaults of released configs", fmt.Sprint(DefaultChecks()),
		"[transpose rotation cycle_product special_det adjacent simplex]")
	kit.Equal(t, "all orders", []bool{CheckAllCycles.TriesAllOrders(), CheckPlucker.TriesAllOrders(), Check("x").TriesAllOrders()},
		[]bool{true, false, false})
	kit.Equal(t, "at the limit", CheckAllCycles.entry().appliesTo(MaxOrderedDimension, true), true)
	past := column(append(slices.Repeat([]int64{1}, MaxOrderedDimension), 2)...)
	kit.Equal(t, "past it", []Outcome{past.Test(CheckAllCycles), past.Test(CheckRotation)}, []Outcome{NotApplicable, Held})
	kit.Equal(t, "an unknown name panics", kit.Panics(func() { past.Test("x") }), true)
}

func TestARelatedConeOfAnotherSineOrShapeFails(t *testing.T) {
	for related, want := range map[*Cone]Outcome{
		column(1, 1, 4): Held,
		column(1, 1, 5): Failed,
		cone([]int64{1, 0, 0}, []int64{1, 2, 0}, []int64{1, 1, 2}): Failed,
	} {
		trial := newTrial(column(1, 3, 4))
		trial.sameSine(related)
		kit.Equal(t, related.String(), trial.outcome, want)
	}
}

func TestApproximationFailsIfOnlyTheClosedFormApplies(t *testing.T) {
	corrupt := &Cone{edges: column(0, 1).edges, form: column(2, 5).form, sine: exact.New(5)} // no branch applies to those edges
	outcome, lines := corrupt.Explain(CheckApproximation)
	kit.Equal(t, "the outcome", []any{outcome, lines}, []any{Failed, []string{"T_1: 0 of 2 branches applies is FALSE"}})
}
