package prove

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"conesweep/configs"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
)

func parse(t *testing.T, text string, overrides ...string) *config.Config {
	c, err := config.Parse("test.yaml", []byte(text), overrides)
	kit.Must(t, err)
	return c
}

func decide(t *testing.T, c *config.Config, when, holds string) Result {
	t.Helper()
	statement := config.Conjecture{Name: "c", When: config.Expression{Source: when}, Holds: config.Expression{Source: holds}}
	result, err := Conjecture(t.Context(), c, c.Generator.Dimension, statement)
	kit.Must(t, err)
	return result
}

// outcome is the verdict, with the provisos or the counterexample's sine.
func outcome(r Result) string {
	if r.Counterexample != nil {
		return fmt.Sprint(r.Verdict, " at ", r.Counterexample.Sine)
	}
	return strings.Join(append([]string{r.Verdict}, r.Provided...), "; ")
}

const (
	simplexRelation = "congruent(opposite(1).cos(1) + sum(cosines), 1, sine)"
	lastCorner      = "congruent(opposite(k).cos(1) * (1 - sum(cosines)), -cos(1), sine)"
)

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		k                 int
		when, holds, want string
	}{
		{3, "True", "congruent(cos(1)**60, 1, sine)", "refuted at 17"},
		{3, "True", "congruent(27720 * (cos(1) - cos(2)), 0, sine)", "refuted at 13"},
		{3, "True", "congruent(prod(range(1, 100)) * cos(1), 0, sine)", "refuted at 101"},
		{3, "True", "congruent(cos(1) * (cos(1) - 1) // 2 * 2, cos(1)**2 - cos(1), sine)", "undecided"},
		{3, "True", "tree_nodes == tree_nodes", "undecided"},
		{3, "True", "cos(1) < sine", "undecided"},
		{3, "True", "congruent(inv(cos(1) + 1, sine) * (cos(1) + 1), 1, sine)", "proved; a_1 + 1"},
		{3, "True", "congruent(inv(6, sine) * 6 * inv(cos(2), sine) * cos(2), 1, sine)", "proved; 6"},
		{3, "True", "congruent(cos(1) + adjacent(1).cos(1), 0, sine)", "proved"},
		{3, "True", "cos(1) + adjacent(1).cos(1) == 0", "undecided"},
		{3, "True", "cos(1) * swap(1, 3).cos(1) % sine == 1", "undecided"}, // it is false for sine 1
		{3, "True", "congruent(inv(sine, sine), 0, sine)", "undecided"},
		{3, "True", "k == 4", "refuted at 1"},
		{3, "True", "not congruent(cos(1), cos(1) + sine, sine)", "refuted at 1"},
		{3, "True", "swap(1, 2) == cone", "refuted at 3"},
		{3, "True", "congruent((cos(1) + cos(2) + 1)**500, 1, sine)", "undecided"},

		// A proviso is part of the statement.
		{2, "opposite(1).sine == sine", simplexRelation, "proved; 1 − a_1"},
		{2, "True", simplexRelation, "refuted at 4"},
		{3, "opposite(k).simple", lastCorner, "proved; 1 − a_1 − a_2"},
		{3, "True", lastCorner, "refuted at 3"},
		{3, "True", "opposite(1).simple", "refuted at 3"},

		// A counterexample satisfies when, however far away that takes it.
		{3, "sine == 1000003", "congruent(cos(1), cos(2), sine)", "refuted at 1000003"},
		{3, "sine > 10**30", "congruent(cos(1), cos(2), sine)", "refuted at 1267650600228229401496703205360"},
		{3, "cos(1) == 1", "congruent(cos(1)**2, 1, sine)", "undecided"},
	} {
		settings := parse(t, fmt.Sprintf("generator: {dimension: %d}", c.k))
		kit.Equal(t, c.holds+" when "+c.when, outcome(decide(t, settings, c.when, c.holds)), c.want)
	}
}

func TestAProvisoIsBrokenOnPurpose(t *testing.T) {
	c := parse(t, "generator: {}")
	for _, when := range []string{"sine > 10**20", "all(sine % p > 0 for p in range(2, 50))"} {
		kit.Equal(t, when, decide(t, c, when, lastCorner).Verdict, Refuted)
	}
}

func TestACounterexamplePassesTheConfigsFilters(t *testing.T) {
	const holds = "congruent(cos(1), cos(2), sine)"
	for text, want := range map[string]string{
		"generator: {}":                                  "refuted at 3",
		"generator: {}\nwhere: sine > 7":                 "refuted at 8",
		"generator: {sine: {where: sine > 8}}":           "refuted at 9",
		"generator: {cones: gorenstein}":                 "refuted at 5",
		"generator: {cones: terminal}\nwhere: sine > 40": "refuted at 41",
	} {
		kit.Equal(t, text, outcome(decide(t, parse(t, text), "True", holds)), want)
	}
}

// Each statement sets an entry beside other ways to say it, so that a wrong rule is refuted or fails its check.
func TestEveryEntryThatActsOnWeightsIsUsedInAProof(t *testing.T) {
	statements := []string{
		"cone.k == k and simple and sin(k) == sine and sin(1) == 1 and cos(1, k) == cos(1)",
		"k == 2 or cos(1, 2) == 0",
		"hnf[0][k - 1] == cosines[0] and hnf[k - 1] == [0] * (k - 1) + [sine] and hnf[0][0] == 1",
		"rotation_cos == [c for j in range(k) for c in rotate(j).cosines]",
		"cycle_products == [(-1)**k % sine] * (k - 1) and special_det == (1 - k) % sine",
		"congruent(plucker(1), -cos(1), sine) and plucker[k - 1] == 1",
		"permute(list(range(2, k + 1)) + [1]) == rotate(1) and rotate(-1).rotate(1) == cone",
		"swap(1, k).cos(1) == inv(cos(1), sine) and adjacent(1).cos(1) == -cos(1) % sine",
		"opposite(1).opposite(1) == cone",
	}
	for k := 2; k <= 4; k++ {
		for _, holds := range statements {
			result := decide(t, parse(t, fmt.Sprintf("generator: {dimension: %d}", k)), "opposite(1).simple and opposite(1).sine == sine", holds)
			kit.Equal(t, fmt.Sprint(k, holds, result.Reason), result.Verdict, Proved)
		}
	}
	for _, entry := range catalogue.Entries() {
		isUsed := strings.Contains(strings.Join(statements, " "), entry.Name)
		kit.Equal(t, entry.Name+" is used", entry.OnWeights == nil || isUsed, true)
	}
}

func TestTheArgumentCanBeFollowed(t *testing.T) {
	c := parse(t, "generator: {}\ndefine: [{name: b, value: 'swap(1, 3).cos(2)'}]")
	argument := decide(t, c, "True", "congruent(adjacent(2).b * cos(1), cos(2), sine)").Argument
	kit.Equal(t, "the premise", Premise(3), "The cone (a_1, a_2; n) has the weights w = (−a_1, −a_2, 1). Modulo n, any simple cone has cos(x) ≡ −w_x/w_3.")
	kit.Equal(t, "the lines", argument[:3], []string{
		"adjacent(2).swap(1, 3) has the weights (1, a_2, −a_1), and so cos(2) ≡ a_2/a_1.",
		"The cone itself has cos(1) ≡ a_1, cos(2) ≡ a_2.",
		"Both sides come to a_2.",
	})
	kit.Equal(t, argument[3], strings.HasSuffix(argument[3], "sines of up to 43 digits."), true)
}

func bundled(t *testing.T, name string, overrides ...string) *Report {
	text, exists := configs.Text(name)
	kit.Equal(t, name+" is bundled", exists, true)
	report, err := Config(t.Context(), parse(t, text, overrides...))
	kit.Must(t, err)
	return report
}

func TestThePapersIdentitiesAreProvedAndItsMisprintsRefuted(t *testing.T) {
	for k := 2; k <= 8; k++ {
		report := bundled(t, "prove-identities", fmt.Sprint("generator.dimension=", k), "generator.sine.max=1e9")
		kit.Equal(t, fmt.Sprint(report.Results), []any{report.K, report.OK, len(report.Results), report.Notes}, []any{k, true, 6, []string{}})
	}
	for name, want := range map[string]string{
		"verify-corners": "proved proved proved proved",
		"errata":         "refuted proved refuted proved undecided undecided refuted proved",
		"errata-plane":   "refuted proved undecided undecided undecided undecided",
		"errata-general": "refuted proved",
	} {
		report := bundled(t, name)
		var verdicts []string
		for _, result := range report.Results {
			verdicts = append(verdicts, result.Verdict)
		}
		kit.Equal(t, name, []any{strings.Join(verdicts, " "), report.OK}, []any{want, !strings.Contains(want, Undecided)})
		kit.Equal(t, "the note on cones that are not simple", len(report.Notes) == 1, name == "errata-general")
	}
}

func TestAFamilysParameterIsOutsideTheMethod(t *testing.T) {
	c := parse(t, `
generator: {kind: family, parameters: [{name: n, min: 2, max: 9}], cone: "from_cosines([1, 1, 1], n)"}
conjectures: [{name: a, holds: "congruent(n, 0, sine)"}, {name: b, holds: "cone == cone", when: n > 2, expect: refuted}]`)
	report, err := Config(t.Context(), c)
	kit.Must(t, err)
	kit.Equal(t, "the report", []any{report.K, report.OK, report.Results[0].Verdict, report.Results[1].Verdict}, []any{4, false, Undecided, Proved})

	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Conjecture(stopped, c, 4, c.Conjectures[1])
	kit.Equal(t, "cancelled", err, context.Canceled)
}
