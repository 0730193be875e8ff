package config

import (
	"fmt"
	"strings"

	"conesweep/exact"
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
		parts = append(parts, fmt.Sprintf("%s = %s", g.Parameters[i].Name, phrase.Clip(v.String(), shownValueLength)))
	}
	return strings.Join(parts, ", ")
}

func (l *loader) readFamily(g *Generator) {
	taken := takenNames{}
	for _, item := range l.items(l.lookUp("generator.parameters")) {
		fields := l.fields(item, required{"name", "min", "max"})
		p := Parameter{
			Name: l.columnName(fields["name"], taken),
			Min:  l.numberOrExpression(fields["min"]),
			Max:  l.numberOrExpression(fields["max"]),
		}
		l.rejectKeyword(fields["name"], p.Name)
		g.Parameters = append(g.Parameters, p)
	}
	g.When = l.expression(l.lookUp("generator.when"), Always)
	g.Cone = l.expression(l.lookUp("generator.cone"), "")
	if len(g.Parameters) == 0 || g.Cone.IsZero() {
		l.reject(l.lookUp("generator.kind"),
			`kind family needs "parameters: [{name: n, min: 2, max: 100}]" and "cone: quotient(n, [1, 1, -1])", or the like`)
	}
}
