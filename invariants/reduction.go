package invariants

import (
	"conesweep/exact"
	"conesweep/hnf"
)

// reduction is the LLL algorithm under the form Q of Width, in integers alone. d[i] is the Gram determinant
// of the first i rows, and lambda[i,j] is d[j+1] times the Gram–Schmidt coefficient μ_ij.
type reduction struct {
	k             int
	basis, lambda hnf.Matrix
	d             []exact.Int
}

func newReduction(space *Workspace, basis hnf.Matrix) reduction {
	return reduction{basis.Cols, space.clone(basis), space.matrix(basis.Cols, basis.Cols), space.ints(basis.Cols + 1)}
}

func (r *reduction) row(i int) []exact.Int { return r.basis.Entries[i*r.k:][:r.k] }

// product is the bilinear form of Q.
func (r *reduction) product(i, j int) exact.Int {
	var sumI, sumJ exact.Int
	for x := range r.k {
		sumI, sumJ = sumI.Add(r.basis.At(i, x)), sumJ.Add(r.basis.At(j, x))
	}
	return dot(r.row(i), r.row(j)).Mul(exact.New(int64(r.k + 1))).Sub(sumI.Mul(sumJ))
}

func (r *reduction) reduce() {
	if r.k == 2 {
		r.reducePlane()
	}
	r.d[0] = one
	for i := range r.k {
		for j := range i + 1 {
			u := r.product(i, j)
			for l := range j {
				u = r.d[l+1].Mul(u).Sub(r.lambda.At(i, l).Mul(r.lambda.At(j, l))).Div(r.d[l])
			}
			r.lambda.Set(i, j, u)
		}
		r.d[i+1] = r.lambda.At(i, i)
	}
	for i := 1; i < r.k; {
		r.shorten(i, i-1)
		lambda := r.lambda.At(i, i-1)
		swapped := r.d[i-1].Mul(r.d[i+1]).Add(lambda.Mul(lambda)).Div(r.d[i]) // what d[i] would become
		if swapped.Mul(exact.New(4)).Cmp(r.d[i].Mul(exact.New(3))) < 0 {
			r.swap(i, swapped)
			i = max(i-1, 1)
			continue
		}
		for j := i - 2; j >= 0; j-- {
			r.shorten(i, j)
		}
		i++
	}
}

// nearest returns a/b rounded, for b > 0.
func nearest(a, b exact.Int) exact.Int { return a.Add(a).Add(b).Div(b.Add(b)) }

func (r *reduction) subtract(i, j int, q exact.Int) {
	for x, v := range r.row(j) {
		r.basis.Set(i, x, r.basis.At(i, x).Sub(q.Mul(v)))
	}
}

func (r *reduction) exchange(i, j int) {
	for x, v := range r.row(i) {
		r.row(i)[x], r.row(j)[x] = r.row(j)[x], v
	}
}

func (r *reduction) shorten(i, j int) {
	if q := nearest(r.lambda.At(i, j), r.d[j+1]); !q.Is(0) {
		r.subtract(i, j, q)
		r.lambda.Set(i, j, r.lambda.At(i, j).Sub(q.Mul(r.d[j+1])))
		for l := range j {
			r.lambda.Set(i, l, r.lambda.At(i, l).Sub(q.Mul(r.lambda.At(j, l))))
		}
	}
}

// swap exchanges rows i − 1 and i, which makes d[i] the given value.
func (r *reduction) swap(i int, d exact.Int) {
	r.exchange(i-1, i)
	for j := range i - 1 {
		upper := r.lambda.At(i-1, j)
		r.lambda.Set(i-1, j, r.lambda.At(i, j))
		r.lambda.Set(i, j, upper)
	}
	lambda := r.lambda.At(i, i-1)
	for l := i + 1; l < r.k; l++ {
		t := r.lambda.At(l, i)
		r.lambda.Set(l, i, r.d[i+1].Mul(r.lambda.At(l, i-1)).Sub(lambda.Mul(t)).Div(r.d[i]))
		r.lambda.Set(l, i-1, d.Mul(t).Add(lambda.Mul(r.lambda.At(l, i))).Div(r.d[i+1]))
	}
	r.d[i] = d
}

// reducePlane is Lagrange's reduction. It multiplies only by quotients, which are
// small, and so stays quick for sines of thousands of digits.
func (r *reduction) reducePlane() {
	for a, b, c := r.product(0, 0), r.product(0, 1), r.product(1, 1); ; a, c = c, a {
		q := nearest(b, a)
		rest := b.Sub(q.Mul(a))
		r.subtract(1, 0, q)
		if b, c = rest, c.Sub(q.Mul(b.Add(rest))); c.Cmp(a) >= 0 {
			return
		}
		r.exchange(0, 1)
	}
}
