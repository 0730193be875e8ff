package pipeline

import (
	"context"

	"conesweep/internal/config"
	"conesweep/pipeline/internal/discover"
	"conesweep/pipeline/internal/relation"
)

// Discovery is what a search for relations has found. It is the JSON of "sweep discover".
type Discovery struct {
	Terms          []string   `json:"terms"`
	Values         []string   `json:"values"` // an expression for each term
	Cones          int64      `json:"cones"`
	Coverage       string     `json:"coverage"`
	Degree         int        `json:"degree"`
	MaxCoefficient int64      `json:"max_coefficient"`
	When           string     `json:"when"` // which of the cones the relations are about
	Relations      []Relation `json:"relations"`
	Conclusive     bool       `json:"conclusive"` // false if there may be others, and then the notes say why
	Notes          []string   `json:"notes"`
}

// Relation is a conjecture that held on every cone that it is about.
type Relation struct {
	Degree    int                 `json:"degree"`
	Text      string              `json:"text"`
	Holds     string              `json:"holds"`
	Held      int64               `json:"held"`
	Monomials relation.Polynomial `json:"monomials"`
}

// Discover finds the polynomial relations among the config's terms. It searches on cones drawn from the
// whole range and tests on all, until no candidate fails. It calls stage as it turns to each step.
func (p *Plan) Discover(ctx context.Context, options Options, stage func(doing string)) (*Discovery, error) {
	found, err := discover.Run(ctx, discover.Request{
		Config:    p.config,
		Generator: p.generator,
		ChunkSize: chunkSize(p.config, p.generator),
		Workers:   options.Workers,
		Progress:  options.progress(),
		Stage:     stage,
	})
	if err != nil {
		return nil, err
	}
	d := &Discovery{
		Terms:          found.Terms,
		Values:         found.Values,
		Cones:          found.Cones,
		Coverage:       p.Manifest.Coverage,
		Degree:         p.config.Discover.Degree,
		MaxCoefficient: p.config.Discover.MaxCoefficient,
		When:           found.When,
		Relations:      []Relation{},
		Conclusive:     found.Conclusive,
		Notes:          found.Notes,
	}
	for _, r := range found.Relations {
		d.Relations = append(d.Relations, Relation(r))
	}
	return d, nil
}

// Config returns a file for "sweep verify" that tests the relations on the cones of c.
func (d *Discovery) Config(c *config.Config) ([]byte, error) {
	found := discover.Discovery{Terms: d.Terms, Values: d.Values, When: d.When}
	for _, r := range d.Relations {
		found.Relations = append(found.Relations, discover.Relation(r))
	}
	return found.Config(c)
}
