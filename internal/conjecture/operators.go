package conjecture

import (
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
	op := c.operator(e)
	m := c.meterAt(e.OpPos)
	if remedy, refused := refusedOperators[op]; refused {
		m.fail("%s", remedy)
	}
	if _, compares := comparisons[op]; compares {
		return c.chain(e, asserted)
	}
	if e.Op == syntax.AND || e.Op == syntax.OR {
		return c.logical(e, asserted)
	}
	return c.arithmetic(e.Op, m, c.expression(e.X, false), c.expression(e.Y, false))
}

// logical compiles "and" or "or". As in Python, it gives the operand that decides.
func (c *compiler) logical(e *syntax.BinaryExpr, asserted bool) node {
	x := c.expression(e.X, asserted)
	y := c.expression(e.Y, asserted)
	at := c.meterAt(syntax.Start(e.X))
	deciding := e.Op == syntax.OR
	return node{kind: x.kind | y.kind, run: func() value {
		if first := x.run(); at.truth(first) == deciding {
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
	result := numberResult(op, x, y) | listResult(op, x.kind, y.kind)
	if result == 0 {
		m.cannotJoin(op, x.kind, y.kind)
	}
	left, right := x.run, y.run
	// Sums of constants are worked out now, so that an index such as k − 1 can be checked before the run.
	isSum := op == syntax.PLUS || op == syntax.MINUS
	if isSum && x.isConstantInteger() && y.isConstantInteger() {
		return constant(m.operate(op, left(), right()))
	}
	return node{kind: result, run: func() value { return m.operate(op, left(), right()) }}
}

func (n node) isConstantInteger() bool { return n.constant && n.kind == integer }

// numberResult returns the kinds of number that "x op y" can give, if any.
func numberResult(op syntax.Token, x, y node) kind {
	switch {
	case !x.kind.Admits(number) || !y.kind.Admits(number):
		return 0
	case op == syntax.SLASHSLASH || op == syntax.PERCENT:
		return integer
	case op == syntax.SLASH || x.isFraction() || y.isFraction():
		return fraction
	case op == syntax.STARSTAR: // whose exponent may be negative
		return number
	}
	return integer | (x.kind|y.kind)&fraction
}

// listResult returns list if "x op y" can give one.
func listResult(op syntax.Token, x, y kind) kind {
	joins := op == syntax.PLUS && x.Admits(list) && y.Admits(list)
	repeatsLeft := op == syntax.STAR && x.Admits(list) && y.Admits(integer)
	repeatsRight := op == syntax.STAR && x.Admits(integer) && y.Admits(list)
	if joins || repeatsLeft || repeatsRight {
		return list
	}
	return 0
}

func divides(op syntax.Token) bool {
	return op == syntax.SLASH || op == syntax.SLASHSLASH || op == syntax.PERCENT
}

// operate returns "x op y".
func (m *meter) operate(op syntax.Token, x, y value) value {
	kinds := x.Kind | y.Kind
	switch {
	case kinds&^number != 0:
		if kinds&residues != 0 {
			return m.operateOnResidues(op, x, y)
		}
		return m.operateOnLists(op, x, y)
	case op == syntax.STARSTAR:
		return m.power(x, y)
	case divides(op) && y.Int.Is(0):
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
		quotient = quotient.Sub(exact.New(1))
		remainder = remainder.Add(y.Int)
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
		copy(items, x.Items())
		copy(items[len(x.Items()):], y.Items())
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
