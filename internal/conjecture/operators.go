package conjecture

import (
	"cmp"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

// refusedOperators would run in Starlark, but not as a mathematician expects.
var refusedOperators = map[string]string{
	"^":  "^ is not a power here (it would be XOR): write pow(a, b)",
	"&":  "there is no &: write and",
	"|":  "there is no |: write or, or b % a == 0 for \"a divides b\"",
	"<<": "there is no <<: multiply by 2**b",
	">>": "there is no >>: divide by 2**b with //",
	"=":  "arguments have no names, and a single = does not compare: write ==",
}

// comparisons says for which orders of its operands each is true: below, equal, above.
var comparisons = map[string][3]bool{
	"<": {true, false, false}, "<=": {true, true, false}, "==": {false, true, false},
	">": {false, false, true}, ">=": {false, true, true}, "!=": {true, false, true},
	"in": {}, "not in": {},
}

func (c *compiler) unary(e *syntax.UnaryExpr) node {
	switch e.Op {
	case syntax.NOT:
		condition := c.condition(e.X)
		return node{kind: boolean, run: func() value { return catalogue.Truth(!condition()) }}
	case syntax.PLUS, syntax.MINUS:
		return c.arithmetic(e.Op, c.meterAt(e.OpPos), constant(catalogue.Count(0)), c.expression(e.X, false))
	}
	c.place(e.OpPos).fail("there is no %v before a value: write not, -, or the arguments one by one", e.Op)
	return node{}
}

func (c *compiler) binary(written *syntax.BinaryExpr, asserted bool) node {
	regrouped := c.withPowers(written)
	e, isBinary := regrouped.(*syntax.BinaryExpr)
	if !isBinary { // −a**b
		return c.expression(regrouped, false)
	}
	op, m := c.operator(e), c.meterAt(e.OpPos)
	if remedy, refused := refusedOperators[op]; refused {
		m.fail("%s", remedy)
	}
	if _, compares := comparisons[op]; compares {
		return c.chain(e, asserted)
	}
	if e.Op != syntax.AND && e.Op != syntax.OR {
		return c.arithmetic(e.Op, m, c.expression(e.X, false), c.expression(e.Y, false))
	}
	x, y, at := c.expression(e.X, asserted), c.expression(e.Y, asserted), c.meterAt(syntax.Start(e.X))
	return node{kind: x.kind | y.kind, run: func() value {
		if first := x.run(); at.truth(first) == (e.Op == syntax.OR) {
			return first
		}
		return y.run()
	}}
}

func (m *meter) cannotJoin(op any, x, y kind) {
	if x == boolean || y == boolean {
		m.fail("%v cannot join %v and %v: int(…) turns a bool into 0 or 1", op, x, y)
	}
	m.fail("%v cannot join %v and %v", op, x, y)
}

func (c *compiler) arithmetic(op syntax.Token, m *meter, x, y node) node {
	var result kind
	if x.kind.Admits(number) && y.kind.Admits(number) {
		result = integer | (x.kind|y.kind)&fraction
		if x.kind&number == fraction || y.kind&number == fraction || op == syntax.SLASH {
			result = fraction
		}
		switch op {
		case syntax.SLASHSLASH, syntax.PERCENT:
			result = integer
		case syntax.STARSTAR: // whose exponent may be negative
			result |= fraction
		}
	}
	if op == syntax.PLUS && x.kind&y.kind&list != 0 ||
		op == syntax.STAR && (x.kind&list != 0 && y.kind.Admits(integer) || y.kind&list != 0 && x.kind.Admits(integer)) {
		result |= list
	}
	if result == 0 {
		m.cannotJoin(op, x.kind, y.kind)
	}
	left, right := x.run, y.run
	if x.constant && y.constant && x.kind|y.kind == integer && (op == syntax.PLUS || op == syntax.MINUS) {
		return constant(m.operate(op, left(), right()))
	}
	return node{kind: result, run: func() value { return m.operate(op, left(), right()) }}
}

// operate returns "x op y".
func (m *meter) operate(op syntax.Token, x, y value) value {
	kinds := x.Kind | y.Kind
	switch {
	case kinds&^number != 0:
		return m.operateOnLists(op, x, y)
	case op == syntax.STARSTAR:
		return m.power(x, y)
	case (op == syntax.SLASH || op == syntax.SLASHSLASH || op == syntax.PERCENT) && y.Int.Is(0):
		m.fail("this divides by zero")
	}
	a, b := sizeOf(x), sizeOf(y)
	if op == syntax.SLASH || kinds != integer {
		m.chargeBits(a+b, 4*productCost(a, b)+euclidCost(a+b, a+b))
		return m.operateOnFractions(op, x, y)
	}
	switch op {
	case syntax.PLUS:
		m.chargeBits(max(a, b), 0)
		return catalogue.Int(x.Int.Add(y.Int))
	case syntax.MINUS:
		m.chargeBits(max(a, b), 0)
		return catalogue.Int(x.Int.Sub(y.Int))
	case syntax.STAR:
		m.chargeBits(a+b, productCost(a, b))
		return catalogue.Int(x.Int.Mul(y.Int))
	}
	m.chargeBits(max(a, b), productCost(a, b))
	quotient, remainder := x.Int.DivMod(y.Int)
	if y.Int.Sign() < 0 && !remainder.Is(0) { // as in Python, the remainder has the divisor's sign
		quotient, remainder = quotient.Sub(exact.New(1)), remainder.Add(y.Int)
	}
	if op == syntax.PERCENT {
		return catalogue.Int(remainder)
	}
	return catalogue.Int(quotient)
}

func (m *meter) operateOnFractions(op syntax.Token, x, y value) value {
	switch op {
	case syntax.PLUS:
		return m.subject.Add(x, y)
	case syntax.MINUS:
		return m.subject.Subtract(x, y)
	case syntax.STAR:
		return m.subject.Ratio(x.Int.Mul(y.Int), x.Denominator().Mul(y.Denominator()))
	case syntax.PERCENT: // Python's would keep the fraction, and Sage's would invert the denominator
		m.want(integer, fraction)
	}
	top := x.Int.Mul(y.Denominator())
	bottom := y.Int.Mul(x.Denominator())
	if op == syntax.SLASHSLASH {
		return m.operate(op, catalogue.Int(top), catalogue.Int(bottom))
	}
	return m.subject.Ratio(top, bottom)
}

// operateOnLists joins two with +, and repeats one with *.
func (m *meter) operateOnLists(op syntax.Token, x, y value) value {
	if op == syntax.PLUS && x.Kind|y.Kind == list {
		items := m.room(len(x.Items()) + len(y.Items()))
		copy(items[copy(items, x.Items()):], y.Items())
		return m.subject.List(items)
	}
	if op != syntax.STAR || x.Kind|y.Kind != list|integer {
		m.cannotJoin(op, x.Kind, y.Kind)
	}
	if x.Kind != list {
		x, y = y, x
	}
	items := m.room(len(x.Items()) * max(clamped(y.Int), 0))
	for at := 0; at < len(items); {
		at += copy(items[at:], x.Items())
	}
	return m.subject.List(items)
}

// link is one comparison of a chain, and the operand to its right.
type link struct {
	*meter
	op      string
	orders  [3]bool
	operand node
}

// links returns the first operand of a chain such as a < b <= c, and the rest.
func (c *compiler) links(e syntax.Expr) (node, []link) {
	if binary, isBinary := e.(*syntax.BinaryExpr); isBinary {
		if orders, compares := comparisons[c.operator(binary)]; compares {
			first, before := c.links(binary.X)
			next, after := c.links(binary.Y)
			return first, slices.Concat(before, []link{{c.meterAt(binary.OpPos), c.operator(binary), orders, next}}, after)
		}
	}
	return c.expression(e, false), nil
}

func (c *compiler) chain(e *syntax.BinaryExpr, asserted bool) node {
	first, links := c.links(e)
	left := first.kind
	for _, l := range links {
		if right := l.operand.kind; l.orders == [3]bool{} && right&list == 0 || l.orders != [3]bool{} && !canCompare(left, right) {
			l.cannotJoin(l.op, left, right)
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
func canCompare(x, y kind) bool { return x&y != 0 || x&number != 0 && y&number != 0 || (x|y)&none != 0 }

func (l *link) holds(x, y value) bool {
	if l.orders != [3]bool{} {
		order, ordered := l.compare(x, y)
		if !ordered && l.orders[0] != l.orders[2] {
			l.fail("%s cannot order cones or None: compare sines or cosines, or leave the cones with a None out first, with %s: … != None", l.op, l.filter)
		}
		return l.orders[order+1]
	}
	if y.Kind != list {
		l.cannotJoin(l.op, x.Kind, y.Kind)
	}
	found := false
	for _, item := range y.Items() {
		order, _ := l.compare(x, item)
		found = found || order == 0
	}
	return found == (l.op == "in")
}

// compare returns the order of two values, and whether that means more than equal or not.
// It looks at all that two lists have in common, so that a wrong type is found wherever it is.
func (l *link) compare(x, y value) (order int, ordered bool) {
	l.charge(1 + sizeOf(x)/64)
	switch kinds := x.Kind | y.Kind; {
	case kinds&^number == 0 || kinds == boolean:
		return l.order(x, y), true
	case !canCompare(x.Kind, y.Kind):
		l.cannotJoin(l.op, x.Kind, y.Kind)
	case kinds == none || kinds == cone && x.Cone().Congruent(y.Cone().Cone):
		return 0, false
	case kinds&(none|cone) != 0:
		return 1, false
	}
	ordered = true
	for i := range min(len(x.Items()), len(y.Items())) {
		if next, nextOrdered := l.compare(x.Items()[i], y.Items()[i]); order == 0 && next != 0 {
			order, ordered = next, nextOrdered
		}
	}
	return cmp.Or(order, cmp.Compare(len(x.Items()), len(y.Items()))), ordered
}
