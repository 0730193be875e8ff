package config

import (
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
)

// Parameter is one integer of a family, with both its bounds included.
type Parameter struct {
	Name string     `json:"name"`
	Min  Expression `json:"min"`
	Max  Expression `json:"max"`
}

// ParameterNames returns those of a family, in order.
func (g Generator) ParameterNames() (names []string) {
	for _, p := range g.Parameters {
		names = append(names, p.Name)
	}
	return names
}

// Describe writes the values of the first parameters, as in "n = 7, a = 2".
func (g Generator) Describe(values []exact.Int) string {
	var parts []string
	for i, v := range values {
		parts = append(parts, fmt.Sprintf("%s = %s", g.Parameters[i].Name, phrase.Clip(v.String(), 200)))
	}
	return strings.Join(parts, ", ")
}

func (l *loader) readFamily(g *Generator) {
	taken := map[string]bool{}
	for _, item := range l.items(l.lookUp("generator.parameters")) {
		fields := l.fields(item, 3, "name", "min", "max")
		p := Parameter{l.columnName(fields["name"], taken), l.bound(fields["min"]), l.bound(fields["max"])}
		l.refuseKeyword(fields["name"], p.Name)
		g.Parameters = append(g.Parameters, p)
	}
	g.When, g.Cone = l.expression(l.lookUp("generator.when"), Always), l.expression(l.lookUp("generator.cone"), "")
	if len(g.Parameters) == 0 || g.Cone.IsZero() {
		l.reject(l.lookUp("generator.kind"), `kind family needs "parameters: [{name: n, min: 2, max: 100}]" and "cone: quotient(n, [1, 1, -1])", or the like`)
	}
}

// bound reads a number as any other key does, such as 1e6, and otherwise an expression.
func (l *loader) bound(s *setting) Expression {
	bound := l.expression(s, "0")
	if number, err := notation.Integer(bound.Source); err == nil {
		bound.Source = number.String()
	}
	return bound
}
