package pipeline

import (
	"cmp"
	"context"

	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
	"conesweep/invariants"
	"conesweep/pipeline/internal/pool"
	"conesweep/pipeline/internal/walk"
	"conesweep/sink"
)

// purpose says how much of each cone is needed.
type purpose int

const (
	forVerdicts  purpose = iota // checks, conjectures and summaries alone
	forRehearsal                // and the user's columns
	forDataset                  // and trees and cycles, if the config keeps them
	forAudit                    // as forDataset, on the plain big-integer path
)

// batchSize is how many cones the recorder is given at once: as many as its kernel has lanes.
const batchSize = 64

// worker computes the rows of one cone after another. It is for one goroutine.
type worker struct {
	*program
	config     *config.Config
	walker     *walk.Walker
	recorder   *invariants.Recorder // nil if no part of a record is needed
	growsTrees bool
	keepsNodes bool // of those trees
	evaluates  bool // whether there is any expression besides where

	// A cone stays in one place of the queue, with all that is known of it, from the filter to the row.
	queue  []*catalogue.Subject
	spaces []*invariants.Workspace // those of the queue's subjects
	ids    [batchSize]int64
	queued int

	row     sink.Row
	subject *catalogue.Subject // of that row
	counts  tally.Tally
	add     func(*sink.Row) error // nil if the rows are not wanted
}

func newWorker(m *manifest.Manifest, purpose purpose) (*worker, error) {
	code, err := compile(m)
	if err != nil {
		return nil, err
	}
	if purpose == forVerdicts {
		code.columns = nil
	}
	c := &m.Config
	wholeRows := purpose == forDataset || purpose == forAudit
	options := invariants.Options{Checks: c.Checks, Cycles: wholeRows && m.HasFiles(), Plain: purpose == forAudit}
	w := &worker{
		program:    code,
		config:     c,
		growsTrees: wholeRows && c.Tree.Store != config.None,
		keepsNodes: wholeRows && m.HasFiles() && c.Tree.Store == config.Nodes,
		evaluates:  len(c.Conjectures)+len(c.Summaries)+len(code.columns) > 0,
	}
	w.row.Outcomes = make([]invariants.Outcome, len(c.Checks)+len(c.Conjectures))
	w.row.Values = make([]catalogue.Value, len(w.columns))

	places := 1 // with nothing to do in batches, one place stays in the processor's cache
	if options.Cycles || len(c.Checks) > 0 {
		places = batchSize
		w.recorder, err = invariants.NewRecorder(options)
		if err != nil {
			return nil, err
		}
	}
	w.queue = []*catalogue.Subject{catalogue.NewSubject(c.Tree.Options(), options.Plain)}
	for len(w.queue) < places {
		w.queue = append(w.queue, w.queue[0].Sibling())
	}
	for _, subject := range w.queue {
		w.spaces = append(w.spaces, &subject.Space)
	}
	w.walker = walk.New(c, w.where, w.queue[0])
	return w, nil
}

// tally computes the cones in [from, to). Their rows go to add, unless that is nil.
func (w *worker) tally(
	ctx context.Context, g *gen.Generator, from, to int64, add func(*sink.Row) error, progress *pool.Progress,
) (tally.Tally, error) {
	w.begin(add)
	err := w.walker.Range(ctx, g, from, to, progress, w.enqueue)
	return w.end(err)
}

// tallyCone is tally for one cone that comes from no generator.
func (w *worker) tallyCone(id int64, edges hnf.Matrix, add func(*sink.Row) error) (tally.Tally, error) {
	w.begin(add)
	err := w.walker.Cone(id, edges, w.enqueue)
	return w.end(err)
}

func (w *worker) begin(add func(*sink.Row) error) {
	w.counts = tally.New(w.config)
	w.add = add
	w.emptyQueue()
}

// end computes the cones that still wait when a walk has ended with err. If that is
// a fault in the input, they come before it, and so does any fault that they have.
func (w *worker) end(err error) (tally.Tally, error) {
	if err == nil || fault.IsInput(err) {
		err = cmp.Or(w.computeQueue(), err)
	}
	return w.counts, err
}

// enqueue keeps the cone that the walker has just loaded, and computes the queue when it is full.
func (w *worker) enqueue(id int64, _ *catalogue.Subject) error {
	w.ids[w.queued] = id
	w.queued++
	if w.queued == len(w.queue) {
		return w.computeQueue()
	}
	w.walker.Subject = w.queue[w.queued]
	return nil
}

func (w *worker) emptyQueue() {
	w.queued = 0
	w.walker.Subject = w.queue[0]
}

func (w *worker) computeQueue() error {
	queued := w.queued
	if queued == 0 {
		return nil
	}
	w.emptyQueue()
	if w.recorder == nil {
		return w.computeRow(0, nil)
	}
	return w.recorder.RecordsIn(w.spaces[:queued], w.computeRow)
}
