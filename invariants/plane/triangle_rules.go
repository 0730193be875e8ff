package plane

import "conesweep/exact"

// TriangleRules holds the terms of the cosine rule and the projection rule for a triangle ABC:
//
//	a = gcd(b·lcos α − c, b·lsin α),    c ≡ b·lcos α + a·lcos β  (mod b·lsin α).
//
// Both follow from putting A at 0, B at (c, 0) and C at b·(lcos α, lsin α).
type TriangleRules struct {
	A, B, C     exact.Int // the integer lengths a = BC, b = AC and c = AB
	Alpha, Beta Angle     // ∠BAC and ∠ABC, which both start from the side AB
}

// TriangleRules returns those terms, with the vertices as A, B and C, and whether the polygon is a triangle.
func (p *Polygon) TriangleRules() (rules TriangleRules, isTriangle bool) {
	if len(p.Vertices) != 3 {
		return TriangleRules{}, false
	}
	return TriangleRules{A: p.Lengths[1], B: p.Lengths[2], C: p.Lengths[0], Alpha: p.Angles[0].Transpose(), Beta: p.Angles[1]}, true
}

// Cosine returns gcd(b·lcos α − c, b·lsin α), which the cosine rule says is a.
func (r TriangleRules) Cosine() exact.Int {
	return exact.GCD(r.B.Mul(r.Alpha.Cos()).Sub(r.C), r.B.Mul(r.Alpha.Sin()))
}

// Projection returns b·lcos α + a·lcos β, and b·lsin α. The projection rule says that the first is c modulo the second.
func (r TriangleRules) Projection() (sum, modulus exact.Int) {
	return r.B.Mul(r.Alpha.Cos()).Add(r.A.Mul(r.Beta.Cos())), r.B.Mul(r.Alpha.Sin())
}
