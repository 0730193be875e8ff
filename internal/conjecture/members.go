package conjecture

import (
	"go.starlark.net/syntax"

	"conesweep/internal/catalogue"
)

// member compiles x.name or x.name(…), where a nil x is the current cone.
func (c *compiler) member(x syntax.Expr, name *syntax.Ident, call *syntax.CallExpr, asserted bool) node {
	m := c.meterAt(name.NamePos)
	receiver := node{run: m.currentCone, k: c.k}
	defined := c.definitions[name.Name]
	entry := catalogue.Member(name.Name, call != nil)
	if x != nil {
		for _, field := range catalogue.Fields() {
			if field.Name == name.Name && call == nil {
				return c.field(x, field, name, asserted)
			}
		}
		receiver = c.operand(cone, x)
	}
	switch {
	case defined != nil && x == nil:
		return c.use(defined, nil, name, call, asserted)
	case defined != nil:
		return c.use(defined, receiver.run, name, call, asserted)
	case entry == nil:
		c.unknown(name, x == nil)
	}
	if entry.AtPoint != nil {
		return c.atPoint(entry, receiver, name, call)
	}
	c.hasBox = c.hasBox || entry.Name == "box"
	indices := c.indices(entry, name, call, receiver.k)
	of := receiver.run
	pay := m.charge
	n := node{kind: entry.Kind, k: receiver.k, run: func() value {
		v, err := entry.Of(of().Cone(), indices(), pay)
		if err != nil {
			m.failOnCone(err)
		}
		return v
	}}
	if entry.Name == "face" || entry.Name == "lift" { // the operations that change k
		n.k = 0
	}
	return n
}

// atPoint compiles a call of an entry on a point: a list of integers, or one of the box.
func (c *compiler) atPoint(entry *catalogue.Entry, receiver node, name *syntax.Ident, call *syntax.CallExpr) node {
	argument := c.arguments(name, call, entry.Indices.Usage, 1, 1, list|catalogue.Record)[0].run
	m := c.meterAt(syntax.Start(call.Args[0]))
	pay := m.charge
	return node{kind: entry.Kind, run: func() value {
		of := receiver.run().Cone()
		point := argument()
		if point.Kind == catalogue.Record {
			point = m.fieldOf(point, "point")
		}
		v, err := entry.At(of, m.matrix(m.list(point)).Entries, pay)
		if err != nil {
			m.failOnCone(err)
		}
		return v
	}}
}

// field compiles x.name for a record. If the user has defined that name, a cone has it too.
func (c *compiler) field(x syntax.Expr, field catalogue.Field, name *syntax.Ident, asserted bool) node {
	var receiver value
	var ofCone node
	wanted := catalogue.Record
	if defined := c.definitions[name.Name]; defined != nil && len(defined.parameters) == 0 {
		wanted |= cone
		ofCone = c.use(defined, func() value { return receiver }, name, nil, asserted)
	}
	of := c.operand(wanted, x)
	declared := field.Kind | ofCone.kind
	// The declared kind decides a column's type, so a newer field leaves it alone unless a record is to be expected.
	expectsRecord := c.hasBox && of.kind != cone
	if field.Yields && wanted&cone != 0 && !expectsRecord {
		declared = ofCone.kind
	}
	at := c.place(name.NamePos)
	return node{kind: declared, run: func() value {
		receiver = of.run()
		if receiver.Kind == cone {
			return ofCone.run()
		}
		v := at.fieldOf(receiver, field.Name)
		if !declared.Admits(v.Kind) {
			at.fail("here %s is your own definition, which gives %v: rename it, to have that of a point too", field.Name, declared)
		}
		return v
	}}
}

func (p place) fieldOf(record value, name string) value {
	v, found := record.Field(name)
	if !found {
		p.fail("this record has no %s", name)
	}
	return v
}

func (m *meter) currentCone() value {
	if m.current != nil {
		return m.current.Value()
	}
	if !m.subject.HasCone() {
		m.fail("there is no cone yet at this point: to choose among the cones, use the config's own where")
	}
	loaded, err := m.subject.Cone()
	if err != nil {
		m.fail("%v", err)
	}
	return loaded.Value()
}

// indices compiles an entry's arguments, and checks them now if they and k are known.
func (c *compiler) indices(entry *catalogue.Entry, name *syntax.Ident, call *syntax.CallExpr, k int) func() []int {
	takes := entry.Indices
	if takes == nil {
		c.arguments(name, call, "", 0, 0)
		return func() []int { return nil }
	}
	kinds := integer
	if takes.AsList && call != nil && len(call.Args) == 1 {
		kinds = list
	}
	nodes := c.arguments(name, call, takes.Usage, takes.Least, takes.Most, kinds)
	values := evaluated(nodes)
	at := c.place(syntax.Start(call.Args[0]))
	var indices []int
	run := func() []int {
		given := values()
		indices = indices[:0]
		if kinds == list {
			given = given[0].Items()
		}
		for _, v := range given {
			at.want(integer, v.Kind)
			if v.Int.BitLen() > 31 {
				at.fail("%s: an index is a small integer, not %v", takes.Usage, v)
			}
			small, _ := v.Int.Int64()
			indices = append(indices, int(small))
		}
		return indices
	}
	if !allConstant(nodes) {
		return run
	}
	run()
	if k > 0 && takes.Check != nil {
		if err := takes.Check(k, indices); err != nil {
			at.fail("%s: %v", takes.Usage, err)
		}
	}
	return func() []int { return indices }
}
