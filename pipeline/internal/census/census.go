// Package census is the audit's second opinion on an enumeration. It decides from the definitions
// which cones belong in the list. It must not import gen: it has no positions, sieve or pruning,
// and finds the least form of a class by trying the orders of the edges.
package census

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/invariants"
)

// List is the cones that an enumeration asks for, before the config's own where. It is for one goroutine.
type List struct {
	spec             config.Generator
	minSine, maxSine int64
	sineWhere        *conjecture.Code // nil if every sine is wanted
}

// Of takes a config of kind enumerate that the generator has accepted. So its limits are
// met, and its sine.where gives an answer for every sine.
func Of(c *config.Config) (*List, error) {
	l := &List{spec: c.Generator}
	l.minSine, _ = l.spec.Sine.Min.Int64()
	l.maxSine, _ = l.spec.Sine.Max.Int64()
	if l.spec.Sine.Where.IsZero() {
		return l, nil
	}
	e := conjecture.ForSineRange(c)
	l.sineWhere = e.Condition(l.spec.Sine.Where, "generator.sine.where", "generator.sine.where")
	return l, e.Err()
}

func (l *List) wantsSine(sine int64) bool {
	if sine < l.minSine || sine > l.maxSine {
		return false
	}
	wanted, _ := l.sineWhere.HoldsAt(exact.Ints(sine, int64(l.spec.Dimension)))
	return wanted
}

// Form is a cone's sine, and then its Hermite form row by row. An enumeration is in the order of slices.Compare.
type Form []int64

// FormOf takes a square matrix that claims to be a Hermite form. Check tells if it is not.
func FormOf(h hnf.Matrix) Form {
	sine := exact.New(1)
	for i := range h.Rows {
		sine = sine.Mul(h.At(i, i))
	}
	form := make(Form, 1+len(h.Entries))
	form[0], _ = sine.Int64()
	for at, entry := range h.Entries {
		form[1+at], _ = entry.Int64()
	}
	return form
}

func formOfCone(cone *invariants.Cone) Form { return FormOf(cone.Arctangent()) }

// Edges returns the form as a matrix.
func (l *List) Edges(form Form) hnf.Matrix {
	k := l.spec.Dimension
	return hnf.Matrix{Rows: k, Cols: k, Entries: exact.Ints(form[1:]...)}
}

// Written gives a form as inspect reads it.
func (l *List) Written(form Form) string {
	cone, err := l.coneOf(form)
	if err != nil {
		return l.Edges(form).String()
	}
	return catalogue.Written(cone)
}

func (l *List) coneOf(form Form) (*invariants.Cone, error) {
	cone, err := invariants.FromMatrix(l.Edges(form))
	if err != nil || !slices.Equal(formOfCone(cone), form) {
		return nil, errors.New("is not the Hermite form of a cone")
	}
	return cone, nil
}

// CheckKind says why a row is not a cone of the kind and range asked for, or returns nil.
func (l *List) CheckKind(row Form) error {
	cone, err := l.coneOf(row)
	if err != nil {
		return err
	}
	if !l.hasWantedSine(cone) {
		return fmt.Errorf("has the sine %v, which was not asked for", cone.Sine())
	}
	if !l.isOfWantedKind(cone) {
		return fmt.Errorf("is not %s", l.spec.Cones)
	}
	return nil
}

// CheckClass says why a row of the right kind does not stand for its class, or returns nil. It needs KnowsClasses.
func (l *List) CheckClass(row Form) error {
	cone, err := l.coneOf(row)
	if err != nil {
		return err
	}
	if least := l.leastOfClass(cone); !slices.Equal(least, row) {
		return fmt.Errorf("is not the least form of its class, but a duplicate of %s", l.Written(least))
	}
	return nil
}

func (l *List) hasWantedSine(cone *invariants.Cone) bool {
	sine, fits := cone.Sine().Int64()
	return fits && l.wantsSine(sine)
}

// isOfWantedKind needs a sine in the range.
func (l *List) isOfWantedKind(cone *invariants.Cone) bool {
	holds, _ := l.spec.Property().Holds(cone)
	return holds
}

// KnowsClasses reports whether the least form of a class is within reach. With k! orders to try, it may not be.
func (l *List) KnowsClasses() bool {
	return !l.spec.Unordered() || l.spec.Cones == config.Simple || l.spec.Dimension <= invariants.MaxOrderedDimension
}

// ClassesWithin returns how many least forms can be found in so many Hermite forms. It is at least 1.
func (l *List) ClassesWithin(forms int64) int64 {
	k := int64(l.spec.Dimension)
	switch {
	case !l.spec.Unordered():
	case l.spec.Cones == config.Simple: // only the last edge need be chosen
		forms /= 2 * k
	default:
		for factor := range k {
			forms /= factor + 1
		}
	}
	if l.spec.UpTo == config.Simplex {
		forms /= k + 1
	}
	return max(forms, 1)
}

// leastOfClass returns the form that the list must have for a cone of the right kind.
func (l *List) leastOfClass(cone *invariants.Cone) Form {
	if !l.spec.Unordered() {
		return formOfCone(cone)
	}
	var forms []Form
	for _, corner := range l.corners(cone) {
		least, _ := corner.Least() // KnowsClasses has seen to the limit
		forms = append(forms, formOfCone(least))
	}
	return slices.MinFunc(forms, slices.Compare)
}

// isLeast is quick for most cones, as it stops at the first order that comes before the cone's own.
func (l *List) isLeast(cone *invariants.Cone) bool {
	if !l.spec.Unordered() {
		return true
	}
	if least, _ := cone.IsLeast(); !least {
		return false
	}
	return l.spec.UpTo != config.Simplex || slices.Equal(l.leastOfClass(cone), formOfCone(cone))
}

// corners returns the cone and, up to simplex, the wanted cones at the other vertices of its simplex.
// If an edge at such a vertex is not primitive, the sine there is smaller, and the simplex another.
func (l *List) corners(cone *invariants.Cone) []*invariants.Cone {
	corners := []*invariants.Cone{cone}
	if l.spec.UpTo != config.Simplex {
		return corners
	}
	for vertex := 1; vertex <= cone.Dimension(); vertex++ {
		corner := cone.Opposite(vertex)
		if corner.Sine().Equal(cone.Sine()) && l.isOfWantedKind(corner) {
			corners = append(corners, corner)
		}
	}
	return corners
}
