package plane

import (
	"iter"
	"slices"

	"conesweep/exact"
)

// The directions of a convex polygon's sides are the rays of a complete fan, and every
// complete fan comes from a polygon. This file finds fans with given sectors.
//
// Call a ray removable if its two sectors together are less than π. Let p and q be the
// lattice points next to a ray d on the sails of its sectors, so that p + q = b·d. If d is
// removable then b ≥ 1, and if it is a vertex of the rays' convex hull then b ≤ 1. That hull
// has three vertices or more. Unless the fan is a triangle's or a trapezium's, at most two
// rays are not removable. So some removable ray has b = 1, which fixes the union of its two
// sectors. Hence every fan comes down to a triangle's or a trapezium's by such merges, and
// trying them all is a complete search. docs/open-problems.md has the proof in full.

// sector is the cone from a ray x to a ray y, up to congruence. The lattice points of
// its sail next to x and to y are (forth·x + y)/sine and (back·y + x)/sine.
type sector struct {
	sine, forth, back exact.Int // forth and back are in [0, sine)
	left, right       *sector   // what it was merged from, if anything
}

// sectorOf returns the sector between the directions of the two sides at an angle.
func sectorOf(a Angle) *sector {
	return &sector{sine: a.sine, forth: a.cosine, back: a.Transpose().cosine}
}

func (s *sector) key() string { return s.sine.String() + "/" + s.forth.String() }

// pair is two sectors side by side: from x to d, and from d to y. Then
//
//	right.sine·x + left.sine·y = det(x, y)·d,   and   det(x, y) = b·product − overlap.
type pair struct{ left, right *sector }

func (p pair) product() exact.Int { return p.left.sine.Mul(p.right.sine) }

func (p pair) overlap() exact.Int {
	return p.left.back.Mul(p.right.sine).Add(p.right.forth.Mul(p.left.sine))
}

// span returns the sector from x to y, given det(x, y). If that is negative, it runs clockwise.
func (p pair) span(det exact.Int) *sector {
	sine := det.Abs()
	forth := det.Mul(p.left.forth).Add(p.right.sine).Div(p.left.sine)
	back := det.Mul(p.right.back).Add(p.left.sine).Div(p.right.sine)
	return &sector{sine, forth.Mod(sine), back.Mod(sine), p.left, p.right}
}

// merged returns the union of the pair for b = 1, or nil if that is not less than π.
func (p pair) merged() *sector {
	det := p.product().Sub(p.overlap())
	if det.Sign() <= 0 {
		return nil
	}
	return p.span(det)
}

// isStraight reports whether some b makes x and y opposite.
func (p pair) isStraight() bool { return p.overlap().Mod(p.product()).Is(0) }

// third returns the sector from y round to x that completes a triangle's fan and has
// the least sine of the three, or nil. That sine is at most the product, so b is fixed.
func (p pair) third() *sector {
	sine := p.overlap().Sub(one).Mod(p.product()).Add(one)
	if sine.Cmp(p.left.sine) > 0 || sine.Cmp(p.right.sine) > 0 {
		return nil
	}
	clockwise := p.span(sine.Neg())
	return &sector{sine: sine, forth: clockwise.back, back: clockwise.forth}
}

// rays returns x and the rays that were removed between it and y.
func (s *sector) rays(x, y Point) []Point {
	if s.left == nil {
		return []Point{x}
	}
	d := x.times(s.right.sine).plus(y.times(s.left.sine)).primitive()
	return pair{s.left, s.right}.rays(x, d, y)
}

func (p pair) rays(x, d, y Point) []Point { return append(p.left.rays(x, d), p.right.rays(d, y)...) }

// end returns the ray where the sector ends, if it starts at (1, 0).
func (s *sector) end() Point { return Point{s.forth.Neg(), s.sine} }

// run is what some consecutive sectors can make.
type run struct {
	unions   []*sector // in the order found, so that the search is repeatable
	byKey    map[string]*sector
	straight *pair // one way to make a half-plane, if there is any
}

func (r *run) add(union *sector) {
	key := union.key()
	if r.byKey[key] == nil {
		r.byKey[key] = union
		r.unions = append(r.unions, union)
	}
}

// fanSearch holds the runs round a cycle of sectors, by their start and then their size.
type fanSearch [][]run

func newFanSearch(sectors []*sector) fanSearch {
	count := len(sectors)
	search := make(fanSearch, count)
	for start := range search {
		search[start] = make([]run, count-1)
		for size := range search[start] {
			search[start][size].byKey = map[string]*sector{}
		}
		search.run(start, 1).add(sectors[start])
	}
	// Every run of a triangle or a trapezium leaves at least two sectors to the others.
	for size := 2; size <= count-2; size++ {
		for start := range count {
			search.fill(start, size)
		}
	}
	return search
}

func (f fanSearch) run(start, size int) *run { return &f[start%len(f)][size] }

func (f fanSearch) fill(start, size int) {
	run := f.run(start, size)
	for p := range f.pairs(start, size) {
		if union := p.merged(); union != nil {
			run.add(union)
		}
		if run.straight == nil && p.isStraight() {
			run.straight = &p
		}
	}
}

// pairs yields each way to make two sectors of a run. Even splits come first, as they give shorter rays.
func (f fanSearch) pairs(start, size int) iter.Seq[pair] {
	var splits []int
	for split := size / 2; split > 0; split-- {
		splits = append(splits, split, size-split)
	}
	return func(yield func(pair) bool) {
		for _, split := range slices.Compact(splits) {
			for _, left := range f.run(start, split).unions {
				for _, right := range f.run(start+split, size-split).unions {
					if !yield(pair{left, right}) {
						return
					}
				}
			}
		}
	}
}

// fans returns complete fans in which sector i ends at ray i, anticlockwise. It stops soon
// after it has enough, and returns none only if there is none.
func (f fanSearch) fans(enough int) (fans [][]Point) {
	count := len(f)
	for size := 2; size < count; size++ {
		for start := range count {
			for _, rays := range append(f.trapezia(start, size), f.triangles(start, size, enough)...) {
				first := (count + 1 - start) % count // rays[1] ends the sector at start
				fans = append(fans, slices.Concat(rays[first:], rays[:first]))
			}
			if len(fans) >= enough {
				return fans
			}
		}
	}
	return fans
}

// triangles returns the fans that come down to a triangle's, of which this run makes two sectors.
func (f fanSearch) triangles(start, size, enough int) (fans [][]Point) {
	rest := f.run(start+size, len(f)-size)
	for p := range f.pairs(start, size) {
		wanted := p.third()
		if wanted == nil {
			continue
		}
		third := rest.byKey[wanted.key()]
		if third == nil {
			continue
		}
		x, d := Point{X: one}, p.left.end()
		y := Point{}.minus(x.times(p.right.sine)).minus(d.times(third.sine)).primitive()
		fans = append(fans, append(p.rays(x, d, y), third.rays(y, x)...))
		if len(fans) == enough {
			break
		}
	}
	return fans
}

// trapezia returns fans in which this run makes one half-plane, and the rest the other.
// The second can be sheared at will; these shears keep the rays short.
func (f fanSearch) trapezia(start, size int) (fans [][]Point) {
	if len(f)-size < 2 {
		return nil
	}
	upper, lower := f.run(start, size).straight, f.run(start+size, len(f)-size).straight
	if upper == nil || lower == nil {
		return nil
	}
	east, west := Point{X: one}, Point{X: one.Neg()}
	for _, shear := range exact.Ints(0, 1, -1) {
		south := east.times(shear.Mul(lower.left.sine)).minus(lower.left.end())
		fans = append(fans, append(upper.rays(east, upper.left.end(), west), lower.rays(west, south, east)...))
	}
	return fans
}
