package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"slices"

	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/pipeline/internal/census"
	"conesweep/pipeline/internal/pool"
	"conesweep/sink"
)

// checkFiles reads every row of every part.
func (a *Audit) checkFiles(ctx context.Context, options Options) error {
	indices := slices.Sorted(maps.Keys(a.parts))
	sample := a.chooseRows(indices)
	pool.Expect(options.progress(), a.Manifest.Positions)
	err := pool.Run(ctx, options.Workers, int64(len(indices)), func() (pool.Job, error) {
		plain, plainErr := newWorker(a.Manifest, forAudit)
		recount, recountErr := newRecount(a.Manifest)
		return func(ctx context.Context, i int64) error {
			r := &partReader{audit: a, index: indices[i], plain: plain, recount: recount, toRecompute: sample[indices[i]]}
			err := r.read(ctx)
			if ctx.Err() != nil {
				return ctx.Err()
			}
			from, to := a.Manifest.Range(r.index)
			pool.Advance(options.progress(), to-from)
			return a.record(r, err)
		}, errors.Join(plainErr, recountErr)
	})
	a.checkedf("the hash, ids and tallies of %s, with every conjecture and summary worked out again on %s",
		phrase.Count(len(indices), "part"), phrase.Count(a.Rows, "row"))
	a.checkedf("every column of %s, recomputed with big integers", phrase.Count(a.Recomputed, "row"))
	if others := a.Rows - a.Recomputed; others > 0 {
		a.uncheckedf("the values in the other %s; --sample takes more", phrase.Count(others, "row"))
	}
	if lacking := len(indices) - a.receipted; lacking > 0 {
		a.uncheckedf("the receipts of %s, which are not there", phrase.Count(lacking, "part"))
	}
	return err
}

// chooseRows takes one row from each of sampleSize equal stretches of the rows. It returns their places in each part.
func (a *Audit) chooseRows(indices []int) map[int][]int64 {
	var total int64
	for _, part := range a.parts {
		total += part.Rows
	}
	size := min(a.sampleSize, total)
	stretchStart := func(i int64) int64 { return i*(total/size) + min(i, total%size) }
	random := rand.New(rand.NewPCG(a.seed, 0))
	sample := map[int][]int64{}
	var rowsBefore int64 // the part indices[0]
	for i := range size {
		row := stretchStart(i) + random.Int64N(stretchStart(i+1)-stretchStart(i))
		for row >= rowsBefore+a.parts[indices[0]].Rows {
			rowsBefore += a.parts[indices[0]].Rows
			indices = indices[1:]
		}
		sample[indices[0]] = append(sample[indices[0]], row-rowsBefore)
	}
	return sample
}

// record takes in what was found in a part, where fault is what ended its reading.
func (a *Audit) record(r *partReader, fault error) error {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.sampled = append(a.sampled, r.sampled...)
	_, isUnreadable := errors.AsType[*fs.PathError](fault)
	switch {
	case fault == nil:
		a.total.Add(r.tally)
		a.Rows += r.tally.Cones
		a.Recomputed += r.recomputed
		if r.first != nil {
			a.ends[r.index] = [2]census.Form{r.first, r.last}
		}
	case errors.Is(fault, fs.ErrNotExist):
		a.Missing = append(a.Missing, r.index)
	case isUnreadable: // that is no proof of damage, so it must not lead to a repair
		return fault
	default:
		a.Damaged[r.index] = fault.Error()
	}
	if _, isWrongList := errors.AsType[wrongList](fault); isWrongList {
		a.suspectEveryPart()
	}
	return nil
}

// wrongList is a row that should not be there at all.
type wrongList struct{ error }

// partReader goes through the rows of one part.
type partReader struct {
	audit       *Audit
	index       int
	plain       *worker
	recount     *recount
	toRecompute []int64 // the places of rows that are still to come, in order

	rows, nextID, recomputed int64
	loaded                   *sink.Group // the last group of which every column was read
	tally                    tally.Tally
	first, last              census.Form // of an enumeration
	sampled                  []sampledRow
}

// read returns what is wrong with the part.
func (r *partReader) read(ctx context.Context) error {
	m := r.audit.Manifest
	from, to := m.Range(r.index)
	r.nextID = from
	r.recount.begin()
	err := r.audit.Scan(r.index, r.audit.parts[r.index], r.recount.columns(), func(group *sink.Group) error {
		r.recount.takeGroup(group)
		ids := group.Integers("id")
		for row := range group.Rows {
			id, _ := ids(row).Value.Int64()
			if id < r.nextID || id >= to {
				return fmt.Errorf("it has the id %d, where one from %d to %d should be", id, r.nextID, to-1)
			}
			if err := r.readRow(ctx, group, row, id); err != nil {
				return err
			}
			r.nextID = id + 1
			r.rows++
		}
		return nil
	})
	if err != nil {
		return err
	}
	if !m.Filtered() && r.rows != to-from {
		return fmt.Errorf("it has %d of its %d cones", r.rows, to-from)
	}
	r.tally, err = r.recount.end()
	if err != nil {
		return err
	}
	return r.checkReceipt()
}

func (r *partReader) readRow(ctx context.Context, group *sink.Group, row int, id int64) error {
	edges := group.Edges(row)
	isSampled := len(r.toRecompute) > 0 && r.toRecompute[0] == r.rows
	if r.audit.Manifest.Config.Generator.Entry().Enumerates {
		form := census.FormOf(edges)
		if isSampled {
			r.sampled = append(r.sampled, sampledRow{r.index, id, form})
		}
		if err := r.follow(form, id); err != nil {
			return err
		}
	}
	if isSampled {
		r.toRecompute = r.toRecompute[1:]
		if err := r.recompute(ctx, group, row, id); err != nil {
			return err
		}
	}
	if err := r.recount.takeRow(row, id, edges); err != nil {
		return err
	}
	return ctx.Err()
}

// follow checks that the forms increase, so that none is there twice.
func (r *partReader) follow(form census.Form, id int64) error {
	if r.first == nil {
		r.first = form
	}
	if slices.Compare(form, r.last) <= 0 {
		return wrongList{fmt.Errorf("the row with id %d is a duplicate, or out of order", id)}
	}
	r.last = form
	return nil
}

func (r *partReader) recompute(ctx context.Context, group *sink.Group, row int, id int64) (err error) {
	if r.loaded != group {
		r.loaded = group
		if err := group.LoadAll(); err != nil {
			return err
		}
	}
	r.recomputed++
	var outcome error = wrongList{fmt.Errorf("it has a row with id %d, which the config leaves out", id)}
	compare := func(want *sink.Row) error {
		outcome = group.Compare(row, want)
		return nil
	}
	if r.audit.generator == nil {
		_, err = r.plain.tallyCone(id, group.Edges(row), compare)
	} else {
		_, err = r.plain.tally(ctx, r.audit.generator, id, id+1, compare, nil)
	}
	if err != nil {
		return fmt.Errorf("the row with id %d: %w", id, err)
	}
	return outcome
}

func (r *partReader) checkReceipt() error {
	receipt, damage, err := folderOf(r.audit.Dataset).ExamineReceipt(r.index, manifest.Whole)
	if receipt == nil {
		return errors.Join(damage, err)
	}
	if receipt.Part != r.audit.parts[r.index] {
		return errors.New("its receipt is of another file")
	}
	if where := differences(receipt.Tally, r.tally); where != "" {
		return fmt.Errorf("its receipt does not match its rows in %s", where)
	}
	return nil
}

// differences names the first thing in which a recorded tally is not the true one, or returns "".
func differences(recorded, truth tally.Tally) string {
	if where := tally.CountsDiffer(recorded, truth); where != "" {
		return where
	}
	return tally.SummariesDiffer(recorded, truth)
}
