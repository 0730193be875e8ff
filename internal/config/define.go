package config

import (
	"regexp"
	"slices"
	"strings"

	"conesweep/internal/phrase"
)

// Definition is a named value, or with a name such as "gap(j)" a function.
type Definition struct {
	Name  string     `json:"name"`
	Value Expression `json:"value"`
}

// Signature returns the name alone, and the parameters.
func (d Definition) Signature() (name string, parameters []string) {
	names := append(variableName.FindAllString(d.Name, -1), "")
	return names[0], names[1:max(len(names)-1, 1)]
}

var (
	variableName = regexp.MustCompile(`[\pL_][\pL\d_]*`)
	signature    = regexp.MustCompile(strings.ReplaceAll(`^N *(\( *N( *, *N)* *\))?$`, "N", variableName.String()))
	keywords     = strings.Fields(`True False None and as assert async await break class continue def del elif else except finally for
		from global if import in is lambda load nonlocal not or pass raise return try while with yield`)
)

// refuseKeyword reports whether it has.
func (l *loader) refuseKeyword(s *setting, name string) bool {
	isKeyword := slices.Contains(keywords, name)
	if isKeyword {
		l.reject(s, "%q is a word of the language; choose another name", name)
	}
	return isKeyword
}

func (l *loader) definitions(taken []string) (definitions []Definition) {
	for _, item := range l.items(l.lookUp("define")) {
		fields := l.fields(item, 2, "name", "value")
		s := fields["name"]
		d := Definition{strings.TrimSpace(l.text(s, "_")), l.expression(fields["value"], "0")}
		name, parameters := d.Signature()
		switch {
		case s == nil:
		case !signature.MatchString(d.Name):
			l.reject(s, "%q is no name; write one like gap, or for a function \"gap(i, j)\" with its quotes", phrase.Clip(d.Name, 40))
		case slices.ContainsFunc(append([]string{name}, parameters...), func(name string) bool { return l.refuseKeyword(s, name) }):
		case slices.Contains(taken, name):
			l.reject(s, "%q is already defined; choose another name", name)
		case len(slices.Compact(slices.Sorted(slices.Values(parameters)))) < len(parameters):
			l.reject(s, "the parameters of %s must all differ", name)
		}
		definitions, taken = append(definitions, d), append(taken, name)
	}
	return definitions
}
