// Package conefile reads a user's file of cones: text, Parquet, a folder of Parquet files or a dataset.
//
// The file is read once from end to end, to check every cone and to leave bookmarks.
// After that any range of cones is streamed from the bookmark before it.
package conefile

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
)

// conesPerBookmark is how many cones lie between two places from which a walk can start.
const conesPerBookmark = 1024

// Request names a file, and has what its config says of it.
type Request struct {
	Path      string
	Layout    string                  // or ""
	Dimension int                     // or 0
	Origin    func(key string) string // where a key of the config was set, for messages
}

// Visit receives a cone's place in the file, from 0, and its edges as the columns of
// a matrix that is valid only during the call. An error ends the walk.
type Visit = func(id int64, edges hnf.Matrix) error

// File is a file whose cones have all been checked. It is safe for concurrent use.
type File struct {
	Cones     int64
	Dimension int
	Ambient   int
	MaxSine   exact.Int
	MaxEntry  exact.Int // in size
	AllSimple bool
	Kind      string // "file", "dataset" or "folder"
	SHA256    string // of a file's bytes, or of a folder's cones
	Warnings  []string

	walk func(from, to int64, visit Visit) error
}

// Open reads the whole file, and refuses it if any cone is bad.
func Open(ctx context.Context, request Request) (*File, error) {
	info, err := request.stat()
	if err != nil {
		return nil, err
	}
	s, err := newSurvey(request)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		err = s.readFolder(ctx)
	} else {
		err = s.readFile(ctx, info)
	}
	if err != nil {
		return nil, err
	}
	if err := s.verdict(); err != nil {
		return nil, err
	}
	return &s.file, nil
}

func (r Request) stat() (fs.FileInfo, error) {
	origin := r.Origin("generator.path")
	info, err := os.Stat(r.Path)
	switch {
	case err != nil && strings.Contains(r.Path, "*"):
		return nil, fault.Inputf("%s: %w (it is one file or one folder, not a pattern)", origin, err)
	case err != nil:
		return nil, fault.Inputf("%s: %w (in a config, the path is relative to the config's folder)", origin, err)
	case !info.Mode().IsRegular() && !info.IsDir():
		return nil, fault.Inputf("%s: %s must be a regular file, because it is read more than once", origin, r.Path)
	}
	return info, nil
}

// reader is how the request wants a cone read.
func (r Request) reader(warn func(line int, doubt string)) notation.Reader {
	return notation.Reader{Layout: r.Layout, Dimension: r.Dimension, InFile: true, Warn: warn}
}

// verdict says what is wrong with a file that has been read.
func (s *survey) verdict() error {
	switch {
	case len(s.problems) > 0:
		return fault.Input(errors.Join(s.problems...))
	case s.file.Cones == 0 && s.inRows:
		return fault.Inputf("%s has no rows; choose a wider selection", s.Path)
	case s.file.Cones == 0:
		return fault.Inputf("%s: there is no cone in it; write one a line, like [[1,0],[5,8]]", s.Path)
	case s.Dimension != 0 && s.Dimension != s.file.Dimension:
		return fault.Inputf("%s: it is %d, but the cones in %s have %d edges; remove the key",
			s.Origin("generator.dimension"), s.Dimension, s.Path, s.file.Dimension)
	}
	return nil
}

// Walk visits, in order, the cones from the place from up to the place to. It needs 0 ≤ from < to ≤ Cones.
func (f *File) Walk(from, to int64, visit Visit) error {
	return f.walk(from, to, func(id int64, edges hnf.Matrix) error {
		if edges.Rows < f.Ambient {
			edges = withZeroRows(edges, f.Ambient)
		}
		return visit(id, edges)
	})
}

func withZeroRows(edges hnf.Matrix, rows int) hnf.Matrix {
	taller := hnf.NewMatrix(rows, edges.Cols)
	copy(taller.Entries, edges.Entries)
	return taller
}
