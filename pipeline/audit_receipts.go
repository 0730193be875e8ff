package pipeline

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"

	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/pool"
)

// conesPerSampledRow is about how many cones can be tallied in the time of one row on the plain path.
const conesPerSampledRow = 100

// checkReceipts is for format none. With no rows to read, it adds the receipts up, and does a sample of the parts again.
func (a *Audit) checkReceipts(ctx context.Context, options Options) error {
	indices := slices.Sorted(maps.Keys(a.parts))
	sample := a.chooseParts(indices)
	err := pool.Run(ctx, options.Workers, int64(len(indices)), func() (pool.Job, error) {
		w, err := newWorker(a.Manifest, forDataset)
		return func(ctx context.Context, i int64) error {
			if !sample[indices[i]] {
				return a.checkLoneReceipt(ctx, indices[i], nil)
			}
			return a.checkLoneReceipt(ctx, indices[i], w)
		}, err
	})
	a.checkedf("that the receipts of %s add up to the manifest", phrase.Count(len(indices), "part"))
	a.checkedf("the tallies and summaries of %s, by computing them again", phrase.Count(len(sample), "part"))
	if others := len(indices) - len(sample); others > 0 {
		a.uncheckedf("the tallies and summaries of the other %s, as format none keeps no rows", phrase.Count(others, "part"))
	}
	return err
}

func (a *Audit) chooseParts(indices []int) map[int]bool {
	sample := map[int]bool{}
	if a.generator == nil {
		return sample
	}
	conesLeft := a.sampleSize * conesPerSampledRow
	for _, i := range rand.New(rand.NewPCG(a.seed, 0)).Perm(len(indices)) {
		if conesLeft <= 0 {
			break
		}
		sample[indices[i]] = true
		from, to := a.Manifest.Range(indices[i])
		conesLeft -= (to-from-1)/a.generator.Spread + 1
	}
	return sample
}

// checkLoneReceipt counts a receipt in. Given a worker, it first computes the part again.
func (a *Audit) checkLoneReceipt(ctx context.Context, index int, w *worker) error {
	receipt, damage, err := folderOf(a.Dataset).ExamineReceipt(index, manifest.Whole)
	if err != nil {
		return err
	}
	var where string
	if receipt != nil && w != nil {
		from, to := a.Manifest.Range(index)
		truth, err := w.tally(ctx, a.generator, from, to, nil, nil)
		if err != nil {
			return err
		}
		where = differences(receipt.Tally, truth)
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	switch {
	case damage != nil:
		a.Damaged[index] = damage.Error()
	case receipt == nil:
		a.Missing = append(a.Missing, index)
	case where != "":
		a.Damaged[index] = "its receipt differs from its recomputation in " + where
		a.suspectEveryPart()
	default:
		a.total.Add(receipt.Tally)
	}
	return nil
}
