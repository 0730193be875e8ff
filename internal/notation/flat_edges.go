package notation

import (
	"fmt"
	"regexp"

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
type cut struct{ entries, edges int }

// countEdges says how many edges a flat list holds. It asks the row's H, then the user, and then the row's other columns.
func (h *Header) countEdges(r Reader, row Row, entries []exact.Int) (int, error) {
	if h.own.form != absent {
		if k := squareRoot(row.Length(h.own.form)); k > 0 {
			return k, nil
		}
	}
	if r.Dimension != 0 {
		return r.Dimension, nil
	}
	if h.lastCut.edges != 0 && h.lastCut.entries == len(entries) {
		return h.lastCut.edges, nil
	}
	k, err := h.guessEdges(r, row, entries)
	h.lastCut = cut{len(entries), k}
	return k, err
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

// possibleCounts returns, in order, the numbers of edges that suit the list's length.
// If some of them give a cone that the rest of the row describes, it returns only those.
func (h *Header) possibleCounts(row Row, entries []exact.Int) []int {
	var byLength, byRow []int
	for k := 2; k*k <= len(entries); k++ {
		if len(entries)%k != 0 {
			continue
		}
		edges, err := edgeAfterEdge(entries, k)
		if err != nil {
			continue
		}
		byLength = append(byLength, k)
		saysMore := h.own.sine != absent || h.own.lastCosine > 0
		if saysMore && h.own.describes(row, edges) {
			byRow = append(byRow, k)
		}
	}
	if byRow != nil {
		return byRow
	}
	return byLength
}
