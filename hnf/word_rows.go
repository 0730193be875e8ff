package hnf

import (
	"math/bits"

	"conesweep/internal/word"
)

// The row operations of formWords. Each takes rows from the current column on,
// and either succeeds exactly or leaves them as they were. Overflow is ruled out
// once for a whole row, by gathering the bits of its entries.

// bitsOf returns a number that is at least |v| − 1, and has no higher bit than |v|.
func bitsOf(v int64) uint64 { return uint64(v ^ v>>63) }

// productsFit reports whether entries with these bits, times factors up to this
// magnitude, all stay below 2^62.
func productsFit(entries, factor uint64) bool {
	high, low := bits.Mul64(entries+1, factor)
	return high|low>>62 == 0
}

// raise exchanges the pivot's row with the diagonal's, and makes the pivot positive.
func raise(pivot, diagonal []int64) error {
	if pivot[0] < 0 {
		for _, v := range pivot {
			if v&-v < 0 { // only −2^63 is negative both ways
				return ErrOverflow
			}
		}
	}
	sign := pivot[0]>>63 | 1
	diagonal = diagonal[:len(pivot)]
	for i := range pivot {
		pivot[i], diagonal[i] = diagonal[i], sign*pivot[i]
	}
	return nil
}

// factorBits returns how many bits a factor may have, for its products with the
// row to stay below 2^62.
func factorBits(row []int64) uint {
	var entries uint64
	for _, v := range row {
		entries |= bitsOf(v)
	}
	return uint(max(62-bits.Len64(entries), 0))
}

// subtract takes q times one row from another, given the factorBits of the former.
// With the products below 2^62, a difference that seems to be below 2^62 cannot have
// wrapped. Arithmetic modulo 2^64 is reversible, so it works first and looks afterwards.
func subtract(to, from []int64, q int64, limit uint) bool {
	doubt := word.Magnitude(q) >> (limit % 64)
	for i, v := range from {
		to[i] -= q * v
		doubt |= uint64(to[i]+1<<62) >> 63
	}
	if doubt != 0 {
		for i, v := range from {
			to[i] += q * v
		}
	}
	return doubt == 0
}

// subtractWide is subtract with a test on every product. The last column grows
// first, and there a row (0, …, 0, n) of a lets it go on modulo n, in 128 bits.
func subtractWide(a []int64, k int, to, from []int64, q int64) bool {
	end := len(to) - 1
	for i := range end {
		if _, fits := dot(1, to[i], -q, from[i]); !fits {
			return false
		}
	}
	last, fits := dot(1, to[end], -q, from[end])
	if !fits {
		n := lastColumnModulus(a, k, &to[end])
		if n <= 0 {
			return false
		}
		_, product := word.MulDivMod(word.Mod(q, n), word.Mod(from[end], n), n)
		last = word.Mod(to[end], n) - product
	}
	for i := range end {
		to[i] -= q * from[i]
	}
	to[end] = last
	return true
}

// lastColumnModulus returns |n| for a row (0, …, 0, n) other than the one that
// ends at skip, or nothing positive.
func lastColumnModulus(a []int64, k int, skip *int64) int64 {
	for end := len(a) - 1; end >= 0; end -= k {
		var others int64
		for _, v := range a[end+1-k : end] {
			others |= v
		}
		if others == 0 && a[end] != 0 && &a[end] != skip {
			return word.Abs(a[end])
		}
	}
	return 0
}

// dot returns a·b + c·d, and whether it and its terms fit.
func dot(a, b, c, d int64) (int64, bool) {
	left, leftFits := word.Mul(a, b)
	right, rightFits := word.Mul(c, d)
	sum, fits := word.Add(left, right)
	return sum, leftFits && rightFits && fits
}

// bezoutStep returns the unimodular matrix (x y; −q p) that takes (a, b), both
// nonzero and above −2^63, to (g, 0) with g > 0. It has |x| ≤ |q| and |y| ≤ |p|.
func bezoutStep(a, b int64) (g, x, y, p, q int64) {
	g, x, y = word.Bezout(word.Abs(a), word.Abs(b))
	p, q = a, b
	if g != 1 {
		p, q = a/g, b/g
	}
	return g, x * (a>>63 | 1), y * (b>>63 | 1), p, q
}

// combine puts the gcd of two rows' leading entries in one, and 0 in the other.
func combine(zeroed, kept []int64) bool {
	zeroed = zeroed[:len(kept)]
	g, x, y, p, q := bezoutStep(kept[0], zeroed[0])
	var entries uint64
	for i := 1; i < len(kept); i++ {
		entries |= bitsOf(kept[i]) | bitsOf(zeroed[i])
	}
	if !productsFit(entries, word.Magnitude(p)|word.Magnitude(q)) {
		for i := 1; i < len(kept); i++ {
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
	}
	return true
}
