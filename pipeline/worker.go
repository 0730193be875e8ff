package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/invariants"
	"conesweep/pipeline/internal/pool"
	"conesweep/sink"
)

// purpose says how much of each cone is needed.
type purpose int

const (
	forVerdicts  purpose = iota // checks, conjectures and summaries alone
	forRehearsal                // and the user's columns
	forDataset
	forAudit // as forDataset, on the plain big-integer path
)

// batchSize is how many cones the recorder is given at once: as many as its kernel has lanes.
const batchSize = 64

// worker computes the rows of one cone after another. It is for one goroutine.
type worker struct {
	*program
	config       *config.Config
	recorder     *invariants.Recorder // nil if no part of a record is needed
	trees, nodes bool                 // whether each tree is, and its nodes too

	// A cone stays in one place of the queue, with all that is known of it, from the filter to the row.
	queue      []*catalogue.Subject
	spaces     []*invariants.Workspace
	ids        [batchSize]int64
	queued     int
	parameters []exact.Int // of the cone that the generator is at
	row        sink.Row
	subject    *catalogue.Subject // of that row
	counts     tally.Tally
	add        func(*sink.Row) error
}

func newWorker(m *manifest.Manifest, purpose purpose) (w *worker, err error) {
	c := &m.Config
	w = &worker{config: c, parameters: make([]exact.Int, len(c.Generator.Parameters))}
	if w.program, err = compile(m); err != nil {
		return nil, err
	}
	if purpose == forVerdicts {
		w.columns = nil
	}
	w.row = sink.Row{Outcomes: make([]invariants.Outcome, len(c.Checks)+len(c.Conjectures)), Values: make([]catalogue.Value, len(w.columns))}
	options := invariants.Options{Checks: c.Checks, Cycles: purpose >= forDataset && m.HasFiles(), Plain: purpose == forAudit}
	w.trees = purpose >= forDataset && c.Tree.Store != config.None
	w.nodes = options.Cycles && c.Tree.Store == config.Nodes
	places := 1 // with nothing to do in batches, one place stays in the processor's cache
	if options.Cycles || len(c.Checks) > 0 {
		places = batchSize
		w.recorder, err = invariants.NewRecorder(options)
	}
	study := catalogue.NewStudy(c.Tree.Options(), options.Plain)
	for range places {
		subject := study.NewSubject()
		w.queue, w.spaces = append(w.queue, subject), append(w.spaces, &subject.Space)
	}
	return w, err
}

// take queues a cone, unless the filter drops it, and computes the queue when it is full.
func (w *worker) take(id int64, edges hnf.Matrix) error {
	subject := w.queue[w.queued]
	subject.Load(edges)
	subject.Parameters = append(subject.Parameters[:0], w.parameters...)
	if kept, err := w.where.Holds(subject); err != nil {
		// An earlier cone's error, if there is one, comes first.
		return cmp.Or(w.flush(), onCone(w.config, id, subject, err))
	} else if !kept {
		return nil
	}
	w.ids[w.queued] = id
	if w.queued++; w.queued < len(w.queue) {
		return nil
	}
	return w.flush()
}

func (w *worker) flush() error {
	queued := w.queued
	if w.queued = 0; w.recorder != nil {
		return w.recorder.RecordsIn(w.spaces[:queued], w.finish)
	} else if queued > 0 {
		return w.finish(0, nil)
	}
	return nil
}

// onCone adds to an error which cone it arose on.
func onCone(c *config.Config, id int64, subject *catalogue.Subject, err error) error {
	if len(subject.Parameters) > 0 {
		err = fmt.Errorf("%w\n  at %s", err, c.Generator.Describe(subject.Parameters))
	}
	return fmt.Errorf("%w\n  on the cone with id %d: %s", err, id, phrase.Clip(tally.InspectCommand(subject.Space.Edges().Transposed().ToRows()), 4000))
}

// finish completes the row of the cone at one place in the queue, counts it and passes it on.
func (w *worker) finish(place int, record *invariants.Record) (err error) {
	row, subject := &w.row, w.queue[place]
	row.ID, row.Edges, row.Parameters = w.ids[place], subject.Space.Edges(), subject.Parameters
	w.subject = subject
	w.counts.Cones++
	if record != nil || w.trees {
		if row.Cone, err = subject.Cone(); err != nil {
			return err
		}
	}
	if record != nil {
		row.Cone.Learn(record)
		for i, outcome := range record.Checks {
			if row.Outcomes[i] = outcome; w.counts.Results[i].Count(outcome) {
				w.keepCounterexample(i, "")
			}
		}
	}
	if w.trees && row.Cone.Simple() {
		tree := row.Cone.Grow(w.nodes)
		if w.counts.TreeNodes += int64(tree.Size); tree.Truncated {
			w.counts.TreesTruncated++
		}
	}
	if err = w.evaluate(subject); err == nil && w.add != nil {
		err = w.add(row)
	}
	if err != nil && fault.IsInput(err) {
		return onCone(w.config, row.ID, subject, err)
	}
	return err
}

func (w *worker) evaluate(subject *catalogue.Subject) (err error) {
	row := &w.row
	for i := range w.holds {
		at := len(w.config.Checks) + i
		subject.SawTruncated = false
		if row.Outcomes[at], err = w.test(i, subject); err != nil {
			return err
		}
		if subject.SawTruncated {
			w.counts.Results[at].OnTruncatedTrees++
		}
		if w.counts.Results[at].Count(row.Outcomes[at]) {
			w.keepCounterexample(at, w.holds[i].Sides(subject))
		}
	}
	for i := 0; i < len(w.summaries) && err == nil; i++ {
		subject.SawTruncated = false
		if err = w.summaries[i].count(subject, &w.counts.Summaries[i], w.example); subject.SawTruncated {
			w.counts.Summaries[i].OnTruncatedTrees++
		}
	}
	for i := 0; i < len(w.columns) && err == nil; i++ {
		row.Values[i], err = w.columns[i].On(subject)
	}
	return err
}

// example names the cone of the current row.
func (w *worker) example() *tally.Counterexample {
	cone, _ := w.subject.Cone() // the generators give only cones
	return &tally.Counterexample{
		ID: w.row.ID, Sine: cone.Sine(), HNF: cone.Arctangent().ToRows(), Edges: w.row.Edges.Transposed().ToRows(),
		Parameters: w.config.Generator.Describe(w.row.Parameters),
	}
}

func (w *worker) keepCounterexample(result int, sides string) {
	example, r := w.example(), &w.counts.Results[result]
	example.Sides = sides
	r.Counterexamples = append(r.Counterexamples, *example)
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
	err := g.WalkWith(ctx, from, to, w.parameters, func(id int64, edges hnf.Matrix) error {
		if id-reported >= progressStep {
			pool.Advance(progress, id-reported)
			reported = id
		}
		if w.queued == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		return w.take(id, edges)
	})
	if err == nil {
		err = w.flush()
		pool.Advance(progress, to-reported)
	}
	return w.counts, err
}
