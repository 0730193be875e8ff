package conjecture

import (
	"errors"
	"fmt"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
)

// Evaluator compiles expressions in the scope of a config's definitions, and runs
// them on one cone after another. It is for one goroutine.
type Evaluator struct {
	k           int
	parameters  []string
	standIns    bool                                // the parameters stand in for the members of the same names
	reader      func(parameter string) func() value // if they are not the subject's
	definitions map[string]*definition
	undefined   []string // the names of all the definitions, while they are compiled
	problems    []error
	memory      *catalogue.Subject // for the values of expressions that have no cone

	subject *catalogue.Subject
	current *catalogue.Cone // inside a definition that is taken of another cone than the subject's
	steps   int
	filter  string // that of the running Code
	noting  bool   // the first claim that is false is to leave its sides
	sides   string
	entries []exact.Int // of the last matrix
}

// New returns an evaluator for cones with k edges, or for k = 0 with any number. The
// parameters are the names of a subject's Parameters.
func New(definitions []config.Definition, k int, parameters ...string) *Evaluator {
	return (&Evaluator{k: k, parameters: parameters}).with(definitions)
}

// ForParameters returns an evaluator for a family's bounds, condition and cone. They have no cone to
// speak of, and run with Code.At on the parameters, or the first few.
func ForParameters(c *config.Config) *Evaluator {
	e := New(c.Define, c.Generator.Dimension, c.Generator.ParameterNames()...)
	e.memory = catalogue.NewSubject(c.Tree.Options(), false)
	return e
}

// ForSineRange returns an evaluator for a condition on the sine alone. It runs with Code.At on the sine and k.
func ForSineRange(c *config.Config) *Evaluator {
	e := ForSines(c.Define, c.Generator.Dimension)
	e.memory = catalogue.NewSubject(c.Tree.Options(), false)
	return e
}

// ForSines is the former ForSineRange, for subjects that have the sine and k as their Parameters.
func ForSines(definitions []config.Definition, k int) *Evaluator {
	return (&Evaluator{k: k, parameters: []string{"sine", "k"}, standIns: true}).with(definitions)
}

// ForRows returns an evaluator in which some names are columns. When it compiles one, it asks for
// a function that reads it. Definitions keep their meaning, so they see only a family's parameters.
func ForRows(c *config.Config, k int, columns []string, reader func(column string) func() catalogue.Value) *Evaluator {
	e := (&Evaluator{k: k, parameters: c.Generator.ParameterNames(), reader: reader}).with(c.Define)
	e.parameters = columns
	return e
}

func (e *Evaluator) with(definitions []config.Definition) *Evaluator {
	e.definitions = map[string]*definition{}
	for _, d := range definitions {
		name, _ := d.Signature()
		e.undefined = append(e.undefined, name)
	}
	for _, d := range definitions {
		e.problems = append(e.problems, e.define(d))
	}
	return e
}

// Err returns the mistakes in all that has been compiled. Nothing may be run unless it is nil.
func (e *Evaluator) Err() error { return errors.Join(e.problems...) }

// Code is a compiled expression.
type Code struct {
	Kind   catalogue.Kind // what it can give, as far as that is known before the run
	Filter string         // the key by which the user can keep a cone from it

	meter
	run    func() value
	wanted kind
}

// Compile compiles an expression that must give one of the wanted kinds. The label
// says, in messages, what it is for.
func (e *Evaluator) Compile(expression config.Expression, label string, wanted catalogue.Kind) (code *Code) {
	code = &Code{Filter: "where", meter: meter{e, (&source{expression, label}).at(0)}, wanted: wanted}
	var err error
	defer func() { e.problems = append(e.problems, err) }()
	defer catch(&err)
	c := &compiler{Evaluator: e, parsed: parse(code.source), k: e.k, locals: map[string]*value{}}
	n := c.expression(c.tree, true)
	if code.place, code.Kind, code.run = c.place(syntax.Start(c.tree)), n.kind, n.run; !n.kind.Admits(wanted &^ none) {
		code.wrongResult(n.kind)
	}
	return code
}

// Condition compiles an expression that gives a bool. It returns nil for config.Always.
func (e *Evaluator) Condition(expression config.Expression, label, filter string) *Code {
	if expression.Source == config.Always {
		return nil
	}
	code := e.Compile(expression, label, boolean)
	code.Filter = filter
	return code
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
	code.subject, code.current, code.steps, code.filter = subject, nil, 0, code.Filter
	if v = code.run(); v.Kind&code.wanted == 0 {
		code.wrongResult(v.Kind)
	}
	return v, nil
}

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
	code.noting, code.sides = true, ""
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
