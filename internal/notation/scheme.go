package notation

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// scheme is which columns hold the entries of a cone's edges, or the numbers of a quotient, one number in each.
type scheme struct {
	columns []int // edge after edge; nil if the header does not say
	edges   int
	weights bool // the columns are n and the weights of 1/n(…), and not edges
	named   bool // the names say which number each column is
	guessed bool // some names are not known, and those columns go by position
}

// byPosition is the scheme of a row that has no header.
func byPosition(width int) scheme {
	s := scheme{columns: make([]int, width), edges: squareRoot(width), guessed: true}
	for i := range s.columns {
		s.columns[i] = i
	}
	return s
}

// withoutLabels returns the names that are not those of labels or notes, and their columns.
func withoutLabels(header []string) (names []string, columns []int) {
	for column, name := range header {
		if !labelName.MatchString(name) {
			names = append(names, name)
			columns = append(columns, column)
		}
	}
	return names, columns
}

// schemeOf goes by the names where they say which number each column is, and
// otherwise by position, leaving out labels and notes.
func schemeOf(header []string, layout string) (scheme, error) {
	if s, found := weightScheme(header, layout); found {
		return s, nil
	}
	if layout == "" || layout == Entries {
		return entryScheme(header)
	}
	names, columns := withoutLabels(header)
	if len(names) < 2 || len(names) == len(header) {
		return scheme{}, nil // with no column to leave out, it may as well be a title
	}
	return scheme{columns: columns, guessed: true}, nil
}

// weightScheme finds n and the weights, if the names are like r,a,b,c or n,w1,w2,w3,mld,
// or if the layout says so and n can be found.
func weightScheme(header []string, layout string) (s scheme, found bool) {
	if layout != "" && layout != Weights {
		return scheme{}, false
	}
	names, columns := withoutLabels(header)
	var order int
	switch at := slices.IndexFunc(names, orderName.MatchString); {
	case at >= 0:
		order = columns[at]
		names = slices.Delete(names, at, at+1)
		columns = slices.Delete(columns, at, at+1)
	case layout == Weights && indexIsOrder(header, names):
		order = slices.Index(header, "index")
	default:
		return scheme{}, false
	}
	if len(names) < 2 {
		return scheme{}, false
	}
	s = scheme{columns: slices.Insert(columns, 0, order), weights: true, named: true}
	k := numberedLength(names)
	couldBeEntries := layout == "" && squareRoot(len(s.columns)) > 0
	restAreWords := !slices.ContainsFunc(names[k:], shortName.MatchString)
	switch {
	case k == len(names):
	case k >= 2 && restAreWords && !couldBeEntries:
		s.columns = s.columns[:1+k]
	case layout == Weights:
		s.guessed = !isSeries(names)
	default:
		return scheme{}, false
	}
	return s, true
}

// indexIsOrder tells the index of a singularity from the one that numbers the rows, as in index,d,w1,w2.
func indexIsOrder(header, others []string) bool {
	if !slices.Contains(header, "index") || len(others) < 2 {
		return false
	}
	return isSeries(others) || !isSeries(others[1:])
}

var (
	errTwoWays = errors.New("by this header the columns could go edge by edge or coordinate by coordinate: " +
		"put them edge after edge, and name them x1,y1,x2,y2 or v1_1,v1_2,v2_1,v2_2")
	errOutOfOrder = errors.New("the columns look out of order: put them edge after edge, or name them x1,y1,… or v1_1,v1_2,…")
)

// entryScheme finds the entries of the edges.
func entryScheme(header []string) (scheme, error) {
	names, columns := withoutLabels(header)
	positional := scheme{columns: columns, edges: squareRoot(len(names)), guessed: true}
	sorted := positional.edges > 1 && inOrder(names, positional.edges)
	named := gridScheme(header)
	// x1,x2,y1,y2 is either the edges x and y, or the x and y of two edges.
	readingsDiffer := named.named && !slices.Equal(named.columns, columns)
	switch {
	case sorted && (readingsDiffer || startsWithTwoXs(names)):
		return positional, errTwoWays
	case named.named:
		return named, nil
	case positional.edges < 2:
		return scheme{}, nil
	case !sorted && (isAlphabet(names) || allMatch(names, indexedName)):
		return positional, errOutOfOrder
	}
	return positional, nil
}

func startsWithTwoXs(names []string) bool {
	return strings.HasSuffix(names[0], "x") && strings.HasSuffix(names[1], "x")
}

// isAlphabet reports whether the names are the letters from a on, in any order.
func isAlphabet(names []string) bool {
	letters := strings.Join(slices.Sorted(slices.Values(names)), "")
	return slices.Contains([]string{"abcd", "abcdefghi", "abcdefghijklmnop"}, letters)
}

// precedes puts a2 before a10.
func precedes(a, b string) bool {
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) < 0
}

// inOrder reports whether names, set out in rows of k, increase along the rows and down the columns.
func inOrder(names []string, k int) bool {
	for i, name := range names {
		if i%k > 0 && !precedes(names[i-1], name) {
			return false
		}
		if i < k {
			continue
		}
		above := names[i-k]
		sameIndex := len(name) > 1 && above[1:] == name[1:] // edges may have any letters, as in v1,v2,u1,u2
		if !precedes(above, name) && !sameIndex {
			return false
		}
	}
	return true
}

// place is the entry of a matrix that a column's name stands for.
type place struct{ column, major, minor int }

// gridScheme goes by names like x1 and v1_2, if every edge has the same coordinates.
func gridScheme(header []string) scheme {
	var places []place // by edge and coordinate
	for column, name := range header {
		if parts := coordinateName.FindStringSubmatch(name); parts != nil {
			places = append(places, place{column, rank(parts[2]), rank(parts[1])})
		} else if parts := edgeName.FindStringSubmatch(name); parts != nil {
			places = append(places, place{column, rank(parts[1]), rank(parts[2])})
		}
	}
	slices.SortFunc(places, func(a, b place) int { return cmp.Or(a.major-b.major, a.minor-b.minor) })
	width := 0
	for width < len(places) && places[width].major == places[0].major {
		width++
	}
	if width < 2 || width == len(places) || len(places)%width != 0 {
		return scheme{}
	}
	s := scheme{edges: len(places) / width, named: true}
	for i, p := range places {
		if p.major != places[0].major+i/width || p.minor != places[0].minor+i%width {
			return scheme{}
		}
		s.columns = append(s.columns, p.column)
	}
	return s
}
