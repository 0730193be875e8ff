package config

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"unicode"

	"conesweep/internal/phrase"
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

// Identity returns what decides a dataset's contents, key by key: everything but
// its name and the places of its files.
func (c Config) Identity() map[string]string {
	c.Name, c.Output.Dir, c.Generator.Path = "", "", ""
	text, _ := Marshal(c, "") // a Config holds nothing that JSON cannot
	identity := map[string]string{}
	var flatten func(key string, value json.RawMessage)
	flatten = func(key string, value json.RawMessage) {
		var section map[string]json.RawMessage
		if json.Unmarshal(value, &section) != nil {
			identity[key] = string(value)
		}
		for name, inner := range section {
			flatten(join(key, name), inner)
		}
	}
	flatten("", text)
	delete(identity, "name")
	return identity
}

// Differences describes each key whose value differs between two configs' identities.
func Differences(there, here Config) (differences []string) {
	old, current := there.Identity(), here.Identity()
	keys := maps.Clone(old)
	maps.Copy(keys, current)
	show := func(value string) string {
		if value == "" {
			return "not set"
		}
		return phrase.Clip(value, 200)
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if old[key] != current[key] {
			differences = append(differences, fmt.Sprintf("%s is %s there and %s here", key, show(old[key]), show(current[key])))
		}
	}
	return differences
}

// Freeze returns a config file that resolves to c. It is JSON, with the few more
// escapes that YAML needs to read it the same way.
func (c Config) Freeze() ([]byte, error) {
	text, err := Marshal(c, "  ")
	var frozen bytes.Buffer
	for _, r := range string(text) {
		if r != '\n' && r <= 0xFFFF && !unicode.IsPrint(r) {
			fmt.Fprintf(&frozen, `\u%04x`, r)
		} else {
			frozen.WriteRune(r)
		}
	}
	return frozen.Bytes(), err
}
