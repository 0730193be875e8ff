package invariants

import (
	"math"
	"slices"

	"conesweep/exact"
)

// sieve finds the minimal points of a box without 0, for any k.
//
// If p is a sum, one of its irreducible parts lies below it and has at most half its
// age. So each point has its age as a further coordinate. The points are halved along
// their widest coordinate, again and again, and the lower half is sifted first. What is
// kept forms a tree, in which a search passes over each node whose corner is too high.
type sieve struct {
	stride  int     // the words in a point: k + 1
	points  []int64 // those kept come first; here and in nodes, places count words
	kept    int
	nodes   []sieveNode
	corners []int64 // for each node, the least of each coordinate
	lower   []int   // the nodes that are beside the path to the points in hand
	bounds  []int64
	forms   []int64 // for each, k coefficients and then its least value on the points
}

// sieveNode has two children, or if it is a leaf the points from one place to another.
type sieveNode struct {
	leaf          bool
	first, second int
}

const (
	leafPoints  = 24
	fewPoints   = 20_000 // are not worth a search for forms, whose integers outgrow words
	maxFormBits = 20     // with coordinates below MaxHilbertSine, a form's values then fit in a word
	noNode      = -1
)

func (s *sieve) appendMinimal(minimal []int64, c *Cone, b *box) []int64 {
	s.load(b)
	if b.n > fewPoints && !c.plain {
		s.findForms(c)
	}
	s.sift(0, len(s.points))
	for at := 0; at < s.kept; at += s.stride {
		minimal = append(minimal, s.points[at:at+s.stride-1]...)
	}
	return minimal
}

// load starts afresh with the points of a box, each followed by its age.
func (s *sieve) load(b *box) {
	s.stride = len(b.point) + 1
	s.kept = 0
	s.nodes = s.nodes[:0]
	s.corners = s.corners[:0]
	s.forms = s.forms[:0]
	s.bounds = append(s.bounds[:0], make([]int64, 2*s.stride)...)
	s.points = slices.Grow(s.points[:0], int(b.n)*s.stride)
	for b.next() {
		var age int64
		for _, coordinate := range b.point {
			age += coordinate
		}
		s.points = append(s.points, b.point...)
		s.points = append(s.points, age)
	}
}

// findForms takes the short integer forms that have one sign on the cone. The largest bases
// lie in the lowest layer of such a form, where no search is needed.
func (s *sieve) findForms(c *Cone) {
	r := c.reduction()
	r.Reduce()
	for i := range c.Dimension() {
		row := r.Row(i)
		if !isShortAndOfOneSign(row) {
			continue
		}
		for _, entry := range row {
			v, _ := entry.Abs().Int64()
			s.forms = append(s.forms, v)
		}
		form := s.forms[len(s.forms)-len(row):]
		least := int64(math.MaxInt64)
		for p := s.points; len(p) > 0; p = p[s.stride:] {
			least = min(least, valueOf(form, p))
		}
		s.forms = append(s.forms, least)
	}
}

func isShortAndOfOneSign(form []exact.Int) bool {
	low, high := slices.MinFunc(form, exact.Int.Cmp), slices.MaxFunc(form, exact.Int.Cmp)
	changesSign := low.Sign()*high.Sign() < 0
	return !changesSign && max(low.BitLen(), high.BitLen()) <= maxFormBits
}

func valueOf(form, p []int64) (value int64) {
	for x, coefficient := range form {
		value += coefficient * p[x]
	}
	return value
}

// tooLow reports whether some form is too small at p for it to be a sum. The parts of a
// point of the box are in the box too, so at a sum every form is at least twice its least value.
func (s *sieve) tooLow(p []int64) bool {
	k := s.stride - 1
	for form := s.forms; len(form) > 0; form = form[s.stride:] {
		if valueOf(form[:k], p) < 2*form[k] {
			return true
		}
	}
	return false
}

// sift keeps the minimal points between two places, and returns their node.
func (s *sieve) sift(from, to int) int {
	if to-from <= leafPoints*s.stride {
		return s.siftLeaf(from, to)
	}
	low, high := s.span(s.points[from:to])
	if s.reducedByLower(low) { // and so is every point here, as none is below their corner
		return noNode
	}
	axis := 0
	for x := range low {
		if high[x]-low[x] > high[axis]-low[axis] {
			axis = x
		}
	}
	middle := s.partition(from, to, axis, (low[axis]+high[axis])/2)
	first := s.sift(from, middle)
	if first == noNode {
		return s.sift(middle, to)
	}
	s.lower = append(s.lower, first)
	second := s.sift(middle, to)
	s.lower = s.lower[:len(s.lower)-1]
	if second == noNode {
		return first
	}
	for x := range s.stride {
		s.corners = append(s.corners, min(s.corners[first*s.stride+x], s.corners[second*s.stride+x]))
	}
	s.nodes = append(s.nodes, sieveNode{first: first, second: second})
	return len(s.nodes) - 1
}

func (s *sieve) siftLeaf(from, to int) int {
	start := s.kept
	for at := from; at < to; at += s.stride {
		p := s.points[at : at+s.stride]
		if s.isMinimal(p, s.points[start:s.kept], s.points[at:to]) {
			s.kept += copy(s.points[s.kept:], p)
		}
	}
	if s.kept == start {
		return noNode
	}
	corner, _ := s.span(s.points[start:s.kept])
	s.nodes = append(s.nodes, sieveNode{leaf: true, first: start, second: s.kept})
	s.corners = append(s.corners, corner...)
	return len(s.nodes) - 1
}

// isMinimal decides a point of a leaf, given the leaf's points that are kept so far and those that are to come.
func (s *sieve) isMinimal(p, kept, toCome []int64) bool {
	if s.tooLow(p) {
		return true
	}
	return !s.reducedByLower(p) && !reduces(kept, p) && !reduces(toCome, p)
}

// span returns the least and the greatest of each coordinate, until its next call.
func (s *sieve) span(points []int64) (low, high []int64) {
	low, high = s.bounds[:s.stride], s.bounds[s.stride:]
	for x := range low {
		low[x], high[x] = math.MaxInt64, 0
	}
	for ; len(points) > 0; points = points[s.stride:] {
		for x, v := range points[:len(low)] {
			low[x], high[x] = min(low[x], v), max(high[x], v)
		}
	}
	return low, high
}

// partition puts the points with a coordinate above the limit last, and returns where they start.
// None of those is then below one of the others, so the lower half can be sifted alone.
func (s *sieve) partition(from, to, axis int, limit int64) int {
	for from < to {
		switch last := to - s.stride; {
		case s.points[from+axis] <= limit:
			from += s.stride
		case s.points[last+axis] > limit:
			to = last
		default:
			p, q := s.points[from:from+s.stride], s.points[last:to]
			for x := range p {
				p[x], q[x] = q[x], p[x]
			}
		}
	}
	return from
}

func (s *sieve) reducedByLower(p []int64) bool {
	for _, node := range s.lower {
		if s.reducedBy(node, p) {
			return true
		}
	}
	return false
}

func (s *sieve) reducedBy(node int, p []int64) bool {
	if !reduces(s.corners[node*s.stride:][:s.stride], p) {
		return false
	}
	n := s.nodes[node]
	if n.leaf {
		return reduces(s.points[n.first:n.second], p)
	}
	return s.reducedBy(n.first, p) || s.reducedBy(n.second, p)
}

// reduces reports whether one of the points lies below p, with at most half its age.
func reduces(points, p []int64) bool {
	for age := len(p) - 1; len(points) > age; points = points[len(p):] {
		slack := p[age] - 2*points[age]
		if slack < 0 {
			continue
		}
		for x, v := range points[:age] {
			slack |= p[x] - v // negative if any difference is
		}
		if slack >= 0 {
			return true
		}
	}
	return false
}
