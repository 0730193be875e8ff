package conjecture

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// coneValue is a cone inside an expression. The current one starts as edges alone,
// and is reached only through member.apply, which completes it.
type coneValue struct {
	edges hnf.Matrix
	cone  *invariants.Cone
	tree  approx.Tree // its summary; of size 0 until it is needed
}

func (v *coneValue) bits() int             { return v.cone.Sine().BitLen() }
func (v *coneValue) String() string        { return v.cone.String() }
func (v *coneValue) Type() string          { return "cone" }
func (v *coneValue) Freeze()               {}
func (v *coneValue) Truth() starlark.Bool  { return true }
func (v *coneValue) Hash() (uint32, error) { return 0, errors.New("a cone cannot be hashed") }

// CompareSameType makes == mean integer congruence.
func (v *coneValue) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, errors.New("cones have no order: compare their sines or cosines")
	}
	return v.cone.Congruent(other.(*coneValue).cone) == (op == syntax.EQL), nil
}

// member is a property or an operation of a cone. Its arguments are indices.
type member struct {
	signature
	bounds func(k int, indices []int) error
	forms  int // about how many Hermite forms it takes, for the meter
	run    func(e *Evaluator, v *coneValue, i []int) (starlark.Value, error)
}

func property(result kind, forms int, get func(*invariants.Cone) starlark.Value) member {
	return member{signature{result: result}, nil, forms, func(_ *Evaluator, v *coneValue, _ []int) (starlark.Value, error) {
		return get(v.cone), nil
	}}
}

func number(usage string, most int, bounds func(int, []int) error, get func(*invariants.Cone, []int) exact.Int) member {
	return member{signature{usage, 1, most, kindInt, kindInt}, bounds, 0, func(_ *Evaluator, v *coneValue, i []int) (starlark.Value, error) {
		return toValue(get(v.cone, i)), nil
	}}
}

func operation(usage string, count int, bounds func(int, []int) error, get func(*invariants.Cone, []int) *invariants.Cone) member {
	return member{signature{usage, count, count, kindInt, kindCone}, bounds, 1, func(_ *Evaluator, v *coneValue, i []int) (starlark.Value, error) {
		return &coneValue{cone: get(v.cone, i)}, nil
	}}
}

// partial is an operation that needs the cone to be (a; n), and more.
func partial(usage, condition string, get func(*invariants.Cone, int) (*invariants.Cone, bool)) member {
	return member{signature{usage, 1, 1, kindInt, kindCone}, belowK, 5, func(_ *Evaluator, v *coneValue, i []int) (starlark.Value, error) {
		result, applies := get(v.cone, i[0])
		if !applies {
			return nil, fmt.Errorf("%s does not apply to %v for i = %d: leave such cones out, with when: simple and %s", usage, v, i[0], condition)
		}
		return &coneValue{cone: result}, nil
	}}
}

var members = map[string]member{
	"cone":         {signature: signature{result: kindCone}, run: func(_ *Evaluator, v *coneValue, _ []int) (starlark.Value, error) { return v, nil }},
	"k":            property(kindInt, 0, func(c *invariants.Cone) starlark.Value { return starlark.MakeInt(c.Dimension()) }),
	"sine":         property(kindInt, 0, func(c *invariants.Cone) starlark.Value { return toValue(c.Sine()) }),
	"simple":       property(kindBool, 1, func(c *invariants.Cone) starlark.Value { return starlark.Bool(c.Simple()) }),
	"gorenstein":   property(kindBool, 1, func(c *invariants.Cone) starlark.Value { return starlark.Bool(c.Gorenstein()) }),
	"right_angled": property(kindBool, 8, func(c *invariants.Cone) starlark.Value { return starlark.Bool(c.RightAngled()) }),
	"lls":          {signature: signature{result: kindList}, run: lls},
	"canonical":    {signature: signature{result: kindBool}, run: reidTai(false)},
	"terminal":     {signature: signature{result: kindBool}, run: reidTai(true)},
	"tree_nodes":   {signature: signature{result: kindInt}, run: treeMeasure(func(t approx.Tree) int { return t.Size })},
	"tree_depth":   {signature: signature{result: kindInt}, run: treeMeasure(func(t approx.Tree) int { return t.Depth })},
	"tree_truncated": {signature: signature{result: kindBool}, run: func(e *Evaluator, v *coneValue, _ []int) (starlark.Value, error) {
		err := e.needTree(v)
		return starlark.Bool(v.tree.Truncated), err
	}},

	"sin": number("sin(i)", 1, upToK, func(c *invariants.Cone, i []int) exact.Int { return c.Sin(i[0]) }),
	"cos": number("cos(j) or cos(j, i)", 2, aboveDiagonal, func(c *invariants.Cone, i []int) exact.Int {
		return c.Cos(i[0], append(i, c.Dimension())[1])
	}),
	"plucker": {signature{"plucker(j)", 1, 1, kindInt, kindInt}, upToK, 1, func(_ *Evaluator, v *coneValue, i []int) (starlark.Value, error) {
		return toValue(v.cone.Plucker()[i[0]-1]), nil
	}},

	"rotate":   operation("rotate(j)", 1, nil, func(c *invariants.Cone, i []int) *invariants.Cone { return c.Rotate(i[0]) }),
	"swap":     operation("swap(i, j)", 2, upToK, func(c *invariants.Cone, i []int) *invariants.Cone { return c.Swap(i[0], i[1]) }),
	"adjacent": operation("adjacent(i)", 1, upToK, func(c *invariants.Cone, i []int) *invariants.Cone { return c.Adjacent(i[0]) }),
	"opposite": operation("opposite(i)", 1, upToK, func(c *invariants.Cone, i []int) *invariants.Cone { return c.Opposite(i[0]) }),
	"permute": {signature{"permute([2, 3, 1])", 1, 1, kindList, kindCone}, isPermutation, 1, func(_ *Evaluator, v *coneValue, i []int) (starlark.Value, error) {
		return &coneValue{cone: v.cone.Permute(i...)}, nil
	}},
	"reduce":      partial("reduce(i)", "cos(i) >= 1", (*invariants.Cone).Reduce),
	"approximate": partial("approximate(i)", "cos(i) >= 2", (*invariants.Cone).Approximate),
}

// call runs a member on args[0].
func (m member) call(e *Evaluator, args starlark.Tuple) (starlark.Value, error) {
	v, isCone := args[0].(*coneValue)
	if !isCone {
		return nil, wrongKind(args[0], kindCone)
	}
	arguments := args[1:]
	if m.argument == kindList {
		var err error
		if arguments, err = e.items(args[1]); err != nil {
			return nil, err
		}
	}
	e.indices = e.indices[:0]
	for _, argument := range arguments {
		index, err := starlark.AsInt32(argument)
		if err != nil {
			return nil, fmt.Errorf("%s: an index is a small integer, not %s", m.usage, show(argument))
		}
		e.indices = append(e.indices, index)
	}
	return m.apply(e, v, e.indices)
}

func (m member) apply(e *Evaluator, v *coneValue, indices []int) (_ starlark.Value, err error) {
	if v.cone == nil {
		if v.cone, err = invariants.FromMatrix(v.edges); err != nil {
			return nil, err
		}
	}
	if m.bounds != nil {
		if err := m.bounds(e.k, indices); err != nil {
			return nil, fmt.Errorf("%s: %w", m.usage, err)
		}
	}
	size := v.bits()
	if err := e.charge(size/64 + m.forms*e.k*e.k*(4+size/8+productCost(size, size))); err != nil {
		return nil, err
	}
	return m.run(e, v, indices)
}

func within(limit int, indices []int) error {
	for _, i := range indices {
		if i < 1 || i > limit {
			return fmt.Errorf("indices start at 1 and here go up to %d, so %d is out of range", limit, i)
		}
	}
	return nil
}

func upToK(k int, indices []int) error  { return within(k, indices) }
func belowK(k int, indices []int) error { return within(k-1, indices) }

func aboveDiagonal(k int, indices []int) error {
	if len(indices) == 1 {
		return belowK(k, indices)
	}
	if indices[0] >= indices[1] {
		return fmt.Errorf("j must be below i, and %d is not below %d; the diagonal is sin(i)", indices[0], indices[1])
	}
	return upToK(k, indices)
}

func isPermutation(k int, indices []int) error {
	if len(indices) != k || within(k, indices) != nil || len(slices.Compact(slices.Sorted(slices.Values(indices)))) != k {
		return fmt.Errorf("the list must have each of 1 to %d once", k)
	}
	return nil
}

func lls(e *Evaluator, v *coneValue, _ []int) (starlark.Value, error) {
	if e.k != 2 {
		return nil, errors.New("lls is defined for k = 2 only")
	}
	if err := e.charge(v.bits() * (16 + productCost(v.bits(), v.bits()))); err != nil {
		return nil, err
	}
	return toList(v.cone.LLS()), nil
}

func needsSimple(v *coneValue) error {
	return fmt.Errorf("this is defined for simple cones, and %v is not one: leave such cones out, with when: simple", v)
}

func reidTai(wantTerminal bool) func(*Evaluator, *coneValue, []int) (starlark.Value, error) {
	return func(e *Evaluator, v *coneValue, _ []int) (starlark.Value, error) {
		canonical, terminal, err := v.cone.ReidTai()
		if errors.Is(err, invariants.ErrNotSimple) {
			return nil, needsSimple(v)
		} else if err != nil {
			return nil, err
		}
		sine, _ := v.cone.Sine().Int64()
		return starlark.Bool(terminal || canonical && !wantTerminal), e.charge(16 + int(sine/16))
	}
}

func (e *Evaluator) needTree(v *coneValue) error {
	if v.tree.Size > 0 {
		return nil
	}
	if !v.cone.Simple() {
		return needsSimple(v)
	}
	root, _ := v.cone.Column()
	v.tree = *e.grower.Grow(root)
	return e.charge(v.tree.Size * (8 + v.bits()/64))
}

func treeMeasure(measure func(approx.Tree) int) func(*Evaluator, *coneValue, []int) (starlark.Value, error) {
	return func(e *Evaluator, v *coneValue, _ []int) (starlark.Value, error) {
		err := e.needTree(v)
		e.MeasuredTruncated = e.MeasuredTruncated || v.tree.Truncated
		return starlark.MakeInt(measure(v.tree)), err
	}
}
