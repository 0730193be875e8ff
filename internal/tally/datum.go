package tally

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

// Datum is a key or a figure of a summary. Unlike a catalogue.Value it outlives its
// cone, and reads back from JSON, in which a fraction is a string.
type Datum struct {
	kind     catalogue.Kind // Fraction even if it is whole, once it is written as one
	num, den exact.Int      // a bool is 0 or 1
	items    []Datum
}

var one = exact.New(1)

// maxKeyItems bounds the memory and the receipts that lists as keys take.
const maxKeyItems = 1000

// SetDatum makes d a copy of a value, in d's own memory. If its expression was declared a
// Fraction, so is a whole number. It reports false for a cone, a record or a long list.
func SetDatum(d *Datum, v catalogue.Value, declared catalogue.Kind) bool {
	return d.set(v, declared&^catalogue.None == catalogue.Fraction, new(0))
}

func (d *Datum) set(v catalogue.Value, asFraction bool, count *int) bool {
	if d.kind, d.num, d.den, d.items = v.Kind, v.Int, v.Denominator(), d.items[:0]; asFraction && v.Kind == catalogue.Integer {
		d.kind = catalogue.Fraction
	}
	if v.Kind != catalogue.List {
		return v.Kind&(catalogue.Number|catalogue.Bool|catalogue.None) != 0
	}
	if *count += len(v.Items()); *count > maxKeyItems {
		return false
	}
	d.items = slices.Grow(d.items, len(v.Items()))[:len(v.Items())]
	for i, item := range v.Items() {
		if !d.items[i].set(item, false, count) {
			return false
		}
	}
	return true
}

func cloned(data []Datum) []Datum {
	copies := append([]Datum{}, data...)
	for i := range copies {
		copies[i].items = cloned(copies[i].items)
	}
	return copies
}

// IsZero reports whether there is no datum at all, not even None.
func (d Datum) IsZero() bool { return d.kind == 0 }

// Number returns a number as a fraction, and whether the datum is one.
func (d Datum) Number() (num, den exact.Int, isNumber bool) {
	return d.num, d.den, d.kind&catalogue.Number != 0
}

// compare puts numbers first, in order of size, and then bools, lists and None.
func compare(a, b Datum) int {
	return cmp.Or(cmp.Compare(max(a.kind, catalogue.Fraction), max(b.kind, catalogue.Fraction)),
		a.num.Mul(b.den).Cmp(b.num.Mul(a.den)), slices.CompareFunc(a.items, b.items, compare))
}

// plus adds numbers, or bools as 0 and 1, to a sum that may be zero.
func (d Datum) plus(other Datum) Datum {
	sum := Datum{kind: catalogue.Integer, num: other.num, den: other.den}
	if (d.kind|other.kind)&catalogue.Fraction != 0 {
		sum.kind = catalogue.Fraction
	}
	switch {
	case d.IsZero():
	case sum.kind == catalogue.Integer:
		sum.num = sum.num.Add(d.num)
	default:
		shared := exact.GCD(d.den, other.den)
		sum.num = d.num.Mul(other.den.Div(shared)).Add(other.num.Mul(d.den.Div(shared)))
		common := exact.GCD(sum.num, shared) // no other factor of the denominator can divide it
		sum.num, sum.den = sum.num.Div(common), d.den.Div(shared).Mul(other.den.Div(common))
	}
	return sum
}

// appendJSON is also what makes a group's key.
func (d Datum) appendJSON(text []byte) []byte {
	switch d.kind {
	case catalogue.Integer:
		text, _ = d.num.AppendText(text)
	case catalogue.Fraction:
		if text, _ = d.num.AppendText(append(text, '"')); !d.den.Is(1) {
			text, _ = d.den.AppendText(append(text, '/'))
		}
		text = append(text, '"')
	case catalogue.Bool:
		if d.num.Is(0) {
			return append(text, "false"...)
		}
		text = append(text, "true"...)
	case catalogue.List:
		text = append(text, '[')
		for i, item := range d.items {
			text = item.appendJSON(append(text, ","[:min(i, 1)]...))
		}
		text = append(text, ']')
	default:
		text = append(text, "null"...)
	}
	return text
}

var asExpression = strings.NewReplacer(`"`, "", ",", ", ", "true", "True", "false", "False", "null", "None")

// String writes the datum as an expression would.
func (d Datum) String() string { return asExpression.Replace(string(d.appendJSON(nil))) }

// MarshalJSON keeps every digit.
func (d Datum) MarshalJSON() ([]byte, error) { return d.appendJSON(nil), nil }

// UnmarshalJSON reads what MarshalJSON wrote.
func (d *Datum) UnmarshalJSON(text []byte) (err error) {
	*d = Datum{kind: catalogue.Bool, den: one}
	switch text[0] {
	case '[':
		d.kind, err = catalogue.List, json.Unmarshal(text, &d.items)
	case 'n':
		d.kind = catalogue.None
	case 't':
		d.num = one
	case 'f':
	case '"':
		top, bottom, _ := strings.Cut(strings.Trim(string(text), `"`), "/")
		d.kind, err = catalogue.Fraction, errors.Join(d.num.UnmarshalJSON([]byte(top)), d.den.UnmarshalJSON([]byte(cmp.Or(bottom, "1"))))
		if err == nil && d.den.Sign() <= 0 {
			err = errors.New("a denominator is not positive")
		}
	default:
		d.kind, err = catalogue.Integer, d.num.UnmarshalJSON(text)
	}
	return err
}
