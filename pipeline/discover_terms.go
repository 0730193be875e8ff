package pipeline

import (
	"fmt"
	"regexp"
	"slices"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/relation"
)

// rotationCosines are the terms of a config that gives none: a1, a2, … for the cone, b1, b2, … for its first rotation, and so on.
func rotationCosines(k int, origin string) (terms []config.Definition) {
	for turn := range k {
		for j := 1; j < k; j++ {
			source := fmt.Sprintf("cos(%d)", j)
			if turn > 0 {
				source = fmt.Sprintf("rotate(%d).%s", turn, source)
			}
			terms = append(terms, config.Definition{Name: fmt.Sprintf("%c%d", 'a'+turn, j), Value: config.Expression{Source: source, Origin: origin}})
		}
	}
	return terms
}

// shape is that of a term's value, which must be the same on every cone: a number, or a list of shapes.
type shape struct {
	source string
	items  []*shape // nil for a number
	place  int      // among all the shapes of a search
}

// layout is the terms, with each list taken apart.
type layout struct {
	given          []config.Definition
	shapes         []*shape // of the given terms, and last of the modulus
	all            []*shape // each before its items
	names, sources []string // of the numbers
}

// Brackets are taken out, innermost first, to see whether what is left is one name with its members.
var (
	brackets    = regexp.MustCompile(`\([^()\[\]]*\)|\[[^()\[\]]*\]`)
	chain       = regexp.MustCompile(`^[\pL\pN_.]*$`)
	identifiers = regexp.MustCompile(`[\pL\pN_]+`)
)

// operand writes an expression so that it can stand beside any operator.
func operand(e config.Expression) string {
	source := e.OneLine()
	bare := source
	for brackets.MatchString(bare) {
		bare = brackets.ReplaceAllString(bare, "_")
	}
	if chain.MatchString(bare) {
		return source
	}
	return "(" + source + ")"
}

// newLayout takes the values of the terms on one cone.
func newLayout(given []config.Definition, values []catalogue.Value, modulo config.Expression) *layout {
	l := &layout{given: given}
	for i, term := range given {
		first := len(l.sources)
		l.shapes = append(l.shapes, l.add(operand(term.Value), values[i]))
		for item := range len(l.sources) - first {
			name := term.Name
			for stem := name; values[i].Kind == catalogue.List && l.taken(name); stem += "_" {
				name = fmt.Sprint(stem, item+1)
			}
			l.names = append(l.names, name)
		}
	}
	l.shapes = append(l.shapes, l.add(operand(modulo), catalogue.Count(0)))
	l.sources = l.sources[:len(l.names)]
	return l
}

func (l *layout) taken(name string) bool {
	return slices.Contains(l.names, name) || slices.ContainsFunc(l.given, func(term config.Definition) bool { return term.Name == name })
}

func (l *layout) add(source string, v catalogue.Value) *shape {
	s := &shape{source: source, place: len(l.all)}
	if l.all = append(l.all, s); v.Kind != catalogue.List {
		l.sources = append(l.sources, source)
		return s
	}
	s.items = []*shape{}
	for i, item := range v.Items() {
		s.items = append(s.items, l.add(fmt.Sprintf("%s[%d]", source, i), item))
	}
	return s
}

// oddities are what the conjectures must allow for, each by the place of a shape.
type oddities struct{ none, fraction []bool }

func (l *layout) noOddities() oddities {
	return oddities{make([]bool, len(l.all)), make([]bool, len(l.all))}
}

func (o oddities) add(other oddities) {
	for i := range o.none {
		o.none[i], o.fraction[i] = o.none[i] || other.none[i], o.fraction[i] || other.fraction[i]
	}
}

// observer evaluates the terms on one cone after another. It is for one goroutine.
type observer struct {
	subject     *catalogue.Subject
	where, when *conjecture.Code
	codes       []*conjecture.Code // the terms, and last the modulus
	values      []catalogue.Value
	numbers     []catalogue.Value
	point       relation.Point
}

func newObserver(c *config.Config, terms []config.Definition, k int) (*observer, error) {
	const filter = "discover.when"
	e := conjecture.New(c.Define, k, c.Generator.ParameterNames()...)
	o := &observer{subject: catalogue.NewStudy(c.Tree.Options(), false).NewSubject()}
	o.subject.Parameters = make([]exact.Int, len(c.Generator.Parameters))
	o.where, o.when = e.Condition(c.Where, "where", "where"), e.Condition(c.Discover.When, filter, filter)
	for _, term := range terms {
		o.codes = append(o.codes, e.Compile(term.Value, "term "+term.Name, catalogue.Number|catalogue.List|catalogue.None))
	}
	o.codes = append(o.codes, e.Compile(c.Discover.Modulo, "discover.modulo", catalogue.Integer|catalogue.None))
	for _, code := range o.codes {
		code.Filter = filter
	}
	o.values = make([]catalogue.Value, len(o.codes))
	return o, e.Err()
}

func hasNone(v catalogue.Value) bool {
	return v.Kind == catalogue.None || v.Kind == catalogue.List && slices.ContainsFunc(v.Items(), hasNone)
}

// evaluateTerms stops after the first value that has a None in it, and reports whether there was none.
func (o *observer) evaluateTerms() (whole bool, err error) {
	for i, code := range o.codes {
		if o.values[i], err = code.On(o.subject); err != nil || hasNone(o.values[i]) {
			return false, err
		}
	}
	return true, nil
}

// observe returns the cone's point, which is valid until the next. It is nil if a value is None, or
// a fraction that has no residue.
func (o *observer) observe(l *layout, odd oddities) (*relation.Point, error) {
	if _, err := o.evaluateTerms(); err != nil {
		return nil, err
	}
	o.numbers = o.numbers[:0]
	for i, s := range l.shapes {
		if whole, err := o.collect(s, o.values[i], odd); err != nil {
			return nil, fault.Inputf("%s: term %s: %w", l.given[i].Value.Origin, l.given[i].Name, err)
		} else if !whole {
			return nil, nil
		}
	}
	p, last := &o.point, len(o.numbers)-1
	p.Values, p.Denominator, p.Modulus = p.Values[:0], exact.New(1), o.numbers[last].Int.Abs()
	for _, v := range o.numbers[:last] {
		if d := v.Denominator(); !d.Is(1) {
			p.Denominator = exact.LCM(p.Denominator, d)
		}
	}
	for _, v := range o.numbers[:last] {
		if p.Denominator.Is(1) {
			p.Values = append(p.Values, v.Int)
		} else {
			p.Values = append(p.Values, v.Int.Mul(p.Denominator.Div(v.Denominator())))
		}
	}
	if !p.Modulus.Is(0) && !exact.GCD(p.Denominator, p.Modulus).Is(1) {
		return nil, nil
	}
	return p, nil
}

func (o *observer) collect(s *shape, v catalogue.Value, odd oddities) (whole bool, err error) {
	switch {
	case v.Kind == catalogue.None:
		odd.none[s.place] = true
		return false, nil
	case s.items == nil && v.Kind&catalogue.Number != 0:
		odd.fraction[s.place] = odd.fraction[s.place] || v.Kind == catalogue.Fraction
		o.numbers = append(o.numbers, v)
		return true, nil
	case v.Kind&(catalogue.Number|catalogue.List) == 0:
		return false, fmt.Errorf("this list has %v, where a number is needed; for a bool, write int(…)", v.Kind)
	case s.items == nil || v.Kind != catalogue.List || len(v.Items()) != len(s.items):
		first := "a number"
		if s.items != nil {
			first = "a list of " + phrase.Count(len(s.items), "item")
		}
		return false, fmt.Errorf("this gives %v, but on the first cone %s; choose cones of one length with discover.when, or use sum(…) or len(…)", v, first)
	}
	for i, item := range s.items {
		if whole, err = o.collect(item, v.Items()[i], odd); !whole {
			return false, err
		}
	}
	return true, nil
}

// keep returns a copy of the current point, with the cone's sine as its size.
func (o *observer) keep() (*relation.Point, error) {
	cone, err := o.subject.Cone()
	if err != nil {
		return nil, err
	}
	p := o.point
	p.Values, p.Size = slices.Clone(p.Values), cone.Sine()
	return &p, nil
}
