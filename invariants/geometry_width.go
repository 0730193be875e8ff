package invariants

import (
	"conesweep/exact"
	"conesweep/internal/lll"
)

// Width returns the lattice width of the simplex 0, v_1, …, v_k: the least
// max − min, on its vertices, of a nonzero integer form. Its time grows with the
// sine's digits, and not with the sine; but it is exponential in k.
//
// The values that the forms take on the edges are the lattice of H's rows. Let Q be
// the sum of (y_i − y_j)² over all pairs of the k + 1 vertices. If the values span w,
// then Q is greatest when half of them are at each end, so Q ≤ ⌊(k+1)²/4⌋·w². We
// reduce the lattice under Q, and try every form within that bound for a smaller w.
func (c *Cone) Width() exact.Int {
	k := c.Dimension()
	s := widthSearch{Reduction: c.reduction(), factor: exact.New(int64((k + 1) * (k + 1) / 4)), best: c.sine}
	s.tryBasis()
	if s.best.Is(1) {
		return s.best
	}
	s.Reduce()
	s.tryBasis()
	s.coefficients = c.space.ints(k)
	s.values = c.space.ints(k)
	s.search(k-1, exact.Int{}, true)
	return s.best
}

// reduction returns the lattice of H's rows under Q, not yet reduced.
func (c *Cone) reduction() lll.Reduction {
	k := c.Dimension()
	return lll.Reduction{Basis: c.space.clone(c.form), Lambda: c.space.matrix(k, k), D: c.space.ints(k + 1), Form: widthForm}
}

// widthForm is the bilinear form of Q.
func widthForm(a, b []exact.Int) exact.Int {
	var sumA, sumB exact.Int
	for x := range a {
		sumA, sumB = sumA.Add(a[x]), sumB.Add(b[x])
	}
	return lll.Dot(a, b).Mul(exact.New(int64(len(a) + 1))).Sub(sumA.Mul(sumB))
}

type widthSearch struct {
	lll.Reduction
	factor exact.Int // ⌊(k+1)²/4⌋
	best   exact.Int // the least width so far
	bound  exact.Int // a narrower form has Q ≤ bound

	coefficients []exact.Int // of the form in hand, in the basis
	values       []exact.Int // and its values on the edges
}

func (s *widthSearch) tryBasis() {
	for i := range s.Basis.Rows {
		s.try(s.Row(i))
	}
}

// try takes a nonzero form, by its values on the edges. Its value on the vertex 0 is 0.
func (s *widthSearch) try(values []exact.Int) {
	var low, high exact.Int
	for _, v := range values {
		if v.Cmp(low) < 0 {
			low = v
		} else if v.Cmp(high) > 0 {
			high = v
		}
	}
	if width := high.Sub(low); width.Cmp(s.best) <= 0 {
		less := width.Sub(one)
		s.best = width
		s.bound = s.factor.Mul(less).Mul(less)
	}
}

func (s *widthSearch) tryCoefficients() {
	for x := range s.values {
		s.values[x] = exact.Int{}
		for i, coefficient := range s.coefficients {
			s.values[x] = s.values[x].Add(coefficient.Mul(s.Basis.At(i, x)))
		}
	}
	s.try(s.values)
}

// search chooses coefficient j and the earlier ones. The later ones have so far added
// above/D[j+1] to Q, and allZero says whether they are all 0.
//
// By Gram–Schmidt, a coefficient x adds (D[j+1]·x + offset)² / (D[j]·D[j+1]) to Q, whatever the earlier
// ones are. That grows on either side of −offset/D[j+1], so each side is followed until Q passes the bound.
// A form is as wide as its negative, so the last coefficient that is not 0 need only be positive.
func (s *widthSearch) search(j int, above exact.Int, allZero bool) {
	if j < 0 {
		if !allZero {
			s.tryCoefficients()
		}
		return
	}
	var offset exact.Int
	for i := j + 1; i < s.Basis.Rows; i++ {
		offset = offset.Add(s.coefficients[i].Mul(s.Lambda.At(i, j)))
	}
	follow := func(x, step exact.Int) {
		for ; ; x = x.Add(step) {
			t := s.D[j+1].Mul(x).Add(offset)
			norm := s.D[j].Mul(above).Add(t.Mul(t)).Div(s.D[j+1])
			if norm.Cmp(s.D[j].Mul(s.bound)) > 0 {
				return
			}
			s.coefficients[j] = x
			s.search(j-1, norm, allZero && x.Is(0))
		}
	}
	start := offset.Div(s.D[j+1]).Neg() // the first x of the upper side
	follow(start, one)
	if !allZero { // else start is 0
		follow(start.Sub(one), one.Neg())
	}
}
