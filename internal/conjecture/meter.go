package conjecture

import (
	"fmt"
	"math/bits"

	"go.starlark.net/starlark"

	"conesweep/internal/phrase"
	"conesweep/internal/word"
)

// Limits on one expression, on one cone. A step is one of Starlark's instructions,
// or about as much work or a word of memory inside a function.
const (
	maxSteps   = 20_000_000
	maxBits    = 1 << 20
	maxListLen = 1_000_000
)

var (
	errTooLong = fmt.Errorf("this takes more than %s steps on one cone: simplify it, or leave out large cones with when or where", phrase.Number(maxSteps))
	errTooBig  = fmt.Errorf("integers are limited to %s bits: for a power modulo n, write pow(a, b, n)", phrase.Number(maxBits))
	errTooMany = fmt.Errorf("lists and ranges are limited to %s items", phrase.Number(maxListLen))
)

// charge is called before the work that it pays for.
func (e *Evaluator) charge(steps int) error {
	if e.thread.Steps += uint64(steps); e.thread.Steps >= maxSteps {
		return errTooLong
	}
	return nil
}

func (e *Evaluator) chargeList(length int) error {
	if length > maxListLen {
		return errTooMany
	}
	return e.charge(2 * length)
}

// chargeBits pays for an integer of this size, and for other steps besides.
func (e *Evaluator) chargeBits(size, steps int) error {
	if size > maxBits {
		return errTooBig
	}
	return e.charge(size/64 + steps)
}

// productCost is the steps to multiply or divide integers with so many bits.
func productCost(a, b int) int { return (a/64 + 1) * (b/64 + 1) / 32 }

// chargeWhole pays for reading all of a value, whose lists may share their items.
func (e *Evaluator) chargeWhole(v starlark.Value) error {
	list, isList := v.(*starlark.List)
	if !isList {
		return e.charge(1 + bitsOf(v)/64)
	}
	for i := range list.Len() {
		if err := e.chargeWhole(list.Index(i)); err != nil {
			return err
		}
	}
	return e.charge(1)
}

func bitsOf(v starlark.Value) int {
	switch v := v.(type) {
	case starlark.Int:
		if small, fits := v.Int64(); fits {
			return bits.Len64(word.Magnitude(small))
		}
		return v.BigInt().BitLen()
	case *coneValue:
		return v.bits()
	}
	return 0
}
