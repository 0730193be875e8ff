// Package tally counts what became of each check and conjecture, and passes the verdict.
package tally

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// MaxCounterexamples is how many are kept: the first by id.
const MaxCounterexamples = 10

// Tally is the counts over some cones.
type Tally struct {
	Cones          int64     `json:"cones"`
	TreeNodes      int64     `json:"tree_nodes"`
	TreesTruncated int64     `json:"trees_truncated"`
	Results        []Result  `json:"results"`
	Summaries      []Summary `json:"summaries,omitempty"`
}

// Result is the counts for one check or conjecture.
type Result struct {
	Name            string           `json:"name"`
	Kind            string           `json:"kind"`
	Expect          string           `json:"expect"`
	Held            int64            `json:"held"`
	Failed          int64            `json:"failed"`
	NotApplicable   int64            `json:"not_applicable"`
	Counterexamples []Counterexample `json:"counterexamples"`
	// OnTruncatedTrees counts the cones for which it read the size or depth of a tree that was cut short.
	OnTruncatedTrees int64 `json:"on_truncated_trees,omitzero"`
}

const kindCheck, kindConjecture = "check", "conjecture"

// Counterexample is a cone on which a statement failed.
type Counterexample struct {
	ID         int64         `json:"id"`
	Sine       exact.Int     `json:"sine"`
	HNF        [][]exact.Int `json:"hnf"`
	Edges      [][]exact.Int `json:"edges"`
	Sides      string        `json:"sides,omitzero"`
	Parameters string        `json:"parameters,omitzero"` // of a family, as in "n = 7, a = 2"
}

// Inspect returns the command that shows the cone.
func (c Counterexample) Inspect() string { return InspectCommand(c.Edges) }

// InspectCommand returns the command that shows the cone with these edges.
func InspectCommand(edges [][]exact.Int) string {
	return phrase.Shell("sweep", "inspect", strings.ReplaceAll(fmt.Sprint(edges), " ", ","))
}

// String names the cone, and the two sides if they are known.
func (c Counterexample) String() string {
	id := strings.TrimSuffix(fmt.Sprintf("id %d, %s", c.ID, c.Parameters), ", ")
	return strings.TrimSuffix(fmt.Sprintf("%s, sine %v, H = %v: %s", id, c.Sine, c.HNF, c.Sides), ": ")
}

// New returns a tally of no cones, for the config's checks and then its conjectures.
func New(c *config.Config) Tally {
	t := Tally{Results: []Result{}}
	add := func(name, kind, expect string) {
		t.Results = append(t.Results, Result{Name: name, Kind: kind, Expect: expect, Counterexamples: []Counterexample{}})
	}
	for _, check := range c.Checks {
		add(string(check), kindCheck, config.Holds)
	}
	for _, conjecture := range c.Conjectures {
		add(conjecture.Name, kindConjecture, conjecture.Expect)
	}
	for _, summary := range c.Summaries {
		t.Summaries = append(t.Summaries, Summary{Name: summary.Name, rows: map[string]*Row{}})
	}
	return t
}

// Count counts one outcome, and reports whether its cone is wanted as a
// counterexample. Cones must come in the order of their ids.
func (r *Result) Count(outcome invariants.Outcome) bool {
	switch outcome {
	case invariants.Held:
		r.Held++
	case invariants.NotApplicable:
		r.NotApplicable++
	case invariants.Failed:
		r.Failed++
		return r.Failed <= MaxCounterexamples
	}
	return false
}

// Fits reports whether the tally has the statements and summaries of a config.
func (t Tally) Fits(c *config.Config) bool {
	return len(t.Results) == len(c.Checks)+len(c.Conjectures) && slices.EqualFunc(t.Summaries, c.Summaries, func(s Summary, spec config.Summary) bool {
		return !slices.ContainsFunc(slices.Collect(maps.Values(s.rows)), func(row *Row) bool { return len(row.By) != len(spec.By) })
	})
}

// Err reports a summary that has outgrown its limits.
func (t Tally) Err() (err error) {
	for i := range t.Summaries {
		err = cmp.Or(err, t.Summaries[i].Err())
	}
	return err
}

// Add adds the counts over other cones. The order of adding makes no difference.
func (t *Tally) Add(other Tally) {
	for i, more := range other.Summaries {
		t.Summaries[i].OnTruncatedTrees += more.OnTruncatedTrees
		for _, row := range more.rows {
			t.Summaries[i].Add(row, nil)
		}
	}
	t.Cones += other.Cones
	t.TreeNodes += other.TreeNodes
	t.TreesTruncated += other.TreesTruncated
	for i, more := range other.Results {
		r := &t.Results[i]
		r.Held += more.Held
		r.Failed += more.Failed
		r.NotApplicable += more.NotApplicable
		r.OnTruncatedTrees += more.OnTruncatedTrees
		r.Counterexamples = append(r.Counterexamples, more.Counterexamples...)
		slices.SortFunc(r.Counterexamples, func(a, b Counterexample) int { return cmp.Compare(a.ID, b.ID) })
		r.Counterexamples = r.Counterexamples[:min(len(r.Counterexamples), MaxCounterexamples)]
	}
}

// Verdict says in a few words how the statement came out, and whether that was
// as expected. Unless the tally is of the whole sweep, only a counterexample
// settles anything.
func (r Result) Verdict(whole bool) (verdict string, ok bool) {
	if verdict, ok = r.plainVerdict(whole); r.OnTruncatedTrees > 0 {
		verdict += ", but on " + phrase.Count(r.OnTruncatedTrees, "cone") + " it measured a TRUNCATED tree (see tree.max_nodes)"
	}
	return verdict, ok
}

func (r Result) plainVerdict(whole bool) (verdict string, ok bool) {
	switch {
	case r.Failed > 0 && r.Expect == config.Refuted:
		return "refuted, as expected", true
	case r.Failed > 0:
		return "FAILED", false
	case !whole:
		return "no counterexample so far", true
	case r.Held == 0 && r.Kind == kindConjecture:
		return "VACUOUS: it applied to no cone", false
	case r.Held == 0:
		return "applied to no cone", true
	case r.Expect == config.Refuted:
		return "NOT REFUTED, but expected to be", false
	}
	return "holds", true
}

// OK reports whether every verdict is as expected.
func (t Tally) OK(whole bool) bool {
	return !slices.ContainsFunc(t.Results, func(r Result) bool {
		_, ok := r.Verdict(whole)
		return !ok
	})
}

// Tested reports whether any statement applied to any cone.
func (t Tally) Tested() bool {
	return slices.ContainsFunc(t.Results, func(r Result) bool { return r.Held+r.Failed > 0 })
}
