package prove

import (
	"context"

	"conesweep/gen"
	"conesweep/internal/config"
	"conesweep/internal/fault"
)

// Report is the JSON of "sweep prove".
type Report struct {
	K       int      `json:"k"`
	OK      bool     `json:"ok"` // each is proved, or refuted where that was expected
	Results []Result `json:"results"`
	Notes   []string `json:"notes"`
}

// Config decides each of a config's conjectures, for its number of edges.
func Config(ctx context.Context, c *config.Config) (*Report, error) {
	if len(c.Conjectures) == 0 {
		return nil, fault.Inputf("%s: there is nothing to prove; list some conjectures, as in `sweep init prove-identities`", c.Origin("conjectures"))
	}
	k, allSimple, err := shapeOfCones(ctx, c)
	if err != nil {
		return nil, err
	}
	report := &Report{K: k, OK: true, Notes: []string{}}
	if !allSimple {
		report.Notes = append(report.Notes, "This config may have cones that are not simple, and no proof here covers those; use verify for them.")
	}
	for _, statement := range c.Conjectures {
		result, err := Conjecture(ctx, c, k, statement)
		if err != nil {
			return nil, err
		}
		report.Results = append(report.Results, result)
		report.OK = report.OK && result.AsExpected()
	}
	return report, nil
}

// shapeOfCones asks the generator, which alone knows a file's or a family's. A proof does not depend
// on the range of sines, so that is first cut down to nothing: it may be too large to count.
func shapeOfCones(ctx context.Context, c *config.Config) (k int, allSimple bool, err error) {
	least := *c
	if c.Generator.Entry().HasSineRange() {
		least.Generator.Sine = config.Range{Min: one, Max: one}
	}
	g, err := gen.New(ctx, &least)
	if err != nil {
		return 0, false, err
	}
	c.Warnings = append(c.Warnings, g.Warnings...)
	return g.Dimension, g.AllSimple, nil
}
