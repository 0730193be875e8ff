package discover_test

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"conesweep/configs"
	"conesweep/gen"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline"
	"conesweep/pipeline/internal/discover"
	"conesweep/pipeline/internal/pool"
)

// The command collects less often too. Lattice reduction makes much garbage on a small heap.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800)
	m.Run()
}

func parse(t *testing.T, text string, overrides ...string) *config.Config {
	t.Helper()
	c, err := config.Parse("test.yaml", []byte(text), overrides)
	kit.Must(t, err)
	return c
}

func plan(t *testing.T, text string, overrides ...string) *pipeline.Plan {
	t.Helper()
	p, err := pipeline.NewPlan(t.Context(), parse(t, text, overrides...))
	kit.Must(t, err)
	return p
}

// request has chunks of a size that differs with the workers, as neither may matter.
func request(t *testing.T, text string, workers int, overrides ...string) discover.Request {
	t.Helper()
	c := parse(t, text, overrides...)
	g, err := gen.New(t.Context(), c)
	kit.Must(t, err)
	return discover.Request{Config: c, Generator: g, ChunkSize: int64(1000 / workers), Workers: workers, Stage: func(string) {}}
}

// search returns what is found, and the relations on one line. It also has verify run the file that they make.
func search(t *testing.T, text string, workers int, overrides ...string) (d *discover.Discovery, relations string) {
	t.Helper()
	r := request(t, text, workers, overrides...)
	d, err := discover.Run(t.Context(), r)
	kit.Must(t, err)
	if len(d.Relations) == 0 {
		return d, ""
	}
	file, err := d.Config(r.Config)
	kit.Must(t, err)
	verified, err := plan(t, string(file)).Verify(t.Context(), pipeline.Options{Workers: 2}, false)
	kit.Must(t, err)
	kit.Equal(t, "the cones", verified.Cones, d.Cones)
	var texts []string
	for i, found := range d.Relations {
		result := verified.Results[i]
		kit.Equal(t, found.Holds, [2]int64{result.Held, result.Failed}, [2]int64{found.Held, 0})
		texts = append(texts, strings.TrimSuffix(found.Text, " (mod sine)"))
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
			d, relations := search(t, text, 2)
			kit.Equal(t, name, fmt.Sprint(relations, d.Notes, d.Accidents), want[name]+"[] []")
			for _, r := range d.Relations {
				kit.Equal(t, r.Text+" is a theorem", r.Proved, name != "discover-sail")
			}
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
			d, relations := search(t, text, 2, fmt.Sprint("generator.dimension=", c.k), "discover.beyond=false")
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
	alone, relations := search(t, text, 1)
	kit.Equal(t, "the relations", relations, "a² = c; 11·a·b = 5·b² + 6·c; 5·a·b + a·c = b·c + 5·c; 2·a·b = b² + a − b + c")
	kit.Equal(t, "the note", strings.HasPrefix(alone.Notes[0], "a = b held on every fresh cone, but fails at sine 59."), true)
	together, _ := search(t, text, 5)
	kit.Equal(t, "five workers", fmt.Sprint(together), fmt.Sprint(alone))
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
		_, relations := search(t, "generator: {sine: {max: 32}}\n"+c.text, 2)
		kit.Equal(t, c.text, relations, c.want)
	}
	_, relations := search(t, `
generator: {kind: family, parameters: [{name: n, min: 2, max: 60}, {name: a, min: 1, max: n - 1}], when: "gcd(a, n) == 1", cone: "from_cosines([a, a * a % n], n)"}
discover: {terms: [{name: a, value: cos(2)}, {name: n, value: a}]}`, 2)
	kit.Equal(t, "a family", relations, "n² ≡ a")
}

func TestTheDiscoverKeyLeavesADatasetAlone(t *testing.T) {
	const text = "generator: {sine: {max: 9}}"
	kit.Equal(t, "the hash", plan(t, text, "discover.degree=3").Manifest.ConfigHash, plan(t, text).Manifest.ConfigHash)
}

// The range has 10^14 cones, and some lists as many items: a refusal that went through either would never come.
func TestBadTermsAreRefusedAtOnce(t *testing.T) {
	const tooMany = "term x: with this the terms have more than 10,000 items"
	for _, c := range []struct{ term, want string }{
		{"[sine]*100000", tooMany},
		{"[[[sine]*100000]*100000]*10000", tooMany},
		{"[[[[]]*100000]*100000]*10000", tooMany},
		{"[sine]*10000", tooMany},
		{"[sine]*9999", "9,999 terms have 50,005,000 monomials up to degree 2, and the limit is 1,000"},
		{"[sine]*44", "44 terms have 1,035 monomials"},
		{"[sine] if sine < 9 else [[[sine]*100000]*100000]*10000", "but on the first cone a list of 1 item"},
		{"[sine] if sine > 9 else sine", "this gives [10], but on the first cone a number"},
		{"[sine] if sine < 9 else sine", "this gives 9, but on the first cone a list of 1 item"},
		{"[sine, simple]", "term x: this list has a bool, where a number is needed"},
		{"[]", "every term is an empty list"},
		{"1 // (sine - 9)", "on the cone with id"},
		{"cosine(1)", "cosine"},
	} {
		text := fmt.Sprintf("generator: {sine: {max: 1e5}}\ndiscover: {terms: [{name: x, value: %q}]}", c.term)
		_, alone := discover.Run(t.Context(), request(t, text, 1))
		if !fault.IsInput(alone) || !strings.Contains(alone.Error(), c.want) {
			t.Fatalf("%s: the error should say %q: %v", c.term, c.want, alone)
		}
		_, together := discover.Run(t.Context(), request(t, text, 5))
		kit.Equal(t, "five workers", fmt.Sprint(together), alone.Error())
	}
}

func TestASearchThatCannotBeMadeOrWrittenIsRefused(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"discover: {when: sine > 99}", "no cone passes"},
		{"discover: {modulo: None if sine else 1}", "no cone passes"},
		{"discover: {terms: [{name: x, value: 1/sine}], when: sine > 1}", "some denominator has a factor in common"},
		{"discover: {modulo: 5 // (sine - 9)}", "discover.modulo"},
		{"discover: {when: 5 // (sine - 9) < 9}", "on the cone with id"},
		{"define: [{name: gcd, value: 2}]\ndiscover: {terms: [{name: x, value: 1/gcd}]}", "written with gcd"},
	} {
		_, err := discover.Run(t.Context(), request(t, "generator: {sine: {max: 12}}\n"+c.text, 2))
		if !fault.IsInput(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: the error should say %q: %v", c.text, c.want, err)
		}
	}
}

func TestConesWithNoValueAreCountedAndKeptOutOfTheConjectures(t *testing.T) {
	d, relations := search(t, `
generator: {dimension: 2, sine: {min: 2, max: 60}}
where: sine != 59
discover:
  when: sine > 2 or sine < 0
  modulo: sine if sine != 7 else None
  terms:
    - {name: a, value: "cos(1) if sine != 5 else None"}
    - {name: b, value: "inv(cos(1), sine) + 0 // (sine - 5)"}`, 3)
	kit.Equal(t, "the relations", relations, "a·b ≡ 1 (mod sine if sine != 7 else None)")
	kit.Equal(t, "when", d.When,
		"(sine > 2 or sine < 0) and (cos(1) if sine != 5 else None) != None and (sine if sine != 7 else None) != None")
	// The sum of φ(n) from 2 to 60 is 1,101, and φ is 58, 1, 4 and 6 at 59, 2, 5 and 7.
	kit.Equal(t, "the cones", [2]int64{d.Cones, d.Relations[0].Held}, [2]int64{1101 - 58, 1101 - 58 - 1 - 4 - 6})
	kit.Equal(t, "the note", strings.HasPrefix(d.Notes[0], "Left out: 10 cones"), true)
	kit.Equal(t, "conclusive", d.Conclusive, true)
}

func TestTheNotesSayWhatWasMissedOrMayHaveBeen(t *testing.T) {
	for _, c := range []struct {
		text, want string
		conclusive bool
	}{
		{"generator: {sine: {max: 3}}\ndiscover: {beyond: false}", "too few cones to tell", false},
		{"generator: {kind: sample, count: 3, sine: {max: 1e6}}\ndiscover: {when: sine <= 10**6}", "too few cones to tell", false},
		{"generator: {sine: {max: 20}}\ndiscover: {terms: [{name: x, value: 1001}], modulo: none, degree: 1}", "raise discover.max_coefficient", true},
		{"generator: {sine: {max: 30}}\ntree: {max_nodes: 9}\ndiscover: {terms: [{name: x, value: tree_depth}], degree: 1}", "TRUNCATED", true},
	} {
		d, _ := search(t, c.text, 2)
		if len(d.Notes) == 0 || !strings.Contains(d.Notes[0], c.want) || d.Conclusive != c.conclusive {
			t.Errorf("%s: conclusive is %v, with the notes %q", c.text, d.Conclusive, d.Notes)
		}
	}
}

// No two of these cones share a sine, and lattice reduction alone could not cope with 231 monomials.
func TestHintsLetASampleBeSearchedInManyMonomials(t *testing.T) {
	d, _ := search(t, "generator: {kind: sample, dimension: 5, count: 200, sine: {max: 1e15}}", 2, "discover.beyond=false")
	kit.Equal(t, "conclusive", d.Conclusive, true)
	kit.Equal(t, "the first relation", d.Relations[0].Text, "a1·b4 ≡ 1 (mod sine)")
}

func TestASearchThatStopsSaysWhereAndWhatWouldBeEnough(t *testing.T) {
	d, _ := search(t, "generator: {kind: sample, dimension: 5, count: 25, sine: {max: 1e15}}", 2, "discover.beyond=false")
	note := strings.Join(d.Notes, "\n")
	for _, want := range []string{"stopped in degree 2", "should be enough, if 232 of them have one prime modulus above 16,000,000"} {
		if d.Conclusive || !strings.Contains(note, want) {
			t.Errorf("conclusive is %v, and the notes should say %q: %s", d.Conclusive, want, note)
		}
	}
}

func TestTheTermsAreTheCosinesOfTheRotationsUnlessGiven(t *testing.T) {
	d, _ := search(t, "generator: {dimension: 2, sine: {max: 30}}", 1)
	kit.Equal(t, "the terms", fmt.Sprint(d.Terms, d.Values), "[a1 b1] [cos(1) rotate(1).cos(1)]")
}

func TestEachStageIsNamedAndEachPassCountsFromNothing(t *testing.T) {
	r := request(t, "generator: {dimension: 2, sine: {max: 60}}", 2, "discover.beyond=false")
	var stages []string
	r.Stage = func(doing string) { stages = append(stages, doing) }
	r.Progress = &pool.Progress{}
	_, err := discover.Run(t.Context(), r)
	kit.Must(t, err)
	kit.Equal(t, "the stages", stages, []string{
		"drawing cones", "searching among 6 monomials", "testing 1 candidate on every cone", "trying to prove 1 relation",
	})
	kit.Equal(t, "done", r.Progress.Done.Load(), r.Generator.Positions)
	kit.Equal(t, "the total", r.Progress.Total.Load(), r.Generator.Positions)
}
