package lanes

import (
	"slices"

	"conesweep/hnf"
	"conesweep/internal/word"
)

// Form replaces the first k rows of a, a matrix with k columns stored row by row,
// with its Hermite form in every lane. A Spoilt lane still gets a positive diagonal.
func (s *Space) Form(a []*Vector, k int) {
	varying := 0
	for _, entry := range a {
		if entry != Zero && !entry.isUnit() {
			varying++
		}
	}
	// On a dense matrix the Bézout steps would overflow, and save nothing.
	if varying <= 2*k {
		spoilt, mark := s.Spoilt, s.Mark()
		s.entries, s.Spoilt = append(s.entries[:0], a...), 0
		done := s.triangulate(a, k) && s.reduceAbove(a, k)
		if s.Spoilt = spoilt; done {
			return
		}
		s.Release(mark)
		copy(a, s.entries)
	}
	if s.isLarge {
		s.formLargeByLane(a, k)
	} else {
		s.formByLane(a, k)
	}
}

// scatter returns the matrices of the lanes, one after another.
func (s *Space) scatter(a []*Vector) []int64 {
	s.words = slices.Grow(s.words[:0], s.count*len(a))[:s.count*len(a)]
	for at, entry := range a {
		for lane, value := range entry.Lanes[:s.count] {
			s.words[lane*len(a)+at] = value
		}
	}
	return s.words
}

func (s *Space) formByLane(a []*Vector, k int) {
	words := s.scatter(a)
	for lane := range s.count {
		if matrix := words[lane*len(a):][:len(a)]; hnf.FormInt64(matrix, len(a)/k, k) != nil {
			s.Spoilt |= 1 << lane
			for at := range matrix {
				matrix[at] = 1
			}
		}
	}
	for at := range k * k {
		if a[at] = Zero; at%k >= at/k {
			a[at] = s.Gather(words[at:], len(a))
		}
	}
}

// triangulate reports false if a pivot is zero in some lane, or a value might overflow.
func (s *Space) triangulate(a []*Vector, k int) bool {
	for c := range k {
		row := func(r int) []*Vector { return a[r*k+c : r*k+k] }
		pivot, other := sparsestPair(a, k, c)
		for ; other >= 0; pivot, other = sparsestPair(a, k, c) {
			if row(pivot)[0].isUnit() {
				s.subtractRow(a, k, row(other), row(pivot), s.AddProduct(Zero, row(other)[0], row(pivot)[0]))
				row(other)[0] = Zero
			} else {
				s.combine(row(pivot), row(other))
			}
		}
		if pivot < 0 || !s.makePositive(row(pivot)) || s.Spoilt != 0 {
			return false
		}
		for i, entry := range row(pivot) {
			row(pivot)[i], row(c)[i] = row(c)[i], entry
		}
	}
	return true
}

// sparsestPair returns the best two of the rows from c on that are not Zero in
// column c, or −1 for want of one. Units are best. Next come the rows whose next
// entry is farthest away, since combining those spreads the fewest entries.
func sparsestPair(a []*Vector, k, c int) (first, second int) {
	first, second = -1, -1
	firstScore, secondScore := 0, 0
	for r := c; r*k < len(a); r++ {
		row := a[r*k+c : r*k+k]
		if row[0] == Zero {
			continue
		}
		score := 1
		for score < len(row) && row[score] == Zero {
			score++
		}
		if row[0].isUnit() {
			score += k
		}
		if score > firstScore {
			first, firstScore, second, secondScore = r, score, first, firstScore
		} else if score > secondScore {
			second, secondScore = r, score
		}
	}
	return first, second
}

// subtractRow takes q times one row of a from another, but for their leading entries. The last column
// grows first. If it might overflow, a row (0, …, 0, n) lets it go on modulo n: that only subtracts a third row.
func (s *Space) subtractRow(a []*Vector, k int, to, from []*Vector, q *Vector) {
	for i := 1; i < len(to); i++ {
		var n *Vector
		if i == len(to)-1 && !s.isLarge && !sumFits(to[i], q, from[i]) {
			n = s.lastColumnModulus(a, k)
		}
		if n == nil {
			to[i] = s.SubProduct(to[i], q, from[i])
		} else {
			to[i] = s.accumulateModulo(to[i], -1, q, from[i], n)
		}
	}
}

// lastColumnModulus returns the n of a row (0, …, 0, n), where n is 0 in no lane, or else nil.
func (s *Space) lastColumnModulus(a []*Vector, k int) *Vector {
	for row := range slices.Chunk(a, k) {
		hasOthers := slices.ContainsFunc(row[:k-1], func(entry *Vector) bool { return entry != Zero })
		if !hasOthers && s.zeroLanes(row[k-1]) == 0 {
			return row[k-1]
		}
	}
	return nil
}

// combine applies (x y; −q p), of determinant 1, which leaves the gcd of the leading
// entries in one row and 0 in the other.
func (s *Space) combine(zeroed, kept []*Vector) {
	p, q := kept[0], zeroed[0]
	g, x, y := s.bezout(p, q)
	if g != One {
		p, q = s.divideOut(p, q, g)
	}
	kept[0], zeroed[0] = g, Zero
	for i := 1; i < len(kept); i++ {
		u, v := kept[i], zeroed[i]
		kept[i] = s.AddProduct(s.AddProduct(Zero, x, u), y, v)
		zeroed[i] = s.SubProduct(s.AddProduct(Zero, p, v), q, u)
	}
}

// divideOut returns a/g and b/g. Where all three are 0, bezout's x is 1, so 1 and 0 make the step the identity.
func (s *Space) divideOut(a, b, g *Vector) (p, q *Vector) {
	if s.isLarge {
		return s.divideOutLarge(a, b, g)
	}
	p = s.each(a, g, func(a, g int64) int64 { return (a + 1 - min(g, 1)) / max(g, 1) })
	q = s.each(b, g, func(b, g int64) int64 { return b / max(g, 1) })
	return p, q
}

// bezout returns g = gcd(a, b), and x and y with a·x + b·y = g.
func (s *Space) bezout(a, b *Vector) (g, x, y *Vector) {
	if s.isLarge {
		return s.bezoutLarge(a, b)
	}
	g, gs := s.fresh(max(a.size, b.size))
	x, xs := s.fresh(max(b.size, 1))
	y, ys := s.fresh(max(a.size, 1))
	for i := range gs {
		u, v := a.Lanes[i], b.Lanes[i]
		gcd, c, d := word.Bezout(word.Abs(u), word.Abs(v))
		gs[i], xs[i], ys[i] = gcd, c*(u>>63|1), d*(v>>63|1)
	}
	if s.Unequal(g, One) == 0 {
		g = One
	}
	return g, x, y
}

// makePositive negates the row in the lanes where its leading entry is negative,
// and reports false if that is zero in any.
func (s *Space) makePositive(row []*Vector) bool {
	if row[0] == One {
		return true
	}
	sign := s.signs(row[0])
	if sign == One {
		return true
	}
	if s.zeroLanes(sign) != 0 {
		return false
	}
	for i := range row {
		row[i] = s.AddProduct(Zero, sign, row[i])
	}
	return true
}

// reduceAbove goes from the bottom up, so that it only ever subtracts reduced rows.
func (s *Space) reduceAbove(a []*Vector, k int) bool {
	for r := k - 2; r >= 0; r-- {
		for c := r + 1; c < k; c++ {
			entry, pivot := a[r*k+c], a[c*k+c]
			if entry == Zero {
				continue
			}
			if q := entry; c < k-1 {
				if pivot != One {
					q = s.quotient(entry, pivot)
				}
				s.subtractRow(a, k, a[r*k+c:r*k+k], a[c*k+c:c*k+k], q)
			}
			a[r*k+c] = s.Mod(entry, pivot)
		}
	}
	return s.Spoilt == 0
}
