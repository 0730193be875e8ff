package hnf

import (
	"errors"
	"math/bits"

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
	if !wellFormed(rows, cols, len(a)) {
		return ErrShape
	}
	w := wordMatrix{a: a, cols: cols}
	for _, v := range a {
		w.size |= word.Magnitude(v)
	}
	if w.size>>63 != 0 {
		return ErrOverflow
	}
	for c := range cols {
		if err := w.clearBelow(c); err != nil {
			return err
		}
	}
	if !w.reduceAbove() {
		return ErrOverflow
	}
	return nil
}

// wordMatrix is changed only by unimodular row operations, each of which either
// happens whole and exactly or reports false and changes nothing. Rows are named
// by the index in a of their entry in the current column.
type wordMatrix struct {
	a    []int64
	cols int
	size uint64 // at least every |entry|, and below 2^63
}

// safe reports whether a sum of two entries, each times a factor of magnitude at
// most factor, is certain to fit: both terms are then below 2^62.
func (w *wordMatrix) safe(factor uint64) bool {
	high, low := bits.Mul64(w.size, factor)
	return high|low>>62 == 0
}

// clearBelow leaves column c with a positive diagonal entry and zeros below it.
func (w *wordMatrix) clearBelow(c int) error {
	a, width := w.a, w.cols-c
	diagonal := c*w.cols + c
	for {
		count, least := 0, 0
		for at := diagonal; at < len(a); at += w.cols {
			if a[at] != 0 {
				if count == 0 || word.Abs(a[at]) < word.Abs(a[least]) {
					least = at
				}
				count++
			}
		}
		if count == 0 {
			return DependentError{c}
		}
		if count > 1 {
			if !w.shrink(diagonal, least, count, width) {
				return ErrOverflow
			}
			continue
		}
		if sign := a[least]>>63 | 1; least != diagonal || sign < 0 {
			from, to := a[least:least+width], a[diagonal:diagonal+width]
			for i := range from {
				from[i], to[i] = to[i], sign*from[i]
			}
		}
		return nil
	}
}

// shrink makes progress on a column that has count > 1 nonzero entries.
//
// A Bézout step settles two rows at once, but used on dense rows it triples the
// bits of the entries with each column. So it is kept for the last two rows, and
// for a row that is zero from here on and so acts as a modulus. Otherwise all
// rows are reduced by the least, which keeps them all short.
func (w *wordMatrix) shrink(diagonal, least, count, width int) bool {
	a := w.a
	if word.Abs(a[least]) != 1 {
		first, second, gap := w.sparsestPair(diagonal, width)
		if (count == 2 || gap == width) && w.combine(first, second, width) {
			return true
		}
	}
	pivot := a[least]
	half := word.Abs(pivot) / 2
	for at := diagonal; at < len(a); at += w.cols {
		if at == least || a[at] == 0 {
			continue
		}
		q := a[at] * pivot
		if half != 0 {
			q = a[at] / pivot
			if r := a[at] % pivot; word.Abs(r) > half {
				q += (r^pivot)>>63 | 1
			}
		}
		if !w.subtract(at, least, width, q) {
			return false
		}
	}
	return true
}

// sparsestPair returns the two rows, nonzero in this column, whose next nonzero
// entry is farthest away, and that distance for the first. Combining them
// spreads the fewest nonzero entries.
func (w *wordMatrix) sparsestPair(diagonal, width int) (first, second, firstGap int) {
	a, secondGap := w.a, 0
	for at := diagonal; at < len(a); at += w.cols {
		if a[at] == 0 {
			continue
		}
		gap := 1
		for gap < width && a[at+gap] == 0 {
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

// combine puts the gcd of two leading entries in the second row, and 0 in the first.
func (w *wordMatrix) combine(first, second, width int) bool {
	zeroed, kept := w.a[first:first+width], w.a[second:second+width]
	g, x, y, p, q := bezoutStep(kept[0], zeroed[0])
	if !w.safe(word.Magnitude(p) | word.Magnitude(q)) {
		for i := 1; i < width; i++ {
			_, keptFits := dot(x, kept[i], y, zeroed[i])
			_, zeroedFits := dot(p, zeroed[i], -q, kept[i])
			if !keptFits || !zeroedFits {
				return false
			}
		}
	}
	kept[0], zeroed[0] = g, 0
	for i := 1; i < len(kept); i++ {
		kept[i], zeroed[i] = x*kept[i]+y*zeroed[i], p*zeroed[i]-q*kept[i]
		w.size |= word.Magnitude(kept[i]) | word.Magnitude(zeroed[i])
	}
	return true
}

// bezoutStep returns the unimodular matrix (x y; −q p) that takes nonzero (a, b)
// to (g, 0) with g > 0. It has |x| ≤ |q| and |y| ≤ |p|.
func bezoutStep(a, b int64) (g, x, y, p, q int64) {
	g, x, y = word.Bezout(word.Abs(a), word.Abs(b))
	p, q = a, b
	if g != 1 {
		p, q = a/g, b/g
	}
	return g, x * (a>>63 | 1), y * (b>>63 | 1), p, q
}

// dot returns a·b + c·d, and whether its magnitude and its terms' are below 2^63.
func dot(a, b, c, d int64) (int64, bool) {
	left, leftFits := word.Mul(a, b)
	right, rightFits := word.Mul(c, d)
	sum, fits := word.Add(left, right)
	return sum, leftFits && rightFits && fits && word.Magnitude(sum)>>63 == 0
}

// subtract takes q times the source row from the target row.
func (w *wordMatrix) subtract(target, source, width int, q int64) bool {
	to, from := w.a[target:target+width], w.a[source:source+width]
	if !w.safe(word.Magnitude(q) | 1) {
		return w.subtractWide(to, from, q)
	}
	size := w.size
	for i := range to {
		to[i] -= q * from[i]
		size |= word.Magnitude(to[i])
	}
	w.size = size
	return true
}

// subtractWide is subtract with a test on every product. The last column grows
// first, and there a row (0, …, 0, n) lets it go on modulo n, in 128 bits.
func (w *wordMatrix) subtractWide(to, from []int64, q int64) bool {
	end := len(to) - 1
	for i := range end {
		if _, fits := dot(1, to[i], -q, from[i]); !fits {
			return false
		}
	}
	last, fits := dot(1, to[end], -q, from[end])
	if !fits {
		n := w.lastColumnModulus(&to[end])
		if n == 0 {
			return false
		}
		_, product := word.MulDivMod(word.Mod(q, n), word.Mod(from[end], n), n)
		last = word.Mod(to[end], n) - product
	}
	for i := range end {
		to[i] -= q * from[i]
		w.size |= word.Magnitude(to[i])
	}
	to[end] = last
	w.size |= word.Magnitude(last)
	return true
}

// lastColumnModulus returns |n| for a row (0, …, 0, n) other than the one that
// ends at skip, or 0.
func (w *wordMatrix) lastColumnModulus(skip *int64) int64 {
	for end := len(w.a) - 1; end >= 0; end -= w.cols {
		var others int64
		for _, v := range w.a[end+1-w.cols : end] {
			others |= v
		}
		if others == 0 && w.a[end] != 0 && &w.a[end] != skip {
			return word.Abs(w.a[end])
		}
	}
	return 0
}

// reduceAbove brings each entry of a triangular matrix into [0, pivot below it).
// It goes from the bottom up, so that it only ever subtracts reduced rows.
func (w *wordMatrix) reduceAbove() bool {
	a, k := w.a, w.cols
	n := a[k*k-1]
	for r := k - 2; r >= 0; r-- {
		for c := r + 1; c < k-1; c++ {
			if entry, pivot := a[r*k+c], a[c*k+c]; uint64(entry) >= uint64(pivot) {
				q := entry
				if pivot != 1 {
					q, _ = word.DivMod(entry, pivot)
				}
				if !w.subtract(r*k+c, c*k+c, k-c, q) {
					return false
				}
			}
		}
		if last := &a[r*k+k-1]; uint64(*last) >= uint64(n) {
			*last = word.Mod(*last, n)
		}
	}
	return true
}
