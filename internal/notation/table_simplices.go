package notation

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
)

// This file has what a Table does differently in the layouts Vertices and Projective.

// isSimplexRow sets t.row and reports true, if a line is one whole simplex in the columns that the header names.
// A word such as "vertices" is also a title, so the first row has to bear the header out.
func (t *Table) isSimplexRow(text string) bool {
	h := &t.header
	s := h.simplex
	if s.columns == nil || len(h.names) == 1 { // the lines under one name are read as if they had none
		return false
	}
	t.row = splitAt(text, h.separator).withWholeLists()
	if len(t.row.cells) == 1 {
		t.row = splitRow(text)
	}
	t.row.width = len(h.names)
	if h.confirmed {
		return true
	}
	if s.isList {
		cell := t.row.Text(s.columns[0])
		hasList := strings.HasPrefix(cell, "[") && ListLength(cell) > 1
		fits := !h.isTitle && len(t.row.cells) <= len(h.names) && ListLength(text) > 0
		h.confirmed = hasList || fits
		return h.confirmed
	}
	hasNumber := slices.ContainsFunc(s.columns, func(column int) bool { return numberToken.MatchString(t.row.Text(column)) })
	isProse := s.guessed && h.isTitle
	h.confirmed = hasNumber && !isProse && (len(t.row.cells) == len(h.names) || !s.guessed)
	return h.confirmed
}

// headsCones reports whether the header is that of a dataset's export, and no title that mentions edges.
func (h *textHeader) headsCones() bool { return h.namesCones() && (!h.isTitle || len(h.names) == 1) }

// simplexRow reads t.row by the header.
func (t *Table) simplexRow() (hnf.Matrix, error) {
	if len(t.row.cells) > t.row.width {
		return hnf.Matrix{}, t.row.tooWide()
	}
	if t.isTotal(slices.Min(t.header.simplex.columns)) {
		return hnf.Matrix{}, nil
	}
	return t.header.Cone(t.Reader, &t.row)
}

// weightRow reads a line of weights that have no names.
func (t *Table) weightRow(text, bare string) (hnf.Matrix, error) {
	read := func(numbers []exact.Int) (hnf.Matrix, error) {
		t.weights.add(numbers, t.line)
		return unnamedWeights(numbers)
	}
	if strings.ContainsAny(bare, openers) {
		return t.weightsIn(bare, read)
	}
	t.row = splitRow(strings.TrimLeft(text, "\t"))
	numbers, err := integersAt(&t.row, byPosition(len(t.row.cells)).columns)
	if err != nil {
		return hnf.Matrix{}, fmt.Errorf("%w; if a column is no weight, %s", err, nameTheWeights)
	}
	return read(numbers)
}

// weightsIn reads P(1,2,3), or else gives a list such as [1,2,3] to read.
func (r Reader) weightsIn(text string, read func([]exact.Int) (hnf.Matrix, error)) (hnf.Matrix, error) {
	if IsProjective(text) {
		return r.Cone(text)
	}
	numbers, err := Vector(text)
	if err != nil || strings.ContainsAny(text, ";:") {
		return hnf.Matrix{}, fmt.Errorf("%q is not the weights of a projective space alone, such as 1,2,3,5 or P(1,2,3,5)", clip(text))
	}
	return read(numbers)
}

// withoutAngles takes off the < and > that polymake puts round each matrix of an array.
func withoutAngles(line string) string {
	if strings.TrimSpace(line) == ">" {
		return ""
	}
	return strings.TrimPrefix(line, "<")
}

// sizeIsVertex reports whether a block that starts with its size is rather a triangle whose first vertex is (2, 2).
func (r Reader) sizeIsVertex(rows [][]exact.Int) bool {
	if !r.ofVertices() || len(rows) != 3 || len(rows[1]) != 2 {
		return false
	}
	if rows[1][0].Is(1) && rows[2][0].Is(1) {
		r.warn("2 2 is read as a vertex of a triangle, but could be the size of the two rows below it: for a segment, write [[a],[b]]")
	}
	return true
}

// blocks counts those of a file of vertices. One block of seven rows of six numbers could be seven triangles.
type blocks struct {
	count int
	line  int // of the last
	width int
}

// simplexBlock reads the rows of one block.
func (t *Table) simplexBlock(rows [][]exact.Int) (hnf.Matrix, error) {
	t.blocks = blocks{count: t.blocks.count + 1, line: t.line, width: len(rows[0])}
	return t.simplexOf(writtenMatrix{rows: rows, inLines: true}, "")
}

// warn is for the end of the file.
func (b blocks) warn(r Reader) {
	const triangle, tetrahedron = 3 * 2, 4 * 3
	if b.count == 1 && (b.width == triangle || b.width == tetrahedron) {
		r.line = b.line
		r.warn("the rows are read as the vertices of one simplex, but each could be a whole one: " + oneALine)
	}
}
