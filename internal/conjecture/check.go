package conjecture

import (
	"fmt"
	"maps"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/internal/phrase"
)

const (
	maxSourceBytes = 20_000
	// The source is parsed inside brackets of its own, so that it may span lines.
	firstLine = 2
)

// node is a checked and rewritten expression, with what is known of its value.
type node struct {
	syntax.Expr
	kind     kind
	small    bool // an integer of about a word, on which arithmetic needs no meter
	constant *int // its value, where that is plain before the run
}

type checker struct {
	k       int
	locals  map[string]node // comprehension variables
	repeats bool            // inside a comprehension
	problem *mistake        // the first one
}

// check parses an expression, and returns it ready for Starlark to compile.
func check(source string, k int, allowed []kind) (syntax.Expr, kind, *mistake) {
	if len(source) > maxSourceBytes {
		return nil, kindUnknown, &mistake{message: "an expression is limited to " + phrase.Count(maxSourceBytes, "byte")}
	}
	parsed, err := (&syntax.FileOptions{}).ParseExpr("", "(\n"+source+"\n)", 0)
	if err != nil {
		return nil, kindUnknown, new(syntaxMistake(source, err))
	}
	whole, enclosed := parsed.(*syntax.ParenExpr)
	if !enclosed {
		return nil, kindUnknown, &mistake{message: "this is not one whole expression: check its brackets"}
	}
	c := &checker{k: k}
	result := c.expression(whole.X)
	if result.kind != kindUnknown && !slices.Contains(allowed, result.kind) {
		c.fail(syntax.Start(whole.X), "%s", wrongResult(result.kind, allowed[0]))
	}
	if c.problem == nil {
		markClaims(result.Expr)
	}
	return result.Expr, result.kind, c.problem
}

func (c *checker) fail(at syntax.Position, format string, args ...any) node {
	if c.problem == nil {
		c.problem = &mistake{at, fmt.Sprintf(format, args...)}
	}
	return node{Expr: &syntax.Ident{NamePos: at, Name: "None"}}
}

// want checks an expression that must be of one kind, as far as that is known.
func (c *checker) want(wanted kind, e syntax.Expr) node {
	n := c.expression(e)
	if wanted != kindUnknown && n.kind != kindUnknown && n.kind != wanted {
		c.fail(syntax.Start(e), "this is %v, where %v is needed", n.kind, wanted)
	}
	return n
}

func (c *checker) expression(e syntax.Expr) node {
	switch e := e.(type) {
	case *syntax.ParenExpr:
		return c.expression(e.X)
	case *syntax.Literal:
		return c.literal(e)
	case *syntax.Ident:
		return c.name(e)
	case *syntax.DotExpr:
		return c.member(c.want(kindCone, e.X), e.Name, nil)
	case *syntax.CallExpr:
		return c.call(e)
	case *syntax.UnaryExpr:
		return c.unary(e)
	case *syntax.BinaryExpr:
		return c.binary(e)
	case *syntax.CondExpr:
		condition, yes, no := c.expression(e.Cond), c.expression(e.True), c.expression(e.False)
		return node{Expr: &syntax.CondExpr{If: e.If, Cond: condition.Expr, True: yes.Expr, False: no.Expr}, kind: either(yes.kind, no.kind)}
	case *syntax.ListExpr:
		return c.list(e, e.List)
	case *syntax.TupleExpr: // one kind of sequence, so that (1, 2) == [1, 2]
		return c.list(e, e.List)
	case *syntax.IndexExpr:
		e.X, e.Y = c.want(kindList, e.X).Expr, c.want(kindInt, e.Y).Expr
		return node{Expr: e}
	case *syntax.SliceExpr:
		e.X = c.want(kindList, e.X).Expr
		for _, bound := range []*syntax.Expr{&e.Lo, &e.Hi, &e.Step} {
			if *bound != nil {
				*bound = c.want(kindInt, *bound).Expr
			}
		}
		return node{Expr: callTo("list", e.Lbrack, e), kind: kindList} // which charges for the copy
	case *syntax.Comprehension:
		if !e.Curly {
			return c.comprehension(e)
		}
	}
	return c.fail(syntax.Start(e), "expressions have integers, bools, lists and cones, but no dictionaries, sets or lambdas")
}

func (c *checker) literal(e *syntax.Literal) node {
	switch v := e.Value.(type) {
	case int64:
		if v < 1<<30 {
			return node{e, kindInt, true, new(int(v))}
		}
	case float64:
		return c.fail(e.TokenPos, "%s would be a float, which is not exact: write a whole number, pow(10, 6), or multiply the fraction out", e.Raw)
	case string:
		return c.fail(e.TokenPos, "expressions have no strings: remove the quotes")
	}
	return node{Expr: e, kind: kindInt}
}

func (c *checker) name(e *syntax.Ident) node {
	if local, isLocal := c.locals[e.Name]; isLocal {
		local.Expr = e
		return local
	}
	switch e.Name {
	case "True", "False":
		return node{Expr: e, kind: kindBool}
	case "None":
		return node{Expr: e, kind: kindNone}
	case "k":
		return node{e, kindInt, true, &c.k}
	}
	if _, isFunction := functions[e.Name]; isFunction {
		return c.fail(e.NamePos, "%s is a function: write %s(…)", e.Name, e.Name)
	}
	return c.bareMember(e, nil)
}

func currentCone(at syntax.Position) node {
	return node{Expr: &syntax.Ident{NamePos: at, Name: hidden("current")}, kind: kindCone}
}

// otherNames are names that the paper or other systems use.
var otherNames = map[string]string{
	"n": "sine", "lsin": "sin", "lcos": "cos", "transpose": "swap", "dimension": "k", "product": "prod",
	"inverse_mod": "inv", "power_mod": "pow", "reid_tai": "terminal", "Mod": "congruent",
}

func (c *checker) bareMember(name *syntax.Ident, call *syntax.CallExpr) node {
	if _, known := members[name.Name]; known {
		return c.member(currentCone(name.NamePos), name, call)
	}
	valid := []string{"True", "False", "None"}
	valid = slices.AppendSeq(slices.AppendSeq(slices.AppendSeq(valid, maps.Keys(members)), maps.Keys(functions)), maps.Keys(c.locals))
	return c.unknown(name, "there is nothing called", valid)
}

func (c *checker) unknown(name *syntax.Ident, lead string, valid []string) node {
	slices.Sort(valid)
	suggestion := phrase.Suggest(name.Name, valid)
	if ours := otherNames[name.Name]; slices.Contains(valid, ours) {
		suggestion = phrase.Suggest(ours, valid)
	}
	return c.fail(name.NamePos, "%s %q; %s", lead, phrase.Clip(name.Name, 40), suggestion)
}

// member rewrites x.name and x.name(…) as a call of a function on x.
func (c *checker) member(receiver node, name *syntax.Ident, call *syntax.CallExpr) node {
	m, known := members[name.Name]
	switch {
	case !known:
		return c.unknown(name, "a cone has no", slices.Collect(maps.Keys(members)))
	case call == nil && m.usage != "":
		return c.fail(name.NamePos, "%s needs arguments: write %s", name.Name, m.usage)
	case call != nil && m.usage == "":
		return c.fail(call.Lparen, "%s is a value, not a function: remove the brackets", name.Name)
	}
	arguments := []syntax.Expr{receiver.Expr}
	if call != nil {
		checked := c.arguments(call, m.signature)
		var constants []int
		for _, argument := range checked {
			if arguments = append(arguments, argument.Expr); argument.constant != nil {
				constants = append(constants, *argument.constant)
			}
		}
		if m.bounds != nil && len(constants) == len(checked) && c.problem == nil {
			if err := m.bounds(c.k, constants); err != nil {
				c.fail(syntax.Start(call.Args[0]), "%s: %v", m.usage, err)
			}
		}
	}
	return node{Expr: callTo(name.Name, name.NamePos, arguments...), kind: m.result}
}

func (c *checker) call(e *syntax.CallExpr) node {
	switch callee := e.Fn.(type) {
	case *syntax.DotExpr:
		return c.member(c.want(kindCone, callee.X), callee.Name, e)
	case *syntax.Ident:
		if _, isLocal := c.locals[callee.Name]; isLocal {
			break
		}
		f, isFunction := functions[callee.Name]
		if !isFunction {
			return c.bareMember(callee, e)
		}
		var arguments []syntax.Expr
		for _, argument := range c.arguments(e, f.signature) {
			arguments = append(arguments, argument.Expr)
		}
		return node{Expr: callTo(callee.Name, callee.NamePos, arguments...), kind: f.result}
	}
	return c.fail(e.Lparen, "this is not a function: to multiply, write *")
}

func (c *checker) arguments(e *syntax.CallExpr, s signature) (checked []node) {
	if len(e.Args) < s.least || len(e.Args) > s.most {
		c.fail(e.Lparen, "wrong number of arguments: write %s", s.usage)
	}
	for _, argument := range e.Args {
		checked = append(checked, c.want(s.argument, argument))
	}
	return checked
}

func (c *checker) list(e syntax.Expr, elements []syntax.Expr) node {
	list := &syntax.ListExpr{Lbrack: syntax.Start(e), Rbrack: syntax.Start(e)}
	for _, element := range elements {
		list.List = append(list.List, c.expression(element).Expr)
	}
	return node{Expr: list, kind: kindList}
}

func (c *checker) comprehension(e *syntax.Comprehension) node {
	outerLocals, outerRepeats := c.locals, c.repeats
	c.locals, c.repeats = map[string]node{}, true
	maps.Copy(c.locals, outerLocals)
	for _, clause := range e.Clauses {
		switch clause := clause.(type) {
		case *syntax.IfClause:
			clause.Cond = c.expression(clause.Cond).Expr
		case *syntax.ForClause:
			clause.X = c.want(kindList, clause.X).Expr
			var element node
			if call, ok := clause.X.(*syntax.CallExpr); ok && call.Fn.(*syntax.Ident).Name == hidden("range") {
				element = node{kind: kindInt, small: true}
			}
			c.bind(clause.Vars, element)
		}
	}
	e.Body = c.expression(e.Body).Expr
	c.locals, c.repeats = outerLocals, outerRepeats
	return node{Expr: e, kind: kindList}
}

func (c *checker) bind(target syntax.Expr, element node) {
	switch target := target.(type) {
	case *syntax.Ident:
		c.locals[target.Name] = element
	case *syntax.ParenExpr:
		c.bind(target.X, element)
	case *syntax.TupleExpr:
		for _, part := range target.List {
			c.bind(part, node{})
		}
	default:
		c.fail(syntax.Start(target), "\"for\" is followed by a name, or by names with commas between them")
	}
}

// hidden returns the name under which something is declared to Starlark. It
// cannot be typed, so no comprehension variable can shadow it.
func hidden(name string) string { return "." + name }

func callTo(name string, at syntax.Position, arguments ...syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: at, Name: hidden(name)}, Lparen: at, Args: arguments, Rparen: at}
}
