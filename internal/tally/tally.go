// Package tally counts what became of each check and conjecture, and passes the verdict.
package tally

import (
	"cmp"
	"slices"

	"conesweep/internal/config"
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
		t.Summaries = append(t.Summaries, newSummary(summary.Name, summary.Examples))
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
	if len(t.Results) != len(c.Checks)+len(c.Conjectures) {
		return false
	}
	return slices.EqualFunc(t.Summaries, c.Summaries, func(s Summary, spec config.Summary) bool { return s.hasKeys(len(spec.By)) })
}

// Shown returns the tally as it is reported, without the groups that are below their summaries' min_count.
// A receipt must keep those, as other parts may add to them, and so nothing may be added to the result.
func (t Tally) Shown(c *config.Config) Tally {
	t.Summaries = slices.Clone(t.Summaries)
	for i, spec := range c.Summaries {
		t.Summaries[i] = t.Summaries[i].withAtLeast(spec.MinCount)
	}
	return t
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
	t.Cones += other.Cones
	t.TreeNodes += other.TreeNodes
	t.TreesTruncated += other.TreesTruncated
	for i, more := range other.Results {
		t.Results[i].add(more)
	}
	for i, more := range other.Summaries {
		t.Summaries[i].add(more)
	}
}

func (r *Result) add(more Result) {
	r.Held += more.Held
	r.Failed += more.Failed
	r.NotApplicable += more.NotApplicable
	r.OnTruncatedTrees += more.OnTruncatedTrees
	r.Counterexamples = append(r.Counterexamples, more.Counterexamples...)
	slices.SortFunc(r.Counterexamples, func(a, b Counterexample) int { return cmp.Compare(a.ID, b.ID) })
	r.Counterexamples = r.Counterexamples[:min(len(r.Counterexamples), MaxCounterexamples)]
}
