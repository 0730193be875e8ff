package conjecture

import (
	"cmp"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/internal/catalogue"
)

// orders says for which orders of its operands a comparison is true: below, equal, above.
type orders [3]bool

// membership stands for "in" and "not in", which do not order.
var membership = orders{}

var comparisons = map[string]orders{
	"<":      {true, false, false},
	"<=":     {true, true, false},
	"==":     {false, true, false},
	">":      {false, false, true},
	">=":     {false, true, true},
	"!=":     {true, false, true},
	"in":     membership,
	"not in": membership,
}

// needsOrder reports whether it tells below from above, as == and != do not.
func (o orders) needsOrder() bool { return o[0] != o[2] }

// link is one comparison of a chain, and the operand to its right.
type link struct {
	*meter
	op      string
	orders  orders
	operand node
}

// links returns the first operand of a chain such as a < b <= c, and the rest.
func (c *compiler) links(e syntax.Expr) (node, []link) {
	binary, isBinary := e.(*syntax.BinaryExpr)
	if !isBinary {
		return c.expression(e, false), nil
	}
	op := c.operator(binary)
	orders, compares := comparisons[op]
	if !compares {
		return c.expression(e, false), nil
	}
	first, before := c.links(binary.X)
	next, after := c.links(binary.Y)
	middle := link{c.meterAt(binary.OpPos), op, orders, next}
	return first, slices.Concat(before, []link{middle}, after)
}

// accepts reports whether the link can compare something of these kinds with its operand.
func (l *link) accepts(left kind) bool {
	if l.orders == membership {
		return l.operand.kind.Admits(list)
	}
	return canCompare(left, l.operand.kind)
}

func (c *compiler) chain(e *syntax.BinaryExpr, asserted bool) node {
	first, links := c.links(e)
	left := first.kind
	for _, l := range links {
		if !l.accepts(left) {
			l.cannotJoin(l.op, left, l.operand.kind)
		}
		left = l.operand.kind
	}
	return node{kind: boolean, run: func() value {
		x := first.run()
		for i := range links {
			l := &links[i]
			y := l.operand.run()
			if !l.holds(x, y) {
				if asserted && l.noting && l.op == "==" {
					l.note(x, y, catalogue.Count(0))
				}
				return catalogue.Truth(false)
			}
			x = y
		}
		return catalogue.Truth(true)
	}}
}

// canCompare is stricter than Python, where True == 1, and than Starlark, where that is quietly False.
func canCompare(x, y kind) bool {
	bothNumbers := x&number != 0 && y&number != 0
	return x&y != 0 || bothNumbers || (x|y)&none != 0
}

func (l *link) holds(x, y value) bool {
	if l.orders == membership {
		return l.contains(y, x) == (l.op == "in")
	}
	order, ordered := l.compare(x, y)
	if !ordered && l.orders.needsOrder() {
		l.fail("%s cannot order cones or None: compare sines or cosines, "+
			"or leave the cones with a None out first, with %s: … != None", l.op, l.filter)
	}
	return l.orders[order+1]
}

// contains looks at every item, so that a wrong type is found wherever it is.
func (l *link) contains(items, x value) (found bool) {
	if items.Kind != list {
		l.cannotJoin(l.op, x.Kind, items.Kind)
	}
	for _, item := range items.Items() {
		if order, _ := l.compare(x, item); order == 0 {
			found = true
		}
	}
	return found
}

// compare returns the order of two values, and whether that means more than equal or not.
// It looks at all that two lists have in common, so that a wrong type is found wherever it is.
func (l *link) compare(x, y value) (order int, ordered bool) {
	l.charge(1 + sizeOf(x)/64)
	if l.proving && (isGeneric(x) || isGeneric(y)) {
		return l.compareGeneric(x, y)
	}
	switch kinds := x.Kind | y.Kind; {
	case kinds&^number == 0 || kinds == boolean:
		return l.order(x, y), true
	case !canCompare(x.Kind, y.Kind):
		l.cannotJoin(l.op, x.Kind, y.Kind)
	case kinds == none:
		return 0, false
	case kinds == cone && x.Cone().Congruent(y.Cone().Cone):
		return 0, false
	case kinds&(none|cone) != 0:
		return 1, false
	}
	ordered = true
	for i := range min(len(x.Items()), len(y.Items())) {
		next, nextOrdered := l.compare(x.Items()[i], y.Items()[i])
		if order == 0 && next != 0 {
			order, ordered = next, nextOrdered
		}
	}
	return cmp.Or(order, cmp.Compare(len(x.Items()), len(y.Items()))), ordered
}

// order compares two numbers, or two bools.
func (m *meter) order(x, y value) int {
	if (x.Kind|y.Kind)&fraction == 0 { // as mostly, and it costs no steps
		return x.Int.Cmp(y.Int)
	}
	m.charge(2 * productCost(sizeOf(x), sizeOf(y)))
	return catalogue.CompareNumbers(x, y)
}
