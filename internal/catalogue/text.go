package catalogue

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"conesweep/exact"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// This file writes values as text and as JSON, and reads them back.

// briefText is the length at which a message cuts a value short.
const briefText = 500

// String writes a value for a message, briefly however large it is.
func (v Value) String() string { return phrase.Clip(string(v.appendText(nil, 2*briefText)), briefText) }

// Text writes the whole value, as an expression would.
func (v Value) Text() string { return string(v.appendText(nil, math.MaxInt)) }

// appendText leaves out the items that would start after enough bytes.
func (v Value) appendText(text []byte, enough int) []byte {
	switch v.Kind {
	case Bool:
		if v.True() {
			return append(text, "True"...)
		}
		return append(text, "False"...)
	case Integer, Fraction:
		return v.appendNumber(text)
	case Residue:
		return append(text, v.more.residue.String()...)
	case ConeKind:
		if v.Cone().IsGeneric() {
			return append(text, "the generic cone"...)
		}
		return append(text, Written(v.Cone().Cone)...)
	case List, Record:
		text = append(text, '[')
		for i := 0; i < len(v.Items()) && len(text) < enough; i++ {
			if i > 0 {
				text = append(text, ", "...)
			}
			text = v.Items()[i].appendText(text, enough)
		}
		return append(text, ']')
	}
	return append(text, "None"...)
}

func (v Value) appendNumber(text []byte) []byte {
	text, _ = v.Int.AppendText(text)
	if !v.Denominator().Is(1) {
		text = append(text, '/')
		text, _ = v.Denominator().AppendText(text)
	}
	return text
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

// AppendJSON appends the value with every digit. A Fraction is a string, such as "5/2" or, if
// it was Declared one, "2". A record is an object. Cones and trees are null, as None is.
func (v Value) AppendJSON(text []byte) []byte {
	switch v.Kind {
	case Bool:
		return strconv.AppendBool(text, v.True())
	case Integer:
		return v.appendNumber(text)
	case Fraction:
		text = append(text, '"')
		text = v.appendNumber(text)
		return append(text, '"')
	case List:
		return AppendJSONList(text, v.Items())
	case Record:
		return v.appendJSONObject(text)
	}
	return append(text, "null"...)
}

// AppendJSONList is AppendJSON for the list of these items.
func AppendJSONList(text []byte, items []Value) []byte {
	text = append(text, '[')
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = item.AppendJSON(text)
	}
	return append(text, ']')
}

// appendJSONObject writes a record's fields in alphabetical order.
func (v Value) appendJSONObject(text []byte) []byte {
	byName := func(a, b Field) int { return strings.Compare(a.Name, b.Name) }
	text = append(text, '{')
	for i, field := range slices.SortedFunc(slices.Values(v.Fields()), byName) {
		if i > 0 {
			text = append(text, ',')
		}
		item, _ := v.Field(field.Name)
		text = strconv.AppendQuote(text, field.Name)
		text = append(text, ':')
		text = item.AppendJSON(text)
	}
	return append(text, '}')
}

// MarshalJSON is AppendJSON.
func (v Value) MarshalJSON() ([]byte, error) { return v.AppendJSON(nil), nil }

// UnmarshalJSON reads what MarshalJSON wrote of a Storable value. The result belongs to no subject.
func (v *Value) UnmarshalJSON(text []byte) (err error) {
	switch {
	case string(text) == "null":
		*v = Nothing
	case string(text) == "true":
		*v = Truth(true)
	case string(text) == "false":
		*v = Truth(false)
	case bytes.HasPrefix(text, []byte(`"`)):
		*v, err = parseFraction(strings.Trim(string(text), `"`))
	case bytes.HasPrefix(text, []byte("[")):
		*v = ListOf(nil)
		err = json.Unmarshal(text, &v.more.items)
	default:
		*v = Count(0)
		err = v.Int.UnmarshalJSON(text)
	}
	return err
}

func parseFraction(text string) (Value, error) {
	top, bottom, hasBottom := strings.Cut(text, "/")
	num, err := exact.Parse(top)
	if err != nil || !hasBottom {
		return fractionOf(num, one), err
	}
	den, err := exact.Parse(bottom)
	if err != nil {
		return Nothing, err
	}
	if den.Sign() <= 0 {
		return Nothing, errors.New("a denominator is not positive")
	}
	return fractionOf(num, den), nil
}
