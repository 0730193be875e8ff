package invariants

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
	"conesweep/invariants/internal/lanes"
)

// A fast path that gave up too soon would change no result, so these tests ask each one directly.

func TestTheKernelTakesConesUpToItsBounds(t *testing.T) {
	sheared := func(entry int64) *Cone { return cone([]int64{1, entry}, []int64{0, 1}) }
	for c, want := range map[*Cone]bool{
		column(1, math.MaxInt64):                        true,
		cone([]int64{1, -1}, []int64{1, math.MaxInt64}): false, // of sine 2^63
		sheared(math.MaxInt64):                          true,
		sheared(-math.MaxInt64):                         true,
		sheared(math.MinInt64):                          false,
	} {
		kit.Equal(t, fmt.Sprint(c.Edges()), new(intake).addLane(c), want)
	}
	var in intake
	kit.Equal(t, "one shape to a batch", []bool{
		in.addLane(cone([]int64{1, 0, 0}, []int64{1, 2, 0})), in.addLane(column(1, 2)), in.addLane(column(1, 1, 2)),
		in.addLane(cone([]int64{1, 0, 1}, []int64{1, 2, 1})),
	}, []bool{true, false, false, true})
}

func TestEdgesAreTakenAsTheirOwnFormExactlyWhenTheyAreASimpleOne(t *testing.T) {
	for _, start := range []*Cone{column(0, 1), column(5, 12), column(1, 5, 12), column(2, 1, 4, 9)} {
		for at := range start.form.Entries {
			for entry := range int64(15) {
				edges := start.Arctangent()
				edges.Entries[at] = exact.New(entry - 1)
				plain, err := build(edges.Clone(), true)
				want := err == nil && plain.Simple() && plain.form.Equal(edges)
				kit.Equal(t, edges.String(), (&Cone{edges: edges}).takeOwnForm(), want)
			}
		}
	}
}

func TestEachOptionOfARecorderWorksAloneAndInSeveralBatches(t *testing.T) {
	var spaces []*Workspace
	var edges []hnf.Matrix
	for _, c := range append(slices.Collect(simpleCones(2, 22)), column(2, 3, 7), column(1, 2, 4), column(1, 1, 1<<40)) {
		space := new(Workspace)
		space.Load(c.edges)
		spaces = append(spaces, space)
		edges = append(edges, c.edges)
	}
	kit.Equal(t, "more than two batches", len(spaces) > 2*lanes.Width, true)
	tree := &approx.Options{MaxNodes: 5}
	for _, options := range []Options{
		{}, {Cycles: true}, {Checks: DefaultChecks()}, {Checks: []Check{CheckPlucker, CheckAdjacent}}, {Tree: tree},
		{Extras: []Extra{ExtraLLS}}, {Tree: &approx.Options{MaxNodes: 5, Rule: PrintedRule}, Plain: true},
	} {
		next := 0
		visit := func(i int, record *Record) error {
			kit.Equal(t, "the index", i, next%len(spaces))
			next++
			want := recordByMethods(must(FromMatrix(edges[i])), options)
			kit.Equal(t, "the record", []any{view(record, nil), record.LLS}, []any{view(want, nil), want.LLS})
			return nil
		}
		recorder := must(NewRecorder(options))
		kit.Must(t, recorder.RecordsIn(spaces, visit))
		kit.Must(t, recorder.Records(edges, visit))
		kit.Equal(t, "records", next, 2*len(spaces))
	}
}

func recordByMethods(c *Cone, options Options) *Record {
	record := &Record{Form: c.Arctangent(), Sine: c.Sine(), Simple: c.Simple(), Checks: []Outcome{}}
	for _, check := range options.Checks {
		record.Checks = append(record.Checks, c.Test(check))
	}
	if options.Cycles && c.Simple() {
		record.SetCycle(c.Rotations())
	}
	if options.Tree != nil {
		record.Tree, _ = c.Tree(*options.Tree)
	}
	if options.Extras != nil {
		record.LLS = c.LLS()
	}
	return record
}

func TestReidTaiInARecordIsForSimpleCones(t *testing.T) {
	recorder := must(NewRecorder(Options{Extras: []Extra{ExtraReidTai}}))
	for c, want := range map[*Cone][]bool{column(1, 1, 2): {true, true}, column(2, 2, 3): {true, false}, column(1, 0, 2): {false, false}} {
		record := must(recorder.Record(c.edges))
		kit.Equal(t, c.String(), []bool{record.Canonical, record.Terminal}, want)
	}
}

func TestEachConeTakesThePathThatIsMeantForIt(t *testing.T) {
	for _, plain := range []bool{false, true} {
		space := Workspace{Plain: plain}
		var in intake
		for c, simple := range map[*Cone]bool{column(2, 3, 7): true, column(2, 3, 7).Rotate(1): true, column(2, 3, 8): false} {
			space.Load(c.edges)
			in.take([]*Workspace{&space}, plain)
			inWords := simple && !plain
			kit.Equal(t, "known to be simple, and in a lane", []bool{must(space.Cone()).knownSimple, in.laneCount == 1}, []bool{inWords, inWords})
		}
		kit.Equal(t, "a form was taken in words", space.words != nil, !plain)
	}
}
