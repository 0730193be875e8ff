package config

import "conesweep/invariants"

// What Generator.Cones may be.
const (
	Simple     = "simple"
	All        = "all"
	Gorenstein = "gorenstein"
	Canonical  = "canonical"
	Terminal   = "terminal"
)

// Property is all that the program knows of one value of Generator.Cones.
type Property struct {
	Name      string
	Adjective string                               // as in "every Gorenstein 3-cone"; empty for all cones
	Holds     func(*invariants.Cone) (bool, error) // the definition
	Search    Search

	// OfTheSimplex is set if the property passes from the cone at one vertex of a simplex to
	// the cone at any other whose edges are primitive.
	OfTheSimplex bool
	// RefusesAgeOne is for SieveByAge, which refuses the ages below 1 in any case.
	RefusesAgeOne bool
}

// Search is how an enumeration finds the cones with a property.
type Search int

// The last two need the faces of a cone with the property to have it too.
const (
	ListAll         Search = iota + 1 // every Hermite form with primitive columns
	ListSimple                        // every column of units
	SolveForHeight1                   // the forms whose edges some integer linear form takes to 1
	SieveByAge                        // the forms with no point of too low an age
)

// properties has the default first.
var properties = []*Property{
	{Name: Simple, Adjective: "simple", Holds: infallible((*invariants.Cone).Simple), Search: ListSimple},
	{Name: All, Holds: infallible(func(*invariants.Cone) bool { return true }), Search: ListAll, OfTheSimplex: true},
	{Name: Gorenstein, Adjective: "Gorenstein", Holds: infallible((*invariants.Cone).Gorenstein), Search: SolveForHeight1},
	{Name: Canonical, Adjective: "canonical", Holds: (*invariants.Cone).Canonical, Search: SieveByAge},
	{
		Name: Terminal, Adjective: "terminal", Holds: (*invariants.Cone).Terminal, Search: SieveByAge, RefusesAgeOne: true,
		OfTheSimplex: true, // it says that the simplex has no lattice point but its vertices
	},
}

func infallible(holds func(*invariants.Cone) bool) func(*invariants.Cone) (bool, error) {
	return func(cone *invariants.Cone) (bool, error) { return holds(cone), nil }
}

// PropertyNames returns what generator.cones may be, with the default first.
func PropertyNames() (names []string) {
	for _, property := range properties {
		names = append(names, property.Name)
	}
	return names
}

// Property returns the entry of g.Cones. It is nil if the kind has no such key, or the value is unknown.
func (g Generator) Property() *Property {
	for _, property := range properties {
		if property.Name == g.Cones {
			return property
		}
	}
	return nil
}

// AllCones reports whether cones that are not simple are wanted too.
func (g Generator) AllCones() bool { return g.Cones == All }

// Direct reports whether the cones are searched for among all Hermite forms, so that most positions have none.
func (g Generator) Direct() bool {
	property := g.Property()
	if property == nil {
		return false
	}
	return property.Search != ListAll && property.Search != ListSimple
}

// What Generator.UpTo may be, besides None.
const (
	Permutation = "permutation"
	Simplex     = "simplex"
)

// UpToNames returns what generator.up_to may be, with the default first.
func UpToNames() []string { return []string{None, Permutation, Simplex} }

// Unordered reports whether one cone of each class is enough.
func (g Generator) Unordered() bool { return g.UpTo == Permutation || g.UpTo == Simplex }
