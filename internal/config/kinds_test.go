package config

import (
	"slices"
	"testing"

	kit "conesweep/internal/testkit"
)

const someFamily = "kind: family, parameters: [{name: n, min: 1, max: 9}], cone: 'from_cosines([1], n)'"

func generatorOf(t *testing.T, keys string) Generator {
	t.Helper()
	return parse(t, "generator: {"+keys+"}").Generator
}

func TestEveryEntryIsComplete(t *testing.T) {
	for _, kind := range kinds {
		kit.Equal(t, kind.Name+" can be read", kind.read != nil, true)
		kit.Equal(t, kind.Name+" has a smallest part", kind.SmallestPart > 0, true)
		kit.Equal(t, kind.Name+" reads a file", kind.ReadsFile, slices.Contains(kind.keys, "generator.path"))
		kit.Equal(t, kind.Name+" is random", kind.Random, slices.Contains(kind.keys, "generator.seed"))
		for _, key := range append([]string{kind.growth.key}, kind.textKeys...) {
			kit.Equal(t, kind.Name+" has "+key, key == "" || slices.Contains(kind.keys, key), true)
		}
	}
	for _, property := range properties {
		kit.Equal(t, property.Name+" has a definition and a search", property.Holds != nil && property.Search != 0, true)
	}
}

func TestAnUnknownKindPromisesNothing(t *testing.T) {
	g := Generator{Kind: "later", Count: 5}
	kit.Equal(t, "entry", g.Entry(), Kind{Name: "later"})
	kit.Equal(t, "gaps", g.HasGaps(), true)
	kit.Equal(t, "count", Generator{Count: 9}.WithExtentOf(g).Count, 9)
}

func TestWhichGeneratorsHaveGaps(t *testing.T) {
	for keys, want := range map[string]bool{
		"": false, "cones: all": false, "sine: {where: sine > 3}": false, "kind: sample": false, "kind: matrices": false,
		"kind: file, path: x": false, someFamily: false, someFamily + ", when: n > 2": true,
		"up_to: permutation": true, "up_to: simplex": true, "cones: gorenstein": true, "cones: canonical": true, "cones: terminal": true,
	} {
		kit.Equal(t, keys, generatorOf(t, keys).HasGaps(), want)
	}
}

func TestAKindGrowsByOneKey(t *testing.T) {
	for _, c := range []struct{ old, next, want string }{
		{"sine: {max: 5}", "sine: {min: 2, max: 9}", "sine: {min: 2, max: 5}"},
		{"kind: sample, count: 5", "kind: sample, count: 9, sine: {max: 7}", "kind: sample, count: 5, sine: {max: 7}"},
		{"kind: matrices, count: 5", "kind: matrices, count: 9, bound: 7", "kind: matrices, count: 5, bound: 7"},
	} {
		kit.Equal(t, c.next, generatorOf(t, c.next).WithExtentOf(generatorOf(t, c.old)), generatorOf(t, c.want))
	}
}
