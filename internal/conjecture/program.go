package conjecture

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// Evaluator runs a config's expressions on one cone after another. It is for one goroutine.
type Evaluator struct {
	ColumnTypes []string // config.Int64, Text or Bool, for each user column
	Plain       bool     // use Starlark alone, and never the quick path

	// MeasuredTruncated is whether the last Test read the size or depth of a tree that was cut short.
	MeasuredTruncated bool

	k       int
	thread  *starlark.Thread
	names   starlark.StringDict
	grower  *approx.Grower
	current coneValue
	quick   quickState
	sides   sides

	arguments []exact.Int // of the function being called
	indices   []int       // of the member being called

	where       *compiled
	when, holds []*compiled
	columns     []*compiled
}

// compiled is an expression as a function of no arguments. A nil one is True.
type compiled struct {
	config.Expression
	label    string
	function starlark.Value
	quick    scalar
}

// Compile prepares the expressions of c for cones with k edges.
func Compile(c *config.Config, k int) (*Evaluator, error) {
	tree := c.Tree.Options()
	tree.SummaryOnly = true
	e := &Evaluator{k: k, thread: &starlark.Thread{}, grower: approx.NewGrower(tree)}
	e.thread.OnMaxSteps = func(thread *starlark.Thread) { thread.Cancel(errTooLong.Error()) }
	e.thread.SetMaxExecutionSteps(maxSteps)
	e.declareNames()

	var problems []error
	compile := func(expression config.Expression, label string, allowed ...kind) (*compiled, kind) {
		code, result, err := e.compile(expression, label, allowed)
		problems = append(problems, err)
		return code, result
	}
	condition := func(expression config.Expression, label string) (code *compiled) {
		if expression.Source != config.Always {
			code, _ = compile(expression, label, kindBool)
		}
		return code
	}
	e.where = condition(c.Where, "where")
	for _, conjecture := range c.Conjectures {
		e.when = append(e.when, condition(conjecture.When, "conjecture "+conjecture.Name+": when"))
		e.holds = append(e.holds, condition(conjecture.Holds, "conjecture "+conjecture.Name+": holds"))
	}
	for _, column := range c.Columns {
		allowed := map[string][]kind{"": {kindInt, kindBool}, config.Int64: {kindInt}, config.Text: {kindInt}, config.Bool: {kindBool}}
		code, result := compile(column.Value, "column "+column.Name, allowed[column.Type]...)
		if column.Type == "" {
			if column.Type = config.Int64; result == kindBool {
				column.Type = config.Bool
			}
		}
		e.columns, e.ColumnTypes = append(e.columns, code), append(e.ColumnTypes, column.Type)
	}
	return e, fault.Input(errors.Join(problems...))
}

func (e *Evaluator) compile(expression config.Expression, label string, allowed []kind) (*compiled, kind, error) {
	code := &compiled{Expression: expression, label: label}
	tree, result, problem := check(expression.Source, e.k, allowed)
	if problem != nil {
		return nil, result, code.describe(*problem)
	}
	var err error
	code.quick, e.thread.Steps = e.compileQuick(tree), 0
	code.function, err = starlark.EvalExprOptions(&syntax.FileOptions{}, e.thread, &syntax.LambdaExpr{Lambda: syntax.Start(tree), Body: tree}, e.names)
	if err != nil {
		return nil, result, code.describe(mistakeOf(err))
	}
	return code, result, nil
}

// Load makes the cone with these edges, as columns, the current one. Nothing is
// computed until an expression asks for it.
func (e *Evaluator) Load(edges hnf.Matrix) {
	e.current, e.quick.current.loaded = coneValue{edges: edges}, false
}

func (e *Evaluator) run(code *compiled) (starlark.Value, error) {
	e.thread.Steps = 0
	value, err := starlark.Call(e.thread, code.function, nil, nil)
	if err != nil {
		e.thread.Uncancel()
		return nil, fault.Input(code.describe(mistakeOf(err)))
	}
	return value, nil
}

func (code *compiled) wrongValue(format string, args ...any) error {
	return fault.Input(code.describe(mistake{message: fmt.Sprintf(format, args...)}))
}

func (e *Evaluator) decide(code *compiled) (bool, error) {
	if code == nil {
		return true, nil
	}
	if v, ok := e.runQuick(code); ok && code.quick.kind == kindBool {
		return v == 1, nil
	}
	value, err := e.run(code)
	truth, isBool := value.(starlark.Bool)
	if err == nil && !isBool {
		err = code.wrongValue("%s", wrongResult(kindOf(value), kindBool))
	}
	return bool(truth), err
}

// Keep reports whether the current cone passes the filter "where".
func (e *Evaluator) Keep() (bool, error) { return e.decide(e.where) }

// Test returns the outcome of conjecture i on the current cone.
func (e *Evaluator) Test(i int) (invariants.Outcome, error) {
	e.MeasuredTruncated = false
	if applies, err := e.decide(e.when[i]); !applies {
		return invariants.NotApplicable, err
	}
	if holds, err := e.decide(e.holds[i]); !holds {
		return invariants.Failed, err
	}
	return invariants.Held, nil
}

// Sides shows the first congruence or equation that conjecture i asserts and that
// is false on the current cone, if there is one.
func (e *Evaluator) Sides(i int) string {
	e.sides = sides{}
	_, _ = e.run(e.holds[i]) // Test has already reported any error
	return e.sides.String()
}

// Column returns the value of user column i on the current cone, with a bool as
// 0 or 1, and whether there is one: None leaves the cell null.
func (e *Evaluator) Column(i int) (v exact.Int, present bool, err error) {
	code, wantsBool := e.columns[i], e.ColumnTypes[i] == config.Bool
	if v, ok := e.runQuick(code); ok && wantsBool == (code.quick.kind == kindBool) {
		return exact.New(v), true, nil
	}
	value, err := e.run(code)
	if err != nil || value == starlark.None {
		return v, false, err
	}
	switch got := kindOf(value); {
	case wantsBool && got != kindBool:
		return v, false, code.wrongValue("%s", wrongResult(got, kindBool))
	case !wantsBool && got == kindBool:
		return v, false, code.wrongValue("this gives a bool: add \"type: bool\" to the column")
	case !wantsBool && got != kindInt:
		return v, false, code.wrongValue("%s", wrongResult(got, kindInt))
	}
	v, _ = summand(value)
	if _, fits := v.Int64(); !fits && e.ColumnTypes[i] == config.Int64 {
		return v, false, code.wrongValue("the value %s does not fit in an int64: add \"type: text\" to the column, to store it as exact decimal text", show(value))
	}
	return v, true, nil
}
