package notation

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
)

// Table reads a file of cones line by line. A cone is a line in a notation of Cone, a JSON object,
// a row of a table, or with the layouts Rows, Columns and Vertices a matrix of several lines.
//
// It is a value, so a copy taken at one line can go on from that line later. Copies
// share their slices and pointers, and so nothing that those lead to is ever changed.
type Table struct {
	Reader
	lines     int
	started   bool   // a cone has been met, so no more titles can follow
	lastWords string // the last line of words before it
	header    textHeader
	objects   objectHeader
	openRow   *openRow      // the lines so far of a row that has a line break in quotes
	matrix    [][]exact.Int // the rows so far of one that is not yet whole
	shape     shape
	weights   weightRows
	blocks    blocks
	row       textRow // the one being read, kept here to save an allocation for each
}

// objectHeader is the Header of the last JSON object, which the next is likely to share.
type objectHeader struct {
	Header
	keys []string
}

// NewTable returns a Table that is at the start of a file.
func NewTable(reader Reader) Table {
	reader.InFile = true
	return Table{Reader: reader}
}

// Start returns the line on which the last cone, or the last error, began.
func (t *Table) Start() int { return t.line }

// Header returns the one by which the cones are being read. It is empty if there is none.
func (t *Table) Header() *Header {
	switch {
	case t.objects.keys != nil:
		return &t.objects.Header
	case t.header.confirmed:
		return &t.header.Header
	}
	return &noHeader
}

var noHeader Header

// padding is what may stand round a line's content, or make up a blank line.
const padding = ",;|\"' \t"

// Line returns the edges, as columns, of the cone that ends with the next line, or
// else the zero Matrix. After the last line, call it once more with ended.
func (t *Table) Line(line string, ended bool) (hnf.Matrix, error) {
	t.lines++
	if t.openRow != nil {
		return t.continueRow(line, ended)
	}
	if t.matrix == nil {
		t.line = t.lines
	}
	if t.Layout == Vertices {
		line = withoutAngles(line)
	}
	if strings.Trim(plainText(line), padding) == "" {
		t.shape.endBlock()
		edges, err := t.endMatrix()
		if ended {
			t.warnOfShape()
			t.weights.warn(t.Reader)
			t.blocks.warn(t.Reader)
		}
		return edges, err
	}
	line, err := t.withoutComment(line)
	if err != nil {
		return hnf.Matrix{}, err
	}
	if t.opensRow(line) {
		return hnf.Matrix{}, nil
	}
	return t.content(line)
}

// content reads a line that is not blank, and has lost its comment.
func (t *Table) content(line string) (hnf.Matrix, error) {
	text := plainText(line)
	bare := strings.Trim(text, padding)
	if bare == "" || text == t.lastWords || text == t.header.text {
		return hnf.Matrix{}, nil
	}
	if startsLikeObject(bare) {
		return t.object(bare)
	}
	// Tabs are kept at the start, where they stand for an empty cell.
	indent := line[:len(line)-len(strings.TrimLeft(line, "\t"))]
	indented := indent + text
	if !t.started {
		t.noticeRowNames(indented)
	}
	if t.splitOwnRow(indented, bare) {
		t.started = true
		return t.ownRow()
	}
	if t.isSimplexRow(indented) {
		t.started = true
		return t.simplexRow()
	}
	kind := t.kindOf(text, bare)
	if !t.started && kind != wrappedCone {
		isWords, err := t.readWords(indented, bare)
		if isWords || err != nil {
			t.lastWords = text
			return hnf.Matrix{}, err
		}
	}
	t.started = true
	switch {
	case isOfSimplices(t.Layout) && t.header.headsCones():
		return hnf.Matrix{}, t.header.noSimplex(t.Reader)
	case t.Layout == Projective:
		return t.weightRow(indented, bare)
	case t.isMatrixRow(kind, bare):
		return t.matrixRow(indented)
	case kind == cellsOrWords:
		return t.numberRow(indented)
	}
	t.shape.settled = true
	return t.Cone(bare)
}

// lineKind is how far a line looks like a cone in a notation of Cone.
type lineKind int

const (
	cellsOrWords lineKind = iota
	maybeCone             // unless it is a title, such as n = [1, 100]
	wrappedCone           // its words are another system's, and do not make it a title
)

// leastNumbers is how many a cone has in the shortest notations but (a; n), such as 1/n(a,b).
const leastNumbers = 3

var (
	wholeNumber = regexp.MustCompile(`\b[0-9]+\b`)
	// A list that is an argument or a value, and not part of a sentence.
	listInCode = regexp.MustCompile(`[=>]\s*(?:` + nestedList.String() + `)|(?:` + nestedList.String() + `).*[)\]}]`)
)

func (t *Table) kindOf(text, bare string) lineKind {
	if !strings.ContainsAny(bare, openers) || t.header.fitsLabelled(text) {
		return cellsOrWords
	}
	plain, _ := unwrap(bare)
	isKnown := startsWithBracket(plain) || quotient.MatchString(plain)
	switch {
	case projectiveSpace.MatchString(plain):
		return wrappedCone
	case isKnown && (t.started || plain == bare):
		return maybeCone
	case isKnown && len(wholeNumber.FindAllString(plain, leastNumbers)) < leastNumbers:
		return maybeCone
	case isKnown, listInCode.MatchString(plain):
		return wrappedCone
	case nestedList.MatchString(plain):
		return maybeCone
	}
	return cellsOrWords
}

// object reads a line of JSON Lines.
func (t *Table) object(text string) (hnf.Matrix, error) {
	t.started = true
	t.shape.settled = true
	o, isObject := parseObject(text)
	if !isObject {
		return hnf.Matrix{}, fmt.Errorf("this is not one whole JSON object (%w): %s", json.Unmarshal([]byte(text), new(any)), oneObjectALine)
	}
	if !slices.Equal(o.keys, t.objects.keys) || t.objects.own.source == noSource {
		header := o.header(t.Reader)
		header.doubted = t.objects.doubted
		t.objects = objectHeader{header, o.keys}
	}
	return t.coneOfObject(o, &t.objects.Header)
}
