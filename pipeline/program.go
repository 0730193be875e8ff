package pipeline

import (
	"errors"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/invariants"
)

// program is a config's expressions, compiled. It is for one goroutine.
type program struct {
	where       *conjecture.Code
	when, holds []*conjecture.Code
	columns     []*conjecture.Column
	summaries   []*summary
}

func compile(m *manifest.Manifest) (*program, error) {
	c := &m.Config
	e := conjecture.New(c.Define, m.Dimension, c.Generator.ParameterNames()...)
	p := &program{where: e.Condition(c.Where, "where", "where")}
	for _, statement := range c.Conjectures {
		p.when = append(p.when, e.Condition(statement.When, "conjecture "+statement.Name+": when", "when"))
		p.holds = append(p.holds, e.Condition(statement.Holds, "conjecture "+statement.Name+": holds", "when"))
	}
	for _, spec := range c.Summaries {
		p.summaries = append(p.summaries, compileSummary(e, spec, c.Origin("summaries")))
	}
	problems, taken := []error{}, map[string]bool{}
	for _, name := range c.Generator.ParameterNames() {
		taken[strings.ToLower(name)] = true
	}
	for _, given := range c.Columns {
		column := e.Column(given, m.Integers)
		p.columns = append(p.columns, column)
		for _, name := range (&catalogue.Entry{Name: given.Name, Kind: config.KindOf(column.Type)}).ColumnNames(0) {
			if taken[strings.ToLower(name)] {
				problems = append(problems, fault.Inputf("%s: a fraction takes the columns NAME_num and NAME_den, so there would be two called %s; rename one", c.Origin("columns"), name))
			}
			taken[strings.ToLower(name)] = true
		}
	}
	return p, errors.Join(append(problems, e.Err())...)
}

func (p *program) columnTypes() (types []string) {
	for _, column := range p.columns {
		types = append(types, column.Type)
	}
	return types
}

// test returns the outcome of conjecture i.
func (p *program) test(i int, subject *catalogue.Subject) (invariants.Outcome, error) {
	if applies, err := p.when[i].Holds(subject); !applies {
		return invariants.NotApplicable, err
	}
	if holds, err := p.holds[i].Holds(subject); !holds {
		return invariants.Failed, err
	}
	return invariants.Held, nil
}
