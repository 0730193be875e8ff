// Package config reads and checks a sweep's configuration. Flags beat SWEEP_*
// variables, which beat the file. docs/config.md describes every key.
//
// A config is read in three steps. yaml.go parses the text. layers.go puts each value, as a
// setting, under its key (keys.go). Then each section's file turns its settings into values,
// with the readers of values.go. A mistake is noted and reading goes on, so that several are told at once.
//
// The kinds of generator are in the table in kinds.go, and the values of generator.cones in properties.go.
package config

import (
	"fmt"
	"path/filepath"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/invariants"
)

// None is a value of several keys, for "no such thing".
const None = "none"

// Config is a resolved configuration. As JSON it is itself a valid config file.
type Config struct {
	Name        string             `json:"name"`
	Generator   Generator          `json:"generator"`
	Checks      []invariants.Check `json:"checks"`
	Tree        Tree               `json:"tree"`
	Extras      []invariants.Extra `json:"extras"`
	Define      []Definition       `json:"define,omitempty"`
	Where       Expression         `json:"where"`
	Columns     []Column           `json:"columns"`
	Conjectures []Conjecture       `json:"conjectures"`
	Summaries   []Summary          `json:"summaries,omitempty"`
	Limits      Limits             `json:"limits,omitzero"`
	Output      Output             `json:"output"`

	Discover Discover `json:"-"` // no dataset depends on it
	Warnings []string `json:"-"`
	origins  map[string]string
}

// Origin says where a key was set, or else where the nearest section above it
// was, as in "dim3.yaml:4: generator.sine.max".
func (c *Config) Origin(key string) string {
	for section := key; ; section = parent(section) {
		if origin, known := c.origins[section]; known {
			return fmt.Sprintf("%s: %s", origin, key)
		}
		if section == "" {
			return key
		}
	}
}

func (l *loader) resolve() *Config {
	c := &Config{origins: l.origins}
	c.Name = l.name()
	c.Generator = l.generator()
	c.Checks = subset(l, l.lookUp("checks"), invariants.Checks(), invariants.DefaultChecks())
	c.Tree = l.tree()
	c.Extras = subset(l, l.lookUp("extras"), catalogue.Extras(), []invariants.Extra{})
	c.Define = l.definitions(c.Generator.ParameterNames())
	c.Where = l.expression(l.lookUp("where"), Always)
	c.Columns = l.columns(c.Generator.ParameterNames())
	c.Conjectures = l.conjectures(c.Checks)
	c.Summaries = l.summaries()
	c.Limits = l.limits()
	c.Discover = l.discover()
	c.Output = l.output(c.Name)
	c.Warnings = c.shadowWarnings()
	return c
}

func (l *loader) name() string {
	s := l.lookUp("name")
	name := l.text(s, l.defaultName())
	if s == nil {
		return name
	}
	if strings.ContainsAny(name, "/\n") || isOnlyDots(name) {
		l.reject(s, "%q cannot name a folder in results/; to write elsewhere, set output.dir", name)
	}
	return name
}

func (l *loader) defaultName() string {
	base := filepath.Base(l.path)
	name := strings.TrimSuffix(base, filepath.Ext(base))
	if isOnlyDots(name) {
		return "sweep"
	}
	return name
}

func isOnlyDots(name string) bool { return strings.Trim(name, ".") == "" }
