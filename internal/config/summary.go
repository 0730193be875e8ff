package config

import "go.yaml.in/yaml/v3"

// Summary counts the cones for which When is true, by the values of some keys.
// An expression that is not given has no source.
type Summary struct {
	Name string       `json:"name"`
	By   []Expression `json:"by,omitempty"`
	When Expression   `json:"when"`
	Sum  Expression   `json:"sum,omitzero"`
	Min  Expression   `json:"min,omitzero"`
	Max  Expression   `json:"max,omitzero"`
}

func (l *loader) summaries() (summaries []Summary) {
	taken := map[string]bool{}
	for _, item := range l.items(l.lookUp("summaries")) {
		fields := l.fields(item, 1, "name", "by", "when", "sum", "min", "max")
		s := Summary{
			Name: l.uniqueName(fields["name"], label, taken), When: l.expression(fields["when"], Always),
			Sum: l.expression(fields["sum"], ""), Min: l.expression(fields["min"], ""), Max: l.expression(fields["max"], ""),
		}
		keys := []*setting{fields["by"]}
		if keys[0] == nil || keys[0].node.Kind != yaml.ScalarNode {
			keys = l.items(keys[0])
		}
		for _, key := range keys {
			s.By = append(s.By, l.expression(key, "0"))
		}
		summaries = append(summaries, s)
	}
	return summaries
}
