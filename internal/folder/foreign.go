package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
)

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
		_, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, os.Rename(d.path(name), path)
		}
		if err != nil {
			return "", err
		}
	}
}
