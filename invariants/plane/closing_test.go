package plane

import (
	"fmt"
	"testing"

	kit "conesweep/internal/testkit"
)

func TestAPolygonIsTurnedOnlyIfItIsTall(t *testing.T) {
	for want, vertices := range map[string][]Point{
		"[(0, 0) (1, 0) (1, 1) (0, 1)]": {point(5, 5), point(6, 5), point(6, 6), point(5, 6)},
		"[(0, 0) (3, 0) (3, 1) (0, 1)]": {point(0, 0), point(3, 0), point(103, 1), point(100, 1)},
		"[(3, 0) (3, 1) (0, 1) (0, 0)]": {point(0, 0), point(1, 0), point(1, 3), point(0, 3)},
	} {
		kit.Equal(t, fmt.Sprint(vertices), fmt.Sprint(upright(vertices)), want)
	}
}
