package pipeline

import (
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/codec"
	"conesweep/internal/config"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
	"conesweep/invariants"
	"conesweep/sink"
)

// recount works a part's tally out again from its rows. The columns give the checks and the
// trees. No column gives a summary, so the user's expressions are run on each row's cone.
type recount struct {
	config    *config.Config
	evaluator *worker // nil if there is no conjecture or summary
	counted   tally.Tally

	// Readers of the current group's columns.
	outcomes, parameters     []column
	treeNodes, treeTruncated column
	values                   []exact.Int // the current row's parameters
}

type column = func(row int) sink.Cell

func newRecount(whole *manifest.Manifest) (r *recount, err error) {
	r = &recount{config: &whole.Config, values: make([]exact.Int, len(whole.Config.Generator.Parameters))}
	if len(r.config.Conjectures)+len(r.config.Summaries) == 0 {
		return r, nil
	}
	m := *whole
	m.Config.Checks = nil
	m.Config.Where = config.Expression{Source: config.Always}
	r.evaluator, err = newWorker(&m, forVerdicts)
	return r, err
}

func (r *recount) begin() {
	r.counted = tally.New(r.config)
	if r.evaluator != nil {
		r.evaluator.begin(nil)
	}
}

// columns returns the names of those that it needs. A dataset need not have them all.
func (r *recount) columns() []string {
	names := append(r.config.Generator.ParameterNames(), "id", "hnf", "edges", "tree_nodes", "tree_truncated")
	for _, result := range r.counted.Results {
		names = append(names, codec.OutcomeColumn(result.Name))
	}
	return names
}

func (r *recount) takeGroup(group *sink.Group) {
	r.treeNodes = group.Integers("tree_nodes")
	r.treeTruncated = group.Integers("tree_truncated")
	r.outcomes = nil
	for _, result := range r.counted.Results {
		r.outcomes = append(r.outcomes, group.Integers(codec.OutcomeColumn(result.Name)))
	}
	r.parameters = nil
	for _, name := range r.config.Generator.ParameterNames() {
		r.parameters = append(r.parameters, group.Integers(name))
	}
}

func (r *recount) takeRow(row int, id int64, edges hnf.Matrix) error {
	r.counted.Cones++
	if r.config.Tree.Store != config.None {
		r.counted.TreeNodes += countIn(r.treeNodes(row))
		r.counted.TreesTruncated += countIn(r.treeTruncated(row))
	}
	for i, parameter := range r.parameters {
		r.values[i] = parameter(row).Value
	}
	for i := range r.counted.Results {
		if err := r.countOutcome(&r.counted.Results[i], r.outcomes[i](row), id, edges); err != nil {
			return err
		}
	}
	if r.evaluator == nil {
		return nil
	}
	copy(r.evaluator.walker.Parameters, r.values)
	return r.evaluator.walker.Cone(id, edges, r.evaluator.enqueue)
}

// countIn takes a null for 0.
func countIn(cell sink.Cell) int64 {
	count, _ := cell.Value.Int64()
	return count
}

func (r *recount) countOutcome(result *tally.Result, held sink.Cell, id int64, edges hnf.Matrix) error {
	outcome := invariants.Held
	switch {
	case !held.Present:
		outcome = invariants.NotApplicable
	case held.Value.Is(0):
		outcome = invariants.Failed
	}
	if isWanted := result.Count(outcome); !isWanted {
		return nil
	}
	cone, err := invariants.FromMatrix(edges)
	if err != nil {
		return fmt.Errorf("the row with id %d: %w", id, err)
	}
	example := tally.Describe(id, cone, edges, r.config.Generator.Describe(r.values))
	result.Counterexamples = append(result.Counterexamples, *example)
	return nil
}

// end returns the tally, or says that a conjecture's column is wrong.
func (r *recount) end() (tally.Tally, error) {
	if r.evaluator == nil {
		return r.counted, nil
	}
	evaluated, err := r.evaluator.end(nil)
	if err != nil {
		return tally.Tally{}, err
	}
	conjectures := r.counted.Results[len(r.config.Checks):]
	for i, truth := range evaluated.Results {
		if conjectures[i].Held != truth.Held || conjectures[i].Failed != truth.Failed {
			return tally.Tally{}, fmt.Errorf("its column %s is not what the conjecture gives", codec.OutcomeColumn(truth.Name))
		}
		conjectures[i] = truth
	}
	r.counted.Summaries = evaluated.Summaries
	return r.counted, nil
}
