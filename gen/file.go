package gen

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/internal/textfile"
	"conesweep/invariants"
)

const (
	conesPerBookmark = 1024
	maxBadLines      = 10
	headBytes        = 4 << 20 // how much is read at once, and so the limit of a file that is one cone
)

// coneFile is read once from end to end, to check every line and leave
// bookmarks. After that any range is streamed from the bookmark before it.
type coneFile struct {
	Generator
	path      string
	layout    string
	stored    bool // in a dataset or a Parquet file, whose rows then stand for the lines
	info      fs.FileInfo
	encoding  textfile.Encoding
	bookmarks []bookmark

	recorder           *invariants.Recorder
	ambient, firstLine int
	badLines           []error
	doubts             map[string]bool // each is told once, at its first line
}

type bookmark struct {
	offset int64
	table  notation.Table
}

func newFile(ctx context.Context, c *config.Config) (*Generator, error) {
	f := &coneFile{path: c.Generator.Path, layout: c.Generator.Layout, doubts: map[string]bool{}}
	f.AllSimple = true
	var err error
	if f.info, err = os.Stat(f.path); err != nil && strings.Contains(f.path, "*") {
		return nil, fault.Inputf("%s: %w (it is one file or a dataset's folder, not a pattern)", c.Origin("generator.path"), err)
	} else if err != nil {
		return nil, fault.Inputf("%s: %w (in a config, the path is relative to the config's folder)", c.Origin("generator.path"), err)
	}
	if !f.info.Mode().IsRegular() && !f.info.IsDir() {
		return nil, fault.Inputf("%s: %s must be a regular file, because it is read more than once", c.Origin("generator.path"), f.path)
	}
	if f.recorder, err = invariants.NewRecorder(invariants.Options{}); err != nil {
		return nil, err
	}
	switch f.stored = f.info.IsDir() || f.startsWith("PAR1"); {
	case f.startsWith("ARROW1\x00"):
		err = fault.Inputf("%s: %s is an Arrow file; give its dataset's folder, or write it as Parquet", c.Origin("generator.path"), f.path)
	case !f.stored:
		err = f.scan(ctx)
	case f.layout != "":
		err = fault.Inputf("%s: it is for text, and %s has named columns; remove the key", c.Origin("generator.layout"), f.path)
	default:
		err = f.scanStored(ctx, c.Generator.Dimension)
	}
	if err != nil {
		return nil, err
	}
	switch want := c.Generator.Dimension; {
	case len(f.badLines) > 0:
		return nil, fault.Input(errors.Join(f.badLines...))
	case f.Positions == 0 && f.stored:
		return nil, fault.Inputf("%s has no rows; choose a wider selection", f.path)
	case f.Positions == 0:
		return nil, fault.Inputf("%s: there is no cone in it; write one a line, like [[1,0],[5,8]]", f.path)
	case want != 0 && want != f.Dimension:
		return nil, fault.Inputf("%s: it is %d, but the cones in %s have %d edges; remove the key", c.Origin("generator.dimension"), want, f.path, f.Dimension)
	}
	f.Coverage = fmt.Sprintf("Exhaustive: the %s in the %s %s (SHA-256 %.12s…)",
		phrase.Count(f.Positions, fmt.Sprint(f.Dimension, "-cone")), map[bool]string{false: "file", true: "dataset"}[f.info.IsDir()], filepath.Base(f.path), f.InputSHA256)
	return &f.Generator, nil
}

func (f *coneFile) scan(ctx context.Context) error {
	file, err := os.Open(f.path)
	if err != nil {
		return fault.Input(err)
	}
	defer file.Close()
	hash := sha256.New()
	reader := bufio.NewReaderSize(io.TeeReader(file, hash), headBytes)
	head, err := reader.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if f.encoding, err = textfile.Detect(head); err != nil {
		return fault.Inputf("%s: %w", f.path, err)
	}
	var text string
	if len(head) < headBytes {
		text, _ = textfile.Decode(head)
	}
	whole := notation.Reader{Layout: f.layout, InFile: true, Warn: f.warn}
	if notation.IsNormaliz(text) {
		f.admitOnly(whole.Normaliz(text))
	} else {
		f.walk = f.walkLines
		err = f.scanLines(ctx, textfile.NewLines(reader, f.encoding))
		// Where no line is a cone, all of them together may be one.
		if f.Positions == 0 && f.layout != notation.Entries && f.layout != notation.Weights {
			if edges, notOne := whole.Cone(text); notOne == nil {
				f.badLines, f.firstLine = nil, 0
				f.admitOnly(edges, 1, nil)
			}
		}
	}
	f.InputSHA256 = hex.EncodeToString(hash.Sum(nil))
	return err
}

func (f *coneFile) warn(line int, doubt string) {
	if !f.doubts[doubt] {
		f.doubts[doubt] = true
		f.Warnings = append(f.Warnings, fmt.Sprintf("%s:%d: %s", f.path, max(line, 1), doubt))
	}
}

// admitOnly admits the cone that is the whole file.
func (f *coneFile) admitOnly(edges hnf.Matrix, line int, err error) {
	f.admit(edges, line, err)
	f.walk = func(_ context.Context, _, _ int64, visit Visit) error { return visit(0, edges) }
}

func (f *coneFile) scanLines(ctx context.Context, lines *textfile.Lines) error {
	table := notation.NewTable(f.layout, f.warn)
	for number, ended := 1, false; len(f.badLines) < maxBadLines; number++ {
		if ended || ctx.Err() != nil {
			return context.Cause(ctx)
		}
		line, err := lines.Next()
		if ended = errors.Is(err, io.EOF); err != nil && !ended {
			return fault.Inputf("%s:%d: %w", f.path, number, err)
		}
		before := bookmark{lines.Offset, table}
		edges, err := table.Line(line, ended)
		if err == nil && edges.Cols == 0 {
			continue
		}
		if f.Positions%conesPerBookmark == 0 {
			f.bookmarks = append(f.bookmarks, before)
		}
		f.admit(edges, table.Start(), err)
	}
	f.badLines = append(f.badLines, fmt.Errorf("%s: stopped after %d bad lines", f.path, maxBadLines))
	return nil
}

// admit counts the cone on a line, or notes what is wrong with it.
func (f *coneFile) admit(edges hnf.Matrix, line int, err error) {
	if err == nil && f.firstLine == 0 {
		f.Dimension, f.ambient, f.firstLine = edges.Cols, edges.Rows, line
	}
	if err == nil && (edges.Cols != f.Dimension || edges.Rows != f.ambient) {
		err = fmt.Errorf("this is a %d-cone in Z^%d, but %s %d has a %d-cone in Z^%d; put each dimension in a file of its own",
			edges.Cols, edges.Rows, map[bool]string{false: "line", true: "row"}[f.stored], f.firstLine, f.Dimension, f.ambient)
	}
	var record *invariants.Record
	if err == nil {
		if record, err = f.recorder.Record(edges); err != nil {
			err = fmt.Errorf("%w; correct the cone or remove it", err)
		}
	}
	if err != nil {
		place := fmt.Sprintf("%s:%d", f.path, line)
		if f.stored {
			place = fmt.Sprintf("%s: row %d, counting from 1", f.path, line)
		}
		f.badLines = append(f.badLines, fmt.Errorf("%s: %w", place, err))
		return
	}
	f.Positions++
	f.AllSimple = f.AllSimple && record.Simple
	raise(&f.MaxSine, record.Sine)
	for _, entry := range edges.Entries {
		raise(&f.MaxEntry, entry.Abs())
	}
}

func raise(bound *exact.Int, v exact.Int) {
	if v.Cmp(*bound) > 0 {
		*bound = v
	}
}

func (f *coneFile) walkLines(_ context.Context, from, to int64, visit Visit) error {
	file, err := os.Open(f.path)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := f.unchanged(file); err != nil {
		return err
	}
	mark := f.bookmarks[from/conesPerBookmark]
	mark.table.Warn = nil
	lines := textfile.NewLines(io.NewSectionReader(file, mark.offset, f.info.Size()-mark.offset), f.encoding)
	for id := from - from%conesPerBookmark; id < to; {
		line, err := lines.Next()
		ended := errors.Is(err, io.EOF)
		if err != nil && !ended {
			return err
		}
		edges, err := mark.table.Line(line, ended)
		if err == nil && edges.Cols == 0 && !ended {
			continue
		}
		if err != nil || edges.Cols != f.Dimension || edges.Rows != f.ambient {
			return f.changed()
		}
		if id >= from {
			if err := visit(id, edges); err != nil {
				return err
			}
		}
		id++
	}
	return f.unchanged(file)
}

func (f *coneFile) unchanged(file *os.File) error {
	now, err := file.Stat()
	if err == nil && (now.Size() != f.info.Size() || !now.ModTime().Equal(f.info.ModTime())) {
		return f.changed()
	}
	return err
}

func (f *coneFile) changed() error {
	return fault.Inputf("%s changed while it was being read; leave it alone during a run, and start again with --overwrite", f.path)
}
