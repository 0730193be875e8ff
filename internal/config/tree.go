package config

import (
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// Tree says how much of each best-approximation tree is kept.
type Tree struct {
	Store    string `json:"store"`
	MaxNodes int    `json:"max_nodes"`
	MaxDepth *int   `json:"max_depth,omitzero"`
	Rule     string `json:"rule"`
}

// What Tree.Store may be, besides None.
const (
	Nodes       = "nodes"
	TreeSummary = "summary"
)

// What Tree.Rule may be.
const (
	correctedRule = "corrected"
	printedRule   = "printed"
)

const maxTreeNodes = 1_000_000

// Options returns how to grow the trees.
func (t Tree) Options() approx.Options {
	options := approx.Options{MaxNodes: t.MaxNodes, SummaryOnly: t.Store != Nodes}
	if t.MaxDepth != nil {
		options.MaxLevels = *t.MaxDepth + 1
	}
	if t.Rule == printedRule {
		options.Rule = invariants.PrintedRule
	}
	return options
}

func (l *loader) tree() Tree {
	t := Tree{
		Store:    l.choiceAt("tree.store"),
		MaxNodes: int(l.between(l.lookUp("tree.max_nodes"), approx.DefaultMaxNodes, 1, maxTreeNodes)),
		Rule:     l.choiceAt("tree.rule"),
	}
	if depth := l.lookUp("tree.max_depth"); depth != nil {
		t.MaxDepth = new(int(l.between(depth, 0, 0, maxTreeNodes)))
	}
	return t
}
