package notation

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
)

// Table reads a file with one cone a line: in a notation of Cone, or as the k·k
// entries of a row of CSV, edge after edge. It is a value, so a copy taken at
// one line can go on from that line later.
type Table struct {
	started bool   // a cone has been met, so no more titles can follow
	header  string // the last line of words before it
	layout  layout // by the header
}

var (
	comment        = regexp.MustCompile(`(^|\s)(#|//|\\\\).*|^%.*`)
	numberToken    = regexp.MustCompile(`^[+-]?[0-9][0-9._]*([eE][+-]?[0-9]+)?$`)
	numberedHeader = regexp.MustCompile(`^#[,;\t]\pL\w*[,;\t]`) // as in #,x1,y1,x2,y2
	// A spreadsheet writes #REF! or #### in place of a number.
	brokenCell = regexp.MustCompile(`^"?#[\p{Lu}¡¿#][^\s,;]*[,;\t] ?"?[-0-9#]`)
)

const padding = ",;|\"' \t"

// Line returns the edges, as columns, of the cone on the next line. For a blank
// line, a comment, a title or a header it returns the zero Matrix.
func (t *Table) Line(line string) (hnf.Matrix, error) {
	line, err := t.withoutComment(line)
	if err != nil {
		return hnf.Matrix{}, err
	}
	// Tabs are kept at the start, where they stand for an empty cell.
	indent := line[:len(line)-len(strings.TrimLeft(line, "\t"))]
	text := plainText(line)
	bare := strings.Trim(text, padding)
	if bare == "" || text == t.header {
		return hnf.Matrix{}, nil
	}
	if !t.started {
		if isHeader, err := t.readHeader(indent+text, bare); isHeader || err != nil {
			t.header = text
			return hnf.Matrix{}, err
		}
		t.started = true
	}
	inNotation := strings.ContainsAny(bare[:1], openers) || strings.Contains(bare, "/") && quotient.MatchString(bare)
	if inNotation && !t.fitsLabelledHeader(text) {
		return Cone(bare, false)
	}
	return t.row(indent + text)
}

// fitsLabelledHeader reports whether a line has the cells of a header that starts with labels.
func (t *Table) fitsLabelledHeader(line string) bool {
	if t.layout.cells == nil || t.layout.cells[0] == 0 {
		return false
	}
	cells, _ := splitCells(line)
	return len(cells) > slices.Max(t.layout.cells) && len(cells) <= t.layout.width
}

// withoutComment knows the lines that start with # and are not comments.
func (t *Table) withoutComment(line string) (string, error) {
	switch {
	case !strings.ContainsAny(line, `#/\%`), brokenCell.MatchString(line), !t.started && numberedHeader.MatchString(line):
		return line, nil
	case strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "# ") && t.fitsLabelledHeader(line):
		return "", errors.New("this could be a comment or a row whose label starts with #: put a space after the #, or quotes round the label")
	}
	return comment.ReplaceAllString(line, ""), nil
}

// readHeader reports whether a line before the first cone is words rather than
// data. It leans towards data, so that a mistyped cone is an error and not a title.
func (t *Table) readHeader(text, bare string) (bool, error) {
	tokens := strings.FieldsFunc(bare, func(r rune) bool { return strings.ContainsRune(padding+openers+closers, r) })
	numbers, counting := 0, true
	for i, token := range tokens {
		if numberToken.MatchString(token) {
			numbers++
		}
		counting = counting && token == strconv.Itoa(i)
	}
	cells, _ := splitCells(text)
	others := len(tokens) - numbers
	switch {
	case brokenCell.MatchString(text):
		return false, nil
	case counting && numbers >= 4 && t.header == "" && !strings.ContainsAny(bare, openers):
		// pandas numbers the columns; from k = 3 on, those numbers are no cone.
		if len(cells) == 4 {
			return false, errors.New("0,1,2,3 could be a header or a cone: if it is a cone, put a header such as x1,y1,x2,y2 above it, and if not, remove it")
		}
	case others == 0, numbers >= max(3, others), numbers >= 2 && numberToken.MatchString(tokens[0]),
		numbers > 0 && strings.ContainsAny(bare[:1], openers), quotient.MatchString(bare):
		return false, nil
	}
	// A line of units or remarks under the header must not undo what its names said.
	l, err := layoutOf(cells)
	if l.named || !t.layout.named {
		t.layout = l
	}
	return true, err
}

// squareRoot returns k if count is k·k, and otherwise 0.
func squareRoot(count int) int {
	k := 1
	for k*k < count {
		k++
	}
	if k*k != count {
		return 0
	}
	return k
}

// splitCells returns the cells, without empty ones at the end, and their separator.
func splitCells(text string) (cells []string, separator string) {
	for _, candidate := range []string{"\t", ";", "|", ","} {
		if separator == "" && strings.Contains(text, candidate) {
			separator = candidate
		}
	}
	if separator == "\t" && strings.Count(text, ",\t") == strings.Count(text, "\t") {
		separator = "," // the tabs only line the columns up
	}
	switch {
	case separator == "":
		cells = strings.Fields(text)
	case strings.Contains(text, `"`):
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = rune(separator[0]), true, separator != "\t"
		cells, _ = reader.Read() // with lazy quotes, one line cannot be malformed
	default:
		cells = strings.Split(text, separator)
	}
	for i := range cells {
		cells[i] = strings.Trim(cells[i], "\"' \t")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, separator
}

var (
	grouped      = regexp.MustCompile(`^[+-]?[1-9][0-9]{0,2}((,[0-9]{3}){2,}|(\.[0-9]{3}){2,}|([ '’][0-9]{3})+)$`)
	commaGrouped = regexp.MustCompile(`^[+-]?[1-9][0-9]{0,2},[0-9]{3}$`)
	decimalComma = regexp.MustCompile(`^[+-]?[0-9]+,[0-9]+([eE][+-]?[0-9]+)?$`)
	groupMarks   = strings.NewReplacer(",", "", ".", "", " ", "", "'", "", "’", "")
)

// cell reads one number as a spreadsheet may have formatted it.
func cell(text, separator string) (exact.Int, error) {
	switch {
	case text == "":
		return exact.Int{}, errors.New("it is empty: write 0 if that is meant")
	case !strings.ContainsAny(text, ",. '’="):
	case grouped.MatchString(text), separator == "," && commaGrouped.MatchString(text):
		text = groupMarks.Replace(text)
	case decimalComma.MatchString(text):
		text = strings.Replace(text, ",", ".", 1)
	default:
		text = strings.TrimPrefix(text, `="`) // how a spreadsheet is told to keep every digit
	}
	return entry(text)
}

func (t *Table) row(text string) (hnf.Matrix, error) {
	l := t.layout
	if l.cells == nil || l.cells[0] == 0 {
		text = strings.TrimLeft(text, "\t") // with no empty first column, they only indent
	}
	cells, separator := splitCells(text)
	if l.cells == nil || len(cells) > l.width {
		l = layout{cells: make([]int, len(cells)), edges: squareRoot(len(cells))}
		for i := range cells {
			l.cells[i] = i
		}
	}
	entries := make([]exact.Int, len(l.cells))
	for i, at := range l.cells {
		if at >= len(cells) {
			return hnf.Matrix{}, fmt.Errorf("the row ends after %d columns, and the header has %d", len(cells), l.width)
		}
		var err error
		if entries[i], err = cell(cells[at], separator); err != nil {
			return hnf.Matrix{}, fmt.Errorf("column %d: %w", at+1, err)
		}
	}
	if l.edges < 2 {
		return hnf.Matrix{}, fmt.Errorf("a row holds the k·k entries of one cone (4, 9, 16, …), but this one has %d", len(entries))
	}
	edges := hnf.Matrix{Rows: l.edges, Cols: len(entries) / l.edges, Entries: entries}.Transposed()
	return edges, checkShape(edges.Cols, edges.Rows)
}
