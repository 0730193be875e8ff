package config

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/exact"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
)

// scalarTags leave a value as it is written. Any other tag has taken a word from it, as in "!!sine + 1".
var scalarTags = []string{"!!str", "!!int", "!!float", "!!bool", nullTag}

func hasStrayTag(node *yaml.Node) bool {
	if node.Tag == bareTag {
		return true
	}
	return node.Style&yaml.TaggedStyle != 0 && !slices.Contains(scalarTags, node.Tag)
}

// Each reader here returns the fallback if s is nil, and also after rejecting s.

func (l *loader) text(s *setting, fallback string) string {
	switch {
	case s == nil:
	case s.node.Kind != yaml.ScalarNode:
		l.reject(s, "expected a single value; if this is one, put quotes round it")
	case hasStrayTag(s.node):
		l.reject(s, "YAML reads a leading ! as a tag; to negate, write not")
	case s.node.Tag == nullTag || strings.TrimSpace(s.node.Value) == "":
		l.reject(s, "there is no value; give one, or remove the key")
	case strings.ContainsAny(s.node.Value, "\uFFFD\x00"):
		l.reject(s, "the value has a character that is not UTF-8 text; save the file as UTF-8")
	default:
		return s.node.Value
	}
	return fallback
}

// choice returns one of the options, by default the first.
func (l *loader) choice(s *setting, options ...string) string {
	value := strings.TrimSpace(l.text(s, options[0]))
	if !slices.Contains(options, value) {
		l.reject(s, "%q is not allowed; %s", brief(value), phrase.Suggest(value, options))
		return options[0]
	}
	return value
}

func (l *loader) integer(s *setting, fallback int64) (v exact.Int, given bool) {
	text := l.text(s, "")
	if text == "" {
		return exact.New(fallback), false
	}
	v, err := notation.Integer(text)
	if err != nil {
		l.reject(s, "%v", err)
		return exact.New(fallback), false
	}
	return v, true
}

func (l *loader) positive(s *setting, fallback int64) exact.Int {
	v, _ := l.integer(s, fallback)
	if v.Sign() <= 0 {
		l.reject(s, "%s is out of range; use 1 or more", brief(v))
		return exact.New(fallback)
	}
	return v
}

func (l *loader) between(s *setting, fallback, low, high int64) int64 {
	v, given := l.integer(s, fallback)
	if !given {
		return fallback
	}
	small, fits := v.Int64()
	inRange := low <= small && small <= high
	if !fits || !inRange {
		l.reject(s, "%s is out of range; use %s to %s", brief(v), phrase.Number(low), phrase.Number(high))
		return fallback
	}
	return small
}
