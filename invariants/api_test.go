package invariants

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
	"conesweep/invariants/plane"
)

func TestAnIndexOutOfRangePanics(t *testing.T) {
	const k = 3
	var space Workspace // whose slices have room beyond their ends
	space.Load(column(30, 7, 101).edges)
	c := must(space.Cone())
	root, _ := c.Column()
	for name, accessor := range map[string]struct {
		first, last int
		call        func(i int)
	}{
		"Sin":             {1, k, func(i int) { c.Sin(i) }},
		"Cos(i, k)":       {1, k - 1, func(i int) { c.Cos(i, k) }},
		"Cos(1, i)":       {2, k, func(i int) { c.Cos(1, i) }},
		"Tan":             {1, k, func(i int) { c.Tan(i) }},
		"Swap(i, 1)":      {1, k, func(i int) { c.Swap(i, 1) }},
		"Swap(1, i)":      {1, k, func(i int) { c.Swap(1, i) }},
		"Face":            {2, k, func(i int) { c.Face(1, i) }},
		"Permute":         {k, k, func(i int) { c.Permute(2, 1, i) }},
		"Adjacent":        {1, k, func(i int) { c.Adjacent(i) }},
		"Opposite":        {1, k, func(i int) { c.Opposite(i) }},
		"PartialQuotient": {1, k - 1, func(i int) { c.PartialQuotient(i) }},
		"Reduce":          {1, k - 1, func(i int) { c.Reduce(i) }},
		"Approximate":     {1, k - 1, func(i int) { c.Approximate(i) }},
		"PrintedRule":     {1, k - 1, func(i int) { PrintedRule(root, i) }},
		"Step":            {1, k - 1, func(i int) { root.Step(i) }},
		"Arctangent":      {0, k - 1, func(i int) { c.Arctangent().At(1, i) }},
	} {
		for i := -2; i <= k+2; i++ {
			outside := i < accessor.first || i > accessor.last
			kit.Equal(t, fmt.Sprint(name, " panics at ", i), kit.Panics(func() { accessor.call(i) }), outside)
		}
	}
}

func TestWhatIsWrittenAsJSONReadsBack(t *testing.T) {
	huge := must(exact.Parse("-123456789012345678901234567890"))
	point := plane.Point{X: huge, Y: one}
	c := cone([]int64{1, 0, 0, 1}, []int64{0, 1, 0, 0}, []int64{30, 7, 101, 30})
	angle := angleOf(column(5, 8))
	recorder := must(NewRecorder(Options{Cycles: true, Checks: Checks(), Extras: Extras(), Tree: &approx.Options{}}))
	for _, value := range []any{
		point, plane.SailOf(point, plane.Point{X: one}), angle, angle.Tan(), plane.Angle{}, angleOf(column(0, 1)),
		must(plane.NewPolygon(plane.Point{}, plane.Point{X: one}, plane.Point{X: exact.New(5), Y: exact.New(8)})),
		c, c.Arctangent(), c.Rotations(), must(c.Sail()), must(c.Tree(approx.Options{})), FaceAngle{1, 2, angle},
		must(recorder.Record(c.edges)),
	} {
		text := must(json.Marshal(value))
		read := reflect.New(reflect.TypeOf(value))
		kit.Must(t, json.Unmarshal(text, read.Interface()))
		kit.Equal(t, "as JSON again", read.Interface(), json.RawMessage(text))
		if _, isRecord := value.(*Record); !isRecord { // for which fmt would print the address of its tree
			kit.Equal(t, string(text), fmt.Sprint(read.Elem()), fmt.Sprint(value))
		}
	}
}

func TestJSONThatIsNoConeIsRefused(t *testing.T) {
	for _, text := range []string{`{}`, `{"edges": [[1, 0], [2, 0]]}`, `5`} {
		kit.Equal(t, text+" is refused", json.Unmarshal([]byte(text), new(Cone)) != nil, true)
	}
	kit.Must(t, json.Unmarshal([]byte("null"), new(Cone)))
}

func errorOf[T any](_ T, err error) error { return err }

func TestEachLimitHasItsOwnError(t *testing.T) {
	manyAges, manyPoints := column(1, 1, MaxReidTaiSine+1), column(1, 1, MaxHilbertSine+1)
	manyEdges := column(append(slices.Repeat([]int64{0}, MaxOrderedDimension-1), 1, 2)...)
	_, _, reidTai := manyAges.ReidTai()
	_, _, best := column(append(slices.Repeat([]int64{1}, MaxOrderedDimension), 2)...).StrongBestApproximations(1)
	record := errorOf(must(NewRecorder(Options{Extras: []Extra{ExtraReidTai}})).Record(manyAges.edges))
	limits := map[error][]error{
		ErrTooManyAges: {
			errorOf(manyAges.LeastAge()), errorOf(manyAges.MLD()), errorOf(manyAges.Canonical()), errorOf(manyAges.Terminal()),
			reidTai, record,
		},
		ErrTooManyPoints: {errorOf(manyPoints.HilbertBasis()), errorOf(manyPoints.HilbertSize()), errorOf(manyPoints.Sail())},
		ErrTooManyOrders: {
			errorOf(manyEdges.Least()), errorOf(manyEdges.IsLeast()), errorOf(manyEdges.Symmetries()),
			errorOf(manyEdges.CongruentUnordered(manyEdges)), best,
		},
	}
	for own, errs := range limits {
		for i, err := range errs {
			for limit := range limits {
				kit.Equal(t, fmt.Sprintf("error %d of %q is %q", i, own, limit), errors.Is(err, limit), errors.Is(own, limit))
			}
		}
	}
}

func TestEachLimitAllowsTheConesThatAreAtIt(t *testing.T) {
	const n = MaxReidTaiSine
	c := column(n-1, n-1, n) // whose first point decides
	_, _, err := c.ReidTai()
	kit.Must(t, errors.Join(err, errorOf(c.Terminal())))

	notSimple := column(append(append([]int64{1}, make([]int64, MaxOrderedDimension-2)...), 2)...)
	kit.Equal(t, "symmetries", must(notSimple.Symmetries()), 2*720)
	kit.Equal(t, "is least", must(notSimple.IsLeast()), false)
	_, _, err = column(append(slices.Repeat([]int64{1}, MaxOrderedDimension-1), 3)...).StrongBestApproximations(1)
	kit.Must(t, err)

	// Cones that differ at a glance need no orders.
	large := column(append(make([]int64, MaxOrderedDimension-1), 1, 2)...)
	for _, other := range []*Cone{
		notSimple, column(append(make([]int64, MaxOrderedDimension-1), 1, 3)...),
		column(append(slices.Repeat([]int64{1}, MaxOrderedDimension), 2)...),
	} {
		kit.Equal(t, "congruent", must(large.CongruentUnordered(other)), false)
	}
}
