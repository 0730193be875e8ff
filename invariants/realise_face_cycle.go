package invariants

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/phrase"
)

// The criterion: angles (c_i; s_i) are the faces round a cycle of edges exactly when
// all but any one of the sines already have the gcd g of them all, and the product
// of the cosines is 1 modulo g. The least sine is then Π s_i / g.

func gcdWithout(sines []exact.Int, skip int) exact.Int {
	return exact.GCD(exact.GCD(sines[:skip]...), exact.GCD(sines[skip+1:]...))
}

// The faces (1,2), (2,3), …, (k,1) meet the criterion, and the least sine divides the cone's.
func faceCycleIdentity(t *trial) {
	if t.k < 3 {
		return
	}
	sines, cosines := t.space.ints(t.k), t.space.ints(t.k)
	sines[0], cosines[0] = t.Sin(2), t.Cos(1, 2) // H starts with the form of face (1,2)
	for i := 1; i < t.k; i++ {
		face := t.Face(i+1, (i+1)%t.k+1)
		sines[i], cosines[i] = face.Sine(), face.Cos(1, 2)
	}
	g := exact.GCD(sines...)
	t.about("sines of the faces round the edges")
	for skip := range sines {
		t.claim(gcdWithout(sines, skip).Equal(g), func() string {
			return fmt.Sprintf("gcd(%s) = %v", phrase.Join(slices.Concat(sines[:skip], sines[skip+1:]), ","), g)
		})
	}
	t.about("their cosines")
	multiplyToOne := exact.Congruent(product(cosines), one, g)
	t.claim(multiplyToOne, func() string { return fmt.Sprintf("%v ≡ 1 (mod %v)", factors(cosines), g) })
	t.about("least sine")
	divides := t.n.Mul(g).Mod(product(sines)).Is(0)
	t.claim(divides, func() string { return fmt.Sprintf("%v/%v divides %v", factors(sines), g, t.n) })
}

// cycleObstruction explains how faces that lead from an edge back to it fail the criterion, if they do.
func cycleObstruction(cycle []FaceAngle) error {
	start := 0 // at the least edge, to read well
	for i, f := range cycle {
		if f.From < cycle[start].From {
			start = i
		}
	}
	cycle = slices.Concat(cycle[start:], cycle[:start])
	f := cycle[0]
	if other := cycle[1].Angle.Transpose(); len(cycle) == 2 && !f.Angle.Equal(other) {
		return unrealisable("Face %s would be both %v and %v. Face %s is its transpose, and would be both %v and %v.",
			f.name(), f.Angle, other, cycle[1].name(), f.Angle.Transpose(), cycle[1].Angle)
	}
	var sines, cosines []exact.Int
	for _, f := range cycle {
		sines = append(sines, f.Angle.Sin())
		cosines = append(cosines, f.Angle.Cos())
	}
	g := exact.GCD(sines...)
	for skip, f := range cycle {
		if d := gcdWithout(sines, skip); !d.Equal(g) {
			return unrealisable("%s All their sines but that of %s are divisible by %v. "+
				"So modulo %[3]v each of these edges is a multiple of every other, "+
				"and %[3]v must divide the sine of %[2]s too. But that is %[4]v.",
				describeCycle(cycle), f.name(), d, sines[skip])
		}
	}
	if rest := product(cosines).Mod(g); !exact.Congruent(rest, one, g) {
		return unrealisable("%s Modulo %v, which divides all their sines, "+
			"each edge is the one before times their face's cosine. "+
			"So the cosines must multiply to 1. But %v ≡ %v (mod %[2]v).", describeCycle(cycle), g, factors(cosines), rest)
	}
	return nil
}

func describeCycle(cycle []FaceAngle) string {
	var faces []string
	for _, f := range cycle {
		faces = append(faces, fmt.Sprintf("%s = %v", f.name(), f.Angle))
	}
	return "The cone would have the cycle of faces " + strings.Join(faces, ", ") + ", where (j,i) is the transpose of (i,j)."
}
