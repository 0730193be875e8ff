package invariants

import (
	"conesweep/exact"
	"conesweep/hnf"
)

// Cycle holds the cosines of α_{s^0}, …, α_{s^(k−1)} for a cycle s of length k.
type Cycle struct {
	Sine    exact.Int
	Cosines [][]exact.Int
}

// Rotations returns the Cycle of τ.
func (c *Cone) Rotations() Cycle { return cycleOf(c.allRotations()) }

func (c *Cone) allRotations() (cones []*Cone) {
	for j := range c.Dimension() {
		cones = append(cones, c.Rotate(j))
	}
	return cones
}

func cycleOf(cones []*Cone) Cycle {
	cycle := Cycle{Sine: cones[0].Sine()}
	for _, cone := range cones {
		cycle.Cosines = append(cycle.Cosines, cone.Cosines())
	}
	return cycle
}

// factors returns lcos_{x,k} of each cone in the cycle.
func (y Cycle) factors(x int) []exact.Int {
	factors := make([]exact.Int, len(y.Cosines))
	for j, cosines := range y.Cosines {
		factors[j] = cosines[x-1]
	}
	return factors
}

// Products returns, for each x < k, the product of lcos_{x,k} round the cycle,
// modulo the sine.
func (y Cycle) Products() []exact.Int {
	products := make([]exact.Int, len(y.Cosines)-1)
	for x := range products {
		products[x] = product(y.factors(x + 1)).Mod(y.Sine)
	}
	return products
}

// SpecialMatrix returns M, with M[r,c] = lcos_{(c−r) mod k, k} α_{τ^r} off its zero diagonal.
func (y Cycle) SpecialMatrix() hnf.Matrix {
	k := len(y.Cosines)
	m := hnf.NewMatrix(k, k)
	for r, cosines := range y.Cosines {
		for x, cosine := range cosines {
			m.Set(r, (r+x+1)%k, cosine)
		}
	}
	return m
}

// SpecialDet returns the determinant of SpecialMatrix, not reduced.
func (y Cycle) SpecialDet() exact.Int { return det(y.SpecialMatrix()) }

// det is for matrices that are square by construction.
func det(square hnf.Matrix) exact.Int {
	d, err := hnf.Det(square)
	if err != nil {
		panic("invariants: " + err.Error())
	}
	return d
}

func product(factors []exact.Int) exact.Int {
	p := one
	for _, factor := range factors {
		p = p.Mul(factor)
	}
	return p
}

// parity returns (−1)^k.
func parity(k int) int64 { return 1 - 2*int64(k%2) }
