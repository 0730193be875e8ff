//go:build long

package discover_test

import (
	"slices"
	"testing"

	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
)

func TestLongNothingListedOnAShortRangeFailsOnALongerOne(t *testing.T) {
	others := []string{"cos(1)", "cos(2)", "tree_depth", "tree_nodes", "len(sail)", "max(sail_distances)"}
	searchSixAtATime(t, slices.Concat(unorderedInvariants, others), config.None, 24)
}

func TestLongFreshConesLetASearchThatStoppedGoOn(t *testing.T) {
	const text = "generator: {dimension: 5, sine: {max: 16}}"
	d, _ := search(t, text, 2, "discover.beyond=false")
	kit.Equal(t, "conclusive on the range alone", d.Conclusive, false)
	d, _ = search(t, text, 2)
	kit.Equal(t, "conclusive", d.Conclusive, true)
	kit.Equal(t, "the first relation", d.Relations[0].Text, "a1·b4 ≡ 1 (mod sine)")
}
