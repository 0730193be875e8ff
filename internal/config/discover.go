package config

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Discover says which relations "sweep discover" looks for.
type Discover struct {
	Terms          []Definition // none for the cosines of the rotations
	Degree         int
	Modulo, When   Expression
	MaxCoefficient int64
	RangeOnly      bool // discover.beyond is false
}

// Exactly is the modulus of equations, for which a config says none.
const Exactly = "0"

const (
	defaultDegree      = 2
	maxDegree          = 50
	defaultCoefficient = 1000
	maxCoefficient     = 1_000_000_000
)

func (l *loader) discover() Discover {
	return Discover{
		Degree:         int(l.between(l.lookUp("discover.degree"), defaultDegree, 1, maxDegree)),
		When:           l.expression(l.lookUp("discover.when"), Always),
		MaxCoefficient: l.between(l.lookUp("discover.max_coefficient"), defaultCoefficient, 1, maxCoefficient),
		Modulo:         l.modulo(),
		Terms:          l.terms(),
		RangeOnly:      !l.beyond(),
	}
}

// beyond takes true and false in any case, as YAML and Python write them.
func (l *loader) beyond() bool {
	s := l.lookUp("discover.beyond")
	value := strings.TrimSpace(l.text(s, "true"))
	if strings.EqualFold(value, "false") {
		return false
	}
	if !strings.EqualFold(value, "true") {
		l.reject(s, "%q is not allowed; use true or false", brief(value))
	}
	return true
}

func (l *loader) modulo() Expression {
	s := l.lookUp("discover.modulo")
	if s == nil {
		return Expression{Source: "sine", Origin: l.path}
	}
	modulo := l.numberOrExpression(s)
	if strings.EqualFold(modulo.Source, None) {
		modulo.Source = Exactly
	}
	return modulo
}

func (l *loader) terms() (terms []Definition) {
	s := l.lookUp("discover.terms")
	if s == nil {
		return nil
	}
	for _, item := range l.items(s) {
		term, nameAt := l.definition(item)
		if nameAt != nil {
			l.checkTermName(nameAt, term.Name, terms)
		}
		terms = append(terms, term)
	}
	if s.node.Kind == yaml.SequenceNode && terms == nil {
		l.reject(s, "the list is empty; give some terms, or remove the key for the cosines of the rotations")
	}
	return terms
}

func (l *loader) checkTermName(s *setting, name string, earlier []Definition) {
	if l.rejectKeyword(s, name) {
		return
	}
	switch {
	case variableName.FindString(name) != name:
		l.reject(s, "%q cannot name a term; use letters, digits and _, starting with a letter", brief(name))
	case slices.ContainsFunc(earlier, func(other Definition) bool { return other.Name == name }):
		l.reject(s, "the name %q is taken; choose another", name)
	}
}
