package tally

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func parse(t *testing.T, text string) *config.Config {
	c, err := config.Parse("test.yaml", []byte("generator: {}\n"+text), nil)
	kit.Must(t, err)
	return c
}

// angle describes the cone (1; id + 2).
func angle(id int64) *Counterexample {
	edges := hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(2, 1, 0, id+2)}
	cone, _ := invariants.FromMatrix(edges)
	return Describe(id, cone, edges, "")
}

const statements = "checks: [adjacent]\nconjectures: [{name: c, holds: sine > 1, expect: refuted}]\n"

func TestPartsAddUpInAnyOrderToTheWhole(t *testing.T) {
	c := parse(t, statements)
	outcomes := []invariants.Outcome{invariants.Held, invariants.Failed, invariants.Held, invariants.NotApplicable}
	count := func(from, to int64) Tally {
		counts := New(c)
		for id := from; id < to; id++ {
			counts.Cones++
			counts.TreeNodes += id
			counts.TreesTruncated += id % 2
			r := &counts.Results[1]
			r.OnTruncatedTrees += id % 3
			if r.Count(outcomes[id%4]) {
				r.Counterexamples = append(r.Counterexamples, *angle(id))
			}
		}
		return counts
	}
	whole, total := count(0, 100), New(c)
	for _, part := range [][2]int64{{50, 100}, {0, 7}, {30, 50}, {7, 30}} {
		total.Add(count(part[0], part[1]))
	}
	kit.Equal(t, "the sum", total, whole)
	r := whole.Results[1]
	kit.Equal(t, "the counts", []any{r.Held, r.Failed, r.NotApplicable, r.OnTruncatedTrees}, []int{50, 25, 25, 99})
	kit.Equal(t, "the first ten", []any{len(r.Counterexamples), r.Counterexamples[9].ID}, []int{10, 37})
}

func TestVerdicts(t *testing.T) {
	const holds, refuted = config.Holds, config.Refuted
	for _, c := range []struct {
		result  Result
		whole   bool
		verdict string
		ok      bool
	}{
		{Result{Kind: kindCheck, Expect: holds, Held: 1}, true, "holds", true},
		{Result{Kind: kindConjecture, Expect: holds, Held: 1}, true, "holds", true},
		{Result{Kind: kindCheck, Expect: holds, Held: 1, Failed: 1}, false, "FAILED", false},
		{Result{Kind: kindCheck, Expect: holds}, true, "applied to no cone", true},
		{Result{Kind: kindConjecture, Expect: holds}, true, "VACUOUS: it applied to no cone", false},
		{Result{Kind: kindConjecture, Expect: refuted}, false, "no counterexample so far", true},
		{Result{Kind: kindConjecture, Expect: refuted, Held: 1}, true, "NOT REFUTED, but expected to be", false},
		{Result{Kind: kindConjecture, Expect: refuted, Failed: 1}, true, "refuted, as expected", true},
		{Result{Held: 1, OnTruncatedTrees: 1}, true, "holds, but on 1 cone it measured a TRUNCATED tree (see tree.max_nodes)", true},
	} {
		verdict, ok := c.result.Verdict(c.whole)
		counts := Tally{Results: []Result{{}, c.result}}
		kit.Equal(t, fmt.Sprint(c.result), []any{verdict, ok, counts.OK(c.whole)}, []any{c.verdict, c.ok, c.ok})
		kit.Equal(t, "tested", counts.Tested(), c.result.Held > 0 || c.result.Failed > 0)
	}
}

func TestATallyFitsOnlyItsOwnConfig(t *testing.T) {
	const summary = "summaries: [{name: s, by: [sine]}]"
	counts := New(parse(t, statements+summary))
	counts.Summaries[0].Count([]byte("1"), Figures{}, nil)
	for text, want := range map[string]bool{
		statements + summary: true, statements: false, "checks: []\n" + summary: false,
		statements + "summaries: [{name: s, by: [sine, k]}]": false,
	} {
		kit.Equal(t, text, counts.Fits(parse(t, text)), want)
	}
}

func TestACounterexampleNamesItsCone(t *testing.T) {
	c := angle(3)
	kit.Equal(t, "plain", []string{c.String(), c.Inspect(), c.Brief()}, []string{"id 3, sine 5, H = [[1 1] [0 5]]", "sweep inspect '[[2,0],[1,5]]'", "(1; 5)"})
	c.Parameters, c.Sides = "n = 5", "1 ≠ 2"
	kit.Equal(t, "of a family", []string{c.String(), c.Brief()}, []string{"id 3, n = 5, sine 5, H = [[1 1] [0 5]]: 1 ≠ 2", "(1; 5) for n = 5"})
	c.HNF = nil
	kit.Equal(t, "of a damaged receipt", c.Brief(), c.String())
}

func TestJUnitHasACaseForEachStatement(t *testing.T) {
	held, failed := Result{Name: "held", Held: 2}, Result{Name: "a<b", Failed: 1, Counterexamples: []Counterexample{*angle(3)}}
	refuted := Result{Name: "refuted", Failed: 1, Expect: config.Refuted}
	totals := regexp.MustCompile(`tests="(\d)" failures="(\d)" errors="(\d)" skipped="(\d)"`)
	for _, c := range []struct {
		suite        Suite
		totals, says string
	}{
		{Suite{Tally: Tally{Results: []Result{held, failed, refuted, {}}}, Whole: true}, "4 1 0 1", `name="a&lt;b"`},
		{Suite{Tally: Tally{Results: []Result{held, failed, refuted}}}, "3 1 0 1", "sweep inspect"},
		{Suite{Tally: Tally{Results: []Result{{}}}, Whole: true}, "1 1 0 0", "applied to no cone"},
		{Suite{Err: errors.New("first\nsecond")}, "1 0 1 0", `<error message="first">`},
	} {
		var report strings.Builder
		kit.Must(t, c.suite.WriteJUnit(&report))
		got := strings.Join(totals.FindStringSubmatch(report.String())[1:], " ")
		kit.Equal(t, report.String(), []any{got, strings.Contains(report.String(), c.says)}, []any{c.totals, true})
	}
}

func TestADifferenceIsNamed(t *testing.T) {
	c := parse(t, statements+"summaries: [{name: s, by: [sine, simple]}]")
	counted := func() Tally {
		counts := New(c)
		counts.Summaries[0].Count([]byte("2,true"), Figures{}, nil)
		counts.Summaries[0].Count([]byte("10,true"), Figures{}, nil)
		return counts
	}
	for _, change := range []struct {
		want  string
		apply func(*Tally)
	}{
		{"", func(*Tally) {}},
		{"the number of cones", func(t *Tally) { t.Cones++ }},
		{"the trees' totals", func(t *Tally) { t.TreeNodes++ }},
		{"the trees' totals", func(t *Tally) { t.TreesTruncated++ }},
		{"the results of c", func(t *Tally) { t.Results[1].OnTruncatedTrees++ }},
		{"the summary s, in the group [10, True]", func(t *Tally) { t.Summaries[0].Rows()[1].Count++ }},
		{"the summary s, in the group [3, None]", func(t *Tally) { t.Summaries[0].Count([]byte("3,null"), Figures{}, nil) }},
		{"the summary s", func(t *Tally) { t.Summaries[0].OnTruncatedTrees++ }},
		{"the summary s", func(t *Tally) { t.Summaries[0].OverLimit = "some" }},
	} {
		changed := counted()
		change.apply(&changed)
		kit.Equal(t, "one way", CountsDiffer(changed, counted())+SummariesDiffer(changed, counted()), change.want)
		kit.Equal(t, "the other", CountsDiffer(counted(), changed)+SummariesDiffer(counted(), changed), change.want)
	}
}
