package conjecture

import (
	"maps"

	"go.starlark.net/syntax"

	"conesweep/internal/catalogue"
)

func (c *compiler) comprehension(e *syntax.Comprehension, asserted bool) node {
	var items []value
	m := c.meterAt(e.Lbrack)
	loop := c.loop(e, e.Clauses, asserted, func(item value) bool {
		items = append(items, item)
		if len(items) > maxListLen {
			m.listTooLong()
		}
		return true
	})
	return node{kind: list, run: func() value {
		items = items[:0]
		loop()
		return m.list(items...)
	}}
}

// loop compiles a comprehension from some clause on. The result gives each item to
// yield for as long as that returns true, and reports whether it always did.
func (c *compiler) loop(e *syntax.Comprehension, clauses []syntax.Node, asserted bool, yield func(value) bool) func() bool {
	if len(clauses) == 0 {
		body := c.expression(e.Body, asserted).run
		return func() bool { return yield(body()) }
	}
	if filter, isFilter := clauses[0].(*syntax.IfClause); isFilter {
		condition := c.condition(filter.Cond)
		rest := c.loop(e, clauses[1:], asserted, yield)
		return func() bool { return !condition() || rest() }
	}
	clause := clauses[0].(*syntax.ForClause)
	source := c.operand(list, clause.X).run
	m := c.meterAt(clause.For)
	outer := c.locals
	before := c.size
	c.locals = maps.Clone(outer)
	assign := c.bind(clause.Vars)
	rest := c.loop(e, clauses[1:], asserted, yield)
	size := c.size - before
	c.locals = outer
	return func() bool {
		for _, item := range source().Items() {
			m.charge(size)
			assign(item)
			if !rest() {
				return false
			}
		}
		return true
	}
}

// bind declares the variables after a "for", and returns what assigns to them.
func (c *compiler) bind(target syntax.Expr) func(value) {
	c.size++
	at := c.place(syntax.Start(target))
	switch target := target.(type) {
	case *syntax.Ident:
		variable := new(value)
		c.locals[target.Name] = variable
		return func(v value) { *variable = v }
	case *syntax.ParenExpr:
		return c.bind(target.X)
	case *syntax.TupleExpr:
		var parts []func(value)
		for _, part := range target.List {
			parts = append(parts, c.bind(part))
		}
		return func(v value) {
			at.want(list, v.Kind)
			if len(v.Items()) != len(parts) {
				at.fail("there are %d names here, but the list has %d items", len(parts), len(v.Items()))
			}
			for i, assign := range parts {
				assign(v.Items()[i])
			}
		}
	}
	at.fail("\"for\" is followed by a name, or by names with commas between them")
	return nil
}

// quantifier compiles all or any of a list that is written in place. Over a
// comprehension, it stops at the first item that decides: one whose truth is deciding, which is true for any.
func (c *compiler) quantifier(m *meter, deciding bool, argument syntax.Expr, asserted bool) (node, bool) {
	switch e := argument.(type) {
	case *syntax.ParenExpr:
		return c.quantifier(m, deciding, e.X, asserted)
	case *syntax.ListExpr:
		items := c.expression(e, asserted).run
		decide := quantify(deciding)
		return node{kind: boolean, run: func() value { return decide(m, []value{items()}) }}, true
	case *syntax.Comprehension:
		if !e.Curly {
			undecided := c.loop(e, e.Clauses, asserted, func(item value) bool { return m.truth(item) != deciding })
			return node{kind: boolean, run: func() value { return catalogue.Truth(undecided() != deciding) }}, true
		}
	}
	return node{}, false
}

// quantify returns any if deciding is true, and else all. It looks at every item, so that a wrong type is always found.
func quantify(deciding bool) func(*meter, []value) value {
	return func(m *meter, v []value) value {
		found := false
		for _, item := range m.items(v, anything) {
			if m.truth(item) == deciding {
				found = true
			}
		}
		return catalogue.Truth(found == deciding)
	}
}
