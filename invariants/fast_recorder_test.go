package invariants

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
)

var kernelCheckNames = DefaultChecks()

func TestKnownRecords(t *testing.T) {
	for _, plain := range []bool{false, true} {
		recorder := must(NewRecorder(Options{
			Cycles: true, Checks: slices.DeleteFunc(Checks(), func(c Check) bool { return c == CheckAllCycles }),
			Extras: []Extra{ExtraPlucker, ExtraRightAngled, ExtraGorenstein}, Tree: &approx.Options{}, Plain: plain,
		}))
		for _, v := range kit.Vectors(t) {
			r := must(recorder.Record(must(hnf.FromRows(v.Edges...)).Transposed()))
			kit.Equal(t, "any cone", []any{r.Form.ToRows(), r.Sine, r.Simple, r.Plucker, r.RightAngled, r.Gorenstein},
				[]any{v.HNF, v.Sine, v.Simple, v.Plucker, v.RightAngled, v.Gorenstein})
			kit.Equal(t, "a check failed", slices.Contains(r.Checks, Failed), false)
			if !v.Simple {
				continue
			}
			kit.Equal(t, "cycles", []any{r.Rotations, r.CycleProducts, r.SpecialDet}, []any{slices.Concat(v.Rotations...), v.CycleProducts, v.SpecialDet})
			kit.Equal(t, "tree", []any{r.Tree.Size, r.Tree.Depth, r.Tree.Truncated}, []any{v.TreeNodes, v.TreeDepth, v.TreeTruncated})
			for i, want := range v.Tree {
				node := r.Tree.Nodes[i]
				kit.Equal(t, "node", []any{node.Parent, node.Step, node.Sine, node.Cosines}, []any{want.Parent, want.Step, want.Sine, want.Cosines})
			}
			c := must(New(v.Edges...))
			for i, want := range v.Transposes {
				kit.Equal(t, "transpose", c.Swap(i+1, c.Dimension()).Cosines(), want)
			}
			for i, want := range v.Adjacents {
				kit.Equal(t, "adjacent", c.Adjacent(i+1).Cosines(), want)
			}
		}
	}
}

// view flattens a record, so that an empty slice and a nil one look alike.
func view(r *Record, err error) any {
	if err != nil {
		return err.Error()
	}
	return []any{r.Form, r.Sine, r.Simple, r.Checks, r.Tree, append(slices.Concat(r.Rotations, r.CycleProducts), r.SpecialDet)}
}

func TestKernelAgreesWithThePlainPath(t *testing.T) {
	options := Options{Cycles: true, Checks: kernelCheckNames, Tree: &approx.Options{MaxNodes: 30}}
	fast := must(NewRecorder(options))
	options.Plain = true
	plain := must(NewRecorder(options))
	agree := func(t kit.Failer, cones []hnf.Matrix) {
		for len(cones) > 0 { // after a cone that is none, go on with the next
			done := 0
			err := fast.Records(cones, func(i int, r *Record) error {
				kit.Equal(t, cones[i].String(), view(r, nil), view(plain.Record(cones[i])))
				done++
				return nil
			})
			if err != nil {
				kit.Equal(t, "error", err.Error(), view(plain.Record(cones[done])))
				done++
			}
			cones = cones[done:]
		}
	}
	kit.CheckFew(t, func(t *rapid.T) {
		// Mostly of one shape, and so in one batch, with each other's overflows.
		first := drawSimple(t).edges
		cones := []hnf.Matrix{first, column(slices.Concat(slices.Repeat([]int64{2}, first.Cols-1), []int64{7})...).edges, drawEdges(t)}
		cones = append(cones, hnf.Matrix{Rows: first.Rows, Cols: first.Cols, Entries: kit.Entries(t, len(first.Entries))})
		agree(t, cones)
		agree(t, cones[2:3])
	})
	for k, top := range map[int]int64{2: 40, 3: 14, 4: 7, 5: 5, 9: 3} {
		var cones []hnf.Matrix
		for c := range simpleCones(k, top) {
			cones = append(cones, c.edges)
		}
		agree(t, cones)
	}
}

func TestKernelTakesWordSinesInEveryDimensionWithoutAllocating(t *testing.T) {
	for k := 2; k <= 16; k++ {
		for _, n := range []int64{1009, 1<<31 - 1, 1<<63 - 25} {
			entries := []int64{n}
			for x := range int64(k - 1) {
				entries = slices.Insert(entries, 0, (x+3)*(x+777_777)*7919%n)
			}
			edges := column(entries...).edges
			r := must(NewRecorder(Options{Cycles: true, Checks: kernelCheckNames, Tree: &approx.Options{}}))
			if allocations := testing.AllocsPerRun(3, func() { must(r.Record(edges)) }); allocations != 0 {
				t.Errorf("k = %d, sine %d: %v allocations", k, n, allocations)
			}
		}
	}
}

func TestEveryIdentityHolds(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		c := drawCone(t)
		for _, check := range Checks() {
			if (check != CheckAllCycles || c.Dimension() < 6) && c.Test(check) == Failed {
				_, lines := c.Explain(check)
				t.Fatalf("%s fails on %v: %q", check, c, lines)
			}
		}
	})
}

func TestEveryCheckSeesACorruptCosine(t *testing.T) {
	for _, check := range Checks() {
		if check == CheckFaceCycle {
			continue // these cones' faces have sine 1: see TestFaceCycleSeesCorruptInput
		}
		for _, c := range []*Cone{column(30, 101), column(30, 7, 101), column(30, 7, 55, 101)} {
			k := c.Dimension()
			if check == CheckPlanar && k > 2 {
				kit.Equal(t, "planar above the plane", c.Test(check), NotApplicable)
				continue
			}
			for x := range k - 1 {
				kit.Equal(t, string(check), c.Test(check), Held)
				corrupt := &Cone{edges: c.edges, form: c.form.Clone(), sine: c.sine}
				corrupt.form.Set(x, k-1, c.form.At(x, k-1).Add(one))
				kit.Equal(t, "corrupt "+string(check), corrupt.Test(check), Failed)

				if fast := check.entry().inKernel; fast != nil {
					var in intake
					var w kernel
					var space Workspace
					space.Load(c.edges)
					in.take([]*Workspace{&space, &space, &space}, false)
					in.columns[k+x]++ // in the middle lane
					w.load(&in)
					got := fast(&w)
					kit.Equal(t, "corrupt kernel "+string(check), []Outcome{got.of(0), got.of(1), got.of(2)}, []Outcome{Held, Failed, Held})
				}
			}
		}
	}
}

func TestChecksApplyOnlyWhereTheyAreStated(t *testing.T) {
	for _, check := range Checks() {
		want := NotApplicable
		if check == CheckPlucker || check == CheckFaceCycle {
			want = Held
		}
		kit.Equal(t, string(check), column(1, 2, 4).Test(check), want)
	}
	kit.Equal(t, "v_2 − v_1 is not primitive", column(3, 4).Test(CheckSimplex), NotApplicable)
	kit.Equal(t, "β is not simple", column(2, 4, 5).Test(CheckSimplex), NotApplicable)
	kit.Equal(t, "no T_i applies", column(1, 1, 5).Test(CheckApproximation), NotApplicable)
}

func TestUnknownNamesAreErrors(t *testing.T) {
	for _, options := range []Options{{Checks: []Check{"x"}}, {Extras: []Extra{"x"}}} {
		if _, err := NewRecorder(options); err == nil {
			t.Errorf("%v was accepted", options)
		}
	}
}
