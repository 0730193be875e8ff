package plane

import (
	"fmt"

	"conesweep/exact"
)

// Point is a point or vector of Z².
type Point struct{ X, Y exact.Int }

// String returns the point as "(5, 8)".
func (p Point) String() string { return fmt.Sprintf("(%v, %v)", p.X, p.Y) }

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
func SailOf(first, second Point) (sail Sail) {
	walkSail(first, second, func(vertex Point, _, _ exact.Int) { sail = append(sail, vertex) })
	if sail == nil {
		return nil
	}
	return append(sail, second.primitive())
}

// LLSOf returns SailOf(first, second).LLS(). It takes no gcd for each face, and so
// is far quicker for numbers of thousands of digits.
func LLSOf(first, second Point) (sequence []exact.Int) {
	walkSail(first, second, func(_ Point, sine, length exact.Int) {
		if sequence != nil {
			sequence = append(sequence, sine)
		}
		sequence = append(sequence, length)
	})
	return sequence
}

// walkSail visits each face of the sail: the vertex where it starts, the integer
// sine there (which means nothing at the first), and its integer length.
func walkSail(first, second Point, visit func(vertex Point, sine, length exact.Int)) {
	turn := exact.New(int64(cross(first, second).Sign()))
	if turn.Is(0) {
		return
	}
	// The next lattice point of the sail lies on the nearest lattice line beside
	// the vertex's ray, and is the lowest point of that line inside the angle.
	vertex, end := first.primitive(), second.primitive()
	_, x, y := exact.Bezout(vertex.X, vertex.Y)
	beside := Point{y.Neg(), x}.times(turn)
	// Heights are lattice distances from the second edge, positive inside.
	height, besideHeight := cross(vertex, end).Mul(turn), cross(beside, end).Mul(turn)
	for height.Sign() > 0 {
		// beside and vertex are a basis, so the sine from beside to direction is |steps|.
		steps := besideHeight.Div(height).Add(one)
		direction := beside.minus(vertex.times(steps))
		fall := height.Mul(steps).Sub(besideHeight) // in height, for each step in that direction
		length, rest := height.DivMod(fall)
		visit(vertex, steps.Abs(), length)
		vertex, height = vertex.plus(direction.times(length)), rest
		beside, besideHeight = direction, fall.Neg()
	}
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
