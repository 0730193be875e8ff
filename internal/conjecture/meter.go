package conjecture

import (
	"errors"

	"conesweep/internal/catalogue"
	"conesweep/internal/phrase"
)

// Limits on one expression, on one cone. A step is one operation on small values,
// or about as much work or a word of memory inside a function.
const (
	maxSteps   = 20_000_000
	maxBits    = 1 << 20
	maxListLen = 1_000_000
)

// errors.Is finds one of these in the error of an expression that went past that limit. For the limit of
// an invariant it finds the catalogue's error.
var (
	ErrTooManySteps = errors.New("the expression takes too many steps")
	ErrTooManyBits  = errors.New("an integer is too large")
	ErrListTooLong  = errors.New("a list is too long")
)

// meter is one place in an expression, at which work is paid for before it is done.
type meter struct {
	*Evaluator
	place
}

func (m *meter) charge(steps int) {
	m.steps += steps
	if m.steps >= maxSteps {
		m.tooLong()
	}
}

func (m *meter) tooLong() {
	m.failWith(ErrTooManySteps, "this takes more than %s steps on one cone: simplify it, or leave out large cones with %s",
		phrase.Number(maxSteps), m.filter)
}

func (m *meter) listTooLong() {
	m.failWith(ErrListTooLong, "lists and ranges are limited to %s items", phrase.Number(maxListLen))
}

// room pays for a list, and returns its items, which must all be set.
func (m *meter) room(length int) []value {
	if length > maxListLen {
		m.listTooLong()
	}
	m.charge(2 * length)
	return m.subject.Items(length)
}

// list returns a list of a copy of the items.
func (m *meter) list(items ...value) value {
	return m.subject.List(append(m.room(len(items))[:0], items...))
}

// chargeBits pays for an integer of this size, and for other steps besides.
func (m *meter) chargeBits(size, steps int) {
	if size > maxBits {
		m.failWith(ErrTooManyBits, "integers are limited to %s bits: for a power modulo n, write pow(a, b, n)",
			phrase.Number(maxBits))
	}
	m.charge(size/64 + steps)
}

func productCost(a, b int) int { return catalogue.ProductCost(a, b) }

// euclidCost is the steps for a gcd or an inverse, of integers with so many bits.
func euclidCost(a, b int) int { return 16*productCost(a, b) + min(a, b)/4 }

// sizeOf returns the bits in a number, or in a cone's sine.
func sizeOf(v value) int {
	switch v.Kind {
	case catalogue.Fraction:
		return max(v.Int.BitLen(), v.Denominator().BitLen())
	case catalogue.ConeKind:
		if v.Cone().IsGeneric() {
			return 0
		}
		return v.Cone().Sine().BitLen()
	}
	return v.Int.BitLen()
}
