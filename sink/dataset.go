package sink

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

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

var (
	partFile    = regexp.MustCompile(`^part-(\d{6})\.(parquet|arrow)$`)
	receiptFile = regexp.MustCompile(`^part-\d{6}\.json$`)
)

// Dataset is one folder. Any number of processes may work in it at once: parts
// depend on the config alone, so two that write the same name write the same bytes.
type Dataset struct {
	Dir      string
	Manifest *manifest.Manifest
	disk     disk.Disk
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
	text, err := os.ReadFile(d.path(manifestName))
	if err != nil {
		return err
	}
	if d.Manifest, err = manifest.Parse(text); err != nil {
		return fault.Inputf("%s: %w", d.path(manifestName), err)
	}
	return nil
}

// Vacancy returns nil if dir holds no dataset, or one that m can go on with.
func Vacancy(dir string, m *manifest.Manifest) error {
	_, err := find(dir, m, disk.Disk{})
	return err
}

// find returns the dataset that m describes, with a nil Manifest if it is not begun.
func find(dir string, m *manifest.Manifest, files disk.Disk) (*Dataset, error) {
	const remedy = "choose another folder with --out, or replace what is there with --overwrite"
	d := &Dataset{Dir: dir, disk: files}
	err := d.readManifest()
	hasParts := errors.Is(err, fs.ErrNotExist) && slices.ContainsFunc(list(dir), partFile.MatchString)
	if hasParts { // another process may have begun in the meantime, and it writes the manifest first
		err = d.readManifest()
	}
	switch {
	case errors.Is(err, fs.ErrNotExist) && hasParts:
		return nil, fault.Inputf("%s has parts but no %s to say whose they are; %s", dir, manifestName, remedy)
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, err
	case d.Manifest.ConfigHash != m.ConfigHash:
		return nil, fault.Inputf("%s holds another config's data:\n  %s\n%s", dir, strings.Join(manifest.Differences(d.Manifest, m), "\n  "), remedy)
	}
	return d, nil
}

// Begin opens the dataset that m describes, and creates it if need be.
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

// list returns the names in a folder; one that cannot be read has none.
func list(dir string) (names []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func (d *Dataset) removeMatching(folder string, matches func(name string) bool) error {
	for _, name := range list(folder) {
		if matches(name) {
			if err := d.disk.Remove(filepath.Join(folder, name)); err != nil {
				return err
			}
		}
	}
	return nil
}

func isTemporary(name string) bool { return strings.HasSuffix(name, disk.TempSuffix) }

// erase removes the dataset's own files, the manifest last so that what a kill
// leaves behind is still known for what it is.
func (d *Dataset) erase() error {
	if err := d.removeMatching(d.Dir, func(name string) bool { return name == successName || name == reportName }); err != nil {
		return err
	}
	if err := d.removeMatching(d.path(receiptsName), func(name string) bool { return receiptFile.MatchString(name) || isTemporary(name) }); err != nil {
		return err
	}
	if err := d.removeMatching(d.Dir, partFile.MatchString); err != nil {
		return err
	}
	return d.removeMatching(d.Dir, func(name string) bool { return name == manifestName })
}

// scratch returns the folder for temporary files.
func (d *Dataset) scratch() (string, error) {
	return d.path(receiptsName), os.MkdirAll(d.path(receiptsName), 0o777)
}

func (d *Dataset) writeFile(path string, data []byte, mode disk.Mode) error {
	scratch, err := d.scratch()
	if err == nil {
		err = d.disk.WriteFile(scratch, path, data, mode)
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
	d.Manifest = m
	return d.writeFile(d.path(manifestName), text, mode)
}

// WriteReport writes _report.html, and returns its path.
func (d *Dataset) WriteReport(page []byte) (string, error) {
	return d.path(reportName), d.writeFile(d.path(reportName), page, disk.Durable)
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
	if m := d.Manifest; json.Unmarshal(text, &r) == nil && r.ConfigHash == m.ConfigHash && r.Index == index && len(r.Results) == len(m.Results) {
		return &r, nil
	}
	return nil, nil
}

// PartPath returns the path of a part's file.
func (d *Dataset) PartPath(index int) string { return d.path(d.Manifest.PartName(index)) }

// Present reports whether a part's file, if it has one, is there and of the right size.
func (d *Dataset) Present(index int, part manifest.Part) bool {
	if !d.Manifest.HasFiles() {
		return true
	}
	info, err := os.Stat(d.PartPath(index))
	return err == nil && info.Size() == part.Bytes
}

// Sealed reports whether the dataset is marked complete, and its parts are Present.
func (d *Dataset) Sealed() bool {
	_, err := os.Stat(d.path(successName))
	sealed := err == nil && d.Manifest.Complete
	for index, part := range d.Manifest.Parts {
		sealed = sealed && d.Present(index, part)
	}
	return sealed
}

// Seal writes the complete manifest and then _SUCCESS.
func (d *Dataset) Seal(m *manifest.Manifest) error {
	if err := d.disk.SyncFolder(d.Dir); err != nil {
		return err
	}
	if err := d.writeManifest(m, disk.Durable); err != nil {
		return err
	}
	// Only now is no temporary file of any use to the process that is writing it.
	if err := d.removeMatching(d.path(receiptsName), isTemporary); err != nil {
		return err
	}
	if err := d.disk.Touch(d.path(successName)); err != nil {
		return err
	}
	return d.disk.SyncFolder(d.Dir)
}

// Unseal marks the dataset incomplete, if it was not.
func (d *Dataset) Unseal() error {
	if !d.Manifest.Complete {
		return nil
	}
	if err := d.disk.Remove(d.path(successName)); err != nil {
		return err
	}
	return d.writeManifest(d.Manifest.Unfinished(), disk.Durable)
}

// Forget removes a part, so that the next run does it again.
func (d *Dataset) Forget(index int) error {
	if err := d.disk.Remove(d.receiptPath(index)); err != nil || !d.Manifest.HasFiles() {
		return err
	}
	return d.disk.Remove(d.PartPath(index))
}

// Foreign returns the files that a reader would take for parts, but are not this dataset's.
func (d *Dataset) Foreign() (names []string) {
	for _, name := range list(d.Dir) {
		if match := partFile.FindStringSubmatch(name); match != nil {
			if index, _ := strconv.Atoi(match[1]); index < d.Manifest.PartCount() && name == d.Manifest.PartName(index) {
				continue
			}
		}
		if extension := filepath.Ext(name); extension == ".parquet" || extension == ".arrow" {
			names = append(names, name)
		}
	}
	return names
}

// SetAside moves a foreign file to where no reader will meet it, and returns its new path.
func (d *Dataset) SetAside(name string) (string, error) {
	if err := os.MkdirAll(d.path(asideName), 0o777); err != nil {
		return "", err
	}
	for number := 1; ; number++ {
		path := d.path(asideName, fmt.Sprintf("%s.%d", name, number))
		if _, err := os.Lstat(path); err != nil {
			return path, os.Rename(d.path(name), path)
		}
	}
}
