package conjecture

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"conesweep/exact"
	"conesweep/internal/phrase"
)

// kind is the type of a value.
type kind uint8

const (
	kindUnknown kind = iota
	kindInt
	kindBool
	kindList
	kindCone
	kindNone
)

func (k kind) String() string {
	return [...]string{"a value", "an integer", "a bool", "a list", "a cone", "None"}[k]
}

func (k kind) mayBe(other kind) bool { return k == other || k == kindUnknown }

func kindOf(v starlark.Value) kind {
	switch v.(type) {
	case starlark.Int:
		return kindInt
	case starlark.Bool:
		return kindBool
	case *starlark.List:
		return kindList
	case *coneValue:
		return kindCone
	}
	return kindNone
}

// either returns the kind of a value that is one of two. None may stand in for
// anything: operations check their operands again when they run.
func either(a, b kind) kind {
	switch {
	case a == b || b == kindNone:
		return a
	case a == kindNone:
		return b
	}
	return kindUnknown
}

func wrongKind(v starlark.Value, wanted kind) error {
	return fmt.Errorf("this has %v, where %v is needed", kindOf(v), wanted)
}

func toValue(v exact.Int) starlark.Value {
	if small, fits := v.Int64(); fits {
		return starlark.MakeInt64(small)
	}
	return starlark.MakeBigInt(v.Big(new(big.Int)))
}

func toInt(v starlark.Value) (exact.Int, error) {
	integer, ok := v.(starlark.Int)
	if !ok {
		return exact.Int{}, wrongKind(v, kindInt)
	}
	if small, fits := integer.Int64(); fits {
		return exact.New(small), nil
	}
	return exact.FromBig(integer.BigInt()), nil
}

// summand is toInt, but counts True as 1 and False as 0.
func summand(v starlark.Value) (exact.Int, error) {
	switch v {
	case starlark.True:
		return exact.New(1), nil
	case starlark.False:
		return exact.Int{}, nil
	}
	return toInt(v)
}

func toList(ints []exact.Int) starlark.Value {
	items := make([]starlark.Value, len(ints))
	for i, v := range ints {
		items[i] = toValue(v)
	}
	return starlark.NewList(items)
}

// items returns a copy of a list's items, and charges for it.
func (e *Evaluator) items(v starlark.Value) ([]starlark.Value, error) {
	list, ok := v.(*starlark.List)
	if !ok {
		return nil, wrongKind(v, kindList)
	}
	items := make([]starlark.Value, list.Len())
	for i := range items {
		items[i] = list.Index(i)
	}
	return items, e.chargeList(len(items))
}

// integers appends, and charges for, the arguments or else the items of the one
// list that is the argument.
func (e *Evaluator) integers(ints []exact.Int, args starlark.Tuple, convert func(starlark.Value) (exact.Int, error)) ([]exact.Int, error) {
	var source starlark.Indexable
	count := len(args)
	if list, isList := args[0].(*starlark.List); isList && count == 1 {
		source, count = list, list.Len()
	}
	ints = slices.Grow(ints, count)
	for i := range count {
		item := args[min(i, len(args)-1)]
		if source != nil {
			item = source.Index(i)
		}
		v, err := convert(item)
		if err == nil {
			err = e.charge(1 + bitsOf(item)/64)
		}
		if err != nil {
			return nil, err
		}
		ints = append(ints, v)
	}
	return ints, nil
}

// show writes a value for a message, briefly however large it is.
func show(v starlark.Value) string {
	var text strings.Builder
	var write func(v starlark.Value)
	write = func(v starlark.Value) {
		list, isList := v.(*starlark.List)
		if !isList {
			text.WriteString(v.String())
			return
		}
		text.WriteString("[")
		for i := 0; i < list.Len() && text.Len() < 1000; i++ {
			if i > 0 {
				text.WriteString(", ")
			}
			write(list.Index(i))
		}
		text.WriteString("]")
	}
	write(v)
	return phrase.Clip(text.String(), 500)
}
