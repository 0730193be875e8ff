package invariants

import (
	"errors"
	"fmt"

	"conesweep/exact"
	"conesweep/internal/phrase"
)

// RealiseSimplex returns the vertices A_0 = 0, A_1, …, A_k of the least lattice simplex
// with these k + 1 corners, built on corner 0's edges. Corner 0 has the edges A_x − A_0.
// Corner i has A_0 − A_i as edge i, and A_x − A_i as any other edge x. Every other such
// simplex is congruent to a multiple of it. If there is none, the error is an
// UnrealisableError.
func RealiseSimplex(corners ...*Cone) ([][]exact.Int, error) {
	if len(corners) == 0 {
		return nil, errors.New("a k-simplex has k + 1 corners, and none is given")
	}
	k := corners[0].Dimension()
	for i, corner := range corners {
		if corner.Dimension() != k {
			return nil, fmt.Errorf("corner 0 has %d edges, but corner %d has %d: every corner of a k-simplex has k",
				k, i, corner.Dimension())
		}
	}
	if len(corners) != k+1 {
		return nil, fmt.Errorf("a simplex whose corners have %d edges has %d corners, not %d: give one cone for each vertex",
			k, k+1, len(corners))
	}
	lengths := sineRuleLengths(corners)
	vertices := [][]exact.Int{make([]exact.Int, corners[0].edges.Rows)}
	for x, edge := range corners[0].Edges() {
		scale(edge, lengths[x])
		vertices = append(vertices, edge)
	}
	for i, want := range corners {
		got, err := cornerAt(vertices, i)
		if err != nil {
			return nil, err
		}
		if !got.Congruent(want) {
			return nil, unrealisable("By the sine rule in the triangles A_0 A_1 A_j, "+
				"the integer lengths of corner 0's edges are as %s. "+
				"That fixes the simplex up to scale. But its corner %d then has %s.",
				phrase.Join(lengths, " : "), i, difference(got, want))
		}
	}
	return vertices, nil
}

// sineRuleLengths returns the least l_1, …, l_k with l_1·s_1 = l_j·s_j for each j,
// where s_1 and s_j are the sines at A_1 and A_j of the triangle A_0 A_1 A_j.
func sineRuleLengths(corners []*Cone) []exact.Int {
	lengths := []exact.Int{one}
	for j := 2; j < len(corners); j++ {
		above := lengths[0].Mul(corners[1].Face(1, j).Sine())
		below := corners[j].Face(1, j).Sine()
		g := exact.GCD(above, below)
		scale(lengths, below.Div(g))
		lengths = append(lengths, above.Div(g))
	}
	return lengths
}

func scale(vector []exact.Int, factor exact.Int) {
	for x := range vector {
		vector[x] = vector[x].Mul(factor)
	}
}

// cornerAt returns corner i of the simplex with these vertices.
func cornerAt(vertices [][]exact.Int, i int) (*Cone, error) {
	edges := make([][]exact.Int, len(vertices)-1)
	for x := range edges {
		for row, end := range vertices[swapped(x+1, 0, i)] {
			edges[x] = append(edges[x], end.Sub(vertices[i][row]))
		}
	}
	return New(edges...)
}

// difference names the first sine or cosine in which two k-cones differ.
func difference(got, want *Cone) string {
	for i := 2; i <= got.Dimension(); i++ {
		if !got.Sin(i).Equal(want.Sin(i)) {
			return fmt.Sprintf("lsin_%d = %v, and not %v", i, got.Sin(i), want.Sin(i))
		}
		for j := 1; j < i; j++ {
			if !got.Cos(j, i).Equal(want.Cos(j, i)) {
				return fmt.Sprintf("lcos_{%d,%d} = %v, and not %v", j, i, got.Cos(j, i), want.Cos(j, i))
			}
		}
	}
	return ""
}
