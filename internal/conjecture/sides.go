package conjecture

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// claims are the functions whose two sides are shown beside a counterexample.
var claims = []string{"congruent", "=="}

func noting(name string) string { return name + " noted" }

// markClaims makes the congruences and equations that a checked expression
// asserts note their sides. Those in its conditions and arithmetic stay silent.
func markClaims(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.BinaryExpr:
		if e.Op == syntax.AND || e.Op == syntax.OR {
			markClaims(e.X)
			markClaims(e.Y)
		}
	case *syntax.CondExpr:
		markClaims(e.True)
		markClaims(e.False)
	case *syntax.Comprehension:
		markClaims(e.Body)
	case *syntax.ListExpr:
		for _, item := range e.List {
			markClaims(item)
		}
	case *syntax.CallExpr:
		callee := e.Fn.(*syntax.Ident)
		if callee.Name == hidden("all") || callee.Name == hidden("any") {
			markClaims(e.Args[0])
		}
		for _, claim := range claims {
			if callee.Name == hidden(claim) {
				callee.Name = hidden(noting(claim))
			}
		}
	}
}

// noted is a claim that keeps its arguments if it is the first to be false.
func noted(claim implementation) implementation {
	return func(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
		truth, err := claim(e, args)
		if truth == starlark.False && e.sides.left == nil {
			if e.sides = (sides{left: args[0], right: args[1]}); len(args) > 2 {
				e.sides.modulus = args[2]
			}
		}
		return truth, err
	}
}

// sides are those of a congruence or, with no modulus, an equation that was false.
type sides struct{ left, right, modulus starlark.Value }

func (s sides) String() string {
	if s.left == nil {
		return ""
	}
	n, _ := toInt(s.modulus)
	if n.Is(0) {
		return show(s.left) + " ≠ " + show(s.right)
	}
	withResidue := func(side starlark.Value) string {
		if v, _ := toInt(side); !v.Mod(n).Equal(v) {
			return fmt.Sprintf("%s ≡ %s", show(side), show(toValue(v.Mod(n))))
		}
		return show(side)
	}
	return fmt.Sprintf("left %s, right %s (mod %s)", withResidue(s.left), withResidue(s.right), show(s.modulus))
}
