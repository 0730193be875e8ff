package config

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// identifier is for a column.
	identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	// label has more freedom: a conjecture's name only ever follows "ok_", and a summary's is no column.
	label = regexp.MustCompile(`^[\pL\pN_][\pL\pN_ .-]*$`)
	// variableName finds the names of the expression language.
	variableName = regexp.MustCompile(`[\pL_][\pL\d_]*`)
)

const maxNameBytes = 100

// takenNames ignores case, as SQL does.
type takenNames map[string]bool

func (t takenNames) add(name string)      { t[strings.ToLower(name)] = true }
func (t takenNames) has(name string) bool { return t[strings.ToLower(name)] }

func (l *loader) uniqueName(s *setting, pattern *regexp.Regexp, taken takenNames) string {
	name := l.text(s, "")
	switch {
	case name == "": // it has been rejected already
	case !pattern.MatchString(name) || len(name) > maxNameBytes:
		l.reject(s, "%q cannot name a column; use up to %d letters, digits and _, starting with a letter", brief(name), maxNameBytes)
	case taken.has(name):
		l.reject(s, "the name %q is taken; choose another", name)
	}
	taken.add(name)
	return name
}

var keywords = strings.Fields(`True False None and as assert async await break class continue def del elif else except finally for
	from global if import in is lambda load nonlocal not or pass raise return try while with yield`)

// rejectKeyword rejects the first of the names that is a word of the language, and reports whether there was one.
func (l *loader) rejectKeyword(s *setting, names ...string) bool {
	for _, name := range names {
		if slices.Contains(keywords, name) {
			l.reject(s, "%q is a word of the language; choose another name", name)
			return true
		}
	}
	return false
}
