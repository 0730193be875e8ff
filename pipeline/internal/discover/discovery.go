package discover

import (
	"fmt"
	"strings"

	"conesweep/internal/config"
	"conesweep/pipeline/internal/relation"
)

// Discovery is what a search for relations has found. pipeline.Discovery is its public form.
type Discovery struct {
	Terms      []string
	Values     []string // an expression for each term
	Cones      int64
	When       string // which of the cones the relations are about
	Relations  []Relation
	Conclusive bool // false if there may be others, and then the notes say why
	Notes      []string
}

// Relation is a conjecture that held on every cone that it is about.
type Relation struct {
	Degree    int
	Text      string
	Holds     string
	Held      int64
	Monomials relation.Polynomial
}

// findings are the last search, and the trial in which none of its candidates failed.
type findings struct {
	search     *relation.Search
	candidates []relation.Candidate
	reached    int // the degree up to which the search was finished
	*trial
}

func (s *survey) report(found findings) (*Discovery, error) {
	w := writer{layout: s.layout, seen: found.seen, config: s.Config}
	when, err := w.when()
	if err != nil {
		return nil, err
	}
	doubts := s.doubts(found)
	d := &Discovery{
		Terms:      s.layout.names,
		Values:     s.layout.sources,
		Cones:      found.cones,
		When:       when,
		Relations:  []Relation{},
		Conclusive: len(doubts) == 0,
		Notes:      append(omissions(found, w), doubts...),
	}
	for _, c := range found.withDoubt(relation.None) {
		f := c.Polynomial
		d.Relations = append(d.Relations, Relation{Degree: f.Degree(), Text: w.text(f), Holds: w.holds(f), Held: found.held, Monomials: f})
	}
	return d, nil
}

func (f findings) withDoubt(doubt relation.Doubt) (candidates []relation.Candidate) {
	for _, c := range f.candidates {
		if c.Doubt == doubt {
			candidates = append(candidates, c)
		}
	}
	return candidates
}

// Config returns a file for "sweep verify" that tests the relations on the cones of c.
func (d *Discovery) Config(c *config.Config) ([]byte, error) {
	var comment strings.Builder
	comment.WriteString("# Conjectures found by sweep discover\n#\n")
	for i, name := range d.Terms {
		fmt.Fprintf(&comment, "# %s = %s\n", name, d.Values[i])
	}
	comment.WriteString("#\n")
	var conjectures []config.Conjecture
	for i, r := range d.Relations {
		name := fmt.Sprint("relation_", i+1)
		fmt.Fprintf(&comment, "# %s: %s\n", name, r.Text)
		conjectures = append(conjectures, config.Conjecture{
			Name:   name,
			When:   config.Expression{Source: d.When},
			Holds:  config.Expression{Source: r.Holds},
			Expect: config.Holds,
		})
	}
	text, err := c.Testing(conjectures)
	return append([]byte(comment.String()), text...), err
}
