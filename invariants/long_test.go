//go:build long

package invariants

import (
	"testing"

	kit "conesweep/internal/testkit"
)

func TestLongCountsOfRealisableFaces(t *testing.T) {
	kit.Equal(t, "3 faces to sine 9", countRealisable(t, 3, 9), []int{21_952, 7_747})
	kit.Equal(t, "4 faces to sine 6", countRealisable(t, 4, 6), []int{20_736, 13_196})
	kit.Equal(t, "5 faces to sine 4", countRealisable(t, 5, 4), []int{7_776, 6_129})
}

func TestLongSailsOfTheLargestBases(t *testing.T) {
	const n = MaxHilbertSine
	checkSails(t, column(1, 1, n), column(n-1, 2, n))
}
