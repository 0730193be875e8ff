package invariants

import (
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/invariants/plane"
)

// The identities are multiplied out, so that none needs an inverse. Each has an entry in checkTable.

// (i,j) swaps a_i and a_j. (i,k) gives b_i ≡ a_i⁻¹, and b_x ≡ −a_x·a_i⁻¹ for x ≠ i.
func transposeIdentity(t *trial) {
	for i := range t.a {
		for j := i + 1; j < t.k; j++ {
			t.about("α_(%d,%d)", i+1, j+1)
			for x, b := range t.sameSine(t.Swap(i+1, j+1)) {
				switch {
				case j < t.k-1:
					t.congruent(factors{b}, factors{t.a[swapped(x, i, j)]})
				case x == i:
					t.congruent(factors{b, t.a[i]}, factors{one})
				default:
					t.congruent(factors{b, t.a[i]}, factors{t.a[x].Neg()})
				}
			}
		}
	}
}

// With w = (a, −1), read cyclically, α_{τ^j} has b_x ≡ −w_{x+j}·w_j⁻¹.
func rotationIdentity(t *trial) {
	w := append(slices.Clone(t.a), one.Neg())
	for j := 1; j < t.k; j++ {
		t.about("α_τ^%d", j)
		for x, b := range t.sameSine(t.rotated()[j]) {
			t.congruent(factors{b, w[j-1]}, factors{w[(x+j)%t.k].Neg()})
		}
	}
}

func (t *trial) productsAreSigns(cycle Cycle) {
	for x := 1; x < t.k; x++ {
		t.congruent(cycle.factors(x), factors{exact.New(parity(t.k))})
	}
}

// Round the rotations, each lcos_{x,k} multiplies to (−1)^k.
func cycleProductIdentity(t *trial) {
	t.about("τ")
	t.productsAreSigns(cycleOf(t.rotated()))
}

// The same holds for every cycle of length k.
func allCyclesIdentity(t *trial) {
	for order := range orders(t.k - 1) {
		ring := append(slices.Clone(order), t.k)
		t.about("the cycle %v", ring)
		cycle := Cycle{t.n, [][]exact.Int{t.a}}
		power := make([]int, t.k)
		for j := 1; j < t.k; j++ {
			for place, edge := range ring {
				power[edge-1] = ring[(place+j)%t.k]
			}
			cycle.Cosines = append(cycle.Cosines, t.Permute(power...).Cosines())
		}
		t.productsAreSigns(cycle)
	}
}

// det M ≡ 1 − k.
func specialDetIdentity(t *trial) {
	t.about("det M")
	t.congruent(factors{cycleOf(t.rotated()).SpecialDet()}, factors{exact.New(int64(1 - t.k))})
}

// π_i negates a_i alone, and π_k negates every a_x.
func adjacentIdentity(t *trial) {
	for i := range t.k {
		t.about("π_%d − α", i+1)
		for x, b := range t.sameSine(t.Adjacent(i + 1)) {
			want := t.a[x]
			if x == i || i == t.k-1 {
				want = want.Neg()
			}
			t.congruent(factors{b}, factors{want})
		}
	}
}

// If the simplex has edges of length 1 and β at vertex 1 is simple, then
// b_1 ≡ 1 − Σa_x and the other cosines are unchanged.
func simplexIdentity(t *trial) {
	if !t.hasPrimitiveSides() {
		return
	}
	beta := t.Opposite(1)
	if !beta.Simple() {
		return
	}
	t.about("β at vertex 1")
	b := t.sameSine(beta)
	sum := b[0]
	for _, cosine := range t.a {
		sum = sum.Add(cosine)
	}
	t.claim(exact.Congruent(sum, one, t.n), func() string { return fmt.Sprintf("b_1 + Σa = %v + %v ≡ 1", b[0], sum.Sub(b[0])) })
	for x := 1; x < len(b); x++ {
		t.congruent(factors{b[x]}, factors{t.a[x]})
	}
}

// hasPrimitiveSides reports whether every v_i − v_j has integer length 1.
func (c *Cone) hasPrimitiveSides() bool {
	for i := range c.Dimension() {
		for j := range i {
			var length exact.Int
			for row := range c.edges.Rows {
				length = exact.GCD(length, c.edges.At(row, i).Sub(c.edges.At(row, j)))
			}
			if !length.Is(1) {
				return false
			}
		}
	}
	return true
}

// The canonical point has α-coordinates (−a, 1). They and a both come from H,
// so the edges themselves must confirm that (−a, 1)/n is a lattice point.
func canonicalPointIdentity(t *trial) {
	_, coordinates := t.CanonicalPoint()
	want := make([]exact.Int, 0, t.k)
	for _, cosine := range t.a {
		want = append(want, cosine.Neg())
	}
	want = append(want, one)
	t.about("α-coordinates")
	for x := range want {
		t.congruent(factors{coordinates[x]}, factors{want[x]})
	}
	t.about("v_k − Σ a_x·v_x")
	for _, entry := range t.combination(want) {
		t.congruent(factors{entry}, factors{{}})
	}
}

// Plücker coordinates are proportional to those of α_(i,k) with places i and k
// exchanged, and to those of π_i − α with place i negated.
func pluckerIdentity(t *trial) {
	p := t.Plucker()
	proportional := func(q []exact.Int) {
		for y := range q {
			for x := range y {
				t.congruent(factors{p[x], q[y]}, factors{p[y], q[x]})
			}
		}
	}
	for i := range t.k - 1 {
		t.about("α_(%d,%d)", i+1, t.k)
		q := t.Swap(i+1, t.k).Plucker()
		q[i], q[t.k-1] = q[t.k-1], q[i]
		proportional(q)
	}
	for i := range t.k {
		t.about("π_%d − α", i+1)
		q := t.Adjacent(i + 1).Plucker()
		q[i] = q[i].Neg()
		proportional(q)
	}
}

// Exactly one branch of T_i applies, and it agrees with the closed form.
func approximationIdentity(t *trial) {
	column, _ := t.Column()
	for i := 1; i < t.k; i++ {
		closed, applies := column.Step(i)
		branches := t.branches(i)
		if !applies && len(branches) == 0 {
			continue
		}
		t.about("T_%d", i)
		t.claim(applies && len(branches) == 1, func() string { return fmt.Sprintf("%d of 2 branches applies", len(branches)) })
		for _, branch := range branches {
			agrees := applies && branch.form.Equal(columnEdges(closed))
			t.claim(agrees, func() string { return fmt.Sprintf("%v = %v", branch, closed) })
		}
	}
}

// The sail's LLS sequence is the odd continued fraction of ltan. Transposing
// reverses it, and the planar adjacent (v_2, −v_1) reverses the even one.
func planarIdentity(t *trial) {
	if t.k != 2 {
		return
	}
	tangent := func(c *Cone) plane.Ratio {
		return plane.Ratio{Num: c.Sine(), Den: slices.MaxFunc([]exact.Int{c.Cos(1, 2), one}, exact.Int.Cmp)}
	}
	reversed := func(terms []exact.Int) []exact.Int {
		slices.Reverse(terms)
		return terms
	}
	t.about("sail and odd continued fraction")
	t.equal(t.LLS(), tangent(t.Cone).OddFraction())

	t.about("transpose")
	transpose := t.Swap(1, 2)
	t.congruent(factors{t.sameSine(transpose)[0], t.a[0]}, factors{one})
	t.equal(transpose.LLS(), reversed(tangent(t.Cone).OddFraction()))

	t.about("planar adjacent")
	adjacent := transpose.Adjacent(2)
	t.congruent(factors{t.sameSine(adjacent)[0], t.a[0]}, factors{one.Neg()})
	if !t.n.Is(1) { // 1 = [0; 1] has no reverse
		t.equal(tangent(adjacent).EvenFraction(), reversed(tangent(t.Cone).EvenFraction()))
	}
}
