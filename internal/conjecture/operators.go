package conjecture

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

var (
	arithmetic  = []syntax.Token{syntax.PLUS, syntax.MINUS, syntax.STAR, syntax.SLASHSLASH, syntax.PERCENT}
	comparisons = []syntax.Token{syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE}
	membership  = []syntax.Token{syntax.IN, syntax.NOT_IN}

	meteredOperators = slices.Concat(arithmetic, comparisons, membership)
)

// refusedOperators would run, but not as a mathematician expects.
var refusedOperators = map[syntax.Token]string{
	syntax.CIRCUMFLEX: "^ is not a power here (it would be XOR): write pow(a, b)",
	syntax.SLASH:      "/ would give a float: write // for whole division, or inv(a, n) for an inverse",
	syntax.AMP:        "there is no &: write and",
	syntax.PIPE:       "there is no |: write or, or b % a == 0 for \"a divides b\"",
	syntax.LTLT:       "there is no <<: multiply by pow(2, b)",
	syntax.GTGT:       "there is no >>: divide by pow(2, b) with //",
	syntax.EQ:         "arguments have no names, and a single = does not compare: write ==",
}

func (c *checker) unary(e *syntax.UnaryExpr) node {
	switch e.Op {
	case syntax.NOT:
		e.X = c.expression(e.X).Expr
		return node{Expr: e, kind: kindBool}
	case syntax.PLUS, syntax.MINUS:
		zero := &syntax.Literal{Token: syntax.INT, TokenPos: e.OpPos, Raw: "0", Value: int64(0)}
		return c.binary(&syntax.BinaryExpr{X: zero, OpPos: e.OpPos, Op: e.Op, Y: e.X})
	}
	return c.fail(e.OpPos, "there is no %v before a value: write not, -, or the arguments one by one", e.Op)
}

func (c *checker) binary(e *syntax.BinaryExpr) node {
	if remedy, refused := refusedOperators[e.Op]; refused {
		return c.fail(e.OpPos, "%s", remedy)
	}
	x, y := c.expression(e.X), c.expression(e.Y)
	e.X, e.Y = x.Expr, y.Expr
	if e.Op == syntax.AND || e.Op == syntax.OR {
		return node{Expr: e, kind: either(x.kind, y.kind)}
	}
	result, err := resultOf(e.Op, x.kind, y.kind)
	if err != nil {
		return c.fail(e.OpPos, "%v", err)
	}
	n := node{Expr: e, kind: result, small: x.small && y.small && result == kindInt && e.Op != syntax.STAR}
	if x.constant != nil && y.constant != nil && (e.Op == syntax.PLUS || e.Op == syntax.MINUS) {
		if n.constant = new(*x.constant + *y.constant); e.Op == syntax.MINUS {
			*n.constant = *x.constant - *y.constant
		}
	}
	// An operation on integers that runs once and cannot enlarge them much needs no
	// meter. An equation always goes through it, to have its two sides noted.
	cheap := x.kind == kindInt && y.kind == kindInt && (x.small && y.small || !c.repeats && e.Op != syntax.STAR)
	if !cheap || e.Op == syntax.EQL {
		n.Expr = callTo(e.Op.String(), e.OpPos, e.X, e.Y)
	}
	return n
}

// resultOf returns the kind of "x op y", before the run or during it. It is
// stricter than Starlark, where True == 1 is quietly False.
func resultOf(op syntax.Token, x, y kind) (kind, error) {
	switch {
	case slices.Contains(membership, op):
		if y.mayBe(kindList) {
			return kindBool, nil
		}
	case slices.Contains(comparisons, op):
		if x.mayBe(y) || y == kindUnknown || x == kindNone || y == kindNone {
			return kindBool, nil
		}
	default:
		if result, defined := arithmeticResult(op, x, y); defined {
			return result, nil
		}
	}
	if x == kindBool || y == kindBool {
		return kindUnknown, fmt.Errorf("%v cannot join %v and %v: int(…) turns a bool into 0 or 1", op, x, y)
	}
	return kindUnknown, fmt.Errorf("%v cannot join %v and %v", op, x, y)
}

// arithmeticResult knows that lists can be joined with + and repeated with *.
func arithmeticResult(op syntax.Token, x, y kind) (result kind, defined bool) {
	integers := x.mayBe(kindInt) && y.mayBe(kindInt)
	lists := op == syntax.PLUS && x.mayBe(kindList) && y.mayBe(kindList) ||
		op == syntax.STAR && (x.mayBe(kindList) && y.mayBe(kindInt) || x.mayBe(kindInt) && y.mayBe(kindList))
	switch {
	case integers && lists:
		return kindUnknown, true
	case lists:
		return kindList, true
	}
	return kindInt, integers
}

// operate is the metered form of "x op y".
func (e *Evaluator) operate(op syntax.Token, x, y starlark.Value) (starlark.Value, error) {
	result, err := resultOf(op, kindOf(x), kindOf(y))
	if err != nil {
		return nil, err
	}
	if result != kindBool {
		if err := e.chargeArithmetic(op, x, y); err != nil {
			return nil, err
		}
		return starlark.Binary(op, x, y)
	}
	if err := errors.Join(e.chargeWhole(x), e.chargeWhole(y)); err != nil {
		return nil, errTooLong
	}
	if slices.Contains(membership, op) {
		for item := range y.(*starlark.List).Elements() {
			if err := alike(x, item); err != nil {
				return nil, err
			}
		}
		return starlark.Binary(op, x, y)
	}
	if err := alike(x, y); err != nil {
		return nil, err
	}
	truth, err := starlark.Compare(op, x, y)
	return starlark.Bool(truth), err
}

// alike is as strict about the items of lists as resultOf is about the lists.
func alike(x, y starlark.Value) error {
	_, err := resultOf(syntax.EQL, kindOf(x), kindOf(y))
	left, leftIsList := x.(*starlark.List)
	right, rightIsList := y.(*starlark.List)
	for i := 0; leftIsList && rightIsList && err == nil && i < min(left.Len(), right.Len()); i++ {
		err = alike(left.Index(i), right.Index(i))
	}
	return err
}

func (e *Evaluator) chargeArithmetic(op syntax.Token, x, y starlark.Value) error {
	if kindOf(x) != kindList {
		x, y = y, x
	}
	if list, isList := x.(*starlark.List); isList {
		if op == syntax.PLUS {
			return e.chargeList(list.Len() + starlark.Len(y))
		}
		times, err := starlark.AsInt32(y)
		if err != nil {
			return errTooMany
		}
		return e.chargeList(list.Len() * max(times, 0))
	}
	a, b := bitsOf(x), bitsOf(y)
	switch op {
	case syntax.PLUS, syntax.MINUS:
		return e.chargeBits(max(a, b), 0)
	case syntax.STAR:
		return e.chargeBits(a+b, productCost(a, b))
	}
	return e.chargeBits(max(a, b), productCost(a, b))
}
