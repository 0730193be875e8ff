// Package lll reduces a lattice's basis by the algorithm of Lenstra, Lenstra and
// Lovász, in integers alone. It works in memory that the caller provides.
package lll

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
)

// Reduction is a basis under a positive definite form. After Reduce, D[i] is the Gram determinant
// of the first i rows, and Lambda[i,j] is D[j+1] times the Gram–Schmidt coefficient μ_ij.
type Reduction struct {
	Basis  hnf.Matrix  // n independent rows
	Lambda hnf.Matrix  // n × n
	D      []exact.Int // n + 1
	Form   func(a, b []exact.Int) exact.Int
	Budget *int64 // if not nil, the work that is left, in multiplications of small numbers
}

// Dot is the standard form.
func Dot(a, b []exact.Int) (sum exact.Int) {
	for i, v := range a {
		if !v.Is(0) {
			sum = sum.Add(v.Mul(b[i]))
		}
	}
	return sum
}

// Row returns one vector of the basis, in place.
func (r *Reduction) Row(i int) []exact.Int {
	entries := slices.Clip(r.Basis.Entries) // so that a row past the last panics
	return entries[i*r.Basis.Cols : (i+1)*r.Basis.Cols]
}

func (r *Reduction) product(i, j int) exact.Int { return r.Form(r.Row(i), r.Row(j)) }

// afford pays for some multiplications of numbers as large as D[i].
func (r *Reduction) afford(count, i int) bool {
	if r.Budget == nil {
		return true
	}
	size := int64(r.D[i].BitLen() / 256)
	*r.Budget -= int64(count) * (1 + size + size*size/8)
	return *r.Budget >= 0
}

// Reduce reports whether it finished within the budget. Either way the rows span the same lattice.
//
// At the end every |μ_ij| is at most 1/2, and exchanging two neighbouring rows would not take a D[i] below
// three quarters of its value. Each exchange on the way does, and the D[i] are positive integers, so it ends.
func (r *Reduction) Reduce() bool {
	n := r.Basis.Rows
	if n == 2 {
		r.reducePlane()
	}
	if !r.orthogonalise() {
		return false
	}
	for i := 1; i < n; {
		if !r.afford(n, n) {
			return false
		}
		r.shorten(i, i-1)
		lambda := r.Lambda.At(i, i-1)
		swapped := r.D[i-1].Mul(r.D[i+1]).Add(lambda.Mul(lambda)).Div(r.D[i]) // what D[i] would become
		if isWorthSwapping(swapped, r.D[i]) {
			r.swap(i, swapped)
			i = max(i-1, 1)
			continue
		}
		for j := i - 2; j >= 0; j-- {
			r.shorten(i, j)
		}
		i++
	}
	return true
}

// isWorthSwapping is the failure of Lovász's condition, with the factor 3/4.
func isWorthSwapping(after, before exact.Int) bool {
	return after.Mul(exact.New(4)).Cmp(before.Mul(exact.New(3))) < 0
}

// orthogonalise sets D and Lambda, and reports whether the budget sufficed. It is Gram–Schmidt
// without fractions: each u is a minor of the Gram matrix, so the divisions are exact.
func (r *Reduction) orthogonalise() bool {
	r.D[0] = exact.New(1)
	for i := range r.Basis.Rows {
		if !r.afford(i*i/2, i) {
			return false
		}
		for j := range i + 1 {
			u := r.product(i, j)
			for l := range j {
				lambda := r.Lambda.At(i, l)
				if u.Is(0) && lambda.Is(0) { // as in a sparse basis; u stays 0
					continue
				}
				u = r.D[l+1].Mul(u).Sub(lambda.Mul(r.Lambda.At(j, l))).Div(r.D[l])
			}
			r.Lambda.Set(i, j, u)
		}
		r.D[i+1] = r.Lambda.At(i, i)
	}
	return true
}

// nearest returns a/b rounded, for b > 0.
func nearest(a, b exact.Int) exact.Int {
	if a.BitLen() < b.BitLen()-1 { // so |a| is below b/2
		return exact.Int{}
	}
	return a.Add(a).Add(b).Div(b.Add(b))
}

// subtract takes q times row j from row i.
func (r *Reduction) subtract(i, j int, q exact.Int) {
	row := r.Row(i)
	for x, v := range r.Row(j) {
		row[x] = row[x].Sub(q.Mul(v))
	}
}

func (r *Reduction) exchange(i, j int) {
	upper, lower := r.Row(i), r.Row(j)
	for x := range upper {
		upper[x], lower[x] = lower[x], upper[x]
	}
}

// shorten makes |μ_ij| at most 1/2, with a multiple of row j.
func (r *Reduction) shorten(i, j int) {
	q := nearest(r.Lambda.At(i, j), r.D[j+1])
	if q.Is(0) {
		return
	}
	r.subtract(i, j, q)
	r.Lambda.Set(i, j, r.Lambda.At(i, j).Sub(q.Mul(r.D[j+1])))
	for l := range j {
		r.Lambda.Set(i, l, r.Lambda.At(i, l).Sub(q.Mul(r.Lambda.At(j, l))))
	}
}

// swap exchanges rows i − 1 and i, which makes D[i] the given value.
func (r *Reduction) swap(i int, d exact.Int) {
	r.exchange(i-1, i)
	for j := range i - 1 {
		upper := r.Lambda.At(i-1, j)
		r.Lambda.Set(i-1, j, r.Lambda.At(i, j))
		r.Lambda.Set(i, j, upper)
	}
	lambda := r.Lambda.At(i, i-1)
	for l := i + 1; l < r.Basis.Rows; l++ {
		t := r.Lambda.At(l, i)
		r.Lambda.Set(l, i, r.D[i+1].Mul(r.Lambda.At(l, i-1)).Sub(lambda.Mul(t)).Div(r.D[i]))
		r.Lambda.Set(l, i-1, d.Mul(t).Add(lambda.Mul(r.Lambda.At(l, i))).Div(r.D[i+1]))
	}
	r.D[i] = d
}

// reducePlane is Lagrange's reduction. It multiplies only by quotients, which are
// small, and so stays quick for entries of thousands of digits.
func (r *Reduction) reducePlane() {
	first := r.product(0, 0) // the Gram matrix is (first, mixed; mixed, second)
	mixed := r.product(0, 1)
	second := r.product(1, 1)
	for {
		q := nearest(mixed, first)
		r.subtract(1, 0, q)
		rest := mixed.Sub(q.Mul(first))
		second = second.Sub(q.Mul(mixed.Add(rest)))
		mixed = rest
		if second.Cmp(first) >= 0 {
			return
		}
		r.exchange(0, 1)
		first, second = second, first
	}
}
