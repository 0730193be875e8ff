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
	if s.tryBasis(); !s.best.Is(1) {
		s.Reduce()
		s.tryBasis()
		s.coefficients, s.values = c.space.ints(k), c.space.ints(k)
		s.search(k-1, exact.Int{}, true)
	}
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
	factor, best, bound  exact.Int // a narrower form than the best has Q ≤ bound
	coefficients, values []exact.Int
}

func (s *widthSearch) tryBasis() {
	for i := range s.Basis.Rows {
		s.try(s.Row(i))
	}
}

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
		s.best, s.bound = width, s.factor.Mul(less).Mul(less)
	}
}

// search chooses coefficient j and the earlier ones. The later ones have so far added
// above/d[j+1] to Q, and if first is set they are all 0.
func (s *widthSearch) search(j int, above exact.Int, first bool) {
	if j < 0 {
		for x := range s.values {
			s.values[x] = exact.Int{}
			for i, coefficient := range s.coefficients {
				s.values[x] = s.values[x].Add(coefficient.Mul(s.Basis.At(i, x)))
			}
		}
		if !first {
			s.try(s.values)
		}
		return
	}
	var offset exact.Int
	for i := j + 1; i < s.Basis.Rows; i++ {
		offset = offset.Add(s.coefficients[i].Mul(s.Lambda.At(i, j)))
	}
	// Q grows on either side of −offset/d, and a form is as wide as its negative.
	start := offset.Div(s.D[j+1]).Neg()
	for _, side := range [2][2]exact.Int{{start, one}, {start.Sub(one), one.Neg()}} {
		for x := side[0]; !first || x.Sign() >= 0; x = x.Add(side[1]) {
			t := s.D[j+1].Mul(x).Add(offset)
			norm := s.D[j].Mul(above).Add(t.Mul(t)).Div(s.D[j+1])
			if norm.Cmp(s.D[j].Mul(s.bound)) > 0 {
				break
			}
			s.coefficients[j] = x
			s.search(j-1, norm, first && x.Is(0))
		}
	}
}
