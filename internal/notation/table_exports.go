package notation

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"conesweep/hnf"
	"conesweep/internal/textfile"
	"conesweep/invariants"
)

// splitOwnRow sets t.row and reports true, if a line is a row under a header that has a dataset's columns.
// Words such as "edges" are also common in titles, so the first row has to bear the header out.
func (t *Table) splitOwnRow(text, bare string) bool {
	h := &t.header
	if h.own.source == noSource {
		return false
	}
	if len(h.names) == 1 {
		t.row = textRow{cells: []string{bare}, width: 1}
		isOwn := !t.inShortRows() && h.isWholeCell(bare)
		h.confirmed = h.confirmed || isOwn
		return isOwn
	}
	t.row = splitAt(text, h.separator).withWholeLists()
	if len(t.row.cells) == 1 && !h.own.inLists() {
		t.row = splitRow(text)
	}
	t.row.width = len(h.names)
	h.confirmed = h.confirmed || h.isBorneOutBy(&t.row)
	return h.confirmed
}

// isWholeCell reports whether a line under the one name edges or hnf needs that name, to be read rightly.
func (h *textHeader) isWholeCell(bare string) bool {
	if _, isFlat := flatItems(bare); isFlat {
		return true
	}
	if h.own.source != fromForm {
		return false
	}
	form, err := Reader{Layout: Columns}.Cone(bare)
	return err == nil && isUpperTriangular(form.Entries, form.Cols)
}

// isBorneOutBy leans towards the header, so that a first row with a bad cell is an error and not a title.
func (h *textHeader) isBorneOutBy(row *textRow) bool {
	key := row.Text(h.own.key())
	if h.own.inLists() && looksLikeCone(key) {
		return true
	}
	if numberToken.MatchString(key) {
		return !h.own.inLists()
	}
	if h.isTitle || h.numbers.named || startsWithBracket(row.Text(0)) {
		return false
	}
	return len(row.cells) > 1 && len(row.cells) <= row.width && slices.ContainsFunc(row.cells, isValue)
}

// looksLikeCone tells a cone in one cell from one edge of a cone that is in several.
func looksLikeCone(cell string) bool {
	if !strings.ContainsAny(cell, openers) {
		return false
	}
	return ListLength(cell) > leastNumbers || strings.ContainsAny(cell, "/;")
}

func isValue(cell string) bool { return numberToken.MatchString(cell) || startsWithBracket(cell) }

// ownRow reads t.row by the columns that a dataset has.
func (t *Table) ownRow() (hnf.Matrix, error) {
	t.shape.settled = true
	if len(t.row.cells) > t.row.width {
		return hnf.Matrix{}, t.row.tooWide()
	}
	if t.isTotal(t.header.own.key()) {
		return hnf.Matrix{}, nil
	}
	if edges, agree := t.agreeingNumbers(); agree {
		return edges, nil
	}
	return t.header.Cone(t.Reader, &t.row)
}

// agreeingNumbers is for a header that also has names like x1,y1,x2,y2 or r,a,b,c. They may give the edges,
// of which hnf or the cosines only say more; or they may be a family's parameters, and mean anything.
// So they are taken only where they give the cone that the row's own columns describe.
func (t *Table) agreeingNumbers() (edges hnf.Matrix, agree bool) {
	h := &t.header
	if !h.numbers.named || h.own.source == fromEdges {
		return edges, false
	}
	quiet := Reader{Layout: t.Layout}
	edges, err := h.numbers.cone(quiet, &t.row)
	if err != nil {
		return edges, false
	}
	if h.own.source == fromCosines {
		return edges, h.own.describes(&t.row, edges)
	}
	form, err := listedForm(quiet, &t.row, h.own.form)
	if err != nil {
		return edges, false
	}
	cone, err := invariants.FromMatrix(edges)
	return edges, err == nil && cone.Arctangent().Equal(form)
}

// openRow is the last line so far of a row that goes on, as when pandas wraps a long list.
// Each line points to the one before, so that a Table's copies can add their own.
type openRow struct {
	before *openRow
	line   string
	bytes  int // of them all
}

// opensRow starts an openRow, if a line of an export ends inside quotes. In other tables a stray quote does no harm.
func (t *Table) opensRow(line string) bool {
	if t.header.own.source == noSource || strings.Count(line, `"`)%2 == 0 {
		return false
	}
	if _, isOpen := outsideQuotes(line); !isOpen {
		return false
	}
	t.openRow = &openRow{line: line, bytes: len(line)}
	return true
}

func (t *Table) continueRow(line string, ended bool) (hnf.Matrix, error) {
	last := &openRow{t.openRow, line, t.openRow.bytes + 1 + len(line)}
	t.openRow = nil
	switch {
	case ended:
		return hnf.Matrix{}, errors.New("a quote in this row is never closed")
	case last.bytes > textfile.MaxLineBytes:
		return hnf.Matrix{}, fmt.Errorf("a row is limited to %d MB: see whether a quote in it is never closed", textfile.MaxLineBytes>>20)
	case strings.Count(line, `"`)%2 == 0:
		t.openRow = last
		return hnf.Matrix{}, nil
	}
	var lines []string
	for ; last != nil; last = last.before {
		lines = append(lines, last.line)
	}
	slices.Reverse(lines)
	return t.content(strings.Join(lines, " "))
}
