// Package pipeline runs sweeps: it cuts a generator's positions into parts, has a
// pool of workers compute and write them, and keeps the tallies. It also verifies
// without writing, and audits what was written.
package pipeline

import (
	"context"
	"errors"
	"fmt"

	"conesweep/gen"
	"conesweep/internal/catalogue"
	"conesweep/internal/codec"
	"conesweep/internal/config"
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
	c.Warnings = append(c.Warnings, longWalkWarnings(c, g)...)
	m := manifest.Manifest{
		Coverage:    coverage(c, g),
		Config:      *c,
		InputSHA256: g.InputSHA256,
		Positions:   g.Positions,
		Layout:      manifest.Layout{Dimension: g.Dimension, Integers: integerType(c, g), AllSimple: g.AllSimple},
	}
	code, err := compile(&m)
	m.ColumnTypes = code.columnTypes()
	if err := errors.Join(checkColumns(&m), err, checkLimits(c, g)); err != nil {
		return nil, err
	}
	m.Config.Output.Dir = ""
	if c.Output.PartSize == 0 {
		m.Config.Output.PartSize = partSize(c, g)
	}
	m.ConfigHash = m.Hash()
	m.FormatVersion = m.OldestVersion()
	p := &Plan{Manifest: m.Unfinished(), config: c, generator: g}
	return p, p.rehearse(ctx)
}

func coverage(c *config.Config, g *gen.Generator) string {
	if c.Where.Source == config.Always {
		return g.Coverage + "."
	}
	return fmt.Sprintf("%s, keeping only those where %s.", g.Coverage, c.Where.Source)
}

func extent(g *gen.Generator) catalogue.Extent {
	return catalogue.Extent{Dimension: g.Dimension, MaxSine: g.MaxSine, MaxEntry: g.MaxEntry, AllSimple: g.AllSimple}
}

// checkColumns needs the columns' types, as a fraction takes two names.
func checkColumns(m *manifest.Manifest) error {
	if !m.HasFiles() {
		return nil
	}
	return codec.CheckColumns(m.Unfinished())
}

func checkLimits(c *config.Config, g *gen.Generator) error {
	const maxTreeDigits = 1_000_000_000 // well inside the 2 GB that one row can hold
	digits := int64(len(g.MaxSine.String()))
	cones := extent(g)
	cones.AgeLimit = c.Limits.Ages
	for _, entry := range c.ExtraColumns() {
		if !entry.Reaches(cones) {
			return fault.Inputf("%s: %s is limited to %s, and here k is %d and sines may reach %s; remove it or choose smaller cones",
				c.Origin("extras"), entry.Group, entry.Limit.For(cones).Text, g.Dimension, phrase.Clip(phrase.Number(g.MaxSine), 60))
		}
	}
	for _, check := range c.Checks {
		if check.TriesAllOrders() && g.Dimension > invariants.MaxOrderedDimension {
			return fault.Inputf("%s: %s: %w; remove it", c.Origin("checks"), check, invariants.ErrTooManyOrders)
		}
	}
	switch {
	case c.Tree.Store != config.None && int64(c.Tree.MaxNodes*g.Dimension)*digits > maxTreeDigits:
		return fault.Inputf("%s: with sines of %d digits one tree could outgrow 1 GB; lower it", c.Origin("tree.max_nodes"), digits)
	case c.Output.PartSize > 0 && (g.Positions-1)/c.Output.PartSize >= manifest.MaxParts:
		return fault.Inputf("%s: a dataset is limited to %s parts; use at least %d",
			c.Origin("output.part_size"), phrase.Number(manifest.MaxParts), (g.Positions-1)/manifest.MaxParts+1)
	}
	return nil
}

// integerType returns int64 only if every value is certain to fit. No cosine exceeds the sine.
func integerType(c *config.Config, g *gen.Generator) string {
	bits := max(g.MaxSine.BitLen(), g.MaxEntry.BitLen())
	for _, entry := range c.ExtraColumns() {
		if entry.Bound != nil {
			bits = max(bits, entry.Bound(extent(g)).BitLen())
		}
	}
	if bits > 63 || c.Output.Integers == config.Text {
		return config.Text
	}
	return config.Int64
}

// partSize is defaultPartSize in ids, where it may take many to make one cone's worth of work.
func partSize(c *config.Config, g *gen.Generator) int64 {
	cones := (g.Positions-1)/g.Spread + 1
	return defaultPartSize(c.Generator.Entry(), cones) * g.Spread
}

// chunkSize is how many ids a worker takes at a time when no parts are written.
func chunkSize(c *config.Config, g *gen.Generator) int64 {
	const maxChunk = 20_000 // bounds how far failFast goes past the first failure
	return min(partSize(c, g), maxChunk*g.Spread)
}

// defaultPartSize gives a round size: about 32 parts to share out, but not tiny
// ones; then parts of 100,000, which lose little to a kill; then at most 200,000
// parts. Released datasets are resumed with it, so it must not change.
func defaultPartSize(kind *config.Kind, positions int64) int64 {
	const fewestParts, mostParts, usualSize = 32, 200_000, 100_000
	size := kind.SmallestPart
	for step := 0; ; step++ {
		next := size * 2
		if step%3 == 2 { // 5, 10, 20, 50, …
			next = size / 2 * 5
		}
		fewEnough := (positions-1)/size < mostParts
		largeEnough := next > usualSize || positions/next < fewestParts
		if fewEnough && largeEnough {
			return size
		}
		size = next
	}
}

// rehearse tries the expressions on the first cones, so that one which could never
// work is refused before anything is written.
func (p *Plan) rehearse(ctx context.Context) error {
	const cones = 16
	m := *p.Manifest
	c := &m.Config
	c.Checks = nil
	c.Limits = config.Limits{} // a rehearsal is to be quick, so it ends at a cone that needs them raised
	hasExpressions := c.Where.Source != config.Always || len(c.Columns)+len(c.Conjectures)+len(c.Summaries) > 0
	if !hasExpressions {
		return nil
	}
	w, err := newWorker(&m, forRehearsal)
	if err != nil {
		return err
	}
	_, err = w.tally(ctx, p.generator, 0, cones, nil, nil)
	if p.config.Limits.Ages > 0 && errors.Is(err, invariants.ErrTooManyAges) {
		return nil
	}
	return err
}
