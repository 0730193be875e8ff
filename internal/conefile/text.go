package conefile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"conesweep/hnf"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
	"conesweep/internal/textfile"
)

// headBytes is how much is read at once, and so the limit of a file that is one cone.
const headBytes = 4 << 20

// text is a file with a cone on each line, or in each block of lines.
type text struct {
	path      string
	content   content
	encoding  textfile.Encoding
	bookmarks []bookmark
	file      *File
}

// bookmark is the offset of the line on which a cone ends, and the table as it was before that line.
type bookmark struct {
	offset int64
	table  notation.Table
}

func (s *survey) readText(ctx context.Context, file *os.File, content content) error {
	reader := bufio.NewReaderSize(restOf(file, 0), headBytes)
	head, err := reader.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	encoding, err := textfile.Detect(head)
	if err == nil {
		err = notation.RefuseJSONArray(head)
	}
	if err != nil {
		return fault.Inputf("%s: %w", s.Path, err)
	}
	isBinary := encoding.LooksBinary(head)
	var whole string // if it is short enough to be one cone
	if len(head) < headBytes {
		whole, _ = textfile.Decode(head) // Detect has passed, and no line is too long
	}
	if s.lineReader().TakesForNormaliz(whole) {
		s.admitOnly(s.lineReader().Normaliz(whole))
		return nil
	}
	t := &text{path: s.Path, content: content, encoding: encoding, file: &s.file}
	s.file.walk = t.walk
	if err := s.readLines(ctx, t, textfile.NewLines(reader, encoding)); err != nil {
		return err
	}
	if s.file.Cones == 0 {
		s.tryAsOneCone(whole)
	}
	if s.file.Cones == 0 && isBinary {
		return fault.Inputf("%s is not text, Parquet or gzip; save it as CSV or plain text", s.Path)
	}
	return nil
}

func (s *survey) lineReader() notation.Reader {
	return s.reader(func(line int, doubt string) {
		if !s.told[doubt] {
			s.warn(s.describe(place{s.Path, line}), doubt)
		}
	})
}

// tryAsOneCone is for a file in which no line is a cone, though all of them together may be one.
func (s *survey) tryAsOneCone(whole string) {
	if slices.Contains([]string{notation.Entries, notation.Weights, notation.Projective}, s.Layout) {
		return
	}
	edges, err := s.lineReader().Cone(whole)
	if err != nil && !errors.Is(err, notation.ErrUnknownWrapper) {
		return
	}
	s.problems = nil
	s.firstAmbient = 0
	s.admitOnly(edges, 1, err)
}

// admitOnly admits the cone that is the whole file.
func (s *survey) admitOnly(edges hnf.Matrix, line int, unread error) {
	s.admit(found{edges: edges, place: place{s.Path, line}}, unread)
	s.file.walk = func(_, _ int64, visit Visit) error { return visit(0, edges) }
}

func (s *survey) readLines(ctx context.Context, t *text, lines *textfile.Lines) error {
	table := notation.NewTable(s.lineReader())
	var before notation.Table
	for number := 1; !s.hasSeenEnough(); number++ {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		line, err := lines.Next()
		ended := errors.Is(err, io.EOF)
		if err != nil && !ended {
			return fault.Inputf("%s:%d: %w", s.Path, number, err)
		}
		needsBookmark := s.file.Cones%conesPerBookmark == 0
		if needsBookmark {
			before = table
		}
		edges, err := table.Line(line, ended)
		if err != nil || edges.Cols > 0 {
			if needsBookmark {
				t.bookmarks = append(t.bookmarks, bookmark{lines.Offset, before})
			}
			s.admit(foundUnder(table.Header(), edges, place{s.Path, table.Start()}), err)
		}
		if ended {
			return nil
		}
	}
	s.problems = append(s.problems, fmt.Errorf("%s: stopped after %d bad lines", s.Path, maxProblems))
	return nil
}

func (t *text) walk(from, to int64, visit Visit) error {
	mark := t.bookmarks[from/conesPerBookmark]
	mark.table.Warn = nil
	return t.content.readFrom(mark.offset, func(reader io.Reader) error {
		lines := textfile.NewLines(reader, t.encoding)
		for id := from - from%conesPerBookmark; id < to; id++ {
			edges, err := t.nextCone(lines, &mark.table)
			if err == nil && id >= from {
				err = visit(id, edges)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// nextCone reads a cone that the survey has passed, so anything wrong with it is a change to the file.
func (t *text) nextCone(lines *textfile.Lines, table *notation.Table) (hnf.Matrix, error) {
	for {
		line, err := lines.Next()
		ended := errors.Is(err, io.EOF)
		if err != nil && !ended {
			return hnf.Matrix{}, err
		}
		edges, err := table.Line(line, ended)
		if err == nil && edges.Cols == 0 && !ended {
			continue
		}
		if err != nil || edges.Cols != t.file.Dimension || edges.Rows > t.file.Ambient {
			return hnf.Matrix{}, changed(t.path)
		}
		return edges, nil
	}
}
