package approx

import (
	"encoding/json"
	"fmt"
	"slices"

	"conesweep/exact"
)

// DefaultMaxNodes is how many nodes a tree keeps unless told otherwise. Depth is
// at most log2 of the sine, but size grows like a power of it.
const DefaultMaxNodes = 1000

// Node is one cone of a tree. The root has Parent −1, Step 0 and Depth 0.
type Node struct {
	Parent int `json:"parent"`
	Step   int `json:"step"` // the i of the T_i that led here
	Depth  int `json:"-"`
	Column
}

// Tree holds the first nodes, breadth first, of the tree in which a node's
// children are its T_i by increasing i. Equal cones are not merged.
type Tree struct {
	Size, Depth int  // of the nodes kept
	Truncated   bool // whether any node was left out
	Nodes       []Node
}

// UnmarshalJSON reads a tree, and works out the nodes' depths, which JSON leaves out.
func (t *Tree) UnmarshalJSON(text []byte) error {
	type fields Tree // without this method
	if err := json.Unmarshal(text, (*fields)(t)); err != nil {
		return err
	}
	for i := 1; i < len(t.Nodes); i++ {
		node := &t.Nodes[i]
		if node.Parent < 0 || node.Parent >= i {
			return fmt.Errorf("the parent of node %d is %d, which is no earlier node", i, node.Parent)
		}
		node.Depth = t.Nodes[node.Parent].Depth + 1
	}
	return nil
}

// Options say how a tree is grown. The zero value uses the corrected T_i and
// keeps DefaultMaxNodes nodes.
type Options struct {
	MaxNodes    int
	MaxLevels   int  // the greatest depth plus one; 0 for no limit
	SummaryOnly bool // leave Tree.Nodes nil
	// Rule, if set, gives the children of c for step i, in place of Column.Step.
	Rule func(c Column, i int) []Column
}

// Corrected is the Rule that trees follow by default, without their fast paths.
func Corrected(c Column, i int) []Column {
	if child, applies := c.Step(i); applies {
		return []Column{child}
	}
	return nil
}

// Grower grows one tree after another in the same memory. It is for one goroutine.
type Grower struct {
	options Options
	tree    Tree
	nodes   []Node
	cosines []exact.Int // backs the nodes' cosines
	words   []int64     // as GrowWords returns them
	counter counter
}

// NewGrower returns a Grower for these options.
func NewGrower(options Options) *Grower {
	if options.MaxNodes <= 0 {
		options.MaxNodes = DefaultMaxNodes
	}
	return &Grower{options: options}
}

// Grow returns the tree of root, which is valid until the next call.
func (g *Grower) Grow(root Column) *Tree {
	if g.options.SummaryOnly && g.count(root) {
		return &g.tree
	}
	g.nodes = append(g.nodes[:0], Node{Parent: -1, Column: root})
	if _, words := g.GrowWords(root); words == nil {
		whole := true
		for parent := 0; whole && parent < len(g.nodes); parent++ {
			whole = g.addChildren(parent)
		}
		g.tree = Tree{Size: len(g.nodes), Depth: g.nodes[len(g.nodes)-1].Depth, Truncated: !whole}
	} else if !g.options.SummaryOnly {
		g.unpack(words, len(root.Cosines))
	}
	if !g.options.SummaryOnly {
		g.tree.Nodes = g.nodes
	}
	return &g.tree
}

// GrowWords is a quicker Grow, whose Tree has no Nodes. Instead each node is k + 2 words:
// its parent, its step, its sine and its cosines. There are none if the sine does not
// fit in a word, or the options have a Rule.
func (g *Grower) GrowWords(root Column) (*Tree, []int64) {
	if !g.loadWords(root) {
		return nil, nil
	}
	words := g.words
	width := len(words)
	tree := Tree{Size: 1}
	level := 0    // the parent's depth
	levelEnd := 1 // the first node that is deeper
	for parent := 0; parent < tree.Size && !tree.Truncated; parent++ {
		if parent == levelEnd {
			level++
			levelEnd = tree.Size
		}
		words = slices.Grow(words, width*width)
		node := words[parent*width:][:width]
		for i, cosine := range node[firstCosine:] {
			if cosine < 2 {
				continue
			}
			child := words[len(words):][:width]
			sine := stepWords(child[firstCosine:], node[firstCosine:], node[sineWord], i)
			if sine == 0 {
				continue
			}
			if !g.hasRoom(tree.Size, level+1) {
				tree.Truncated = true
				break
			}
			child[parentWord] = int64(parent)
			child[stepWord] = int64(i + 1)
			child[sineWord] = sine
			words = words[:len(words)+width]
			tree.Size++
			tree.Depth = level + 1
		}
	}
	g.words = words
	g.tree = tree
	return &g.tree, words
}

// The places in a node's words.
const (
	parentWord = iota
	stepWord
	sineWord
	firstCosine
)

func (g *Grower) hasRoom(size, depth int) bool {
	return size < g.options.MaxNodes && depth != g.options.MaxLevels
}

// unpack adds the nodes after the root.
func (g *Grower) unpack(words []int64, cosines int) {
	g.cosines = slices.Grow(g.cosines[:0], len(words))
	for node := range slices.Chunk(words[firstCosine+cosines:], firstCosine+cosines) {
		start := len(g.cosines)
		for _, cosine := range node[firstCosine:] {
			g.cosines = append(g.cosines, exact.New(cosine))
		}
		parent := int(node[parentWord])
		column := Column{exact.New(node[sineWord]), slices.Clip(g.cosines[start:])}
		g.nodes = append(g.nodes, Node{parent, int(node[stepWord]), g.nodes[parent].Depth + 1, column})
	}
}

// loadWords starts g.words with the root, and reports whether the word-size step can stand in for the rule.
func (g *Grower) loadWords(root Column) bool {
	n, fits := root.Sine.Int64()
	g.words = append(g.words[:0], -1, 0, n)
	for _, cosine := range root.Cosines {
		v, _ := cosine.Int64()
		g.words = append(g.words, v)
	}
	return fits && g.options.Rule == nil
}

// addChildren reports false as soon as a child has to be left out.
func (g *Grower) addChildren(parent int) bool {
	column := g.nodes[parent].Column
	rule := g.options.Rule
	if rule == nil {
		rule = Corrected
	}
	for i := 1; i <= len(column.Cosines); i++ {
		for _, child := range rule(column, i) {
			depth := g.nodes[parent].Depth + 1
			if !g.hasRoom(len(g.nodes), depth) {
				return false
			}
			g.nodes = append(g.nodes, Node{parent, i, depth, child})
		}
	}
	return true
}

// count sets g.tree without listing its nodes, if no limit cuts the tree short.
func (g *Grower) count(root Column) bool {
	if !g.loadWords(root) || g.words[sineWord] >= countedSines {
		return false
	}
	size, depth := g.counter.count(g.words[firstCosine:], g.words[sineWord], g.options.MaxNodes)
	g.tree = Tree{Size: size, Depth: depth}
	return size <= g.options.MaxNodes && (g.options.MaxLevels == 0 || depth < g.options.MaxLevels)
}
