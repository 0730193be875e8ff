package notation

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// scheme is which cells of a row hold a cone, as its header has it.
type scheme struct {
	cells    []int // edge after edge; nil if the header does not say
	edges    int
	width    int  // of the header
	named    bool // the names say which entry each cell is
	weights  bool // the cells are n and the weights of 1/n(…), and not edges
	hasOrder bool // some column is named like that n
}

var (
	labelName      = regexp.MustCompile(`^(|#|id|index|name|label|cone|row|no\.?|unnamed: 0|notes?|comments?|remarks?|source)$`)
	coordinateName = regexp.MustCompile(`^([xyzw])_?(\d\d?)$`)                            // x1 is x of edge 1
	edgeName       = regexp.MustCompile(`^(?:v|e|edge)_?(\d\d??)[_.]?([xyzw]|[1-9]\d?)$`) // v1_2 and v1y are y of edge 1
	orderName      = regexp.MustCompile(`^(r|n|order)$`)
	shortName      = regexp.MustCompile(`^\pL?_?\d*$`)
	indexedName    = regexp.MustCompile(`^[a-z]*_?(\d\d?_\d\d?|\d\d|\d)$`)
)

// place is the entry of a cone that a column's name stands for.
type place struct{ cell, edge, coordinate int }

func rank(index string) int {
	if letter := strings.Index("xyzw", index); letter >= 0 {
		return letter + 1
	}
	number, _ := strconv.Atoi(index)
	return number
}

// schemeOf goes by the names where they say which edge and coordinate each column
// is, and otherwise by position, leaving out labels and notes.
func schemeOf(header []string, layout string) (scheme, error) {
	l := scheme{width: len(header)}
	var places []place
	var names []string
	for cell, name := range header {
		name = strings.ToLower(name)
		if parts := coordinateName.FindStringSubmatch(name); parts != nil {
			places = append(places, place{cell, rank(parts[2]), rank(parts[1])})
		} else if parts := edgeName.FindStringSubmatch(name); parts != nil {
			places = append(places, place{cell, rank(parts[1]), rank(parts[2])})
		}
		if !labelName.MatchString(name) {
			l.cells, names = append(l.cells, cell), append(names, name)
		}
	}
	l.hasOrder = slices.ContainsFunc(names, orderName.MatchString)
	if cells := weightCells(names, l.cells, layout); cells != nil {
		return scheme{cells: cells, width: len(header), named: true, weights: true}, nil
	}
	if layout != "" && layout != Entries {
		if len(names) < 2 || len(names) == len(header) {
			return scheme{}, nil // with no column to leave out, it may as well be a title
		}
		return l, nil
	}
	l.edges = SquareRoot(len(names))
	cells, edges := grid(places)
	sorted := l.edges > 1 && inOrder(names, l.edges)
	switch {
	case sorted && (edges > 1 && !slices.Equal(cells, l.cells) || strings.HasSuffix(names[0], "x") && strings.HasSuffix(names[1], "x")):
		// x1,x2,y1,y2 is either the edges x and y, or the x and y of two edges.
		return l, errors.New("by this header the columns could go edge by edge or coordinate by coordinate: put them edge after edge, and name them x1,y1,x2,y2 or v1_1,v1_2,v2_1,v2_2")
	case edges > 1:
		return scheme{cells: cells, edges: edges, width: len(header), named: true}, nil
	case sorted:
		return l, nil
	}
	if l.edges < 2 {
		return scheme{}, nil
	}
	lettered := slices.Contains([]string{"abcd", "abcdefghi", "abcdefghijklmnop"}, strings.Join(slices.Sorted(slices.Values(names)), ""))
	if lettered || !slices.ContainsFunc(names, func(name string) bool { return !indexedName.MatchString(name) }) {
		return l, errors.New("the columns look out of order: put them edge after edge, or name them x1,y1,… or v1_1,v1_2,…")
	}
	return l, nil
}

// weightCells returns the cell of n and then those of the weights, if the names are
// like r,a,b,c or n,w1,w2,w3,mld, or if the layout says so and n can be found.
func weightCells(names []string, cells []int, layout string) []int {
	order := slices.IndexFunc(names, orderName.MatchString)
	if order < 0 || len(names) < 3 || layout != "" && layout != Weights {
		return nil
	}
	others := slices.Concat(names[:order], names[order+1:])
	cells = slices.Concat(cells[order:order+1], cells[:order], cells[order+1:])
	stem := strings.TrimRight(others[0], "0123456789")
	first, _ := strconv.Atoi(others[0][len(stem):])
	k := 0
	for k < len(others) && (others[k] == stem+strconv.Itoa(first+k) || others[k] == string(rune('a'+k))) {
		k++
	}
	switch couldBeEntries := layout == "" && SquareRoot(len(names)) > 0; {
	case k == len(others), k >= 2 && !couldBeEntries && !slices.ContainsFunc(others[k:], shortName.MatchString):
		return cells[:1+k]
	case layout == Weights:
		return cells
	}
	return nil
}

// isSentence tells a title from the names of columns, when only spaces part them.
func isSentence(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		word = strings.ToLower(word)
		return !shortName.MatchString(word) && !labelName.MatchString(word) && !orderName.MatchString(word)
	})
}

// naturalOrder puts a2 before a10.
func naturalOrder(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }

// inOrder reports whether names, set out in rows of k, increase along the rows and down the columns.
func inOrder(names []string, k int) bool {
	for i, name := range names {
		if i%k > 0 && naturalOrder(names[i-1], name) >= 0 {
			return false
		}
		// Edges may have any letters, as in v1,v2,u1,u2.
		if i >= k && naturalOrder(names[i-k], name) >= 0 && (len(name) < 2 || names[i-k][1:] != name[1:]) {
			return false
		}
	}
	return true
}

// grid returns the cells edge after edge, if every edge has the same coordinates.
func grid(places []place) (cells []int, edges int) {
	slices.SortFunc(places, func(a, b place) int { return cmp.Or(a.edge-b.edge, a.coordinate-b.coordinate) })
	width := 0
	for width < len(places) && places[width].edge == places[0].edge {
		width++
	}
	if width < 2 || len(places)%width != 0 {
		return nil, 0
	}
	for i, p := range places {
		if p.edge != places[0].edge+i/width || p.coordinate != places[0].coordinate+i%width {
			return nil, 0
		}
		cells = append(cells, p.cell)
	}
	return cells, len(places) / width
}
