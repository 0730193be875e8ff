package conjecture

import (
	"slices"

	"go.starlark.net/syntax"
)

// function is one of the language's own.
type function struct {
	usage       string
	least, most int    // arguments
	arguments   []kind // the last is for all the rest
	result      kind
	run         func(m *meter, arguments []value) value
}

const (
	maxArguments = 250
	maxKeptItems = 250 // in a list that is the same on every cone
)

func kinds(of ...kind) []kind { return of }

var functions = map[string]function{
	"congruent":   {"congruent(a, b, n)", 3, 3, kinds(integer), boolean, congruent},
	"inv":         {"inv(a, n)", 2, 2, kinds(integer), integer, inverse},
	"pow":         {"pow(a, b) or pow(a, b, n)", 2, 3, kinds(number, integer), number, pow},
	"gcd":         {"gcd(a, b, …) or gcd(list)", 1, maxArguments, kinds(integer | list), integer, gcd},
	"det":         {"det(rows)", 1, 1, kinds(list), integer, determinant},
	"is_prime":    {"is_prime(n)", 1, 1, kinds(integer), boolean, isPrime},
	"abs":         {"abs(x)", 1, 1, kinds(number), number, absolute},
	"int":         {"int(condition)", 1, 1, kinds(integer | boolean), integer, numerator},
	"numerator":   {"numerator(x)", 1, 1, kinds(number), integer, numerator},
	"denominator": {"denominator(x)", 1, 1, kinds(number), integer, denominator},
	"floor":       {"floor(x)", 1, 1, kinds(number), integer, floor},

	"sum":       {"sum(list)", 1, 1, kinds(list), number, fold(syntax.PLUS, 0)},
	"prod":      {"prod(list)", 1, 1, kinds(list), number, fold(syntax.STAR, 1)},
	"min":       {"min(a, b, …) or min(list)", 1, maxArguments, kinds(number | list), number, extreme(slices.MinFunc)},
	"max":       {"max(a, b, …) or max(list)", 1, maxArguments, kinds(number | list), number, extreme(slices.MaxFunc)},
	"sorted":    {"sorted(list)", 1, 1, kinds(list), list, sorted},
	"range":     {"range(stop) or range(start, stop[, step])", 1, 3, kinds(integer), list, rangeOf},
	"len":       {"len(list)", 1, 1, kinds(list), integer, length},
	"all":       {"all(list)", 1, 1, kinds(list), boolean, quantify(false)},
	"any":       {"any(list)", 1, 1, kinds(list), boolean, quantify(true)},
	"list":      {"list(list)", 1, 1, kinds(list), list, itself},
	"reversed":  {"reversed(list)", 1, 1, kinds(list), list, reversed},
	"enumerate": {"enumerate(list[, start])", 1, 2, kinds(list, integer), list, enumerate},
	"zip":       {"zip(list, list, …)", 2, maxArguments, kinds(list), list, zip},

	"quotient":     {"quotient(n, [w_1, …, w_k])", 2, 2, kinds(integer, list), cone, quotient},
	"from_cosines": {"from_cosines([a_1, …], n)", 2, 2, kinds(list, integer), cone, fromCosines},
	"from_edges":   {"from_edges([[…], …])", 1, 1, kinds(list), cone, fromEdges},

	"from_vertices": {"from_vertices([[…], …])", 1, 1, kinds(list), cone, fromVertices},
	"projective":    {"projective([w_0, …, w_d])", 1, 1, kinds(list), cone, projective},
}

func (c *compiler) call(name *syntax.Ident, f function, call *syntax.CallExpr, asserted bool) node {
	m := c.meterAt(name.NamePos)
	if (name.Name == "all" || name.Name == "any") && len(call.Args) == 1 {
		if lazy, isLazy := c.quantifier(m, name.Name == "any", call.Args[0], asserted); isLazy {
			return lazy
		}
	}
	if c.proving {
		f = f.forProof(name.Name)
	}
	nodes := c.arguments(name, call, f.usage, f.least, f.most, f.arguments...)
	arguments := evaluated(nodes)
	run := f.run
	isClaim := asserted && name.Name == "congruent"
	if f.result == number && slices.ContainsFunc(nodes, node.isFraction) {
		f.result = fraction
	}
	n := node{kind: f.result, run: func() value {
		v := arguments()
		result := run(m, v)
		if isClaim && m.noting && !result.True() {
			m.note(v[0], v[1], v[2])
		}
		return result
	}}
	if allConstant(nodes) {
		n.run = m.once(n.run)
	}
	return n
}

// once keeps the first value of what is the same on every cone, such as range(k), if that is an
// integer or a short list of them. Each use pays again, so limits do not depend on the cones' order.
func (m *meter) once(run func() value) func() value {
	var kept value
	var cost int
	return func() value {
		if !kept.IsZero() {
			m.charge(cost)
			return kept
		}
		before := m.steps
		v := run()
		cost = m.steps - before
		if isWorthKeeping(v) {
			kept = v.Clone()
		}
		return v
	}
}

func isWorthKeeping(v value) bool {
	if v.Kind != list {
		return v.Kind == integer
	}
	isOther := func(item value) bool { return item.Kind != integer }
	return len(v.Items()) <= maxKeptItems && !slices.ContainsFunc(v.Items(), isOther)
}
