package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"conesweep/internal/disk"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
)

const (
	manifestName = "_manifest.json"
	successName  = "_SUCCESS"
	reportName   = "_report.html"
	receiptsName = "_parts" // the folder of receipts and temporary files
	asideName    = "_foreign"
)

// ErrReplaced reports that the folder no longer holds the dataset that was opened.
var ErrReplaced = errors.New("another process has removed or replaced the dataset")

// Dataset is one folder. Any number of processes may work in it at once: parts
// depend on the config alone, so two that write the same name write the same rows.
type Dataset struct {
	Dir      string
	Manifest *manifest.Manifest
	detail   manifest.Detail // of the manifest and the receipts, as they are read
	disk     disk.Disk
	hashed   sync.Map // from a part's index to its hashedFile
}

func (d *Dataset) path(names ...string) string {
	return filepath.Join(append([]string{d.Dir}, names...)...)
}

// Open opens an existing dataset.
func Open(dir string) (*Dataset, error) { return open(dir, manifest.Whole) }

// OpenForRows is Open for a reader that has no use for the summaries, which it leaves empty.
func OpenForRows(dir string) (*Dataset, error) { return open(dir, manifest.NoSummaries) }

func open(dir string, detail manifest.Detail) (*Dataset, error) {
	d := &Dataset{Dir: dir, detail: detail}
	err := d.readManifest()
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fault.Inputf("%s is not a dataset: it has no %s; give the folder that `sweep -c` wrote", dir, manifestName)
	}
	return d, err
}

// unread returns a folder whose manifest is yet to be read, and whose summaries never are.
func unread(dir string, files disk.Disk) *Dataset {
	return &Dataset{Dir: dir, detail: manifest.NoSummaries, disk: files}
}

func (d *Dataset) readManifest() error {
	if info, err := os.Stat(d.Dir); err == nil && !info.IsDir() {
		return fault.Inputf("%s is a file, and a dataset is a folder", d.Dir)
	}
	text, err := disk.ReadClaimed(d.path(manifestName))
	if err != nil {
		return err
	}
	d.Manifest, err = manifest.Parse(text, d.detail)
	if err != nil {
		return d.explainManifest(text, err)
	}
	return nil
}

// explainManifest tells a manifest of sweep's that it cannot read from another program's file of that name.
func (d *Dataset) explainManifest(text []byte, reason error) error {
	if !manifest.Recognised(text) {
		parts, err := d.partsInReceipts()
		if err != nil {
			return err
		}
		if len(parts) == 0 {
			return d.notOurs(manifestName)
		}
	}
	return fault.Inputf("%s: %w", d.path(manifestName), reason)
}

// stillThere returns ErrReplaced unless the folder's manifest is of d's config.
func (d *Dataset) stillThere() error {
	text, err := os.ReadFile(d.path(manifestName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if !d.Manifest.Describes(text) {
		return fmt.Errorf("%w in %s; give each config a folder of its own with --out", ErrReplaced, d.Dir)
	}
	return nil
}

// guarded returns the disk for every change to a dataset that is begun.
func (d *Dataset) guarded() disk.Disk { return d.disk.Guarded(d.stillThere) }

// scratch returns the folder for temporary files.
func (d *Dataset) scratch() (string, error) {
	return d.path(receiptsName), os.MkdirAll(d.path(receiptsName), 0o777)
}

func (d *Dataset) writeFile(files disk.Disk, path string, data []byte, mode disk.Mode) error {
	scratch, err := d.scratch()
	if err == nil {
		err = files.WriteFile(scratch, path, data, mode)
	}
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

func (d *Dataset) writeManifest(m *manifest.Manifest, mode disk.Mode) error {
	text, err := m.Text()
	if err != nil {
		return err
	}
	files := d.guarded()
	if mode == disk.Exclusive { // there is no manifest yet
		files = d.disk
	}
	err = d.writeFile(files, d.path(manifestName), text, mode)
	d.Manifest = m
	return err
}

// WriteReport writes _report.html, and returns its path.
func (d *Dataset) WriteReport(page []byte) (string, error) {
	return d.path(reportName), d.writeFile(d.guarded(), d.path(reportName), page, disk.Durable)
}

// PartPath returns the path of a part's file.
func (d *Dataset) PartPath(index int) string { return d.path(d.Manifest.PartName(index)) }
