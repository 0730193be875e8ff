package relation

import (
	"context"
	"slices"

	"conesweep/exact"
)

// A polynomial g that fails at only a few points has multiples that hold: 97·g, if those have the
// modulus 97, or (x − 5)·g, if they have x = 5. The other points are no evidence for such a multiple.

// hidesExceptions tells 97·g, where g fails only modulo 97, from 2·g, where g is half of many moduli.
func hidesExceptions(f Polynomial, points []*Point) bool {
	const severalModuli = 4
	g, content := f.primitive()
	if content.Is(1) {
		return false
	}
	moduli := map[string]bool{} // at which g fails
	failed := 0
	varied := false
	for _, p := range points {
		varied = varied || !p.Modulus.Equal(points[0].Modulus)
		common := exact.GCD(content, p.Modulus)
		if common.Is(1) || common.Equal(p.Modulus) || g.Holds(p) {
			continue
		}
		moduli[p.Modulus.String()] = true
		failed++
		if len(moduli) >= severalModuli && failed >= leastPoints {
			return false
		}
	}
	return varied || failed < leastPoints
}

// nearLaws is the polynomials below some degree that hold on a large part of the points, but not on all.
type nearLaws struct {
	first      Polynomial
	span       *echelon // of their multiples; nil if there are none
	exceptions []*Point
}

// explain reports whether v is a combination of their multiples and of known relations.
func (n *nearLaws) explain(v vector, known *echelon) bool {
	if n.span == nil {
		return false
	}
	for _, row := range known.rows {
		if row != nil {
			n.span.insert(row)
		}
	}
	return n.span.contains(v)
}

// partLaws returns the laws up to a degree of each of a few parts of the first points. A rare exception misses some part.
func (s *Search) partLaws(ctx context.Context, degree int) (laws []Polynomial) {
	const parts = 4
	if s.isPart || degree == 0 || s.drawn < parts*leastPoints {
		return nil
	}
	if laws, known := s.lawsOfParts[degree]; known {
		return laws
	}
	for part := range parts {
		problem := s.problem
		problem.Degree = degree
		problem.Points = problem.Points[part*s.drawn/parts : (part+1)*s.drawn/parts]
		search := NewSearch(problem)
		search.isPart = true
		candidates, _, _ := search.Find(ctx) // the caller looks at ctx too
		for _, c := range candidates {
			if c.Doubt == None {
				laws = append(laws, c.Polynomial)
			}
		}
	}
	s.lawsOfParts[degree] = laws
	return laws
}

// findNearLaws looks below a degree. It also takes those that earlier candidates have shown.
func (s *Search) findNearLaws(ctx context.Context, degree int, earlier []Candidate) *nearLaws {
	polynomials := slices.Clone(s.partLaws(ctx, degree-1))
	for _, c := range earlier {
		if c.Near != nil && c.Near.Degree() < degree {
			polynomials = append(polynomials, c.Near)
		}
	}
	polynomials = slices.DeleteFunc(polynomials, func(f Polynomial) bool { return holdAt(s.points, f) })
	if len(polynomials) == 0 {
		return &nearLaws{}
	}
	multiples := &ideal{span: newEchelon(s.known.q, len(s.monomials))}
	for d := 1; d <= degree; d++ {
		multiples.raise(s.ring)
		for _, f := range polynomials {
			if f.Degree() == d {
				multiples.add(s.vector(f))
			}
		}
	}
	return &nearLaws{polynomials[0], multiples.span, failures(polynomials, s.problem.Points, len(s.points))}
}
