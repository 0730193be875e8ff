package catalogue

import (
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// Kind is the type of a value, or a set of types.
type Kind uint8

// The kinds. A value is a Fraction only if it is not whole, so whatever is
// declared a Fraction may turn out an Integer.
const (
	Integer Kind = 1 << iota
	Fraction
	Bool
	List
	ConeKind
	Record
	None
	TreeKind // for columns only

	Number = Integer | Fraction
	Any    = TreeKind - 1
)

// Admits reports whether something declared to be of kind k may be of a wanted kind.
func (k Kind) Admits(wanted Kind) bool {
	return k&wanted != 0 || k&Fraction != 0 && wanted&Integer != 0
}

func (k Kind) String() string {
	if k == Any {
		return "a value"
	}
	var names []string
	for bit, name := range []string{"an integer", "a fraction", "a bool", "a list", "a cone", "a record", "None", "a tree"} {
		if k>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " or ")
}

// Value is what an invariant or an expression comes to. It is immutable. Unless it
// is an integer, a bool or None, it is valid until its Subject's next Load.
type Value struct {
	Kind Kind
	Int  exact.Int // an integer, a fraction's numerator, or a bool as 0 or 1
	more *compound
}

type compound struct {
	denominator exact.Int
	items       []Value
	fields      []Field // of a record
	cone        *Cone
	tree        *Tree
}

var one = exact.New(1)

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

// Ratio returns num/den in lowest terms, for den ≠ 0.
func (s *Subject) Ratio(num, den exact.Int) Value {
	divisor := exact.GCD(num, den).Mul(exact.New(int64(den.Sign())))
	if num, den = num.Div(divisor), den.Div(divisor); den.Is(1) {
		return Int(num)
	}
	more := &s.compounds.Get(1)[0]
	more.denominator = den
	return Value{Fraction, num, more}
}

// Items returns room for the items of a list, which must all be set.
func (s *Subject) Items(count int) []Value {
	if count > bulkyItems && s.bulky != s {
		s.becomeBulky()
	}
	return s.items.Get(count)
}

// List returns the list of these items, and keeps the slice.
func (s *Subject) List(items []Value) Value {
	more := &s.compounds.Get(1)[0]
	more.items = items
	return Value{Kind: List, more: more}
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
	items, entries, lists := s.Items(len(points)), s.Items(len(points)*width), s.compounds.Get(len(points))
	for i, point := range points {
		row := entries[i*width : (i+1)*width : (i+1)*width]
		for x, v := range point {
			row[x] = Int(v)
		}
		lists[i].items, items[i] = row, Value{Kind: List, more: &lists[i]}
	}
	return s.List(items)
}

// Record returns one with a copy of these items.
func (s *Subject) Record(fields []Field, items ...Value) Value {
	record := s.List(append(s.Items(len(items))[:0], items...))
	record.Kind, record.more.fields = Record, fields
	return record
}

// True reports whether a bool is.
func (v Value) True() bool { return !v.Int.Is(0) }

// Denominator returns that of a number.
func (v Value) Denominator() exact.Int {
	if v.Kind == Fraction {
		return v.more.denominator
	}
	return one
}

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

// String writes a value for a message, briefly however large it is.
func (v Value) String() string { return phrase.Clip(string(v.appendText(nil)), 500) }

func (v Value) appendText(text []byte) []byte {
	switch v.Kind {
	case Bool:
		return append(text, map[bool]string{true: "True", false: "False"}[v.True()]...)
	case Integer:
		return append(text, v.Int.String()...)
	case Fraction:
		return append(text, v.Int.String()+"/"+v.Denominator().String()...)
	case ConeKind:
		return append(text, Written(v.Cone().Cone)...)
	case List, Record:
		text = append(text, '[')
		for i := 0; i < len(v.Items()) && len(text) < 1000; i++ {
			if i > 0 {
				text = append(text, ", "...)
			}
			text = v.Items()[i].appendText(text)
		}
		return append(text, ']')
	}
	return append(text, "None"...)
}

// Plain returns a copy of the value in the types of JSON, with integers as exact.Int.
// A fraction is a string, and so is a whole number that was declared a Fraction.
func (v Value) Plain(declared Kind) any {
	switch {
	case v.Kind == Bool:
		return v.True()
	case v.Kind == Fraction || v.Kind == Integer && declared&^None == Fraction:
		return string(v.appendText(nil))
	case v.Kind == Integer:
		return v.Int
	case v.Kind == List:
		items := make([]any, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = item.Plain(Any)
		}
		return items
	case v.Kind == Record:
		fields := map[string]any{}
		for i, field := range v.more.fields {
			fields[field.Name] = v.Items()[i].Plain(Any)
		}
		return fields
	}
	return nil
}

// Written gives a cone as (a; n), or else its H as PARI writes a matrix: a list of
// the rows would be taken for a list of edges.
func Written(cone *invariants.Cone) string {
	if column, ok := cone.Column(); ok {
		return column.String()
	}
	var rows []string
	for _, row := range cone.Arctangent().ToRows() {
		rows = append(rows, phrase.Join(row, ","))
	}
	return "[" + strings.Join(rows, "; ") + "]"
}
