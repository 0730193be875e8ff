package catalogue

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/reuse"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// Subject holds one cone after another, with all that has been computed of it and of the
// cones related to it. It is also the memory of the values that are made meanwhile.
// It is for one goroutine.
type Subject struct {
	Space      invariants.Workspace
	Parameters []exact.Int // of a family; Load leaves them as they are
	// SawTruncated is set whenever a value depends on the size or depth of a tree that was cut short.
	SawTruncated bool

	shared    *shared
	root      *Cone // nil until it is asked for
	cones     reuse.Pool[Cone]
	compounds reuse.Slab[compound]
	items     reuse.Slab[Value]
}

// shared is what is too large for each of a goroutine's subjects to have its own.
type shared struct {
	counter, grower *approx.Grower // without the nodes, and with them
	longListOwner   *Subject       // the last to make a long list
}

// NewSubject returns one that has no cone yet. It takes the trees' limits and rule. If
// plain is set, no word-size path is used.
func NewSubject(tree approx.Options, plain bool) *Subject {
	if plain && tree.Rule == nil {
		tree.Rule = approx.Corrected
	}
	whole, summary := tree, tree
	whole.SummaryOnly = false
	summary.SummaryOnly = true
	return &Subject{
		Space:  invariants.Workspace{Plain: plain},
		shared: &shared{counter: approx.NewGrower(summary), grower: approx.NewGrower(whole)},
	}
}

// Sibling returns another subject with the same options, for the same goroutine.
func (s *Subject) Sibling() *Subject {
	return &Subject{Space: invariants.Workspace{Plain: s.Space.Plain}, shared: s.shared}
}

// Load takes up the cone with these edges, as columns, and computes nothing yet.
func (s *Subject) Load(edges hnf.Matrix) {
	s.Space.Load(edges)
	s.root = nil
	s.cones.Reset()
	s.compounds.Reset()
	s.items.Reset()
}

// Reset takes back the memory of all its values, as Load does, and leaves it with no cone.
func (s *Subject) Reset() { s.Load(hnf.Matrix{}) }

// HasCone reports whether any edges, or the generic cone, are loaded.
func (s *Subject) HasCone() bool { return s.root != nil || s.Space.Edges().Cols > 0 }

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

// A list of more items than this is long.
const longList = 1 << 16

// Items returns room for the items of a list, which must all be set.
func (s *Subject) Items(count int) []Value {
	if count > longList {
		s.takeOverLongLists()
	}
	return s.items.Get(count)
}

// takeOverLongLists has the last sibling that made a long list let go of its values, which stay valid.
// A worker has many subjects, and would otherwise keep a hundred megabytes in each.
func (s *Subject) takeOverLongLists() {
	if last := s.shared.longListOwner; last != nil && last != s {
		last.releaseValues()
	}
	s.shared.longListOwner = s
}

func (s *Subject) releaseValues() {
	s.cones = reuse.Pool[Cone]{}
	s.compounds = reuse.Slab[compound]{}
	s.items = reuse.Slab[Value]{}
	if s.root != nil {
		s.root.memo = nil
	}
}

// List returns the list of these items, and keeps the slice.
func (s *Subject) List(items []Value) Value {
	more := &s.compounds.Get(1)[0]
	more.items = items
	return Value{Kind: List, more: more}
}

// Record returns one with a copy of these items.
func (s *Subject) Record(fields []Field, items ...Value) Value {
	room := s.Items(len(items))
	copy(room, items)
	record := s.List(room)
	record.Kind = Record
	record.more.fields = fields
	return record
}

func (s *Subject) ints(ints []exact.Int) Value {
	items := s.Items(len(ints))
	for i, v := range ints {
		items[i] = Int(v)
	}
	return s.List(items)
}

// rows returns the entries as lists of this width.
func (s *Subject) rows(entries []exact.Int, width int) Value {
	items := s.Items(len(entries) / width)
	for i := range items {
		items[i] = s.ints(entries[i*width:][:width])
	}
	return s.List(items)
}

// points returns a list of lists of one length, and takes their memory all at once.
func (s *Subject) points(points [][]exact.Int) Value {
	if len(points) == 0 {
		return s.List(nil)
	}
	width := len(points[0])
	items := s.Items(len(points))
	entries := s.Items(len(points) * width)
	lists := s.compounds.Get(len(points))
	for i, point := range points {
		row := entries[i*width : (i+1)*width : (i+1)*width]
		for x, v := range point {
			row[x] = Int(v)
		}
		lists[i].items = row
		items[i] = Value{Kind: List, more: &lists[i]}
	}
	return s.List(items)
}
