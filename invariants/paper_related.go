package invariants

import (
	"fmt"
	"iter"

	"conesweep/internal/word"
)

// MaxOrderedDimension limits whatever goes through all k! orders of the edges.
const MaxOrderedDimension = 8

// ErrTooManyOrders reports a dimension above MaxOrderedDimension.
var ErrTooManyOrders = fmt.Errorf("this tries all k! orders of the edges, so it is limited to dimension %d", MaxOrderedDimension)

// onEdges returns the cone with count edges, whose edge x is edge source(x), both from 0.
func (c *Cone) onEdges(count int, source func(x int) int) *Cone {
	entries := c.space.unset(c.edges.Rows * count)
	own, k := c.edges.Entries, c.edges.Cols
	for x := range count {
		for to, from := x, source(x); to < len(entries); to, from = to+count, from+k {
			entries[to] = own[from]
		}
	}
	return c.related(c.edges.Rows, count, entries)
}

// Face returns the cone on some of the edges, in the order given. It panics unless
// they are at least two, and all different.
func (c *Cone) Face(edges ...int) *Cone {
	if len(edges) < 2 {
		panic("invariants: a face needs at least two edges")
	}
	return c.onEdges(len(edges), func(x int) int { return index(edges[x], c.Dimension()) })
}

// Permute returns the transpose α_s, whose edge x is edge s[x−1] of α. It panics
// unless s lists 1, …, k in some order.
func (c *Cone) Permute(s ...int) *Cone {
	if len(s) != c.Dimension() {
		panic(fmt.Sprintf("invariants: %v is not a permutation of %d edges", s, c.Dimension()))
	}
	return c.Face(s...)
}

// Swap returns the transpose α_(i,j).
func (c *Cone) Swap(i, j int) *Cone {
	i, j = index(i, c.Dimension()), index(j, c.Dimension())
	return c.onEdges(c.Dimension(), func(x int) int { return swapped(x, i, j) })
}

// swapped applies the transposition (i, j) to x.
func swapped(x, i, j int) int {
	switch x {
	case i:
		return j
	case j:
		return i
	}
	return x
}

// Rotate returns α_{τ^j} for any j, where α_τ has the edges v_2, …, v_k, v_1.
func (c *Cone) Rotate(j int) *Cone {
	k := c.Dimension()
	j = int(word.Mod(int64(j), int64(k)))
	if j == 0 {
		return c
	}
	return c.onEdges(k, func(x int) int {
		if x+j < k {
			return x + j
		}
		return x + j - k
	})
}

// Adjacent returns π_i − α, in which edge i is negated.
func (c *Cone) Adjacent(i int) *Cone {
	i = index(i, c.Dimension())
	edges := c.space.clone(c.edges)
	for row := range edges.Rows {
		edges.Set(row, i, edges.At(row, i).Neg())
	}
	return c.related(edges.Rows, edges.Cols, edges.Entries)
}

// Opposite returns the cone at vertex v_i of the simplex 0, v_1, …, v_k on the
// primitive edges. Its edge i is −v_i, and each other edge x is v_x − v_i.
func (c *Cone) Opposite(i int) *Cone {
	i = index(i, c.Dimension())
	edges := c.space.matrix(c.edges.Rows, c.edges.Cols)
	for row := range edges.Rows {
		vertex := c.edges.At(row, i)
		for x := range edges.Cols {
			edges.Set(row, x, c.edges.At(row, x).Sub(vertex))
		}
		edges.Set(row, i, vertex.Neg())
	}
	return c.related(edges.Rows, edges.Cols, c.space.primitive(edges).Entries)
}

// orders yields each order of 1, …, k, the identity first, in one reused slice.
func orders(k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		order := identityOrder(k)
		var fill func(x int) bool
		fill = func(x int) bool {
			if x == k {
				return yield(order)
			}
			for y := x; y < k; y++ {
				order[x], order[y] = order[y], order[x]
				if !fill(x + 1) {
					return false
				}
				order[x], order[y] = order[y], order[x]
			}
			return true
		}
		fill(0)
	}
}

// identityOrder returns 1, …, k.
func identityOrder(k int) []int {
	order := make([]int, k)
	for x := range order {
		order[x] = x + 1
	}
	return order
}
