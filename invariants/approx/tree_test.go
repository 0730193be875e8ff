package approx

import (
	"encoding/json"
	"fmt"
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

func TestATreeReadsItsJSONAndGetsItsDepthsBack(t *testing.T) {
	tree := NewGrower(Options{}).Grow(Column{exact.New(101), exact.Ints(30, 7)})
	text, err := json.Marshal(tree)
	kit.Must(t, err)
	var read Tree
	kit.Must(t, json.Unmarshal(text, &read))
	kit.Equal(t, "the tree", read, tree)
	for i, node := range tree.Nodes {
		kit.Equal(t, "a node's depth", read.Nodes[i].Depth, node.Depth)
	}
	for _, text := range []string{`{"Nodes": [{"parent": -1}, {"parent": 1}]}`, `{"Nodes": [{"parent": -1}, {"parent": -1}]}`, `5`} {
		kit.Equal(t, text+" is refused", json.Unmarshal([]byte(text), new(Tree)) != nil, true)
	}
}

func TestListedNodesHaveTheirDepths(t *testing.T) {
	for _, rule := range []func(Column, int) []Column{nil, Corrected} {
		tree := NewGrower(Options{Rule: rule}).Grow(Column{exact.New(1009), exact.Ints(300, 77)})
		for _, node := range tree.Nodes[1:] {
			kit.Equal(t, "depth", node.Depth, tree.Nodes[node.Parent].Depth+1)
		}
	}
}

// A counter that gave up too soon, or forgot, would change no result.
func TestTheCounterServesWholeTreesAndRemembersThem(t *testing.T) {
	root := Column{exact.New(21469421), exact.Ints(9719300, 8781600)} // 830 nodes, depth 15
	for limits, want := range map[[2]int]bool{{830, 16}: true, {830, 0}: true, {829, 0}: false, {830, 15}: false} {
		kit.Equal(t, fmt.Sprint(limits), NewGrower(Options{MaxNodes: limits[0], MaxLevels: limits[1]}).count(root), want)
	}
	g := NewGrower(Options{})
	for n, want := range map[int64]bool{countedSines - 1: true, countedSines: false} {
		kit.Equal(t, fmt.Sprint("sine ", n), g.count(Column{exact.New(n), exact.Ints(3)}), want)
	}

	g.count(Column{exact.New(43), exact.Ints(30)})
	memo, starts := g.counter.memo, g.counter.starts
	kit.Equal(t, "(7; 10) has 3 nodes and depth 2", memo[starts[10]+7], 3<<depthBits|2)
	g.count(Column{exact.New(5), exact.Ints(2)})
	kit.Equal(t, "the table is kept, and within its bound", &memo[0] == &g.counter.memo[0] && len(memo) <= memoEntries, true)
}

func TestTheCounterStopsSoonAfterItsBudget(t *testing.T) {
	var c counter
	for budget := range 40 {
		c.prepare(2)
		c.starts = c.starts[:1] // so that no remembered subtree is added whole
		size, _ := c.count([]int64{9719300, 8781600}, 21469421, budget)
		kit.Equal(t, "the size", size, budget+1)
	}
}
