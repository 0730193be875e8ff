package notation

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
)

var (
	// 4ti2 and PALP put the height and width above a matrix, and PALP adds a remark.
	sizeLine = regexp.MustCompile(`^(\d+\s+\d+)(\s+\pL.*)?$`)
	oneList  = regexp.MustCompile(`^[\[({][^\[\](){};]*[\])}]$`)
)

// isSized reports whether the first row gives the size of the rest.
func isSized(rows [][]exact.Int) bool {
	return len(rows) > 2 && len(rows[0]) == 2 && rows[0][0].Is(int64(len(rows)-1)) && rows[0][1].Is(int64(len(rows[1])))
}

// matrixRow adds a row, and returns the matrix if its size line says that it is whole.
func (t *Table) matrixRow(text string) (hnf.Matrix, error) {
	if bare := strings.Trim(text, padding); oneList.MatchString(bare) {
		text = bare[1 : len(bare)-1]
	} else if strings.HasPrefix(text, "|") {
		text = bare
	} else if parts := sizeLine.FindStringSubmatch(bare); parts != nil && t.matrix == nil {
		text = parts[1]
	}
	row, _, err := t.numbers(text)
	if err == nil && len(t.matrix) > MaxAmbient {
		err = fmt.Errorf("a matrix is limited to %d rows: put a blank line or a size line between matrices", MaxAmbient)
	}
	if err != nil {
		t.matrix, t.line = nil, t.lines
	}
	if err != nil || row == nil {
		return hnf.Matrix{}, err
	}
	t.matrix = append(slices.Clip(t.matrix), row) // copies of the Table must not share it
	if !isSized(t.matrix) {
		return hnf.Matrix{}, nil
	}
	if len(row) == 2 && t.Layout == Columns {
		t.warn("this line is read as the size of the matrix below it; if it is a row, put a size line above it")
	}
	t.matrix = t.matrix[1:]
	return t.endMatrix()
}

func (t *Table) endMatrix() (hnf.Matrix, error) {
	rows := t.matrix
	if t.matrix = nil; rows == nil {
		return hnf.Matrix{}, nil
	}
	if len(rows) > 1 && len(rows[0]) == 2 && len(rows[1]) != 2 {
		return hnf.Matrix{}, fmt.Errorf("the size line says %v rows of %v, but %d of %d follow", rows[0][0], rows[0][1], len(rows)-1, len(rows[1]))
	}
	return t.edges(rows, t.Layout)
}

// refuseSizeLine explains a line that is no row of entries, if it is a size line.
func (t *Table) refuseSizeLine(text string) error {
	const remedy = "set generator.layout to rows (4ti2) or columns (PALP), whichever are the edges"
	switch parts := sizeLine.FindStringSubmatch(strings.TrimSpace(text)); {
	case parts == nil || t.Layout != "":
		return nil
	case parts[2] != "":
		return errors.New("this is how PALP heads the vertices of a polytope, which is not a cone; for matrices of edges, " + remedy)
	}
	return errors.New("this is the size of a matrix, or one of its rows: " + remedy)
}

const (
	keepEntries    = ", or to entries to keep this reading"
	couldBeWeights = "each row is read as the entries of one cone, but could be the n and the weights of 1/n(…): set generator.layout to weights for that" + keepEntries
	couldBeMatrix  = "each row is read as one cone, but the rows together could be a matrix: set generator.layout to rows or columns for that" + keepEntries
)

// shape gathers what else a table of entries could be, when nothing says what it is.
type shape struct {
	firstLine, width    int
	height, rows        int // of the first block between blank lines, and so far of this one
	settled             bool
	uneven, notQuotient bool
}

func (s *shape) add(entries []exact.Int, line int) {
	if s.rows++; s.firstLine == 0 {
		s.firstLine, s.width = line, len(entries)
	}
	s.notQuotient = s.notQuotient || entries[0].Is(1) || slices.ContainsFunc(entries[1:], func(w exact.Int) bool { return w.Abs().Cmp(entries[0]) > 0 })
}

func (s *shape) endBlock() {
	if s.height == 0 {
		s.height = s.rows
	}
	s.uneven, s.rows = s.uneven || s.rows != 0 && s.rows != s.height, 0
}

// doubtShape warns, at the end of the file, of each other layout that it would suit.
func (t *Table) doubtShape() {
	s, reader := t.shape, t.Reader
	if reader.line = s.firstLine; s.firstLine == 0 || s.settled {
		return
	}
	if !s.uneven && s.height >= 2 && s.height <= 2*s.width {
		reader.warn(couldBeMatrix)
	}
	if !s.notQuotient {
		reader.warn(couldBeWeights)
	}
}
