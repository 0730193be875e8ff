package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"conesweep/gen"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
	"conesweep/pipeline/internal/census"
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

	Checked, Unchecked []string // what the audit looked at, and what it could not

	generator  *gen.Generator // nil for a file, whose cones are taken from the rows
	sampleSize int64
	seed       uint64
	parts      map[int]manifest.Part // those that are recorded as done
	receipted  int                   // how many of them have a receipt
	suspect    map[int]bool          // those in which no fault was seen, but which a repair must redo all the same

	mutex   sync.Mutex
	total   tally.Tally            // of the sound parts
	sampled []sampledRow           // of an enumeration
	ends    map[int][2]census.Form // the first and last row of each of its sound parts that has any
}

// Sound reports whether the dataset is complete and nothing is wrong with it.
func (a *Audit) Sound() bool { return a.hasAllParts() && len(a.Strangers)+len(a.Problems) == 0 }

func (a *Audit) hasAllParts() bool { return len(a.Damaged)+len(a.Missing) == 0 }

func (a *Audit) problemf(format string, args ...any) {
	a.Problems = append(a.Problems, fmt.Sprintf(format, args...))
}

func (a *Audit) checkedf(format string, args ...any) {
	a.Checked = append(a.Checked, fmt.Sprintf(format, args...))
}

func (a *Audit) uncheckedf(format string, args ...any) {
	a.Unchecked = append(a.Unchecked, fmt.Sprintf(format, args...))
}

// RunAudit checks every part's hash, rows and ids, and works its tallies out again from its rows. It
// recomputes about sampleSize rows, chosen by seed, on the plain big-integer path. For an
// enumeration it also decides from the definitions that those rows belong, and looks for gaps.
func RunAudit(ctx context.Context, dir string, options Options, sampleSize int64, seed uint64) (*Audit, error) {
	dataset, err := sink.Open(dir)
	if err != nil {
		return nil, err
	}
	a := &Audit{
		Dataset:    dataset,
		Coverage:   dataset.Manifest.Coverage,
		Damaged:    map[int]string{},
		Strangers:  dataset.Foreign(),
		sampleSize: max(sampleSize, 0),
		seed:       seed,
		parts:      map[int]manifest.Part{},
		suspect:    map[int]bool{},
		total:      tally.New(&dataset.Manifest.Config),
		ends:       map[int][2]census.Form{},
	}
	if err := a.planAgain(ctx); err != nil {
		return nil, err
	}
	if err := a.listParts(); err != nil {
		return nil, err
	}
	checkParts := a.checkFiles
	if !a.Manifest.HasFiles() {
		checkParts = a.checkReceipts
	}
	if err := checkParts(ctx, options); err != nil {
		return nil, err
	}
	slices.Sort(a.Missing)
	if err := a.checkList(ctx, options); err != nil {
		return nil, err
	}
	if err := a.checkManifest(); err != nil {
		return nil, err
	}
	return a, nil
}

// planAgain makes the generator, unless it needs a file that may be long gone.
func (a *Audit) planAgain(ctx context.Context) (err error) {
	m := a.Manifest
	if m.Config.Generator.Entry().ReadsFile {
		a.uncheckedf("that the cones are those of the file %s, which is not read", m.Config.Generator.Path)
		return nil
	}
	a.generator, err = gen.New(ctx, &m.Config)
	if err != nil {
		return err
	}
	a.Coverage = coverage(&m.Config, a.generator)
	if a.generator.Positions != m.Positions {
		a.problemf("the manifest covers %d positions, but its config has %d", m.Positions, a.generator.Positions)
	}
	return nil
}

// listParts takes the parts from a complete manifest, or else from the receipts.
func (a *Audit) listParts() error {
	m := a.Manifest
	for index := range m.PartCount() {
		receipt, damage, err := folderOf(a.Dataset).ExamineReceipt(index, manifest.NoSummaries)
		if receipt != nil {
			a.receipted++
		}
		switch {
		case err != nil:
			return err
		case damage != nil:
			a.Damaged[index] = damage.Error()
		case m.Complete && m.HasFiles():
			a.parts[index] = m.Parts[index]
		case receipt != nil:
			a.parts[index] = receipt.Part
		default:
			a.Missing = append(a.Missing, index)
		}
	}
	return nil
}

// checkManifest compares the manifest and _SUCCESS with what the parts have shown.
func (a *Audit) checkManifest() error {
	sealed, err := a.CheckSealed()
	if err != nil {
		return err
	}
	falseMark, err := folderOf(a.Dataset).HasFalseMark()
	if err != nil {
		return err
	}
	switch {
	case falseMark && !a.Manifest.Complete:
		a.problemf("it has _SUCCESS, but its manifest is of a dataset that is not complete")
	case !a.hasAllParts():
	case !sealed:
		a.problemf("every part is there, but the dataset is not marked complete")
	default:
		return a.checkTotals()
	}
	return nil
}

func (a *Audit) checkTotals() error {
	witnesses := "rows"
	if a.receipted == len(a.parts) {
		witnesses = "receipts"
	}
	if tally.CountsDiffer(a.Manifest.Tally, a.total) != "" {
		a.problemf("the manifest's tallies are not those of the parts")
		return a.suspectUncheckedReceipts()
	}
	if where := tally.SummariesDiffer(a.Manifest.Tally, a.total.Shown(&a.Manifest.Config)); where != "" {
		a.problemf("the manifest's summaries are not those of the %s: they differ in %s", witnesses, where)
		return a.suspectUncheckedReceipts()
	}
	return nil
}

// suspectUncheckedReceipts is for a manifest that disagrees with its receipts. Where rows or a
// checksum bear a receipt out, the manifest is at fault. Any other receipt may be the wrong one.
func (a *Audit) suspectUncheckedReceipts() error {
	if a.Manifest.HasFiles() {
		return nil
	}
	for index := range a.parts {
		receipt, _, err := folderOf(a.Dataset).ExamineReceipt(index, manifest.NoSummaries)
		if err != nil {
			return err
		}
		if receipt == nil || receipt.Checksum == "" {
			a.suspect[index] = true
		}
	}
	return nil
}

// suspectEveryPart is for a fault that was found in a sample, and that the program which
// wrote the dataset may have made in any part. Redoing just that part could seal a false total.
func (a *Audit) suspectEveryPart() {
	for index := range a.parts {
		a.suspect[index] = true
	}
}

// Repair marks the dataset incomplete and removes the parts that are or may be wrong, so that the
// next run does just those and the missing ones. It sets foreign files aside, and returns where they went.
func (a *Audit) Repair() (moved []string, err error) {
	for _, name := range a.Strangers {
		path, err := a.SetAside(name)
		if err != nil {
			return moved, err
		}
		moved = append(moved, path)
	}
	if a.hasAllParts() && len(a.Problems) == 0 {
		return moved, nil
	}
	if err := a.Unseal(); err != nil {
		return moved, err
	}
	for index := range a.Manifest.PartCount() {
		if _, isDamaged := a.Damaged[index]; isDamaged || a.suspect[index] {
			err = errors.Join(err, a.Forget(index))
		}
	}
	return moved, err
}
