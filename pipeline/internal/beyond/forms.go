package beyond

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/pipeline/internal/arith"
)

// An accident often fails only on rare cones, such as those that have symmetries, or are Gorenstein or terminal. At a
// large sine an even draw has none. What makes a cone rare is a short relation among its cosines, so most draws plant some.

// drawForm returns independent edges, as a triangular matrix. Its determinant is near n. If simple is set, the cone most often is.
func drawForm(random dice, k int, n exact.Int, simple bool) hnf.Matrix {
	const drawsPerEven, drawsPerCyclic, drawsPerLongFraction, drawsPerGorenstein = 4, 5, 10, 5
	if random.oneIn(drawsPerCyclic) {
		return cyclicForm(random, k, n)
	}
	if random.oneIn(drawsPerLongFraction) {
		return longFractionForm(random, k, n)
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
	x := arith.Power(exact.New(2), n.BitLen()/degree+1)
	for {
		sum := x.Mul(exact.New(int64(degree - 1))).Add(n.Div(arith.Power(x, degree-1)))
		next := sum.Div(exact.New(int64(degree)))
		if next.Cmp(x) >= 0 {
			return x
		}
		x = next
	}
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

// cyclicForm returns a simple cone that a cycle of its edges keeps. Its weights are the powers of a root of unity.
func cyclicForm(random dice, k int, n exact.Int) hnf.Matrix {
	x, sine := rootOfUnity(random, k, n)
	var cosines []exact.Int
	weight := one
	for range k - 1 {
		weight = weight.Mul(x).Mod(sine)
		cosines = append(cosines, weight.Neg())
	}
	return simpleForm(random, cosines, sine)
}

// rootOfUnity returns a modulus near n, and an x whose k-th power is 1. Few moduli have one, so that is chosen to suit. For
// coprime u and v, u/v is a root modulo (u^k − v^k)/(u − v). The modulus may have a further factor, modulo which x is 1.
func rootOfUnity(random dice, k int, n exact.Int) (x, modulus exact.Int) {
	further := one.Add(random.below(root(n, 2+random.IntN(2))))
	size := root(divideUp(n, further), k-1).Add(one)
	u := random.between(size.Div(exact.New(2)), size).Add(one)
	v := random.signed(drawEntry(random, u, nil, false, true))
	modulus = arith.Power(u, k).Sub(arith.Power(v, k)).Div(u.Sub(v))
	inverse, _ := v.Inverse(modulus)
	x = u.Mul(inverse)
	common, share, _ := exact.Bezout(modulus, further)
	if !common.Is(1) {
		return x, modulus
	}
	return x.Add(one.Sub(x).Mul(share).Mul(modulus)), modulus.Mul(further)
}

// longFractionForm returns a simple cone in which one cosine, over the sine, has a continued fraction with only small
// partial quotients. Such cones have the longest sails and the deepest trees. The sine is the first denominator past n/2.
func longFractionForm(random dice, k int, n exact.Int) hnf.Matrix {
	least := random.small(3)
	most := least.Add(random.below(exact.New(3)))
	cosine, sine := exact.New(0), one
	for sine.Add(sine).Cmp(n) <= 0 {
		cosine, sine = sine, sine.Mul(random.between(least, most)).Add(cosine)
	}
	cosines := []exact.Int{random.signed(cosine)}
	for len(cosines) < k-1 {
		cosines = append(cosines, drawEntry(random, sine, cosines, true, true))
	}
	return simpleForm(random, cosines, sine)
}

// simpleForm has the cosines in a random order.
func simpleForm(random dice, cosines []exact.Int, sine exact.Int) hnf.Matrix {
	last := len(cosines)
	form := hnf.NewMatrix(last+1, last+1)
	for row, place := range random.Perm(last) {
		form.Set(row, row, one)
		form.Set(row, last, cosines[place].Mod(sine))
	}
	form.Set(last, last, sine)
	return form
}
