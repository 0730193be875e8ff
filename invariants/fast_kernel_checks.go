package invariants

import "conesweep/invariants/internal/lanes"

// laneOutcomes are the sets of lanes in which a check failed, and did not apply.
type laneOutcomes struct{ failed, notApplicable uint64 }

func (o laneOutcomes) of(lane uint8) Outcome {
	if o.notApplicable>>(lane%lanes.Width)&1 != 0 {
		return NotApplicable
	}
	return Held + Outcome(o.failed>>(lane%lanes.Width)&1)
}

// kernelCheck is the twin in lanes of an identity in paper_identities.go, which states what it tests.
type kernelCheck func(*kernel) laneOutcomes

func (w *kernel) checkTranspose() (o laneOutcomes) {
	mark := w.Mark()
	for i := range w.a {
		for j := i + 1; j < w.k; j++ {
			o.failed |= w.related(func(row []*lanes.Vector, x int) *lanes.Vector { return row[swapped(x, i, j)] })
			for x, b := range w.b {
				switch {
				case j < w.k-1:
					o.failed |= w.Unequal(b, w.a[swapped(x, i, j)])
				case x == i:
					o.failed |= w.notMultiple(lanes.MinusOne, b, w.a[i])
				default:
					o.failed |= w.notMultiple(w.a[x], b, w.a[i])
				}
			}
			w.Release(mark)
		}
	}
	return o
}

func (w *kernel) checkRotation() laneOutcomes {
	w.needCycles()
	failed := w.rotationsLoseSine
	mark := w.Mark()
	for j := 1; j < w.k; j++ {
		for x, b := range w.rotation(j) {
			weight := lanes.MinusOne
			if at := (x + j) % w.k; at < w.k-1 {
				weight = w.a[at]
			}
			failed |= w.notMultiple(weight, b, w.a[j-1])
			w.Release(mark)
		}
	}
	return laneOutcomes{failed: failed}
}

func (w *kernel) checkCycleProduct() (o laneOutcomes) {
	w.needCycles()
	want := w.Mod(w.Constant(parity(w.k)), w.n)
	for _, product := range w.products {
		o.failed |= w.Unequal(product, want)
	}
	return o
}

func (w *kernel) checkSpecialDet() laneOutcomes {
	w.needCycles()
	return laneOutcomes{failed: w.Unequal(w.specialDet, w.Mod(w.Constant(int64(1-w.k)), w.n))}
}

func (w *kernel) checkAdjacent() (o laneOutcomes) {
	mark := w.Mark()
	for i := range w.k {
		o.failed |= w.related(func(row []*lanes.Vector, x int) *lanes.Vector {
			if x == i {
				return w.Sub(lanes.Zero, row[x])
			}
			return row[x]
		})
		for x, b := range w.b {
			if x == i || i == w.k-1 {
				o.failed |= w.notMultiple(b, lanes.One, w.a[x])
			} else {
				o.failed |= w.Unequal(b, w.a[x])
			}
		}
		w.Release(mark)
	}
	return o
}

func (w *kernel) checkSimplex() (o laneOutcomes) {
	k := w.k
	mark := w.Mark()
	for i := range k {
		for j := range i {
			length := lanes.Zero
			for row := 0; row < len(w.edges) && length != lanes.One; row += k {
				length = w.GCD(w.Sub(w.edges[row+i], w.edges[row+j]), length)
			}
			o.notApplicable |= w.Unequal(length, lanes.One)
			w.Release(mark)
		}
	}
	o.failed = w.related(func(row []*lanes.Vector, x int) *lanes.Vector {
		if x == 0 {
			return w.Sub(lanes.Zero, row[0])
		}
		return w.Sub(row[x], row[0])
	})
	sum := lanes.MinusOne
	for x, b := range w.b {
		// β must be simple: (b; n) with every b_x coprime to its sine.
		o.notApplicable |= w.Unequal(w.work[x*k+x], lanes.One)
		o.notApplicable |= w.Unequal(w.GCD(b, w.work[k*k-1]), lanes.One)
		sum = w.AddProductModulo(sum, lanes.One, w.a[x], w.n)
		if x > 0 {
			o.failed |= w.Unequal(b, w.a[x])
		}
	}
	o.failed |= w.notMultiple(sum, lanes.One, w.b[0])
	return o
}
