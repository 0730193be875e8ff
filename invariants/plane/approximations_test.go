package plane

import (
	"fmt"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func TestApproximationsAreTheConvergentsAndTheIterates(t *testing.T) {
	for n := range int64(90) {
		for c := int64(1); c <= max(n, 1); c++ {
			angle, err := Arctan(Ratio{exact.New(n), exact.New(c)})
			kit.Must(t, err)
			kit.Equal(t, angle.String(), fmt.Sprint(angle.Approximations()), fmt.Sprint(Convergents(angle.Tan().Fraction()), angle.Iterates()))
		}
	}
}
