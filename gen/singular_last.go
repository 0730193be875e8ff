package gen

import (
	"slices"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/word"
)

// Nearly all of a singularWalk's time goes on the last entry above the diagonal, which
// is solved for or sieved. For k ≥ 3 a sine n has n² positions or more, so n² fits in a word.

const (
	sieveHeights     = 4096 // the sieve looks for lattice points no higher than this
	candidatesAtOnce = 1024
)

// lastCell is the memory that fillLast reuses.
type lastCell struct {
	modulus                     word.Modulus
	weights, candidates, slacks []int64
	inverses                    []int64 // by weight, for small sines: minus the inverse, −1 if there is none, or 0 if not yet known
	threats                     []threat
	calls                       uint8
}

// threat is a height j of the box of (a, c; n). Its point is too low in age if −j·c mod n is at most slack.
type threat struct{ height, slack int64 }

// fillLast goes through the values from first to before end, which are at the positions from base on.
func (w *singularWalk) fillLast(pivot, first, end, base int64) error {
	if w.last.calls++; w.last.calls == 0 && w.ctx.Err() != nil {
		return w.ctx.Err()
	}
	last := w.k - 1
	w.form[last*(w.k+1)] = pivot
	if w.Cones != config.Gorenstein {
		return w.sieveLast(pivot, first, end, base)
	}
	// The entry c must have unity·c ≡ rest modulo the pivot.
	rest, step := word.Mod(w.shortfall(last, last-1), pivot), pivot
	if factor := w.unity[last-1]; factor != 1 {
		divisor, inverse, _ := word.Bezout(word.Mod(factor, pivot), pivot)
		if rest%divisor != 0 {
			return nil
		}
		step /= divisor
		_, rest = word.MulDivMod(rest/divisor, word.Mod(inverse, step), step)
	}
	if rest < first {
		rest += (first - rest + step - 1) / step * step
	}
	for c := rest; c < end; c += step {
		if err := w.offer(c, base, true); err != nil {
			return err
		}
	}
	return nil
}

func (w *singularWalk) sieveLast(pivot, first, end, base int64) error {
	n, last, cell := w.n, w.k-1, &w.last
	cell.threats = cell.threats[:0]
	if pivot == n { // the cone is (a, c; n)
		cell.weights = append(cell.weights[:0], 1%n)
		for row := range last - 1 {
			cell.weights = append(cell.weights, cell.modulus.Reduce(n-w.form[row*w.k+last]))
		}
		if first >= end || w.classes != nil && w.k > 2 && w.hasLessFirstRow(new(ruledOut)) {
			return nil
		}
		w.findThreats()
	}
	for ; first < end; first += candidatesAtOnce {
		candidates := cell.candidates[:0]
		for c := first; c < min(end, first+candidatesAtOnce); c++ {
			candidates = append(candidates, c)
		}
		cell.candidates = candidates
		for i := 0; i < len(cell.threats) && len(candidates) > 0; i++ {
			kept, t := 0, cell.threats[i]
			for _, c := range candidates { // with no branch, as it could not be predicted
				candidates[kept] = c
				kept += int(uint64(t.slack-cell.modulus.Reduce((n-c)*t.height)) >> 63)
			}
			candidates = candidates[:kept]
		}
		for _, c := range candidates {
			if err := w.offer(c, base, pivot == 1 || pivot == n && n <= sieveHeights); err != nil {
				return err
			}
		}
		if end-first > candidatesAtOnce && w.ctx.Err() != nil {
			return w.ctx.Err()
		}
	}
	return nil
}

// findThreats lists the heights at which the known weights leave room for too low an
// age. Those that rule out most come first.
func (w *singularWalk) findThreats() {
	n, cell, strong := w.n, &w.last, 0
	highest := w.highest()
	slacks := slices.Grow(cell.slacks[:0], sieveHeights)[:min(n, sieveHeights)]
	for height := range slacks {
		slacks[height] = highest - int64(height)
	}
	for _, weight := range cell.weights[1:] {
		var multiple int64
		for height := range slacks {
			slacks[height] -= multiple
			multiple += weight - n
			multiple += n & (multiple >> 63)
		}
	}
	threats, count := slices.Grow(cell.threats, len(slacks))[:len(slacks)], 0
	for height := 1; height < len(slacks); height++ {
		threats[count] = threat{int64(height), slacks[height]}
		count += int(uint64(^slacks[height]) >> 63)
	}
	for i, t := range threats[:count] {
		if 2*t.slack > n {
			threats[strong], threats[i], strong = t, threats[strong], strong+1
		}
	}
	cell.slacks, cell.threats = slacks, threats[:count]
}

// highest returns n times the highest age that is too low.
func (w *singularWalk) highest() int64 {
	if w.Cones == config.Canonical {
		return w.n - 1
	}
	return w.n
}

// hasLowMultiple is a cheap reason why the cone is not wanted: it looks at a few points of the box.
func (w *singularWalk) hasLowMultiple() bool {
	highest := w.highest()
	for j := range min(w.form[w.k*w.k-1]-1, 64) {
		var age int64
		for _, weight := range w.last.weights[:w.k] {
			age += w.last.modulus.Reduce((j + 1) * weight)
		}
		if age <= highest {
			return true
		}
	}
	return false
}

// offer puts c in the last cell, and visits the cone if it is wanted. If settled is
// set, it is known to be of the right kind.
func (w *singularWalk) offer(c, base int64, settled bool) error {
	k := w.k
	w.form[k*k-1-k] = c
	var cleared ruledOut
	if k > 2 && (w.classes != nil || !settled) {
		if w.findWeights(); w.classes != nil && w.hasLessFirstRow(&cleared) || !settled && w.hasLowMultiple() {
			return nil
		}
	}
	if w.Cones != config.Gorenstein && !w.isPrimitive(k-1, w.form[k*k-1]) || !settled && !w.has(w.form, k, k) || w.classes != nil && !w.classes.isLeast(w.form, cleared) {
		return nil
	}
	for at, entry := range w.form {
		w.edges.Entries[at] = exact.New(entry)
	}
	return w.visit(base+c, w.edges)
}

// findWeights takes the α-coordinates of the last unit vector, which stay below 2^k·n.
func (w *singularWalk) findWeights() {
	k, n, cell := w.k, w.n, &w.last
	cell.weights = append(cell.weights[:0], w.form[:k]...)
	weights := cell.weights
	for row := k - 1; row >= 0; row-- {
		var rest int64
		if row == k-1 {
			rest = n
		}
		for col := row + 1; col < k; col++ {
			rest -= w.form[row*k+col] * weights[col]
		}
		if pivot := w.form[row*(k+1)]; pivot > 1 {
			rest /= pivot
		}
		weights[row] = rest
	}
	var sum int64
	for x, weight := range weights {
		weights[x] = cell.modulus.Reduce(weight + n<<k)
		sum += n - weights[x]
	}
	// The vertex 0 has a weight too, and an empty simplex may be seen from any vertex.
	if w.UpTo == config.Simplex && w.Cones == config.Terminal {
		cell.weights = append(cell.weights, cell.modulus.Reduce(sum))
	}
}

// hasLessFirstRow is a cheap reason why the form is not least. If an edge's weight is a
// unit, then with that edge last the cone is (a; n), each a_y being −w_y/w_x. It sets the
// bit of each edge with which, for that reason, the first row can only be greater.
func (w *singularWalk) hasLessFirstRow(out *ruledOut) bool {
	cell, bound := &w.last, w.form[w.k-1]
	for _, entry := range w.form[1 : w.k-1] {
		if entry != 0 {
			bound = w.n
		}
	}
	for x := range cell.weights {
		factor := cell.minusInverse(cell.weights[x])
		if factor < 0 {
			continue
		}
		least := w.n
		for y, weight := range cell.weights {
			if y != x {
				least = min(least, cell.modulus.Reduce(weight*factor))
			}
		}
		if least < bound {
			return true
		} else if least > bound {
			out.atOrigin |= 1 << x
		}
	}
	if len(cell.weights) > w.k { // the origin's weight was among them
		out.atAnyApex = out.atOrigin
	}
	return false
}

// minusInverse returns −1 if the weight is no unit.
func (cell *lastCell) minusInverse(weight int64) int64 {
	n, known := cell.modulus.N, weight < int64(len(cell.inverses))
	if known && cell.inverses[weight] != 0 {
		return cell.inverses[weight]
	}
	divisor, inverse, _ := word.Bezout(weight, n)
	if inverse = word.Mod(-inverse, n); divisor != 1 {
		inverse = -1
	}
	if known {
		cell.inverses[weight] = inverse
	}
	return inverse
}
