package exact_test

import (
	"fmt"
	"math/big"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

// eachSpecification visits every set of flags, with and without a width and a precision.
func eachSpecification(visit func(specification string)) {
	const flags = "+-# 0"
	for set := range 1 << len(flags) {
		start := "%"
		for i, flag := range flags {
			if set>>i&1 == 1 {
				start += string(flag)
			}
		}
		for _, size := range []string{"", "9", "90", ".1", ".30", "40.30"} {
			visit(start + size)
		}
	}
}

func TestEveryVerbAndFlagPrintsTheNumber(t *testing.T) {
	for _, text := range []string{"0", "255", "-255", "-9223372036854775808", "9223372036854775808", "-99999999999999999999999"} {
		x, err := exact.Parse(text)
		kit.Must(t, err)
		reference, _ := new(big.Int).SetString(text, 10)
		eachSpecification(func(specification string) {
			for _, verb := range "boOdxXs" {
				format := specification + string(verb)
				kit.Equal(t, format, fmt.Sprintf(format, x), fmt.Sprintf(format, reference))
			}
			if small, fits := x.Int64(); fits {
				format := specification + "v"
				kit.Equal(t, format, fmt.Sprintf(format, x), fmt.Sprintf(format, small))
			}
		})
		kit.Equal(t, "%v, %+v and %#v", fmt.Sprintf("%v %+[1]v %#[1]v", x), text+" "+text+" "+text)
		kit.Equal(t, "%q keeps every digit", fmt.Sprintf("%.1q", x), `"`+text+`"`)
		for _, verb := range "cUeEfFgGt" {
			kit.Equal(t, "a verb for another type", fmt.Sprintf("%"+string(verb), x), "%!"+string(verb)+"(exact.Int="+text+")")
		}
	}
}
