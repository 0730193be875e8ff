package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"conesweep/internal/phrase"
)

// setting is a value as it was written.
type setting struct {
	key    string
	node   *yaml.Node
	source string // a file, a flag or a variable
	inFile bool
}

func (s *setting) origin() string {
	if s.inFile {
		return fmt.Sprintf("%s:%d", s.source, s.node.Line)
	}
	return s.source
}

// inner returns a setting for a node inside this one.
func (s *setting) inner(key string, node *yaml.Node) *setting {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	return &setting{key, node, s.source, s.inFile}
}

func (l *loader) addFile(root *yaml.Node) {
	if root.Kind != yaml.MappingNode {
		l.note(fmt.Errorf("%s:%d: a config is lines of \"key: value\"; `sweep init dim3` prints one to start from", l.path, root.Line))
		return
	}
	seen := map[string]*setting{}
	l.flatten(&setting{node: root, source: l.path, inFile: true}, func(s *setting) {
		if earlier := seen[s.key]; earlier != nil {
			l.reject(s, "it is already set on line %d; keep one of the two", earlier.node.Line)
		}
		seen[s.key] = s
		l.layers.SetDefault(s.key, s) // the lowest layer
	})
	_, hasGenerator := l.origins["generator"]
	if !hasGenerator && len(l.problems) == 0 {
		const example = "generator: {kind: enumerate, dimension: 3, sine: {max: 50}}"
		l.note(fmt.Errorf("%s: generator: this key is required, as in %q", l.path, example))
	}
}

func (l *loader) addVariables() {
	for _, key := range Keys() {
		l.note(l.layers.BindEnv(key, variable(key))) // a nested key's variable is missed unless bound
	}
	l.note(l.layers.BindEnv("output.dir", outVariable))
}

func (l *loader) addOverride(override string) {
	key, value, found := strings.Cut(override, "=")
	key = strings.TrimSpace(key)
	if !found || key == "" {
		l.note(fmt.Errorf("--set %s: write key=value, as in --set generator.sine.max=50", override))
		return
	}
	l.flatten(l.fromText(key, value, "--set"), func(s *setting) { l.layers.Set(s.key, s) })
}

// fromText makes a setting of a flag's or a variable's value. That is YAML,
// except that free text is taken as typed unless it is all in quotes.
func (l *loader) fromText(key, value, source string) *setting {
	s := &setting{key: key, source: source, node: &yaml.Node{Kind: yaml.ScalarNode, Value: value}}
	parsed, err := l.parseValue(value)
	if slices.Contains(l.textKeys, key) {
		if parsed != nil && isQuoted(parsed) {
			s.node = parsed
		}
		return s
	}
	switch {
	case err != nil:
		l.reject(s, "the value is not valid YAML: %v", err)
	case parsed == nil:
		s.node.Tag = nullTag
	default:
		s.node = parsed
	}
	return s
}

// parseValue returns nil if there is none.
func (l *loader) parseValue(text string) (*yaml.Node, error) {
	documents, err := l.parse(splitLines(text))
	if err != nil || len(documents) == 0 {
		return nil, err
	}
	if len(documents) > 1 {
		return nil, errors.New("it has a second document")
	}
	return documents[0].Content[0], nil
}

func isQuoted(node *yaml.Node) bool {
	return node.Style&(yaml.DoubleQuotedStyle|yaml.SingleQuotedStyle) != 0
}

// flatten calls add for s if it has a key that takes a value, and otherwise for
// the settings in its section.
func (l *loader) flatten(s *setting, add func(*setting)) {
	for section := parent(s.key); section != ""; section = parent(section) {
		if _, known := l.origins[section]; !known {
			l.origins[section] = s.origin()
		}
	}
	names := members(s.key)
	switch {
	case isKey(s.key):
		add(s)
	case names == nil:
		l.reject(s, "%s", unknownKey(s.key))
	case s.node.Kind != yaml.MappingNode:
		l.reject(s, "this is a section, with the keys %s: write it like {%s: …}", phrase.Join(names, ", "), names[0])
	default:
		l.flattenSection(s, add)
	}
}

func (l *loader) flattenSection(s *setting, add func(*setting)) {
	if s.key != "" {
		l.origins[s.key] = s.origin()
	}
	for name, value := range pairs(s.node) {
		key := join(s.key, name.Value)
		known := isKey(key) || members(key) != nil
		if name.Value == "" || !known {
			l.reject(s.inner(key, name), "%s", unknownKey(key))
			continue
		}
		l.flatten(s.inner(key, value), add)
	}
}

// lookUp returns the setting in the highest layer that has one, or nil.
func (l *loader) lookUp(key string) (s *setting) {
	switch value := l.layers.Get(key).(type) {
	case *setting:
		s = value
	case string:
		s = l.fromText(key, value, variable(key))
	default:
		return nil
	}
	l.origins[key] = s.origin()
	return s
}

// layer is where a key was set. A higher one wins.
type layer int

const (
	unset layer = iota
	fromFile
	fromVariable
	fromFlag
)

func (l *loader) layerOf(key string) layer {
	switch value := l.layers.Get(key).(type) {
	case string:
		return fromVariable
	case *setting:
		if value.inFile {
			return fromFile
		}
		return fromFlag
	}
	return unset
}

// dropOldKind forgets the keys that the generator's kind has no use for, if the kind
// was set in a higher layer than they were. A file of cones has its own dimension,
// so the old one goes with them.
func (l *loader) dropOldKind() {
	chosen := l.lookUp("generator.kind")
	if chosen == nil {
		return
	}
	kind := kindNamed(chosen.node.Value)
	top := l.layerOf("generator.kind")
	for _, key := range Keys() {
		if !kind.refuses(key) {
			continue
		}
		dropped := l.dropBelow(top, key)
		if dropped && kind.ReadsFile {
			l.dropBelow(top, "generator.dimension")
		}
	}
}

// dropBelow forgets a key if it was set in a layer below top, and reports whether it was.
func (l *loader) dropBelow(top layer, key string) bool {
	own := l.layerOf(key)
	if own == unset || own >= top {
		return false
	}
	l.layers.Set(key, struct{}{}) // nil would let the lower layers show through
	return true
}
