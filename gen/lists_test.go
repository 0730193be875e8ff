package gen

import (
	"maps"
	"slices"
	"testing"

	kit "conesweep/internal/testkit"
)

var everyCones = slices.Sorted(maps.Keys(definitions))

func TestEveryListAgreesWithTheReference(t *testing.T) {
	compareWithReference(t, 2, 1, 60, everyCones...)
	compareWithReference(t, 3, 1, 30, everyCones...)
	compareWithReference(t, 4, 1, 12, everyCones...)
	compareWithReference(t, 5, 1, 6, everyCones...)
	compareWithReference(t, 6, 1, 3, everyCones...)
}

// At these sines an edge that need not be tried last at the apex 0 must be tried at another.
func TestASimplexIsListedFromOneVertexOnly(t *testing.T) {
	kit.Equal(t, "k = 4, sine 17", compareWithReference(t, 4, 17, 17, everyCones...)["canonical simplex"], 51)
	compareWithReference(t, 5, 13, 13, "canonical", "terminal")
}

// Sine 29 is the first at which it matters that an edge has another number at another apex.
func TestAnEmptySimplexIsListedOnce(t *testing.T) {
	kit.Equal(t, "k = 4, sine 29", compareWithReference(t, 4, 29, 29, "terminal")["terminal simplex"], 106)
}
