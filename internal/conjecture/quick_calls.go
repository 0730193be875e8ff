package conjecture

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"conesweep/internal/word"
)

// calleeOf returns the name that a rewritten call was written with.
func calleeOf(e *syntax.CallExpr) string {
	return strings.TrimSuffix(strings.TrimPrefix(e.Fn.(*syntax.Ident).Name, hidden("")), noting(""))
}

// wordOperators report false where the result does not fit, or a divisor is not positive.
var wordOperators = map[syntax.Token]func(a, b int64) (int64, bool){
	syntax.PLUS:  word.Add,
	syntax.MINUS: word.Sub,
	syntax.STAR:  word.Mul,
	syntax.SLASHSLASH: func(a, b int64) (int64, bool) {
		q, _ := word.DivMod(a, max(b, 1))
		return q, b > 0
	},
	syntax.PERCENT: func(a, b int64) (int64, bool) { return word.Mod(a, max(b, 1)), b > 0 },
	syntax.EQL:     func(a, b int64) (int64, bool) { return truth(a == b), true },
	syntax.NEQ:     func(a, b int64) (int64, bool) { return truth(a != b), true },
	syntax.LT:      func(a, b int64) (int64, bool) { return truth(a < b), true },
	syntax.LE:      func(a, b int64) (int64, bool) { return truth(a <= b), true },
	syntax.GT:      func(a, b int64) (int64, bool) { return truth(a > b), true },
	syntax.GE:      func(a, b int64) (int64, bool) { return truth(a >= b), true },
}

func (c *quickCompiler) operator(op syntax.Token, left, right syntax.Expr) scalar {
	if isCone(left) && (op == syntax.EQL || op == syntax.NEQ) {
		x, y := c.cone(left), c.cone(right)
		return scalar{kindBool, func() int64 { return truth(slices.Equal(x().form, y().form) == (op == syntax.EQL)) }}
	}
	if isList(right) {
		return c.listOperator(op, left, c.sequence(right))
	}
	x, y := c.scalar(left), c.scalar(right)
	c.require(x.kind == y.kind)
	if op == syntax.AND || op == syntax.OR {
		return scalar{x.kind, func() int64 {
			if v := x.run(); (v != 0) == (op == syntax.OR) {
				return v
			}
			return y.run()
		}}
	}
	result, err := resultOf(op, x.kind, y.kind)
	apply := wordOperators[op]
	c.require(err == nil && apply != nil)
	return scalar{result, func() int64 { return c.checked(apply(x.run(), y.run())) }}
}

func (c *quickCompiler) listOperator(op syntax.Token, left syntax.Expr, right sequence) scalar {
	items := right.values()
	if slices.Contains(membership, op) {
		x := c.scalar(left)
		c.require(x.kind == right.kind)
		return scalar{kindBool, func() int64 { return truth(slices.Contains(items(), x.run()) == (op == syntax.IN)) }}
	}
	x := c.sequence(left)
	c.require(x.kind == right.kind && (op == syntax.EQL || op == syntax.NEQ))
	others := x.values()
	return scalar{kindBool, func() int64 { return truth(slices.Equal(others(), items()) == (op == syntax.EQL)) }}
}

// fold combines the values from the left.
func fold(start int64, combine func(a, b int64) (int64, bool)) func([]int64) (int64, bool) {
	return func(values []int64) (int64, bool) {
		result, fits := start, true
		for i := 0; i < len(values) && fits; i++ {
			result, fits = combine(result, values[i])
		}
		return result, fits
	}
}

// wordFunctions take the arguments, or the items of the one list. If one reports
// false, or a function is not here, the function itself is called.
var wordFunctions = map[string]func(v []int64) (int64, bool){
	"sum":  fold(0, word.Add),
	"int":  fold(0, word.Add),
	"prod": fold(1, word.Mul),
	"len":  func(v []int64) (int64, bool) { return int64(len(v)), true },
	"all":  func(v []int64) (int64, bool) { return truth(!slices.Contains(v, 0)), true },
	"any":  fold(0, func(a, b int64) (int64, bool) { return truth(a|b != 0), true }),
	"congruent": func(v []int64) (int64, bool) {
		difference, fits := word.Sub(v[0], v[1])
		return truth(difference%max(v[2], 1) == 0), fits && v[2] > 0
	},
	"inv": func(v []int64) (int64, bool) {
		n := max(v[1], 1)
		g, inverse, _ := word.Bezout(word.Mod(v[0], n), n)
		return word.Mod(inverse, n), g == 1 && v[1] > 0
	},
	"pow": wordPower,
}

func wordPower(v []int64) (int64, bool) {
	base, exponent, result := v[0], v[1], int64(1)
	multiply := word.Mul
	if len(v) == 3 {
		n := v[2]
		if n <= 0 {
			return 0, false
		}
		base, result = word.Mod(base, n), 1%n
		multiply = func(a, b int64) (int64, bool) {
			_, product := word.MulDivMod(a, b, n)
			return product, true
		}
	}
	fits := exponent >= 0
	for ; exponent > 0 && fits; exponent /= 2 {
		if exponent%2 == 1 {
			result, fits = multiply(result, base)
		}
		if exponent > 1 && fits {
			base, fits = multiply(base, base)
		}
	}
	return result, fits
}

func (c *quickCompiler) call(name string, args []syntax.Expr) scalar {
	for _, op := range meteredOperators {
		if op.String() == name {
			return c.operator(op, args[0], args[1])
		}
	}
	if _, isMember := members[name]; isMember {
		return c.member(name, args[0], args[1:])
	}
	f, isFunction := functions[name]
	if !isFunction || f.result == kindList || name == "det" {
		return c.refuse()
	}
	var arguments sequence
	if f.argument == kindList || f.most == many && len(args) == 1 && isList(args[0]) {
		arguments = c.sequence(args[0])
	} else {
		arguments = c.listOf(args)
	}
	c.require(arguments.kind == kindInt || slices.Contains([]string{"sum", "prod", "int", "len", "all", "any"}, name))
	values, inWords := arguments.values(), wordFunctions[name]
	return scalar{f.result, func() int64 {
		v := values()
		if inWords != nil {
			if result, fits := inWords(v); fits {
				return result
			}
		}
		if c.gaveUp || len(v) == 0 {
			return c.giveUp()
		}
		return c.fromValue(f.run(c.Evaluator, toTuple(v))) // those that can get here take a list or its items alike
	}}
}

func toTuple(values []int64) starlark.Tuple {
	args := make(starlark.Tuple, len(values))
	for i, v := range values {
		args[i] = starlark.MakeInt64(v)
	}
	return args
}

func (q *quickState) fromValue(value starlark.Value, err error) int64 {
	if err != nil {
		return q.giveUp()
	}
	v, _ := summand(value)
	return q.checked(v.Int64())
}
