package gen

import "conesweep/internal/word"

// weights are the α-coordinates of the last unit vector, modulo n: n·e_k = Σ w_x·v_x.
// The origin's weight is what makes their sum 0. They are for one sine, and one goroutine.
type weights struct {
	k          int
	modulus    word.Modulus
	withOrigin bool    // whether the cone at every vertex of the simplex is in the class
	values     []int64 // by vertex, as in a vertexSet
	inverses   []int64 // what minusInverse has found for small weights, or 0
}

const (
	keptInverses = 1 << 16
	noInverse    = -1
)

// take solves H·w = n·e_k from the bottom up. Each w_x times its pivot is at most
// the sum of the later such products in size, so everything stays below 2^k·n.
func (w *weights) take(form []int64) {
	k := w.k
	n := w.modulus.N
	values := w.values[:k]
	rest := n
	for row := k - 1; row >= 0; row-- {
		for col := row + 1; col < k; col++ {
			rest -= form[row*k+col] * values[col]
		}
		if pivot := form[row*k+row]; pivot != 1 { // a division is slow
			rest /= pivot
		}
		values[row] = rest
		rest = 0
	}
	var origin int64
	for x, weight := range values {
		values[x] = w.modulus.Reduce(weight + n<<k)
		origin += n - values[x]
	}
	if w.withOrigin {
		values = append(values, w.modulus.Reduce(origin))
	}
	w.values = values
}

// takeKnown is for a cone (a, c; n) whose last cosine c is not yet chosen. It takes the
// weights that do not depend on c: first 1, for the last edge, and then each −a_x.
func (w *weights) takeKnown(form []int64) {
	k := w.k
	w.values = append(w.values[:0], w.modulus.Reduce(1))
	for row := range k - 2 {
		cosine := form[row*k+k-1]
		w.values = append(w.values, w.modulus.Reduce(w.modulus.N-cosine))
	}
}

// compareFirstRows is a cheap way to see that a form is not least, or else to shorten the
// search for a lesser one. It needs k ≥ 3: a sine then has n² positions, so n² fits in a word.
//
// If the weight of vertex x is a unit, then with that edge last the cone is (a; n), where the
// a_y are the −w_y/w_x. That holds at any apex, with y among the remaining vertices. So the
// least first row with x last is (1, 0, …, 0, min a_y). If it is less than the form's own, the
// form is not least. If it is greater, x is ruled out as the last edge: at every apex if the
// minimum took in the origin's weight, and otherwise only at the origin.
//
// After takeKnown the minimum is over too few weights, so only lesser can be relied on.
func (w *weights) compareFirstRows(form []int64) (out ruledOut, lesser bool) {
	own := w.endOfFirstRow(form)
	for x, weight := range w.values {
		factor := w.minusInverse(weight)
		if factor == noInverse {
			continue
		}
		least := w.modulus.N
		for y, other := range w.values {
			if y != x {
				least = min(least, w.modulus.Reduce(other*factor))
			}
		}
		if least < own {
			return ruledOut{}, true
		}
		if least > own {
			out.atOrigin = out.atOrigin.with(x)
		}
	}
	if w.withOrigin {
		out.atAnyApex = out.atOrigin
	}
	return out, false
}

// endOfFirstRow returns a if the first row is (1, 0, …, 0, a). Any other row comes after all of those, and gets n.
func (w *weights) endOfFirstRow(form []int64) int64 {
	for _, entry := range form[1 : w.k-1] {
		if entry != 0 {
			return w.modulus.N
		}
	}
	return form[w.k-1]
}

// minusInverse returns −1/weight modulo n, or noInverse.
func (w *weights) minusInverse(weight int64) int64 {
	if weight < int64(len(w.inverses)) && w.inverses[weight] != 0 {
		return w.inverses[weight]
	}
	return w.findMinusInverse(weight)
}

func (w *weights) findMinusInverse(weight int64) int64 {
	result := int64(noInverse)
	divisor, inverse, _ := word.Bezout(weight, w.modulus.N)
	if divisor == 1 {
		result = word.Mod(-inverse, w.modulus.N)
	}
	if weight < int64(len(w.inverses)) {
		w.inverses[weight] = result
	}
	return result
}
