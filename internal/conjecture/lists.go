package conjecture

import (
	"errors"
	"math/bits"
	"slices"

	"go.starlark.net/starlark"

	"conesweep/exact"
)

func extreme(pick func([]exact.Int, func(a, b exact.Int) int) exact.Int) func(*Evaluator, []exact.Int) (starlark.Value, error) {
	return func(_ *Evaluator, v []exact.Int) (starlark.Value, error) {
		if len(v) == 0 {
			return nil, errors.New("an empty list has no least or greatest item")
		}
		return toValue(pick(v, exact.Int.Cmp)), nil
	}
}

func sorted(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	if err := e.charge(len(v) * bits.Len(uint(len(v))) / 2); err != nil {
		return nil, err
	}
	slices.SortFunc(v, exact.Int.Cmp)
	return toList(v), nil
}

// span is range, as a list.
func span(e *Evaluator, v []exact.Int) (starlark.Value, error) {
	start, stop, step := exact.Int{}, v[0], exact.New(1)
	if len(v) > 1 {
		start, stop = v[0], v[1]
	}
	if len(v) > 2 {
		step = v[2]
	}
	if step.Is(0) {
		return nil, errors.New("a range cannot step by 0")
	}
	distance := stop.Sub(start).Mul(exact.New(int64(step.Sign())))
	if distance.Sign() <= 0 {
		return starlark.NewList(nil), nil
	}
	count, fits := distance.Sub(exact.New(1)).Div(step.Abs()).Int64()
	if !fits || count >= maxListLen {
		return nil, errTooMany
	}
	// The checker counts on the items being small.
	if max(start.BitLen(), stop.BitLen()) > maxRangeBits {
		return nil, errRangeEnds
	}
	items := make([]starlark.Value, count+1)
	for i := range items {
		items[i], start = toValue(start), start.Add(step)
	}
	return starlark.NewList(items), e.chargeList(len(items))
}

const maxRangeBits = 256

var errRangeEnds = errors.New("the ends of a range are limited to 256 bits: write [start + j for j in range(count)]")

func length(_ *Evaluator, args starlark.Tuple) (starlark.Value, error) {
	if kindOf(args[0]) != kindList {
		return nil, wrongKind(args[0], kindList)
	}
	return starlark.MakeInt(starlark.Len(args[0])), nil
}

func someItemIs(truth starlark.Bool, items []starlark.Value) starlark.Bool {
	return starlark.Bool(slices.ContainsFunc(items, func(item starlark.Value) bool { return item.Truth() == truth }))
}

func reversed(items []starlark.Value) starlark.Value {
	slices.Reverse(items)
	return starlark.NewList(items)
}

// pairCost is the steps for making one short list.
const pairCost = 8

func enumerate(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
	start, err := toInt(append(args, starlark.MakeInt(0))[1])
	if err != nil {
		return nil, err
	}
	places, err := span(e, []exact.Int{start, start.Add(exact.New(int64(starlark.Len(args[0]))))})
	if err != nil {
		return nil, err
	}
	return zip(e, starlark.Tuple{places, args[0]})
}

func zip(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
	lists, shortest := make([][]starlark.Value, len(args)), maxListLen
	for i, argument := range args {
		var err error
		if lists[i], err = e.items(argument); err != nil {
			return nil, err
		}
		shortest = min(shortest, len(lists[i]))
	}
	if err := e.charge(shortest * pairCost); err != nil {
		return nil, err
	}
	tuples := make([]starlark.Value, shortest)
	for at := range tuples {
		tuple := make([]starlark.Value, len(lists))
		for i := range lists {
			tuple[i] = lists[i][at]
		}
		tuples[at] = starlark.NewList(tuple)
	}
	return starlark.NewList(tuples), nil
}
