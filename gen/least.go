package gen

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/word"
)

// classes decides, in machine words, whether a Hermite form is the least of its class,
// read row by row. It is for one goroutine.
//
// A least form has its pivots of 1 first: if one followed a larger pivot, exchanging
// those two edges would move a zero forward, and change no earlier entry. And ordering
// the edges with pivots of 1 only orders their rows. So a search need only choose the
// last edge, then the one before, and so on until the sine is used up.
type classes struct {
	k       int
	simplex bool                    // a class has the cones at the other vertices too,
	chosen  func(form []int64) bool // if they are among these; nil for all

	target []int64
	forms  []int64 // k×k for each depth of the search, and for a cone at another vertex
	rows   []int
}

func newClasses(k int, simplex bool, chosen func([]int64) bool) *classes {
	return &classes{k: k, simplex: simplex, chosen: chosen, forms: make([]int64, (k+1)*k*k), rows: make([]int, k)}
}

func (c *classes) scratch(i int) []int64 { return c.forms[i*c.k*c.k:][:c.k*c.k] }

// ruledOut is the vertices that need not be tried as the last edge, since the form would
// come after the target. Vertex x is bit x, and the origin is bit k. What has been shown
// with the apex at the origin says nothing of another apex, so the two are kept apart.
type ruledOut struct {
	atOrigin  uint
	atAnyApex uint
}

func (c *classes) isLeast(form []int64, out ruledOut) bool {
	k := c.k
	if c.target = form; c.outdone(form, k, out.atOrigin) {
		return false
	}
	for vertex := 0; c.simplex && vertex < k; vertex++ {
		moved := c.scratch(k)
		for at, entry := range form {
			if moved[at] = entry - form[at-at%k+vertex]; at%k == vertex {
				moved[at] = -entry
			}
		}
		skipped := out.atAnyApex&^(1<<vertex) | out.atAnyApex>>k<<vertex // that edge now leads to 0
		if !word.MakePrimitive(moved, k) && (c.chosen == nil || c.chosen(hermite(moved, k))) && c.outdone(hermite(moved, k), k, skipped) {
			return false
		}
	}
	return true
}

// hermite replaces independent edges with their form, whose entries are at most the sine.
func hermite(edges []int64, k int) []int64 {
	if hnf.FormInt64(edges, k, k) != nil {
		form, _ := hnf.FormBig(hnf.Matrix{Rows: k, Cols: k, Entries: exact.Ints(edges...)})
		for at, entry := range form.Entries {
			edges[at], _ = entry.Int64()
		}
	}
	return edges
}

// outdone reports whether some order of the first free edges gives a form before the target.
func (c *classes) outdone(form []int64, free int, skipped uint) bool {
	k, units := c.k, 0
	for units < free && form[units*(k+1)] == 1 {
		units++
	}
	if units == free {
		return c.precedesOnceSorted(form, free)
	}
	last := free - 1
	for x := last; x >= 0; x-- {
		next := form
		if skipped>>x&1 != 0 {
			continue
		} else if x < last {
			next = c.scratch(last)
			copy(next, form)
			for row := 0; row < len(next); row += k {
				next[row+x], next[row+last] = next[row+last], next[row+x]
			}
			hermite(next, k)
		}
		if next[last*(k+1)] > 1 && c.outdone(next, last, 0) {
			return true
		}
	}
	return false
}

// precedesOnceSorted orders the first rows, whose pivots are 1, only as far as it must.
func (c *classes) precedesOnceSorted(form []int64, units int) bool {
	k, rows := c.k, c.rows[:units]
	tail := func(row int) []int64 { return form[row*k+units : (row+1)*k] }
	for i := range rows {
		rows[i] = i
	}
	for i := range rows {
		for j := i + 1; j < units; j++ {
			if slices.Compare(tail(rows[j]), tail(rows[i])) < 0 {
				rows[i], rows[j] = rows[j], rows[i]
			}
		}
		order := slices.Compare(form[i*k:][:units], c.target[i*k:][:units])
		if order == 0 {
			order = slices.Compare(tail(rows[i]), c.target[i*k+units:(i+1)*k])
		}
		if order != 0 {
			return order < 0
		}
	}
	return slices.Compare(form[units*k:], c.target[units*k:]) < 0
}

// onlyLeast passes on the cones, given by their forms, that are the least of their classes.
func (c *classes) onlyLeast(stopped func() error, visit Visit) Visit {
	form := make([]int64, c.k*c.k)
	return func(id int64, edges hnf.Matrix) error {
		for at, entry := range edges.Entries {
			form[at], _ = entry.Int64()
		}
		if !c.isLeast(form, ruledOut{}) {
			return stopped()
		}
		return visit(id, edges)
	}
}
