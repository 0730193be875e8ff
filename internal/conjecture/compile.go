package conjecture

import (
	"math/big"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

type (
	value = catalogue.Value
	kind  = catalogue.Kind
)

const (
	integer  = catalogue.Integer
	fraction = catalogue.Fraction
	number   = catalogue.Number
	boolean  = catalogue.Bool
	list     = catalogue.List
	cone     = catalogue.ConeKind
	none     = catalogue.None
	anything = catalogue.Any
)

// node is a compiled expression, with what is known of its value before the run.
type node struct {
	run      func() value
	kind     kind // the set of kinds that it may give; a fraction alone may still turn out whole
	constant bool // run may be called at once
	k        int  // of a cone, or 0
}

func constant(v value) node {
	return node{run: func() value { return v }, kind: v.Kind, constant: true}
}

// isFraction reports whether it is declared a fraction, and not merely some number.
func (n node) isFraction() bool { return n.kind&number == fraction }

func allConstant(nodes []node) bool {
	return !slices.ContainsFunc(nodes, func(n node) bool { return !n.constant })
}

// compiler compiles one source.
type compiler struct {
	*Evaluator
	*parsed
	k      int // of the cone whose members are written bare; 0 if it can be any
	locals map[string]*value
	hasBox bool // it has named the box so far
	size   int  // the nodes so far, by which loops and calls are charged
}

func (c *compiler) meterAt(at syntax.Position) *meter { return &meter{c.Evaluator, c.place(at)} }

// operand compiles an expression that must be of some kinds: before the run as far
// as that is known, and again on each cone.
func (c *compiler) operand(wanted kind, e syntax.Expr) node {
	n := c.expression(e, false)
	at := c.place(syntax.Start(e))
	if !n.kind.Admits(wanted) {
		at.want(wanted, n.kind)
	}
	if n.kind&^wanted != 0 || c.proving { // in a proof, whatever is declared an integer may be a residue
		run := n.run
		n.run = func() value {
			v := run()
			at.want(wanted, v.Kind)
			return v
		}
	}
	return n
}

// condition compiles an expression for its truth.
func (c *compiler) condition(e syntax.Expr) func() bool {
	run := c.expression(e, false).run
	at := c.meterAt(syntax.Start(e))
	return func() bool { return at.truth(run()) }
}

// truth is Python's, but for the values that would be true whatever they said.
func (m *meter) truth(v value) bool {
	if v.Kind&(boolean|number|none) != 0 {
		return v.True()
	}
	m.want(list|boolean, v.Kind)
	m.charge(len(v.Items()))
	for _, item := range v.Items() {
		switch item.Kind {
		case boolean:
			m.fail("a list of bools is neither true nor false: write all(…) or any(…)")
		case list:
			m.truth(item)
		}
	}
	return len(v.Items()) > 0
}

// expression compiles e. It is asserted if the whole claims it, so that its two
// sides, and not those of a condition or a count, are shown beside a counterexample.
func (c *compiler) expression(e syntax.Expr, asserted bool) node {
	c.size++
	switch e := e.(type) {
	case *syntax.ParenExpr:
		return c.expression(e.X, asserted)
	case *syntax.Literal:
		return c.literal(e)
	case *syntax.Ident:
		return c.name(e, nil, asserted)
	case *syntax.DotExpr:
		return c.member(e.X, e.Name, nil, asserted)
	case *syntax.CallExpr:
		switch callee := e.Fn.(type) {
		case *syntax.DotExpr:
			return c.member(callee.X, callee.Name, e, asserted)
		case *syntax.Ident:
			return c.name(callee, e, asserted)
		}
		c.place(e.Lparen).fail(notAFunction)
	case *syntax.UnaryExpr:
		return c.unary(e)
	case *syntax.BinaryExpr:
		return c.binary(e, asserted)
	case *syntax.CondExpr:
		return c.conditional(e, asserted)
	case *syntax.ListExpr:
		return c.listOf(e.Lbrack, e.List, asserted)
	case *syntax.TupleExpr: // one kind of sequence, so that (1, 2) == [1, 2]
		return c.listOf(syntax.Start(e), e.List, asserted)
	case *syntax.IndexExpr:
		return c.index(e)
	case *syntax.SliceExpr:
		return c.slice(e)
	case *syntax.Comprehension:
		if !e.Curly {
			return c.comprehension(e, asserted)
		}
	}
	c.place(syntax.Start(e)).fail("expressions have numbers, bools, lists and cones, but no dictionaries, sets or lambdas")
	return node{}
}

const notAFunction = "this is not a function: to multiply, write *"

func (c *compiler) literal(e *syntax.Literal) node {
	switch v := e.Value.(type) {
	case int64:
		return constant(catalogue.Int(exact.New(v)))
	case *big.Int:
		return constant(catalogue.Int(exact.FromBig(v)))
	case float64:
		c.place(e.TokenPos).fail("%s would be a float, which is not exact: "+
			"write a fraction such as 5/2, or a power such as 10**6", e.Raw)
	}
	c.place(e.TokenPos).fail("expressions have no strings: remove the quotes")
	return node{}
}

// conditional compiles "yes if condition else no".
func (c *compiler) conditional(e *syntax.CondExpr, asserted bool) node {
	condition := c.condition(e.Cond)
	yes := c.expression(e.True, asserted)
	no := c.expression(e.False, asserted)
	return node{kind: yes.kind | no.kind, run: func() value {
		if condition() {
			return yes.run()
		}
		return no.run()
	}}
}
