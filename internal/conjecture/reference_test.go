package conjecture

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/invariants"
)

// The reference is Starlark's interpreter. It does the integers, lists, loops and
// slices itself. What follows adds our stricter types, fractions on big.Rat, and
// cones from the public functions, and shares nothing with the evaluator.

const prelude = `
def need(x, *types):
    return x if type(x) in types else fail("wrong type")
def I(x): return need(x, "int")
def N(x): return need(x, "int", "fraction")
def L(x): return need(x, "list")
def ints(xs): return [I(x) for x in L(xs)]
def numbers(xs): return [N(x) for x in L(xs)]
def T(x):
    if type(need(x, "bool", "int", "fraction", "list", "NoneType")) == "list":
        [fail("a bool") if type(item) == "bool" else T(item) for item in x if type(item) in ["bool", "list"]]
    return bool(x)
def both(x, y): return y() if T(x) else x
def either(x, y): return x if T(x) else y()
def lazy(deciding, xs, item):
    for x in L(xs):
        if T(item(x)) == deciding:
            return deciding
    return not deciding
def plus(x, y): return x + y if [type(x), type(y)] == ["list", "list"] else rational("+", x, y)
def times(x, y): return x * y if sorted([type(x), type(y)]) == ["int", "list"] else rational("*", x, y)
def floored(x, y):
    q = rational("/", x, y)
    return top(q) // bottom(q)
def fold(op, result, xs):
    for x in L(xs):
        result = rational(op, result, int(x) if type(x) == "bool" else x)
    return result
def sign(x, y): return top(rational("-", x, y))
def equal(x, y):
    if type(x) == "list" and type(y) == "list":
        return all([equal(a, b) for a, b in zip(x, y)]) and len(x) == len(y)
    if x == None or y == None:
        return x == y
    if type(x) == "cone":
        return x.H == need(y, "cone").H
    return x == need(y, "bool") if type(x) == "bool" else sign(x, y) == 0
def below(x, y):
    equal(x, y)
    if type(x) == "list":
        differing = [(a, b) for a, b in zip(x, L(y)) if not equal(a, b)]
        return below(*differing[0]) if differing else len(x) < len(y)
    return x < need(y, "bool") if type(x) == "bool" else sign(x, y) < 0
def chain(x, y, z): return below(x, y) and not below(z(), y)
def ordered(xs):
    result = []
    for x in numbers(xs):
        result.insert(len([y for y in result if sign(y, x) < 0]), x)
    return result
def euclid(xs):
    a = 0
    for b in ints(xs):
        while b:
            a, b = b, a % b
    return abs(a)
def inverse(a, n):
    if I(n) <= 0 or euclid([a, n]) != 1:
        fail("no inverse")
    x, y, m = 1, 0, n
    while m:
        x, y, a, m = y, x - a // m * y, m, a % m
    return x * a % n
def raised(x, n):
    whole = fold("*", 1, [N(x)] * abs(I(n)))
    return whole if n >= 0 else rational("/", 1, whole)
def congruent(a, b, n): return I(a) == I(b) if I(n) == 0 else (I(a) - I(b)) % n == 0
def determinant(a, b, c, d): return I(a) * I(d) - I(b) * I(c)
def entry(c, j, i): return c.H[j - 1][i - 1] if 1 <= I(j) and j <= I(i) else fail("out of range")
def cos(c, j, i): return entry(c, j, i) if I(j) < I(i) else fail("out of range")
def C(x): return need(x, "cone")
def twice(j): return plus(j, j)
`

// opaque is a fraction that is not whole, or a cone.
type opaque struct {
	rat  *big.Rat
	cone *invariants.Cone
}

func (o opaque) String() string {
	if o.rat != nil {
		return o.rat.String()
	}
	return catalogue.Written(o.cone)
}
func (o opaque) Type() string          { return map[bool]string{true: "fraction", false: "cone"}[o.rat != nil] }
func (o opaque) Freeze()               {}
func (o opaque) Truth() starlark.Bool  { return true }
func (o opaque) Hash() (uint32, error) { return 0, errors.ErrUnsupported }
func (o opaque) AttrNames() []string   { return nil }

func listOfInts(ints []exact.Int) starlark.Value {
	var items []starlark.Value
	for _, v := range ints {
		items = append(items, starlark.MakeBigInt(v.Big(new(big.Int))))
	}
	return starlark.NewList(items)
}

func (o opaque) Attr(name string) (starlark.Value, error) {
	c := o.cone
	related := func(get func(i []int) *invariants.Cone) starlark.Value {
		return builtin(func(args starlark.Tuple) starlark.Value {
			var indices []int
			for _, argument := range args {
				indices = append(indices, sure(starlark.AsInt32(argument)))
			}
			return opaque{cone: get(indices)}
		})
	}
	var rows []starlark.Value
	for _, row := range c.Arctangent().ToRows() {
		rows = append(rows, listOfInts(row))
	}
	return map[string]starlark.Value{
		"H": starlark.NewList(rows), "k": starlark.MakeInt(c.Dimension()), "sine": starlark.MakeBigInt(c.Sine().Big(new(big.Int))),
		"simple": starlark.Bool(c.Simple()), "gorenstein": starlark.Bool(c.Gorenstein()), "plucker": listOfInts(c.Plucker()),
		"rotate":   related(func(i []int) *invariants.Cone { return c.Rotate(i[0]) }),
		"swap":     related(func(i []int) *invariants.Cone { return c.Swap(i[0], i[1]) }),
		"adjacent": related(func(i []int) *invariants.Cone { return c.Adjacent(i[0]) }),
		"opposite": related(func(i []int) *invariants.Cone { return c.Opposite(i[0]) }),
		"face":     related(func(i []int) *invariants.Cone { return sure(invariants.New(c.Edges()[i[0]-1], c.Edges()[i[1]-1])) }),
	}[name], nil
}

func sure[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// builtin takes any panic, such as from a wrong type or index, for an error.
func builtin(run func(starlark.Tuple) starlark.Value) starlark.Value {
	return starlark.NewBuiltin("", func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (_ starlark.Value, err error) {
		defer func() {
			if failure := recover(); failure != nil {
				err = fmt.Errorf("%v", failure)
			}
		}()
		return run(args), nil
	})
}

func toRat(v starlark.Value) *big.Rat {
	if whole, isWhole := v.(starlark.Int); isWhole {
		return new(big.Rat).SetInt(whole.BigInt())
	}
	return new(big.Rat).Set(v.(opaque).rat)
}

func rational(args starlark.Tuple) starlark.Value {
	operations := []func(z, x, y *big.Rat) *big.Rat{(*big.Rat).Add, (*big.Rat).Sub, (*big.Rat).Mul, (*big.Rat).Quo}
	result := operations[slices.Index([]starlark.String{"+", "-", "*", "/"}, args[0].(starlark.String))](new(big.Rat), toRat(args[1]), toRat(args[2]))
	if result.IsInt() {
		return starlark.MakeBigInt(result.Num())
	}
	return opaque{rat: result}
}

// newReference returns a function that evaluates Starlark on a cone, and writes the value.
func newReference() func(source string, c *invariants.Cone) (string, error) {
	options, thread := &syntax.FileOptions{While: true, Recursion: true}, &starlark.Thread{}
	names := starlark.StringDict{
		"rational": builtin(rational),
		"top":      builtin(func(args starlark.Tuple) starlark.Value { return starlark.MakeBigInt(toRat(args[0]).Num()) }),
		"bottom":   builtin(func(args starlark.Tuple) starlark.Value { return starlark.MakeBigInt(toRat(args[0]).Denom()) }),
		"is_prime": builtin(func(args starlark.Tuple) starlark.Value {
			return starlark.Bool(args[0].(starlark.Int).BigInt().ProbablyPrime(20))
		}),
	}
	for name, function := range sure(starlark.ExecFileOptions(options, thread, "prelude", prelude, names)) {
		names[name] = function
	}
	return func(source string, c *invariants.Cone) (string, error) {
		names["cone"] = opaque{cone: c}
		v, err := starlark.EvalOptions(options, thread, "", source, names)
		return fmt.Sprint(v), err
	}
}
