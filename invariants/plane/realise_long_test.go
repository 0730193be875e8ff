//go:build long

package plane

import (
	"testing"

	"conesweep/exact"
)

func TestLongRandomPolygonsAreRealised(t *testing.T) {
	const count = 2500
	for _, bound := range []int64{10, 100, 1000, 10_000} {
		noLarger, worst := realiseRandomPolygons(t, count, 60, bound)
		t.Logf("to %d: %d of %d are no larger, and the worst ratio is %v", bound, noLarger, count, worst)
		if noLarger < count*9/10 {
			t.Errorf("to %d, only %d witnesses are as small as the polygons that gave their angles", bound, noLarger)
		}
		if worst.Cmp(exact.New(100)) >= 0 {
			t.Errorf("to %d, a witness has %v times the area of the polygon that gave its angles", bound, worst)
		}
	}
}
