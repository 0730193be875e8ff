package pipeline

import (
	"conesweep/internal/tally"
	"conesweep/invariants"
)

// computeRow completes the row of the cone at one place in the queue, counts it and passes it on.
// The record is nil if the worker has no recorder.
func (w *worker) computeRow(place int, record *invariants.Record) error {
	w.subject = w.queue[place]
	w.row.ID = w.ids[place]
	w.row.Edges = w.subject.Space.Edges()
	w.row.Parameters = w.subject.Parameters
	w.counts.Cones++
	if record != nil || w.growsTrees {
		cone, err := w.subject.Cone()
		if err != nil {
			return err
		}
		w.row.Cone = cone
	}
	if record != nil {
		w.row.Cone.Learn(record)
		w.countChecks(record.Checks)
	}
	if w.growsTrees && w.row.Cone.Simple() {
		w.countTree()
	}
	if w.evaluates {
		if err := w.evaluate(); err != nil {
			return w.walker.OnCone(w.row.ID, w.subject, err)
		}
	}
	if w.add != nil {
		if err := w.add(&w.row); err != nil {
			return w.walker.OnCone(w.row.ID, w.subject, err)
		}
	}
	return nil
}

func (w *worker) countChecks(outcomes []invariants.Outcome) {
	copy(w.row.Outcomes, outcomes)
	results := w.counts.Results[:len(outcomes)]
	for i, outcome := range outcomes {
		result := &results[i]
		wantsExample := result.Count(outcome)
		if wantsExample {
			w.keepCounterexample(result, "")
		}
	}
}

func (w *worker) countTree() {
	tree := w.row.Cone.Grow(w.keepsNodes)
	w.counts.TreeNodes += int64(tree.Size)
	if tree.Truncated {
		w.counts.TreesTruncated++
	}
}

// evaluate runs the config's expressions on the current cone.
func (w *worker) evaluate() error {
	for i := range w.holds {
		if err := w.countConjecture(i); err != nil {
			return err
		}
	}
	for i := range w.summaries {
		if err := w.countSummary(i); err != nil {
			return err
		}
	}
	for i, column := range w.columns {
		value, err := column.On(w.subject)
		if err != nil {
			return err
		}
		w.row.Values[i] = value
	}
	return nil
}

func (w *worker) countConjecture(i int) error {
	w.subject.SawTruncated = false
	outcome, err := w.test(i, w.subject)
	if err != nil {
		return err
	}
	at := len(w.config.Checks) + i // the conjectures follow the checks
	w.row.Outcomes[at] = outcome
	result := &w.counts.Results[at]
	if w.subject.SawTruncated {
		result.OnTruncatedTrees++
	}
	wantsExample := result.Count(outcome)
	if wantsExample {
		w.keepCounterexample(result, w.holds[i].Sides(w.subject))
	}
	return nil
}

func (w *worker) countSummary(i int) error {
	w.subject.SawTruncated = false
	summary := &w.counts.Summaries[i]
	err := w.summaries[i].count(w.subject, summary, w.example)
	if w.subject.SawTruncated {
		summary.OnTruncatedTrees++
	}
	return err
}

// example names the current cone.
func (w *worker) example() *tally.Counterexample {
	cone, _ := w.subject.Cone() // the generators give only cones
	return tally.Describe(w.row.ID, cone.Cone, w.row.Edges, w.config.Generator.Describe(w.row.Parameters))
}

func (w *worker) keepCounterexample(result *tally.Result, sides string) {
	example := w.example()
	example.Sides = sides
	result.Counterexamples = append(result.Counterexamples, *example)
}
