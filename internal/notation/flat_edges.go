package notation

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
)

var listOfLists = regexp.MustCompile(`^[\[({]\s*[\[({]`)

// listedEdges reads the column edges.
func (h *Header) listedEdges(r Reader, row Row) (hnf.Matrix, error) {
	list, err := row.List(h.own.edges)
	switch {
	case err != nil:
		return hnf.Matrix{}, err
	case listOfLists.MatchString(list.Text):
		return r.byDefault(Rows).Cone(list.Text)
	case list.Text != "":
		return r.Cone(list.Text)
	}
	k := list.Inner
	if k == 0 {
		k, err = h.countEdges(r, row, list.Entries)
	}
	if err != nil {
		return hnf.Matrix{}, err
	}
	count := len(list.Entries)
	if count == 0 || count%k != 0 || count > MaxEntries {
		return hnf.Matrix{}, fmt.Errorf("%s cannot be %d edges; a cone has 2 to %d, of up to %d coordinates",
			phrase.Count(count, "number"), k, MaxDimension, MaxAmbient)
	}
	return edgeAfterEdge(list.Entries, k)
}

// cut is how a flat list was cut into edges.
type cut struct {
	entries, edges int
	isOnlyWay      bool // no other number of edges suits that length, so H need not be read again
}

// countEdges says how many edges a flat list holds. It asks the row's H, then the user, and then the row's other columns.
func (h *Header) countEdges(r Reader, row Row, entries []exact.Int) (int, error) {
	likeLast := h.lastCut.edges != 0 && h.lastCut.entries == len(entries)
	if likeLast && h.lastCut.isOnlyWay {
		return h.lastCut.edges, nil
	}
	k := r.Dimension
	if h.own.form != absent {
		k = cmp.Or(squareRoot(row.Length(h.own.form)), k)
	}
	if likeLast {
		return cmp.Or(k, h.lastCut.edges), nil
	}
	var err error
	if k == 0 {
		k, err = h.guessEdges(r, row, entries)
	}
	h.lastCut = cut{len(entries), k, slices.Equal(countsByLength(len(entries)), []int{k})}
	return k, err
}

// countsByLength returns, in order, the numbers of edges that a flat list of this length could hold.
func countsByLength(length int) (counts []int) {
	for k := 2; k*k <= length; k++ {
		if length%k == 0 && checkShape(k, length/k) == nil {
			counts = append(counts, k)
		}
	}
	return counts
}

func (h *Header) guessEdges(r Reader, row Row, entries []exact.Int) (int, error) {
	count := len(entries)
	possible := h.possibleCounts(row, entries)
	square := squareRoot(count)
	remedy := "give hnf too, or put each edge in its own brackets"
	if r.InFile {
		remedy = "set generator.dimension, or select hnf too"
	}
	switch {
	case len(possible) == 0:
		return 2, nil // which the caller refuses
	case len(possible) == 1:
		return possible[0], nil
	case possible[len(possible)-1] != square:
		return 0, fmt.Errorf("its %d numbers could be %s edges; %s", count, phrase.Join(possible, " or "), remedy)
	}
	if r.InFile {
		remedy = "generator.dimension chooses"
	}
	r.warn(fmt.Sprintf("%d numbers are read as %d edges in Z^%[2]d, but could be %d longer ones; %s", count, square, possible[0], remedy))
	return square, nil
}

// possibleCounts narrows countsByLength to those that give a cone that the rest of the row describes, if any do.
func (h *Header) possibleCounts(row Row, entries []exact.Int) []int {
	counts := countsByLength(len(entries))
	if h.own.sine == absent && h.own.lastCosine == 0 {
		return counts
	}
	described := slices.DeleteFunc(slices.Clone(counts), func(k int) bool {
		edges, _ := edgeAfterEdge(entries, k) // its shape has been checked
		return !h.own.describes(row, edges)
	})
	if len(described) == 0 {
		return counts
	}
	return described
}
