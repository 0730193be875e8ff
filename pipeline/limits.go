package pipeline

import (
	"fmt"

	"conesweep/exact"
	"conesweep/gen"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// longWalkWarnings warns of a sweep that a raised limit on ages lets take days, where the usual one would refuse it.
func longWalkWarnings(c *config.Config, g *gen.Generator) []string {
	const pointsInADay = 10_000_000_000_000 // on one core, roughly
	sine := exact.New(c.Limits.Ages)
	isKnown := g.MaxSine.Sign() > 0
	if isKnown && g.MaxSine.Cmp(sine) < 0 {
		sine = g.MaxSine
	}
	if sine.Cmp(exact.New(invariants.MaxReidTaiSine)) <= 0 {
		return nil
	}
	points := sine.Mul(exact.New(g.Positions / g.Spread))
	days, _ := points.Div(exact.New(pointsInADay)).Int64() // which fits, as the sine is less than that
	if days == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s: one cone's ages may take %s steps, and the whole sweep's about %s on one core",
		c.Origin("limits.ages"), phrase.Number(sine), phrase.Count(days, "day"))}
}
