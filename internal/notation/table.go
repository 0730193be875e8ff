package notation

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
)

// Table reads a file of cones line by line. A cone is a line in a notation of
// Cone, a row of a table, or with the layouts Rows and Columns a matrix of several
// lines. It is a value, so a copy taken at one line can go on from that line later.
type Table struct {
	Reader
	started bool   // a cone has been met, so no more titles can follow
	header  string // the last line of words before it
	scheme  scheme // by the header
	lines   int
	matrix  [][]exact.Int // the rows so far of one that is not yet whole
	shape   shape
}

// NewTable returns a Table that is at the start of a file.
func NewTable(layout string, warn func(line int, doubt string)) Table {
	return Table{Reader: Reader{Layout: layout, InFile: true, Warn: warn}}
}

// Start returns the line on which the last cone, or the last error, began.
func (t *Table) Start() int { return t.line }

var (
	comment        = regexp.MustCompile(`(^|\s)(#|//|\\\\).*|^%.*`)
	lineComment    = regexp.MustCompile(`^\s*(#|//|\\\\|%)`)
	numberToken    = regexp.MustCompile(`^[+-]?[0-9][0-9._]*([eE][+-]?[0-9]+)?$`)
	numberedHeader = regexp.MustCompile(`^#[,;\t]\pL\w*[,;\t]`) // as in #,x1,y1,x2,y2
	digits         = regexp.MustCompile(`\b[0-9]+\b`)
	totalLabel     = regexp.MustCompile(`(?i)^((grand |sub-?)?totals?|sum|summe|gesamt|somme|totale|suma|итого):?$`)
	// A spreadsheet writes #REF! or #### in place of a number.
	brokenCell = regexp.MustCompile(`^"?#[\p{Lu}¡¿#][^\s,;]*[,;\t] ?"?[-0-9#]`)
)

const padding = ",;|\"' \t"

// Line returns the edges, as columns, of the cone that ends with the next line, or
// else the zero Matrix. After the last line, call it once more with ended.
func (t *Table) Line(line string, ended bool) (hnf.Matrix, error) {
	if t.lines++; t.matrix == nil {
		t.line = t.lines
	}
	if strings.Trim(plainText(line), padding) == "" {
		if t.shape.endBlock(); ended {
			t.doubtShape()
		}
		return t.endMatrix()
	}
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
	inNotation, dressed := t.inNotation(text, bare)
	if !t.started && !dressed {
		if isHeader, err := t.readHeader(indent+text, bare); isHeader || err != nil {
			t.header = text
			return hnf.Matrix{}, err
		}
	}
	t.started = true
	switch {
	case t.inMatrices() && (!inNotation || t.matrix != nil || oneList.MatchString(bare)):
		return t.matrixRow(indent + text)
	case inNotation:
		t.shape.settled = true
		return t.Cone(bare)
	}
	return t.row(indent + text)
}

// inNotation reports whether a line is for Cone, and whether it also has the words
// of another system, which must not make it a title.
func (t *Table) inNotation(text, bare string) (inNotation, dressed bool) {
	if !strings.ContainsAny(bare, openers) || t.fitsLabelledHeader(text) {
		return false, false
	}
	plain, _ := undress(bare)
	inNotation = plain != "" && strings.ContainsAny(plain[:1], openers) || quotient.MatchString(plain)
	if t.started || !inNotation || plain == bare {
		return inNotation, false
	}
	numbers := digits.FindAllString(plain, 3)
	return true, len(numbers) == 3 // with fewer, it may be a title such as n = [1, 100]
}

func (t *Table) inShortRows() bool { return t.inMatrices() || t.Layout == Weights }

// fitsLabelledHeader reports whether a line has the cells of a header that starts with labels.
func (t *Table) fitsLabelledHeader(line string) bool {
	if t.scheme.cells == nil || slices.Min(t.scheme.cells) == 0 {
		return false
	}
	cells, _ := splitCells(line)
	return len(cells) > slices.Max(t.scheme.cells) && len(cells) <= t.scheme.width
}

// withoutComment knows the lines that start with # and are not comments.
func (t *Table) withoutComment(line string) (string, error) {
	switch {
	case strings.Contains(line, `\begin{`) && !lineComment.MatchString(line): // in LaTeX, \\ ends a row
		return line, nil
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
	cells, separator := splitCells(text)
	others := len(tokens) - numbers
	switch {
	// The rows of these layouts are short, and a matrix without its first is still a matrix.
	case brokenCell.MatchString(text), t.inShortRows() && !counting && numbers >= 2 && numbers+1 >= len(cells):
		return false, nil
	case counting && numbers >= 4 && t.header == "" && !strings.ContainsAny(bare, openers):
		if t.inMatrices() {
			t.warn("the first row is read as numbers; if it is the header that pandas writes, remove it")
			return false, nil
		}
		// pandas numbers the columns; from k = 3 on, those numbers are no cone.
		if len(cells) == 4 {
			return false, errors.New("0,1,2,3 could be a header or a cone: if it is a cone, put a header such as x1,y1,x2,y2 above it, and if not, remove it")
		}
	case others == 0, numbers >= max(3, others), numbers >= 2 && numberToken.MatchString(tokens[0]),
		numbers > 0 && strings.ContainsAny(bare[:1], openers), quotient.MatchString(bare):
		return false, nil
	}
	if t.inShortRows() && separator == "" && isSentence(cells) {
		return true, nil
	}
	// A line of units or remarks under the header must not undo what its names said.
	l, err := schemeOf(cells, t.Layout)
	if l.named || !t.scheme.named {
		t.scheme = l
	}
	return true, err
}

// SquareRoot returns k if count is k·k, and otherwise 0.
func SquareRoot(count int) int {
	k := 1
	for k*k < count {
		k++
	}
	if k*k != count {
		return 0
	}
	return k
}

// numbers reads the cells of a row that the header chooses, or all of them. It
// returns none for a spreadsheet's total.
func (t *Table) numbers(text string) (entries []exact.Int, l scheme, err error) {
	l = t.scheme
	if l.cells == nil || slices.Min(l.cells) == 0 {
		text = strings.TrimLeft(text, "\t") // with no empty first column, they only indent
	}
	cells, separator := splitCells(text)
	if len(cells) == 0 {
		return nil, l, errors.New("the row is empty")
	}
	if l.cells == nil || len(cells) > l.width && !l.weights {
		l = scheme{cells: make([]int, len(cells)), edges: SquareRoot(len(cells))}
		for i := range cells {
			l.cells[i] = i
		}
	} else if len(cells) > l.width {
		return nil, l, fmt.Errorf("the row has %d columns, and the header has %d", len(cells), l.width)
	}
	for at, label := range cells[:min(len(cells), slices.Min(l.cells))] {
		if totalLabel.MatchString(label) {
			t.warn(fmt.Sprintf("the row labelled %q in column %d is left out, as a spreadsheet's total; if it is a cone, rename it", label, at+1))
			return nil, l, nil
		}
	}
	entries = make([]exact.Int, len(l.cells))
	for i, at := range l.cells {
		if at >= len(cells) {
			return nil, l, fmt.Errorf("the row ends after %d columns, and the header has %d", len(cells), l.width)
		}
		if entries[i], err = cell(cells[at], separator); err != nil {
			return nil, l, fmt.Errorf("column %d: %w", at+1, err)
		}
	}
	return entries, l, nil
}

func (t *Table) row(text string) (hnf.Matrix, error) {
	entries, l, err := t.numbers(text)
	if err != nil || l.edges < 2 && !l.weights && t.Layout != Weights {
		if problem := t.refuseSizeLine(text); problem != nil {
			return hnf.Matrix{}, problem
		}
	}
	switch {
	case entries == nil:
		return hnf.Matrix{}, err
	case l.weights || t.Layout == Weights:
		return quotientEdges(entries[:1], entries[1:])
	case l.edges < 2:
		return hnf.Matrix{}, fmt.Errorf("a row holds the k·k entries of one cone (4, 9, 16, …), but this one has %d; "+
			"for matrices or singularities, set generator.layout to rows, columns or weights", len(entries))
	case t.Layout == "" && l.hasOrder:
		t.warn(couldBeWeights)
	case t.Layout == "" && l.width == 0:
		t.shape.add(entries, t.line)
	}
	edges := hnf.Matrix{Rows: l.edges, Cols: len(entries) / l.edges, Entries: entries}.Transposed()
	return edges, checkShape(edges.Cols, edges.Rows)
}
