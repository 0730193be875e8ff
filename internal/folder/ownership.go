package folder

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

	"conesweep/internal/disk"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
)

var (
	partFile    = regexp.MustCompile(`^part-(\d{6})\.(parquet|arrow)$`)
	receiptFile = regexp.MustCompile(`^part-\d{6}\.json$`)
)

// isReserved reports whether a dataset could write over a file of this name.
func isReserved(name string) bool {
	return name == manifestName || name == successName || name == reportName || partFile.MatchString(name)
}

// list returns the names in a folder that match. A folder that is not there has none.
func list(dir string, matches func(name string) bool) (names []string, err error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		if matches(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names, err
}

func removeAll(files disk.Disk, paths []string) error {
	for _, path := range paths {
		if err := files.Remove(path); err != nil {
			return err
		}
	}
	return nil
}

func within(dir string, names []string) (paths []string) {
	for _, name := range names {
		paths = append(paths, filepath.Join(dir, name))
	}
	return paths
}

// temporaries returns the paths of the files that some sweep has not finished writing.
func (d *Dataset) temporaries() (paths []string, err error) {
	for _, dir := range []string{d.Dir, d.path(receiptsName)} {
		names, err := list(dir, disk.IsTemporary)
		if err != nil {
			return nil, err
		}
		paths = append(paths, within(dir, names)...)
	}
	return paths, nil
}

// ownReceipts returns the part's file, or "", of each receipt that a sweep wrote.
// They show whose a folder is when its manifest cannot.
func (d *Dataset) ownReceipts() (map[string]bool, error) {
	files := map[string]bool{}
	names, err := list(d.path(receiptsName), receiptFile.MatchString)
	for _, name := range names {
		text, err := os.ReadFile(d.path(receiptsName, name))
		if err != nil {
			return nil, err
		}
		var r manifest.Receipt
		if json.Unmarshal(text, &r) == nil && manifest.HashIn(text) != "" && r.Results != nil && filepath.Base(d.receiptPath(r.Index)) == name {
			files[r.Part.File] = true
		}
	}
	return files, err
}

// isPart reports whether the manifest gives one of its parts this name.
func (d *Dataset) isPart(name string) bool {
	match := partFile.FindStringSubmatch(name)
	if match == nil {
		return false
	}
	index, _ := strconv.Atoi(match[1])
	return index < d.Manifest.PartCount() && name == d.Manifest.PartName(index)
}

func (d *Dataset) notOurs(names ...string) error {
	return fault.Inputf("%s has %s, which sweep cannot tell to be its own and will not touch; choose another folder, or move that away",
		d.Dir, phrase.Clip(strings.Join(names, ", "), 200))
}

// Replaceable returns nil if a new dataset can take the place of what is in dir,
// with nothing removed that is not a dataset's own.
func Replaceable(dir string) error {
	_, err := (&Dataset{Dir: dir}).ownParts()
	return err
}

// ownParts returns a test for the names of the parts that may be erased, or nil if
// the folder holds no dataset. It refuses if another's file has a reserved name.
func (d *Dataset) ownParts() (func(name string) bool, error) {
	err := d.readManifest()
	ours, isPart := !errors.Is(err, fs.ErrNotExist), d.isPart
	if !ours || errors.Is(err, manifest.ErrDamaged) {
		var files map[string]bool
		files, err = d.ownReceipts()
		ours, isPart = ours || len(files) > 0, func(name string) bool { return files[name] && partFile.MatchString(name) }
	}
	if err != nil {
		return nil, err
	}
	reserved, err := list(d.Dir, isReserved)
	if err != nil {
		return nil, err
	}
	var others []string
	if !ours {
		receipts, err := list(d.path(receiptsName), receiptFile.MatchString)
		if err != nil {
			return nil, err
		}
		others = within(receiptsName, receipts)
	}
	for _, name := range reserved {
		if info, err := stat(d.path(name)); err != nil {
			return nil, err
		} else if !ours || info != nil && info.IsDir() || partFile.MatchString(name) && !isPart(name) {
			others = append(others, name)
		}
	}
	if len(others) > 0 {
		return nil, d.notOurs(others...)
	} else if ours {
		return isPart, nil
	}
	return nil, nil
}

// erase removes the dataset's own files, once it is plain that new ones can be
// made. The manifest goes last, so that what a kill leaves is known for what it is.
func (d *Dataset) erase() error {
	isPart, err := d.ownParts()
	if isPart == nil {
		return err
	}
	scratch, err := d.scratch()
	if err != nil {
		return err
	}
	trial, err := d.disk.Create(scratch)
	if trial.Discard(); err != nil {
		return err
	}
	if err := d.eraseContents(isPart); err != nil {
		return err
	}
	if err := d.disk.Remove(d.path(manifestName)); err != nil {
		return err
	}
	return d.eraseContents(isPart) // a run at work here adds files until it misses the manifest
}

func (d *Dataset) eraseContents(isPart func(name string) bool) error {
	temporaries, temporariesErr := d.temporaries()
	parts, partsErr := list(d.Dir, isPart)
	receipts, receiptsErr := list(d.path(receiptsName), receiptFile.MatchString)
	if err := errors.Join(temporariesErr, partsErr, receiptsErr); err != nil {
		return err
	}
	return removeAll(d.disk, slices.Concat([]string{d.path(successName), d.path(reportName)}, temporaries,
		within(d.Dir, parts), within(d.path(receiptsName), receipts)))
}

func looksLikeRows(name string) bool {
	return strings.HasSuffix(name, ".parquet") || strings.HasSuffix(name, ".arrow")
}

// Foreign returns the files that a reader would take for parts, but are not this
// dataset's. A folder that cannot be listed has none.
func (d *Dataset) Foreign() []string {
	names, _ := list(d.Dir, func(name string) bool { return looksLikeRows(name) && !d.isPart(name) })
	return names
}

// Strays returns the other names that pyarrow trips over when it is given the
// folder: it opens all that do not start with "_" or ".". They are no damage.
func (d *Dataset) Strays() []string {
	names, _ := list(d.Dir, func(name string) bool {
		return d.Manifest.HasFiles() && !looksLikeRows(name) && name[0] != '_' && name[0] != '.'
	})
	return names
}

// SetAside moves a foreign file to where no reader will meet it, and returns its new path.
func (d *Dataset) SetAside(name string) (string, error) {
	if err := d.stillThere(); err != nil {
		return "", err
	}
	if err := os.MkdirAll(d.path(asideName), 0o777); err != nil {
		return "", err
	}
	for number := 1; ; number++ {
		path := d.path(asideName, fmt.Sprintf("%s.%d", name, number))
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
			return path, os.Rename(d.path(name), path)
		} else if err != nil {
			return "", err
		}
	}
}
