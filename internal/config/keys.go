package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"conesweep/internal/phrase"
)

// keys lists every key that takes a value, with the kinds of generator that it
// belongs to; nil means all.
var keys = map[string][]string{
	"name":                     nil,
	"generator.kind":           nil,
	"generator.dimension":      nil,
	"generator.sine.min":       {Enumerate, Sample},
	"generator.sine.max":       {Enumerate, Sample},
	"generator.sine.where":     {Enumerate},
	"generator.parameters":     {Family},
	"generator.when":           {Family},
	"generator.cone":           {Family},
	"generator.cones":          {Enumerate, Matrices},
	"generator.up_to":          {Enumerate},
	"generator.count":          {Sample, Matrices},
	"generator.seed":           {Sample, Matrices},
	"generator.bound":          {Matrices},
	"generator.ambient":        {Matrices},
	"generator.path":           {File},
	"generator.layout":         {File},
	"checks":                   nil,
	"tree.store":               nil,
	"tree.max_nodes":           nil,
	"tree.max_depth":           nil,
	"tree.rule":                nil,
	"extras":                   nil,
	"define":                   nil,
	"where":                    nil,
	"columns":                  nil,
	"conjectures":              nil,
	"summaries":                nil,
	"discover.terms":           nil,
	"discover.degree":          nil,
	"discover.modulo":          nil,
	"discover.when":            nil,
	"discover.max_coefficient": nil,
	"output.dir":               nil,
	"output.format":            nil,
	"output.compression":       nil,
	"output.integers":          nil,
	"output.part_size":         nil,
}

// textKeys hold free text, which a flag or a variable gives without YAML's quoting.
var textKeys = []string{"name", "where", "generator.sine.where", "generator.when", "generator.cone", "generator.path", "discover.modulo", "discover.when", "output.dir"}

// Keys returns every key that takes a value, sorted.
func Keys() []string { return slices.Sorted(maps.Keys(keys)) }

func isKey(key string) bool {
	_, known := keys[key]
	return known
}

func join(section, name string) string { return strings.TrimPrefix(section+"."+name, ".") }

func parent(key string) string { return key[:max(strings.LastIndex(key, "."), 0)] }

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

// variable returns the environment variable that sets a key.
func variable(key string) string {
	return "SWEEP_" + strings.ToUpper(strings.ReplaceAll(key, ".", "_"))
}

// outVariable stands for the flag --out.
const outVariable = "SWEEP_OUT"

// Variables returns every environment variable that changes a config.
func Variables() []string {
	variables := []string{outVariable}
	for _, key := range Keys() {
		variables = append(variables, variable(key))
	}
	return variables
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
