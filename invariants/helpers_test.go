package invariants

import (
	"iter"
	"slices"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func cone(edges ...[]int64) *Cone {
	var ints [][]exact.Int
	for _, edge := range edges {
		ints = append(ints, exact.Ints(edge...))
	}
	return must(New(ints...))
}

// column returns the cone (a; n), given a and then n.
func column(entries ...int64) *Cone {
	last := len(entries) - 1
	return must(FromColumn(approx.Column{Cosines: exact.Ints(entries[:last]...), Sine: exact.New(entries[last])}))
}

// simpleCones yields the simple k-cones with sines up to top.
func simpleCones(k int, top int64) iter.Seq[*Cone] {
	return func(yield func(*Cone) bool) {
		var extend func(a []int64, n int64) bool
		extend = func(a []int64, n int64) bool {
			if len(a) == k-1 {
				return yield(column(append(a, n)...))
			}
			for v := range n {
				if exact.GCD(exact.New(v), exact.New(n)).Is(1) && !extend(append(slices.Clone(a), v), n) {
					return false
				}
			}
			return true
		}
		for n := int64(1); n <= top && extend(nil, n); {
			n++
		}
	}
}

// drawEdges draws a matrix whose columns may be dependent or not primitive.
func drawEdges(t *rapid.T) hnf.Matrix {
	k := rapid.IntRange(2, 5).Draw(t, "k")
	m := k + rapid.IntRange(0, 1).Draw(t, "extra")
	return hnf.Matrix{Rows: m, Cols: k, Entries: kit.Entries(t, m*k)}
}

func drawCone(t *rapid.T) *Cone {
	c, err := FromMatrix(drawEdges(t))
	if err != nil {
		return drawSimple(t)
	}
	return c
}

// drawSimple draws a simple cone with an awkward sine, in some other basis.
func drawSimple(t *rapid.T) *Cone {
	k := rapid.IntRange(2, 7).Draw(t, "k")
	root := approx.Column{Sine: kit.Awkward().Draw(t, "n").Abs().Add(one)}
	for range k - 1 {
		a := kit.Awkward().Draw(t, "a")
		for !exact.GCD(a, root.Sine).Is(1) {
			a = a.Add(one)
		}
		root.Cosines = append(root.Cosines, a.Mod(root.Sine))
	}
	edges := columnEdges(root)
	for range rapid.IntRange(0, 3).Draw(t, "shears") {
		to, factor := rapid.IntRange(0, k-1).Draw(t, "row"), kit.Small(50).Draw(t, "factor")
		for x := range k {
			edges.Set(to, x, edges.At(to, x).Add(factor.Mul(edges.At((to+1)%k, x))))
		}
	}
	return must(FromMatrix(edges))
}
