package pipeline

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"

	"conesweep/gen"
	"conesweep/internal/config"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
	"conesweep/pipeline/internal/pool"
	"conesweep/sink"
)

// Audit is what was found in a dataset.
type Audit struct {
	*sink.Dataset
	Coverage   string         // worked out again from the config, unless that names a file
	Damaged    map[int]string // what is wrong with each such part
	Missing    []int
	Strangers  []string // the foreign files
	Problems   []string // with the dataset as a whole
	Rows       int64    // in the parts that are sound
	Recomputed int64

	generator *gen.Generator // nil for a file, whose cones are taken from the rows
	parts     map[int]manifest.Part
	sample    map[int][]int64 // for each part, the rows to recompute, in order
	recount   tally.Tally
	mutex     sync.Mutex
}

// Sound reports whether the dataset is complete and nothing is wrong with it.
func (a *Audit) Sound() bool {
	return len(a.Damaged)+len(a.Missing)+len(a.Strangers)+len(a.Problems) == 0
}

// RunAudit checks every part's hash, rows, ids and tallies, and recomputes about
// sampleSize rows, chosen by seed, on the plain big-integer path.
func RunAudit(ctx context.Context, dir string, options Options, sampleSize int64, seed uint64) (*Audit, error) {
	dataset, err := sink.Open(dir)
	if err != nil {
		return nil, err
	}
	m := dataset.Manifest
	a := &Audit{Dataset: dataset, Coverage: m.Coverage, Damaged: map[int]string{}, Strangers: dataset.Foreign(), parts: map[int]manifest.Part{}, recount: tally.New(&m.Config)}
	if m.Config.Generator.Kind != config.File {
		if a.generator, err = gen.New(ctx, &m.Config); err != nil {
			return nil, err
		}
		if a.Coverage = coverage(&m.Config, a.generator); a.generator.Positions != m.Positions {
			a.Problems = append(a.Problems, fmt.Sprintf("the manifest covers %d positions, but its config has %d", m.Positions, a.generator.Positions))
		}
	}
	if err := a.listParts(); err != nil {
		return nil, err
	}
	if m.HasFiles() {
		a.chooseSample(sampleSize, seed)
		if err := a.readParts(ctx, options); err != nil {
			return nil, err
		}
	}
	slices.Sort(a.Missing)
	sealed, err := dataset.CheckSealed()
	if err != nil {
		return nil, err
	}
	switch whole := len(a.Damaged)+len(a.Missing) == 0; {
	case whole && !sealed:
		a.Problems = append(a.Problems, "every part is there, but the dataset is not marked complete")
	case whole && !sameCounts(a.recount, m.Tally):
		a.Problems = append(a.Problems, "the manifest's tallies are not those of the parts")
	case whole && !a.summariesAddUp():
		a.Problems = append(a.Problems, "the manifest's summaries are not those of the receipts")
	}
	return a, nil
}

// listParts takes the parts from a complete manifest, or else from the receipts.
func (a *Audit) listParts() error {
	m := a.Manifest
	for index := range m.PartCount() {
		if m.Complete && m.HasFiles() {
			a.parts[index] = m.Parts[index]
			continue
		}
		switch receipt, err := a.Receipt(index); {
		case err != nil:
			return err
		case receipt == nil:
			a.Missing = append(a.Missing, index)
		case m.HasFiles():
			a.parts[index] = receipt.Part
		default:
			a.recount.Add(receipt.Tally)
		}
	}
	return nil
}

// chooseSample takes one row from each of size equal stretches of the rows.
func (a *Audit) chooseSample(size int64, seed uint64) {
	a.sample = map[int][]int64{}
	var total int64
	for _, part := range a.parts {
		total += part.Rows
	}
	if size = min(size, total); size <= 0 {
		return
	}
	random := rand.New(rand.NewPCG(seed, 0))
	indices, before := slices.Sorted(maps.Keys(a.parts)), int64(0)
	boundary := func(i int64) int64 { return i*(total/size) + min(i, total%size) }
	for i := range size {
		row := boundary(i) + random.Int64N(boundary(i+1)-boundary(i))
		for row >= before+a.parts[indices[0]].Rows {
			indices, before = indices[1:], before+a.parts[indices[0]].Rows
		}
		a.sample[indices[0]] = append(a.sample[indices[0]], row-before)
	}
}

func (a *Audit) readParts(ctx context.Context, options Options) error {
	indices := slices.Sorted(maps.Keys(a.parts))
	pool.Expect(options.Progress, a.Manifest.Positions)
	return pool.Run(ctx, options.Workers, int64(len(indices)), func() (pool.Job, error) {
		w, err := newWorker(a.Manifest, forAudit)
		return func(ctx context.Context, i int64) error {
			index := indices[i]
			counts, err := a.readPart(ctx, w, index)
			from, to := a.Manifest.Range(index)
			pool.Advance(options.Progress, to-from)
			a.mutex.Lock()
			defer a.mutex.Unlock()
			switch _, unreadable := errors.AsType[*fs.PathError](err); {
			case err == nil:
				a.recount.Add(counts)
				a.Rows, a.Recomputed = a.Rows+counts.Cones, a.Recomputed+int64(len(a.sample[index]))
			case errors.Is(err, fs.ErrNotExist):
				a.Missing = append(a.Missing, index)
			case unreadable || ctx.Err() != nil: // that is no proof of damage, so it must not lead to a repair
				return err
			default:
				a.Damaged[index] = err.Error()
			}
			return nil
		}, err
	})
}

// readPart returns the counts in a part's rows, or what is wrong with it.
func (a *Audit) readPart(ctx context.Context, w *worker, index int) (tally.Tally, error) {
	m, sample := a.Manifest, a.sample[index]
	counts := tally.New(&m.Config)
	names := []string{"id", "tree_nodes", "tree_truncated"}
	for _, result := range counts.Results {
		names = append(names, "ok_"+result.Name)
	}
	from, to := m.Range(index)
	next := from
	err := a.Scan(index, a.parts[index], names, func(group *sink.Group) error {
		ids := group.Integers("id")
		for row := range group.Rows {
			id, _ := ids(row).Value.Int64()
			if id < next || id >= to {
				return fmt.Errorf("it has the id %d, where one from %d to %d should be", id, next, to-1)
			}
			next = id + 1
		}
		before := counts.Cones
		recount(group, &counts, m.Config.Tree.Store != config.None)
		for loaded := false; len(sample) > 0 && sample[0] < counts.Cones; sample, loaded = sample[1:], true {
			if !loaded {
				if err := group.LoadAll(); err != nil {
					return err
				}
			}
			if err := a.recompute(ctx, w, group, int(sample[0]-before)); err != nil {
				return err
			}
		}
		return ctx.Err()
	})
	if err != nil {
		return counts, err
	}
	if !m.Filtered() && counts.Cones != to-from {
		return counts, fmt.Errorf("it has %d of its %d cones", counts.Cones, to-from)
	}
	receipt, err := a.Receipt(index)
	if receipt != nil && (receipt.Part != a.parts[index] || !sameCounts(receipt.Tally, counts)) {
		return counts, errors.New("its receipt does not match its rows")
	}
	return counts, err
}

func recount(group *sink.Group, counts *tally.Tally, hasTrees bool) {
	counts.Cones += int64(group.Rows)
	total := func(name string) (sum, present int64) {
		values := group.Integers(name)
		for row := range group.Rows {
			if cell := values(row); cell.Present {
				v, _ := cell.Value.Int64()
				sum, present = sum+v, present+1
			}
		}
		return sum, present
	}
	if hasTrees {
		nodes, _ := total("tree_nodes")
		truncated, _ := total("tree_truncated")
		counts.TreeNodes, counts.TreesTruncated = counts.TreeNodes+nodes, counts.TreesTruncated+truncated
	}
	for i := range counts.Results {
		r := &counts.Results[i]
		held, applied := total("ok_" + r.Name)
		r.Held, r.Failed, r.NotApplicable = r.Held+held, r.Failed+applied-held, r.NotApplicable+int64(group.Rows)-applied
	}
}

// summariesAddUp is true where a copy has come without its receipts, as it cannot tell.
func (a *Audit) summariesAddUp() bool {
	m := a.Manifest
	total := tally.New(&m.Config)
	for index := 0; len(m.Summaries) > 0 && index < m.PartCount(); index++ {
		receipt, _ := a.Receipt(index)
		if receipt == nil {
			return true
		}
		total.Add(receipt.Tally)
	}
	want, _ := json.Marshal(total.Summaries)
	got, _ := json.Marshal(m.Summaries)
	return bytes.Equal(got, want)
}

func sameCounts(a, b tally.Tally) bool {
	return a.Cones == b.Cones && a.TreeNodes == b.TreeNodes && a.TreesTruncated == b.TreesTruncated &&
		slices.EqualFunc(a.Results, b.Results, func(x, y tally.Result) bool {
			return x.Name == y.Name && x.Held == y.Held && x.Failed == y.Failed && x.NotApplicable == y.NotApplicable
		})
}

func (a *Audit) recompute(ctx context.Context, w *worker, group *sink.Group, row int) error {
	id, _ := group.Integers("id")(row).Value.Int64()
	outcome := fmt.Errorf("it has a row with id %d, which the config leaves out", id)
	compare := func(want *sink.Row) error {
		outcome = group.Compare(row, want)
		return nil
	}
	var err error
	if a.generator == nil {
		_, err = w.tallyCone(id, group.Edges(row), compare)
	} else {
		_, err = w.tally(ctx, a.generator, id, id+1, compare, nil)
	}
	if err != nil {
		return fmt.Errorf("the row with id %d: %w", id, err)
	}
	return outcome
}

// Repair marks the dataset incomplete and removes its damaged parts, so that the
// next run does just those and the missing ones. It sets foreign files aside, and
// returns where they went.
func (a *Audit) Repair() (moved []string, err error) {
	for _, name := range a.Strangers {
		path, err := a.SetAside(name)
		if err != nil {
			return moved, err
		}
		moved = append(moved, path)
	}
	if len(a.Damaged)+len(a.Missing)+len(a.Problems) == 0 {
		return moved, nil
	}
	if err := a.Unseal(); err != nil {
		return moved, err
	}
	for index := range a.Damaged {
		err = errors.Join(err, a.Forget(index))
	}
	return moved, err
}
