package config

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/viper"
	"go.yaml.in/yaml/v3"

	"conesweep/internal/fault"
	"conesweep/internal/phrase"
)

const maxFileBytes = 1 << 20

// Load reads the file at path, with the SWEEP_* variables over it, and the
// "key=value" overrides over those.
func Load(path string, overrides []string) (*Config, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fault.Inputf("%s: there is no such config file; `sweep init` lists ready ones", path)
	} else if err != nil {
		return nil, fault.Input(err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if err != nil {
		return nil, fault.Inputf("-c takes a YAML file: %w", err)
	}
	if len(data) > maxFileBytes {
		return nil, fault.Inputf("%s: a config is limited to 1 MB; cones go in a file of their own, with kind: file", path)
	}
	return Parse(path, data, overrides)
}

// Parse is Load for a file that has been read.
func Parse(path string, data []byte, overrides []string) (*Config, error) {
	l := &loader{
		path:     path,
		layers:   viper.New(),
		textKeys: textKeys(),
		origins:  map[string]string{"": path},
		unfolded: map[*yaml.Node]string{},
	}
	root, err := l.parseFile(data)
	if err != nil {
		return nil, fault.Inputf("%s%w", path, err)
	}
	l.addFile(root)
	for _, key := range Keys() {
		l.check(l.layers.BindEnv(key, variable(key))) // a nested key's variable is missed unless bound
	}
	l.check(l.layers.BindEnv("output.dir", outVariable))
	for _, override := range overrides {
		l.addOverride(override)
	}
	l.dropOldKind()
	config := l.resolve()
	if len(l.problems) > 0 {
		return nil, fault.Input(errors.Join(l.problems[:min(len(l.problems), 10)]...))
	}
	config.Warnings = append(config.Warnings, strayVariables()...)
	return config, nil
}

// loader lets Viper do the layering, of YAML nodes rather than of values: given
// values, it reads 2.5 as 2 and 010 as 8, and forgets the lines.
type loader struct {
	path     string
	layers   *viper.Viper
	textKeys []string
	origins  map[string]string
	unfolded map[*yaml.Node]string // each value as it would be if the lines with a # kept their ends
	problems []error
}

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

func (l *loader) check(err error) {
	if err != nil {
		l.problems = append(l.problems, err)
	}
}

func (l *loader) reject(s *setting, format string, args ...any) {
	l.check(fmt.Errorf("%s: %s: %s", s.origin(), phrase.Clip(s.key, 80), fmt.Sprintf(format, args...)))
}

func (l *loader) addFile(root *yaml.Node) {
	if root.Kind != yaml.MappingNode {
		l.check(fmt.Errorf("%s:%d: a config is lines of \"key: value\"; `sweep init dim3` prints one to start from", l.path, root.Line))
		return
	}
	seen := map[string]*setting{}
	l.flatten(&setting{"", root, l.path, true}, func(s *setting) {
		if earlier := seen[s.key]; earlier != nil {
			l.reject(s, "it is already set on line %d; keep one of the two", earlier.node.Line)
		}
		seen[s.key] = s
		l.layers.SetDefault(s.key, s) // the lowest layer
	})
	if _, given := l.origins["generator"]; !given && len(l.problems) == 0 {
		l.check(fmt.Errorf("%s: generator: this key is required, as in \"generator: {kind: enumerate, dimension: 3, sine: {max: 50}}\"", l.path))
	}
}

func (l *loader) addOverride(override string) {
	key, value, found := strings.Cut(override, "=")
	key = strings.TrimSpace(key)
	if !found || key == "" {
		l.check(fmt.Errorf("--set %s: write key=value, as in --set generator.sine.max=50", override))
		return
	}
	l.flatten(l.fromText(key, value, "--set"), func(s *setting) { l.layers.Set(s.key, s) })
}

// fromText makes a setting of a flag's or a variable's value.
func (l *loader) fromText(key, value, source string) *setting {
	s := &setting{key: key, source: source, node: &yaml.Node{Kind: yaml.ScalarNode, Value: value}}
	documents, err := l.parse(yamlLine.FindAllString(value, -1))
	if len(documents) > 1 {
		err = errors.New("it has a second document")
	}
	switch isText := slices.Contains(l.textKeys, key); {
	case err != nil && !isText:
		l.reject(s, "the value is not valid YAML: %v", err)
	case err != nil:
	case len(documents) == 0 && !isText:
		s.node.Tag = "!!null"
	case len(documents) == 1 && (!isText || documents[0].Content[0].Style&(yaml.DoubleQuotedStyle|yaml.SingleQuotedStyle) != 0):
		s.node = documents[0].Content[0]
	}
	return s
}

// The layers, from the lowest.
const (
	unset = iota
	fromFile
	fromVariable
	fromFlag
)

func (l *loader) layer(key string) int {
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
	top := l.layer("generator.kind")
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
func (l *loader) dropBelow(top int, key string) bool {
	layer := l.layer(key)
	if layer == unset || layer >= top {
		return false
	}
	l.layers.Set(key, struct{}{}) // nil would let the lower layers show through
	return true
}

// flatten calls add for s if it has a key that takes a value, and otherwise for
// the settings in its section.
func (l *loader) flatten(s *setting, add func(*setting)) {
	for section := parent(s.key); section != ""; section = parent(section) {
		if _, known := l.origins[section]; !known {
			l.origins[section] = s.origin()
		}
	}
	switch names := members(s.key); {
	case isKey(s.key):
		add(s)
	case names == nil:
		l.reject(s, "%s", unknownKey(s.key))
	case s.node.Kind != yaml.MappingNode:
		l.reject(s, "this is a section, with the keys %s: write it like {%s: …}", phrase.Join(names, ", "), names[0])
	default:
		if s.key != "" {
			l.origins[s.key] = s.origin()
		}
		for pair := range slices.Chunk(s.node.Content, 2) {
			name := s.inner(join(s.key, pair[0].Value), pair[0])
			if pair[0].Value == "" || !isKey(name.key) && members(name.key) == nil {
				l.reject(name, "%s", unknownKey(name.key))
				continue
			}
			l.flatten(s.inner(name.key, pair[1]), add)
		}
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

// strayVariables only warns: other programs have SWEEP_ variables of their own.
func strayVariables() (warnings []string) {
	known := append(Variables(), "SWEEP_WORKERS", "SWEEP_QUIET")
	for _, pair := range os.Environ() {
		if name, _, _ := strings.Cut(pair, "="); strings.HasPrefix(name, "SWEEP_") && !slices.Contains(known, name) {
			warning := "the variable " + name + " sets nothing"
			if nearest, found := phrase.Nearest(name, known); found {
				warning += "; did you mean " + nearest + "?"
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

func (l *loader) defaultName() string {
	base := filepath.Base(l.path)
	if name := strings.TrimSuffix(base, filepath.Ext(base)); strings.Trim(name, ".") != "" {
		return name
	}
	return "sweep"
}
