package notation

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// textHeader is a Header that was a line of text. Until a row fits it, it may be only a title.
type textHeader struct {
	Header
	text      string
	separator string
	isTitle   bool // it is one cell, or words with only spaces between them
	confirmed bool // a row has been read by its own columns
}

func newTextHeader(text string, row textRow, layout string) textHeader {
	h := textHeader{text: plainText(text), separator: row.separator}
	h.Header = headerOf(row.cells, layout, func(int) bool { return true })
	hasSomeNumbers := slices.ContainsFunc(h.names, numberToken.MatchString) && !allMatch(h.names, numberToken)
	isProse := row.separator == "" && isSentence(h.names)
	isNumberedProse := row.separator == "" && hasSomeNumbers // as in "ray 1  ray 2"
	h.isTitle = len(h.names) == 1 || isProse || isNumberedProse
	return h
}

// isUsed reports whether the header chooses some columns.
func (h *textHeader) isUsed() bool {
	return h.numbers.columns != nil || h.own.source != noSource || h.simplex.columns != nil
}

// startsWithLabels reports whether the first column is left out.
func (h *textHeader) startsWithLabels() bool {
	if h.own.source != noSource && !h.isTitle {
		return labelName.MatchString(h.names[0])
	}
	return h.numbers.columns != nil && slices.Min(h.numbers.columns) > 0
}

// reaches reports whether a row has every column that is needed, and no more than the header.
func (h *textHeader) reaches(row textRow) bool {
	last := h.own.key()
	if h.numbers.columns != nil {
		last = slices.Max(h.numbers.columns)
	}
	return last < len(row.cells) && len(row.cells) <= len(h.names)
}

// fitsLabelled reports whether a line has the cells of a header that starts with labels.
func (h *textHeader) fitsLabelled(line string) bool {
	return h.startsWithLabels() && h.reaches(h.split(line))
}

// split prefers the header's separator, since a label may hold a stronger one.
func (h *textHeader) split(line string) textRow {
	if h.isUsed() && h.separator != "" && h.simplex.columns == nil {
		if row := splitAt(line, h.separator); h.reaches(row) {
			return row
		}
	}
	return splitRow(line)
}

// heads reports whether the line of words names the columns of this row, rather than being a title above it.
func (h *textHeader) heads(row *textRow) bool {
	if h.isTitle && row.separator != h.separator {
		return false
	}
	return len(h.names) == len(row.cells) || h.numbers.columns != nil && !h.isTitle
}

// outranks reports whether a later line of words, such as one of units or remarks, leaves this header in force.
func (h *textHeader) outranks(later *textHeader) bool {
	switch {
	case h.simplex.isNamed() && !h.isTitle:
		return !later.simplex.isNamed()
	case later.numbers.named, later.own.source != noSource && !later.isTitle:
		return false
	case h.numbers.named:
		return true
	case h.own.source == noSource, h.isTitle:
		return false
	}
	return len(later.names) == len(h.names) || later.numbers.columns == nil
}

// readWords reports whether a line before the first cone is words rather than data, and if so takes it for the header.
func (t *Table) readWords(text, bare string) (bool, error) {
	row := splitRow(text)
	isWords, err := t.isWords(text, bare, row)
	if !isWords {
		return false, err
	}
	header := newTextHeader(text, row, t.Layout)
	namesNothing := header.own.source == noSource && !header.simplex.isNamed() && !header.headsCones()
	if t.inShortRows() && row.separator == "" && header.isTitle && namesNothing {
		return true, nil
	}
	if !t.header.outranks(&header) {
		t.header = header
	}
	if header.own.source != noSource {
		return true, nil
	}
	return true, header.unclear
}

// inShortRows reports whether the layout is one in which a row may have as few as two numbers.
func (t *Table) inShortRows() bool {
	return t.inBlocks() || t.Layout == Weights || t.Layout == Projective
}

var numberToken = regexp.MustCompile(`^[+-]?[0-9][0-9._]*([eE][+-]?[0-9]+)?$`)

// tokenCount is what a line is made of.
type tokenCount struct {
	numbers, words   int
	startsWithNumber bool
	counting         bool // it is 0, 1, 2, …, as pandas names columns
}

func countTokens(bare string) tokenCount {
	tokens := strings.FieldsFunc(bare, func(r rune) bool { return strings.ContainsRune(padding+openers+closers, r) })
	count := tokenCount{counting: true}
	for i, token := range tokens {
		if numberToken.MatchString(token) {
			count.numbers++
		} else {
			count.words++
		}
		count.counting = count.counting && token == strconv.Itoa(i)
	}
	count.startsWithNumber = len(tokens) > 0 && numberToken.MatchString(tokens[0])
	return count
}

// isWords leans towards data, so that a mistyped cone is an error and not a title.
func (t *Table) isWords(text, bare string, row textRow) (bool, error) {
	count := countTokens(bare)
	// In these layouts a row with one bad cell must count as data, for a matrix without its first row is still a matrix.
	nearlyAllNumbers := count.numbers >= 2 && count.numbers+1 >= len(row.cells)
	mayBeFromPandas := count.counting && count.numbers >= 4 && !strings.ContainsAny(bare, openers)
	switch {
	case brokenCell.MatchString(text), t.header.choosesNumbersIn(text):
		return false, nil
	case namesOwnColumns(row):
		return true, nil
	case t.inShortRows() && nearlyAllNumbers && !count.counting:
		return false, nil
	case t.Layout == Projective && count.counting: // as no weight is 0
		return true, nil
	case mayBeFromPandas && t.lastWords == "":
		return t.isPandasHeader(row)
	case count.words == 0, count.numbers >= max(leastNumbers, count.words):
		return false, nil
	case count.startsWithNumber && count.numbers >= 2:
		return false, nil
	case startsWithBracket(bare) && count.numbers > 0:
		return false, nil
	}
	return !quotient.MatchString(bare), nil
}

// choosesNumbersIn reports whether a line has numbers where the header wants them, however wordy its labels are.
func (h *textHeader) choosesNumbersIn(line string) bool {
	if h.numbers.columns == nil || h.isTitle {
		return false
	}
	row := h.split(line)
	numbers := 0
	for _, column := range h.numbers.columns {
		if numberToken.MatchString(row.Text(column)) {
			numbers++
		}
	}
	return 2*numbers > len(h.numbers.columns)
}

// namesOwnColumns knows the header of an export, though a conjecture's name may be full of numbers.
func namesOwnColumns(row textRow) bool {
	names := lowerCase(row.cells)
	if row.separator == "" || slices.ContainsFunc(names, numberToken.MatchString) {
		return false
	}
	return slices.Contains(names, "edges") || slices.Contains(names, "hnf")
}

// isPandasHeader judges a first line 0,1,2,3,…. From k = 3 on, those numbers are no cone.
func (t *Table) isPandasHeader(row textRow) (bool, error) {
	if t.inBlocks() {
		t.warn("the first row is read as numbers; if it is the header that pandas writes, remove it")
		return false, nil
	}
	if len(row.cells) == 4 {
		return false, errors.New("0,1,2,3 could be a header or a cone: " +
			"if it is a cone, put a header such as x1,y1,x2,y2 above it, and if not, remove it")
	}
	return true, nil
}

// noticeRowNames adds a column of labels to the header if the first row has a name that the header does not,
// as R writes it: in quotes beside bare numbers, or as 1 under R's own V1, V2, ….
func (t *Table) noticeRowNames(line string) {
	h := &t.header
	row := splitAt(line, h.separator)
	if len(h.names) < 2 || len(row.cells) != len(h.names)+1 {
		return
	}
	bothQuoted := strings.HasPrefix(h.text, `"`) && strings.HasPrefix(line, `"`)
	someBare := strings.Count(line, `"`) < 2*len(row.cells)
	namedByR := h.names[0] == "v1" && isSeries(h.names) && row.cells[0] == "1"
	if bothQuoted && someBare || namedByR {
		row.cells = slices.Concat([]string{""}, h.names)
		t.header = newTextHeader(h.text, row, t.Layout)
	}
}
