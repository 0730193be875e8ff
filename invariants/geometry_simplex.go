package invariants

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
)

// The lattice simplex A_0, …, A_d is the Gorenstein cone on the edges (A_i, 1), and every Gorenstein
// cone is so. That simplex is the cone's base, and its volume is the sine.

// ErrNotGorenstein reports a cone that has no base.
var ErrNotGorenstein = errors.New("the cone is not Gorenstein, so it is not the cone over a lattice simplex")

// FromVertices returns the cone over the lattice simplex with these vertices: the one on the edges (A_i, 1).
// If they are affinely dependent, the error wraps an hnf.DependentError.
func FromVertices(vertices ...[]exact.Int) (*Cone, error) {
	if len(vertices) < 2 {
		return nil, fmt.Errorf("a simplex needs at least two vertices: %w", hnf.ErrShape)
	}
	rows, err := hnf.FromRows(vertices...)
	if err != nil {
		return nil, fmt.Errorf("a simplex needs vertices that all have the same number of coordinates: %w", err)
	}
	if rows.Rows > rows.Cols+1 {
		problem := fmt.Sprintf("a simplex in Z^%d has at most %d vertices, and these are %d", rows.Cols, rows.Cols+1, rows.Rows)
		return nil, edgeError{problem, hnf.DependentError{Column: rows.Cols + 1}}
	}
	edges := rows.Transposed()
	edges.Entries = append(edges.Entries, slices.Repeat([]exact.Int{one}, edges.Cols)...)
	edges.Rows++
	cone, err := build(edges, false)
	if dependent, ok := errors.AsType[hnf.DependentError](err); ok {
		const problem = "the points are not the vertices of a simplex: point %d lies in the affine span of those before it"
		return nil, edgeError{fmt.Sprintf(problem, dependent.Column+1), dependent}
	}
	return cone, err
}

// Projective returns the cone over the simplex of the weighted projective space P(w_0, …, w_d). Its vertices
// generate their lattice, and have Σ w_i·A_i = 0. The weights must be positive, and any d of them coprime.
func Projective(weights ...exact.Int) (*Cone, error) {
	if err := checkWellFormed(weights); err != nil {
		return nil, err
	}
	// The integer forms, by their values on the vertices, are the u with u·w = 0. The Hermite form
	// of (w, e_1, …, e_d) leaves a basis of them, without u_0, beside the zeros of its first column.
	k := len(weights)
	relations := hnf.NewMatrix(k, k)
	for i, weight := range weights {
		relations.Set(i, i, one)
		relations.Set(i, 0, weight)
	}
	form, err := hnf.Form(relations)
	if err != nil {
		return nil, err
	}
	for row := 1; row < k; row++ {
		values := form.Entries[row*k:][:k]
		values[0] = lll.Dot(values, weights).Div(weights[0]).Neg()
	}
	vertices := hnf.Matrix{Rows: k - 1, Cols: k, Entries: form.Entries[k:]}
	return FromVertices(vertices.Transposed().ToRows()...)
}

func checkWellFormed(weights []exact.Int) error {
	if len(weights) < 2 {
		return errors.New("a weighted projective space needs at least two weights")
	}
	for _, weight := range weights {
		if weight.Sign() <= 0 {
			return fmt.Errorf("the weights of a projective space must be positive, and %v is not", weight)
		}
	}
	if common := exact.GCD(weights...); !common.Is(1) {
		return fmt.Errorf("the weights must be coprime, and all have the factor %v: divide them by it", common)
	}
	for i := range weights {
		others := slices.Concat(weights[:i], weights[i+1:])
		if common := exact.GCD(others...); !common.Is(1) {
			return fmt.Errorf("the weights are not well formed: without any one of them the rest must be coprime, "+
				"and without number %d they have the factor %v; divide those by it, which gives the same space", i+1, common)
		}
	}
	return nil
}

// Base returns the vertices of the base, in the order of the edges, or ErrNotGorenstein. If every edge ends
// in 1, or else starts with 1, they are the edges without that. Otherwise they are 0 and the columns of a Hermite form.
func (c *Cone) Base() ([][]exact.Int, error) {
	if !c.Gorenstein() {
		return nil, ErrNotGorenstein
	}
	edges := c.Edges()
	for _, at := range []int{c.edges.Rows - 1, 0} {
		if slices.ContainsFunc(edges, func(edge []exact.Int) bool { return !edge[at].Is(1) }) {
			continue
		}
		for x, edge := range edges {
			edges[x] = slices.Delete(edge, at, at+1)
		}
		return edges, nil
	}
	origin := make([]exact.Int, c.Dimension()-1)
	if c.Dimension() == 2 {
		return [][]exact.Int{origin, {c.sine}}, nil
	}
	return append([][]exact.Int{origin}, c.baseCorner().form.Transposed().ToRows()...), nil
}

// BaseWidth returns the lattice width of the base, or ErrNotGorenstein. It takes as long as Width does for k − 1 edges.
func (c *Cone) BaseWidth() (exact.Int, error) {
	if !c.Gorenstein() {
		return exact.Int{}, ErrNotGorenstein
	}
	if c.Dimension() == 2 {
		return c.sine, nil
	}
	return c.baseCorner().Width(), nil
}

// baseCorner returns the sides v_x − v_1 of the base, for k ≥ 3. They are not made primitive,
// so the result is good only for its form and its Width.
func (c *Cone) baseCorner() *Cone {
	k := c.Dimension()
	sides := c.space.matrix(k, k-1)
	for row := range k {
		for x := 1; x < k; x++ {
			sides.Set(row, x-1, c.entry(row, x).Sub(c.entry(row, 0)))
		}
	}
	return c.related(k, k-1, sides.Entries)
}

// Lift returns the Gorenstein cone with k + 1 edges whose base is 0, v_1, …, v_k, in that order.
func (c *Cone) Lift() *Cone {
	m, k := c.edges.Rows, c.Dimension()
	edges := c.space.ints((m + 1) * (k + 1))
	for row := range m {
		copy(edges[row*(k+1)+1:], c.edges.Entries[row*k:][:k])
	}
	for at := m * (k + 1); at < len(edges); at++ {
		edges[at] = one
	}
	return c.related(m+1, k+1, edges)
}
