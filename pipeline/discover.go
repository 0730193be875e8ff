package pipeline

import (
	"context"

	"conesweep/exact"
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
	Accidents      []Accident `json:"accidents"`
	FreshCones     int64      `json:"fresh_cones"` // beyond the range, on which the relations held too
	FreshSine      exact.Int  `json:"fresh_sine"`  // the largest of theirs
	Conclusive     bool       `json:"conclusive"`  // false if there may be others, and then the notes say why
	Notes          []string   `json:"notes"`
}

// Relation held on every cone that it is about, and that was tried. It is a theorem if it is Proved, or else a conjecture.
type Relation struct {
	Degree    int                 `json:"degree"`
	Text      string              `json:"text"`
	Holds     string              `json:"holds"`
	Held      int64               `json:"held"`
	Monomials relation.Polynomial `json:"monomials"`

	Proved       bool     `json:"proved"`
	PartlyProved bool     `json:"partly_proved"` // only for those of its cones that are simple, and meet the provisos
	Provided     []string `json:"provided"`      // what a proof needs to be prime to the sine; a_i is cos(i)
}

// Accident is a relation that held on the whole range, with a cone beyond it on which it fails.
type Accident struct {
	Text       string        `json:"text"`
	Holds      string        `json:"holds"`
	Sine       exact.Int     `json:"sine"`
	Edges      [][]exact.Int `json:"edges"`
	Parameters string        `json:"parameters,omitzero"` // of a family, as in "n = 7, a = 2"
}

// Discover finds the polynomial relations among the config's terms. It searches on cones drawn from the
// whole range and tests on all, and then on fresh cones beyond it. It calls stage as it turns to each step.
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
		Accidents:      []Accident{},
		FreshCones:     found.FreshCones,
		FreshSine:      found.FreshSine,
		Conclusive:     found.Conclusive,
		Notes:          append([]string{}, found.Notes...), // a list in JSON even if it is empty
	}
	for _, r := range found.Relations {
		d.Relations = append(d.Relations, Relation(r))
	}
	for _, a := range found.Accidents {
		d.Accidents = append(d.Accidents, Accident(a))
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
