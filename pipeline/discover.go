package pipeline

import (
	"context"

	"conesweep/pipeline/internal/discover"
)

// Discovery is what a search for relations has found. It is the JSON of "sweep discover", and docs/discover.md
// describes its fields. Its method Config returns a file for "sweep verify" that tests the relations.
type Discovery = discover.Discovery

// Relation is a conjecture that held on every cone that it is about.
type Relation = discover.Relation

// Discover finds the polynomial relations among the config's terms. It searches on cones drawn from the
// whole range and tests on all, until no candidate fails. It calls stage as it turns to each step.
func (p *Plan) Discover(ctx context.Context, options Options, stage func(doing string)) (*Discovery, error) {
	return discover.Run(ctx, discover.Request{
		Config:    p.config,
		Generator: p.generator,
		Coverage:  p.Manifest.Coverage,
		ChunkSize: chunkSize(p.config, p.generator),
		Workers:   options.Workers,
		Progress:  options.Progress,
		Stage:     stage,
	})
}
