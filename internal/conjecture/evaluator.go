package conjecture

import (
	"errors"
	"slices"

	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
)

// Evaluator compiles expressions in the scope of a config's definitions, and runs
// them on one cone after another. It is for one goroutine.
type Evaluator struct {
	// The scope.
	k           int
	parameters  []string
	definitions map[string]*definition
	declared    []string // the names of all the definitions, even before they are compiled
	// shadowsMembers says that the parameters have the names of members, and mean those in a
	// definition that is taken of a cone.
	shadowsMembers bool
	reader         func(parameter string) func() value // of the parameters, if they are not the subject's
	memory         *catalogue.Subject                  // for the values of expressions that have no cone
	proving        bool                                // it compiles for the generic cone
	problems       []error

	// The run in hand.
	subject *catalogue.Subject
	current *catalogue.Cone // inside a definition that is taken of another cone than the subject's
	steps   int
	filter  string      // that of the running Code
	noting  bool        // the first claim that is false is to leave its sides
	sides   string      // what it left
	entries []exact.Int // of the last matrix

	argument Argument // of the run on the generic cone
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
	e := &Evaluator{k: c.Generator.Dimension, parameters: []string{"sine", "k"}, shadowsMembers: true}
	e.memory = catalogue.NewSubject(c.Tree.Options(), false)
	return e.with(c.Define)
}

// ForRows returns an evaluator in which some names are columns. When it compiles one, it asks for
// a function that reads it. Definitions keep their meaning, so they see only a family's parameters.
func ForRows(c *config.Config, k int, columns []string, reader func(column string) func() catalogue.Value) *Evaluator {
	e := (&Evaluator{k: k, parameters: c.Generator.ParameterNames(), reader: reader}).with(c.Define)
	e.parameters = columns
	if !c.Generator.Entry().EdgesAreForm { // the flat column is older than the member, which is then cone.edges
		e.parameters = append(slices.Clip(columns), "edges")
	}
	return e
}

func (e *Evaluator) with(definitions []config.Definition) *Evaluator {
	e.definitions = map[string]*definition{}
	for _, d := range definitions {
		name, _ := d.Signature()
		e.declared = append(e.declared, name)
	}
	for _, d := range definitions {
		e.problems = append(e.problems, e.define(d))
	}
	return e
}

// Err returns the mistakes in all that has been compiled. Nothing may be run unless it is nil.
func (e *Evaluator) Err() error { return errors.Join(e.problems...) }

// Compile compiles an expression that must give one of the wanted kinds. The label
// says, in messages, what it is for.
func (e *Evaluator) Compile(expression config.Expression, label string, wanted catalogue.Kind) (code *Code) {
	code = &Code{Filter: "where", meter: meter{e, (&source{expression, label}).at(0)}, wanted: wanted}
	var err error
	defer func() { e.problems = append(e.problems, err) }()
	defer catch(&err)
	c := &compiler{Evaluator: e, parsed: parse(code.source), k: e.k, locals: map[string]*value{}}
	n := c.expression(c.tree, true)
	code.place = c.place(syntax.Start(c.tree))
	code.Kind = n.kind
	code.run = n.run
	if !n.kind.Admits(wanted &^ none) {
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
