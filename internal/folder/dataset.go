package folder

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"conesweep/internal/config"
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
	disk     disk.Disk
	hashed   sync.Map // from a part's index to its hashedFile
}

func (d *Dataset) path(names ...string) string {
	return filepath.Join(append([]string{d.Dir}, names...)...)
}

// Open opens an existing dataset.
func Open(dir string) (*Dataset, error) {
	d := &Dataset{Dir: dir}
	err := d.readManifest()
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fault.Inputf("%s is not a dataset: it has no %s; give the folder that `sweep -c` wrote", dir, manifestName)
	}
	return d, err
}

func (d *Dataset) readManifest() error {
	if info, err := os.Stat(d.Dir); err == nil && !info.IsDir() {
		return fault.Inputf("%s is a file, and a dataset is a folder", d.Dir)
	}
	text, err := disk.ReadClaimed(d.path(manifestName))
	if err != nil {
		return err
	}
	if d.Manifest, err = manifest.Parse(text); err == nil {
		return nil
	}
	if !manifest.Recognised(text) {
		if receipts, err := d.ownReceipts(); err != nil {
			return err
		} else if len(receipts) == 0 {
			return d.notOurs(manifestName)
		}
	}
	return fault.Inputf("%s: %w", d.path(manifestName), err)
}

// stillThere returns ErrReplaced unless the folder's manifest is of d's config.
func (d *Dataset) stillThere() error {
	text, err := os.ReadFile(d.path(manifestName))
	if errors.Is(err, fs.ErrNotExist) || err == nil && !d.Manifest.Describes(text) {
		return fmt.Errorf("%w in %s; give each config a folder of its own with --out", ErrReplaced, d.Dir)
	}
	return err
}

// guarded returns the disk for every change to a dataset that is begun.
func (d *Dataset) guarded() disk.Disk { return d.disk.Guarded(d.stillThere) }

// Accepts returns nil if dir holds no dataset, or one that m can go on with.
func Accepts(dir string, m *manifest.Manifest) error {
	_, err := find(dir, m, disk.Disk{})
	return err
}

// find returns the dataset that m describes, with a nil Manifest if it is not begun.
func find(dir string, m *manifest.Manifest, files disk.Disk) (*Dataset, error) {
	const remedy = "choose another folder with --out, or replace what is there with --overwrite"
	d := &Dataset{Dir: dir, disk: files}
	err := d.readManifest()
	if errors.Is(err, fs.ErrNotExist) {
		isPart, refusal := d.ownParts()
		if isPart == nil && refusal == nil {
			return d, nil
		}
		// Another process may have begun in the meantime, and it writes the manifest first.
		if err = d.readManifest(); errors.Is(err, fs.ErrNotExist) {
			return nil, cmp.Or(refusal, fault.Inputf("%s has parts but no %s to say whose they are; %s", dir, manifestName, remedy))
		}
	}
	if err != nil {
		return nil, err
	}
	if d.Manifest.ConfigHash != m.ConfigHash {
		advice := remedy
		if d.Manifest.Obstacles(m) == nil && m.Positions > d.Manifest.Positions {
			advice = "to keep its rows and go on from them, add --extend; otherwise " + remedy
		}
		return nil, fault.Inputf("%s holds another config's data:\n  %s\n%s", dir, strings.Join(manifest.Differences(d.Manifest, m), "\n  "), advice)
	}
	return d, nil
}

// Begin opens the dataset that m describes, and creates it if need be. To
// overwrite, it first removes the dataset that is there, if that is Replaceable.
func Begin(dir string, m *manifest.Manifest, overwrite bool, files disk.Disk) (*Dataset, error) {
	if overwrite {
		if err := (&Dataset{Dir: dir, disk: files}).erase(); err != nil {
			return nil, err
		}
	}
	d, err := find(dir, m, files)
	if err != nil || d.Manifest != nil {
		return d, err
	}
	if err := d.writeManifest(m, disk.Exclusive); err != nil {
		return nil, err
	}
	if err := files.SyncFolder(dir); err != nil {
		return nil, err
	}
	// Another process may have been first, even with another config.
	if d, err = find(dir, m, files); err == nil && d.Manifest == nil {
		err = fmt.Errorf("%s was removed as soon as it was written", d.path(manifestName))
	}
	return d, err
}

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
	text, err := config.Marshal(m, "  ")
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

func (d *Dataset) receiptPath(index int) string {
	return d.path(receiptsName, fmt.Sprintf("part-%06d.json", index))
}

// Receipt returns a part's receipt, or nil if it has none. One that is torn or
// another config's counts as none, and so its part is done again.
func (d *Dataset) Receipt(index int) (*manifest.Receipt, error) {
	text, err := os.ReadFile(d.receiptPath(index))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var r manifest.Receipt
	if m := d.Manifest; json.Unmarshal(text, &r) == nil && r.ConfigHash == m.StageOf(index).ConfigHash && r.Index == index && r.Fits(&m.Config) {
		return &r, nil
	}
	return nil, nil
}

// PartPath returns the path of a part's file.
func (d *Dataset) PartPath(index int) string { return d.path(d.Manifest.PartName(index)) }
