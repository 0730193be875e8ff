package codec

import (
	"errors"
	"fmt"
	"os"

	"github.com/apache/arrow/go/v15/arrow"

	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/manifest"
)

// fileReader reads a part, in one format.
type fileReader interface {
	groups() int
	// read returns at least the named columns of a group, or for nil all of them.
	read(group int, names []string) (rows int, columns arrays, err error)
}

// arrays are the columns of a group, by name.
type arrays map[string]arrow.Array

// Scan calls visit for each row group of a part, with the named columns. It first
// checks the file's hash, and in the end its number of rows: Arrow's reader has no
// checksums, may stop early without an error, and panics on a corrupt page.
func Scan(path string, m *manifest.Manifest, part manifest.Part, names []string, visit func(*Group) error) (err error) {
	hash, err := disk.HashFile(path)
	if err != nil {
		return err
	}
	if hash != part.SHA256 {
		return errors.New("its SHA-256 is not the one recorded")
	}
	source, err := os.Open(path)
	if err != nil {
		return err
	}
	defer source.Close()
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("it cannot be read: %v", failure)
		}
	}()
	reader, err := openPart(source, m)
	if err != nil {
		return err
	}
	var rows int64
	for index := range reader.groups() {
		group := &Group{layout: m, file: reader, index: index}
		if err := group.load(names); err != nil {
			return err
		}
		rows += int64(group.Rows)
		if err := visit(group); err != nil {
			return err
		}
	}
	if rows != part.Rows {
		return fmt.Errorf("it has %d rows, and %d were recorded", rows, part.Rows)
	}
	return nil
}

func openPart(source *os.File, m *manifest.Manifest) (fileReader, error) {
	if m.Config.Output.Format == config.Arrow {
		return openArrow(source)
	}
	return openParquet(source, m)
}
