package config

import (
	"math"

	"go.yaml.in/yaml/v3"
)

// Summary counts the cones for which When is true, by the values of some keys.
// An expression that is not given has no source.
type Summary struct {
	Name string       `json:"name"`
	By   []Expression `json:"by,omitempty"`
	When Expression   `json:"when"`
	Sum  Expression   `json:"sum,omitzero"`
	Min  Expression   `json:"min,omitzero"`
	Max  Expression   `json:"max,omitzero"`

	MinCount int64 `json:"min_count,omitzero"` // only the groups of at least so many cones are shown
	Examples int   `json:"examples,omitzero"`  // how many of its first cones each group keeps
}

const maxExamples = 1000

func (l *loader) summaries() (summaries []Summary) {
	taken := takenNames{}
	for _, item := range l.items(l.lookUp("summaries")) {
		fields := l.fields(item, required{"name"}, "by", "when", "sum", "min", "max", "min_count", "examples")
		summaries = append(summaries, Summary{
			Name: l.uniqueName(fields["name"], label, taken),
			When: l.expression(fields["when"], Always),
			Sum:  l.expression(fields["sum"], ""),
			Min:  l.expression(fields["min"], ""),
			Max:  l.expression(fields["max"], ""),
			By:   l.summaryKeys(fields["by"]),

			MinCount: l.between(fields["min_count"], 0, 0, math.MaxInt64),
			Examples: int(l.between(fields["examples"], 0, 0, maxExamples)),
		})
	}
	return summaries
}

// summaryKeys takes a list, or one expression without the brackets.
func (l *loader) summaryKeys(s *setting) (keys []Expression) {
	if s != nil && s.node.Kind == yaml.ScalarNode {
		return []Expression{l.expression(s, "0")}
	}
	for _, item := range l.items(s) {
		keys = append(keys, l.expression(item, "0"))
	}
	return keys
}
