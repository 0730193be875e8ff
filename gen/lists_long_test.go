//go:build long

package gen

import (
	"testing"

	kit "conesweep/internal/testkit"
)

func TestLongListsAgreeWithTheReference(t *testing.T) {
	compareWithReference(t, 2, 1, 500, everyCones...)
	compareWithReference(t, 3, 1, 80, everyCones...)
	kit.Equal(t, "k = 4 to sine 40", compareWithReference(t, 4, 1, 40, everyCones...)["canonical simplex"], 8507)
	compareWithReference(t, 5, 1, 17, everyCones...)
	compareWithReference(t, 6, 1, 7, everyCones...)
}
