package conjecture

import (
	"fmt"

	"conesweep/exact"
	"conesweep/internal/catalogue"
)

// Code is a compiled expression.
type Code struct {
	Kind   catalogue.Kind // what it can give, as far as that is known before the run
	Filter string         // the key by which the user can keep a cone from it

	meter
	run    func() value
	wanted kind
}

func (code *Code) wrongResult(got kind) {
	if code.wanted == boolean {
		code.fail("this gives %v, not True or False: compare it with ==, or use congruent(a, b, n) or all([…])", got)
	}
	if got == fraction {
		code.want(code.wanted, got)
	}
	code.fail("this gives %v, where %v is needed", got, code.wanted&^none)
}

// On returns the value on a subject's cone. Only what it reaches is computed.
func (code *Code) On(subject *catalogue.Subject) (v catalogue.Value, err error) {
	defer catch(&err)
	code.subject = subject
	code.current = nil
	code.steps = 0
	code.filter = code.Filter
	v = code.run()
	if v.Kind&code.wanted == 0 {
		code.wrongResult(v.Kind)
	}
	return v, nil
}

// Steps returns how many the evaluator's last run took.
func (code *Code) Steps() int { return code.steps }

// Holds is On for a condition. A nil one always holds.
func (code *Code) Holds(subject *catalogue.Subject) (bool, error) {
	if code == nil {
		return true, nil
	}
	v, err := code.On(subject)
	return err == nil && v.True(), err
}

// At returns the value of an expression that has no cone, given its parameters. It is valid until the
// next call on any code of the evaluator, which must be from ForParameters or ForSineRange.
func (code *Code) At(parameters []exact.Int) (catalogue.Value, error) {
	code.memory.Reset()
	code.memory.Parameters = parameters
	return code.On(code.memory)
}

// HoldsAt is At for a condition. A nil one always holds.
func (code *Code) HoldsAt(parameters []exact.Int) (bool, error) {
	if code == nil {
		return true, nil
	}
	v, err := code.At(parameters)
	return err == nil && v.True(), err
}

// Sides shows the first congruence or equation that a condition asserts and that is
// false on the subject, if there is one.
func (code *Code) Sides(subject *catalogue.Subject) string {
	code.noting = true
	code.sides = ""
	_, _ = code.On(subject) // Holds has already reported any error
	code.noting = false
	return code.sides
}

// note keeps the sides of a false congruence or, modulo 0, equation.
func (e *Evaluator) note(left, right, modulus value) {
	withResidue := func(side value) string {
		if residue := side.Int.Mod(modulus.Int); !residue.Equal(side.Int) {
			return fmt.Sprintf("%v ≡ %v", side, catalogue.Int(residue))
		}
		return side.String()
	}
	switch {
	case e.sides != "":
	case modulus.Int.Is(0):
		e.sides = fmt.Sprintf("%v ≠ %v", left, right)
	default:
		e.sides = fmt.Sprintf("left %s, right %s (mod %v)", withResidue(left), withResidue(right), modulus)
	}
}
