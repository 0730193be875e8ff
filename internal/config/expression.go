package config

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"conesweep/internal/notation"
)

// Expression is text in the conjecture language.
type Expression struct {
	Source string
	Origin string // where it was written, for messages
}

// Always is the expression that keeps every cone.
const Always = "True"

// IsZero reports whether there is none.
func (e Expression) IsZero() bool { return e.Source == "" }

// MarshalJSON writes the source alone.
func (e Expression) MarshalJSON() ([]byte, error) { return Marshal(e.Source, "") }

// UnmarshalJSON reads the source.
func (e *Expression) UnmarshalJSON(text []byte) error { return json.Unmarshal(text, &e.Source) }

// OneLine returns the source without its comments and line breaks, to stand inside another expression.
func (e Expression) OneLine() string {
	isContinuation := func(word string) bool { return word == `\` }
	return strings.Join(slices.DeleteFunc(uncommentedWords(e.Source), isContinuation), " ")
}

var comment = regexp.MustCompile(`#.*`)

func uncommentedWords(source string) []string {
	return strings.Fields(comment.ReplaceAllString(source, ""))
}

// expression reads every expression, and refuses one that YAML has made differ from what its author sees.
func (l *loader) expression(s *setting, fallback string) Expression {
	if s == nil {
		return Expression{Source: fallback}
	}
	asSeen, isYAML := l.unfolded[s.node]
	if isYAML && !slices.Equal(uncommentedWords(asSeen), uncommentedWords(s.node.Value)) {
		l.reject(s, "YAML joins these lines into one, so the # would hide the lines after it; %s", commentAdvice)
	}
	return Expression{Source: strings.TrimSpace(l.text(s, fallback)), Origin: s.origin()}
}

// numberOrExpression reads a number as any other key does, such as 1e6, and otherwise an expression.
func (l *loader) numberOrExpression(s *setting) Expression {
	e := l.expression(s, "0")
	if number, err := notation.Integer(e.Source); err == nil {
		e.Source = number.String()
	}
	return e
}
