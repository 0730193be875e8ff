// Package sink is the last stage of a sweep: it keeps the rows on disk, in a folder of
// Parquet or Arrow parts with their receipts and a manifest. docs/dataset.md describes it.
//
// A run calls [Begin] for its [Dataset]. Each worker passes rows through an [Encoder] of its
// own into Dataset.WritePart, and Dataset.Seal marks the folder complete. A reader calls
// [Open], and Dataset.Scan gives it each [Group] of rows.
package sink

import (
	"context"

	"conesweep/hnf"
	"conesweep/internal/codec"
	"conesweep/internal/conefile"
	"conesweep/internal/disk"
	"conesweep/internal/folder"
	"conesweep/internal/manifest"
)

type (
	// Dataset is one folder. Any number of processes may work in it at once.
	Dataset = folder.Dataset
	// Extension is a dataset that is about to be taken to a larger range.
	Extension = folder.Extension
	// Row is one cone, as it goes into a part.
	Row = codec.Row
	// Cell is an integer or a bool in a column, or a null.
	Cell = codec.Cell
	// Encoder turns rows into the bytes of one part after another. It is for one goroutine.
	Encoder = codec.Encoder
	// Group is some rows of a part, as they are read back.
	Group = codec.Group
)

// ErrReplaced reports that the folder no longer holds the dataset that was opened.
var ErrReplaced = folder.ErrReplaced

// Open opens an existing dataset.
func Open(dir string) (*Dataset, error) { return folder.Open(dir) }

// Begin opens the dataset that m describes, and creates it if need be. To
// overwrite, it first removes the dataset that is there, if that is Replaceable.
func Begin(dir string, m *manifest.Manifest, overwrite bool, files disk.Disk) (*Dataset, error) {
	return folder.Begin(dir, m, overwrite, files)
}

// Vacancy returns nil if dir holds no dataset, or one that m can go on with.
func Vacancy(dir string, m *manifest.Manifest) error { return folder.Accepts(dir, m) }

// Replaceable returns nil if a new dataset can take the place of what is in dir,
// with nothing removed that is not a dataset's own.
func Replaceable(dir string) error { return folder.Replaceable(dir) }

// PrepareExtension returns how the dataset in dir goes on to m, or why it cannot. It changes nothing.
func PrepareExtension(dir string, m *manifest.Manifest, files disk.Disk) (*Extension, error) {
	return folder.PrepareExtension(dir, m, files)
}

// NewEncoder returns an Encoder for a dataset, or nil if it has no files.
func NewEncoder(m *manifest.Manifest) *Encoder { return codec.NewEncoder(m) }

// ScanCones streams the cones of a dataset's folder, or of any Parquet file with a column
// edges or hnf. It gives visit each row's edges, as columns, or what is wrong with the row.
// The edges of a flat list are k, unless that is 0; if it has to guess, it tells warn.
func ScanCones(ctx context.Context, path string, k int, warn func(string), visit func(hnf.Matrix, error) error) error {
	return conefile.ScanStored(ctx, path, k, warn, visit)
}
