package config

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/internal/phrase"
)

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

// itemsOrWords is items, but a flag or a variable may leave out the brackets.
func (l *loader) itemsOrWords(s *setting) (items []*setting) {
	if s.inFile || s.node.Kind != yaml.ScalarNode {
		return l.items(s)
	}
	for word := range strings.SplitSeq(s.node.Value, ",") {
		items = append(items, s.inner(s.key, &yaml.Node{Kind: yaml.ScalarNode, Value: word}))
	}
	return items
}

// subset returns the names listed, in the order of valid.
func subset[S ~string](l *loader, s *setting, valid, fallback []S) []S {
	if s == nil {
		return fallback
	}
	var options []string
	for _, name := range valid {
		options = append(options, string(name))
	}
	chosen := map[S]bool{}
	for _, item := range l.itemsOrWords(s) {
		chosen[S(l.choice(item, options...))] = true
	}
	return slices.DeleteFunc(slices.Clone(valid), func(name S) bool { return !chosen[name] })
}

// required is the fields that an entry of a list must have.
type required []string

// fields returns the settings in one entry of a list, by name.
func (l *loader) fields(item *setting, needed required, optional ...string) map[string]*setting {
	names := slices.Concat([]string(needed), optional)
	if item.node.Kind != yaml.MappingNode {
		l.reject(item, "each entry has the keys %s", phrase.Join(names, ", "))
		return nil
	}
	problems := len(l.problems)
	fields := map[string]*setting{}
	for key, value := range pairs(item.node) {
		name := key.Value
		at := item.inner(join(item.key, name), key)
		known := slices.Contains(names, name)
		isAfterComma := item.node.Style == yaml.FlowStyle && value.Tag == nullTag // as "2)" is in {holds: f(1, 2)}
		switch {
		case !known && isAfterComma:
			l.reject(at, "unknown key; inside { }, put quotes round an expression that has a comma")
		case !known:
			l.reject(at, "unknown key; %s", phrase.Suggest(name, names))
		case fields[name] != nil:
			l.reject(at, "it is set twice in one entry; is a \"- \" missing?")
		default:
			fields[name] = item.inner(at.key, value)
		}
	}
	for _, name := range needed {
		if fields[name] == nil && len(l.problems) == problems { // one mistake is enough for an entry
			l.reject(item, "this entry needs %q", name)
		}
	}
	return fields
}
