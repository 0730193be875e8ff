package config

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"unicode"

	"go.yaml.in/yaml/v3"
)

// Marshal writes v as JSON that people can read: "<" and "&" stay as they are.
func Marshal(v any, indent string) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	err := encoder.Encode(v)
	return text.Bytes(), err
}

// Freeze returns a config file that resolves to c. It is JSON, with the few more
// escapes that YAML needs to read it the same way.
func (c Config) Freeze() ([]byte, error) {
	text, err := Marshal(c, "  ")
	var frozen bytes.Buffer
	for _, r := range string(text) {
		if needsEscape(r) {
			fmt.Fprintf(&frozen, `\u%04x`, r)
		} else {
			frozen.WriteRune(r)
		}
	}
	return frozen.Bytes(), err
}

func needsEscape(r rune) bool {
	if r == '\n' || r > 0xFFFF { // the layout, and what four digits cannot write
		return false
	}
	return !unicode.IsPrint(r)
}

// Testing returns a config file that tests these conjectures, and nothing else, on c's cones. It works from any folder.
func (c Config) Testing(conjectures []Conjecture) ([]byte, error) {
	if c.Generator.Path != "" {
		path, err := filepath.Abs(c.Generator.Path)
		if err != nil {
			return nil, err
		}
		c.Generator.Path = path
	}
	c.Checks = c.Checks[:0]
	c.Conjectures = conjectures
	return c.asYAML("generator", "checks", "tree", "define", "where", "conjectures")
}

// asYAML writes some of the sections, as people would.
func (c Config) asYAML(sections ...string) ([]byte, error) {
	frozen, err := c.Freeze()
	if err != nil {
		return nil, err
	}
	var document yaml.Node
	if err := yaml.Unmarshal(frozen, &document); err != nil {
		return nil, err
	}
	root := document.Content[0]
	deletePairs(root, func(key, _ *yaml.Node) bool { return !slices.Contains(sections, key.Value) })
	tidy(root)
	var file bytes.Buffer
	encoder := yaml.NewEncoder(&file)
	encoder.SetIndent(2)
	err = encoder.Encode(root)
	return file.Bytes(), err
}

// tidy drops JSON's brackets and quotes, and the conditions that are always true.
func tidy(node *yaml.Node) {
	node.Style = 0
	if node.Kind == yaml.MappingNode {
		deletePairs(node, func(key, value *yaml.Node) bool {
			isCondition := key.Value == "when" || key.Value == "where"
			return isCondition && value.Value == Always
		})
	}
	for _, inner := range node.Content {
		tidy(inner)
	}
}

func deletePairs(mapping *yaml.Node, unwanted func(key, value *yaml.Node) bool) {
	var kept []*yaml.Node
	for key, value := range pairs(mapping) {
		if !unwanted(key, value) {
			kept = append(kept, key, value)
		}
	}
	mapping.Content = kept
}
