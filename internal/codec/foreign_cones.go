package codec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/apache/arrow/go/v15/parquet/file"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
)

// ScanForeign streams the cones of any Parquet file with a column
// edges or hnf. It gives visit each row's edges, as columns, or what is wrong with the row.
// The edges of a flat list are k, unless that is 0; if it has to guess, it tells warn.
func ScanForeign(ctx context.Context, path string, k int, warn func(string), visit func(hnf.Matrix, error) error) (err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fault.Inputf("%s is damaged, or has an encoding that cannot be read (%v); write it again with the default options", path, failure)
		}
	}()
	reader, err := file.OpenParquetFile(path, false)
	if err != nil {
		return fault.Inputf("%s starts as a Parquet file does, but is not a whole one (%w); write it again", path, err)
	}
	defer reader.Close()
	edges, form := findList(reader, path, "edges"), findList(reader, path, "hnf")
	list := cmp.Or(edges, form)
	if list == nil {
		return fault.Inputf("%s has no column edges or hnf; select one of them from the dataset", path)
	} else if err := list.check(); err != nil {
		return fault.Inputf("%s: %w", path, err)
	}
	if edges != nil && form != nil && form.check() == nil { // H says how many edges there are
		_ = form.rows(ctx, func(entries []exact.Int, _ int, _ error) error {
			k = cmp.Or(notation.SquareRoot(len(entries)), k)
			return errors.ErrUnsupported // one row is enough
		})
	}
	return list.rows(ctx, func(entries []exact.Int, lists int, err error) error {
		var cone hnf.Matrix
		switch {
		case err != nil:
		case edges == nil:
			cone, err = asForm(entries, cmp.Or(lists, notation.SquareRoot(len(entries))))
		default:
			if lists == 0 && k == 0 {
				k, err = guessEdges(len(entries), warn)
			}
			if err == nil {
				cone, err = asEdges(entries, cmp.Or(lists, k))
			}
		}
		return visit(cone, err)
	})
}

func guessEdges(count int, warn func(string)) (int, error) {
	var possible []int
	for k := 2; k*k <= count; k++ {
		if count%k == 0 && count/k <= notation.MaxAmbient {
			possible = append(possible, k)
		}
	}
	switch square := notation.SquareRoot(count); {
	case len(possible) <= 1:
		return append(possible, 2)[0], nil
	case square == 0:
		return 0, fmt.Errorf("its %d numbers could be %s edges; set generator.dimension, or select hnf too", count, phrase.Join(possible, " or "))
	default:
		warn(fmt.Sprintf("%d numbers are read as %d edges in Z^%[2]d, but could be %d longer ones; generator.dimension chooses", count, square, possible[0]))
		return square, nil
	}
}

func asEdges(entries []exact.Int, k int) (hnf.Matrix, error) {
	if k < 2 || k > notation.MaxDimension || len(entries)%k != 0 || len(entries) == 0 || len(entries)/k > notation.MaxAmbient {
		return hnf.Matrix{}, fmt.Errorf("%s cannot be %d edges; a cone has 2 to %d, of up to %d coordinates",
			phrase.Count(len(entries), "number"), k, notation.MaxDimension, notation.MaxAmbient)
	}
	return hnf.Matrix{Rows: k, Cols: len(entries) / k, Entries: entries}.Transposed(), nil
}

// asForm refuses a matrix that is not triangular, which may have been transposed.
func asForm(entries []exact.Int, k int) (hnf.Matrix, error) {
	triangular := k >= 2 && k <= notation.MaxDimension && len(entries) == k*k
	for row := 0; triangular && row < k; row++ {
		triangular = !slices.ContainsFunc(entries[row*k:][:row], func(v exact.Int) bool { return !v.Is(0) })
	}
	if !triangular {
		return hnf.Matrix{}, fmt.Errorf("hnf is not an upper triangular matrix of 2 to %d rows, row by row; for other cones, name the column edges", notation.MaxDimension)
	}
	return hnf.Matrix{Rows: k, Cols: k, Entries: entries}, nil
}
