package invariants

import (
	"conesweep/exact"
	"conesweep/hnf"
)

// Group returns the invariant factors above 1 of N/⟨v_1, …, v_k⟩, each dividing the next.
func (c *Cone) Group() []exact.Int {
	orders, _ := c.Type()
	return orders
}

// Type returns the Group, and the weights of a generator of each factor, so that the
// cone is their AbelianQuotient. Those of a simple cone are its Weights.
func (c *Cone) Type() (orders []exact.Int, weights [][]exact.Int) {
	k, n := c.Dimension(), c.sine
	orders = c.space.ints(k)[:0]
	if c.hasColumn() && !n.Is(1) {
		w := c.Plucker()
		for x := range w {
			w[x] = w[x].Mod(n)
		}
		return append(orders, n), [][]exact.Int{w}
	}
	// The box is the λ with H·λ ≡ 0 modulo n. If U·H·V is diagonal modulo n, and entry i
	// has the gcd d with n, then column i of V, times n/d, is a generator of order d.
	s := smith{c.space.ints(2 * k * k), k, n}
	copy(s.entries, c.form.Entries)
	v := hnf.Matrix{Rows: k, Cols: k, Entries: s.entries[k*k:]}
	for i := range k {
		v.Set(i, i, one)
	}
	for i := range k {
		if order := s.settle(i); !order.Is(1) {
			w := v.Column(i)
			for x := range w {
				w[x] = w[x].Mod(order)
			}
			orders = append(orders, order)
			weights = append(weights, w)
		}
	}
	return orders, weights
}

// smith is a k×k matrix modulo n, above another that records its column operations.
type smith struct {
	entries []exact.Int
	k       int
	n       exact.Int
}

// settle clears row and column i, and returns the gcd of n and the pivot, which then
// divides all the entries that are left. Each round but the last lowers the pivot.
func (s smith) settle(i int) exact.Int {
	k := s.k
	pivot := i*k + i
	for {
		for other := i + 1; other < k; other++ {
			s.combine(pivot, other*k+i, 1, k-i)
		}
		before := s.entries[pivot]
		for other := i + 1; other < k; other++ {
			s.combine(pivot, i*k+other, k, 2*k-i)
		}
		if !s.entries[pivot].Equal(before) {
			continue
		}
		divisor := exact.GCD(before, s.n)
		at := pivot // goes on to the first entry that it does not divide
		for at < k*k && s.entries[at].Mod(divisor).Is(0) {
			at++
		}
		if at == k*k {
			return divisor
		}
		// Add that entry's row to the pivot's, which is otherwise clear.
		copy(s.entries[pivot+1:(i+1)*k], s.entries[at-at%k+i+1:])
	}
}

// combine leaves the gcd of two entries at first and 0 at second, by a unimodular
// operation on the rows or the columns that start there.
func (s smith) combine(first, second, stride, count int) {
	a, b := s.entries[first], s.entries[second]
	if b.Is(0) {
		return
	}
	g, x, y := exact.Bezout(a, b)
	if g.Equal(a) { // the first must then stay as it is, or settle might never end
		x, y = one, exact.Int{}
	}
	a, b = a.Div(g), b.Div(g)
	for range count {
		u, v := s.entries[first], s.entries[second]
		s.entries[first] = x.Mul(u).Add(y.Mul(v)).Mod(s.n)
		s.entries[second] = a.Mul(v).Sub(b.Mul(u)).Mod(s.n)
		first += stride
		second += stride
	}
}
