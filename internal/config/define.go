package config

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Definition is a named value, or with a name such as "gap(j)" a function.
type Definition struct {
	Name  string     `json:"name"`
	Value Expression `json:"value"`
}

// Signature returns the name alone, and the parameters.
func (d Definition) Signature() (name string, parameters []string) {
	names := variableName.FindAllString(d.Name, -1)
	if names == nil {
		return "", nil
	}
	return names[0], names[1:]
}

// signature matches a name, perhaps with a list of names in brackets.
var signature = regexp.MustCompile(fmt.Sprintf(`^%[1]s *(\( *%[1]s( *, *%[1]s)* *\))?$`, variableName))

func (l *loader) definitions(taken []string) (definitions []Definition) {
	for _, item := range l.items(l.lookUp("define")) {
		d, nameAt := l.definition(item)
		if nameAt != nil {
			l.checkSignature(nameAt, d, taken)
		}
		name, _ := d.Signature()
		taken = append(taken, name)
		definitions = append(definitions, d)
	}
	return definitions
}

// definition also returns where its name was written, or nil if it has none.
func (l *loader) definition(item *setting) (d Definition, nameAt *setting) {
	fields := l.fields(item, required{"name", "value"})
	d.Name = strings.TrimSpace(l.text(fields["name"], "_"))
	d.Value = l.expression(fields["value"], "0")
	return d, fields["name"]
}

func (l *loader) checkSignature(s *setting, d Definition, taken []string) {
	if !signature.MatchString(d.Name) {
		l.reject(s, "%q is no name; write one like gap, or for a function \"gap(i, j)\" with its quotes", brief(d.Name))
		return
	}
	name, parameters := d.Signature()
	if l.rejectKeyword(s, name) || l.rejectKeyword(s, parameters...) {
		return
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(parameters)))
	switch {
	case slices.Contains(taken, name):
		l.reject(s, "%q is already defined; choose another name", name)
	case len(distinct) < len(parameters):
		l.reject(s, "the parameters of %s must all differ", name)
	}
}
