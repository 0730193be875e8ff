package pipeline

import (
	"conesweep/internal/catalogue"
	"conesweep/internal/conjecture"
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
		title := "conjecture " + statement.Name
		p.when = append(p.when, e.Condition(statement.When, title+": when", "when"))
		p.holds = append(p.holds, e.Condition(statement.Holds, title+": holds", "when"))
	}
	for _, spec := range c.Summaries {
		p.summaries = append(p.summaries, compileSummary(e, spec, c.Origin("summaries")))
	}
	for _, column := range c.Columns {
		p.columns = append(p.columns, e.Column(column, m.Integers))
	}
	return p, e.Err()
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
