package inspect

import (
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/invariants/plane"
)

// Polygon describes the convex polygon with these vertices.
func Polygon(_ notation.Reader, args []string) (*Sheet, error) {
	vertices, err := notation.Points(strings.Join(args, " "))
	if err != nil {
		return nil, notVertices(args, err)
	}
	polygon, err := plane.NewPolygon(vertices...)
	if err != nil {
		return nil, err
	}
	s := &Sheet{}
	s.polygon(polygon)
	return s, nil
}

// notVertices points to realise polygon if the arguments are angles, and otherwise returns the reader's error.
func notVertices(args []string, err error) error {
	angles := asAngles(args)
	if angles == nil {
		return err
	}
	return fmt.Errorf("angle polygon takes vertices, such as '(0,0),(3,0),(4,2)'; to find a polygon with these angles, run: %s",
		phrase.Clip("sweep realise polygon "+phrase.Shell(angles...), 200))
}

// asAngles returns three or more angles, if the arguments are those, or one list of their tangents.
func asAngles(args []string) []string {
	if len(args) < 3 && !strings.ContainsAny(strings.Join(args, ""), "([{") {
		args = strings.Fields(strings.ReplaceAll(strings.Join(args, " "), ",", " "))
	}
	quiet := notation.Reader{Warn: func(int, string) {}}
	if _, err := readAngles(quiet, args...); err != nil || len(args) < 3 {
		return nil
	}
	return args
}

func (s *Sheet) polygon(p *plane.Polygon) {
	s.heading(fmt.Sprintf("A convex lattice polygon with %d vertices", len(p.Vertices)))
	s.field("vertices", p.Vertices)
	s.say("vertices", "%s", phrase.Join(p.Vertices, ", "))
	fractions(s, "angles", "angles", p.Angles)
	s.fact("lengths", "integer lengths", p.Lengths)
	s.fact("area", "integer area", p.Area)
	s.fact("boundary_points", "boundary points", p.Boundary)
	s.fact("interior_points", "interior points", p.Interior)
	s.fact("m", "the m_i", p.Joins)
	s.fact("bracket", "]α_1 : m_1 : … : α_k[", p.Bracket().String())
	if ratios := p.SineRule(); ratios != nil {
		s.field("sine_rule", strings.Fields(phrase.Join(ratios, " ")))
		s.say("sine rule", "lsin/opposite side: %s; area/product of sides: %v", phrase.Join(ratios[:3], ", "), ratios[3])
	}
	if rules, isTriangle := p.TriangleRules(); isTriangle {
		s.triangleRules(rules)
	}
}

func (s *Sheet) triangleRules(r plane.TriangleRules) {
	cosAlpha, sinAlpha := r.Alpha.Cos(), r.Alpha.Sin()
	cosBeta := r.Beta.Cos()
	sum, modulus := r.Projection()
	s.heading("The triangle ABC, from its side AB")
	s.say("sides", "a = BC = %v, b = AC = %v, c = AB = %v", r.A, r.B, r.C)
	s.say("angles", "α = ∠BAC = %v, β = ∠ABC = %v", r.Alpha, r.Beta)
	s.field("cosine_rule", map[string]exact.Int{
		"a": r.A, "b": r.B, "c": r.C, "lcos_alpha": cosAlpha, "lsin_alpha": sinAlpha, "gcd": r.Cosine(),
	})
	s.say("cosine rule", "a = gcd(b·lcos α − c, b·lsin α) = gcd(%v·%v − %v, %v·%v) = %v",
		r.B, cosAlpha, r.C, r.B, sinAlpha, r.Cosine())
	s.field("projection_rule", map[string]exact.Int{"c": r.C, "lcos_beta": cosBeta, "sum": sum, "modulus": modulus})
	s.say("projection rule", "c ≡ b·lcos α + a·lcos β (mod b·lsin α): %v ≡ %v·%v + %v·%v = %v (mod %v)",
		r.C, r.B, cosAlpha, r.A, cosBeta, sum, modulus)
}
