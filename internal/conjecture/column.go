package conjecture

import (
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
)

// Column is a user's column.
type Column struct {
	Type string // as given, or else chosen for what the expression gives

	code     *Code
	overflow string // the remedy for an integer beyond int64; empty if the column holds text
}

var columnKinds = map[string]kind{
	"": number | boolean | list, config.Int64: integer, config.Text: integer, config.Bool: boolean, config.Fraction: number, config.List: list,
}

// Column compiles a column of a dataset whose integers are config.Int64 or config.Text.
func (e *Evaluator) Column(column config.Column, integers string) *Column {
	c := &Column{Type: column.Type, code: e.Compile(column.Value, "column "+column.Name, columnKinds[column.Type]|none)}
	if c.Type == "" {
		if c.Type = typesByKind[c.code.Kind&^none]; c.Type == "" {
			c.Type = config.Int64
		}
	}
	switch {
	case c.Type == config.Int64:
		c.overflow = `add "type: text" to the column`
	case c.Type != config.Text && integers != config.Text:
		c.overflow = "set output.integers to text"
	}
	c.code.wanted = anything // On has better advice
	return c
}

var typesByKind = map[kind]string{boolean: config.Bool, fraction: config.Fraction, list: config.List}

// On returns the column's value on a subject's cone, which is never wrapped or rounded.
func (c *Column) On(subject *catalogue.Subject) (v catalogue.Value, err error) {
	if v, err = c.code.On(subject); err != nil || v.Kind == none {
		return v, err
	}
	defer catch(&err)
	if v.Kind&columnKinds[c.Type] == 0 {
		if better := typesByKind[v.Kind]; better != "" {
			c.code.fail("this gives %v: give the column \"type: %s\"%s", v.Kind, better, map[kind]string{fraction: ", or modulo n write a * inv(b, n)"}[v.Kind])
		}
		c.code.fail("this gives %v, and the column's type is %s", v.Kind, c.Type)
	}
	c.check(v, new(0))
	return v, nil
}

// check goes through a value's numbers. Lists in lists are stored one after another.
func (c *Column) check(v value, count *int) {
	if v.Kind != list {
		_, fits := v.Int.Int64()
		if _, alsoFits := v.Denominator().Int64(); c.overflow != "" && (!fits || !alsoFits) {
			c.code.fail("the value %v does not fit in an int64: %s, to store it as exact decimal text", v, c.overflow)
		}
		return
	}
	if *count += len(v.Items()); *count > maxListLen {
		c.code.fail("a column's list is limited to %s items", phrase.Number(maxListLen))
	}
	for _, item := range v.Items() {
		if item.Kind&(integer|list) == 0 {
			c.code.fail("a column's list holds integers, and this has %v: see int, numerator and denominator", item.Kind)
		}
		c.check(item, count)
	}
}
