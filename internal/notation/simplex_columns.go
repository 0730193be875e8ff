package notation

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"conesweep/hnf"
)

// simplexColumns is where a table in the layout Vertices or Projective has one whole simplex in each row.
type simplexColumns struct {
	columns []int // nil if the names do not say
	isList  bool  // the one column holds a list
	points  int   // how many vertices the columns are of
	guessed bool  // the weights go by position
}

func (s simplexColumns) isNamed() bool { return s.columns != nil && !s.guessed }

var degreeName = regexp.MustCompile(`^(d|deg|degree|sum|total|vol|volume|sine)$`)

// isOfSimplices reports whether a layout is one whose cones are those over simplices.
func isOfSimplices(layout string) bool { return layout == Vertices || layout == Projective }

func simplexColumnsOf(names []string, layout string, mayBeList func(column int) bool) simplexColumns {
	listName := map[string]string{Vertices: "vertices", Projective: "weights"}[layout]
	if column := slices.Index(names, listName); column != absent && mayBeList(column) {
		return simplexColumns{columns: []int{column}, isList: true}
	}
	if layout == Projective {
		return weightColumnsOf(names)
	}
	grid := gridScheme(names)
	return simplexColumns{columns: grid.columns, points: grid.edges}
}

// weightColumnsOf takes those named like w0, w1, …, and otherwise all but the labels and a degree.
func weightColumnsOf(header []string) simplexColumns {
	if named := inOrderOfNames(header, weightName.MatchString); len(named) >= 2 {
		return simplexColumns{columns: named}
	}
	names, columns := withoutLabels(header)
	if isSeries(names) { // in a,b,c,d the last could still be the degree
		return simplexColumns{columns: columns, guessed: names[len(names)-1] == "d"}
	}
	if at := slices.IndexFunc(names, degreeName.MatchString); at != absent {
		names = slices.Delete(names, at, at+1)
		columns = slices.Delete(columns, at, at+1)
	}
	if len(names) < 2 {
		return simplexColumns{}
	}
	if count := numberedLength(names); count > 2 && names[0] != "a" {
		return simplexColumns{columns: columns[:count]}
	}
	return simplexColumns{columns: columns, guessed: !isSeries(names)}
}

func (h *Header) namesCones() bool {
	return slices.Contains(h.names, "edges") || slices.Contains(h.names, "hnf")
}

// noSimplex says why a header's rows cannot be read as simplices.
func (h *Header) noSimplex(r Reader) error {
	if h.namesCones() {
		return r.notVertices("a column edges or hnf gives")
	}
	if r.Layout == Projective {
		return fmt.Errorf("%s do not give weights: name the columns w0,w1,…, or one list weights", h.showNames())
	}
	return fmt.Errorf("%s do not give a simplex: name the columns x1,y1,x2,y2,x3,y3, or one list vertices", h.showNames())
}

// simplexIn returns the edges of the cone over a row's simplex.
func (h *Header) simplexIn(r Reader, row Row) (hnf.Matrix, error) {
	s := h.simplex
	if s.isList {
		return listedSimplex(r, row, s.columns[0])
	}
	numbers, err := integersAt(row, s.columns)
	switch {
	case err != nil:
		return hnf.Matrix{}, err
	case r.Layout != Projective:
		return r.overFlatPoints(numbers, s.points)
	case !s.guessed:
		return projectiveEdges(numbers)
	}
	if h.firstDoubt() {
		r.warn(fmt.Sprintf("%s are not understood, so the columns are read by position, and the first row is %s: %s",
			h.showNames(), showWeights(numbers), nameTheWeights))
	}
	return unnamedWeights(numbers)
}

func listedSimplex(r Reader, row Row, column int) (hnf.Matrix, error) {
	list, err := row.List(column)
	switch {
	case err != nil:
		return hnf.Matrix{}, err
	case r.Layout == Projective && list.Text != "":
		return r.weightsIn(list.Text, projectiveEdges)
	case r.Layout == Projective && list.Inner > 0:
		return hnf.Matrix{}, errors.New("weights is a list of lists, and should be one list of integers")
	case r.Layout == Projective:
		return projectiveEdges(list.Entries)
	case list.Text != "":
		return r.Cone(list.Text)
	}
	return r.overFlatPoints(list.Entries, list.Inner)
}

// inOrderOfNames returns the columns whose names are wanted, with w2 before w10.
func inOrderOfNames(header []string, isWanted func(name string) bool) (columns []int) {
	for column, name := range header {
		if isWanted(name) {
			columns = append(columns, column)
		}
	}
	slices.SortStableFunc(columns, func(a, b int) int {
		return cmp.Or(cmp.Compare(len(header[a]), len(header[b])), cmp.Compare(header[a], header[b]))
	})
	return columns
}
