package approx

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

// scaledError returns n times the error of the node (b; m) against the root (a; n):
// the greatest distance from m·a_x/n to b_x, modulo m.
func scaledError(root, node Column) (greatest exact.Int) {
	period := root.Sine.Mul(node.Sine)
	for x, a := range root.Cosines {
		gap := node.Sine.Mul(a).Sub(root.Sine.Mul(node.Cosines[x])).Mod(period)
		if other := period.Sub(gap); other.Cmp(gap) < 0 {
			gap = other
		}
		if gap.Cmp(greatest) > 0 {
			greatest = gap
		}
	}
	return greatest
}

// twoTo returns 2^exponent − less.
func twoTo(exponent int, less int64) exact.Int {
	return exact.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(exponent))).Sub(exact.New(less))
}

// isWithin reports whether the error e of a node at depth d has e < 2 − 2^(1−d) − slack/2^d.
func isWithin(root, node Column, depth int, slack int64) bool {
	return scaledError(root, node).Mul(twoTo(depth, 0)).Cmp(root.Sine.Mul(twoTo(depth+1, 2+slack))) < 0
}

func checkErrors(t kit.Failer, root Column, maxNodes int) {
	for _, node := range NewGrower(Options{MaxNodes: maxNodes}).Grow(root).Nodes[1:] {
		if !isWithin(root, node.Column, node.Depth, 0) {
			kit.Must(t, fmt.Errorf("the node %v of %v, at depth %d, is past the bound", node.Column, root, node.Depth))
		}
	}
}

func TestEveryNodeIsWithinTheBoundOnItsError(t *testing.T) {
	for n := range int64(50) {
		for rank := range n * n {
			checkErrors(t, Column{exact.New(n), exact.Ints(rank/n, rank%n)}, DefaultMaxNodes)
		}
	}
	kit.Check(t, func(t *rapid.T) { checkErrors(t, drawColumn(t), 100) })
}

// A tree of a huge sine is too wide for a breadth-first walk to get deep, so this follows one path to its leaf.
func TestTheBoundHoldsDownToTheLeavesOfHugeTrees(t *testing.T) {
	deepest := 0
	kit.CheckFew(t, func(t *rapid.T) {
		root := Column{Sine: twoTo(521, 1)} // a prime
		for range rapid.IntRange(2, 7).Draw(t, "k − 1") {
			digits := rapid.SliceOfN(rapid.Byte(), 66, 66).Draw(t, "a")
			root.Cosines = append(root.Cosines, exact.FromBig(new(big.Int).SetBytes(digits)).Mod(root.Sine))
		}
		children := NewGrower(Options{MaxLevels: 2})
		node := root
		for depth := 1; ; depth++ {
			choices := children.Grow(Column{node.Sine, slices.Clone(node.Cosines)}).Nodes[1:]
			if len(choices) == 0 {
				return
			}
			node = rapid.SampledFrom(choices).Draw(t, "child").Column
			kit.Equal(t, "within the bound", isWithin(root, node, depth, 0), true)
			deepest = max(deepest, depth)
		}
	})
	kit.Equal(t, "some path is deep", deepest > 100, true)
}

func TestAChildCanHaveAnErrorOfNearlyOne(t *testing.T) {
	for n := int64(5); n < 200; n += 2 {
		root := Column{exact.New(n), exact.Ints(2, 2)}
		child, _ := root.Step(1)
		kit.Equal(t, "the child", child, Column{exact.New((n - 1) / 2), exact.Ints(1, 0)})
		kit.Equal(t, "n times its error", scaledError(root, child), n-1)
	}
}

// The root is (2, 6, 14, …, 2^(d+1) − 2, 2^(d+1) − 2; 2^p − 1), and the steps are T_1, …, T_d.
func TestTheBoundIsSharpAtEveryDepth(t *testing.T) {
	const p = 61
	for depth := 1; depth <= 14; depth++ {
		root := Column{Sine: twoTo(p, 1)}
		for i := 1; i <= depth; i++ {
			root.Cosines = append(root.Cosines, twoTo(i+1, 2))
		}
		root.Cosines = append(root.Cosines, twoTo(depth+1, 2))
		node := root
		for i := 1; i <= depth; i++ {
			node, _ = node.Step(i)
		}
		kit.Equal(t, "the sine", node.Sine, twoTo(p-depth, 1))
		kit.Equal(t, "n times the error", scaledError(root, node), twoTo(depth+1, 2).Mul(node.Sine))
		kit.Equal(t, "within the bound", isWithin(root, node, depth, 0), true)
		kit.Equal(t, "within a lower bound", isWithin(root, node, depth, 1), false)
	}
}
