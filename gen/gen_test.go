package gen

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func configOf(t *testing.T, spec string) *config.Config {
	c, err := config.Parse("test.yaml", []byte("generator: {"+spec+"}"), nil)
	kit.Must(t, err)
	return c
}

func try(t *testing.T, spec string) (*Generator, error) { return New(t.Context(), configOf(t, spec)) }

func requireRefusal(t *testing.T, what string, err error, want string) {
	t.Helper()
	if !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("%s:\n got %v\nwant %s", what, err, want)
	}
}

func open(t *testing.T, format string, args ...any) *Generator {
	g, err := try(t, fmt.Sprintf(format, args...))
	kit.Must(t, err)
	return g
}

type drawn struct {
	ID    int64
	Edges hnf.Matrix
}

func collect(t *testing.T, g *Generator, from, to int64) (cones []drawn) {
	kit.Must(t, g.Walk(t.Context(), from, to, func(id int64, edges hnf.Matrix) error {
		cones = append(cones, drawn{id, edges.Clone()})
		return nil
	}))
	return cones
}

func cones(t *testing.T, g *Generator) (all []*invariants.Cone) {
	for _, d := range collect(t, g, 0, g.Positions) {
		cone, err := invariants.FromMatrix(d.Edges)
		kit.Must(t, err)
		all = append(all, cone)
	}
	return all
}

func TestEveryKindAndEveryValueHasItsCodeAndItsReference(t *testing.T) {
	kit.Equal(t, "kinds", slices.Sorted(maps.Keys(builders)), slices.Sorted(slices.Values(config.KindNames())))
	kit.Equal(t, "cones", everyCones, slices.Sorted(slices.Values(config.PropertyNames())))
	kit.Equal(t, "up_to", everyUpTo, config.UpToNames())
}

func TestAnUnknownKindOrValueIsRefused(t *testing.T) {
	c := configOf(t, "")
	c.Generator.Cones = "smooth"
	_, err := New(t.Context(), c)
	requireRefusal(t, "cones", err, `there are no cones called "smooth"`)
	c.Generator.Kind = "later"
	_, err = New(t.Context(), c)
	requireRefusal(t, "kind", err, `there is no kind "later"`)
}

const planeFamily = `kind: family, parameters: [{name: n, min: 2, max: 9}], cone: "from_cosines([1], n)"`

// Datasets are resumed with the part size that follows from the positions and the spread.
func TestWhatAGeneratorSaysOfItself(t *testing.T) {
	for _, c := range []struct{ spec, facts, coverage string }{
		{
			"sine: {max: 5}", "26 ids, spread 1, k 3, sine 5, entry 0, simple true",
			"Exhaustive: every ordered simple 3-cone with sine from 1 to 5",
		},
		{
			"sine: {min: 3, max: 3}, cones: all, up_to: permutation", "10 ids, spread 1, k 3, sine 3, entry 0, simple false",
			"Exhaustive: every 3-cone with sine 3, once up to permutation of its edges",
		},
		{
			"dimension: 2, sine: {max: 9, where: sine > 7}, cones: all", "10 ids, spread 1, k 2, sine 9, entry 0, simple true",
			"Exhaustive: every ordered simple 2-cone with sine from 1 to 9 where sine > 7",
		},
		{ // The forms with a first pivot of 1: 1 + (2+4+8) + (3+9+27) + (4+16+64 + 8+16+32).
			"dimension: 4, sine: {max: 4}, cones: gorenstein, up_to: permutation", "194 ids, spread 96, k 4, sine 4, entry 0, simple false",
			"Exhaustive: every Gorenstein 4-cone with sine from 1 to 4, once up to permutation of its edges",
		},
		{
			"dimension: 4, sine: {max: 4}, cones: terminal", "194 ids, spread 16, k 4, sine 4, entry 0, simple false",
			"Exhaustive: every ordered terminal 4-cone with sine from 1 to 4",
		},
		{
			"dimension: 5, sine: {max: 2}, cones: canonical, up_to: simplex", "31 ids, spread 384, k 5, sine 2, entry 0, simple false",
			"Exhaustive: every canonical 5-cone with sine from 1 to 2, once up to affine congruence of its simplex",
		},
		{
			"dimension: 2, sine: {max: 2}, cones: canonical, up_to: simplex", "3 ids, spread 32, k 2, sine 2, entry 0, simple true",
			"Exhaustive: every canonical 2-cone with sine from 1 to 2, once up to affine congruence of its simplex",
		},
		{
			"kind: sample, count: 7, seed: 4", "7 ids, spread 1, k 3, sine 200, entry 0, simple true",
			"Sampled: 7 independent draws (seed 4), uniform over the ordered simple 3-cones with sine from 1 to 200",
		},
		{
			"kind: matrices, count: 1, dimension: 4, bound: 3", "1 ids, spread 1, k 4, sine 1296, entry 3, simple true",
			"Sampled: 1 independent draw (seed 1) of 4 edges in Z^4 with entries uniform from -3 to 3, redrawn until independent and simple",
		},
		{
			"kind: matrices, count: 1, ambient: 5, bound: 1, cones: all", "1 ids, spread 1, k 3, sine 5, entry 1, simple false",
			"Sampled: 1 independent draw (seed 1) of 3 edges in Z^5 with entries uniform from -1 to 1, redrawn until independent",
		},
		{
			"kind: matrices, count: 1, dimension: 2, bound: 1, cones: all", "1 ids, spread 1, k 2, sine 2, entry 1, simple true",
			"Sampled: 1 independent draw (seed 1) of 2 edges in Z^2 with entries uniform from -1 to 1, redrawn until independent",
		},
		{
			planeFamily, "8 ids, spread 1, k 2, sine 0, entry 0, simple true",
			"Exhaustive: the cones from_cosines([1], n) for n from 2 to 9",
		},
		{
			`kind: family, parameters: [{name: n, min: 2, max: 9}], when: n > 3, cone: "from_cosines([1, 1], n)"`,
			"8 ids, spread 1, k 3, sine 0, entry 0, simple false",
			"Exhaustive: the cones from_cosines([1, 1], n) for n from 2 to 9, when n > 3",
		},
	} {
		g := open(t, "%s", c.spec)
		facts := fmt.Sprintf("%d ids, spread %d, k %d, sine %v, entry %v, simple %v",
			g.Positions, g.Spread, g.Dimension, g.MaxSine, g.MaxEntry, g.AllSimple)
		kit.Equal(t, c.spec, []string{facts, g.Coverage}, []string{c.facts, c.coverage})
	}
}

var oneOfEachWalk = []string{
	"sine: {max: 4}",
	"sine: {max: 4}, cones: all",
	"sine: {max: 4}, cones: all, up_to: simplex",
	"dimension: 4, sine: {max: 4}, cones: gorenstein",
	"dimension: 4, sine: {max: 4}, cones: canonical",
	"kind: sample, count: 9",
	"kind: matrices, count: 9",
	planeFamily,
}

func TestARangeIsCutToThePositions(t *testing.T) {
	for _, spec := range oneOfEachWalk {
		g := open(t, "%s", spec)
		kit.Equal(t, spec, collect(t, g, -5, g.Positions+5), collect(t, g, 0, g.Positions))
		for _, empty := range [][2]int64{{0, 0}, {3, 3}, {4, 2}, {g.Positions, g.Positions + 1}} {
			kit.Equal(t, spec, len(collect(t, g, empty[0], empty[1])), 0)
		}
	}
}

func TestAnErrorFromVisitEndsTheWalk(t *testing.T) {
	enough := errors.New("enough")
	for _, spec := range oneOfEachWalk {
		g := open(t, "%s", spec)
		visits := 0
		err := g.Walk(t.Context(), 0, g.Positions, func(int64, hnf.Matrix) error {
			visits++
			if visits == 3 {
				return enough
			}
			return nil
		})
		kit.Equal(t, spec, []any{errors.Is(err, enough), visits}, []any{true, 3})
	}
}

// A caller can stop a walk from visit, so the context matters where cones may be far apart.
func TestAWalkWithFewConesCanBeCancelled(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, spec := range []string{
		"sine: {max: 9}, cones: all, up_to: permutation",
		"dimension: 4, sine: {min: 30, max: 30}, cones: gorenstein",
		"dimension: 2, sine: {min: 5000, max: 5000}, cones: terminal",
		planeFamily,
	} {
		g := open(t, "%s", spec)
		err := g.Walk(cancelled, 0, g.Positions, func(int64, hnf.Matrix) error { return nil })
		kit.Equal(t, spec, errors.Is(err, context.Canceled), true)
	}
	for _, spec := range []string{"sine: {where: sine > 1}", planeFamily} {
		_, err := New(cancelled, configOf(t, spec))
		kit.Equal(t, spec, errors.Is(err, context.Canceled), true)
	}
}
