package catalogue

import (
	"slices"
	"strings"

	"conesweep/exact"
)

// Kind is the type of a value, or a set of types.
type Kind uint16

// The kinds. A value is a Fraction only if it is not whole, so whatever is
// declared a Fraction may turn out an Integer. But see Value.Declared.
const (
	Integer Kind = 1 << iota
	Fraction
	Bool
	List
	ConeKind
	Record
	None
	Residue  // for proofs only: an integer that depends on the generic cone
	TreeKind // for columns only

	Number = Integer | Fraction
	Any    = TreeKind - 1
)

// Admits reports whether something declared to be of kind k may be of a wanted kind.
func (k Kind) Admits(wanted Kind) bool {
	return k&wanted != 0 || k&Fraction != 0 && wanted&Integer != 0
}

var kindNames = []string{"an integer", "a fraction", "a bool", "a list", "a cone", "a record", "None", "a residue", "a tree"}

func (k Kind) String() string {
	if k == Any {
		return "a value"
	}
	var names []string
	for bit, name := range kindNames {
		if k>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " or ")
}

// Value is what an invariant or an expression comes to. It is immutable. Unless it
// is an integer, a bool or None, it is valid until its Subject's next Load, and Clone keeps it longer.
type Value struct {
	Kind Kind
	Int  exact.Int // an integer, a fraction's numerator, or a bool as 0 or 1
	more *compound
}

// compound is the rest of a value. Only the fields of its kind mean anything, as the memory is reused.
type compound struct {
	denominator exact.Int
	items       []Value
	fields      []Field // of a record
	cone        *Cone
	tree        *Tree
	residue     *residueValue
}

// Nothing is the value None.
var Nothing = Value{Kind: None}

// Int returns an integer.
func Int(v exact.Int) Value { return Value{Kind: Integer, Int: v} }

// Count returns an integer.
func Count(v int) Value { return Int(exact.New(int64(v))) }

// Truth returns a bool.
func Truth(truth bool) Value {
	if truth {
		return Value{Kind: Bool, Int: one}
	}
	return Value{Kind: Bool}
}

// ListOf returns the list of these items, and keeps the slice. It is valid for as long as they are.
func ListOf(items []Value) Value { return Value{Kind: List, more: &compound{items: items}} }

// IsZero reports whether there is no value at all, not even None.
func (v Value) IsZero() bool { return v.Kind == 0 }

// True reports whether a bool is.
func (v Value) True() bool { return !v.Int.Is(0) }

// Items returns those of a list or a record.
func (v Value) Items() []Value { return v.more.items }

// Field returns one item of a record, and whether it has one of that name.
func (v Value) Field(name string) (Value, bool) {
	if at := slices.IndexFunc(v.more.fields, func(f Field) bool { return f.Name == name }); at >= 0 {
		return v.more.items[at], true
	}
	return Nothing, false
}

// Fields returns those of a record.
func (v Value) Fields() []Field { return v.more.fields }

// Cone returns the cone that the value is.
func (v Value) Cone() *Cone { return v.more.cone }

// Tree returns the tree that the value is.
func (v Value) Tree() *Tree { return v.more.tree }

// Storable reports whether the value can outlive its subject, and has at most so many items in all its lists.
// Numbers, bools, None and lists of them can; cones and records cannot.
func (v Value) Storable(maxItems int) bool { return v.fitsIn(&maxItems) }

func (v Value) fitsIn(room *int) bool {
	if v.Kind != List {
		return v.Kind&(Number|Bool|None) != 0
	}
	*room -= len(v.Items())
	if *room < 0 {
		return false
	}
	for _, item := range v.Items() {
		if !item.fitsIn(room) {
			return false
		}
	}
	return true
}

// Clone returns a copy of a Storable value that belongs to no subject, and so stays valid.
func (v Value) Clone() Value {
	switch v.Kind {
	case Fraction:
		return fractionOf(v.Int, v.Denominator())
	case List:
		return ListOf(CloneAll(v.Items()))
	}
	return v
}

// CloneAll returns the Clone of each value, in a slice that is never nil.
func CloneAll(values []Value) []Value {
	clones := make([]Value, len(values))
	for i, v := range values {
		clones[i] = v.Clone()
	}
	return clones
}
