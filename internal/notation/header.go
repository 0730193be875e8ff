package notation

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
)

// Row is one row of a table in any format. Its columns count from 0.
type Row interface {
	Integer(column int) (exact.Int, error)
	List(column int) (List, error)
	// Length returns how many numbers a list has in all, or 0 if the cell is no list.
	Length(column int) int
	// Text returns a cell as it would be written, or "" for a null.
	Text(column int) string
}

// List is a cell that holds several numbers.
type List struct {
	Entries []exact.Int
	Inner   int    // how many lists, all of one length, they were in; 0 if it is flat
	Text    string // in place of those, a cell that is in some other notation
}

// Header is what the names of a table's columns mean. It also remembers what it has
// learnt from the rows, and said of them, so a copy goes on from the same row.
type Header struct {
	names   []string // in lower case
	own     ownColumns
	numbers scheme
	simplex simplexColumns // in place of those two, if the layout is of simplices
	unclear error          // why numbers cannot be used
	lastCut cut
	doubted bool
}

// NewHeader reads the names of the columns, or says why no cone can be read by them.
func NewHeader(names []string, layout string, mayBeList func(column int) bool) (*Header, error) {
	h := headerOf(names, layout, mayBeList)
	if h.own.source != noSource || h.simplex.columns != nil {
		return &h, nil
	}
	if isOfSimplices(layout) {
		return nil, h.noSimplex(Reader{Layout: layout, InFile: true})
	}
	if layout == Weights && h.numbers.columns == nil && len(names) > 2 {
		h.numbers = byPosition(len(names))
	}
	if err := h.refusal(layout); err != nil {
		return nil, err
	}
	if h.numbers.columns == nil {
		return nil, h.noCone()
	}
	return &h, nil
}

func headerOf(names []string, layout string, mayBeList func(column int) bool) Header {
	h := Header{names: lowerCase(names)}
	if isOfSimplices(layout) {
		h.simplex = simplexColumnsOf(h.names, layout, mayBeList)
		if layout == Vertices && h.simplex.columns == nil {
			h.numbers, h.unclear = schemeOf(h.names, Rows) // each row may be one vertex
		}
		return h
	}
	h.own = ownColumnsOf(h.names, mayBeList)
	h.numbers, h.unclear = schemeOf(h.names, layout)
	// Names like h11 have other uses, so they give way to other names, and to any layout.
	if h.own.source == fromSpreadForm && (h.numbers.named || layout != "") {
		h.own.source = noSource
	}
	if layout == Weights && h.numbers.named {
		h.own.source = noSource
	}
	return h
}

func (h *Header) noCone() error {
	const remedy = "select edges or hnf from the dataset, or sine with every cos_j; or name the columns like x1,y1,x2,y2 or r,a,b,c"
	for _, name := range []string{"edges", "hnf"} {
		if slices.Contains(h.names, name) {
			return fmt.Errorf("%s is not a list of integers: %s", name, remedy)
		}
	}
	return fmt.Errorf("there is no column edges or hnf, and %s do not give a cone: %s", h.showNames(), remedy)
}

func (h *Header) showNames() string {
	return "the names " + phrase.Clip(strings.Join(h.names, ","), 60)
}

// refusal says why the columns must not go by position, if their names are known to mean something else.
func (h *Header) refusal(layout string) error {
	if h.unclear != nil || h.numbers.named || layout != "" {
		return h.unclear
	}
	names, _ := withoutLabels(h.names)
	switch {
	case slices.ContainsFunc(names, ownName.MatchString):
		return h.noCone()
	case len(names) > 1 && allMatch(names, weightName):
		return errors.New("these columns are weights, and none is the n of 1/n(…): add a column n; or set generator.layout " +
			"to projective for P(w), to weights if the first is n, or to entries if they are the entries of edges")
	case h.numbers.columns == nil && len(names) < len(h.names) && isSeries(names):
		return fmt.Errorf("without its labels the table has %d columns, which are not the k·k entries of a cone: "+
			otherLayouts, len(names))
	}
	return nil
}

const otherLayouts = "for matrices or singularities, set generator.layout to rows, columns or weights; " +
	"for simplices, to vertices or projective"

// ListsEdges reports whether the cones come from the column edges.
func (h *Header) ListsEdges() bool { return h.own.source == fromEdges }

// ListsEdgesAndForm reports whether the table has H beside the edges, and so already shows them divided by their gcds.
func (h *Header) ListsEdgesAndForm() bool { return h.ListsEdges() && h.own.form != absent }

// Cone returns the edges, as columns, of a row's cone. They may share memory with the row.
func (h *Header) Cone(r Reader, row Row) (hnf.Matrix, error) {
	if h.simplex.columns != nil {
		return h.simplexIn(r, row)
	}
	if h.own.source != noSource {
		return h.ownCone(r, row)
	}
	edges, err := h.numbers.cone(r, row)
	if err == nil && h.numbers.guessed {
		h.warnOfPosition(r, edges)
	}
	return edges, err
}

func (s scheme) cone(r Reader, row Row) (hnf.Matrix, error) {
	entries, err := integersAt(row, s.columns)
	if err != nil {
		return hnf.Matrix{}, err
	}
	return s.coneOf(r, entries)
}

// coneOf takes the numbers of the scheme's columns.
func (s scheme) coneOf(r Reader, entries []exact.Int) (hnf.Matrix, error) {
	if s.weights || r.Layout == Weights {
		return r.quotientEdges(entries[:1], entries[1:])
	}
	if s.edges < 2 {
		return hnf.Matrix{}, fmt.Errorf("a row holds the k·k entries of one cone (4, 9, 16, …), but this one has %d; "+
			otherLayouts, len(entries))
	}
	return edgeAfterEdge(entries, s.edges)
}

// integersAt reads some columns of a row. An absent one is 0.
func integersAt(row Row, columns []int) ([]exact.Int, error) {
	entries := make([]exact.Int, len(columns))
	for i, column := range columns {
		if column == absent {
			continue
		}
		v, err := row.Integer(column)
		if err != nil {
			return nil, err
		}
		entries[i] = v
	}
	return entries, nil
}

// firstDoubt is true only once, for a warning that shows the first row alone.
func (h *Header) firstDoubt() bool {
	first := !h.doubted
	h.doubted = true
	return first
}

// warnOfPosition shows what became of the first row, when names that are not known are read by position.
func (h *Header) warnOfPosition(r Reader, edges hnf.Matrix) {
	if !h.firstDoubt() {
		return
	}
	var remedy string
	switch r.Layout {
	case "":
		remedy = "name them x1,y1,… or v1_1,v1_2,…, or set generator.layout to entries to keep this reading"
	case Entries:
		if h.own.spreadForm == nil {
			return // the user has said that they go by position
		}
		remedy = "if they are H, row by row, remove generator.layout"
	case Weights:
		remedy = "name them n,w1,w2,…"
	default:
		remedy = "name them x1,x2,…, and remove any that is no part of the matrix"
	}
	r.warn(fmt.Sprintf("%s are not understood, so the columns are read by position, and the first cone has the edges %s: %s",
		h.showNames(), showEdges(edges), remedy))
}
