package gen

import (
	"context"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/word"
)

// allCones are the Hermite forms with primitive columns, in order.
type allCones struct {
	factoriser
	k int
}

// A column with pivot d and r entries above it can be primitive in J_r(d) ways
// (Jordan's totient), so the count is the Dirichlet convolution J_1 * … * J_{k−1}.
func (g allCones) counts(first, last int64) []int64 {
	return g.multiplicative(first, last, func(p int64, exponent int) int64 {
		return countForms(g.k, exponent, func(above, inPivot int) int64 { return jordanTotient(above, p, inPivot) })
	})
}

// jordanTotient returns J_r(p^exponent).
func jordanTotient(r int, p int64, exponent int) int64 {
	tuples := power(p, r)
	if tuples == tooMany {
		return tooMany
	}
	return times(power(tuples, exponent-1), tuples-1)
}

// formWalk fills in a form cell by cell. An entry must be below a pivot that is
// read later, so it keeps the diagonals that are still possible.
type formWalk struct {
	k        int
	primes   []int64 // of the sine
	form     []int64
	edges    hnf.Matrix  // the same form, for visit
	fitting  [][][]int64 // room, for each cell, for the diagonals that fit it and the cells before
	shared   []int64     // room for some primes
	skip     int64       // positions still to pass over
	id, stop int64
	visit    Visit
}

func (g allCones) walk(_ context.Context, n, from, to, base int64, visit Visit) error {
	k := g.k
	w := &formWalk{
		k:       k,
		primes:  g.primesOf(n),
		form:    make([]int64, k*k),
		edges:   identityMatrix(k),
		fitting: make([][][]int64, k*k),
		skip:    from,
		id:      base + from,
		stop:    base + to,
		visit:   visit,
	}
	w.form[0] = 1
	return unlessWalked(w.fill(0, 1, diagonals(n, k, w.primes)))
}

// fill goes through the values of one cell, and for each through the later cells.
// The live diagonals are those that fit the cells before it, in order.
func (w *formWalk) fill(row, col int, live [][]int64) error {
	if col == w.k {
		row++
		col = row
	}
	if row == w.k {
		return w.visitForm()
	}
	var largest int64
	for _, pivots := range live {
		largest = max(largest, pivots[col])
	}
	cell := row*w.k + col
	for v := w.skipAhead(row, col, live, largest); v <= largest; v++ {
		if row == col {
			v = pivotFrom(v, live, col)
		}
		w.form[cell] = v
		fitting := w.fitting[cell][:0]
		for _, pivots := range live {
			if w.allows(pivots[col], row, col) {
				fitting = append(fitting, pivots)
			}
		}
		w.fitting[cell] = fitting
		if len(fitting) == 0 {
			continue
		}
		w.edges.Entries[cell] = exact.New(v)
		if err := w.fill(row, col+1, fitting); err != nil {
			return err
		}
	}
	return nil
}

func (w *formWalk) visitForm() error {
	if err := w.visit(w.id, w.edges); err != nil {
		return err
	}
	w.id++
	if w.id == w.stop {
		return errWalked
	}
	return nil
}

// pivotFrom returns the least pivot, from v on, that a live diagonal has in a column.
func pivotFrom(v int64, live [][]int64, col int) int64 {
	first := slices.IndexFunc(live, func(pivots []int64) bool { return pivots[col] >= v })
	return live[first][col]
}

// allows reports whether a column with this pivot can have the entry now at (row, col).
func (w *formWalk) allows(pivot int64, row, col int) bool {
	v := w.form[row*w.k+col]
	if row == col {
		return v == pivot
	}
	if v >= pivot {
		return false
	}
	if row < col-1 { // a later entry can still make the column primitive
		return true
	}
	return word.GCD(w.gcdOfTop(col, col), pivot) == 1
}

// gcdOfTop returns the gcd of a column's entries in the first so many rows.
func (w *formWalk) gcdOfTop(col, rows int) (g int64) {
	for row := range rows {
		g = word.GCD(w.form[row*w.k+col], g)
	}
	return g
}

// skipAhead passes over the values of a cell whose forms all come before the range, and returns the next.
func (w *formWalk) skipAhead(row, col int, live [][]int64, largest int64) int64 {
	if w.skip == 0 {
		return 0
	}
	countBelow := func(v int64) int64 { return w.countBelow(v, row, col, live) }
	v := valueAtRank(w.skip, largest+1, countBelow)
	w.skip -= countBelow(v)
	return v
}

// countBelow counts the forms that agree with the cells before (row, col), and have less than v there.
func (w *formWalk) countBelow(v int64, row, col int, live [][]int64) (total int64) {
	for _, pivots := range live {
		if row == col && pivots[col] >= v {
			break
		}
		ways := int64(1)
		for c := row + 1; c < w.k; c++ {
			switch pivot := pivots[c]; {
			case c < col:
				ways *= w.countEndings(c, row+1, pivot, pivot)
			case c == col:
				ways *= w.countEndings(c, row, pivot, min(v, pivot))
			default:
				ways *= w.countEndings(c, row, pivot, pivot)
			}
		}
		total += ways
	}
	return total
}

// countEndings counts the ways to make a column primitive, when so many of its rows
// are filled and the next entry must be below a limit.
func (w *formWalk) countEndings(col, filled int, pivot, limit int64) int64 {
	if filled == col {
		return 1
	}
	w.shared = w.shared[:0]
	for _, p := range w.primes {
		if pivot%p == 0 && w.gcdOfTop(col, filled)%p == 0 {
			w.shared = append(w.shared, p)
		}
	}
	return coprimeTuples(limit, pivot, col-filled-1, w.shared)
}
