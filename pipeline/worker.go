package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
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
	filters   bool

	queue  [batchSize]hnf.Matrix
	ids    [batchSize]int64
	queued int
	row    sink.Row
	counts tally.Tally
	add    func(*sink.Row) error
}

func newWorker(c *config.Config, k int, purpose purpose) (w *worker, err error) {
	w = &worker{config: c, filters: c.Where.Source != config.Always}
	w.row = sink.Row{Outcomes: make([]invariants.Outcome, len(c.Checks)+len(c.Conjectures)), Cells: make([]sink.Cell, len(c.Columns))}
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
	if w.filters || len(c.Columns)+len(c.Conjectures) > 0 {
		w.evaluator, err = conjecture.Compile(c, k)
		w.evaluator.Plain = purpose == forAudit
	}
	return w, err
}

// batchSize is how many cones the recorder is given at once: as many as its kernel has lanes.
const batchSize = 64

// take queues a cone, unless the filter drops it, and computes the queue when it is full.
func (w *worker) take(id int64, edges hnf.Matrix) error {
	if w.filters {
		w.evaluator.Load(edges)
		if kept, err := w.evaluator.Keep(); err != nil {
			// An earlier cone's error, if there is one, comes first.
			return cmp.Or(w.flush(), onCone(id, edges, err))
		} else if !kept {
			return nil
		}
	}
	slot := &w.queue[w.queued]
	slot.Rows, slot.Cols, slot.Entries = edges.Rows, edges.Cols, append(slot.Entries[:0], edges.Entries...)
	w.ids[w.queued] = id
	if w.queued++; w.queued < batchSize {
		return nil
	}
	return w.flush()
}

func (w *worker) flush() error {
	queue := w.queue[:w.queued]
	if w.queued = 0; w.recorder != nil {
		return w.recorder.Records(queue, w.finish)
	}
	for i := range queue {
		if err := w.finish(i, nil); err != nil {
			return err
		}
	}
	return nil
}

func onCone(id int64, edges hnf.Matrix, err error) error {
	return fmt.Errorf("%w\n  on the cone with id %d: %s", err, id, phrase.Clip(tally.InspectCommand(edges.Transposed().ToRows()), 4000))
}

// finish completes the row of the cone at one place in the queue, counts it and passes it on.
func (w *worker) finish(place int, record *invariants.Record) error {
	row := &w.row
	row.ID, row.Edges, row.Record = w.ids[place], w.queue[place], record
	w.counts.Cones++
	if record != nil {
		for i, outcome := range record.Checks {
			if row.Outcomes[i] = outcome; w.counts.Results[i].Count(outcome) {
				w.keepCounterexample(i, "")
			}
		}
		if tree := record.Tree; tree != nil {
			if w.counts.TreeNodes += int64(tree.Size); tree.Truncated {
				w.counts.TreesTruncated++
			}
		}
	}
	if w.evaluator != nil {
		if err := w.evaluate(); err != nil {
			return onCone(row.ID, row.Edges, err)
		}
	}
	if w.add == nil {
		return nil
	}
	return w.add(row)
}

func (w *worker) evaluate() (err error) {
	e, row := w.evaluator, &w.row
	e.Load(row.Edges)
	for i := range w.config.Conjectures {
		at := len(w.config.Checks) + i
		if row.Outcomes[at], err = e.Test(i); err != nil {
			return err
		}
		if e.MeasuredTruncated {
			w.counts.Results[at].OnTruncatedTrees++
		}
		if w.counts.Results[at].Count(row.Outcomes[at]) {
			w.keepCounterexample(at, e.Sides(i))
		}
	}
	for i := 0; i < w.cells && err == nil; i++ {
		row.Cells[i].Value, row.Cells[i].Present, err = e.Column(i)
	}
	return err
}

func (w *worker) keepCounterexample(result int, sides string) {
	example := tally.Counterexample{ID: w.row.ID, Edges: w.row.Edges.Transposed().ToRows(), Sides: sides}
	if cone, err := invariants.FromMatrix(w.row.Edges); err == nil {
		example.Sine, example.HNF = cone.Sine(), cone.Arctangent().ToRows()
	}
	r := &w.counts.Results[result]
	r.Counterexamples = append(r.Counterexamples, example)
}

// start begins a new tally, whose rows go to add if that is not nil.
func (w *worker) start(add func(*sink.Row) error) {
	w.counts, w.add, w.queued = tally.New(w.config), add, 0
}

// progressStep is how many positions pass between reports.
const progressStep = 256

// tally computes the cones in [from, to).
func (w *worker) tally(ctx context.Context, g *gen.Generator, from, to int64, add func(*sink.Row) error, progress *Progress) (tally.Tally, error) {
	w.start(add)
	reported := from
	err := g.Walk(ctx, from, to, func(id int64, edges hnf.Matrix) error {
		if id-reported >= progressStep {
			progress.advance(id - reported)
			reported = id
		}
		if w.queued == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		return w.take(id, edges)
	})
	if err == nil {
		err = w.flush()
		progress.advance(to - reported)
	}
	return w.counts, err
}
