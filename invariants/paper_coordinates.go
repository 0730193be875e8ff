package invariants

import (
	"errors"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
)

// fromCanonical returns n·H⁻¹·point: the α-coordinates of a point given in
// canonical coordinates. n·H⁻¹ is H's adjugate, so each division is exact.
func (c *Cone) fromCanonical(point []exact.Int) []exact.Int {
	k, n := c.Dimension(), c.Sine()
	coordinates := c.space.ints(k)
	for j := k - 1; j >= 0; j-- {
		rest := n.Mul(point[j])
		for i := j + 1; i < k; i++ {
			rest = rest.Sub(c.entry(j, i).Mul(coordinates[i]))
		}
		coordinates[j] = rest.Div(c.entry(j, j))
	}
	return coordinates
}

// combination returns Σ coefficients_x·v_x.
func (c *Cone) combination(coefficients []exact.Int) []exact.Int {
	sum := make([]exact.Int, c.edges.Rows)
	for row, entries := range c.edges.ToRows() {
		sum[row] = lll.Dot(entries, coefficients)
	}
	return sum
}

// Plucker returns the Plücker coordinates of the tangent: p_j is (−1)^(k−j)
// times the minor of H's first k−1 rows without column j. Those are the
// cofactors of H's last row, and so the last column of its adjugate.
func (c *Cone) Plucker() []exact.Int {
	last := c.space.ints(c.Dimension())
	last[len(last)-1] = one
	return c.fromCanonical(last)
}

// CanonicalPoint returns the lattice point whose canonical coordinates are
// (1, …, 1): as a point of Z^m, and by its α-coordinates.
func (c *Cone) CanonicalPoint() (point, coordinates []exact.Int) {
	coordinates = c.fromCanonical(slices.Repeat([]exact.Int{one}, c.Dimension()))
	point = c.combination(coordinates)
	for i := range point {
		point[i] = point[i].Div(c.Sine())
	}
	return point, coordinates
}

// ErrOutsideSpan reports a point that is no combination of a cone's edges.
var ErrOutsideSpan = errors.New("the point is not in the span of the cone")

// Coordinates returns the α-coordinates λ of a point of Z^m, which satisfy
// n·point = Σ λ_x·v_x, or ErrOutsideSpan.
func (c *Cone) Coordinates(point []exact.Int) ([]exact.Int, error) {
	if len(point) != c.edges.Rows {
		return nil, ErrOutsideSpan
	}
	// Cramer's rule on the Gram matrix, which is square whatever m is.
	k, n := c.Dimension(), c.Sine()
	edges := c.Edges()
	gram := hnf.NewMatrix(k, k)
	for i := range k {
		for j := range k {
			gram.Set(i, j, lll.Dot(edges[i], edges[j]))
		}
	}
	coordinates := make([]exact.Int, k)
	whole := det(gram)
	for j := range k {
		replaced := gram.Clone()
		for i := range k {
			replaced.Set(i, j, lll.Dot(edges[i], point))
		}
		coordinates[j] = n.Mul(det(replaced)).Div(whole)
	}
	for i, v := range c.combination(coordinates) {
		if !v.Equal(n.Mul(point[i])) {
			return nil, ErrOutsideSpan
		}
	}
	return coordinates, nil
}
