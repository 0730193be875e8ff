package conjecture

import (
	"slices"

	"go.starlark.net/syntax"
)

// The quick path is a word-size shortcut for the commonest expressions: those made
// of integers, bools, flat lists of them, and cones. It decides nothing for itself.
// On an overflow, a long list or anything that might be an error it gives up, and
// Starlark evaluates the expression on that cone from the start.

// quickFuel is how many list items one evaluation may make.
const quickFuel = 4096

// quickState is what one evaluation shares.
type quickState struct {
	gaveUp  bool // every value since is meaningless, and must only be safe to compute
	fuel    int
	current wordCone
}

func (q *quickState) giveUp() int64 {
	q.gaveUp = true
	return 0
}

func (q *quickState) checked(v int64, fits bool) int64 {
	if !fits {
		return q.giveUp()
	}
	return v
}

// scalar computes an integer, or a bool as 0 or 1.
type scalar struct {
	kind kind
	run  func() int64
}

// sequence appends the items of a list, which are all of one kind.
type sequence struct {
	kind kind
	run  func(items []int64) []int64
}

type quickCompiler struct {
	*Evaluator
	*quickState
	locals      map[string]scalar
	unsupported bool
}

// compileQuick takes a checked expression. Its result has no run if there is no shortcut.
func (e *Evaluator) compileQuick(tree syntax.Expr) scalar {
	c := &quickCompiler{Evaluator: e, quickState: &e.quick}
	if s := c.scalar(tree); !c.unsupported {
		return s
	}
	return scalar{}
}

// runQuick reports false if Starlark must be asked.
func (e *Evaluator) runQuick(code *compiled) (int64, bool) {
	if code.quick.run == nil || e.Plain {
		return 0, false
	}
	e.quick.gaveUp, e.quick.fuel, e.thread.Steps = false, quickFuel, 0
	v := code.quick.run()
	return v, !e.quick.gaveUp
}

// require notes whether the expression is within the shortcut's reach.
func (c *quickCompiler) require(supported bool) { c.unsupported = c.unsupported || !supported }

func (c *quickCompiler) refuse() scalar {
	c.unsupported = true
	return scalar{}
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func constant(k kind, v int64) scalar { return scalar{k, func() int64 { return v }} }

func (c *quickCompiler) scalar(e syntax.Expr) scalar {
	switch e := e.(type) {
	case *syntax.Literal:
		if v, fits := e.Value.(int64); fits {
			return constant(kindInt, v)
		}
	case *syntax.Ident:
		if local, isLocal := c.locals[e.Name]; isLocal {
			return local
		} else if e.Name == "k" {
			return constant(kindInt, int64(c.k))
		} else if e.Name == "True" || e.Name == "False" {
			return constant(kindBool, truth(e.Name == "True"))
		}
	case *syntax.UnaryExpr: // only "not" is left
		x := c.scalar(e.X).run
		return scalar{kindBool, func() int64 { return truth(x() == 0) }}
	case *syntax.BinaryExpr:
		return c.operator(e.Op, e.X, e.Y)
	case *syntax.CondExpr:
		condition, yes, no := c.scalar(e.Cond).run, c.scalar(e.True), c.scalar(e.False)
		c.require(yes.kind == no.kind)
		return scalar{yes.kind, func() int64 {
			if condition() != 0 {
				return yes.run()
			}
			return no.run()
		}}
	case *syntax.CallExpr:
		return c.call(calleeOf(e), e.Args)
	}
	return c.refuse()
}

func (c *quickCompiler) integer(e syntax.Expr) func() int64 {
	s := c.scalar(e)
	c.require(s.kind == kindInt)
	return s.run
}

// listOf returns the list of these items.
func (c *quickCompiler) listOf(expressions []syntax.Expr) sequence {
	items, itemKind := make([]scalar, len(expressions)), kindInt
	for i, e := range expressions {
		items[i] = c.scalar(e)
		itemKind = items[0].kind
		c.require(items[i].kind == itemKind)
	}
	return sequence{itemKind, func(list []int64) []int64 {
		for _, item := range items {
			list = append(list, item.run())
		}
		return list
	}}
}

// values returns a function that computes a list into memory of its own.
func (s sequence) values() func() []int64 {
	var items []int64
	return func() []int64 {
		items = s.run(items[:0])
		return items
	}
}

func isList(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.ListExpr, *syntax.Comprehension:
		return true
	case *syntax.CallExpr:
		return functions[calleeOf(e)].result == kindList
	}
	return false
}

func (c *quickCompiler) sequence(e syntax.Expr) sequence {
	switch e := e.(type) {
	case *syntax.ListExpr:
		return c.listOf(e.List)
	case *syntax.Comprehension:
		return c.comprehension(e.Clauses, e.Body)
	case *syntax.CallExpr:
		switch calleeOf(e) {
		case "range":
			return c.span(e.Args)
		case "sorted":
			unsorted := c.sequence(e.Args[0])
			c.require(unsorted.kind == kindInt)
			return sequence{kindInt, func(items []int64) []int64 {
				start := len(items)
				items = unsorted.run(items)
				slices.Sort(items[start:])
				return items
			}}
		}
	}
	c.refuse()
	return sequence{}
}

func (c *quickCompiler) span(args []syntax.Expr) sequence {
	c.require(len(args) <= 2)
	start, stop := constant(kindInt, 0).run, c.integer(args[len(args)-1])
	if len(args) > 1 {
		start = c.integer(args[0])
	}
	return sequence{kindInt, func(items []int64) []int64 {
		for v, end := start(), stop(); v < end && c.spend(); v++ {
			items = append(items, v)
		}
		return items
	}}
}

func (q *quickState) spend() bool {
	q.fuel--
	q.gaveUp = q.gaveUp || q.fuel < 0
	return !q.gaveUp
}

func (c *quickCompiler) comprehension(clauses []syntax.Node, body syntax.Expr) sequence {
	if len(clauses) == 0 {
		return c.listOf([]syntax.Expr{body})
	}
	if filter, isFilter := clauses[0].(*syntax.IfClause); isFilter {
		condition, rest := c.scalar(filter.Cond).run, c.comprehension(clauses[1:], body)
		return sequence{rest.kind, func(items []int64) []int64 {
			if condition() == 0 {
				return items
			}
			return rest.run(items)
		}}
	}
	loop := clauses[0].(*syntax.ForClause)
	name, single := loop.Vars.(*syntax.Ident)
	// In Starlark a variable that shadows another is in scope before its own "for".
	if !single || isTaken(name.Name) || c.locals[name.Name].run != nil {
		c.refuse()
		return sequence{}
	}
	source := c.sequence(loop.X)
	var variable int64
	if c.locals == nil {
		c.locals = map[string]scalar{}
	}
	c.locals[name.Name] = scalar{source.kind, func() int64 { return variable }}
	values, rest := source.values(), c.comprehension(clauses[1:], body)
	delete(c.locals, name.Name)
	return sequence{rest.kind, func(items []int64) []int64 {
		for _, variable = range values() {
			if c.spend() {
				items = rest.run(items)
			}
		}
		return items
	}}
}

func isTaken(name string) bool { return slices.Contains([]string{"k", "True", "False", "None"}, name) }
