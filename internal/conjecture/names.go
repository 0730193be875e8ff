package conjecture

import (
	"maps"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/internal/catalogue"
	"conesweep/internal/phrase"
)

var constants = map[string]value{"True": catalogue.Truth(true), "False": catalogue.Truth(false), "None": catalogue.Nothing}

// name compiles a bare name, or a call of one. The user's names come first, so
// that no name added later can change what an expression means.
func (c *compiler) name(name *syntax.Ident, call *syntax.CallExpr, asserted bool) node {
	variable, isLocal := c.locals[name.Name]
	v, isConstant := constants[name.Name]
	f, isFunction := functions[name.Name]
	switch {
	case (isLocal || isConstant) && call != nil:
		c.place(call.Lparen).fail(notAFunction)
	case isLocal:
		return node{kind: anything, run: func() value { return *variable }}
	case isConstant:
		return constant(v)
	case c.definitions[name.Name] != nil:
	case slices.Contains(c.parameters, name.Name):
		return c.parameter(name, call)
	case name.Name == "k" && c.k > 0 && call == nil:
		return constant(catalogue.Count(c.k))
	case isFunction && call == nil:
		c.place(name.NamePos).fail("%s is a function: write %s", name.Name, f.usage)
	case isFunction:
		return c.call(name, f, call, asserted)
	}
	return c.member(nil, name, call, asserted)
}

func (c *compiler) parameter(name *syntax.Ident, call *syntax.CallExpr) node {
	c.arguments(name, call, "", 0, 0)
	if c.reader != nil {
		return node{kind: anything, run: c.reader(name.Name)}
	}
	i, m := slices.Index(c.parameters, name.Name), c.meterAt(name.NamePos)
	var member node
	if c.standIns {
		member = c.member(nil, name, nil, false)
	}
	return node{kind: integer, run: func() value {
		if m.standIns && m.current != nil {
			return member.run()
		} else if i >= len(m.subject.Parameters) {
			m.fail("%s has no value yet: a bound may use only the parameters above it", name.Name)
		}
		return catalogue.Int(m.subject.Parameters[i])
	}}
}

// otherNames are names that the paper or other systems use.
var otherNames = map[string]string{
	"n": "sine", "lsin": "sin", "lcos": "cos", "transpose": "swap", "dimension": "k", "product": "prod",
	"inverse_mod": "inv", "power_mod": "pow", "reid_tai": "terminal", "Mod": "congruent",
}

func (c *compiler) unknown(name *syntax.Ident, bare bool) {
	if slices.Contains(c.undefined, name.Name) {
		c.place(name.NamePos).fail("%q is not defined yet: a definition may use only those above it, and so not itself", name.Name)
	}
	valid, lead := slices.Collect(maps.Keys(c.definitions)), "a cone has no"
	for _, entry := range catalogue.Entries() {
		if catalogue.Member(entry.Name, false) != nil {
			valid = append(valid, entry.Name)
		}
	}
	if !bare {
		for _, field := range catalogue.Fields() {
			valid = append(valid, field.Name)
		}
	} else {
		lead, valid = "there is nothing called", append(valid, c.parameters...)
		valid = slices.AppendSeq(slices.AppendSeq(slices.AppendSeq(valid, maps.Keys(constants)), maps.Keys(functions)), maps.Keys(c.locals))
	}
	valid = slices.Compact(slices.Sorted(slices.Values(valid)))
	suggestion := phrase.Suggest(name.Name, valid)
	if ours := otherNames[name.Name]; slices.Contains(valid, ours) {
		suggestion = phrase.Suggest(ours, valid)
	}
	c.place(name.NamePos).fail("%s %q; %s", lead, phrase.Clip(name.Name, 40), suggestion)
}

// arguments compiles those of a call. The last of the kinds is for all the rest.
func (c *compiler) arguments(name *syntax.Ident, call *syntax.CallExpr, usage string, least, most int, kinds ...kind) (nodes []node) {
	switch {
	case call == nil && usage == "":
		return nil
	case call == nil:
		c.place(name.NamePos).fail("%s needs arguments: write %s", name.Name, usage)
	case usage == "":
		c.place(call.Lparen).fail("%s is a value, not a function: remove the brackets", name.Name)
	case len(call.Args) < least || len(call.Args) > most:
		c.place(call.Lparen).fail("wrong number of arguments: write %s", usage)
	}
	for i, argument := range call.Args {
		nodes = append(nodes, c.operand(kinds[min(i, len(kinds)-1)], argument))
	}
	return nodes
}

// evaluated returns a function that gives the values of the nodes, each time in the same slice.
func evaluated(nodes []node) func() []value {
	values := make([]value, len(nodes))
	return func() []value {
		for i := range nodes {
			values[i] = nodes[i].run()
		}
		return values
	}
}

// member compiles x.name or x.name(…), where a nil x is the current cone.
func (c *compiler) member(x syntax.Expr, name *syntax.Ident, call *syntax.CallExpr, asserted bool) node {
	m := c.meterAt(name.NamePos)
	receiver := node{run: m.currentCone, k: c.k}
	defined, entry := c.definitions[name.Name], catalogue.Member(name.Name, call != nil)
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
	indices, of, pay := c.indices(entry, name, call, receiver.k), receiver.run, m.charge
	n := node{kind: entry.Kind, k: receiver.k, run: func() value {
		v, err := entry.Of(of().Cone(), indices(), pay)
		if err != nil {
			m.failOnCone(err)
		}
		return v
	}}
	if entry.Name == "face" {
		n.k = 0
	}
	return n
}

// field compiles x.name for a record. If the user has defined that name, a cone has it too.
func (c *compiler) field(x syntax.Expr, field catalogue.Field, name *syntax.Ident, asserted bool) node {
	var receiver value
	var ofCone node
	wanted := catalogue.Record
	if defined := c.definitions[name.Name]; defined != nil && len(defined.parameters) == 0 {
		wanted, ofCone = wanted|cone, c.use(defined, func() value { return receiver }, name, nil, asserted)
	}
	of, at := c.operand(wanted, x).run, c.place(name.NamePos)
	return node{kind: field.Kind | ofCone.kind, run: func() value {
		if receiver = of(); receiver.Kind == cone {
			return ofCone.run()
		}
		v, found := receiver.Field(field.Name)
		if !found {
			at.fail("this record has no %s", field.Name)
		}
		return v
	}}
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
	takes, kinds := entry.Indices, integer
	if takes == nil {
		c.arguments(name, call, "", 0, 0)
		return func() []int { return nil }
	}
	if takes.AsList && call != nil && len(call.Args) == 1 {
		kinds = list
	}
	nodes := c.arguments(name, call, takes.Usage, takes.Least, takes.Most, kinds)
	values, at := evaluated(nodes), c.place(syntax.Start(call.Args[0]))
	var indices []int
	run := func() []int {
		given := values()
		if indices = indices[:0]; kinds == list {
			given = given[0].Items()
		}
		for _, v := range given {
			if at.want(integer, v.Kind); v.Int.BitLen() > 31 {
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
	if run(); k > 0 && takes.Check != nil {
		if err := takes.Check(k, indices); err != nil {
			at.fail("%s: %v", takes.Usage, err)
		}
	}
	return func() []int { return indices }
}
