package approx

import (
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func drawColumn(t *rapid.T) Column {
	c := Column{Sine: kit.Awkward().Draw(t, "n").Abs().Add(exact.New(1))}
	for range rapid.IntRange(1, 5).Draw(t, "k − 1") {
		c.Cosines = append(c.Cosines, kit.Awkward().Draw(t, "a").Mod(c.Sine))
	}
	return c
}

func TestFastTreesAgreeWithPlainOnes(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		options := Options{MaxNodes: rapid.IntRange(1, 80).Draw(t, "nodes"), MaxLevels: rapid.IntRange(0, 6).Draw(t, "levels")}
		listed := NewGrower(options)
		options.SummaryOnly = true
		counted := NewGrower(options)
		options.SummaryOnly, options.Rule = false, Corrected
		root := drawColumn(t)
		want := *NewGrower(options).Grow(root)
		kit.Equal(t, "tree", listed.Grow(root), want)
		want.Nodes = nil
		kit.Equal(t, "summary", counted.Grow(root), want)
	})
}

func TestRememberedSubtreesSurviveTruncation(t *testing.T) {
	for _, limit := range []int{5, 12, 1000} {
		listed, counted := NewGrower(Options{MaxNodes: limit}), NewGrower(Options{MaxNodes: limit, SummaryOnly: true})
		for rank := range int64(2 * 59 * 59) {
			root := Column{exact.New(59 + 2*(rank%2)), exact.Ints(rank/2%59, rank/2/59)}
			want := *listed.Grow(root)
			want.Nodes = nil
			kit.Equal(t, root.String(), counted.Grow(root), want)
		}
	}
}

func TestTruncatedMeansThatANodeWasLeftOut(t *testing.T) {
	root := Column{exact.New(21469421), exact.Ints(9719300, 8781600)} // 830 nodes, depth 15
	for _, summary := range []bool{false, true} {
		grow := func(nodes, levels int) []any {
			tree := NewGrower(Options{MaxNodes: nodes, MaxLevels: levels, SummaryOnly: summary}).Grow(root)
			return []any{tree.Size, tree.Truncated}
		}
		kit.Equal(t, "just whole", grow(830, 16), []any{830, false})
		kit.Equal(t, "a node short", grow(829, 0), []any{829, true})
		kit.Equal(t, "a level short", grow(830, 15)[1], true)
		kit.Equal(t, "the root alone", grow(830, 1), []any{1, true})
	}
}
