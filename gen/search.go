package gen

import (
	"context"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/word"
)

// searchedCones are the Gorenstein, canonical or terminal cones, in the order of
// allCones. Every Hermite form whose first pivot is 1 has a position, primitive or
// not, so that a block of them is counted by multiplying, and can be skipped at once.
// Only the definitions are used, and no classification.
type searchedCones struct {
	factoriser
	spec    config.Generator
	newRule func(*search) rule
}

func (g searchedCones) counts(first, last int64) []int64 {
	return g.multiplicative(first, last, func(p int64, exponent int) int64 {
		return countForms(g.spec.Dimension, exponent, func(above, inPivot int) int64 { return power(p, above*inPivot) })
	})
}

func (g searchedCones) walk(ctx context.Context, n, from, to, base int64, visit Visit) error {
	return g.newSearch(ctx, n, base+from, base+to, visit).run(base)
}

// rule is the part of a search that depends on which cones are wanted.
type rule interface {
	// notePivot is told each pivot but the first and last, once it is in the form.
	notePivot(col int, pivot int64)
	// allowsFace looks at the face on the edges up to col, were that to have this pivot, which is
	// above 1. The face before it is wanted.
	allowsFace(col int, pivot int64) bool
	// fillLast tries the values in [first, end) in the last cell above the diagonal, which has the
	// positions from base on. The rest of the form is filled in. Nearly all the time is spent here.
	fillLast(first, end, base int64) error
}

// search fills in the forms of one sine cell by cell, row by row. An entry must be below a
// pivot that is read later, so it keeps the diagonals that fit.
type search struct {
	ctx      context.Context
	spec     config.Generator
	rule     rule
	k        int
	n        int64
	primes   []int64 // of n
	from, to int64
	visit    Visit

	form    []int64
	edges   hnf.Matrix   // the same form, for visit
	fitting [][]diagonal // room, for each cell, for the diagonals that fit it

	classes       *classes // nil if every order is wanted
	weights       weights
	usesFirstRows bool // whether weights.compareFirstRows applies

	work work
}

// work counts a search's steps. The tests hold each prune by it, as a lost prune changes no list.
type work struct {
	entries   int // values tried in the cells before the last
	lastCells int // forms filled in up to the last cell
	sieved    int // values of that cell tried at one height
	offered   int // whole forms looked at
	compared  int // forms compared with the rest of their class
}

const lastCellsPerPoll = 256 // how often to see whether the context has ended

func (g searchedCones) newSearch(ctx context.Context, n, from, to int64, visit Visit) *search {
	spec := g.spec
	k := spec.Dimension
	s := &search{
		ctx: ctx, spec: spec, k: k, n: n, primes: g.primesOf(n), from: from, to: to, visit: visit,
		form:          make([]int64, k*k),
		edges:         hnf.NewMatrix(k, k),
		fitting:       make([][]diagonal, k*k),
		classes:       classesOf(spec),
		usesFirstRows: spec.Unordered() && k > 2,
		weights: weights{
			k:          k,
			modulus:    word.NewModulus(n),
			withOrigin: spec.UpTo == config.Simplex && spec.Property().OfTheSimplex,
			values:     make([]int64, k+1),
			inverses:   make([]int64, min(n, to-from, keptInverses)),
		},
	}
	s.form[0] = 1
	s.rule = g.newRule(s)
	return s
}

// diagonal is one way to choose the pivots.
type diagonal struct {
	pivots  []int64
	endings []int64 // for each cell, the ways to fill the later ones
	viable  bool    // a wanted cone may still have it; if not, it is kept only to count positions
}

func (s *search) newDiagonal(pivots []int64) diagonal {
	k := s.k
	d := diagonal{pivots: pivots, endings: make([]int64, k*k)}
	ways := int64(1)
	for cell := range slices.Backward(d.endings) {
		d.endings[cell] = ways
		row, col := cell/k, cell%k
		if row < col {
			ways *= pivots[col]
		}
	}
	d.viable = s.classes == nil || hasOnesFirst(pivots) // as a least form does: see hasLesserOrder
	return d
}

func hasOnesFirst(pivots []int64) bool {
	for i := 1; i < len(pivots); i++ {
		if pivots[i] == 1 && pivots[i-1] != 1 {
			return false
		}
	}
	return true
}

// block is the forms that agree up to some cell. They have consecutive positions.
type block struct {
	diagonals []diagonal
	size      int64
	viable    bool // whether any of the diagonals is
}

// run visits the range, given the first position of the sine.
func (s *search) run(base int64) error {
	var all []diagonal
	for _, pivots := range diagonals(s.n, s.k, s.primes) {
		all = append(all, s.newDiagonal(pivots))
	}
	return s.fillEntry(0, 1, all, base, false)
}

// fillEntry goes through the values of a cell above the diagonal, whose positions start at
// base. If tied is set, the row must not come before the one above, and so far equals it.
func (s *search) fillEntry(row, col int, live []diagonal, base int64, tied bool) error {
	cell := row*s.k + col
	var first int64
	if tied {
		first = s.form[cell-s.k]
	}
	if row == s.k-2 { // all the other pivots are chosen, so one diagonal is left
		return s.fillLast(live[0].pivots[col], first, base)
	}
	positionsBelow := func(v int64) (count int64) {
		for _, d := range live {
			count += min(v, d.pivots[col]) * d.endings[cell]
		}
		return count
	}
	if base < s.from {
		first = max(first, valueAtRank(s.from-base, s.n, positionsBelow))
	}
	end := greatestViablePivot(live, col)
	start := base + positionsBelow(first)
	for v := first; v < end && start < s.to; v++ {
		s.form[cell] = v
		next := s.blockOfEntry(row, col, live)
		var err error
		switch {
		case !next.viable:
		case col < s.k-1:
			stillTied := tied && v == s.form[cell-s.k]
			err = s.fillEntry(row, col+1, next.diagonals, start, stillTied)
		default:
			err = s.fillPivot(row+1, next.diagonals, start)
		}
		if err != nil {
			return err
		}
		start += next.size
	}
	return nil
}

func greatestViablePivot(live []diagonal, col int) (greatest int64) {
	for _, d := range live {
		if d.viable {
			greatest = max(greatest, d.pivots[col])
		}
	}
	return greatest
}

// blockOfEntry keeps the diagonals that fit the entry now at (row, col).
//
// A face of a Gorenstein, canonical or terminal cone is one too. So once a column is filled
// down to its pivot, the leading block of the form must be wanted. A pivot of 1 adds a unit
// vector as an edge, which changes none of the three properties.
func (s *search) blockOfEntry(row, col int, live []diagonal) block {
	s.work.entries++
	cell := row*s.k + col
	v := s.form[cell]
	endsFace := col == row+1
	b := block{diagonals: s.fitting[cell][:0]}
	for _, d := range live {
		pivot := d.pivots[col]
		if v >= pivot {
			continue
		}
		if d.viable && endsFace && pivot > 1 {
			d.viable = s.rule.allowsFace(col, pivot)
		}
		b.diagonals = append(b.diagonals, d)
		b.size += d.endings[cell]
		b.viable = b.viable || d.viable
	}
	s.fitting[cell] = b.diagonals
	return b
}

// fillPivot goes through the pivots of a row, whose positions start at base.
func (s *search) fillPivot(row int, live []diagonal, base int64) error {
	cell := row*s.k + row
	for len(live) > 0 && base < s.to {
		pivot := live[0].pivots[row]
		next := blockOfFirstPivot(live, row, cell)
		if next.viable && base+next.size > s.from {
			s.form[cell] = pivot
			s.rule.notePivot(row, pivot)
			// Exchanging two edges with pivots of 1 exchanges their rows, so a least form has those rows in order.
			tied := s.classes != nil && pivot == 1
			if err := s.fillEntry(row, row+1, next.diagonals, base, tied); err != nil {
				return err
			}
		}
		live = live[len(next.diagonals):]
		base += next.size
	}
	return nil
}

// blockOfFirstPivot takes the diagonals that have the same pivot in a row as the first. They are in order.
func blockOfFirstPivot(live []diagonal, row, cell int) (b block) {
	count := 0
	for count < len(live) && live[count].pivots[row] == live[0].pivots[row] {
		b.size += live[count].endings[cell]
		b.viable = b.viable || live[count].viable
		count++
	}
	b.diagonals = live[:count]
	return b
}

// fillLast puts in the last pivot, and leaves the cell above it to the rule.
func (s *search) fillLast(pivot, first, base int64) error {
	s.work.lastCells++
	if s.work.lastCells%lastCellsPerPoll == 0 && s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	s.form[len(s.form)-1] = pivot
	return s.rule.fillLast(max(first, s.from-base), min(pivot, s.to-base), base)
}

func (s *search) lastPivot() int64 { return s.form[len(s.form)-1] }

// setLast completes the form.
func (s *search) setLast(c int64) {
	s.work.offered++
	s.form[len(s.form)-1-s.k] = c
}

// compareFirstRows is that of the weights where it applies, and says nothing elsewhere.
func (s *search) compareFirstRows() (out ruledOut, lesser bool) {
	if !s.usesFirstRows {
		return ruledOut{}, false
	}
	return s.weights.compareFirstRows(s.form)
}

// visitIfLeast is given a form that has the property.
func (s *search) visitIfLeast(id int64, out ruledOut) error {
	if s.classes != nil {
		s.work.compared++
		if !s.classes.isLeast(s.form, out) {
			return nil
		}
	}
	for at, entry := range s.form {
		s.edges.Entries[at] = exact.New(entry)
	}
	return s.visit(id, s.edges)
}
