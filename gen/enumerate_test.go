package gen

import (
	"testing"

	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/internal/word"
	"conesweep/invariants"
)

func countBySine(t *testing.T, spec string, top int, keep func(*invariants.Cone) bool) []int {
	counts := make([]int, top)
	for _, cone := range cones(t, open(t, "%s, sine: {max: %d}", spec, top)) {
		if keep == nil || keep(cone) {
			n, _ := cone.Sine().Int64()
			counts[n-1]++
		}
	}
	return counts
}

func TestKnownCounts(t *testing.T) {
	for _, known := range [][3]int64{{3, 100, 140_390}, {3, 200, 1_160_878}, {3, 500, 17_900_294}, {5, 20, 219_794}, {4, 60, 1_092_610}} {
		kit.Equal(t, "simple cones", open(t, "dimension: %d, sine: {max: %d}", known[0], known[1]).Positions, known[2])
	}
	kit.Equal(t, "all", countBySine(t, "cones: all", 12, nil), []int{1, 4, 10, 17, 28, 40, 54, 70, 94, 112, 130, 170})
	kit.Equal(t, "unordered", countBySine(t, "up_to: permutation", 15, nil),
		[]int{1, 1, 2, 2, 5, 2, 10, 5, 10, 5, 22, 5, 31, 10, 15})
	kit.Equal(t, "OEIS A003051", countBySine(t, "cones: all, up_to: permutation", 16, (*invariants.Cone).Gorenstein),
		[]int{1, 1, 2, 3, 2, 3, 3, 5, 4, 4, 3, 8, 4, 5, 6, 9})
	kit.Equal(t, "right-angled, k = 3", countBySine(t, "cones: all", 12, (*invariants.Cone).RightAngled),
		[]int{1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0})
	kit.Equal(t, "right-angled, k = 4", countBySine(t, "cones: all, dimension: 4", 9, (*invariants.Cone).RightAngled),
		[]int{1, 1, 0, 0, 0, 0, 0, 1, 0})
}

func TestEnumerationEndsAtTheLastCone(t *testing.T) {
	g := open(t, "dimension: 3, sine: {max: 19000}")
	kit.Equal(t, "last", collect(t, g, g.Positions-1, g.Positions+9)[0].Edges.String(), "[[1 0 18999] [0 1 18999] [0 0 19000]]")
}

func TestTheChosenSinesAreListedAcrossBlocks(t *testing.T) {
	const first, last = 5, 5 + 2*sinesPerBlock
	// The chosen sines include the first and last of each block, and the last block has no other.
	g := open(t, "dimension: 2, sine: {min: %d, max: %d, where: '(sine - 4) %% %d < k'}", first, last, sinesPerBlock)
	var want [][2]int64
	for _, n := range []int64{first, first + sinesPerBlock - 1, first + sinesPerBlock, last - 1, last} {
		for a := range n {
			if word.GCD(a, n) == 1 {
				want = append(want, [2]int64{a, n})
			}
		}
	}
	between := func(from, to int64) (got [][2]int64) {
		kit.Must(t, g.Walk(t.Context(), from, to, func(_ int64, edges hnf.Matrix) error {
			a, _ := edges.At(0, 1).Int64()
			n, _ := edges.At(1, 1).Int64()
			got = append(got, [2]int64{a, n})
			return nil
		}))
		return got
	}
	kit.Equal(t, "the whole", between(0, g.Positions), want)
	for id, cone := range want {
		if a, n := cone[0], cone[1]; a == 1 || a == n-1 {
			kit.Equal(t, "at the end of a sine", between(int64(id), int64(id+1)), want[id:id+1])
		}
	}
}

func TestRequestsThatCannotFinishAreRefused(t *testing.T) {
	for spec, want := range map[string]string{
		"dimension: 16, sine: {max: 100}":                              "sine.max: by sine 23 there are more cones than ids",
		"dimension: 16, sine: {min: 1e9, max: 1e9}, cones: all":        "sine.max: by sine 1,000,000,000 there are more cones than ids",
		"dimension: 16, sine: {min: 23, max: 23}, cones: all":          "sine.max: by sine 23 there are more cones than ids",
		"dimension: 16, sine: {min: 499, max: 499}, up_to: simplex":    "sine.max: by sine 499 there are more cones than ids",
		"dimension: 2, sine: {max: 1e30}":                              "sine.max: enumerate is limited to sines up to 10^12,",
		"dimension: 2, sine: {min: 1e12, max: 1000000000001}":          "sine.max: enumerate is limited to sines up to 10^12,",
		"dimension: 2, sine: {max: 20000001}":                          "sine.max: enumerate is limited to 20,000,000 sines at a time",
		"sine: {min: 1e8, max: 100000001}, cones: terminal":            "sine.max: cones: terminal is limited to sines up to 10^8;",
		"dimension: 9, sine: {max: 2}, cones: all, up_to: permutation": "up_to: with cones: all, ",
		"sine: {where: sine > 200}":                                    "sine.where: no sine in the range passes",
	} {
		_, err := try(t, spec)
		requireRefusal(t, spec, err, "test.yaml:1: generator."+want)
	}
	_, err := try(t, "sine: {where: 6 // (sine - 7) == 1}")
	requireRefusal(t, "a division by 0", err, "at sine = 7")
	_, err = try(t, "sine: {where: sin > 1}")
	requireRefusal(t, "an unknown name", err, "sin")
	_, err = try(t, "sine: {where: simple}")
	requireRefusal(t, "a name that needs a cone", err, "simple")
}

func TestRequestsAtTheLimitsAreAccepted(t *testing.T) {
	for _, spec := range []string{
		"dimension: 2, sine: {min: 1e12, max: 1e12}, cones: terminal",
		"sine: {min: 1e8, max: 1e8}, cones: terminal",
		"sine: {min: 1e9, max: 1e9}, cones: gorenstein",
		"dimension: 8, sine: {max: 2}, cones: all, up_to: permutation",
		"dimension: 9, sine: {max: 2}, cones: all",
	} {
		kit.Equal(t, spec, open(t, "%s", spec).Positions > 0, true)
	}
	kit.Must(t, checkRangeOfSines(configOf(t, "sine: {max: 20000000}")))
}
