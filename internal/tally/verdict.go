package tally

import (
	"slices"

	"conesweep/internal/config"
	"conesweep/internal/phrase"
)

// Verdict says in a few words how the statement came out, and whether that was
// as expected. Unless the tally is of the whole sweep, only a counterexample
// settles anything.
func (r Result) Verdict(whole bool) (verdict string, ok bool) {
	verdict, ok = r.plainVerdict(whole)
	if r.OnTruncatedTrees > 0 {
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
