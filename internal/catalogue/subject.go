package catalogue

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/reuse"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// Study is how cones are computed. It and its subjects are for one goroutine.
type Study struct {
	// SawTruncated is set whenever a value depends on the size or depth of a tree that was cut short.
	SawTruncated bool

	plain           bool
	counter, grower *approx.Grower // without the nodes, and with them
	bulky           *Subject       // the last to make a long list
}

// NewStudy takes the trees' limits and rule. If plain is set, no word-size path is used.
func NewStudy(tree approx.Options, plain bool) *Study {
	if plain && tree.Rule == nil {
		tree.Rule = approx.Corrected
	}
	whole, summary := tree, tree
	whole.SummaryOnly, summary.SummaryOnly = false, true
	return &Study{plain: plain, counter: approx.NewGrower(summary), grower: approx.NewGrower(whole)}
}

// Subject holds one cone after another, with all that has been computed of it and
// of the cones related to it.
type Subject struct {
	*Study
	Space      invariants.Workspace
	Parameters []exact.Int // of a family; Load leaves them as they are

	root      *Cone // nil until it is asked for
	cones     reuse.Pool[Cone]
	compounds reuse.Slab[compound]
	items     reuse.Slab[Value]
}

// NewSubject returns one that has no cone yet.
func (s *Study) NewSubject() *Subject {
	return &Subject{Study: s, Space: invariants.Workspace{Plain: s.plain}}
}

// Load takes up the cone with these edges, as columns, and computes nothing yet.
func (s *Subject) Load(edges hnf.Matrix) {
	s.Space.Load(edges)
	s.root = nil
	s.cones.Reset()
	s.compounds.Reset()
	s.items.Reset()
}

// HasCone reports whether any edges are loaded.
func (s *Subject) HasCone() bool { return s.Space.Edges().Cols > 0 }

const bulkyItems = 1 << 16

// becomeBulky has the last subject that made a long list forget its values, which stay valid.
// A worker has many subjects, and would otherwise keep a hundred megabytes in each.
func (s *Subject) becomeBulky() {
	if last := s.bulky; last != nil {
		last.cones, last.compounds, last.items = reuse.Pool[Cone]{}, reuse.Slab[compound]{}, reuse.Slab[Value]{}
		if last.root != nil {
			last.root.memo = nil
		}
	}
	s.bulky = s
}

// Cone returns the loaded cone. The error is that of invariants.FromMatrix.
func (s *Subject) Cone() (*Cone, error) {
	if s.root == nil {
		cone, err := s.Space.Cone()
		if err != nil {
			return nil, err
		}
		s.root = s.Adopt(cone)
	}
	return s.root, nil
}

// Cone is a cone that remembers its invariants.
type Cone struct {
	*invariants.Cone
	subject *Subject
	self    compound
	memo    []remembered
	form    []exact.Int        // nil until it is known
	cosines []exact.Int        // likewise
	simple  Value              // of no kind until it is known
	cycles  *invariants.Record // nil until they are known
	tree    Tree               // of size 0 until it is known
}

// remembered is the value of an entry, at its first two indices.
type remembered struct {
	entry     *Entry
	indices   uint64
	truncated bool
	value     Value
}

// Adopt returns a further cone of the subject, of which nothing is known yet.
func (s *Subject) Adopt(cone *invariants.Cone) *Cone {
	c := s.cones.Get()
	if c.subject == nil {
		c.subject, c.self.cone = s, c
	}
	c.Cone, c.memo, c.simple.Kind, c.cycles, c.tree.Size = cone, c.memo[:0], 0, nil, 0
	c.form, c.cosines = nil, nil
	return c
}

// Value returns the cone as a value.
func (c *Cone) Value() Value { return Value{Kind: ConeKind, more: &c.self} }

// Learn takes over what a Recorder has found, for as long as the record is valid.
func (c *Cone) Learn(record *invariants.Record) {
	if c.form, c.simple = record.Form.Entries, Truth(record.Simple); len(record.Rotations) > 0 {
		c.cycles = record
	}
}

// Simple is that of invariants.Cone, remembered.
func (c *Cone) Simple() bool {
	if c.simple.Kind == 0 {
		c.simple = Truth(c.Cone.Simple())
	}
	return c.simple.True()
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

func (c *Cone) cycle() *invariants.Record {
	if c.cycles == nil {
		cycle := c.Rotations()
		c.cycles = &invariants.Record{CycleProducts: cycle.Products(), SpecialDet: cycle.SpecialDet().Mod(c.Sine())}
		for _, cosines := range cycle.Cosines {
			c.cycles.Rotations = append(c.cycles.Rotations, cosines...)
		}
	}
	return c.cycles
}

// Grow returns the tree of a simple cone. Its nodes, if they are asked for, are
// valid until those of another cone of the study are.
func (c *Cone) Grow(nodes bool) *Tree {
	if c.tree.Size > 0 && (!nodes || c.tree.Nodes != nil || c.tree.Words != nil) {
		return &c.tree
	}
	root := approx.Column{Sine: c.Sine(), Cosines: c.flatCosines()}
	if !nodes {
		counted := c.subject.counter.Grow(root)
		c.tree.Size, c.tree.Depth, c.tree.Truncated, c.tree.Nodes, c.tree.Words = counted.Size, counted.Depth, counted.Truncated, nil, nil
	} else if tree, words := c.subject.grower.GrowWords(root); words != nil {
		c.tree = Tree{*tree, words}
	} else {
		c.tree = Tree{Tree: *c.subject.grower.Grow(root)}
	}
	return &c.tree
}

// Tree has its nodes as the Words of Grower.GrowWords, wherever it can.
type Tree struct {
	approx.Tree
	Words []int64
}
