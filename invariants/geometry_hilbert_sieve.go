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
	width   int     // k + 1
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
	leafPoints = 24
	fewPoints  = 20_000 // are not worth a search for forms, whose integers outgrow words
	noNode     = -1
)

func (s *sieve) appendMinimal(minimal []int64, c *Cone, b *box) []int64 {
	s.width, s.kept, s.points, s.nodes, s.corners = len(b.point)+1, 0, s.points[:0], s.nodes[:0], s.corners[:0]
	s.bounds = append(s.bounds[:0], make([]int64, 2*s.width)...)
	for s.points = slices.Grow(s.points, int(b.n)*s.width); b.next(); {
		var age int64
		for _, coordinate := range b.point {
			age += coordinate
		}
		s.points = append(append(s.points, b.point...), age)
	}
	if s.forms = s.forms[:0]; b.n > fewPoints && !c.plain {
		s.findForms(c)
	}
	s.sift(0, len(s.points))
	for at := 0; at < s.kept; at += s.width {
		minimal = append(minimal, s.points[at:at+s.width-1]...)
	}
	return minimal
}

// findForms takes the short integer forms that have one sign on the cone. The largest bases
// lie in the lowest layer of such a form, where no search is needed.
func (s *sieve) findForms(c *Cone) {
	r := c.reduction()
	r.Reduce()
	for i := range c.Dimension() {
		row := r.Row(i)
		low, high := slices.MinFunc(row, exact.Int.Cmp), slices.MaxFunc(row, exact.Int.Cmp)
		if low.Sign()*high.Sign() < 0 || max(low.BitLen(), high.BitLen()) > 20 {
			continue
		}
		for _, entry := range row {
			v, _ := entry.Abs().Int64()
			s.forms = append(s.forms, v)
		}
		form, least := s.forms[len(s.forms)-len(row):], int64(math.MaxInt64)
		for p := s.points; len(p) > 0; p = p[s.width:] {
			least = min(least, valueOf(form, p))
		}
		s.forms = append(s.forms, least)
	}
}

func valueOf(form, p []int64) (value int64) {
	for x, coefficient := range form {
		value += coefficient * p[x]
	}
	return value
}

// tooLow reports whether some form is too small at p for it to be a sum.
func (s *sieve) tooLow(p []int64) bool {
	for form, k := s.forms, s.width-1; len(form) > 0; form = form[s.width:] {
		if valueOf(form[:k], p) < 2*form[k] {
			return true
		}
	}
	return false
}

// sift keeps the minimal points between two places, and returns their node.
func (s *sieve) sift(from, to int) int {
	if to-from <= leafPoints*s.width {
		return s.siftLeaf(from, to)
	}
	low, high := s.span(s.points[from:to])
	if s.reducedByLower(low) {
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
	if s.lower = s.lower[:len(s.lower)-1]; second == noNode {
		return first
	}
	for x := range s.width {
		s.corners = append(s.corners, min(s.corners[first*s.width+x], s.corners[second*s.width+x]))
	}
	s.nodes = append(s.nodes, sieveNode{false, first, second})
	return len(s.nodes) - 1
}

func (s *sieve) siftLeaf(from, to int) int {
	start := s.kept
	for at := from; at < to; at += s.width {
		p := s.points[at : at+s.width]
		if s.tooLow(p) || !s.reducedByLower(p) && !reduces(s.points[start:s.kept], p) && !reduces(s.points[at:to], p) {
			s.kept += copy(s.points[s.kept:], p)
		}
	}
	if s.kept == start {
		return noNode
	}
	corner, _ := s.span(s.points[start:s.kept])
	s.nodes, s.corners = append(s.nodes, sieveNode{true, start, s.kept}), append(s.corners, corner...)
	return len(s.nodes) - 1
}

// span returns the least and the greatest of each coordinate, until its next call.
func (s *sieve) span(points []int64) (low, high []int64) {
	low, high = s.bounds[:s.width], s.bounds[s.width:]
	for x := range low {
		low[x], high[x] = math.MaxInt64, 0
	}
	for ; len(points) > 0; points = points[s.width:] {
		for x, v := range points[:len(low)] {
			low[x], high[x] = min(low[x], v), max(high[x], v)
		}
	}
	return low, high
}

// partition puts the points with a coordinate above the limit last, and returns where they start.
func (s *sieve) partition(from, to, axis int, limit int64) int {
	for from < to {
		switch last := to - s.width; {
		case s.points[from+axis] <= limit:
			from += s.width
		case s.points[last+axis] > limit:
			to = last
		default:
			p, q := s.points[from:from+s.width], s.points[last:to]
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
	if !reduces(s.corners[node*s.width:][:s.width], p) {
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
			slack |= p[x] - v
		}
		if slack >= 0 {
			return true
		}
	}
	return false
}
