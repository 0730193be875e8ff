package invariants

import (
	"errors"

	"conesweep/exact"
	"conesweep/hnf"
)

// Quotient returns the cone of the cyclic quotient singularity 1/n(weights): the
// positive orthant in the lattice Z^k + Z·weights/n.
func Quotient(n exact.Int, weights ...exact.Int) (*Cone, error) {
	return AbelianQuotient([]exact.Int{n}, weights)
}

// AbelianQuotient returns the cone of 1/d_1(w_1) + … + 1/d_g(w_g), given the orders
// d and a list of weights for each: the positive orthant in Z^k + Σ Z·w/d.
func AbelianQuotient(orders []exact.Int, weights ...[]exact.Int) (*Cone, error) {
	g := len(orders)
	if g == 0 || len(weights) != g {
		return nil, errors.New("a quotient needs one list of weights for each order")
	}
	// The dual lattice is {u : u·w ≡ 0 modulo d, for each}. A basis of it, as rows,
	// has the edges for columns, and is what the Hermite form of (W, I; diag d, 0)
	// leaves beside the zeros of its first g columns.
	k := len(weights[0])
	relations := hnf.NewMatrix(k+g, k+g)
	for i, order := range orders {
		if order.Sign() <= 0 {
			return nil, errors.New("the order n of 1/n(…) must be positive")
		}
		if len(weights[i]) != k {
			return nil, errors.New("every term of a sum of quotients must have the same number of weights")
		}
		for x, weight := range weights[i] {
			relations.Set(x, i, weight)
			relations.Set(x, g+x, one)
		}
		relations.Set(k+i, i, order)
	}
	form, err := hnf.Form(relations)
	if err != nil {
		return nil, err
	}
	edges := hnf.Matrix{Rows: k, Cols: k}
	for _, row := range form.ToRows()[g:] {
		edges.Entries = append(edges.Entries, row[g:]...)
	}
	return build(edges, false)
}
