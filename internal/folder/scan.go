package folder

import (
	"conesweep/internal/codec"
	"conesweep/internal/manifest"
)

// Scan calls visit for each row group of a part, with the named columns. It checks
// the file's hash first, and its number of rows at the end.
func (d *Dataset) Scan(index int, part manifest.Part, names []string, visit func(*codec.Group) error) error {
	return codec.Scan(d.PartPath(index), d.Manifest, part, names, visit)
}
