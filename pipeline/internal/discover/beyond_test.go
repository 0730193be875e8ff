package discover_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline/internal/discover"
)

// checkAccidents has the ordinary evaluator confirm each counterexample.
func checkAccidents(t *testing.T, d *discover.Discovery, top int64) {
	t.Helper()
	subject := catalogue.NewSubject(parse(t, "generator: {}").Tree.Options(), false)
	for _, a := range d.Accidents {
		rows, err := hnf.FromRows(a.Edges...)
		kit.Must(t, err)
		subject.Load(rows.Transposed())
		e := conjecture.New(nil, len(a.Edges))
		refuted := e.Condition(config.Expression{Source: fmt.Sprintf("sine == %v and not (%s)", a.Sine, a.Holds)}, "refuted", "")
		kit.Must(t, e.Err())
		confirmed, err := refuted.Holds(subject)
		kit.Must(t, err)
		kit.Equal(t, a.Text+" fails past the range", confirmed && a.Sine.Cmp(exact.New(top)) > 0, true)
	}
}

func TestCubicsThatHoldOnAShortRangeAreAccidents(t *testing.T) {
	const text = `
generator: {sine: {max: 30}}
discover:
  degree: 3
  terms:
    - {name: a, value: cos(1)}
    - {name: n, value: sine}
    - {name: w, value: width}
    - {name: d, value: tree_depth}
    - {name: h, value: hilbert_size}
    - {name: s, value: symmetries}`
	d, relations := search(t, text, 2)
	kit.Equal(t, "modulo the sine", relations, "n ≡ 0")
	failsAt35 := func(a discover.Accident) bool { return a.Sine.Is(35) }
	kit.Equal(t, "some fail at sine 35", slices.ContainsFunc(d.Accidents, failsAt35), true)
	checkAccidents(t, d, 30)

	d, relations = search(t, text, 2, "discover.modulo=none", "generator.sine.max=12")
	kit.Equal(t, "equations", relations, "")
	kit.Equal(t, "the first accident", d.Accidents[0].Text, "w² = 3·w − 2")
	checkAccidents(t, d, 12)
}

// D is 12n times the Dedekind sum s(a, n).
func TestALawIsNewThoughAMultipleOfItIsKnown(t *testing.T) {
	_, relations := search(t, `
generator: {dimension: 2, sine: {min: 2, max: 100}}
discover:
  modulo: 12*sine
  terms:
    - {name: a, value: cos(1)}
    - {name: b, value: "inv(cos(1), sine)"}
    - {name: n, value: sine}
    - {name: D, value: "3 * sum((2*i - sine) * (2*(cos(1)*i % sine) - sine) for i in range(1, sine)) // sine"}
    - {name: S, value: "sum((-1)**i * lls[i] for i in range(len(lls)))"}`, 2)
	if !strings.Contains(relations, "; n·S ≡ −a − b + 3·n + D (mod 12*sine)") {
		t.Errorf("the law of Dedekind sums is not among %s", relations)
	}
}

func TestACombinationOfAccidentsMayBeALawWhateverTheWorkers(t *testing.T) {
	const text = `
generator: {dimension: 2, sine: {max: 100}}
discover:
  modulo: none
  degree: 1
  terms: [{name: a, value: cos(1)}, {name: b, value: cos(1) + sine // 5000}, {name: c, value: cos(1) + 2 * (sine // 5000)}]`
	alone, relations := search(t, text, 1)
	kit.Equal(t, "the relations", relations, "a + c = 2·b")
	kit.Equal(t, "the accidents", len(alone.Accidents), 2)
	checkAccidents(t, alone, 4999)
	together, _ := search(t, text, 5)
	kit.Equal(t, "five workers", fmt.Sprint(together), fmt.Sprint(alone))
}

func TestEachKindOfGeneratorGoesOnWithinItsFilters(t *testing.T) {
	const family = `{kind: family, parameters: [{name: n, min: 2, max: 200}, {name: s, min: 0, max: 1}], cone: "from_cosines([1], n)"}`
	for _, c := range []struct{ generator, rest, term, want string }{
		{"{sine: {max: 20}}", "", "sine // 2000", "accident"},
		{"{kind: sample, count: 300, sine: {max: 1e12}}", "", "symmetries - 1", "accident"},
		{"{kind: sample, count: 300, sine: {max: 1e12}}", "", "int(gorenstein)", "accident"},
		{"{kind: matrices, count: 300, bound: 9, ambient: 4}", "", "sine // 10**5", "accident"},
		{family, "", "n // 20000", "accident"},
		{family, "", "s // 2", "law"},
		{"{sine: {max: 20, where: sine % 2 == 1}}", "", "1 - sine % 2", "law"},
		{"{sine: {max: 20}}", "where: cos(1) < 5", "cos(1) // 5", "law"},
		{"{sine: {max: 20}, cones: terminal}", "", "width - 1", "law"},
		{"{sine: {max: 20}, up_to: permutation}", "", "int(cos(1) > cos(2))", "law"},
		{"{sine: {max: 20}}", "tree: {max_nodes: 30}", "int(tree_truncated and tree_nodes > 0)", "law"},
	} {
		terms := fmt.Sprintf("[{name: x, value: %q}, {name: y, value: sine + cos(1)}]", c.term)
		text := fmt.Sprintf("generator: %s\n%s\ndiscover: {modulo: none, degree: 1, terms: %s}", c.generator, c.rest, terms)
		d, relations := search(t, text, 2)
		got := fmt.Sprint(relations, d.Accidents)
		if relations == "x = 0" && len(d.Accidents) == 0 && d.FreshCones > 100 {
			got = "law"
		}
		if relations == "" && len(d.Accidents) == 1 && d.Accidents[0].Text == "x = 0" {
			got = "accident"
		}
		kit.Equal(t, text, got, c.want)
	}
}

func TestAListThatWasNotWellTestedBeyondTheRangeSaysSo(t *testing.T) {
	var cones strings.Builder
	for n := 2; n < 90; n++ {
		fmt.Fprintf(&cones, "1 0 1 %d\n", n)
	}
	path := filepath.Join(t.TempDir(), "cones.txt")
	kit.Must(t, os.WriteFile(path, []byte(cones.String()), 0o600))
	for _, c := range []struct{ override, want string }{
		{"discover.beyond=False", "as discover.beyond is false, so the list is weaker"},
		{fmt.Sprintf("generator={kind: file, path: %q}", path), "no cones beyond its range, so the list is weaker"},
		{"discover.when=sine < 90", "0 cones passed the filters and had a value for every term, so the list is weaker"},
		{"where=1 // int(sine < 100) == 1", "cones could not be tried"},
		{"where=sine < 100 or sine > 6000 and sum(sum(range(10**6)) for i in range(99)) > 0", "1 cone could not be tried"},
	} {
		d, relations := search(t, `
generator: {dimension: 2, sine: {max: 89}}
discover: {modulo: none, degree: 1, terms: [{name: x, value: sine // 100}]}`, 2, c.override)
		kit.Equal(t, c.override, relations, "x = 0")
		if len(d.Notes) != 1 || !strings.Contains(d.Notes[0], c.want) {
			t.Errorf("%s: the notes should say %q: %q", c.override, c.want, d.Notes)
		}
	}
}

func TestFreshConesSettleWhatTheRangeIsTooShortTo(t *testing.T) {
	for text, want := range map[string]int{
		"generator: {sine: {max: 3}}":                           9,
		"generator: {kind: sample, count: 3, sine: {max: 1e6}}": 9,
	} {
		d, _ := search(t, text, 2)
		kit.Equal(t, text, fmt.Sprint(len(d.Relations), d.Conclusive), fmt.Sprint(want, true))
	}
}

func TestAnAccidentOrANarrowFilterBringsMoreFreshCones(t *testing.T) {
	freshCones := func(overrides ...string) int64 {
		d, _ := search(t, `
generator: {kind: sample, dimension: 2, count: 500, sine: {max: 1e12}}
discover: {modulo: none, degree: 1, terms: [{name: x, value: 1}]}`, 2, overrides...)
		return d.FreshCones
	}
	// The scales get 62, 31, 15, 8, 8, 8 and 8 draws, or with eight times the budget 500, 250, 125, 62, 31, 15 and 8. A few recur.
	usual := freshCones()
	afterAccident := freshCones("discover.terms=[{name: x, value: sine // (2 * 10**12)}]")
	filtered := freshCones("where=sine % 3 == 1")
	enough := 100 < usual && usual <= 140 && afterAccident > 800 && filtered > 140
	kit.Equal(t, fmt.Sprint("the fresh cones are ", usual, afterAccident, filtered), enough, true)
}

func TestWhatIsWrittenAllowsForANoneBeyondTheRange(t *testing.T) {
	d, _ := search(t, "generator: {dimension: 2, sine: {max: 60}}\ndiscover: {terms: [{name: x, value: 1 if sine != 61 else None}]}", 2)
	kit.Equal(t, "when", d.When, "(1 if sine != 61 else None) != None")
}
