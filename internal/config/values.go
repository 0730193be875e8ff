package config

import (
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/exact"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
)

// scalarTags leave a value as it is written. Any other tag has taken a word from it, as in "!!sine + 1".
var scalarTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!null"}

// quotedLength is how much of a value a message repeats.
const quotedLength = 40

func brief(v exact.Int) string { return phrase.Clip(v.String(), quotedLength) }

// Each reader here returns the fallback if s is nil, and also after rejecting s.

func (l *loader) text(s *setting, fallback string) string {
	switch {
	case s == nil:
	case s.node.Kind != yaml.ScalarNode:
		l.reject(s, "expected a single value; if this is one, put quotes round it")
	case s.node.Tag == "!" || s.node.Style&yaml.TaggedStyle != 0 && !slices.Contains(scalarTags, s.node.Tag):
		l.reject(s, "YAML reads a leading ! as a tag; to negate, write not")
	case s.node.Tag == "!!null" || strings.TrimSpace(s.node.Value) == "":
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
		l.reject(s, "%q is not allowed; %s", phrase.Clip(value, 40), phrase.Suggest(value, options))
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
		l.reject(s, "%s is out of range; use 1 or more", phrase.Clip(v.String(), 40))
		return exact.New(fallback)
	}
	return v
}

func (l *loader) between(s *setting, fallback, low, high int64) int64 {
	v, given := l.integer(s, fallback)
	small, fits := v.Int64()
	if given && (!fits || small < low || small > high) {
		l.reject(s, "%s is out of range; use %s to %s", phrase.Clip(v.String(), 40), phrase.Number(low), phrase.Number(high))
		return fallback
	}
	return small
}

// expression reads every expression, and refuses one that YAML has made differ from what its author sees.
func (l *loader) expression(s *setting, fallback string) Expression {
	if s == nil {
		return Expression{Source: fallback}
	}
	if unfolded, isYAML := l.unfolded[s.node]; isYAML && !slices.Equal(uncommented(unfolded), uncommented(s.node.Value)) {
		l.reject(s, "YAML joins these lines into one, so the # would hide the lines after it; %s", commentAdvice)
	}
	return Expression{strings.TrimSpace(l.text(s, fallback)), s.origin()}
}

var comment = regexp.MustCompile(`#.*`)

func uncommented(source string) []string { return strings.Fields(comment.ReplaceAllString(source, "")) }

// items returns the entries of a list.
func (l *loader) items(s *setting) (items []*setting) {
	if s == nil {
		return nil
	}
	if s.node.Kind != yaml.SequenceNode {
		l.reject(s, "expected a list, with \"- \" before each entry, or [] for none")
		return nil
	}
	for _, node := range s.node.Content {
		items = append(items, s.inner(s.key, node))
	}
	return items
}

// subset returns the names listed, in the order of valid. A flag or a variable
// may leave out the brackets.
func subset[S ~string](l *loader, s *setting, valid, fallback []S) []S {
	if s == nil {
		return fallback
	}
	var items []*setting
	if s.node.Kind == yaml.ScalarNode && !s.inFile {
		for name := range strings.SplitSeq(s.node.Value, ",") {
			items = append(items, s.inner(s.key, &yaml.Node{Kind: yaml.ScalarNode, Value: name}))
		}
	} else {
		items = l.items(s)
	}
	options := strings.Fields(phrase.Join(valid, " "))
	chosen := map[S]bool{}
	for _, item := range items {
		chosen[S(l.choice(item, options...))] = true
	}
	return slices.DeleteFunc(slices.Clone(valid), func(name S) bool { return !chosen[name] })
}

// fields returns the settings in one entry of a list. The first required of the
// names must be there.
func (l *loader) fields(item *setting, required int, names ...string) map[string]*setting {
	fields := map[string]*setting{}
	if item.node.Kind != yaml.MappingNode {
		l.reject(item, "each entry has the keys %s", phrase.Join(names, ", "))
		return fields
	}
	problems := len(l.problems)
	for pair := range slices.Chunk(item.node.Content, 2) {
		name := pair[0].Value
		switch at := item.inner(join(item.key, name), pair[0]); {
		case !slices.Contains(names, name) && item.node.Style == yaml.FlowStyle && pair[1].Tag == "!!null":
			l.reject(at, "unknown key; inside { }, put quotes round an expression that has a comma")
		case !slices.Contains(names, name):
			l.reject(at, "unknown key; %s", phrase.Suggest(name, names))
		case fields[name] != nil:
			l.reject(at, "it is set twice in one entry; is a \"- \" missing?")
		default:
			fields[name] = item.inner(at.key, pair[1])
		}
	}
	for _, name := range names[:required] {
		if fields[name] == nil && len(l.problems) == problems {
			l.reject(item, "this entry needs %q", name)
		}
	}
	return fields
}
