// Package pipeline runs sweeps: it cuts a generator's positions into parts, has a
// pool of workers compute and write them, and keeps the tallies. It also verifies
// without writing, and audits what was written.
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// Plan is a config that has been checked against its generator and cut into parts.
type Plan struct {
	Manifest *manifest.Manifest // as it stands before any part is done

	config    *config.Config
	generator *gen.Generator
}

// NewPlan prepares a sweep, and writes nothing. Whatever can be known to be
// wrong with the config is refused here.
func NewPlan(ctx context.Context, c *config.Config) (*Plan, error) {
	g, err := gen.New(ctx, c)
	if err != nil {
		return nil, err
	}
	c.Warnings = append(c.Warnings, g.Warnings...)
	evaluator, err := conjecture.Compile(c, g.Dimension)
	if err = errors.Join(err, checkLimits(c, g)); err != nil {
		return nil, err
	}
	m := manifest.Manifest{
		FormatVersion: manifest.FormatVersion, Coverage: coverage(c, g), Config: *c, InputSHA256: g.InputSHA256, Positions: g.Positions,
		Layout: manifest.Layout{Dimension: g.Dimension, Integers: integerType(c, g), AllSimple: g.AllSimple, ColumnTypes: evaluator.ColumnTypes},
	}
	if m.Config.Output.Dir = ""; c.Output.PartSize == 0 {
		m.Config.Output.PartSize = defaultPartSize(c.Generator.Kind, g.Positions)
	}
	m.ConfigHash = m.Hash()
	p := &Plan{Manifest: m.Unfinished(), config: c, generator: g}
	return p, p.rehearse(ctx)
}

func coverage(c *config.Config, g *gen.Generator) string {
	if c.Where.Source == config.Always {
		return g.Coverage + "."
	}
	return fmt.Sprintf("%s, keeping only those where %s.", g.Coverage, c.Where.Source)
}

func checkLimits(c *config.Config, g *gen.Generator) error {
	const maxTreeDigits = 1_000_000_000 // well inside the 2 GB that one row can hold
	digits := int64(len(g.MaxSine.String()))
	switch {
	case slices.Contains(c.Checks, invariants.CheckAllCycles) && g.Dimension > invariants.MaxOrderedDimension:
		return fault.Inputf("%s: all_cycles: %w; remove it", c.Origin("checks"), invariants.ErrTooManyOrders)
	case c.Has(invariants.ExtraReidTai) && g.MaxSine.Cmp(exact.New(invariants.MaxReidTaiSine)) > 0:
		return fault.Inputf("%s: reid_tai is limited to sines up to %s, and here they may reach %s; remove it or choose smaller cones",
			c.Origin("extras"), phrase.Number(invariants.MaxReidTaiSine), phrase.Clip(phrase.Number(g.MaxSine), 60))
	case c.Tree.Store != config.None && int64(c.Tree.MaxNodes*g.Dimension)*digits > maxTreeDigits:
		return fault.Inputf("%s: with sines of %d digits one tree could outgrow 1 GB; lower it", c.Origin("tree.max_nodes"), digits)
	case c.Output.PartSize > 0 && (g.Positions-1)/c.Output.PartSize >= manifest.MaxParts:
		return fault.Inputf("%s: a dataset is limited to %s parts; use at least %d",
			c.Origin("output.part_size"), phrase.Number(manifest.MaxParts), (g.Positions-1)/manifest.MaxParts+1)
	}
	return nil
}

// integerType returns int64 only if every value is certain to fit. No cosine
// exceeds the sine n. Back-substitution in H at most doubles a Plücker coordinate
// for each row, so those stay below 2^(k−2)·n, and below n for a simple cone.
func integerType(c *config.Config, g *gen.Generator) string {
	largest := g.MaxSine
	if c.Has(invariants.ExtraPlucker) && !g.AllSimple {
		largest = largest.Mul(exact.New(1 << (g.Dimension - 2)))
	}
	if max(largest.BitLen(), g.MaxEntry.BitLen()) > 63 {
		return config.Text
	}
	return config.Int64
}

// defaultPartSize gives a round size: about 32 parts to share out, but not tiny
// ones; then parts of 100,000, which lose little to a kill; then at most 200,000
// parts. Released datasets are resumed with it, so it must not change.
func defaultPartSize(kind string, positions int64) int64 {
	size := int64(50) // drawn cones may be large, and slow
	if kind == config.Enumerate {
		size = 500
	}
	for step := 0; ; step++ {
		next := size * 2
		if step%3 == 2 { // 1, 2, 5, 10, …
			next = size / 2 * 5
		}
		if (positions-1)/size < 200_000 && (next > 100_000 || positions/next < 32) {
			return size
		}
		size = next
	}
}

// rehearse tries the expressions on the first cones, so that one which could never
// work is refused before anything is written.
func (p *Plan) rehearse(ctx context.Context) error {
	const cones = 16
	c := *p.config
	c.Checks = nil
	w, err := newWorker(&c, p.generator.Dimension, forVerdicts)
	if err == nil && w.evaluator != nil {
		w.cells = len(c.Columns)
		_, err = w.tally(ctx, p.generator, 0, cones, nil, nil)
	}
	return err
}
