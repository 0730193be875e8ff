package plane

import (
	"slices"

	"conesweep/exact"
)

// This file turns fans into a small polygon. A fan's rays d_i close into a polygon with
// any positive lengths l_i for which Σ l_i·d_i = 0. Such lengths always exist; all the
// rest is a heuristic, which affects only the polygon's size.

const (
	closedFans    = 24 // how many fans are given lengths
	wantedStarts  = 4  // how many solutions are compared before one is shrunk
	shrinkingRuns = 20 // the most times that each move is tried
)

// smallPolygon returns the vertices of a polygon whose sides have the directions of one of the fans.
func smallPolygon(fans [][]Point) []Point {
	var least []Point
	for _, rays := range tightest(fans) {
		rays = compact(rays)
		vertices := walk(rays, closingLengths(rays))
		if least == nil || area(vertices).Cmp(area(least)) < 0 {
			least = vertices
		}
	}
	return upright(least)
}

// tightest returns the fans with the least Σ |det(d_i, d_j)|. Two with one sum are likely to be congruent, so it keeps one.
func tightest(fans [][]Point) (best [][]Point) {
	type measured struct {
		rays   []Point
		spread exact.Int
	}
	var all []measured
	for _, rays := range fans {
		var spread exact.Int
		for i, ray := range rays {
			for _, other := range rays[:i] {
				spread = spread.Add(cross(ray, other).Abs())
			}
		}
		all = append(all, measured{rays, spread})
	}
	slices.SortStableFunc(all, func(a, b measured) int { return a.spread.Cmp(b.spread) })
	all = slices.CompactFunc(all, func(a, b measured) bool { return a.spread.Equal(b.spread) })
	for _, fan := range all[:min(len(all), closedFans)] {
		best = append(best, fan.rays)
	}
	return best
}

// walk returns the vertices that these sides lead through, from the origin.
func walk(rays []Point, lengths vector) (vertices []Point) {
	var at Point
	for i, ray := range rays {
		vertices = append(vertices, at)
		at = at.plus(ray.times(lengths[i]))
	}
	return vertices
}

// area is the integer area of a polygon whose first vertex is the origin.
func area(vertices []Point) (sum exact.Int) {
	for i, vertex := range vertices[1:] {
		sum = sum.Add(cross(vertices[i], vertex))
	}
	return sum.Abs()
}

// closingLengths tries ever larger polygons with sides of about equal size, until one has a whole solution near it.
func closingLengths(rays []Point) vector {
	var norm weights
	for _, ray := range rays {
		norm = append(norm, taxicab(ray).Mul(taxicab(ray)))
	}
	basis := relations(rays)
	norm.reduce(basis)
	var moves []vector
	for _, move := range withSumsAndDifferences(basis) {
		moves = append(moves, move, make(vector, len(move)).plus(one.Neg(), move))
	}

	surely, _ := closeGap(rays, slices.Repeat(vector{one}, len(rays)))
	starts := []vector{surely}
	enough := norm.dot(surely, surely)
	for size := one; len(starts) <= wantedStarts && size.Mul(size).Cmp(enough) < 0; size = size.Add(size) {
		target := evenLengths(rays, size)
		rounded := target.plus(one.Neg(), norm.remainder(target, basis))
		starts = append(starts, positiveNeighbours(rounded, moves)...)
	}
	byArea := func(a, b vector) int { return area(walk(rays, a)).Cmp(area(walk(rays, b))) }
	return shrink(rays, slices.MinFunc(starts, byArea), moves)
}

func taxicab(p Point) exact.Int { return p.X.Abs().Add(p.Y.Abs()) }

// evenLengths returns lengths that nearly close, and make most sides about this size.
func evenLengths(rays []Point, size exact.Int) (lengths vector) {
	for _, ray := range rays {
		lengths = append(lengths, size.Div(taxicab(ray)).Add(one))
	}
	numerators, denominator := closeGap(rays, lengths)
	for i, numerator := range numerators {
		lengths[i] = nearest(numerator, denominator)
	}
	return lengths
}

// closeGap closes a path exactly, by adding fractions to the lengths of the two rays on either side of its gap.
func closeGap(rays []Point, lengths vector) (numerators vector, denominator exact.Int) {
	var gap Point
	for i, ray := range rays {
		gap = gap.minus(ray.times(lengths[i]))
	}
	before, after := len(rays)-1, 0
	for cross(rays[before], gap).Sign() < 0 || cross(gap, rays[after]).Sign() < 0 {
		before = after
		after++
	}
	denominator = cross(rays[before], rays[after])
	numerators = make(vector, len(rays))
	numerators[before] = cross(gap, rays[after])
	numerators[after] = cross(rays[before], gap)
	return numerators.plus(denominator, lengths), denominator
}

// positiveNeighbours returns the positive lengths that are at most one move from these.
func positiveNeighbours(lengths vector, moves []vector) []vector {
	neighbours := []vector{lengths}
	for _, move := range moves {
		neighbours = append(neighbours, lengths.plus(one, move))
	}
	return slices.DeleteFunc(neighbours, func(v vector) bool { return slices.MinFunc(v, exact.Int.Cmp).Sign() <= 0 })
}

// shrink lowers the area by these moves. The area's square root is concave in the
// lengths (Brunn–Minkowski), so a move is best taken as far as it goes.
func shrink(rays []Point, lengths vector, moves []vector) vector {
	least := area(walk(rays, lengths))
	for range shrinkingRuns {
		before := least
		for _, move := range moves {
			moved := farthest(lengths, move)
			if size := area(walk(rays, moved)); size.Cmp(least) < 0 {
				lengths, least = moved, size
			}
		}
		if least.Equal(before) {
			break
		}
	}
	return lengths
}

// farthest adds a move as often as the lengths stay positive. If it shortens no side, it is not added.
func farthest(lengths, move vector) vector {
	var room []exact.Int
	for i, change := range move {
		if change.Sign() < 0 {
			room = append(room, lengths[i].Sub(one).Div(change.Abs()))
		}
	}
	if room == nil {
		return lengths
	}
	return lengths.plus(slices.MinFunc(room, exact.Int.Cmp), move)
}

// compact changes the lattice's basis, and keeps its orientation, so that the vectors have small coordinates.
// The first two must be independent.
func compact(vectors []Point) []Point {
	axes := make([]vector, 2)
	for _, v := range vectors {
		axes[0] = append(axes[0], v.X)
		axes[1] = append(axes[1], v.Y)
	}
	slices.Repeat(weights{one}, len(vectors)).reduce(axes)
	changed := make([]Point, len(vectors))
	for i := range changed {
		changed[i] = Point{axes[0][i], axes[1][i]}
	}
	if cross(changed[0], changed[1]).Sign() != cross(vectors[0], vectors[1]).Sign() {
		for i := range changed {
			changed[i].Y = changed[i].Y.Neg()
		}
	}
	return changed
}

// upright returns a congruent polygon with small coordinates, which touches both axes
// from the first quadrant and is at least as wide as it is tall.
func upright(vertices []Point) []Point {
	sides := make([]Point, len(vertices))
	for i, vertex := range vertices {
		sides[i] = vertices[(i+1)%len(vertices)].minus(vertex)
	}
	vertices = walk(compact(sides), slices.Repeat(vector{one}, len(sides)))
	low, high := bounds(vertices)
	size := high.minus(low)
	for i, vertex := range vertices {
		vertices[i] = vertex.minus(low)
		if size.Y.Cmp(size.X) > 0 {
			vertices[i] = Point{high.Y.Sub(vertex.Y), vertex.X.Sub(low.X)} // a quarter turn
		}
	}
	return vertices
}

func bounds(points []Point) (low, high Point) {
	byX := func(p, q Point) int { return p.X.Cmp(q.X) }
	byY := func(p, q Point) int { return p.Y.Cmp(q.Y) }
	low = Point{slices.MinFunc(points, byX).X, slices.MinFunc(points, byY).Y}
	high = Point{slices.MaxFunc(points, byX).X, slices.MaxFunc(points, byY).Y}
	return low, high
}
