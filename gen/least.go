package gen

import (
	"context"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/word"
)

// classes decides, in machine words, whether a form is the least of its class. A class has
// every order of a cone's edges. Up to simplex, it also has every order of the cone at each
// other vertex of the simplex 0, v_1, …, v_k, if that cone is wanted too. It is for one goroutine.
type classes struct {
	k       int
	simplex bool
	wanted  *definition // nil if the cone at another vertex needs only primitive edges

	target     []int64   // the form in question
	atApex     []int64   // room for the cone at another vertex
	reordered  [][]int64 // and for a form at each depth of the search
	rows       []int
	formsTaken int // for the tests
}

// classesOf returns nil if every order of a cone is wanted.
func classesOf(spec config.Generator) *classes {
	if !spec.Unordered() {
		return nil
	}
	k := spec.Dimension
	c := &classes{k: k, simplex: spec.UpTo == config.Simplex, atApex: make([]int64, k*k), rows: make([]int, k)}
	for range k {
		c.reordered = append(c.reordered, make([]int64, k*k))
	}
	if !spec.Property().OfTheSimplex {
		c.wanted = definitionOf(spec)
	}
	return c
}

// vertexSet has bit x for the end of edge x, and bit k for the origin.
type vertexSet uint

func (s vertexSet) has(x int) bool       { return s>>x&1 != 0 }
func (s vertexSet) with(x int) vertexSet { return s | 1<<x }

// seenFrom renumbers the set for the cone at another vertex, whose edge of that number leads to the origin.
func (s vertexSet) seenFrom(apex, k int) vertexSet {
	others := s &^ (1 << apex)
	if s.has(k) {
		return others.with(apex)
	}
	return others
}

// ruledOut is the vertices that need not be tried as the last edge, since the form would
// come after the target. What has been shown with the apex at the origin says nothing
// of another apex, so the two are kept apart.
type ruledOut struct {
	atOrigin  vertexSet
	atAnyApex vertexSet
}

// onlyLeast passes on the cones, given by their forms, that are the least of their classes.
func (c *classes) onlyLeast(ctx context.Context, visit Visit) Visit {
	form := make([]int64, c.k*c.k)
	return func(id int64, edges hnf.Matrix) error {
		for at, entry := range edges.Entries {
			form[at], _ = entry.Int64()
		}
		if !c.isLeast(form, ruledOut{}) {
			return ctx.Err()
		}
		return visit(id, edges)
	}
}

func (c *classes) isLeast(form []int64, out ruledOut) bool {
	c.target = form
	if c.hasLesserOrder(form, c.k, out.atOrigin) {
		return false
	}
	if !c.simplex {
		return true
	}
	for apex := range c.k {
		other, inClass := c.formAt(apex)
		if inClass && c.hasLesserOrder(other, c.k, out.atAnyApex.seenFrom(apex, c.k)) {
			return false
		}
	}
	return true
}

// formAt returns the form of the cone at another vertex of the target's simplex, if it is in the class.
func (c *classes) formAt(apex int) (form []int64, inClass bool) {
	k := c.k
	form = c.atApex
	for row := 0; row < len(form); row += k {
		shift := c.target[row+apex]
		for col := range k {
			form[row+col] = c.target[row+col] - shift
		}
		form[row+apex] = -shift
	}
	if word.MakePrimitive(form, k) { // then that cone has a smaller simplex
		return nil, false
	}
	c.takeForm(form)
	return form, c.wanted == nil || c.wanted.holds(form)
}

// takeForm replaces independent edges with their form, whose entries are at most the sine.
func (c *classes) takeForm(edges []int64) {
	c.formsTaken++
	if hnf.FormInt64(edges, c.k, c.k) == nil {
		return
	}
	form, _ := hnf.FormBig(hnf.Matrix{Rows: c.k, Cols: c.k, Entries: exact.Ints(edges...)})
	for at, entry := range form.Entries {
		edges[at], _ = entry.Int64()
	}
}

// hasLesserOrder reports whether some order of the first free edges gives a form before
// the target. It does not try the skipped edges as the last of them.
//
// A least form has its pivots of 1 first: if one followed a larger pivot, exchanging
// those two edges would move a zero forward, and change no earlier entry. And ordering
// the edges with pivots of 1 only orders their rows. So the search need only choose the
// last edge, then the one before, and so on until the sine is used up.
func (c *classes) hasLesserOrder(form []int64, free int, skipped vertexSet) bool {
	if c.startsWithOnes(form, free) {
		return c.isLesserOnceSorted(form, free)
	}
	last := free - 1
	for x := last; x >= 0; x-- {
		if skipped.has(x) {
			continue
		}
		next := c.withEdgeAt(form, x, last)
		pivot := next[last*c.k+last]
		if pivot > 1 && c.hasLesserOrder(next, last, 0) {
			return true
		}
	}
	return false
}

// startsWithOnes reports whether the first so many pivots are 1.
func (c *classes) startsWithOnes(form []int64, count int) bool {
	for i := range count {
		if form[i*c.k+i] != 1 {
			return false
		}
	}
	return true
}

// withEdgeAt returns the form with edge x and a later one exchanged.
func (c *classes) withEdgeAt(form []int64, x, place int) []int64 {
	if x == place {
		return form
	}
	next := c.reordered[place]
	copy(next, form)
	for row := 0; row < len(next); row += c.k {
		next[row+x], next[row+place] = next[row+place], next[row+x]
	}
	c.takeForm(next)
	return next
}

// isLesserOnceSorted compares a form with the target, as it would be with its first rows
// in order. Their pivots are 1, so they start with an identity block, and only their tails
// move. It sorts by selection, since the first row or two usually decide.
func (c *classes) isLesserOnceSorted(form []int64, ones int) bool {
	k := c.k
	head := func(form []int64, row int) []int64 { return form[row*k:][:ones] }
	tail := func(form []int64, row int) []int64 { return form[row*k:][ones:k] }
	rows := c.rows[:ones]
	for i := range rows {
		rows[i] = i
	}
	for i := range rows {
		for j := i + 1; j < ones; j++ {
			if slices.Compare(tail(form, rows[j]), tail(form, rows[i])) < 0 {
				rows[i], rows[j] = rows[j], rows[i]
			}
		}
		order := slices.Compare(head(form, i), head(c.target, i))
		if order == 0 {
			order = slices.Compare(tail(form, rows[i]), tail(c.target, i))
		}
		if order != 0 {
			return order < 0
		}
	}
	return slices.Compare(form[ones*k:], c.target[ones*k:]) < 0
}
