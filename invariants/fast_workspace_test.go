package invariants

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
)

func TestAWorkspaceAgreesWithThePlainPath(t *testing.T) {
	view := func(c *Cone) (values []any) {
		k := c.Dimension()
		for range 12 { // enough to run out of reused memory
			for _, related := range []*Cone{c, c.Rotate(1), c.Swap(1, k), c.Adjacent(k), c.Opposite(1), c.Face(k, 1), c.Opposite(k).Rotate(-1)} {
				values = append(values, related.Arctangent(), related.Sine(), related.Cosines(), related.Plucker(), related.Gorenstein())
			}
		}
		return values
	}
	var space Workspace
	kit.CheckFew(t, func(t *rapid.T) {
		edges := drawEdges(t)
		space.Load(edges)
		got, err := space.Cone()
		want, wantErr := build(edges.Clone(), true)
		if kit.Equal(t, "there is no such cone", err != nil, wantErr != nil); err == nil {
			kit.Equal(t, "values", view(got), view(want))
		}
	})
}

func TestEdgesThatAreNearlyAFormAreNotTakenForOne(t *testing.T) {
	huge := exact.New(1 << 62).Mul(exact.New(4))
	var space Workspace
	for _, form := range []*Cone{column(0, 1), column(5, 12), column(1, 5, 12), column(2, 1, 4, 9)} {
		for at := range form.form.Entries {
			for _, entry := range append(exact.Ints(-12, -5, -1, 0, 1, 2, 3, 5, 12, 13), huge, huge.Neg(), huge.Add(one)) {
				edges := form.Arctangent()
				edges.Entries[at] = entry
				space.Load(edges)
				got, err := space.Cone()
				want, wantErr := build(edges.Clone(), true)
				if kit.Equal(t, "there is no such cone", err != nil, wantErr != nil); err == nil {
					kit.Equal(t, edges.String(), []any{got.Arctangent(), got.Edges(), got.Sine(), got.Simple()}, []any{want.Arctangent(), want.Edges(), want.Sine(), want.Simple()})
				}
			}
		}
	}
}

func TestEdgesWithNoCoordinatesAreAnError(t *testing.T) {
	_, err := must(NewRecorder(Options{})).Record(hnf.NewMatrix(0, 2))
	kit.Equal(t, "it is the wrong shape", errors.Is(err, hnf.ErrShape), true)
}

func TestAWorkspaceTakesAFormOnceAndAllocatesNothing(t *testing.T) {
	var space Workspace
	edges := column(30, 7, 55, 101).edges
	work := func() {
		space.Load(edges)
		c := must(space.Cone())
		if c != must(space.Cone()) || c.RightAngled() || c.Opposite(2).Face(1, 3).Plucker() == nil {
			t.Fatal("the wrong cone")
		}
	}
	work()
	kit.Equal(t, "allocations", testing.AllocsPerRun(3, work), 0)
}
