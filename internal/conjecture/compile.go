package conjecture

import (
	"maps"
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
	integer, fraction, number = catalogue.Integer, catalogue.Fraction, catalogue.Number
	boolean, list, cone       = catalogue.Bool, catalogue.List, catalogue.ConeKind
	none, anything            = catalogue.None, catalogue.Any
)

// node is a compiled expression, with what is known of its value before the run.
type node struct {
	run      func() value
	kind     kind
	constant bool // run may be called at once
	k        int  // of a cone, or 0
}

func constant(v value) node {
	return node{run: func() value { return v }, kind: v.Kind, constant: true}
}

func allConstant(nodes []node) bool {
	return !slices.ContainsFunc(nodes, func(n node) bool { return !n.constant })
}

// compiler compiles one source.
type compiler struct {
	*Evaluator
	*parsed
	k      int // of the cone whose members are written bare; 0 if it can be any
	locals map[string]*value
	size   int // the nodes so far, by which loops and calls are charged
}

func (c *compiler) meterAt(at syntax.Position) *meter { return &meter{c.Evaluator, c.place(at)} }

// operand compiles an expression that must be of some kinds: before the run as far
// as that is known, and again on each cone.
func (c *compiler) operand(wanted kind, e syntax.Expr) node {
	n, at := c.expression(e, false), c.place(syntax.Start(e))
	if !n.kind.Admits(wanted) {
		at.want(wanted, n.kind)
	}
	if run := n.run; n.kind&^wanted != 0 {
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
	run, at := c.expression(e, false).run, c.meterAt(syntax.Start(e))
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
		condition, yes, no := c.condition(e.Cond), c.expression(e.True, asserted), c.expression(e.False, asserted)
		return node{kind: yes.kind | no.kind, run: func() value {
			if condition() {
				return yes.run()
			}
			return no.run()
		}}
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
		c.place(e.TokenPos).fail("%s would be a float, which is not exact: write a fraction such as 5/2, or a power such as 10**6", e.Raw)
	}
	c.place(e.TokenPos).fail("expressions have no strings: remove the quotes")
	return node{}
}

func (c *compiler) listOf(at syntax.Position, elements []syntax.Expr, asserted bool) node {
	var runs []func() value
	for _, element := range elements {
		runs = append(runs, c.expression(element, asserted).run)
	}
	m := c.meterAt(at)
	return node{kind: list, run: func() value {
		items := m.room(len(runs))
		for i, run := range runs {
			items[i] = run()
		}
		return m.subject.List(items)
	}}
}

// clamped returns an integer, or one beyond the length of any list on the same side.
func clamped(v exact.Int) int {
	if v.BitLen() > 30 {
		return v.Sign() << 30
	}
	small, _ := v.Int64()
	return int(small)
}

func (c *compiler) index(e *syntax.IndexExpr) node {
	source, index, at := c.operand(list, e.X).run, c.operand(integer, e.Y).run, c.place(e.Lbrack)
	return node{kind: anything, run: func() value {
		items, given := source().Items(), index()
		i := clamped(given.Int)
		if i < -len(items) || i >= len(items) {
			at.fail("the index %v is out of range: the list has %d items, and they count from 0", given, len(items))
		}
		return items[(i+len(items))%len(items)]
	}}
}

func (c *compiler) slice(e *syntax.SliceExpr) node {
	source, m := c.operand(list, e.X).run, c.meterAt(e.Lbrack)
	var bounds [3]func() value
	for i, bound := range []syntax.Expr{e.Lo, e.Hi, e.Step} {
		if bounds[i] = constant(catalogue.Nothing).run; bound != nil {
			bounds[i] = c.operand(integer|none, bound).run
		}
	}
	return node{kind: list, run: func() value {
		items, from, to, by := source().Items(), bounds[0](), bounds[1](), bounds[2]()
		step, first, last := 1, 0, len(items) // the ends that a step can reach
		if by.Kind != none {
			step = clamped(by.Int)
		}
		if step == 0 {
			m.fail("a slice cannot step by 0")
		} else if step < 0 {
			first, last = last-1, -1
		}
		end := func(given value, fallback int) int {
			i := clamped(given.Int)
			if given.Kind == none {
				return fallback
			} else if i < 0 {
				i += len(items)
			}
			return min(max(i, min(first, last)), max(first, last))
		}
		start, stop := end(from, first), end(to, last)
		taken := m.room(max((stop-start+step-step/max(step, -step))/step, 0))
		for i := range taken {
			taken[i] = items[start+i*step]
		}
		return m.subject.List(taken)
	}}
}

func (c *compiler) comprehension(e *syntax.Comprehension, asserted bool) node {
	var items []value
	m := c.meterAt(e.Lbrack)
	loop := c.loop(e, e.Clauses, asserted, func(item value) bool {
		if items = append(items, item); len(items) > maxListLen {
			m.room(len(items))
		}
		return true
	})
	return node{kind: list, run: func() value {
		items = items[:0]
		loop()
		return m.list(items...)
	}}
}

// loop compiles a comprehension from some clause on. The result gives each item to
// yield for as long as that returns true, and reports whether it always did.
func (c *compiler) loop(e *syntax.Comprehension, clauses []syntax.Node, asserted bool, yield func(value) bool) func() bool {
	if len(clauses) == 0 {
		body := c.expression(e.Body, asserted).run
		return func() bool { return yield(body()) }
	}
	if filter, isFilter := clauses[0].(*syntax.IfClause); isFilter {
		condition, rest := c.condition(filter.Cond), c.loop(e, clauses[1:], asserted, yield)
		return func() bool { return !condition() || rest() }
	}
	clause := clauses[0].(*syntax.ForClause)
	source, m := c.operand(list, clause.X).run, c.meterAt(clause.For)
	outer, before := c.locals, c.size
	c.locals = maps.Clone(outer)
	assign := c.bind(clause.Vars)
	rest := c.loop(e, clauses[1:], asserted, yield)
	size := c.size - before
	c.locals = outer
	return func() bool {
		return !slices.ContainsFunc(source().Items(), func(item value) bool {
			m.charge(size)
			assign(item)
			return !rest()
		})
	}
}

// bind declares the variables after a "for", and returns what assigns to them.
func (c *compiler) bind(target syntax.Expr) func(value) {
	c.size++
	at := c.place(syntax.Start(target))
	switch target := target.(type) {
	case *syntax.Ident:
		variable := new(value)
		c.locals[target.Name] = variable
		return func(v value) { *variable = v }
	case *syntax.ParenExpr:
		return c.bind(target.X)
	case *syntax.TupleExpr:
		var parts []func(value)
		for _, part := range target.List {
			parts = append(parts, c.bind(part))
		}
		return func(v value) {
			if at.want(list, v.Kind); len(v.Items()) != len(parts) {
				at.fail("there are %d names here, but the list has %d items", len(parts), len(v.Items()))
			}
			for i, assign := range parts {
				assign(v.Items()[i])
			}
		}
	}
	at.fail("\"for\" is followed by a name, or by names with commas between them")
	return nil
}
