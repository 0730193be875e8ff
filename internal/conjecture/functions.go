package conjecture

import (
	"math/bits"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

type function struct {
	usage       string
	least, most int
	arguments   []kind // the last is for all the rest
	result      kind
	run         func(m *meter, arguments []value) value
}

const many = 250

func kinds(of ...kind) []kind { return of }

var functions = map[string]function{
	"congruent":   {"congruent(a, b, n)", 3, 3, kinds(integer), boolean, congruent},
	"inv":         {"inv(a, n)", 2, 2, kinds(integer), integer, func(m *meter, v []value) value { return catalogue.Int(m.inverse(v[0].Int, v[1].Int)) }},
	"pow":         {"pow(a, b) or pow(a, b, n)", 2, 3, kinds(number, integer), number, pow},
	"gcd":         {"gcd(a, b, …) or gcd(list)", 1, many, kinds(integer | list), integer, gcd},
	"det":         {"det(rows)", 1, 1, kinds(list), integer, determinant},
	"is_prime":    {"is_prime(n)", 1, 1, kinds(integer), boolean, isPrime},
	"abs":         {"abs(x)", 1, 1, kinds(number), number, absolute},
	"int":         {"int(condition)", 1, 1, kinds(integer | boolean), integer, func(_ *meter, v []value) value { return catalogue.Int(v[0].Int) }},
	"numerator":   {"numerator(x)", 1, 1, kinds(number), integer, func(_ *meter, v []value) value { return catalogue.Int(v[0].Int) }},
	"denominator": {"denominator(x)", 1, 1, kinds(number), integer, func(_ *meter, v []value) value { return catalogue.Int(v[0].Denominator()) }},
	"floor":       {"floor(x)", 1, 1, kinds(number), integer, func(m *meter, v []value) value { return m.operate(syntax.SLASHSLASH, v[0], catalogue.Count(1)) }},

	"sum":       {"sum(list)", 1, 1, kinds(list), number, fold(syntax.PLUS, 0)},
	"prod":      {"prod(list)", 1, 1, kinds(list), number, fold(syntax.STAR, 1)},
	"min":       {"min(a, b, …) or min(list)", 1, many, kinds(number | list), number, extreme(slices.MinFunc)},
	"max":       {"max(a, b, …) or max(list)", 1, many, kinds(number | list), number, extreme(slices.MaxFunc)},
	"sorted":    {"sorted(list)", 1, 1, kinds(list), list, sorted},
	"range":     {"range(stop) or range(start, stop[, step])", 1, 3, kinds(integer), list, span},
	"len":       {"len(list)", 1, 1, kinds(list), integer, func(_ *meter, v []value) value { return catalogue.Count(len(v[0].Items())) }},
	"all":       {"all(list)", 1, 1, kinds(list), boolean, decided(false)},
	"any":       {"any(list)", 1, 1, kinds(list), boolean, decided(true)},
	"list":      {"list(list)", 1, 1, kinds(list), list, func(_ *meter, v []value) value { return v[0] }},
	"reversed":  {"reversed(list)", 1, 1, kinds(list), list, reversed},
	"enumerate": {"enumerate(list[, start])", 1, 2, kinds(list, integer), list, enumerate},
	"zip":       {"zip(list, list, …)", 2, many, kinds(list), list, zip},

	"quotient":     {"quotient(n, [w_1, …, w_k])", 2, 2, kinds(integer, list), cone, quotient},
	"from_cosines": {"from_cosines([a_1, …], n)", 2, 2, kinds(list, integer), cone, fromCosines},
	"from_edges":   {"from_edges([[…], …])", 1, 1, kinds(list), cone, func(m *meter, v []value) value { return m.coneOn(m.matrix(v[0]).Transposed()) }},
}

func (c *compiler) call(name *syntax.Ident, f function, call *syntax.CallExpr, asserted bool) node {
	m := c.meterAt(name.NamePos)
	if (name.Name == "all" || name.Name == "any") && len(call.Args) == 1 {
		if lazy, isLazy := c.quantifier(m, name.Name == "any", call.Args[0], asserted); isLazy {
			return lazy
		}
	}
	nodes := c.arguments(name, call, f.usage, f.least, f.most, f.arguments...)
	arguments, run, notes := evaluated(nodes), f.run, asserted && name.Name == "congruent"
	if f.result == number && slices.ContainsFunc(nodes, func(n node) bool { return n.kind&number == fraction }) {
		f.result = fraction
	}
	n := node{kind: f.result, run: func() value {
		v := arguments()
		result := run(m, v)
		if notes && m.noting && !result.True() {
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
		if kept.Kind != 0 {
			m.charge(cost)
			return kept
		}
		before := m.steps
		v := run()
		switch cost = m.steps - before; {
		case v.Kind == integer:
			kept = v
		case v.Kind == list && len(v.Items()) <= many && !slices.ContainsFunc(v.Items(), func(item value) bool { return item.Kind != integer }):
			kept = v.Clone()
		}
		return v
	}
}

// quantifier compiles all or any of a list that is written in place. Over a
// comprehension, it stops at the first item that decides.
func (c *compiler) quantifier(m *meter, deciding bool, argument syntax.Expr, asserted bool) (node, bool) {
	switch e := argument.(type) {
	case *syntax.ParenExpr:
		return c.quantifier(m, deciding, e.X, asserted)
	case *syntax.ListExpr:
		items, decide := c.expression(e, asserted).run, decided(deciding)
		return node{kind: boolean, run: func() value { return decide(m, []value{items()}) }}, true
	case *syntax.Comprehension:
		if !e.Curly {
			undecided := c.loop(e, e.Clauses, asserted, func(item value) bool { return m.truth(item) != deciding })
			return node{kind: boolean, run: func() value { return catalogue.Truth(undecided() != deciding) }}, true
		}
	}
	return node{}, false
}

func decided(deciding bool) func(*meter, []value) value {
	return func(m *meter, v []value) value {
		found := false
		for _, item := range m.items(v, anything) {
			found = m.truth(item) == deciding || found
		}
		return catalogue.Truth(found == deciding)
	}
}

// items checks and pays for the arguments, or else the items of the one list that is the argument.
func (m *meter) items(v []value, wanted kind) []value {
	if len(v) == 1 && v[0].Kind == list {
		v = v[0].Items()
	}
	for _, item := range v {
		m.want(wanted, item.Kind)
		m.charge(1 + sizeOf(item)/64)
	}
	return v
}

// fold counts True as 1 and False as 0.
func fold(op syntax.Token, start int) func(*meter, []value) value {
	return func(m *meter, v []value) value {
		result := catalogue.Count(start)
		for _, item := range m.items(v, number|boolean) {
			if item.Kind == boolean {
				item = catalogue.Int(item.Int)
			}
			result = m.operate(op, result, item)
		}
		return result
	}
}

// order compares two numbers, or two bools.
func (m *meter) order(x, y value) int {
	if (x.Kind|y.Kind)&fraction != 0 {
		m.charge(2 * productCost(sizeOf(x), sizeOf(y)))
	}
	return catalogue.CompareNumbers(x, y)
}

func extreme(pick func([]value, func(a, b value) int) value) func(*meter, []value) value {
	return func(m *meter, v []value) value {
		if v = m.items(v, number); len(v) == 0 {
			m.fail("an empty list has no least or greatest item")
		}
		return pick(v, m.order)
	}
}

func sorted(m *meter, v []value) value {
	result := m.list(m.items(v, number)...)
	count := len(result.Items())
	m.charge(count * bits.Len(uint(count)) / 2)
	slices.SortFunc(result.Items(), m.order)
	return result
}

func reversed(m *meter, v []value) value {
	result := m.list(v[0].Items()...)
	slices.Reverse(result.Items())
	return result
}

// span is range, as a list.
func span(m *meter, v []value) value {
	start, stop, step := exact.Int{}, v[0].Int, exact.New(1)
	if len(v) > 1 {
		start, stop = v[0].Int, v[1].Int
	}
	count := stop.Sub(start)
	if len(v) > 2 {
		if step = v[2].Int; step.Is(0) {
			m.fail("a range cannot step by 0")
		}
		count = m.operate(syntax.SLASHSLASH, catalogue.Int(count.Neg()), v[2]).Int.Neg()
	}
	items := m.room(max(clamped(count), 0))
	m.charge(len(items) * (max(start.BitLen(), stop.BitLen()) / 64))
	for i := range items {
		items[i], start = catalogue.Int(start), start.Add(step)
	}
	return m.subject.List(items)
}

func enumerate(m *meter, v []value) value {
	start := append(v[:len(v):len(v)], catalogue.Count(0))[1]
	stop := m.operate(syntax.PLUS, start, catalogue.Count(len(v[0].Items())))
	return zip(m, []value{span(m, []value{start, stop}), v[0]})
}

func zip(m *meter, lists []value) value {
	shortest := maxListLen
	for _, l := range lists {
		shortest = min(shortest, len(l.Items()))
	}
	tuples := m.room(shortest)
	for at := range tuples {
		tuple := m.room(len(lists))
		for i, l := range lists {
			tuple[i] = l.Items()[at]
		}
		tuples[at] = m.subject.List(tuple)
	}
	return m.subject.List(tuples)
}
