package hnf

import "conesweep/exact"

// FormBig pays for a determinant and for reducing by it, to keep the entries short. A sparse matrix
// mostly needs neither. Its pivots are units, whose elimination leaves only minors of the input, and a
// Bézout step or two, each of which can triple the entries' length. So formSparse takes any matrix,
// but gives up after a few of those.
const (
	sparseEntriesPerRow = 3
	maxBezoutSteps      = 3
)

// formLarge is Form for a matrix with an entry past a word.
func formLarge(a Matrix) (Matrix, error) {
	if isSparse(a) {
		work := a.Clone()
		if formSparse(work) {
			return Matrix{a.Cols, a.Cols, work.Entries[:a.Cols*a.Cols]}, nil
		}
	}
	return FormBig(a)
}

func isSparse(a Matrix) bool {
	nonzero := 0
	for _, entry := range a.Entries {
		if !entry.Is(0) {
			nonzero++
		}
	}
	return nonzero <= sparseEntriesPerRow*a.Rows
}

func isUnit(v exact.Int) bool { return v.Is(1) || v.Is(-1) }

// tail returns row r, from column c on.
func (a Matrix) tail(r, c int) []exact.Int { return a.Entries[r*a.Cols+c : (r+1)*a.Cols] }

// formSparse replaces a with its Hermite form followed by zero rows. It reports
// false if the columns are dependent, or it has given up.
func formSparse(a Matrix) bool {
	bezoutSteps := 0
	for c := range a.Cols {
		pivot, other := a.bestPivots(c)
		for other >= 0 && !isUnit(a.tail(pivot, c)[0]) {
			if bezoutSteps == maxBezoutSteps {
				return false
			}
			bezoutSteps++
			combineRows(a.tail(pivot, c), a.tail(other, c))
			pivot, other = a.bestPivots(c)
		}
		if pivot < 0 {
			return false
		}
		top := a.tail(c, c)
		raiseRow(a.tail(pivot, c), top)
		for r := c + 1; r < a.Rows && other >= 0; r++ { // the pivot is then 1
			row := a.tail(r, c)
			subtractRow(row, top, row[0])
			row[0] = exact.Int{}
		}
	}
	// From the bottom up, so that only reduced rows are subtracted.
	for r := a.Cols - 2; r >= 0; r-- {
		for c := r + 1; c < a.Cols; c++ {
			reduceRow(a.tail(r, c), a.tail(c, c))
		}
	}
	return true
}

// bestPivots returns the best two of the rows from c on that are not 0 in column c, or −1 for want of one.
func (a Matrix) bestPivots(c int) (first, second int) {
	first, second = -1, -1
	firstScore, secondScore := 0, 0
	for r := c; r < a.Rows; r++ {
		score := pivotScore(a.tail(r, c))
		if score > firstScore {
			second, secondScore = first, firstScore
			first, firstScore = r, score
		} else if score > secondScore {
			second, secondScore = r, score
		}
	}
	return first, second
}

// pivotScore is 0 for a row that leads with 0. Otherwise it ranks rows as sparsestPair does, but with units first.
func pivotScore(row []exact.Int) int {
	if row[0].Is(0) {
		return 0
	}
	gap := 1
	for gap < len(row) && row[gap].Is(0) {
		gap++
	}
	if isUnit(row[0]) {
		return len(row) + gap
	}
	return gap
}

// raiseRow exchanges the pivot's row with the diagonal's, and makes the pivot positive.
func raiseRow(pivot, diagonal []exact.Int) {
	negative := pivot[0].Sign() < 0
	for i, entry := range pivot {
		if negative {
			entry = entry.Neg()
		}
		pivot[i] = diagonal[i]
		diagonal[i] = entry
	}
}

// combineRows applies (x y; −q p), of determinant 1, which takes the leading entries to their gcd and 0.
func combineRows(kept, zeroed []exact.Int) {
	g, x, y := exact.Bezout(kept[0], zeroed[0])
	p, q := kept[0].Div(g), zeroed[0].Div(g)
	kept[0] = g
	zeroed[0] = exact.Int{}
	for i := 1; i < len(kept); i++ {
		u, v := kept[i], zeroed[i]
		kept[i] = x.Mul(u).Add(y.Mul(v))
		zeroed[i] = p.Mul(v).Sub(q.Mul(u))
	}
}

// subtractRow takes q times one row from another, but for their leading entries.
func subtractRow(to, from []exact.Int, q exact.Int) {
	if q.Is(0) {
		return
	}
	for i := 1; i < len(to); i++ {
		if !from[i].Is(0) {
			to[i] = to[i].Sub(q.Mul(from[i]))
		}
	}
}

// reduceRow brings a row's leading entry into [0, that of the pivot's row).
func reduceRow(row, pivot []exact.Int) {
	if row[0].Is(0) {
		return
	}
	q, r := row[0].DivMod(pivot[0])
	subtractRow(row, pivot, q)
	row[0] = r
}
