package prove

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/conjecture"
	"conesweep/internal/phrase"
)

// A long argument repeats itself, so only its start is shown.
const (
	maxConesShown = 12
	maxSidesShown = 8
)

// Proviso writes that one or more polynomials are prime to the sine.
func Proviso(provided []string) string {
	if len(provided) == 1 {
		return provided[0] + " is prime to the sine"
	}
	last := len(provided) - 1
	return strings.Join(provided[:last], ", ") + " and " + provided[last] + " are prime to the sine"
}

// Premise is the first line of every argument about k-cones.
func Premise(k int) string {
	var cosines, weights []string
	for x := 1; x < k; x++ {
		cosines = append(cosines, fmt.Sprint("a_", x))
		weights = append(weights, fmt.Sprint("−a_", x))
	}
	return fmt.Sprintf("The cone (%s; n) has the weights w = (%s, 1). Modulo n, any simple cone has cos(x) ≡ −w_x/w_%d.",
		strings.Join(cosines, ", "), strings.Join(weights, ", "), k)
}

// lines says what each cosine is, and what the sides of the congruences come to.
func lines(argument conjecture.Argument) (lines []string) {
	shown := min(len(argument.Readings), maxConesShown)
	for _, reading := range argument.Readings[:shown] {
		lines = append(lines, describe(reading))
	}
	if others := len(argument.Readings) - shown; others > 0 {
		lines = append(lines, fmt.Sprintf("The same rules give the cosines of %s.", phrase.Count(others, "more cone")))
	}
	return append(lines, describeSides(argument.Sides))
}

func describe(reading catalogue.Reading) string {
	values := strings.Join(reading.Values, ", ")
	if reading.Cone == "" {
		return fmt.Sprintf("The cone itself has %s.", values)
	}
	return fmt.Sprintf("%s has the weights (%s), and so %s.", reading.Cone, strings.Join(reading.Weights, ", "), values)
}

func describeSides(sides []string) string {
	if len(sides) == 0 {
		return "The statement comes to True, with no congruence to compare."
	}
	if len(sides) == 1 {
		return fmt.Sprintf("Both sides come to %s.", sides[0])
	}
	count := phrase.Count(len(sides), "congruence")
	if len(slices.Compact(slices.Clone(sides))) == 1 {
		return fmt.Sprintf("In each of the %s, both sides come to %s.", count, sides[0])
	}
	if len(sides) > maxSidesShown {
		sides = append(slices.Clone(sides[:maxSidesShown]), "…")
	}
	return fmt.Sprintf("In each of the %s, both sides come to the same. In turn: %s.", count, strings.Join(sides, "; "))
}
