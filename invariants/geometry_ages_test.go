package invariants

import (
	"errors"
	"math"
	"testing"

	kit "conesweep/internal/testkit"
)

func TestAWorkspaceRaisesTheLimitOnAgesWhileTheirSumsFit(t *testing.T) {
	for _, c := range []struct {
		limit, sine int64
		allowed     bool
	}{
		{5, MaxReidTaiSine, true}, {0, MaxReidTaiSine + 1, false}, {1e10, 1e10, true}, {1e10, 1e10 + 1, false},
		{math.MaxInt64, 1<<61 - 1, true}, {math.MaxInt64, 1 << 61, false},
	} {
		space := Workspace{AgeLimit: c.limit}
		space.Load(column(c.sine-1, c.sine-1, c.sine).edges) // whose first point decides
		canonical, _, err := must(space.Cone()).ReidTai()
		kit.Equal(t, "refused, and canonical", []bool{errors.Is(err, ErrTooManyAges), canonical}, []bool{!c.allowed, false})
	}
}
