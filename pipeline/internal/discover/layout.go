package discover

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/pool"
	"conesweep/pipeline/internal/relation"
)

const (
	maxMonomials = 1000
	// maxItems bounds the terms and all that is in their lists. Lists may share their
	// items, so that one which is quick to make can take years to go through.
	maxItems = 10_000
)

// termsOf returns the config's terms. If it gives none, they are the cosines of the
// rotations: a1, a2, … for the cone, b1, b2, … for its first rotation, and so on.
func termsOf(c *config.Config, k int) (terms []config.Definition) {
	if c.Discover.Terms != nil {
		return c.Discover.Terms
	}
	for turn := range k {
		for j := 1; j < k; j++ {
			source := fmt.Sprintf("cos(%d)", j)
			if turn > 0 {
				source = fmt.Sprintf("rotate(%d).%s", turn, source)
			}
			terms = append(terms, config.Definition{
				Name:  fmt.Sprintf("%c%d", 'a'+turn, j),
				Value: config.Expression{Source: source, Origin: c.Origin("discover.terms")},
			})
		}
	}
	return terms
}

// shape is that of a term's value, which must be the same on every cone: a number, or a list of shapes.
type shape struct {
	source string // an expression for the value
	isList bool
	items  []*shape
	index  int // in layout.all
}

// layout is the terms, with each list taken apart into numbers.
type layout struct {
	terms   []*shape
	modulus *shape
	all     []*shape // each before its items

	names, sources []string // of the numbers
	monomials      int      // in those, up to the config's degree
}

// findLayout takes it from the first cone on which nothing is None.
func (s *survey) findLayout(ctx context.Context) error {
	var mutex sync.Mutex
	firstID := int64(math.MaxInt64)
	refusal := fault.Inputf("%s: no cone passes where and discover.when with a value for every term; "+
		"widen the range, or loosen those", s.Config.Origin("discover"))
	visit := func(o *observer, id int64) error {
		values, numbers, err := o.wholeValues()
		if values == nil {
			return err
		}
		mutex.Lock()
		defer mutex.Unlock()
		if id < firstID {
			firstID = id
			s.layout, refusal = s.newLayout(values, numbers)
		}
		return pool.ErrEnough
	}
	if _, err := s.pass(ctx, func(int64) visitor { return visit }); err != nil {
		return err
	}
	return refusal
}

// census counts what is in some values. It stops at a None, and beyond maxItems.
type census struct {
	items, numbers int
	sawNone        bool
}

func (c *census) count(v catalogue.Value) {
	c.items++
	switch v.Kind {
	case catalogue.None:
		c.sawNone = true
	case catalogue.List:
		for _, item := range v.Items() {
			if c.sawNone || c.items > maxItems {
				return
			}
			c.count(item)
		}
	default:
		c.numbers++
	}
}

// countMonomials refuses a search in no numbers, or in too many.
func countMonomials(c *config.Config, numbers int) (int, error) {
	if numbers == 0 {
		return 0, fault.Inputf("%s: on the first cone every term is an empty list; leave such cones out with discover.when",
			c.Origin("discover.terms"))
	}
	count := relation.CountMonomials(numbers, c.Discover.Degree)
	if count.Cmp(exact.New(maxMonomials)) > 0 {
		return 0, fault.Inputf("%s: %s have %s monomials up to degree %d, and the limit is %s; lower the degree, or give fewer terms",
			c.Origin("discover.degree"), phrase.Count(numbers, "term"), phrase.Number(count), c.Discover.Degree, phrase.Number(maxMonomials))
	}
	monomials, _ := count.Int64()
	return int(monomials), nil
}

// newLayout takes the values of the terms on one cone, and how many numbers are in them.
func (s *survey) newLayout(values []catalogue.Value, numbers int) (*layout, error) {
	monomials, err := countMonomials(s.Config, numbers)
	if err != nil {
		return nil, err
	}
	l := &layout{monomials: monomials}
	for i, term := range s.terms {
		shape := l.takeApart(operand(term.Value), values[i])
		l.terms = append(l.terms, shape)
		if !shape.isList {
			l.names = append(l.names, term.Name)
		}
		for item := 1; len(l.names) < len(l.sources); item++ {
			l.names = append(l.names, l.itemName(term.Name, item, s.terms))
		}
	}
	l.modulus = l.newShape(operand(s.Config.Discover.Modulo))
	return l, nil
}

func (l *layout) newShape(source string) *shape {
	s := &shape{source: source, index: len(l.all)}
	l.all = append(l.all, s)
	return s
}

// takeApart returns a value's shape, and adds the sources of the numbers in it.
func (l *layout) takeApart(source string, v catalogue.Value) *shape {
	s := l.newShape(source)
	if v.Kind != catalogue.List {
		l.sources = append(l.sources, source)
		return s
	}
	s.isList = true
	for i, item := range v.Items() {
		s.items = append(s.items, l.takeApart(fmt.Sprintf("%s[%d]", source, i), item))
	}
	return s
}

// itemName calls the third number of the list x x3, or if that is taken x_3, x__3, and so on.
func (l *layout) itemName(list string, item int, terms []config.Definition) string {
	for stem := list; ; stem += "_" {
		name := fmt.Sprint(stem, item)
		isTerm := slices.ContainsFunc(terms, func(term config.Definition) bool { return term.Name == name })
		if !isTerm && !slices.Contains(l.names, name) {
			return name
		}
	}
}
