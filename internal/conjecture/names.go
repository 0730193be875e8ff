package conjecture

import (
	"fmt"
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
	case c.definitions[name.Name] != nil: // which is a member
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
	i := slices.Index(c.parameters, name.Name)
	m := c.meterAt(name.NamePos)
	var member node
	if c.shadowsMembers {
		member = c.member(nil, name, nil, false)
	}
	return node{kind: integer, run: func() value {
		if m.shadowsMembers && m.current != nil {
			return member.run()
		}
		if m.proving {
			m.fail("%s is a parameter of the family, and a proof is about every simple cone", name.Name)
		}
		if i >= len(m.subject.Parameters) {
			m.fail("%s has no value yet: a bound may use only the parameters above it", name.Name)
		}
		return catalogue.Int(m.subject.Parameters[i])
	}}
}

// otherNames are names that the paper or other systems use.
var otherNames = map[string]string{
	"n": "sine", "lsin": "sin", "lcos": "cos", "transpose": "swap", "dimension": "k", "product": "prod",
	"inverse_mod": "inv", "power_mod": "pow", "reid_tai": "terminal", "Mod": "congruent",
	"volume": "sine", "rays": "edges", "hstar": "h_star", "delta_vector": "h_star", "normal": "idp", "polar": "dual",
}

// unknown refuses a name, which was written bare or after a dot, and suggests another.
func (c *compiler) unknown(name *syntax.Ident, bare bool) {
	at := c.place(name.NamePos)
	if slices.Contains(c.declared, name.Name) {
		at.fail("%q is not defined yet: a definition may use only those above it, and so not itself", name.Name)
	}
	valid := c.validNames(bare)
	meant := name.Name
	if ours := otherNames[meant]; slices.Contains(valid, ours) {
		meant = ours
	}
	lead := "a cone has no"
	if bare {
		lead = "there is nothing called"
	}
	advice := "docs/invariants.md has the table of a cone's members, and docs/conjectures.md that of the functions"
	if nearest, found := phrase.Nearest(meant, valid); found {
		advice = fmt.Sprintf("did you mean %q?", nearest)
	}
	at.fail("%s %q; %s", lead, phrase.Clip(name.Name, 40), advice)
}

// validNames returns, sorted, those that may be written bare, or else after a dot.
func (c *compiler) validNames(bare bool) []string {
	valid := slices.Collect(maps.Keys(c.definitions))
	for _, entry := range catalogue.Entries() {
		if catalogue.Member(entry.Name, false) != nil {
			valid = append(valid, entry.Name)
		}
	}
	if bare {
		valid = append(valid, c.parameters...)
		valid = slices.AppendSeq(valid, maps.Keys(constants))
		valid = slices.AppendSeq(valid, maps.Keys(functions))
		valid = slices.AppendSeq(valid, maps.Keys(c.locals))
	} else {
		for _, field := range catalogue.Fields() {
			valid = append(valid, field.Name)
		}
	}
	slices.Sort(valid)
	return slices.Compact(valid)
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
