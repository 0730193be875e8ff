package folder

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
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
func list(dir string, matches nameTest) (names []string, err error) {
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
	_, err := unread(dir, disk.Disk{}).ownParts()
	return err
}

// nameTest chooses files by their names.
type nameTest = func(name string) bool

// ownParts returns a test for the names of the parts that may be erased, or nil if
// the folder holds no dataset. It refuses if another's file has a reserved name.
func (d *Dataset) ownParts() (nameTest, error) {
	isPart, err := d.recordedParts()
	if err != nil {
		return nil, err
	}
	others, err := d.othersInTheWay(isPart)
	if err != nil {
		return nil, err
	}
	if len(others) > 0 {
		return nil, d.notOurs(others...)
	}
	return isPart, nil
}

// recordedParts goes by the manifest or, if that is lost or damaged, by the receipts. With neither it returns nil.
func (d *Dataset) recordedParts() (nameTest, error) {
	err := d.readManifest()
	isLost := errors.Is(err, fs.ErrNotExist)
	if !isLost && !errors.Is(err, manifest.ErrDamaged) {
		return d.isPart, err
	}
	files, err := d.partsInReceipts()
	if err != nil {
		return nil, err
	}
	if isLost && len(files) == 0 {
		return nil, nil
	}
	return func(name string) bool { return files[name] && partFile.MatchString(name) }, nil
}

// othersInTheWay returns what has a name that a dataset uses, and is not this dataset's.
func (d *Dataset) othersInTheWay(isPart nameTest) (others []string, err error) {
	reserved, err := list(d.Dir, isReserved)
	if err != nil {
		return nil, err
	}
	if isPart == nil {
		receipts, err := list(d.path(receiptsName), receiptFile.MatchString)
		return append(within(receiptsName, receipts), reserved...), err
	}
	for _, name := range reserved {
		info, err := stat(d.path(name))
		if err != nil {
			return nil, err
		}
		isFolder := info != nil && info.IsDir()
		isAnothersPart := partFile.MatchString(name) && !isPart(name)
		if isFolder || isAnothersPart {
			others = append(others, name)
		}
	}
	return others, nil
}
