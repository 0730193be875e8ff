// Package sink is the last stage of a sweep: it keeps the rows on disk, in a folder of
// Parquet or Arrow parts with their receipts and a manifest. docs/dataset.md describes it.
//
// A run calls [Begin] for its [Dataset]. Each worker passes rows through an [Encoder] of its
// own into Dataset.WritePart, and Dataset.Seal marks the folder complete. A reader calls
// [Open], and Dataset.Scan gives it each [Group] of rows.
//
// The work is done in internal/folder and internal/codec. The types are declared here, and are no
// aliases of those, because they were released from this package.
package sink

import (
	"context"

	"conesweep/hnf"
	"conesweep/internal/conefile"
)

// ScanCones streams the cones of a dataset's folder, or of any Parquet file with a column
// edges or hnf. It gives visit each row's edges, as columns, or what is wrong with the row.
// The edges of a flat list are k, unless that is 0; if it has to guess, it tells warn.
func ScanCones(ctx context.Context, path string, k int, warn func(string), visit func(hnf.Matrix, error) error) error {
	return conefile.ScanStored(ctx, path, k, warn, visit)
}
