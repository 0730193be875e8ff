package conjecture

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func TestEachLimitHasItsOwnError(t *testing.T) {
	limits := map[string]error{
		"all([True for a in range(9999) for b in range(9999)])":  ErrTooManySteps,
		"pow(2, pow(10, 7)) > 0":                                 ErrTooManyBits,
		"len(range(pow(10, 7))) > 0":                             ErrListTooLong,
		"len([0 for a in range(1001) for b in range(1000)]) > 0": ErrListTooLong,
		"hilbert_size > 0":                                       invariants.ErrTooManyPoints,
		"from_cosines([1, 1], pow(10, 9)).terminal":              invariants.ErrTooManyAges,
		"from_cosines([1, 1], pow(10, 201)).width > 0":           catalogue.ErrTooWide,
		"from_cosines([0] * 7 + [1], 2).symmetries > 0":          invariants.ErrTooManyOrders,
	}
	for source, own := range limits {
		try, err := compileOne(source, paperCone)
		kit.Must(t, err)
		_, err = try.holds()
		for _, limit := range limits {
			kit.Equal(t, fmt.Sprintf("%s gives %q", source, limit), errors.Is(err, limit), errors.Is(own, limit))
		}
	}
}

func TestAnExpressionWithNoConeRunsOnItsParameters(t *testing.T) {
	c := &config.Config{Define: []config.Definition{{Name: "double", Value: expression("2 * sine")}}}
	c.Generator.Dimension = 3
	e := ForSineRange(c)
	code := e.Compile(expression("[double, k, from_cosines([1], sine + 1).double]"), "test", list)
	odd := e.Condition(expression("sine % 2 == 1"), "test", "where")
	needsCone := e.Condition(expression("simple"), "test", "where")
	kit.Must(t, e.Err())
	for n := range int64(4) {
		v, err := code.At(exact.Ints(n, 3))
		kit.Equal(t, "the value", []any{v, err}, []any{[]int64{2 * n, 3, 2*n + 2}, nil})
		holds, err := odd.HoldsAt(exact.Ints(n, 3))
		kit.Equal(t, "the condition", []any{holds, err}, []any{n%2 == 1, nil})
	}
	_, err := needsCone.HoldsAt(exact.Ints(5, 3))
	kit.Equal(t, "a member is refused", strings.Contains(fmt.Sprint(err), "there is no cone yet"), true)

	c.Define = nil
	c.Generator.Parameters = []config.Parameter{{Name: "a"}, {Name: "b"}}
	sum := ForParameters(c).Compile(expression("a + b"), "test", integer)
	v, err := sum.At(exact.Ints(2, 5))
	kit.Equal(t, "a + b", []any{v, err}, []any{7, nil})
	_, err = sum.At(exact.Ints(2))
	kit.Equal(t, "a later parameter is refused", strings.Contains(fmt.Sprint(err), "b has no value yet"), true)
}
