package inspect

import (
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/phrase"
	"conesweep/invariants/approx"
)

const maxBest = 100_000

func (c *Cone) approximations() error {
	s := &c.sheet
	c.reductions()
	if c.tree != nil {
		s.heading(catalogue.Trees + ", by the " + c.request.Rule + " rule")
		if err := c.entries(catalogue.Trees); err != nil {
			return err
		}
		s.field("tree", c.tree.Nodes)
		nodes := c.tree.Nodes
		if !c.request.All {
			nodes = nodes[:min(len(nodes), briefNodes)]
		}
		s.say("tree", "%s", outline(nodes))
		if len(nodes) < c.tree.Size {
			s.say("", "… these are the first %d nodes, breadth first (--all shows the rest)", len(nodes))
		}
	}
	if !c.request.Best {
		return nil
	}
	best, whole, err := c.cone.StrongBestApproximations(maxBest)
	if err != nil {
		return fmt.Errorf("--best: %w", err)
	}
	s.heading("Strong best approximations")
	s.field("strong_best_approximations", best)
	s.fact("strong_best_truncated", "truncated", !whole)
	s.say(phrase.Count(len(best), "cone"), "%s", phrase.Join(best, "\n"))
	return nil
}

func (c *Cone) reductions() {
	type reduction struct {
		Step     int       `json:"step"`
		Quotient exact.Int `json:"partial_quotient"`
		approx.Column
	}
	reductions := []reduction{}
	for i := 1; i < c.cone.Dimension(); i++ {
		quotient, applies := c.cone.PartialQuotient(i)
		if !applies {
			continue
		}
		if len(reductions) == 0 {
			c.sheet.heading("Euclidean reductions")
		}
		column, _ := c.member("reduce", i).Cone().Column()
		reductions = append(reductions, reduction{i, quotient, column})
		c.sheet.say(fmt.Sprint("E_", i), "%v, with χ_%d = %v", column, i, quotient)
	}
	c.sheet.field("reductions", reductions)
}

func childrenOf(nodes []approx.Node) [][]int {
	children := make([][]int, len(nodes))
	for i, node := range nodes[1:] {
		children[node.Parent] = append(children[node.Parent], i+1)
	}
	return children
}

// outline draws a tree in text.
func outline(nodes []approx.Node) string {
	children := childrenOf(nodes)
	lines := []string{nodes[0].String()}
	var below func(parent int, indent string)
	below = func(parent int, indent string) {
		for i, child := range children[parent] {
			branch, rest := "├─", "│  "
			if i == len(children[parent])-1 {
				branch, rest = "└─", "   "
			}
			lines = append(lines, fmt.Sprintf("%s%s T_%d %v", indent, branch, nodes[child].Step, nodes[child].Column))
			below(child, indent+rest)
		}
	}
	below(0, "")
	return strings.Join(lines, "\n")
}
