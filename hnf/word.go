package hnf

import (
	"errors"

	"conesweep/internal/word"
)

// ErrOverflow reports that a word-size routine met a value too large for it.
var ErrOverflow = errors.New("a value outgrew a machine word")

// FormInt64 replaces the rows×cols matrix a, stored row by row, with its Hermite
// form followed by zero rows. It does not allocate.
//
// The error is a DependentError, ErrShape or ErrOverflow. After ErrOverflow, a
// holds a matrix with the same Hermite form, for FormBig to finish.
func FormInt64(a []int64, rows, cols int) error {
	if len(a) == 9 && rows == 3 && cols == 3 && form3((*[9]int64)(a)) {
		return nil
	}
	if !wellFormed(rows, cols, len(a)) {
		return ErrShape
	}
	return formWords(a, cols)
}

// formWords is the kernel for any shape. It changes a only by unimodular row
// operations, each of which either happens whole and exactly or changes nothing.
// Here a row is named by the index in a of its entry in the current column.
func formWords(a []int64, k int) error {
	for c, diagonal := 0, 0; c < k; c, diagonal = c+1, diagonal+k+1 {
		if diagonal >= len(a) {
			return DependentError{c}
		}
		var below int64
		for at := diagonal + k; uint(at) < uint(len(a)); at += k {
			below |= a[at]
		}
		if below != 0 || a[diagonal] <= 0 {
			if err := clearBelow(a, k, c); err != nil {
				return err
			}
		}
	}
	return reduceAbove(a, k)
}

// clearBelow leaves column c with a positive diagonal entry and zeros below it.
//
// A Bézout step settles two rows at once, but used on dense rows it triples the
// bits of the entries with each column. So it is kept for the last two rows, and
// for a row that is zero from here on and so acts as a modulus. Otherwise all
// rows are reduced by the least, which keeps them all short.
func clearBelow(a []int64, k, c int) error {
	diagonal, width := c*k+c, k-c
	for untouched := true; ; untouched = false {
		count, pivot, tooLarge := scanColumn(a, k, diagonal)
		if count == 0 {
			return DependentError{c}
		} else if tooLarge {
			return ErrOverflow
		}
		if (count == 2 || count > 2 && untouched) && word.Abs(a[pivot]) != 1 {
			first, second, gap := sparsestPair(a, k, diagonal, width)
			if (count == 2 || gap == width) && combine(a[first:first+width], a[second:second+width]) {
				if count, pivot = count-1, second; count > 1 && a[pivot] != 1 {
					continue
				}
			}
		}
		if count > 1 && !reduceBy(a, k, diagonal, pivot, width) {
			return ErrOverflow
		}
		if count == 1 || word.Abs(a[pivot]) == 1 {
			return raise(a[pivot:pivot+width], a[diagonal:diagonal+width])
		}
	}
}

// scanColumn counts the nonzero entries from the diagonal down, finds the least in
// magnitude, and reports any that cannot be negated. It has no branch on the data.
func scanColumn(a []int64, k, diagonal int) (count, least int, tooLarge bool) {
	var all uint64
	best := uint64(1<<63 - 1)
	for at := diagonal; uint(at) < uint(len(a)); at += k {
		size := word.Magnitude(a[at])
		all |= size
		count += int(-size >> 63)
		key := (size - 1) & (1<<63 - 1) // zero comes last
		least ^= (least ^ at) & int(int64(key-best)>>63)
		best = min(best, key)
	}
	return count, least, all>>63 != 0
}

// sparsestPair returns the two rows, nonzero in this column, whose next nonzero
// entry is farthest away, and that distance for the first. Combining them
// spreads the fewest nonzero entries.
func sparsestPair(a []int64, k, diagonal, width int) (first, second, firstGap int) {
	secondGap := 0
	for at := diagonal; at < len(a); at += k {
		row := a[at : at+width]
		if row[0] == 0 {
			continue
		}
		gap := 1
		for gap < len(row) && row[gap] == 0 {
			gap++
		}
		if gap > firstGap {
			first, firstGap, second, secondGap = at, gap, first, firstGap
		} else if gap > secondGap {
			second, secondGap = at, gap
		}
	}
	return first, second, firstGap
}

// reduceBy leaves each other entry of the column at most half of the pivot in magnitude.
func reduceBy(a []int64, k, diagonal, pivot, width int) bool {
	from := a[pivot : pivot+width]
	divisor, half, limit := from[0], word.Abs(from[0])/2, factorBits(from)
	for at := diagonal; at < len(a); at += k {
		if at == pivot || a[at] == 0 {
			continue
		}
		q := a[at] * divisor
		if half != 0 {
			r := a[at] % divisor
			q = a[at]/divisor + (half-word.Abs(r))>>63&((r^divisor)>>63|1)
		}
		if to := a[at : at+width]; !subtract(to, from, q, limit) && !subtractWide(a, k, to, from, q) {
			return false
		}
	}
	return true
}

// reduceAbove brings each entry of a triangular matrix into [0, pivot below it).
// It goes from the bottom up, so that it only ever subtracts reduced rows.
func reduceAbove(a []int64, k int) error {
	n := a[k*k-1]
	for r := k - 2; r >= 0; r-- {
		row := a[r*k : r*k+k]
		for c := r + 1; c < len(row)-1; c++ {
			if q := row[c]; q != 0 {
				to, from := row[c:], a[c*k+c:c*k+k]
				if from[0] != 1 {
					q, _ = word.DivMod(q, from[0])
				}
				if !subtract(to, from, q, factorBits(from)) && !subtractWide(a, k, to, from, q) {
					return ErrOverflow
				}
			}
		}
		row[len(row)-1] = word.Mod(row[len(row)-1], n)
	}
	return nil
}
