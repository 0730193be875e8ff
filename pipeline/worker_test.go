package pipeline

import "testing"

// The cone with id 38 is still in the queue when a later one fails, in the filter or in the generator.
func TestAWaitingConesFaultComesBeforeALaterOne(t *testing.T) {
	const text = `
generator: {kind: family, parameters: [{name: n, min: 2, max: 60}], cone: "from_cosines([1], n)"}
checks: [transpose]
conjectures: [{name: c, holds: 1 // (n - 40) < 5}]`
	for _, later := range []string{"where=1 // (n - 50) < 5", "generator.cone=from_cosines([1], n + 0 // (n - 50))"} {
		_, err := plan(t, text, "", later).Verify(t.Context(), Options{Workers: 1}, false)
		wantError(t, err, "conjecture c", "at n = 40", "on the cone with id 38")
	}
}
