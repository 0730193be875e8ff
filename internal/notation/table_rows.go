package notation

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"conesweep/exact"
	"conesweep/hnf"
)

var totalLabel = regexp.MustCompile(`(?i)^((grand |sub-?)?totals?|sum|summe|gesamt|somme|totale|suma|итого):?$`)

// isTotal reports, with a warning, whether one of the row's first cells says that it is a spreadsheet's total.
func (t *Table) isTotal(labels int) bool {
	for column, label := range t.row.cells[:min(labels, len(t.row.cells))] {
		startsWithDigit := label != "" && unicode.IsDigit(rune(label[0])) // as most do, which saves the pattern
		if !startsWithDigit && totalLabel.MatchString(label) {
			t.warn(fmt.Sprintf("the row labelled %q in column %d is left out, as a spreadsheet's total; if it is a cone, rename it",
				label, column+1))
			return true
		}
	}
	return false
}

// splitNumbers sets t.row, and returns the header's scheme if that suits the row, or else all its cells by position.
func (t *Table) splitNumbers(text string) (scheme, error) {
	s := t.header.numbers
	if s.columns == nil || slices.Min(s.columns) == 0 {
		text = strings.TrimLeft(text, "\t") // with no empty first column, they only indent
	}
	t.row = t.header.split(text)
	t.row.width = len(t.header.names)
	isWider := len(t.row.cells) > t.row.width
	switch {
	case len(t.row.cells) == 0:
		return s, errors.New("the row is empty")
	case isWider && s.weights:
		return s, t.row.tooWide()
	case isWider, s.columns == nil:
		return byPosition(len(t.row.cells)), nil
	}
	return s, nil
}

// numbers reads the cells of t.row that a scheme chooses. It returns none for a spreadsheet's total.
func (t *Table) numbers(s scheme) ([]exact.Int, error) {
	if t.isTotal(slices.Min(s.columns)) {
		return nil, nil
	}
	return integersAt(&t.row, s.columns)
}

// numberRow reads a row that is one cone, with a number in each cell.
func (t *Table) numberRow(text string) (hnf.Matrix, error) {
	s, err := t.splitNumbers(text)
	if err != nil {
		return hnf.Matrix{}, err
	}
	underUnknownNames := s.guessed && t.header.heads(&t.row)
	if underUnknownNames && !t.header.doubted {
		if err := t.refuseHeader(); err != nil {
			return hnf.Matrix{}, err
		}
	}
	entries, err := t.numbers(s)
	if err != nil {
		return hnf.Matrix{}, t.orSizeLine(text, err)
	}
	if entries == nil {
		return hnf.Matrix{}, nil
	}
	edges, err := s.coneOf(t.Reader, entries)
	if err != nil {
		return hnf.Matrix{}, t.orSizeLine(text, err)
	}
	if t.Layout == "" && !s.weights {
		t.noteOtherLayouts(entries)
	}
	if underUnknownNames {
		t.header.warnOfPosition(t.Reader, edges)
	}
	return edges, nil
}

// refuseHeader says why the columns cannot go by position. A title's words are no reason.
func (t *Table) refuseHeader() error {
	if t.header.isTitle {
		return nil
	}
	if t.header.own.source != noSource && t.header.unclear == nil {
		return nil // its edges or hnf holds no list, so it is not ours
	}
	return t.header.refusal(t.Layout)
}

// noteOtherLayouts looks at a row that is read as entries only because no layout was chosen.
func (t *Table) noteOtherLayouts(entries []exact.Int) {
	switch {
	case t.header.numbers.columns == nil, len(t.row.cells) > t.row.width:
		t.shape.add(entries, t.line)
	case !t.shape.headerChecked:
		t.shape.headerChecked = true
		if slices.ContainsFunc(t.header.names, orderName.MatchString) {
			t.warn(couldBeWeights)
		}
	}
}
