package catalogue

import (
	"conesweep/exact"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// Cone is a cone that remembers its invariants, until its subject's next Load.
type Cone struct {
	*invariants.Cone
	generic *generic // nil unless it has this in place of the embedded cone
	subject *Subject
	self    compound // behind the cone, or its tree, as a Value
	memo    []remembered

	// What every row of a dataset reads is kept apart, as a search of the memo would be too slow.
	form    []exact.Int        // nil until it is known
	cosines []exact.Int        // likewise
	simple  Value              // of no kind until it is known
	cycles  *invariants.Record // nil until they are known
	tree    Tree               // of size 0 until it is known
}

// Tree has its nodes as the Words of Grower.GrowWords, wherever it can.
type Tree struct {
	approx.Tree
	Words []int64
}

// Adopt returns a further cone of the subject, of which nothing is known yet.
func (s *Subject) Adopt(cone *invariants.Cone) *Cone {
	c := s.cones.Get()
	if c.subject == nil { // it is new
		c.subject = s
		c.self.cone = c
	}
	c.Cone = cone
	c.generic = nil
	c.memo = c.memo[:0]
	c.form = nil
	c.cosines = nil
	c.simple.Kind = 0
	c.cycles = nil
	c.tree.Size = 0
	return c
}

// Value returns the cone as a value.
func (c *Cone) Value() Value { return Value{Kind: ConeKind, more: &c.self} }

// Learn takes over what a Recorder has found, for as long as the record is valid.
func (c *Cone) Learn(record *invariants.Record) {
	c.form = record.Form.Entries
	c.simple = Truth(record.Simple)
	if len(record.Rotations) > 0 {
		c.cycles = record
	}
}

// Simple is that of invariants.Cone, remembered.
func (c *Cone) Simple() bool {
	if c.simple.IsZero() {
		c.simple = Truth(c.Cone.Simple())
	}
	return c.simple.True()
}

// Extent returns that of the one cone, as far as limits depend on it.
func (c *Cone) Extent() Extent {
	return Extent{Dimension: c.Dimension(), MaxSine: c.Sine(), AllSimple: c.Simple(), AgeLimit: c.subject.Space.AgeLimit}
}

func (c *Cone) flatForm() []exact.Int {
	if c.form == nil {
		c.form = c.Arctangent().Entries
	}
	return c.form
}

func (c *Cone) flatCosines() []exact.Int {
	if c.cosines == nil {
		c.cosines = c.Cosines()
	}
	return c.cosines
}

// cycle returns a record that has the rotations, and what is read off them.
func (c *Cone) cycle() *invariants.Record {
	if c.cycles == nil {
		c.cycles = new(invariants.Record)
		c.cycles.SetCycle(c.Rotations())
	}
	return c.cycles
}

// Grow returns the tree of a simple cone. Its nodes, if they are asked for, are valid
// until those of another cone are, in this subject or a sibling.
func (c *Cone) Grow(nodes bool) *Tree {
	tree := &c.tree
	if tree.Size > 0 && (!nodes || tree.hasNodes()) {
		return tree
	}
	root := c.column()
	if !nodes {
		tree.set(c.subject.shared.counter.Grow(root), nil)
		return tree
	}
	grown, words := c.subject.shared.grower.GrowWords(root)
	if words == nil {
		grown = c.subject.shared.grower.Grow(root)
	}
	tree.set(grown, words)
	return tree
}

// ListedTree returns the tree of a simple cone with its Nodes, where Grow may give Words. It is valid as those are.
func (c *Cone) ListedTree() *approx.Tree {
	c.tree.set(c.subject.shared.grower.Grow(c.column()), nil)
	return &c.tree.Tree
}

func (c *Cone) column() approx.Column { return approx.Column{Sine: c.Sine(), Cosines: c.flatCosines()} }

func (t *Tree) hasNodes() bool { return t.Nodes != nil || t.Words != nil }

// set goes field by field: a copy of the whole would read wider than was just written, and stall.
func (t *Tree) set(grown *approx.Tree, words []int64) {
	t.Size = grown.Size
	t.Depth = grown.Depth
	t.Truncated = grown.Truncated
	t.Nodes = grown.Nodes
	t.Words = words
}
