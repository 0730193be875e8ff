package pipeline

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/relation"
)

const maxMonomials = 1000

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
	c, wanted := p.config, p.config.Discover
	s := &canvass{config: c, generator: p.generator, terms: wanted.Terms, options: options}
	if s.terms == nil {
		s.terms = rotationCosines(p.generator.Dimension, c.Origin("discover.terms"))
	}
	stage("drawing cones")
	search, monomials, err := s.prepare(ctx)
	if err != nil {
		return nil, err
	}
	for {
		stage("searching among " + phrase.Count(monomials, "monomial"))
		candidates, reached, err := search.Find(ctx)
		if err != nil {
			return nil, err
		}
		stage("testing " + phrase.Count(len(candidates), "candidate") + " on every cone")
		t, err := s.test(ctx, candidates, 2*monomials+100)
		if err != nil {
			return nil, err
		} else if len(t.failures) > 0 {
			search.Refute(t.failures)
			continue
		}
		d := &Discovery{
			Terms: s.layout.names, Values: s.layout.sources, Cones: t.cones, Coverage: p.Manifest.Coverage, Degree: wanted.Degree,
			MaxCoefficient: wanted.MaxCoefficient, Relations: []Relation{}, Conclusive: true, Notes: []string{},
		}
		w := writer{s.layout, t.oddities, c}
		for _, f := range candidates {
			if f.Doubt == relation.None {
				d.Relations = append(d.Relations, Relation{f.Degree(), w.text(f.Polynomial), w.holds(f.Polynomial), t.held, f.Polynomial})
			}
		}
		d.noteLimits(w, t, candidates)
		d.noteDoubts(search, candidates, reached, w.exactly())
		d.When, err = w.when()
		return d, err
	}
}

// prepare finds out what the terms are, and draws the cones to search on.
func (s *canvass) prepare(ctx context.Context) (search *relation.Search, monomials int, err error) {
	c, wanted := s.config, s.config.Discover
	if _, err := newObserver(c, s.terms, s.generator.Dimension); err != nil {
		return nil, 0, err
	}
	if err := s.findLayout(ctx); err != nil {
		return nil, 0, err
	} else if s.layout == nil {
		return nil, 0, fault.Inputf("%s: no cone passes where and discover.when with a value for every term; widen the range, or loosen those", c.Origin("discover"))
	}
	terms := len(s.layout.names)
	count := relation.CountMonomials(terms, wanted.Degree)
	if terms == 0 {
		return nil, 0, fault.Inputf("%s: on the first cone every term is an empty list; leave such cones out with discover.when", c.Origin("discover.terms"))
	} else if count.Cmp(exact.New(maxMonomials)) > 0 {
		return nil, 0, fault.Inputf("%s: %s have %s monomials up to degree %d, and the limit is %s; lower the degree, or give fewer terms",
			c.Origin("discover.degree"), phrase.Count(terms, "term"), phrase.Number(count), wanted.Degree, phrase.Number(maxMonomials))
	}
	small, _ := count.Int64()
	monomials = int(small)
	problem := relation.Problem{Terms: terms, Degree: wanted.Degree, Bound: wanted.MaxCoefficient}
	size := 4000 + 40*monomials
	if problem.Points, err = s.draw(ctx, size); err != nil {
		return nil, 0, err
	} else if problem.Points == nil {
		if _, err := s.test(ctx, nil, 1); err != nil {
			return nil, 0, err
		}
		return nil, 0, fault.Inputf("%s: on every cone some denominator has a factor in common with the modulus; take numerator(…), or set discover.modulo to none", c.Origin("discover.terms"))
	}
	// Hints only save time: they must not settle what the config's own cones are too few to.
	plenty := len(problem.Points)*problem.Points[0].Modulus.BitLen() >= 24*monomials
	if kind := c.Generator.Kind; kind == config.Sample && plenty || kind == config.Enumerate && len(problem.Points) == size {
		problem.Hints = s.hints(ctx, problem.Points, monomials+40)
	}
	problem.FixedModuli = fixedModuli(wanted.Modulo, problem.Points)
	return relation.NewSearch(problem), monomials, nil
}

// fixedModuli reports whether the modulus is a constant, or like gcd(sine, 6) has far fewer values than the sine.
func fixedModuli(modulo config.Expression, points []*relation.Point) bool {
	sines, moduli := map[string]bool{}, map[string]bool{}
	for _, p := range points {
		sines[p.Size.String()], moduli[p.Modulus.String()] = true, true
	}
	_, err := notation.Integer(modulo.Source)
	return err == nil || len(sines) >= 4*len(moduli)
}

func (d *Discovery) notef(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

// noteLimits says what was left out, and what lies just beyond the search.
func (d *Discovery) noteLimits(w writer, t *trial, candidates []relation.Candidate) {
	if t.leftOut > 0 {
		d.notef("Left out: %s on which a value is None, or has a denominator that is not prime to the modulus.", phrase.Count(t.leftOut, "cone"))
	}
	if t.sawTruncated {
		d.notef("Some terms measured a TRUNCATED tree (see tree.max_nodes).")
	}
	if c, found := firstWith(candidates, relation.Exceptions); found {
		d.notef("%s fails, but so rarely that some of its multiples hold. Those are no laws, and are not listed.", phrase.Clip(w.text(c.Near), 200))
	}
	for _, c := range candidates {
		if c.Doubt == relation.FewValues {
			d.notef("%s holds, but says only that the term took at most %d values on this range. It is not listed.", phrase.Clip(w.text(c.Polynomial), 200), c.Degree())
		}
	}
	if _, found := firstWith(candidates, relation.TooLarge); found {
		d.notef("A relation with larger coefficients held too: raise discover.max_coefficient to see it.")
	}
}

func firstWith(candidates []relation.Candidate, doubt relation.Doubt) (c relation.Candidate, found bool) {
	if at := slices.IndexFunc(candidates, func(c relation.Candidate) bool { return c.Doubt == doubt }); at >= 0 {
		return candidates[at], true
	}
	return c, false
}

// noteDoubts says why the search may have missed something, and what would be enough.
func (d *Discovery) noteDoubts(search *relation.Search, candidates []relation.Candidate, reached int, exactly bool) {
	before := len(d.Notes)
	cones, prime, upTo := search.Enough()
	more := fmt.Sprintf("About %s with different values of the terms should be enough", phrase.Count(cones, "cone"))
	if _, found := firstWith(candidates, relation.SmallModuli); found {
		d.notef("The sines or moduli are too small to tell: some polynomials vanish on this range that may be accidents of it, and are not listed. "+
			"All moduli up to %d would be enough, or one prime above %s, on about %s.", upTo, phrase.Number(prime), phrase.Count(cones, "cone"))
	} else if c, found := firstWith(candidates, relation.FewPoints); found {
		d.notef("There are too few cones to tell: some polynomials, from degree %d, fit them but may do so by chance, and are not listed. "+
			"%s; a term that is nearly always 0 needs as many on which it is not.", c.Degree(), more)
	}
	if reached < d.Degree {
		if !exactly {
			more += fmt.Sprintf(", if %s of them have one prime modulus above %s", phrase.Number(relation.CountMonomials(len(d.Terms), d.Degree).Add(exact.New(1))), phrase.Number(prime))
		}
		d.notef("The search stopped in degree %d: too few cones share a large modulus to tell so many monomials apart. %s. Or give fewer terms.", reached+1, more)
	}
	d.Conclusive = len(d.Notes) == before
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
			Name: name, When: config.Expression{Source: d.When}, Holds: config.Expression{Source: r.Holds}, Expect: config.Holds,
		})
	}
	text, err := c.Testing(conjectures)
	return append([]byte(comment.String()), text...), err
}
