package conjecture

import (
	"cmp"
	"fmt"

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
	"": number | boolean | list, config.Int64: integer, config.Text: integer,
	config.Bool: boolean, config.Fraction: number, config.List: list,
}

// Column compiles a column of a dataset whose integers are config.Int64 or config.Text.
func (e *Evaluator) Column(column config.Column, integers string) *Column {
	code := e.Compile(column.Value, "column "+column.Name, columnKinds[column.Type]|none)
	c := &Column{Type: cmp.Or(column.Type, typesByKind[code.Kind&^none], config.Int64), code: code}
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
	v, err = c.code.On(subject)
	if err != nil || v.Kind == none {
		return v, err
	}
	defer catch(&err)
	if v.Kind&columnKinds[c.Type] == 0 {
		c.wrongKind(v.Kind)
	}
	c.check(v, new(0))
	return v, nil
}

func (c *Column) wrongKind(got kind) {
	better := typesByKind[got]
	if better == "" {
		c.code.fail("this gives %v, and the column's type is %s", got, c.Type)
	}
	remedy := fmt.Sprintf(`give the column "type: %s"`, better)
	if got == fraction {
		remedy += ", or modulo n write a * inv(b, n)"
	}
	c.code.fail("this gives %v: %s", got, remedy)
}

func fitsInt64(v value) bool {
	_, topFits := v.Int.Int64()
	_, bottomFits := v.Denominator().Int64()
	return topFits && bottomFits
}

// check goes through a value's numbers, and counts its items. Lists in lists are stored one after another.
func (c *Column) check(v value, count *int) {
	if v.Kind != list {
		if c.overflow != "" && !fitsInt64(v) {
			c.code.fail("the value %v does not fit in an int64: %s, to store it as exact decimal text", v, c.overflow)
		}
		return
	}
	*count += len(v.Items())
	if *count > maxListLen {
		c.code.failWith(ErrListTooLong, "a column's list is limited to %s items", phrase.Number(maxListLen))
	}
	for _, item := range v.Items() {
		if item.Kind&(integer|list) == 0 {
			c.code.fail("a column's list holds integers, and this has %v: see int, numerator and denominator", item.Kind)
		}
		c.check(item, count)
	}
}
