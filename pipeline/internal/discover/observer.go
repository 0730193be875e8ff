package discover

import (
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/relation"
	"conesweep/pipeline/internal/walk"
)

// observer evaluates the terms on one cone after another. It is for one goroutine.
type observer struct {
	subject *catalogue.Subject
	walker  *walk.Walker // which loads the subject
	given   []config.Definition

	when    *conjecture.Code
	terms   []*conjecture.Code
	modulus *conjecture.Code
	steps   int64 // that those have taken in all

	numbers []catalogue.Value // of the current cone
	point   relation.Point    // likewise
	text    []byte            // room for fingerprint
}

func newObserver(c *config.Config, terms []config.Definition, k int) (*observer, error) {
	const filter = "discover.when"
	e := conjecture.New(c.Define, k, c.Generator.ParameterNames()...)
	compile := func(expression config.Expression, label string, kinds catalogue.Kind) *conjecture.Code {
		code := e.Compile(expression, label, kinds|catalogue.None)
		code.Filter = filter
		return code
	}
	o := &observer{subject: catalogue.NewSubject(c.Tree.Options(), false), given: terms}
	o.walker = walk.New(c, e.Condition(c.Where, "where", "where"), o.subject)
	o.when = e.Condition(c.Discover.When, filter, filter)
	for _, term := range terms {
		o.terms = append(o.terms, compile(term.Value, "term "+term.Name, catalogue.Number|catalogue.List))
	}
	o.modulus = compile(c.Discover.Modulo, "discover.modulo", catalogue.Integer)
	return o, e.Err()
}

// run evaluates an expression on the current cone.
func (o *observer) run(code *conjecture.Code) (catalogue.Value, error) {
	v, err := code.On(o.subject)
	o.steps += int64(code.Steps())
	return v, err
}

// inTerm says which term a fault is in.
func (o *observer) inTerm(i int, err error) error {
	return fault.Inputf("%s: term %s: %w", o.given[i].Value.Origin, o.given[i].Name, err)
}

// wholeValues returns the values of the terms, and how many numbers are in them.
// It returns no values if there is a None among those, or the modulus is None.
func (o *observer) wholeValues() (values []catalogue.Value, numbers int, err error) {
	var contents census
	for i, term := range o.terms {
		v, err := o.run(term)
		if err != nil {
			return nil, 0, err
		}
		contents.count(v)
		if contents.sawNone {
			return nil, 0, nil
		}
		if contents.items > maxItems {
			return nil, 0, o.inTerm(i, fmt.Errorf("with this the terms have more than %s items, and a search is limited to %s monomials; "+
				"give shorter lists, or use sum(…) or len(…)", phrase.Number(maxItems), phrase.Number(maxMonomials)))
		}
		values = append(values, v)
	}
	modulus, err := o.run(o.modulus)
	if err != nil || modulus.Kind == catalogue.None {
		return nil, 0, err
	}
	return values, contents.numbers, nil
}

// kindsSeen has, at the index of each shape, the kinds of value that it has had.
// The conjectures must allow for a None or a fraction just where there was one.
type kindsSeen []catalogue.Kind

func newKindsSeen(l *layout) kindsSeen { return make(kindsSeen, len(l.all)) }

func (k kindsSeen) add(other kindsSeen) {
	for i := range k {
		k[i] |= other[i]
	}
}

// observe returns the cone's point, which is valid until the next. It is nil if a value is None, or
// a fraction that has no residue. Nothing is evaluated after a None, which may be there to guard it.
func (o *observer) observe(l *layout, seen kindsSeen) (*relation.Point, error) {
	o.numbers = o.numbers[:0]
	for i, term := range o.terms {
		v, err := o.run(term)
		if err != nil {
			return nil, err
		}
		whole, err := o.collect(l.terms[i], v, seen)
		if err != nil {
			return nil, o.inTerm(i, err)
		}
		if !whole {
			return nil, nil
		}
	}
	modulus, err := o.run(o.modulus)
	if err != nil {
		return nil, err
	}
	seen[l.modulus.index] |= modulus.Kind
	if modulus.Kind == catalogue.None {
		return nil, nil
	}
	return o.pointModulo(modulus.Int.Abs()), nil
}

// collect adds the numbers in a value to the cone's, and reports whether it met no None.
func (o *observer) collect(s *shape, v catalogue.Value, seen kindsSeen) (whole bool, err error) {
	seen[s.index] |= v.Kind
	switch {
	case v.Kind == catalogue.None:
		return false, nil
	case !s.isList && v.Kind&catalogue.Number != 0:
		o.numbers = append(o.numbers, v)
		return true, nil
	case s.isList && v.Kind == catalogue.List && len(v.Items()) == len(s.items):
		for i, item := range v.Items() {
			whole, err := o.collect(s.items[i], item, seen)
			if !whole {
				return false, err
			}
		}
		return true, nil
	}
	return false, misfit(s, v)
}

// misfit says why a value is not of a shape.
func misfit(s *shape, v catalogue.Value) error {
	if v.Kind&(catalogue.Number|catalogue.List) == 0 {
		return fmt.Errorf("this list has %v, where a number is needed; for a bool, write int(…)", v.Kind)
	}
	first := "a number"
	if s.isList {
		first = "a list of " + phrase.Count(len(s.items), "item")
	}
	return fmt.Errorf("this gives %v, but on the first cone %s; "+
		"choose cones of one length with discover.when, or use sum(…) or len(…)", v, first)
}

// pointModulo puts the cone's numbers over one denominator. It returns nil if that has no inverse.
func (o *observer) pointModulo(modulus exact.Int) *relation.Point {
	common := exact.New(1)
	for _, v := range o.numbers {
		if v.Kind == catalogue.Fraction {
			common = exact.LCM(common, v.Denominator())
		}
	}
	if !modulus.Is(0) && !exact.GCD(common, modulus).Is(1) {
		return nil
	}
	numerators := o.point.Values[:0]
	for _, v := range o.numbers {
		numerator := v.Int
		if !common.Is(1) {
			numerator = numerator.Mul(common.Div(v.Denominator()))
		}
		numerators = append(numerators, numerator)
	}
	o.point = relation.Point{Values: numerators, Denominator: common, Modulus: modulus}
	return &o.point
}

// keep returns a copy of the current point, with the cone's sine as its size.
func (o *observer) keep() (*relation.Point, error) {
	cone, err := o.subject.Cone()
	if err != nil {
		return nil, err
	}
	p := o.point
	p.Values = slices.Clone(p.Values)
	p.Size = cone.Sine()
	return &p, nil
}
