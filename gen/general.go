package gen

import (
	"context"
	"errors"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/word"
)

// allCones are the Hermite forms with primitive columns, in the order of their
// entries read row by row.
type allCones struct {
	sieve
	k int
}

// A column with pivot d and r entries above it can be primitive in J_r(d) ways
// (Jordan's totient), so the count is the Dirichlet convolution J_1 * … * J_{k−1}.
func (g allCones) counts(first, last int64) []int64 {
	return g.multiplicative(first, last, func(p int64, exponent int) int64 {
		return convolve(g.k, exponent, func(r, here int) int64 {
			if top := power(p, r); top < tooMany {
				return times(power(p, r*(here-1)), top-1)
			}
			return tooMany
		})
	})
}

// convolve counts the forms whose sine is a prime power, given how many columns there
// are with r entries above a pivot that has the prime so many times.
func convolve(k, exponent int, columns func(r, here int) int64) int64 {
	var ways [64]int64 // by the power of the prime in the pivots so far
	ways[0] = 1
	for r := 1; r < k; r++ {
		for total := exponent; total > 0; total-- {
			for here := 1; here <= total; here++ {
				ways[total] = plus(ways[total], times(ways[total-here], columns(r, here)))
			}
		}
	}
	return ways[exponent]
}

// formWalk fills in a form cell by cell. An entry must be below a pivot that is
// read later, so it keeps the diagonals that are still possible.
type formWalk struct {
	k        int
	primes   []int64 // of the sine
	form     []int64
	edges    hnf.Matrix
	live     [][][]int64 // for each cell, the diagonals that fit the cells before it
	skip     int64       // positions still to pass over
	id, stop int64
	visit    Visit
}

var errWalked = errors.New("the range is finished")

func (g allCones) walk(_ context.Context, n, from, to, base int64, visit Visit) error {
	k := g.k
	w := &formWalk{
		k: k, primes: g.primesOf(n), form: make([]int64, k*k), edges: identityMatrix(k),
		live: make([][][]int64, k*k+1), skip: from, id: base + from, stop: base + to, visit: visit,
	}
	w.form[0], w.live[1] = 1, diagonals(n, k, w.primes)
	if err := w.fill(0, 1); !errors.Is(err, errWalked) {
		return err
	}
	return nil
}

// diagonals returns, in lexicographic order, the ways to write n as 1·d_2⋯d_k.
func diagonals(n int64, k int, primes []int64) (all [][]int64) {
	divisors := []int64{1}
	for _, p := range primes {
		for i := 0; i < len(divisors); i++ {
			if n/divisors[i]%p == 0 {
				divisors = append(divisors, divisors[i]*p)
			}
		}
	}
	slices.Sort(divisors)
	var extend func(diagonal []int64, rest int64)
	extend = func(diagonal []int64, rest int64) {
		if len(diagonal) == k-1 {
			all = append(all, append(slices.Clone(diagonal), rest))
			return
		}
		for _, d := range divisors {
			if rest%d == 0 {
				extend(append(diagonal, d), rest/d)
			}
		}
	}
	extend([]int64{1}, n)
	return all
}

// above returns the gcd of a column's entries in the first so many rows.
func (w *formWalk) above(col, rows int) (g int64) {
	for row := range rows {
		g = word.GCD(w.form[row*w.k+col], g)
	}
	return g
}

// countBelow counts the forms that agree with the cells before (row, col) and
// have less than v there.
func (w *formWalk) countBelow(row, col int, v int64) (total int64) {
	var shared []int64
	for _, diagonal := range w.live[row*w.k+col] {
		if row == col && diagonal[col] >= v {
			break
		}
		ways := int64(1)
		for c := row + 1; c < w.k; c++ {
			d, filled := diagonal[c], row
			if c < col {
				filled++
			}
			if filled == c || d == 1 {
				continue
			}
			shared = shared[:0]
			for _, p := range w.primes {
				if d%p == 0 && w.above(c, filled)%p == 0 {
					shared = append(shared, p)
				}
			}
			if c == col {
				ways *= coprimeTuples(min(v, d), d, c-filled-1, shared)
			} else {
				ways *= coprimeTuples(d, d, c-filled-1, shared)
			}
		}
		if v > 0 {
			total += ways
		}
	}
	return total
}

// fill goes through the values of one cell, and for each through the later cells.
func (w *formWalk) fill(row, col int) error {
	if row == w.k {
		err := w.visit(w.id, w.edges)
		if w.id++; err == nil && w.id == w.stop {
			return errWalked
		}
		return err
	}
	nextRow, nextCol := row, col+1
	if nextCol == w.k {
		nextRow, nextCol = row+1, row+1
	}
	cell := row*w.k + col
	live, next := w.live[cell], &w.live[min(nextRow*w.k+nextCol, w.k*w.k)]
	var v, largest int64
	for _, diagonal := range live {
		largest = max(largest, diagonal[col])
	}
	if w.skip > 0 {
		v = search(largest+1, w.skip, func(v int64) int64 { return w.countBelow(row, col, v) })
		w.skip -= w.countBelow(row, col, v)
	}
	for ; v <= largest; v++ {
		if row == col { // only the pivots that occur; they are in order
			v = live[slices.IndexFunc(live, func(diagonal []int64) bool { return diagonal[col] >= v })][col]
		}
		w.form[cell] = v
		*next = (*next)[:0]
		for _, diagonal := range live {
			if w.allows(diagonal[col], row, col) {
				*next = append(*next, diagonal)
			}
		}
		if len(*next) == 0 {
			continue
		}
		w.edges.Entries[cell] = exact.New(v)
		if err := w.fill(nextRow, nextCol); err != nil {
			return err
		}
	}
	return nil
}

// allows reports whether a column with this pivot can have the entry now at (row, col).
func (w *formWalk) allows(pivot int64, row, col int) bool {
	v := w.form[row*w.k+col]
	if row == col {
		return v == pivot
	}
	return v < pivot && (row < col-1 || word.GCD(w.above(col, col), pivot) == 1)
}
