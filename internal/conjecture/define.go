package conjecture

import (
	"go.starlark.net/syntax"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
)

// definition is a user's value or function. Like any member, it may be taken of
// any cone, as in rotate(1).gap(2).
type definition struct {
	node
	usage      string // empty for a value
	parameters []*value
	size       int              // its nodes, by which a use is charged
	entry      *catalogue.Entry // by which a cone remembers a value
}

func (e *Evaluator) define(given config.Definition) (err error) {
	name, parameters := given.Signature()
	d := &definition{node: node{kind: anything}}
	defer func() { e.definitions[name] = d }() // even if it is wrong, so that its uses are not blamed
	defer catch(&err)
	locals := map[string]*value{}
	for _, parameter := range parameters {
		locals[parameter] = new(value)
		d.parameters = append(d.parameters, locals[parameter])
		d.usage = given.Name
	}
	c := &compiler{Evaluator: e, parsed: parse(&source{given.Value, "definition " + name}), locals: locals}
	d.node = c.expression(c.tree, true)
	d.size = c.size
	d.entry = &catalogue.Entry{
		Cost:      func(*catalogue.Cone) int { return d.size },
		Compute:   func(*catalogue.Cone, []int) (value, error) { return d.run(), nil },
		OnWeights: func(*catalogue.Cone, []int) value { return d.run() },
	}
	return nil
}

// use compiles a use of a definition, on the current cone if receiver is nil.
func (c *compiler) use(d *definition, receiver func() value, name *syntax.Ident, call *syntax.CallExpr, asserted bool) node {
	count := len(d.parameters)
	m := c.meterAt(name.NamePos)
	arguments := evaluated(c.arguments(name, call, d.usage, count, count, anything))
	pay := m.charge
	return node{kind: d.kind, run: func() (v value) {
		outer, wasNoting := m.current, m.noting
		inner := outer
		if receiver != nil {
			inner = receiver().Cone()
		}
		for i, argument := range arguments() {
			*d.parameters[i] = argument
		}
		m.current = inner
		m.noting = wasNoting && asserted
		if m.mayRemember(d) {
			v, _ = d.entry.Of(m.currentCone().Cone(), nil, pay) // a mistake in it is a panic
		} else {
			m.charge(d.size)
			v = d.run()
		}
		m.current = outer
		m.noting = wasNoting
		return v
	}}
}

// mayRemember reports whether the current cone can keep a definition's value. A function's depends on
// its arguments too, and a claim must be run again in order to leave its sides.
func (e *Evaluator) mayRemember(d *definition) bool {
	if len(d.parameters) > 0 || e.noting {
		return false
	}
	return e.current != nil || e.subject.HasCone()
}
