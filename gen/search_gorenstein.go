package gen

import "conesweep/internal/word"

// gorensteinRule looks for the cones whose edges an integer linear form takes to 1. Such
// edges are primitive. H is triangular, so each column fixes one more coefficient of the
// linear form, and the cone is Gorenstein exactly when each of those is an integer.
type gorensteinRule struct {
	*search
	coefficients []int64 // for the columns so far; the i-th is at most 2^i in size, far from overflowing
}

func newGorensteinRule(s *search) rule {
	r := &gorensteinRule{search: s, coefficients: make([]int64, s.k)}
	r.coefficients[0] = 1
	return r
}

// shortfall returns 1 less the linear form's value on the first so many entries of a column.
func (r *gorensteinRule) shortfall(col, rows int) int64 {
	rest := int64(1)
	for row, coefficient := range r.coefficients[:rows] {
		rest -= coefficient * r.form[row*r.k+col]
	}
	return rest
}

func (r *gorensteinRule) allowsFace(col int, pivot int64) bool {
	return r.shortfall(col, col)%pivot == 0
}

func (r *gorensteinRule) notePivot(col int, pivot int64) {
	if pivot == 1 { // the column is a unit vector
		r.coefficients[col] = 1
		return
	}
	r.coefficients[col] = r.shortfall(col, col) / pivot
}

// fillLast solves for the entry c: its coefficient times c must make up the shortfall, modulo the pivot.
func (r *gorensteinRule) fillLast(first, end, base int64) error {
	last := r.k - 1
	solutions, solvable := solveCongruence(r.coefficients[last-1], r.shortfall(last, last-1), r.lastPivot())
	if !solvable {
		return nil
	}
	for c := solutions.from(first); c < end; c += solutions.step {
		if err := r.offer(c, base+c); err != nil {
			return err
		}
	}
	return nil
}

func (r *gorensteinRule) offer(c, id int64) error {
	r.setLast(c)
	if r.usesFirstRows {
		r.weights.take(r.form)
	}
	out, lesser := r.compareFirstRows()
	if lesser {
		return nil
	}
	return r.visitIfLeast(id, out)
}

// residueClass is the integers that are congruent to least, which is in [0, step).
type residueClass struct{ least, step int64 }

// from returns the first member that is at least a bound, which is not negative.
func (r residueClass) from(bound int64) int64 { return bound + word.Mod(r.least-bound, r.step) }

// solveCongruence returns the c for which a·c ≡ b modulo m.
func solveCongruence(a, b, m int64) (solutions residueClass, solvable bool) {
	b = word.Mod(b, m)
	if a == 1 { // as it nearly always is
		return residueClass{b, m}, true
	}
	divisor, inverse, _ := word.Bezout(word.Mod(a, m), m)
	if b%divisor != 0 {
		return residueClass{}, false
	}
	step := m / divisor
	_, least := word.MulDivMod(b/divisor, word.Mod(inverse, step), step)
	return residueClass{least, step}, true
}
