package conjecture

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"go.starlark.net/starlark"

	"conesweep/exact"
	"conesweep/hnf"
)

// signature is what the checker knows of a function.
type signature struct {
	usage            string // empty for a member that is a plain value
	least, most      int    // arguments
	argument, result kind
}

type implementation func(e *Evaluator, args starlark.Tuple) (starlark.Value, error)

type function struct {
	signature
	run implementation
}

const many = 250

var functions = map[string]function{
	"congruent": {signature{"congruent(a, b, n)", 3, 3, kindInt, kindBool}, congruent},
	"inv":       {signature{"inv(a, n)", 2, 2, kindInt, kindInt}, onIntegers(toInt, inverse)},
	"pow":       {signature{"pow(a, b) or pow(a, b, n)", 2, 3, kindInt, kindInt}, onIntegers(toInt, power)},
	"gcd":       {signature{"gcd(a, b, …) or gcd(list)", 1, many, kindUnknown, kindInt}, onIntegers(toInt, gcd)},
	"sum":       {signature{"sum(list)", 1, 1, kindList, kindInt}, onIntegers(summand, sum)},
	"prod":      {signature{"prod(list)", 1, 1, kindList, kindInt}, onIntegers(summand, product)},
	"det":       {signature{"det(rows)", 1, 1, kindList, kindInt}, determinant},
	"is_prime":  {signature{"is_prime(n)", 1, 1, kindInt, kindBool}, onIntegers(toInt, isPrime)},
	"abs":       {signature{"abs(a)", 1, 1, kindInt, kindInt}, onIntegers(toInt, absolute)},
	"int":       {signature{"int(condition)", 1, 1, kindUnknown, kindInt}, onIntegers(summand, sum)},
	"min":       {signature{"min(a, b, …) or min(list)", 1, many, kindUnknown, kindInt}, onIntegers(toInt, extreme(slices.MinFunc))},
	"max":       {signature{"max(a, b, …) or max(list)", 1, many, kindUnknown, kindInt}, onIntegers(toInt, extreme(slices.MaxFunc))},
	"sorted":    {signature{"sorted(list)", 1, 1, kindList, kindList}, onIntegers(toInt, sorted)},
	"range":     {signature{"range(stop) or range(start, stop[, step])", 1, 3, kindInt, kindList}, onIntegers(toInt, span)},
	"len":       {signature{"len(list)", 1, 1, kindList, kindInt}, length},
	"all":       {signature{"all(list)", 1, 1, kindList, kindBool}, onItems(func(items []starlark.Value) starlark.Value { return !someItemIs(false, items) })},
	"any":       {signature{"any(list)", 1, 1, kindList, kindBool}, onItems(func(items []starlark.Value) starlark.Value { return someItemIs(true, items) })},
	"list":      {signature{"list(list)", 1, 1, kindList, kindList}, onItems(func(items []starlark.Value) starlark.Value { return starlark.NewList(items) })},
	"reversed":  {signature{"reversed(list)", 1, 1, kindList, kindList}, onItems(reversed)},
	"enumerate": {signature{"enumerate(list[, start])", 1, 2, kindUnknown, kindList}, enumerate},
	"zip":       {signature{"zip(list, list, …)", 2, many, kindList, kindList}, zip},
}

// declareNames binds everything that a checked expression can refer to.
func (e *Evaluator) declareNames() {
	e.names = starlark.StringDict{"k": starlark.MakeInt(e.k), hidden("current"): &e.current}
	all := map[string]implementation{}
	for name, f := range functions {
		all[name] = f.run
	}
	for name, m := range members {
		all[name] = m.call
	}
	for _, op := range meteredOperators {
		all[op.String()] = func(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
			return e.operate(op, args[0], args[1])
		}
	}
	for _, claim := range claims {
		all[noting(claim)] = noted(all[claim])
	}
	for name, run := range all {
		e.names[hidden(name)] = starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			return run(e, args)
		})
	}
}

func onIntegers(convert func(starlark.Value) (exact.Int, error), run func(*Evaluator, []exact.Int) (starlark.Value, error)) implementation {
	return func(e *Evaluator, args starlark.Tuple) (value starlark.Value, err error) {
		if e.arguments, err = e.integers(e.arguments[:0], args, convert); err != nil {
			return nil, err
		}
		return run(e, e.arguments)
	}
}

func onItems(run func([]starlark.Value) starlark.Value) implementation {
	return func(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
		items, err := e.items(args[0])
		return run(items), err
	}
}

func congruent(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
	v, err := e.integers(make([]exact.Int, 0, 3), args, toInt)
	if err != nil {
		return nil, err
	}
	if err := e.charge(productCost(max(bitsOf(args[0]), bitsOf(args[1])), bitsOf(args[2]))); err != nil {
		return nil, err
	}
	return starlark.Bool(exact.Congruent(v[0], v[1], v[2])), nil
}

// euclidCost is the steps for a gcd or an inverse.
func euclidCost(a, b exact.Int) int {
	return 16*productCost(a.BitLen(), b.BitLen()) + min(a.BitLen(), b.BitLen())/4
}

var errModulus = errors.New("the modulus must be positive")

func inverse(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	a, n := v[0], v[1]
	if n.Sign() <= 0 {
		return nil, errModulus
	}
	if err := e.charge(euclidCost(a, n)); err != nil {
		return nil, err
	}
	result, exists := a.Inverse(n)
	if !exists {
		return nil, fmt.Errorf("%s has no inverse modulo %s: leave such cones out, with when: gcd(a, n) == 1", show(toValue(a)), show(toValue(n)))
	}
	return toValue(result), nil
}

func power(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	if len(v) == 3 {
		return modularPower(e, v[0], v[1], v[2])
	}
	base, exponent := v[0], v[1]
	if exponent.Sign() < 0 && !base.Abs().Is(1) {
		return nil, errors.New("a negative power is not an integer: write pow(a, b, n) for one modulo n")
	}
	if base.BitLen() <= 1 && !exponent.Is(0) { // only the exponent's parity matters
		exponent = exact.New(2).Sub(exponent.Mod(exact.New(2)))
	}
	times, fits := exponent.Int64()
	if !fits || times > maxBits {
		return nil, errTooBig
	}
	size := int(times) * base.Abs().Sub(exact.New(1)).BitLen()
	if err := e.chargeBits(size, productCost(size, size)/8); err != nil {
		return nil, err
	}
	result := exact.New(1)
	for ; times > 0; times /= 2 {
		if times%2 == 1 {
			result = result.Mul(base)
		}
		if times > 1 {
			base = base.Mul(base)
		}
	}
	return toValue(result), nil
}

// powerCost is the steps for a power modulo n.
func powerCost(exponent, n exact.Int) int {
	return exponent.BitLen() * (1 + 2*productCost(n.BitLen(), n.BitLen()))
}

func modularPower(e *Evaluator, base, exponent, n exact.Int) (starlark.Value, error) {
	if n.Sign() <= 0 {
		return nil, errModulus
	}
	if err := e.charge(powerCost(exponent, n) + productCost(base.BitLen(), n.BitLen())); err != nil {
		return nil, err
	}
	if exponent.Sign() < 0 {
		inverted, err := inverse(e, []exact.Int{base, n})
		if err != nil {
			return nil, err
		}
		base, _ = toInt(inverted)
	}
	result := base.Mod(n).Big(new(big.Int))
	return starlark.MakeBigInt(result.Exp(result, exponent.Abs().Big(new(big.Int)), n.Big(new(big.Int)))), nil
}

func gcd(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	var result exact.Int
	for _, next := range v {
		if err := e.charge(euclidCost(result, next)); err != nil {
			return nil, err
		}
		result = exact.GCD(result, next)
	}
	return toValue(result), nil
}

func sum(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	var result exact.Int
	for _, next := range v {
		result = result.Add(next)
		if err := e.chargeBits(result.BitLen(), 0); err != nil {
			return nil, err
		}
	}
	return toValue(result), nil
}

func product(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	result := exact.New(1)
	for _, next := range v {
		a, b := result.BitLen(), next.BitLen()
		if err := e.chargeBits(a+b, productCost(a, b)); err != nil {
			return nil, err
		}
		result = result.Mul(next)
	}
	return toValue(result), nil
}

func determinant(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
	rows, err := e.items(args[0])
	if err != nil || len(rows) == 0 {
		return starlark.MakeInt(1), err
	}
	k := len(rows)
	m := hnf.Matrix{Rows: k, Cols: k}
	for _, row := range rows {
		if starlark.Len(row) != k {
			return nil, errors.New("det needs a list of rows that make a square")
		}
		if m.Entries, err = e.integers(m.Entries, starlark.Tuple{row}, toInt); err != nil {
			return nil, err
		}
	}
	size := 0
	for _, entry := range m.Entries {
		size = max(size, k*(entry.BitLen()+4))
	}
	if err := e.chargeBits(size, k*k*k*(1+productCost(min(size, maxBits), min(size, maxBits)))); err != nil {
		return nil, err
	}
	det, err := hnf.Det(m)
	return toValue(det), err
}

// isPrime is proved right below 2^64. Above, it is Baillie–PSW, which no known
// composite passes, and Miller–Rabin to bases that depend on n alone.
func isPrime(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	rounds := 0
	if v[0].BitLen() > 64 {
		rounds = 10
	}
	if err := e.charge((rounds + 4) * powerCost(v[0], v[0])); err != nil {
		return nil, err
	}
	return starlark.Bool(v[0].Big(new(big.Int)).ProbablyPrime(rounds)), nil
}

func absolute(_ *Evaluator, v []exact.Int) (starlark.Value, error) { return toValue(v[0].Abs()), nil }
