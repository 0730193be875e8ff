package plane

import (
	"fmt"

	"conesweep/exact"
)

// Point is a point or vector of Z².
type Point struct{ X, Y exact.Int }

// String returns the point as "(5, 8)".
func (p Point) String() string { return fmt.Sprintf("(%v, %v)", p.X, p.Y) }

// MarshalJSON writes the point as [x, y].
func (p Point) MarshalJSON() ([]byte, error) { return fmt.Appendf(nil, "[%v,%v]", p.X, p.Y), nil }

func (p Point) minus(q Point) Point     { return Point{p.X.Sub(q.X), p.Y.Sub(q.Y)} }
func (p Point) plus(q Point) Point      { return Point{p.X.Add(q.X), p.Y.Add(q.Y)} }
func (p Point) times(t exact.Int) Point { return Point{p.X.Mul(t), p.Y.Mul(t)} }
func (p Point) length() exact.Int       { return exact.GCD(p.X, p.Y) }
func (p Point) primitive() Point        { return Point{p.X.Div(p.length()), p.Y.Div(p.length())} }
func cross(p, q Point) exact.Int        { return p.X.Mul(q.Y).Sub(p.Y.Mul(q.X)) }

// Sail lists the vertices of the convex hull of an angle's nonzero lattice
// points, from its first edge to its second.
type Sail []Point

// SailOf returns the sail of the angle between two vectors, or nil if they are
// dependent. It finds each face in one step, and there are O(log sine) faces.
func SailOf(first, second Point) Sail {
	turn := exact.New(int64(cross(first, second).Sign()))
	if turn.Is(0) {
		return nil
	}
	vertex, end := first.primitive(), second.primitive()
	// height is the lattice distance from the second edge, positive inside.
	height := func(p Point) exact.Int { return cross(p, end).Mul(turn) }

	// The next lattice point of the sail lies on the nearest lattice line beside
	// the vertex's ray, and is the lowest point of that line inside the angle.
	_, x, y := exact.Bezout(vertex.X, vertex.Y)
	beside := Point{y.Neg(), x}.times(turn)
	sail := Sail{vertex}
	for height(vertex).Sign() > 0 {
		next := beside.minus(vertex.times(height(beside).Div(height(vertex))))
		direction := next.minus(vertex)
		vertex = vertex.plus(direction.times(height(vertex).Div(height(direction).Neg())))
		sail, beside = append(sail, vertex), direction
	}
	return sail
}

// direction returns the primitive vector along face i.
func (s Sail) direction(i int) Point { return s[i+1].minus(s[i]).primitive() }

// LLS returns the faces' integer lengths, with the integer sines between them.
func (s Sail) LLS() (sequence []exact.Int) {
	for i := 0; i+1 < len(s); i++ {
		if i > 0 {
			sequence = append(sequence, cross(s.direction(i-1), s.direction(i)).Abs())
		}
		sequence = append(sequence, s[i+1].minus(s[i]).length())
	}
	return sequence
}
