package census

import (
	"fmt"
	"slices"
	"testing"

	"conesweep/gen"
	"conesweep/hnf"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
)

// both returns the census of an enumeration, and the generator's list.
func both(t *testing.T, spec string) (*List, []Form) {
	c, err := config.Parse("test.yaml", []byte("generator: {"+spec+"}"), nil)
	kit.Must(t, err)
	list, err := Of(c)
	kit.Must(t, err)
	g, err := gen.New(t.Context(), c)
	kit.Must(t, err)
	var forms []Form
	kit.Must(t, g.Walk(t.Context(), 0, g.Positions, func(_ int64, edges hnf.Matrix) error {
		forms = append(forms, FormOf(edges))
		return nil
	}))
	return list, forms
}

func eachEnumeration(ranges ...string) (specs []string) {
	for _, scope := range ranges {
		for _, cones := range config.PropertyNames() {
			for _, upTo := range config.UpToNames() {
				specs = append(specs, fmt.Sprintf("%s, cones: %s, up_to: %s", scope, cones, upTo))
			}
		}
	}
	return specs
}

func TestTheDefinitionsGiveTheGeneratorsListAndCount(t *testing.T) {
	var counted int
	for _, spec := range eachEnumeration("dimension: 2, sine: {max: 50}", "sine: {min: 2, max: 16, where: sine != 5}", "dimension: 4, sine: {max: 8}") {
		list, forms := both(t, spec)
		expected, err := list.Expect(t.Context(), nil, Effort{Exhaustive: 1e6})
		kit.Must(t, err)
		kit.Equal(t, spec, expected, Expected{forms, list.maxSine})
		count, known, err := list.Count(t.Context())
		kit.Must(t, err)
		if known {
			kit.Equal(t, spec, count, len(forms))
			counted++
		}
	}
	kit.Equal(t, "lists with a formula", counted, 3*3+2)
}

func TestOnlyTheListsOwnRowsPass(t *testing.T) {
	_, candidates := both(t, "sine: {max: 10}, cones: all")
	for _, spec := range eachEnumeration("sine: {min: 3, max: 9, where: sine != 5}") {
		list, forms := both(t, spec)
		passed := slices.DeleteFunc(slices.Clone(candidates), func(row Form) bool {
			return list.CheckKind(row) != nil || list.CheckClass(row) != nil
		})
		kit.Equal(t, spec, passed, forms)
	}
	list, _ := both(t, "dimension: 2, cones: all")
	for _, row := range []Form{{4, 1, 2, 0, 4}, {4, 1, 5, 0, 4}, {0, 1, 1, 0, 0}, {4, 1, 1, 1, 4}} {
		kit.Equal(t, list.Written(row), fmt.Sprint(list.CheckKind(row)), "is not the Hermite form of a cone")
	}
}

func TestDrawsReachAllOfASmallListAndNothingElse(t *testing.T) {
	for _, spec := range eachEnumeration("sine: {min: 4, max: 6}") {
		list, forms := both(t, spec)
		expected, err := list.Expect(t.Context(), forms[:min(len(forms), 3)], Effort{Draws: 6000, Classes: 6000})
		kit.Must(t, err)
		kit.Equal(t, spec, expected, Expected{Forms: forms})
	}
}

func TestTheEffortIsBounded(t *testing.T) {
	list, forms := both(t, "sine: {max: 30}")
	expected, err := list.Expect(t.Context(), nil, Effort{Exhaustive: 1 + 4 + 9 + 16, Draws: 1000, Classes: 5})
	kit.Must(t, err)
	const toSine4 = 1 + 1 + 4 + 4
	kit.Equal(t, "the first sines", []any{expected.CompleteTo, expected.Forms[:toSine4]}, []any{4, forms[:toSine4]})
	kit.Equal(t, "the rest are at most the draws", len(expected.Forms) <= toSine4+5, true)

	for spec, want := range map[string]int64{
		"dimension: 4": 1200, "dimension: 4, up_to: permutation": 150, "dimension: 4, cones: all, up_to: simplex": 10,
		"dimension: 8, cones: all, up_to: permutation": 1,
	} {
		list, _ := both(t, spec+", sine: {max: 1}")
		kit.Equal(t, spec, list.ClassesWithin(1200), want)
	}
}
