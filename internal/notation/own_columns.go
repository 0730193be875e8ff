package notation

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// absent stands for a column that a table does not have.
const absent = -1

// source is which of a dataset's columns give the cone. The first that a table has is taken.
type source int

const (
	noSource source = iota
	fromEdges
	fromForm
	fromSpreadForm
	fromCosines
)

// ownColumns is where a table has the columns that a dataset has, as an export does.
type ownColumns struct {
	source                  source
	edges, form, cosineList int // lists
	sine, simple            int
	cosines                 []int // cos_1, cos_2, …, as far as they go without a gap
	lastCosine              int   // the greatest j of any cos_j
	spreadForm              []int // the entries of H, row by row; those below the diagonal may be absent
}

func ownColumnsOf(names []string, mayBeList func(column int) bool) ownColumns {
	list := func(name string) int {
		column := slices.Index(names, name)
		if column == absent || !mayBeList(column) {
			return absent
		}
		return column
	}
	own := ownColumns{
		edges: list("edges"), form: list("hnf"), cosineList: list("cosines"),
		sine: slices.Index(names, "sine"), simple: slices.Index(names, "simple"),
		spreadForm: spreadFormOf(names),
	}
	cosines := numberedColumns(names, cosineName)
	own.cosines = consecutive(cosines, 1)
	for j := range cosines {
		own.lastCosine = max(own.lastCosine, j)
	}
	hasCosines := own.cosineList != absent || len(cosines) > 0 && len(cosines) == len(own.cosines)
	switch {
	case own.edges != absent:
		own.source = fromEdges
	case own.form != absent:
		own.source = fromForm
	case own.spreadForm != nil:
		own.source = fromSpreadForm
	case own.sine != absent && hasCosines:
		own.source = fromCosines
	}
	return own
}

// numberedColumns returns the columns whose names match, by the number that the pattern captures.
func numberedColumns(names []string, pattern *regexp.Regexp) map[int]int {
	columns := map[int]int{}
	for column, name := range names {
		if parts := pattern.FindStringSubmatch(name); parts != nil {
			columns[rank(parts[1])] = column
		}
	}
	return columns
}

// consecutive returns the columns that are numbered first, first+1, …, up to the first gap.
func consecutive(numbered map[int]int, first int) (columns []int) {
	for {
		column, found := numbered[first+len(columns)]
		if !found {
			return columns
		}
		columns = append(columns, column)
	}
}

// spreadFormOf finds hnf_0, hnf_1, … or h11, h12, …, counting from 0 or from 1.
func spreadFormOf(names []string) []int {
	items := numberedColumns(names, formItemName)
	entries := map[[2]int]int{}
	for column, name := range names {
		if parts := formEntryName.FindStringSubmatch(name); parts != nil {
			entries[[2]int{rank(parts[1]), rank(parts[2])}] = column
		}
	}
	for _, first := range []int{0, 1} {
		flat := consecutive(items, first)
		if len(flat) == len(items) && squareRoot(len(flat)) > 1 {
			return flat
		}
		if triangle := upperTriangle(entries, first); triangle != nil {
			return triangle
		}
	}
	return nil
}

// upperTriangle returns the columns of a square matrix, row by row, if the entries are
// those of one and all that are on or above its diagonal are there.
func upperTriangle(entries map[[2]int]int, first int) (columns []int) {
	k := 0
	for at := range entries {
		if min(at[0], at[1]) < first {
			return nil
		}
		k = max(k, at[0]-first+1, at[1]-first+1)
	}
	if k < 2 {
		return nil
	}
	for i := range k {
		for j := range k {
			column, found := entries[[2]int{first + i, first + j}]
			switch {
			case found:
				columns = append(columns, column)
			case j < i:
				columns = append(columns, absent)
			default:
				return nil
			}
		}
	}
	return columns
}

// inLists reports whether the cone is in one cell.
func (own *ownColumns) inLists() bool { return own.source == fromEdges || own.source == fromForm }

// key returns a column that every row must have.
func (own *ownColumns) key() int {
	switch own.source {
	case fromEdges:
		return own.edges
	case fromForm:
		return own.form
	case fromSpreadForm:
		return own.spreadForm[0]
	}
	return own.sine
}

func (h *Header) ownCone(r Reader, row Row) (hnf.Matrix, error) {
	switch h.own.source {
	case fromEdges:
		return h.listedEdges(r, row)
	case fromForm:
		return listedForm(r, row, h.own.form)
	case fromSpreadForm:
		entries, err := integersAt(row, h.own.spreadForm)
		if err != nil {
			return hnf.Matrix{}, err
		}
		return asForm(entries, squareRoot(len(entries)), "if the columns go edge after edge, set generator.layout to entries")
	}
	return h.simpleCone(r, row)
}

func listedForm(r Reader, row Row, column int) (hnf.Matrix, error) {
	const remedy = "for other cones, name the column edges"
	list, err := row.List(column)
	switch {
	case err != nil:
		return hnf.Matrix{}, err
	case list.Text == "" && list.Inner == 0:
		return asForm(list.Entries, squareRoot(len(list.Entries)), remedy)
	case list.Text == "":
		return asForm(list.Entries, list.Inner, remedy)
	}
	form, err := r.byDefault(Columns).Cone(list.Text)
	if err != nil || r.inMatrices() {
		return form, err
	}
	return asForm(form.Entries, form.Cols, remedy)
}

// asForm refuses a matrix that is not upper triangular, since it may have been transposed.
func asForm(entries []exact.Int, k int, remedy string) (hnf.Matrix, error) {
	if k < 2 || k > MaxDimension || !isUpperTriangular(entries, k) {
		return hnf.Matrix{}, fmt.Errorf("hnf is not an upper triangular matrix of 2 to %d rows, row by row; %s", MaxDimension, remedy)
	}
	return hnf.Matrix{Rows: k, Cols: k, Entries: entries}, nil
}

func isUpperTriangular(entries []exact.Int, k int) bool {
	if len(entries) != k*k {
		return false
	}
	for row := range k {
		if !allZero(entries[row*k:][:row]) {
			return false
		}
	}
	return true
}

const exportTheForm = "export the column hnf too"

// simpleCone reads (cosines; sine).
func (h *Header) simpleCone(r Reader, row Row) (hnf.Matrix, error) {
	var simple string
	if h.own.simple != absent {
		simple = strings.ToLower(row.Text(h.own.simple))
	}
	if slices.Contains([]string{"false", "f", "no", "0", "0.0"}, simple) {
		return hnf.Matrix{}, errors.New("this cone is not simple, so its sine and cosines do not determine it: " + exportTheForm)
	}
	sine, cosines, err := h.own.sineAndCosines(row)
	if err != nil {
		return hnf.Matrix{}, err
	}
	edges, err := simpleEdges(cosines, sine)
	if err != nil {
		return hnf.Matrix{}, fmt.Errorf("%w; for a cone that is not simple, %s", err, exportTheForm)
	}
	// A list of cosines is no column of a dataset. It is how a tree's nodes are written, and those are simple.
	isNode := h.own.cosineList != absent && h.own.simple == absent
	knownSimple := isNode || slices.Contains([]string{"true", "t", "yes", "1", "1.0"}, simple)
	if !knownSimple && h.firstDoubt() {
		r.warn(fmt.Sprintf("each row is read as (cosines; sine), and this one as (%s; %s), which holds for simple cones alone, "+
			"and only if no cosine is left out: for other cones, %s", clip(phrase.Join(cosines, ", ")), clip(sine.String()), exportTheForm))
	}
	return edges, nil
}

func (own *ownColumns) sineAndCosines(row Row) (sine exact.Int, cosines []exact.Int, err error) {
	sine, err = row.Integer(own.sine)
	if err != nil {
		return sine, nil, err
	}
	if own.cosineList == absent {
		cosines, err = integersAt(row, own.cosines)
		return sine, cosines, err
	}
	list, err := row.List(own.cosineList)
	if err == nil && list.Text != "" {
		err = fmt.Errorf("cosines is %q, which is not a list of numbers", clip(list.Text))
	}
	return sine, list.Entries, err
}

// describes reports whether the row's sine and cosines, as far as it has any, are those of a cone.
func (own *ownColumns) describes(row Row, edges hnf.Matrix) bool {
	cone, err := invariants.FromMatrix(edges)
	if err != nil || cone.Dimension() <= own.lastCosine {
		return false
	}
	if own.sine == absent {
		return true
	}
	sine, cosines, err := own.sineAndCosines(row)
	if err != nil || len(cosines) >= cone.Dimension() {
		return false
	}
	return sine.Equal(cone.Sine()) && slices.EqualFunc(cosines, cone.Cosines()[:len(cosines)], exact.Int.Equal)
}
