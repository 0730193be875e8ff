package notation

import (
	"errors"
	"fmt"
	"regexp"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants"
)

var quotient = regexp.MustCompile(`^1\s*/\s*([^\s(\[]+)\s*\*?\s*([(\[].*)$`)

// Cone reads a cone, and returns the matrix whose columns are its edges. They
// are not yet known to be independent.
//
//	[[1,0],[5,8]]  (1,0),(5,8)  {{1,0},{5,8}}   each list is an edge, or with asRows a row
//	[1,5;0,8]                                   PARI: the columns are the edges
//	1/7(1,2,4)                                  a cyclic quotient singularity
func Cone(text string, asRows bool) (hnf.Matrix, error) {
	text = plainText(text)
	if parts := quotient.FindStringSubmatch(text); parts != nil {
		return quotientEdges(parts[1], parts[2])
	}
	l, err := parseLists(text)
	if err != nil {
		return hnf.Matrix{}, err
	}
	l = l.unwrapped()
	if len(l.rows) > 1 {
		return edgeMatrix(l.rows, true)
	}
	vectors, err := l.vectors()
	if err != nil {
		return hnf.Matrix{}, err
	}
	if len(vectors) == 0 {
		return hnf.Matrix{}, errors.New("a cone has at least two edges: write it like [[1,0],[5,8]], [1,5;0,8] or 1/8(3,1)")
	}
	return edgeMatrix(vectors, asRows)
}

func edgeMatrix(vectors [][]exact.Int, asRows bool) (hnf.Matrix, error) {
	for i, vector := range vectors {
		if len(vector) != len(vectors[0]) {
			return hnf.Matrix{}, fmt.Errorf("the lists must be equally long, but list 1 has %d entries and list %d has %d", len(vectors[0]), i+1, len(vector))
		}
	}
	edges, err := hnf.FromRows(vectors...)
	if !asRows {
		edges = edges.Transposed()
	}
	return edges, errors.Join(err, checkShape(edges.Cols, edges.Rows))
}

func checkShape(k, m int) error {
	switch {
	case k < 2 || k > MaxDimension:
		return fmt.Errorf("a cone has from 2 to %d edges, not %d", MaxDimension, k)
	case m > MaxAmbient:
		return fmt.Errorf("an edge is limited to %d coordinates, not %d", MaxAmbient, m)
	case m < k:
		return fmt.Errorf("%d edges in Z^%d are linearly dependent: a simplicial cone has no more edges than coordinates", k, m)
	}
	return nil
}

func quotientEdges(order, list string) (hnf.Matrix, error) {
	n, err := entry(order)
	if err != nil {
		return hnf.Matrix{}, err
	}
	weights, err := Vector(list)
	if err != nil {
		return hnf.Matrix{}, err
	}
	if err := checkShape(len(weights), len(weights)); err != nil {
		return hnf.Matrix{}, err
	}
	cone, err := invariants.Quotient(n, weights...)
	if err != nil {
		return hnf.Matrix{}, err
	}
	return edgeMatrix(cone.Edges(), false)
}
