package sink

import (
	"conesweep/internal/codec"
	"conesweep/internal/disk"
	"conesweep/internal/folder"
	"conesweep/internal/manifest"
	"conesweep/internal/tally"
)

// Dataset is one folder, with the fields Dir and Manifest. Any number of processes may work in it
// at once: parts depend on the config alone, so two that write the same name write the same rows.
type Dataset folder.Dataset

func (d *Dataset) folder() *folder.Dataset { return (*folder.Dataset)(d) }

// ErrReplaced reports that the folder no longer holds the dataset that was opened.
var ErrReplaced = folder.ErrReplaced

// Open opens an existing dataset.
func Open(dir string) (*Dataset, error) {
	d, err := folder.Open(dir)
	return (*Dataset)(d), err
}

// Begin opens the dataset that m describes, and creates it if need be. To
// overwrite, it first removes the dataset that is there, if that is Replaceable.
func Begin(dir string, m *manifest.Manifest, overwrite bool, files disk.Disk) (*Dataset, error) {
	d, err := folder.Begin(dir, m, overwrite, files)
	return (*Dataset)(d), err
}

// Vacancy returns nil if dir holds no dataset, or one that m can go on with.
func Vacancy(dir string, m *manifest.Manifest) error { return folder.Accepts(dir, m) }

// Replaceable returns nil if a new dataset can take the place of what is in dir,
// with nothing removed that is not a dataset's own.
func Replaceable(dir string) error { return folder.Replaceable(dir) }

// Extension is a dataset that is about to be taken to a larger range. Its field Before is the
// manifest as it stands, or nil if there is nothing to do.
type Extension folder.Extension

// PrepareExtension returns how the dataset in dir goes on to m, or why it cannot. It changes nothing.
func PrepareExtension(dir string, m *manifest.Manifest, files disk.Disk) (*Extension, error) {
	e, err := folder.PrepareExtension(dir, m, files)
	return (*Extension)(e), err
}

// Begin replaces the manifest, and touches no part. From then on the dataset is an unfinished one of the new config.
func (e *Extension) Begin() error { return (*folder.Extension)(e).Begin() }

// WritePart writes one part and then its receipt. compute gives the rows to add,
// and returns their tally. For a dataset without files, encoder and add are nil.
// If another process has finished the part meanwhile, its file and receipt stand.
func (d *Dataset) WritePart(
	index int, encoder *Encoder, compute func(add func(*Row) error) (tally.Tally, error),
) (*manifest.Receipt, error) {
	return d.folder().WritePart(index, (*codec.Encoder)(encoder), func(add func(*codec.Row) error) (tally.Tally, error) {
		if add == nil {
			return compute(nil)
		}
		var encoded codec.Row
		return compute(func(row *Row) error { return add(row.into(&encoded)) })
	})
}

// Scan calls visit for each row group of a part, with the named columns. It checks
// the file's hash first, and its number of rows at the end.
func (d *Dataset) Scan(index int, part manifest.Part, names []string, visit func(*Group) error) error {
	return d.folder().Scan(index, part, names, func(group *codec.Group) error { return visit((*Group)(group)) })
}

// Seal writes the complete manifest and then, if every part is as that says, _SUCCESS.
func (d *Dataset) Seal(m *manifest.Manifest) error { return d.folder().Seal(m) }

// Unseal marks the dataset incomplete, if it was not.
func (d *Dataset) Unseal() error { return d.folder().Unseal() }

// CheckSealed reports whether the dataset is marked complete, and its parts are present.
func (d *Dataset) CheckSealed() (bool, error) { return d.folder().CheckSealed() }

// Sealed is CheckSealed, with false for an error.
func (d *Dataset) Sealed() bool {
	sealed, _ := d.CheckSealed()
	return sealed
}

// PartPath returns the path of a part's file.
func (d *Dataset) PartPath(index int) string { return d.folder().PartPath(index) }

// Receipt returns a part's receipt, or nil if it has none that is valid.
func (d *Dataset) Receipt(index int) (*manifest.Receipt, error) { return d.folder().Receipt(index) }

// CheckPresent reports whether a part's file, if it has one, is there and of the right size.
func (d *Dataset) CheckPresent(index int, part manifest.Part) (bool, error) {
	return d.folder().CheckPresent(index, part)
}

// Present is CheckPresent, with false for an error.
func (d *Dataset) Present(index int, part manifest.Part) bool {
	present, _ := d.CheckPresent(index, part)
	return present
}

// Intact reports whether a part's file has the recorded hash.
func (d *Dataset) Intact(index int, part manifest.Part) (bool, error) {
	return d.folder().Intact(index, part)
}

// Forget removes a part, so that the next run does it again.
func (d *Dataset) Forget(index int) error { return d.folder().Forget(index) }

// Foreign returns the files that a reader would take for parts, but are not this dataset's.
func (d *Dataset) Foreign() []string { return d.folder().Foreign() }

// Strays returns the other names that pyarrow trips over when it is given the folder. They are no damage.
func (d *Dataset) Strays() []string { return d.folder().Strays() }

// SetAside moves a foreign file to where no reader will meet it, and returns its new path.
func (d *Dataset) SetAside(name string) (string, error) { return d.folder().SetAside(name) }

// WriteReport writes _report.html, and returns its path.
func (d *Dataset) WriteReport(page []byte) (string, error) { return d.folder().WriteReport(page) }

// LoadLines returns lines of code that load the dataset, each after its library's name.
func (d *Dataset) LoadLines() [][2]string { return d.folder().LoadLines() }

// Dictionary returns the name, type and meaning of each column.
func (d *Dataset) Dictionary() [][3]string { return codec.Dictionary(d.Manifest) }
