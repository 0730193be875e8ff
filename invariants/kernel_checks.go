package invariants

import "conesweep/internal/word"

// kernelChecks are the word-size twins of identities, for simple cones. In each,
// wrong gathers the bits of every quantity that ought to be zero.
var kernelChecks = map[Check]func(*kernel) Outcome{
	CheckTranspose:    (*kernel).checkTranspose,
	CheckRotation:     (*kernel).checkRotation,
	CheckCycleProduct: (*kernel).checkCycleProduct,
	CheckSpecialDet:   (*kernel).checkSpecialDet,
	CheckAdjacent:     (*kernel).checkAdjacent,
	CheckSimplex:      (*kernel).checkSimplex,
}

func (w *kernel) checkTranspose() Outcome {
	a, b, last := w.a, w.b[:len(w.a)], len(w.a)
	var wrong int64
	for i := range a {
		for j := i + 1; j < last; j++ {
			if !w.swap(i, j) {
				return Failed
			}
			b[i], b[j] = b[j], b[i]
			for x := range a {
				wrong |= b[x] ^ a[x]
			}
		}
		if !w.swap(i, last) {
			return Failed
		}
		for x, addend := range a {
			if x == i {
				addend = w.n - 1
			}
			wrong |= w.modulus.Reduce(b[x]*a[i] + addend)
		}
	}
	return outcome(wrong == 0)
}

func (w *kernel) checkRotation() Outcome {
	w.needRotations()
	var wrong int64
	for j := 1; j < w.k; j++ {
		for x, b := range w.rotation(j) {
			addend := w.n - 1
			if at := x + j; at < w.k-1 {
				addend = w.a[at]
			} else if at >= w.k {
				addend = w.a[at-w.k]
			}
			wrong |= w.modulus.Reduce(b*w.a[j-1] + addend)
		}
	}
	return outcome(w.rotationsKeepSine && wrong == 0)
}

func (w *kernel) checkCycleProduct() Outcome {
	w.needRotations()
	want := w.modulus.Reduce(w.n + parity(w.k))
	var wrong int64
	for _, product := range w.products {
		wrong |= product ^ want
	}
	return outcome(wrong == 0)
}

func (w *kernel) checkSpecialDet() Outcome {
	w.needSpecialDet()
	return outcome(w.modulus.Reduce(w.specialDet+int64(w.k-1)) == 0)
}

func (w *kernel) checkAdjacent() Outcome {
	a, b, n := w.a, w.b[:len(w.a)], w.n
	var wrong int64
	for i := range len(a) + 1 {
		if !w.adjacent(i) {
			return Failed
		}
		for x := range a {
			if x == i || i == len(a) {
				wrong |= (b[x] + a[x]) * (b[x] + a[x] - n) // residues cancel when they add up to 0 or n
			} else {
				wrong |= b[x] ^ a[x]
			}
		}
	}
	return outcome(wrong == 0)
}

func (w *kernel) checkSimplex() Outcome {
	edges, k := w.edges, w.k
	for i := range k {
		for j := range i {
			var length int64
			for row := 0; row < len(edges) && length != 1; row += k {
				length = word.GCD(word.Abs(edges[row+i]-edges[row+j]), length)
			}
			if length != 1 {
				return NotApplicable
			}
		}
	}
	for row := 0; row < len(edges); row += k {
		w.work[row] = -edges[row]
		for x := 1; x < k; x++ {
			w.work[row+x] = edges[row+x] - edges[row]
		}
	}
	sameSine := w.hermite(w.b)
	if w.overflowed || !w.workIsSimple() {
		return NotApplicable
	}
	sum := w.b[0] + w.a[0] + w.n - 1
	var wrong int64
	for x := 1; x < k-1; x++ {
		sum += w.a[x]
		wrong |= w.b[x] ^ w.a[x]
	}
	return outcome(sameSine && wrong|w.modulus.Reduce(sum) == 0)
}
