package config

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"conesweep/internal/phrase"
)

// Identity returns what decides a dataset's contents, key by key: everything but
// its name and the places of its files.
func (c Config) Identity() map[string]string {
	c.Output.Dir = ""
	c.Generator.Path = ""
	text, _ := Marshal(c, "") // a Config holds nothing that JSON cannot
	identity := map[string]string{}
	addValues(identity, "", text)
	delete(identity, "name")
	return identity
}

// addValues adds a JSON value under its key, or if it is a section, the values in it under theirs.
func addValues(values map[string]string, key string, value json.RawMessage) {
	var section map[string]json.RawMessage
	if json.Unmarshal(value, &section) != nil {
		values[key] = string(value)
		return
	}
	for name, inner := range section {
		addValues(values, join(key, name), inner)
	}
}

// Differences describes each key whose value differs between two configs' identities.
func Differences(there, here Config) (differences []string) {
	old := there.Identity()
	current := here.Identity()
	either := maps.Clone(old)
	maps.Copy(either, current)
	for _, key := range slices.Sorted(maps.Keys(either)) {
		if old[key] != current[key] {
			differences = append(differences, fmt.Sprintf("%s is %s there and %s here", key, showValue(old[key]), showValue(current[key])))
		}
	}
	return differences
}

func showValue(value string) string {
	if value == "" {
		return "not set"
	}
	return phrase.Clip(value, shownValueLength)
}
