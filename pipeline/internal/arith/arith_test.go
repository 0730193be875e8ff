package arith

import (
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func TestPowerIsExactPastAWord(t *testing.T) {
	kit.Equal(t, "7^0", Power(exact.New(7), 0).String(), "1")
	kit.Equal(t, "(−2)^65", Power(exact.New(-2), 65).String(), "-36893488147419103232")
}
