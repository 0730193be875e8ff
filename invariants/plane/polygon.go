package plane

import (
	"errors"
	"fmt"

	"conesweep/exact"
)

// Polygon holds the invariants of a convex lattice polygon.
type Polygon struct {
	Vertices []Point
	// Angles[i] is at vertex i, from the previous vertex to the next: for a
	// triangle ∠CAB, ∠ABC and ∠BCA.
	Angles []Angle
	// Lengths[i] is the integer length from vertex i to the next.
	Lengths []exact.Int
	// Area is the integer area, twice the Euclidean one.
	Area exact.Int
	// Boundary and Interior count lattice points, the latter by Pick's formula.
	Boundary, Interior exact.Int
	// Joins are integers m_i with ]ltan α_1 : m_1 : … : m_{k−1} : ltan α_k[ = 0.
	Joins []exact.Int
}

// NewPolygon returns the polygon with these vertices, listed round it either way.
func NewPolygon(vertices ...Point) (*Polygon, error) {
	count := len(vertices)
	if count < 3 {
		return nil, errors.New("a polygon needs at least three vertices")
	}
	at := func(i int) Point { return vertices[(i+count)%count] }
	turn := cross(at(1).minus(at(0)), at(2).minus(at(0))).Sign()
	p := &Polygon{Vertices: append([]Point(nil), vertices...)}
	var previous Sail
	for i, vertex := range vertices {
		back, forward := at(i-1).minus(vertex), at(i+1).minus(vertex)
		// Turning one way at every vertex is not enough: a star does that too.
		fan := cross(vertex.minus(at(0)), at(i+1).minus(at(0)))
		if cross(forward, back).Is(0) {
			return nil, fmt.Errorf("vertex %d, %v, repeats a neighbour or is in line with both: leave it out", i+1, vertex)
		}
		turnsBack := turn != 0 && cross(forward, back).Sign() != turn
		windsBack := i > 0 && i < count-1 && fan.Sign() != turn
		if turnsBack || windsBack {
			return nil, fmt.Errorf("the polygon is not convex at vertex %d, %v: list the vertices in order round it", i+1, vertex)
		}
		p.Angles = append(p.Angles, between(back.primitive(), forward.primitive()))
		p.Lengths = append(p.Lengths, forward.length())
		p.Area = p.Area.Add(fan.Abs())
		p.Boundary = p.Boundary.Add(forward.length())

		// Each angle starts along the negative of the edge that ended the last.
		// With alternate signs their sails join in one broken line, and m_i is
		// its signed sine at the join.
		sail := SailOf(back, forward)
		if previous != nil {
			sine := cross(sail.direction(0), previous.direction(len(previous)-2))
			p.Joins = append(p.Joins, sine.Mul(exact.New(int64(turn))))
		}
		previous = sail
	}
	p.Interior = p.Area.Sub(p.Boundary).Div(exact.New(2)).Add(one)
	return p, nil
}

// Bracket returns ]ltan α_1 : m_1 : … : ltan α_k[ for the polygon's Joins.
func (p *Polygon) Bracket() Ratio {
	ratios := []Ratio{p.Angles[0].Tan()}
	for i, join := range p.Joins {
		ratios = append(ratios, Ratio{join, one}, p.Angles[i+1].Tan())
	}
	return Bracket(ratios...)
}

// SineRule returns, for each vertex of a triangle, its sine over the length of
// the opposite side, and then the area over the product of the three lengths.
// The sine rule says that all four are equal. For other polygons it returns nil.
func (p *Polygon) SineRule() (ratios []Ratio) {
	if len(p.Vertices) != 3 {
		return nil
	}
	for i, angle := range p.Angles {
		ratios = append(ratios, NewRatio(angle.Sin(), p.Lengths[(i+1)%3]))
	}
	return append(ratios, NewRatio(p.Area, p.Lengths[0].Mul(p.Lengths[1]).Mul(p.Lengths[2])))
}

// Criterion evaluates the triangle criterion for the angles in this order. It
// is met if whole = ]α : −1 : β : −1 : γ[ is 0 and part = ]α : −1 : β[ is outside
// [0, ltan α], as ∞ is. Trivial angles never meet it.
func Criterion(alpha, beta, gamma Angle) (whole, part Ratio, met bool) {
	join := Ratio{one.Neg(), one}
	whole = Bracket(alpha.Tan(), join, beta.Tan(), join, gamma.Tan())
	part = Bracket(alpha.Tan(), join, beta.Tan())
	outside := part.Num.Sign() < 0 || part.Num.Mul(alpha.Cos()).Cmp(alpha.Sin().Mul(part.Den)) > 0
	trivial := alpha.Sin().Is(0) || beta.Sin().Is(0) || gamma.Sin().Is(0)
	return whole, part, whole.Num.Is(0) && outside && !trivial
}

// Triangle returns the least lattice triangle ABC in which ∠CAB, ∠ABC and ∠BCA
// are these angles, if one of their three cyclic orders meets the Criterion.
func Triangle(alpha, beta, gamma Angle) (*Polygon, bool) {
	angles := []Angle{alpha, beta, gamma, alpha, beta}
	for first := range 3 {
		if _, _, met := Criterion(angles[first], angles[first+1], angles[first+2]); met {
			// By the sine rule, the sides are in proportion to the opposite sines.
			g := exact.GCD(alpha.Sin(), beta.Sin(), gamma.Sin())
			towardsC, towardsB := alpha.Edges()
			triangle, err := NewPolygon(Point{}, towardsB.times(gamma.Sin().Div(g)), towardsC.times(beta.Sin().Div(g)))
			return triangle, err == nil
		}
	}
	return nil, false
}
