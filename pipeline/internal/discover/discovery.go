package discover

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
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
	Accidents  []Accident
	FreshCones int64     // beyond the range, on which the relations held too
	FreshSine  exact.Int // the largest of theirs
	Conclusive bool      // false if there may be others, and then the notes say why
	Notes      []string
}

// Relation held on every cone that it is about. pipeline.Relation says what the fields mean.
type Relation struct {
	Degree    int
	Text      string
	Holds     string
	Held      int64
	Monomials relation.Polynomial

	Proved       bool
	PartlyProved bool
	Provided     []string
}

func (r Relation) conjecture(name, when string) config.Conjecture {
	return config.Conjecture{
		Name:   name,
		When:   config.Expression{Source: when},
		Holds:  config.Expression{Source: r.Holds},
		Expect: config.Holds,
	}
}

// Accident is a relation that held on the whole range, with a cone beyond it on which it fails.
type Accident struct {
	Text       string
	Holds      string
	Sine       exact.Int
	Edges      [][]exact.Int
	Parameters string
}

// settled is a search, and the trial in which none of its candidates failed.
type settled struct {
	search     *relation.Search
	candidates []relation.Candidate
	reached    int // the degree up to which the search was finished
	*trial
}

// findings are the last search, and what was seen beyond the range.
type findings struct {
	*settled
	problem   relation.Problem // with the points of the range alone
	fresh     *freshTrial      // of all the fresh cones; nil if none was looked for
	accidents []accident
	nearLaw   *nearLaw
}

// writer allows for the kinds of value on the fresh cones too, so that what it writes can be verified on a wider range.
func (s *survey) writer(found *findings) writer {
	seen := slices.Clone(found.seen)
	if found.fresh != nil {
		seen.add(found.fresh.seen)
	}
	return writer{layout: s.layout, seen: seen, config: s.Config}
}

func (s *survey) report(found *findings, relations []Relation) (*Discovery, error) {
	w := s.writer(found)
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
		Relations:  relations,
		Conclusive: len(doubts) == 0,
		Notes:      slices.Concat(omissions(found, w), s.weaknesses(found, relations), doubts),
	}
	if found.fresh != nil {
		d.FreshCones = int64(len(found.fresh.cones))
		d.FreshSine = found.fresh.largestSine
	}
	for _, a := range found.accidents {
		d.Accidents = append(d.Accidents, Accident{
			Text:       w.text(a.Polynomial),
			Holds:      w.holds(a.Polynomial),
			Sine:       a.cone.Sine,
			Edges:      a.cone.Edges,
			Parameters: a.cone.Parameters,
		})
	}
	return d, nil
}

func (f *findings) withDoubt(doubt relation.Doubt) (candidates []relation.Candidate) {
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
	comment.WriteString("# Relations found by sweep discover\n#\n")
	for i, name := range d.Terms {
		fmt.Fprintf(&comment, "# %s = %s\n", name, d.Values[i])
	}
	comment.WriteString("#\n")
	var conjectures []config.Conjecture
	for i, r := range d.Relations {
		name := fmt.Sprint("relation_", i+1)
		fmt.Fprintf(&comment, "# %s: %s\n", name, r.Text)
		conjectures = append(conjectures, r.conjecture(name, d.When))
	}
	text, err := c.Testing(conjectures)
	return append([]byte(comment.String()), text...), err
}
