package config

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/internal/phrase"
)

// sharedKeys take a value, whatever the kind of generator. The other keys are in the kinds' entries.
var sharedKeys = []string{
	"name", "generator.kind", "generator.dimension",
	"checks", "tree.store", "tree.max_nodes", "tree.max_depth", "tree.rule", "extras",
	"define", "where", "columns", "conjectures", "summaries", "limits.ages",
	"discover.terms", "discover.degree", "discover.modulo", "discover.when", "discover.max_coefficient", "discover.beyond",
	"output.dir", "output.format", "output.compression", "output.integers", "output.part_size",
}

// textKeys returns the keys that hold free text, which a flag or a variable gives without YAML's quoting.
func textKeys() []string {
	keys := []string{"name", "where", "discover.modulo", "discover.when", "output.dir"}
	for _, kind := range kinds {
		keys = append(keys, kind.textKeys...)
	}
	return keys
}

// Keys returns every key that takes a value, sorted.
func Keys() []string {
	keys := slices.Clone(sharedKeys)
	for _, kind := range kinds {
		keys = append(keys, kind.keys...)
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func isKey(key string) bool { return slices.Contains(sharedKeys, key) || kindsTaking(key) != nil }

func join(section, name string) string { return strings.TrimPrefix(section+"."+name, ".") }

// parent returns the section that a key is in, which at the top is "".
func parent(key string) string {
	dot := strings.LastIndex(key, ".")
	if dot < 0 {
		return ""
	}
	return key[:dot]
}

// members returns the names directly in a section, or nil if there is no such section.
func members(section string) (names []string) {
	for _, key := range Keys() {
		if rest, inside := strings.CutPrefix(key, join(section, "")); inside {
			name, _, _ := strings.Cut(rest, ".")
			names = append(names, name)
		}
	}
	return slices.Compact(names)
}

// unknownKey says what was probably meant: a key of that name in another section,
// or a name like it in this one.
func unknownKey(key string) string {
	section := parent(key)
	name := strings.TrimPrefix(key, section+".")
	if name == "workers" {
		return "unknown key; the number of workers is set by --workers or SWEEP_WORKERS"
	}
	for _, known := range Keys() {
		for ; known != ""; known = parent(known) {
			if known == name || strings.HasSuffix(known, "."+name) {
				return fmt.Sprintf("unknown key; did you mean %q?", known)
			}
		}
	}
	if siblings := members(section); siblings != nil {
		return "unknown key; " + phrase.Suggest(name, siblings)
	}
	return "unknown key; " + phrase.Suggest(key, Keys())
}
