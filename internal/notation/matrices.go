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

// startsWithItsSize reports whether the first row gives the size of the rest.
func startsWithItsSize(rows [][]exact.Int) bool {
	if len(rows) <= 2 || len(rows[0]) != 2 {
		return false
	}
	height := int64(len(rows) - 1)
	width := int64(len(rows[1]))
	return rows[0][0].Is(height) && rows[0][1].Is(width)
}

func (t *Table) isMatrixRow(kind lineKind, bare string) bool {
	if !t.inBlocks() {
		return false
	}
	return kind == cellsOrWords || t.matrix != nil || oneList.MatchString(bare)
}

// matrixRow adds a row, and returns the matrix if its size line says that it is whole.
func (t *Table) matrixRow(text string) (hnf.Matrix, error) {
	row, err := t.matrixNumbers(text)
	if err != nil {
		t.matrix = nil
		t.line = t.lines
		return hnf.Matrix{}, err
	}
	if row == nil {
		return hnf.Matrix{}, nil
	}
	t.matrix = append(slices.Clip(t.matrix), row) // copies of the Table must not share it
	if !startsWithItsSize(t.matrix) || t.sizeIsVertex(t.matrix) {
		return hnf.Matrix{}, nil
	}
	if len(row) == 2 && t.Layout == Columns {
		t.warn("this line is read as the size of the matrix below it; if it is a row, put a size line above it")
	}
	t.matrix = t.matrix[1:]
	return t.endMatrix()
}

func (t *Table) matrixNumbers(text string) ([]exact.Int, error) {
	s, err := t.splitNumbers(t.withoutFrame(text))
	if err != nil {
		return nil, err
	}
	row, err := t.numbers(s)
	if err == nil && len(t.matrix) > MaxAmbient {
		err = fmt.Errorf("a matrix is limited to %d rows: put a blank line or a size line between matrices", MaxAmbient)
	}
	return row, err
}

// withoutFrame takes off the brackets or bars round a row, or the remark after a size.
func (t *Table) withoutFrame(text string) string {
	bare := strings.Trim(text, padding)
	if oneList.MatchString(bare) {
		return bare[1 : len(bare)-1]
	}
	if strings.HasPrefix(text, "|") {
		return bare
	}
	if t.matrix != nil {
		return text
	}
	if parts := sizeLine.FindStringSubmatch(bare); parts != nil {
		return parts[1]
	}
	return text
}

func (t *Table) endMatrix() (hnf.Matrix, error) {
	rows := t.matrix
	if rows == nil {
		return hnf.Matrix{}, nil
	}
	t.matrix = nil
	if len(rows) > 1 && len(rows[0]) == 2 && len(rows[1]) != 2 {
		return hnf.Matrix{}, fmt.Errorf("the size line says %v rows of %v, but %d of %d follow",
			rows[0][0], rows[0][1], len(rows)-1, len(rows[1]))
	}
	read := func(rows [][]exact.Int) (hnf.Matrix, error) { return t.edges(rows, t.Layout) }
	if t.Layout == Vertices {
		read = t.simplexBlock
	}
	edges, err := read(rows)
	if err == nil && !t.shape.headerChecked {
		t.shape.headerChecked = true
		t.checkMatrixHeader(edges)
	}
	return edges, err
}

// checkMatrixHeader warns if the names above the first matrix are not those of one vector's coordinates.
func (t *Table) checkMatrixHeader(edges hnf.Matrix) {
	names, _ := withoutLabels(t.header.names)
	if t.header.heads(&t.row) && !isSeries(names) {
		t.header.warnOfPosition(t.Reader, edges)
	}
}

// orSizeLine explains a line that is no row of entries, if it is a size line, and otherwise returns err.
func (t *Table) orSizeLine(text string, err error) error {
	const remedy = "set generator.layout to rows (4ti2) or columns (PALP), whichever are the edges, or to vertices for simplices"
	parts := sizeLine.FindStringSubmatch(strings.TrimSpace(text))
	switch {
	case parts == nil || t.Layout != "":
		return err
	case parts[2] != "":
		return errors.New("this is how PALP heads the vertices of a polytope, which is not a cone; for matrices of edges, " + remedy)
	}
	return errors.New("this is the size of a matrix, or one of its rows: " + remedy)
}
