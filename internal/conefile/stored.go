// Package conefile reads cones that are kept in files.
package conefile

import (
	"cmp"
	"context"
	"os"

	"conesweep/hnf"
	"conesweep/internal/codec"
	"conesweep/internal/fault"
	"conesweep/internal/folder"
	"conesweep/internal/phrase"
)

// ScanStored streams the cones of a dataset's folder, or of any Parquet file with a column
// edges or hnf. It gives visit each row's edges, as columns, or what is wrong with the row.
// The edges of a flat list are k, unless that is 0; if it has to guess, it tells warn.
func ScanStored(ctx context.Context, path string, k int, warn func(string), visit func(hnf.Matrix, error) error) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return scanDataset(ctx, path, visit)
	}
	return codec.ScanForeign(ctx, path, k, warn, visit)
}

func scanDataset(ctx context.Context, dir string, visit func(hnf.Matrix, error) error) error {
	d, err := folder.Open(dir)
	if err != nil {
		return err
	}
	switch sealed, err := d.CheckSealed(); {
	case err != nil:
		return err
	case !d.Manifest.HasFiles():
		return fault.Inputf("%s has no rows, as its format is none; run it with output.format: parquet", dir)
	case !sealed:
		return fault.Inputf("%s is incomplete; finish it first (see `%s`)", dir, phrase.Shell("sweep", "status", dir))
	}
	for index, part := range d.Manifest.Parts {
		var stop error
		err := d.Scan(index, part, []string{"edges", "hnf"}, func(g *codec.Group) error {
			for row := 0; row < g.Rows && stop == nil; row++ {
				stop = cmp.Or(visit(g.Edges(row), nil), ctx.Err())
			}
			return stop
		})
		if stop == nil && err != nil {
			return fault.Inputf("%s: %w; run `%s`", d.PartPath(index), err, phrase.Shell("sweep", "audit", dir))
		} else if err != nil {
			return err
		}
	}
	return nil
}
