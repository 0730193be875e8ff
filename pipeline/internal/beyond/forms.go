package beyond

import (
	"conesweep/exact"
	"conesweep/hnf"
)

// An accident often fails only on rare cones, such as those that have symmetries, or are Gorenstein or terminal. At a
// large sine an even draw has none. What makes a cone rare is a short relation among its cosines, so most draws plant some.

// drawForm returns independent edges, as a triangular matrix. Its determinant is near n. If simple is set, the cone most often is.
func drawForm(random dice, k int, n exact.Int, simple bool) hnf.Matrix {
	const drawsPerEven, drawsPerCyclic, drawsPerGorenstein = 4, 12, 5
	if random.oneIn(drawsPerCyclic) {
		return cyclicForm(random, k, n)
	}
	form := hnf.NewMatrix(k, k)
	special := !random.oneIn(drawsPerEven)
	for col, pivot := range drawPivots(random, k, n, simple || random.oneIn(2)) {
		var above []exact.Int
		for row := range col {
			above = append(above, drawEntry(random, pivot, above, special, simple))
			form.Set(row, col, above[row])
		}
		form.Set(col, col, pivot)
	}
	if random.oneIn(drawsPerGorenstein) {
		makeGorenstein(form)
	}
	return form
}

// drawPivots returns k whose product is n, or a little more. The first is 1, and if onlyLast is set all but the last are.
func drawPivots(random dice, k int, n exact.Int, onlyLast bool) []exact.Int {
	pivots := make([]exact.Int, k)
	for i := range pivots {
		pivots[i] = one
	}
	if !onlyLast {
		for range 1 + random.IntN(k-1) {
			factor := one.Add(random.below(root(n, 2+random.IntN(2))))
			at := 1 + random.IntN(k-1)
			pivots[at] = pivots[at].Mul(factor)
			n = divideUp(n, factor)
			if random.oneIn(2) { // a box that is not cyclic needs pivots with a common factor
				pivots[k-1] = pivots[k-1].Mul(factor)
				n = divideUp(n, factor)
			}
		}
	}
	pivots[k-1] = pivots[k-1].Mul(n)
	return pivots
}

func divideUp(n, d exact.Int) exact.Int { return n.Add(d).Sub(one).Div(d) }

// root returns the integer part of a root of n ≥ 1, by Newton's method from above.
func root(n exact.Int, degree int) exact.Int {
	x := power(exact.New(2), n.BitLen()/degree+1)
	for {
		sum := x.Mul(exact.New(int64(degree - 1))).Add(n.Div(power(x, degree-1)))
		next := sum.Div(exact.New(int64(degree)))
		if next.Cmp(x) >= 0 {
			return x
		}
		x = next
	}
}

func power(x exact.Int, exponent int) exact.Int {
	product := one
	for range exponent {
		product = product.Mul(x)
	}
	return product
}

// drawEntry returns a residue modulo the pivot, to go under some others.
func drawEntry(random dice, pivot exact.Int, above []exact.Int, special, unit bool) exact.Int {
	for {
		entry := random.below(pivot)
		if special && !random.oneIn(4) {
			entry = specialResidue(random, pivot, above).Mod(pivot)
		}
		if !unit || exact.GCD(entry, pivot).Is(1) {
			return entry
		}
	}
}

// specialResidue returns one that is small, or near a fraction of n that has a small denominator, or tied to an earlier one.
func specialResidue(random dice, n exact.Int, earlier []exact.Int) exact.Int {
	const largestSmall = 8
	small := random.signed(random.small(largestSmall))
	switch choice := random.IntN(8); {
	case choice == 0:
		return random.signed(one)
	case choice == 1:
		return small
	case choice < 4 || len(earlier) == 0:
		d := one.Add(random.small(largestSmall))
		return random.below(d).Mul(n).Div(d).Add(random.signed(random.small(2)))
	}
	other := earlier[random.IntN(len(earlier))]
	switch random.IntN(6) {
	case 0:
		inverse, _ := other.Inverse(n)
		return random.signed(inverse)
	case 1:
		return random.signed(other.Mul(other))
	case 2:
		return random.signed(other).Add(small)
	case 3:
		return other.Mul(small)
	}
	return random.signed(other)
}

// makeGorenstein changes the first row, so that the sum of the coordinates is 1 on each edge, modulo its pivot.
// A linear form that is 1 on each edge is then integer if, as most often, only the last pivot is above 1.
func makeGorenstein(form hnf.Matrix) {
	for col := 1; col < form.Cols; col++ {
		first := one
		for row := 1; row < col; row++ {
			first = first.Sub(form.At(row, col))
		}
		form.Set(0, col, first.Mod(form.At(col, col)))
	}
}

// cyclicForm returns a simple cone that a cycle of its edges keeps. Its weights are the powers of a root of unity,
// which few sines have, so the sine is chosen to suit: 1 + x + … + x^(k−1), which is not far above n unless k is large.
func cyclicForm(random dice, k int, n exact.Int) hnf.Matrix {
	x := random.signed(root(n, k-1).Add(one))
	form := hnf.NewMatrix(k, k)
	var sine exact.Int
	for exponent := range k {
		sine = sine.Add(power(x, exponent))
	}
	sine = sine.Abs()
	for row, place := range random.Perm(k - 1) {
		form.Set(row, row, one)
		form.Set(row, k-1, power(x, place+1).Neg().Mod(sine))
	}
	form.Set(k-1, k-1, sine)
	return form
}
