package gen

import (
	"context"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/word"
	"conesweep/invariants"
)

// singularCones are the Gorenstein, canonical or terminal cones, in the order of
// allCones. Every Hermite form whose first pivot is 1 has a position, primitive or
// not, so that a block of them is counted by multiplying, and can be skipped at once.
// Only the definitions are used, and no classification.
type singularCones struct {
	sieve
	config.Generator
}

func (g singularCones) counts(first, last int64) []int64 {
	return g.multiplicative(first, last, func(p int64, exponent int) int64 {
		return convolve(g.Dimension, exponent, func(r, here int) int64 { return power(p, r*here) })
	})
}

// diagonal is one way to choose the pivots.
type diagonal struct {
	pivots []int64
	after  []int64 // for each cell, the ways to fill the later ones
	open   bool    // a wanted cone may still have it
}

// singularWalk fills in a form cell by cell, row by row. An entry must be below a pivot
// that is read later, so it keeps the diagonals that fit.
type singularWalk struct {
	config.Generator
	property
	k        int
	n        int64
	form     []int64
	edges    hnf.Matrix
	fitting  [][]diagonal // room for each cell's
	unity    []int64      // the linear form that is 1 on the edges so far, for Gorenstein cones
	classes  *classes     // nil if every order is wanted
	from, to int64
	visit    Visit
	ctx      context.Context
	last     lastCell
}

func (g singularCones) walk(ctx context.Context, n, from, to, base int64, visit Visit) error {
	k := g.Dimension
	w := &singularWalk{
		Generator: g.Generator, property: property{cones: g.Cones}, k: k, n: n, form: make([]int64, k*k), edges: identityMatrix(k),
		fitting: make([][]diagonal, k*k), unity: make([]int64, k), from: base + from, to: base + to, visit: visit, ctx: ctx,
	}
	w.form[0], w.unity[0], w.classes, w.last.modulus = 1, 1, classesOf(g.Generator), word.NewModulus(n)
	w.last.inverses = make([]int64, min(n, to-from, 1<<16))
	var all []diagonal
	for _, pivots := range diagonals(n, k, g.primesOf(n)) {
		d, ways := diagonal{pivots, make([]int64, k*k), true}, int64(1)
		for cell := k*k - 1; cell >= 0; cell-- {
			if d.after[cell] = ways; cell/k < cell%k {
				ways *= pivots[cell%k]
			}
		}
		if w.classes != nil { // a least form has its pivots of 1 first
			d.open = slices.IsSortedFunc(pivots, func(a, b int64) int { return int(min(a, 2) - min(b, 2)) })
		}
		all = append(all, d)
	}
	return w.fill(0, 1, all, base, false)
}

// fill goes through the values of a cell above the diagonal, whose block of positions starts
// at base. If tied is set, the row must not come before the one above, and so far equals it.
func (w *singularWalk) fill(row, col int, live []diagonal, base int64, tied bool) error {
	k, cell := w.k, row*w.k+col
	var first, end int64
	if tied {
		first = w.form[cell-k]
	}
	if row == k-2 {
		pivot := live[0].pivots[col]
		return w.fillLast(pivot, max(first, w.from-base), min(pivot, w.to-base), base)
	}
	for _, d := range live {
		if d.open {
			end = max(end, d.pivots[col])
		}
	}
	below := func(v int64) (count int64) {
		for _, d := range live {
			count += min(v, d.pivots[col]) * d.after[cell]
		}
		return count
	}
	if base < w.from {
		first = max(first, search(w.n, w.from-base, below))
	}
	for v, start := first, base+below(first); v < end && start < w.to; v++ {
		w.form[cell] = v
		fitting, size, open := w.fitting[cell][:0], int64(0), false
		for _, d := range live {
			if v < d.pivots[col] {
				d.open = d.open && (col > row+1 || w.faceIsWanted(col, d.pivots[col]))
				fitting, size, open = append(fitting, d), size+d.after[cell], open || d.open
			}
		}
		var err error
		switch w.fitting[cell] = fitting; {
		case !open:
		case col < k-1:
			err = w.fill(row, col+1, fitting, start, tied && v == w.form[cell-k])
		default:
			err = w.fillPivot(row+1, fitting, start)
		}
		if start += size; err != nil {
			return err
		}
	}
	return nil
}

func (w *singularWalk) fillPivot(row int, live []diagonal, base int64) error {
	cell := row * (w.k + 1)
	for len(live) > 0 && base < w.to {
		pivot, count, size, open := live[0].pivots[row], 0, int64(0), false
		for ; count < len(live) && live[count].pivots[row] == pivot; count++ {
			size, open = size+live[count].after[cell], open || live[count].open
		}
		if open && base+size > w.from {
			if w.form[cell], w.unity[row] = pivot, 1; pivot > 1 && w.Cones == config.Gorenstein {
				w.unity[row] = w.shortfall(row, row) / pivot
			}
			// Exchanging two edges with pivots of 1 exchanges their rows.
			if err := w.fill(row, row+1, live[:count], base, w.classes != nil && pivot == 1); err != nil {
				return err
			}
		}
		live, base = live[count:], base+size
	}
	return nil
}

// shortfall returns 1 less the value of unity on the first so many entries of a column.
// Entry i of unity is below 2^i in size, so this is far from overflowing.
func (w *singularWalk) shortfall(col, rows int) int64 {
	rest := int64(1)
	for row, u := range w.unity[:rows] {
		rest -= u * w.form[row*w.k+col]
	}
	return rest
}

// faceIsWanted looks at the face on the edges up to col, given that the one before it
// is wanted. Each of the three kinds of cone has faces of its own kind only.
func (w *singularWalk) faceIsWanted(col int, pivot int64) bool {
	switch {
	case pivot == 1:
		return true
	case w.Cones == config.Gorenstein:
		return w.shortfall(col, col)%pivot == 0
	}
	w.form[col*(w.k+1)] = pivot
	return w.isPrimitive(col, pivot) && w.has(w.form, w.k, col+1)
}

func (w *singularWalk) isPrimitive(col int, pivot int64) bool {
	for row := 0; row < col && pivot > 1; row++ {
		pivot = word.GCD(w.form[row*w.k+col], pivot)
	}
	return pivot == 1
}

// property is what generator.cones asks for, decided from its definition.
type property struct {
	cones string
	space invariants.Workspace
	block []exact.Int
}

// has looks at the leading block of a k×k form.
func (p *property) has(form []int64, k, size int) bool {
	p.block = p.block[:0]
	for row := range size {
		for _, entry := range form[row*k:][:size] {
			p.block = append(p.block, exact.New(entry))
		}
	}
	p.space.Load(hnf.Matrix{Rows: size, Cols: size, Entries: p.block})
	cone, _ := p.space.Cone() // a form's columns are independent, and newEnumeration has seen to the limits
	var has bool
	switch p.cones {
	case config.Simple:
		has = cone.Simple()
	case config.Gorenstein:
		has = cone.Gorenstein()
	case config.Canonical:
		has, _ = cone.Canonical()
	case config.Terminal:
		has, _ = cone.Terminal()
	}
	return has
}

// classesOf returns nil if every order of a cone is wanted.
func classesOf(g config.Generator) *classes {
	if !g.Unordered() {
		return nil
	}
	var chosen func([]int64) bool
	if g.Cones != config.All && g.Cones != config.Terminal { // an empty simplex is empty from every vertex
		p := &property{cones: g.Cones}
		chosen = func(form []int64) bool { return p.has(form, g.Dimension, g.Dimension) }
	}
	return newClasses(g.Dimension, g.UpTo == config.Simplex, chosen)
}
