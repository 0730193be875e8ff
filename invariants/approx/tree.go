package approx

import "conesweep/exact"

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
	options      Options
	tree         Tree
	nodes        []Node
	cosines      []exact.Int // backs the nodes' cosines
	words, child []int64
	counter      counter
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
	g.nodes, g.cosines = append(g.nodes[:0], Node{Parent: -1, Column: root}), g.cosines[:0]
	whole := true
	for parent := 0; whole && parent < len(g.nodes); parent++ {
		whole = g.addChildren(parent)
	}
	g.tree = Tree{Size: len(g.nodes), Depth: g.nodes[len(g.nodes)-1].Depth, Truncated: !whole}
	if !g.options.SummaryOnly {
		g.tree.Nodes = g.nodes
	}
	return &g.tree
}

// loadWords puts c's cosines in g.words and returns its sine, if the word-size
// step can stand in for the rule.
func (g *Grower) loadWords(c Column) (int64, bool) {
	if len(g.words) != len(c.Cosines) {
		g.words, g.child = make([]int64, len(c.Cosines)), make([]int64, len(c.Cosines))
	}
	for x, cosine := range c.Cosines {
		g.words[x], _ = cosine.Int64()
	}
	n, fits := c.Sine.Int64()
	return n, fits && g.options.Rule == nil
}

// addChildren reports false as soon as a child has to be left out.
func (g *Grower) addChildren(parent int) bool {
	column := g.nodes[parent].Column
	if n, ok := g.loadWords(column); ok {
		for i := range g.words {
			m := stepWords(g.child, g.words, n, i)
			if m == 0 {
				continue
			}
			start := len(g.cosines)
			for _, cosine := range g.child {
				g.cosines = append(g.cosines, exact.New(cosine))
			}
			if !g.add(parent, i+1, Column{exact.New(m), g.cosines[start:len(g.cosines):len(g.cosines)]}) {
				return false
			}
		}
		return true
	}
	rule := g.options.Rule
	if rule == nil {
		rule = Corrected
	}
	for i := 1; i <= len(column.Cosines); i++ {
		for _, child := range rule(column, i) {
			if !g.add(parent, i, child) {
				return false
			}
		}
	}
	return true
}

func (g *Grower) add(parent, step int, child Column) bool {
	depth := g.nodes[parent].Depth + 1
	if len(g.nodes) == g.options.MaxNodes || depth == g.options.MaxLevels {
		return false
	}
	g.nodes = append(g.nodes, Node{parent, step, depth, child})
	return true
}

// count sets g.tree without listing its nodes, if no limit cuts the tree short.
func (g *Grower) count(root Column) bool {
	n, ok := g.loadWords(root)
	if !ok || n >= countedSines {
		return false
	}
	size, depth := g.counter.count(g.words, n, g.options.MaxNodes)
	g.tree = Tree{Size: size, Depth: depth}
	return size <= g.options.MaxNodes && (g.options.MaxLevels == 0 || depth < g.options.MaxLevels)
}
