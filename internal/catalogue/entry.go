// Package catalogue has one entry for each invariant and operation of a cone, in
// entries.go. Extras, columns, the members in expressions, the fields of inspect,
// the report's dictionary and docs/invariants.md all come from that table. The
// mathematics is in package invariants.
//
// A Subject holds one cone after another. Its Cone, and each cone related to that, remembers
// the entries that have been asked of it. Each comes to a Value, as expressions do.
package catalogue

import (
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/invariants"
)

// Entry describes an invariant or an operation.
type Entry struct {
	Name    string
	Kind    Kind
	Meaning string
	Fields  []Field  // set if it is a list of records
	Indices *Indices // nil unless it takes arguments
	Domain  *Domain  // nil if it is defined for every cone
	Limit   *Limit   // nil if it works at any size
	// Cost is about how many steps of an expression it is worth. What has none is
	// read off the cone, and so is not remembered.
	Cost    func(*Cone) int
	Compute func(c *Cone, indices []int) (Value, error)
	// AtPoint takes the place of Compute if the one argument is a point, whose coordinates may have any size.
	AtPoint func(c *Cone, point []exact.Int) (Value, error)
	// OnWeights is Compute for the generic cone. Without it, a statement that uses the entry cannot be proved.
	OnWeights func(c *Cone, indices []int) Value

	Group  invariants.Extra        // the extra or the standing group that makes it a column
	Prefix string                  // if set, its Flat list is spread over k−1 columns that are numbered after this
	Flat   func(*Cone) []exact.Int // its list as the column holds it, for those that cost less than making a Value
	Small  bool                    // it is int64 even where other integers are text
	Points bool                    // its innermost lists are points in the edges' coordinates, which a column holds flat
	Bound  func(Extent) exact.Int  // on its integers, if they can exceed the sine and the edges' entries

	Section, Label string // where and how inspect shows it; the label is by default the name
}

// Field is one item of a record. In a column it is an Integer or a List.
type Field struct {
	Name string
	Kind Kind
	// Yields is set if the name was free in a release, so that a user's definition of it must keep its declared kind.
	Yields bool
}

// Indices are the arguments of an entry: small integers, or one list of them.
type Indices struct {
	Usage       string
	Least, Most int
	AsList      bool // one list may stand for them
	Check       func(k int, indices []int) error
}

// Domain is the cones for which an entry is defined.
type Domain struct {
	Text, Condition string // in words, and as an expression
	Has             func(*Cone) bool
}

// Undefined reports a cone that an entry is not computed for.
type Undefined struct {
	Reason    string
	Condition string // an expression that leaves such cones out
	Cause     error  // the Err of a Limit, if it is past one
}

func (u Undefined) Error() string { return u.Reason }
func (u Undefined) Unwrap() error { return u.Cause }

// Limit is the largest cones for which an entry is computed.
type Limit struct {
	Text, Condition string // as in a Domain
	Exceeds         func(Extent) bool
	Err             error // by which errors.Is tells it from the other limits
}

// Extent bounds the cones of a sweep.
type Extent struct {
	Dimension         int
	MaxSine, MaxEntry exact.Int
	AllSimple         bool
	AgeLimit          int64 // as in a Workspace
}

// The groups of columns that are no extras.
const (
	FormGroup  invariants.Extra = "(form)"
	CycleGroup invariants.Extra = "(cycles)"
	TreeGroup  invariants.Extra = "(tree)"
	NodesGroup invariants.Extra = "(nodes)"
)

// Entries returns the table.
func Entries() []*Entry { return entries }

// Extras returns the names that a config's extras may have, in the order of their columns.
func Extras() (extras []invariants.Extra) {
	for _, e := range entries {
		if e.isExtra() && !slices.Contains(extras, e.Group) {
			extras = append(extras, e.Group)
		}
	}
	return extras
}

// Columns returns the entries in these groups. Of two with one name, it keeps the later.
func Columns(groups ...invariants.Extra) (columns []*Entry) {
	for _, e := range entries {
		if slices.Contains(groups, e.Group) {
			columns = slices.DeleteFunc(columns, func(earlier *Entry) bool { return earlier.Name == e.Name })
			columns = append(columns, e)
		}
	}
	return columns
}

// Member returns the entry that an expression means by a name, or nil. Where a name
// is both a value and a function, called chooses; otherwise the later is meant.
func Member(name string, called bool) (member *Entry) {
	for _, e := range entries {
		if e.Name != name || e.Kind == TreeKind {
			continue
		}
		if isFunction := e.Indices != nil; member == nil || called == isFunction {
			member = e
		}
	}
	return member
}

// Fields returns those of all the entries' records.
func Fields() (fields []Field) {
	for _, e := range entries {
		fields = append(fields, e.Fields...)
	}
	return fields
}

// Defined reports whether the cone is in the entry's domain.
func (e *Entry) Defined(c *Cone) bool { return e.Domain == nil || e.Domain.Has(c) }

// Nullable reports whether its column can have a null.
func (e *Entry) Nullable(allSimple bool) bool {
	alwaysDefined := e.Domain == nil || e.Domain == simpleCones && allSimple
	return e.Kind&None != 0 || !alwaysDefined
}

// Reaches reports whether all such cones are within the entry's limit.
func (e *Entry) Reaches(x Extent) bool { return e.Limit == nil || !e.Limit.Exceeds(x) }

// ForColumn returns how to compute it on the cones of its domain, with no more ado than it needs.
func (e *Entry) ForColumn() func(*Cone, []int) (Value, error) {
	if !e.isExtra() { // the cone itself keeps what these are read from
		return e.Compute
	}
	return func(c *Cone, _ []int) (Value, error) { return e.Of(c, nil, nil) }
}

func (e *Entry) isExtra() bool { return e.Group != "" && e.Group[0] != '(' }

// ColumnNames returns those of the columns that hold it, for cones with k edges.
func (e *Entry) ColumnNames(k int) (names []string) {
	switch {
	case e.Prefix != "":
		for x := 1; x < k; x++ {
			names = append(names, fmt.Sprint(e.Prefix, x))
		}
		return names
	case e.Kind&Fraction != 0:
		return []string{e.Name + "_num", e.Name + "_den"}
	}
	return []string{e.Name}
}
