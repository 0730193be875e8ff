package notation

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// edges takes the rows or the columns of a matrix. Too many are never made to fit
// by taking the others, for they may be the rays of a cone that is not simplicial.
func (r Reader) edges(rows [][]exact.Int, layout string) (hnf.Matrix, error) {
	edges, err := rectangle(rows)
	if err != nil {
		return hnf.Matrix{}, err
	}
	if layout == Rows {
		edges = edges.Transposed()
	}
	err = checkShape(edges.Cols, edges.Rows)
	if err == nil || r.inMatrices() {
		return edges, err
	}
	if checkShape(edges.Rows, edges.Cols) == nil {
		other := otherWay(layout)
		err = fmt.Errorf("%w; if the %s are the edges, %s", err, other, r.choice(other))
	}
	return edges, err
}

func rectangle(rows [][]exact.Int) (hnf.Matrix, error) {
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return hnf.Matrix{}, fmt.Errorf("the lists must be equally long, but list 1 has %d entries and list %d has %d",
				len(rows[0]), i+1, len(row))
		}
	}
	return hnf.FromRows(rows...)
}

// checkShape refuses k edges in Z^m that cannot be those of a cone, or are past the limits.
func checkShape(k, m int) error {
	switch {
	case k < 2 || k > MaxDimension:
		return fmt.Errorf("a cone has from 2 to %d edges, not %d", MaxDimension, k)
	case m > MaxAmbient:
		return fmt.Errorf("an edge is limited to %d coordinates, not %d", MaxAmbient, m)
	case k == m+1:
		return fmt.Errorf("%d edges in Z^%d are linearly dependent, and %[1]d points there look like the vertices of a simplex: %[3]s",
			k, m, simplexRemedy)
	case k > m:
		return fmt.Errorf("%d edges in Z^%d are linearly dependent: a simplicial cone has no more edges than coordinates, "+
			"so these may be the vertices of a polytope, or the rays of a cone that is not simplicial", k, m)
	}
	return nil
}

const simplexRemedy = "for that simplex, give --simplex to inspect, or in a config set generator.layout to vertices"

// edgeAfterEdge cuts entries into k edges. Their number must be a multiple of k.
func edgeAfterEdge(entries []exact.Int, k int) (hnf.Matrix, error) {
	edges := hnf.Matrix{Rows: k, Cols: len(entries) / k, Entries: entries}.Transposed()
	return edges, checkShape(edges.Cols, edges.Rows)
}

// simpleEdges returns those of the simple cone (cosines; sine).
func simpleEdges(cosines []exact.Int, sine exact.Int) (hnf.Matrix, error) {
	k := len(cosines) + 1
	if err := checkShape(k, k); err != nil {
		return hnf.Matrix{}, err
	}
	lastEdge := append(slices.Clone(cosines), sine)
	if sine.Sign() <= 0 || !invariants.Length(lastEdge).Is(1) {
		return hnf.Matrix{}, errors.New("in (cosines; sine), the sine is positive and has no factor in common with all the cosines")
	}
	cone, err := invariants.FromColumn(approx.Column{Sine: sine, Cosines: cosines})
	if err != nil {
		return hnf.Matrix{}, err
	}
	return edgesOf(cone)
}

func edgesOf(cone *invariants.Cone) (hnf.Matrix, error) {
	edges, err := hnf.FromRows(cone.Edges()...)
	return edges.Transposed(), err
}

// DividedEdge returns a warning about the first edge that is a multiple of a shorter one, or "" if there is none.
func DividedEdge(edges hnf.Matrix) string {
	for x := range edges.Cols {
		var length exact.Int
		for row := 0; row < edges.Rows && !length.Is(1); row++ {
			length = exact.GCD(length, edges.At(row, x))
		}
		if length.Is(0) || length.Is(1) {
			continue
		}
		return fmt.Sprintf("edge %d is divided by its gcd, %s, since a cone has primitive edges: "+
			"the sine, width, singularity and the rest are theirs, and not those of the simplex on the edges as given",
			x+1, clip(length.String()))
	}
	return ""
}

// showEdges writes a cone for a message, as (1, 0), (4, 9).
func showEdges(edges hnf.Matrix) string {
	var tuples []string
	for _, edge := range edges.Transposed().ToRows() {
		tuples = append(tuples, "("+phrase.Join(edge, ", ")+")")
	}
	return phrase.Clip(strings.Join(tuples, ", "), 200)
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
