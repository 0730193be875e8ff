package discover

import (
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline/internal/relation"
)

// How far a later chunk gets before it is cancelled depends on the workers, so only the first failures may count.
func TestATrialKeepsOnlyTheFirstFailures(t *testing.T) {
	var total trial
	for _, sines := range [][]int64{{1, 2}, {}, {3, 4}, {5}} {
		var chunk trial
		for _, sine := range sines {
			chunk.failures = append(chunk.failures, &relation.Point{Size: exact.New(sine)})
		}
		total.add(&chunk, 3)
	}
	var sines []string
	for _, p := range total.failures {
		sines = append(sines, p.Size.String())
	}
	kit.Equal(t, "the sines of the failures", sines, []string{"1", "2", "3"})
}
