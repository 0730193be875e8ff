package pipeline

import (
	"context"
	"fmt"

	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/tally"
	"conesweep/internal/words"
	"conesweep/invariants"
	"conesweep/sink"
)

// purpose says how much of each record is needed.
type purpose int

const (
	forVerdicts purpose = iota // checks and conjectures alone
	forDataset
	forAudit // as forDataset, on the plain big-integer path
)

// worker computes the rows of one cone after another. It is for one goroutine.
type worker struct {
	config    *config.Config
	recorder  *invariants.Recorder  // nil if no part of a record is needed
	evaluator *conjecture.Evaluator // nil if there are no expressions
	cells     int                   // how many user columns are needed
	row       sink.Row
	sides     []string // for each conjecture that this row refutes
}

func newWorker(c *config.Config, k int, purpose purpose) (w *worker, err error) {
	w = &worker{config: c, sides: make([]string, len(c.Checks)+len(c.Conjectures))}
	w.row = sink.Row{Outcomes: make([]invariants.Outcome, len(w.sides)), Cells: make([]sink.Cell, len(c.Columns))}
	options := invariants.Options{Checks: c.Checks, Plain: purpose == forAudit}
	if purpose != forVerdicts {
		options.Cycles, options.Extras, w.cells = c.Output.Format != config.None, c.Extras, len(c.Columns)
		if c.Tree.Store != config.None {
			options.Tree = new(c.Tree.Options())
			options.Tree.SummaryOnly = options.Tree.SummaryOnly || c.Output.Format == config.None
		}
	}
	if purpose != forVerdicts || len(c.Checks) > 0 {
		if w.recorder, err = invariants.NewRecorder(options); err != nil {
			return nil, err
		}
	}
	if c.Where.Source != config.Always || len(c.Columns)+len(c.Conjectures) > 0 {
		w.evaluator, err = conjecture.Compile(c, k)
	}
	return w, err
}

// compute fills in w.row, unless the filter drops the cone. It notes the two sides
// of each failed conjecture for which counts, if not nil, still wants counterexamples.
func (w *worker) compute(id int64, edges hnf.Matrix, counts *tally.Tally) (kept bool, err error) {
	row := &w.row
	row.ID, row.Edges = id, edges
	if w.evaluator != nil {
		if kept, err = w.evaluate(counts); err != nil {
			return false, fmt.Errorf("%w\n  on the cone with id %d: %s", err, id, words.Clip(tally.InspectCommand(edges.Transposed().ToRows()), 4000))
		} else if !kept {
			return false, nil
		}
	}
	if w.recorder != nil {
		if row.Record, err = w.recorder.Record(edges); err != nil {
			return false, fmt.Errorf("the cone with id %d: %w", id, err)
		}
		copy(row.Outcomes, row.Checks)
	}
	return true, nil
}

func (w *worker) evaluate(counts *tally.Tally) (kept bool, err error) {
	e, row := w.evaluator, &w.row
	e.Load(row.Edges)
	if kept, err = e.Keep(); !kept {
		return false, err
	}
	for i := range w.config.Conjectures {
		at := len(w.config.Checks) + i
		if row.Outcomes[at], err = e.Test(i); err != nil {
			return false, err
		}
		if row.Outcomes[at] == invariants.Failed && counts != nil && counts.Results[at].Failed < tally.MaxCounterexamples {
			w.sides[at] = e.Sides()
		}
	}
	for i := range w.cells {
		if row.Cells[i].Value, row.Cells[i].Present, err = e.Column(i); err != nil {
			return false, err
		}
	}
	return true, nil
}

// progressStep is how many positions pass between reports.
const progressStep = 256

// tally computes the cones in [from, to), and gives their rows to add if it is not nil.
func (w *worker) tally(ctx context.Context, g *gen.Generator, from, to int64, add func(*sink.Row) error, progress *Progress) (tally.Tally, error) {
	counts, reported := tally.New(w.config), from
	err := g.Walk(ctx, from, to, func(id int64, edges hnf.Matrix) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		if id-reported >= progressStep {
			progress.advance(id - reported)
			reported = id
		}
		if kept, err := w.compute(id, edges, &counts); !kept {
			return err
		}
		if err := w.count(&counts); err != nil || add == nil {
			return err
		}
		return add(&w.row)
	})
	if err == nil {
		progress.advance(to - reported)
	}
	return counts, err
}

func (w *worker) count(counts *tally.Tally) error {
	row := &w.row
	counts.Cones++
	if row.Record != nil && row.Tree != nil {
		counts.TreeNodes += int64(row.Tree.Size)
		if row.Tree.Truncated {
			counts.TreesTruncated++
		}
	}
	for i, outcome := range row.Outcomes {
		if result := &counts.Results[i]; result.Count(outcome) {
			cone, err := invariants.FromMatrix(row.Edges)
			if err != nil {
				return err
			}
			result.Counterexamples = append(result.Counterexamples, tally.Counterexample{
				ID: row.ID, Sine: cone.Sine(), HNF: cone.Arctangent().ToRows(), Edges: row.Edges.Transposed().ToRows(), Sides: w.sides[i],
			})
		}
	}
	return nil
}
