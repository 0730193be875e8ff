package plane

import (
	"fmt"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func TestASailsPointsStopAtTheLimit(t *testing.T) {
	sail := SailOf(Point{X: one}, Point{exact.New(3), exact.New(11)})
	all := [][]int{{1, 0}, {1, 1}, {1, 2}, {1, 3}, {2, 7}, {3, 11}}
	for limit := 1; limit <= len(all)+1; limit++ {
		points, whole := sail.Points(limit)
		kit.Equal(t, fmt.Sprint("limit ", limit), []any{points, whole}, []any{all[:min(limit, len(all))], limit >= len(all)})
	}
	points, whole := Sail(nil).Points(5)
	kit.Equal(t, "no sail", []any{len(points), whole}, []any{0, true})
}

func TestAHirzebruchJungFractionStopsAtTheLimit(t *testing.T) {
	for limit := 1; limit <= 4; limit++ {
		terms, whole := Ratio{exact.New(7), exact.New(5)}.HirzebruchJung(limit)
		kit.Equal(t, fmt.Sprint("limit ", limit), []any{terms, whole}, []any{[]int{2, 2, 3}[:min(limit, 3)], limit >= 3})
	}
}

func TestARatioHasTheUsualSigns(t *testing.T) {
	for given, want := range map[[2]int64][]int{{4, -6}: {-2, 3}, {-4, 6}: {-2, 3}, {-3, 0}: {1, 0}, {3, 0}: {1, 0}, {0, -3}: {0, 1}} {
		r := NewRatio(exact.New(given[0]), exact.New(given[1]))
		kit.Equal(t, fmt.Sprint(given), []exact.Int{r.Num, r.Den}, want)
	}
}
