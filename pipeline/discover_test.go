package pipeline

import (
	"fmt"
	"strings"
	"testing"

	"conesweep/configs"
	kit "conesweep/internal/testkit"
)

// discover also has verify run the file that the relations make.
func discover(t *testing.T, text string, workers int, overrides ...string) (d *Discovery, relations string) {
	t.Helper()
	p := plan(t, text, "", overrides...)
	d, err := p.Discover(t.Context(), Options{Workers: workers}, func(string) {})
	kit.Must(t, err)
	var texts []string
	for _, r := range d.Relations {
		texts = append(texts, strings.TrimSuffix(r.Text, " (mod sine)"))
	}
	if texts != nil {
		v := must(plan(t, string(must(d.Config(p.config))), "").Verify(t.Context(), Options{Workers: 2}, false))
		kit.Equal(t, "the cones", v.Cones, d.Cones)
		for i, result := range v.Results {
			kit.Equal(t, d.Relations[i].Holds, [2]int64{result.Held, result.Failed}, [2]int64{d.Relations[i].Held, 0})
		}
	}
	return d, strings.Join(texts, "; ")
}

func TestTheBundledSearchesFindWhatTheManualSays(t *testing.T) {
	want := map[string]string{
		"discover-transpose": "a·c ≡ 1; a·d ≡ −b; b·c ≡ −d",
		"discover-cycle":     "x1·x2·x3·x4 ≡ 1",
		"discover-corners":   "a1 ≡ c1; a2 ≡ b2; b1 ≡ c2; a1 + a2 + b1 ≡ 1; b1·d1 ≡ −a1; b1·d2 ≡ −a2; a1·d2 ≡ a2·d1",
		"discover-sail":      "2·h + A = 2·V + 5; 2·f + 2·v = e + 5",
		"discover-simplex":   "a2 ≡ b2; a1 + a2 + b1 ≡ 1",
	}
	for _, name := range configs.Names() {
		if text, _ := configs.Text(name); strings.HasPrefix(name, "discover-") {
			d, relations := discover(t, text, 2)
			kit.Equal(t, name, fmt.Sprint(relations, d.Notes), want[name]+"[]")
		}
	}
}

func TestTheKnownRelationsAreFoundOnEveryKindOfRange(t *testing.T) {
	const firstCosines = `terms: [{name: x, value: "[rotate(j).cos(1) for j in range(k)]"}]`
	for _, generator := range []string{
		"{sine: {max: 32}}",
		"{sine: {max: 32, where: is_prime(sine)}}",
		"{kind: sample, count: 150, sine: {min: 2305843009213693951, max: 2305843009213693951}}",
		"{kind: sample, count: 150, sine: {max: 1e30}}",
	} {
		for _, c := range []struct {
			k              int
			discover, want string
		}{
			{3, `terms: [{name: a, value: cosines}, {name: c, value: "swap(1, 3).cosines"}], degree: 3`, "a1·c1 ≡ 1; a1·c2 ≡ −a2; a2·c1 ≡ −c2"},
			{3, "degree: 3", "a1·b2 ≡ 1; a2·c1 ≡ 1; b1·c2 ≡ 1; a2·c2 ≡ −a1; a1·b1 ≡ −a2; a2·b2 ≡ −b1; b1·c1 ≡ −b2; b2·c2 ≡ −c1; a1·c1 ≡ −c2"},
			{3, firstCosines + ", degree: 4", "x1·x2·x3 ≡ −1"},
			{4, firstCosines + ", degree: 4", "x1·x2·x3·x4 ≡ 1"},
			{4, "terms: [{name: a, value: cosines}], degree: 3", ""},
			{2, `terms: [{name: a, value: cos(1)}, {name: b, value: opposite(1).cos(1)}, {name: c, value: opposite(2).cos(1)}],
  when: opposite(1).sine == sine == opposite(2).sine`, "a + b ≡ 1; b·c ≡ −a"},
		} {
			text := fmt.Sprintf("generator: %s\ndiscover: {%s}", generator, c.discover)
			d, relations := discover(t, text, 2, fmt.Sprint("generator.dimension=", c.k))
			kit.Equal(t, text, fmt.Sprint(relations, d.Notes), c.want+"[]")
		}
	}
}

func TestACounterexampleGoesBackToTheSearchWhateverTheWorkers(t *testing.T) {
	const text = `
generator: {sine: {max: 60}}
discover:
  modulo: none
  terms:
    - {name: a, value: cos(1)}
    - {name: b, value: cos(1) + int(sine == 59 and cos(1) == cos(2) == 5)}
    - {name: c, value: cos(1)**2}`
	alone, relations := discover(t, text, 1)
	kit.Equal(t, "the relations", relations, "a² = c")
	kit.Equal(t, "the notes", alone.Notes, []string{"a = b fails, but so rarely that some of its multiples hold. Those are no laws, and are not listed."})
	together, _ := discover(t, text, 5)
	kit.Equal(t, "five workers", fmt.Sprint(together), fmt.Sprint(alone))
}

func TestATermWithFewValuesIsNoLawUnlessItIsConstant(t *testing.T) {
	d, relations := discover(t, "generator: {sine: {max: 30}}\ndiscover: {terms: [{name: w, value: width}], degree: 4}", 2)
	kit.Equal(t, "the width", fmt.Sprint(relations, d.Notes),
		"[w³ ≡ 6·w² − 11·w + 6 (mod sine) holds, but says only that the term took at most 3 values on this range. It is not listed.]")
	_, relations = discover(t, `
generator: {kind: sample, count: 3000, sine: {max: 1e12}}
discover: {terms: [{name: s, value: symmetries}, {name: a, value: cos(1)}], degree: 1}`, 2)
	kit.Equal(t, "the symmetries of random cones", relations, "s ≡ 1")
}

func TestOddTermsAndNamesSurviveTheWayToVerify(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{`discover: {terms: [{name: a, value: "[cos(1), cos(2)] if sine > 5 else None"}, {name: q, value: "cos(1)/cos(2) if sine != 7 else None"}]}`, "a2·q ≡ a1"},
		{`discover: {terms: [{name: a, value: cos(1)/sine}, {name: n, value: sine}, {name: c, value: -cos(1)}], modulo: none}`, "a·n = −c"},
		{`discover: {terms: [{name: a, value: "[cos(1), [cos(2)]]"}, {name: a1, value: "cos(1) # again"}], degree: 1}`, "a_1 ≡ a1"},
		{`discover: {terms: [{name: a, value: cos(1)}, {name: n, value: sine}], modulo: 2}`, "a·n ≡ −a − n − 1 (mod 2)"},
		{`define: [{name: congruent, value: "inv(cos(1), sine)"}]
where: sine % 2 == 1
discover: {terms: [{name: sine, value: cos(1)}, {name: cos, value: congruent}], when: sine > 3}`, "sine·cos ≡ 1"},
		{`discover: {terms: [{name: sine, value: "cos(1)` + strings.Repeat(" + 0", 30) + `"}, {name: congruent, value: "cos(1)**2 + cos(1)"}]}`, "sine² ≡ −sine + congruent"},
	} {
		_, relations := discover(t, "generator: {sine: {max: 32}}\n"+c.text, 2)
		kit.Equal(t, c.text, relations, c.want)
	}
	_, relations := discover(t, `
generator: {kind: family, parameters: [{name: n, min: 2, max: 60}, {name: a, min: 1, max: n - 1}], when: "gcd(a, n) == 1", cone: "from_cosines([a, a * a % n], n)"}
discover: {terms: [{name: a, value: cos(2)}, {name: n, value: a}]}`, 2)
	kit.Equal(t, "a family", relations, "n² ≡ a")
}

func TestTheDiscoverKeyLeavesADatasetAlone(t *testing.T) {
	const text = "generator: {sine: {max: 9}}"
	kit.Equal(t, "the hash", plan(t, text, "", "discover.degree=3").Manifest.ConfigHash, plan(t, text, "").Manifest.ConfigHash)
}
