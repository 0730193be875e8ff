// Package config reads and checks a sweep's configuration. Flags beat SWEEP_*
// variables, which beat the file. docs/config.md describes every key.
package config

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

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
	Output      Output             `json:"output"`

	Discover Discover `json:"-"` // no dataset depends on it
	Warnings []string `json:"-"`
	origins  map[string]string
}

// Generator says which cones. Fields that its Kind does not use are zero.
type Generator struct {
	Kind      string    `json:"kind"`
	Dimension int       `json:"dimension,omitzero"`
	Sine      Range     `json:"sine,omitzero"`
	Cones     string    `json:"cones,omitzero"`
	UpTo      string    `json:"up_to,omitzero"`
	Count     int64     `json:"count,omitzero"`
	Seed      *uint64   `json:"seed,omitzero"`
	Bound     exact.Int `json:"bound,omitzero"`
	Ambient   int       `json:"ambient,omitzero"`
	Path      string    `json:"path,omitzero"`
	Layout    string    `json:"layout,omitzero"`

	Parameters []Parameter `json:"parameters,omitempty"`
	When       Expression  `json:"when,omitzero"`
	Cone       Expression  `json:"cone,omitzero"`
}

// Range is the integers from Min to Max, both included.
type Range struct {
	Min   exact.Int  `json:"min"`
	Max   exact.Int  `json:"max"`
	Where Expression `json:"where,omitzero"` // with no source if every sine is wanted
}

// Tree says how much of each best-approximation tree is kept.
type Tree struct {
	Store    string `json:"store"`
	MaxNodes int    `json:"max_nodes"`
	MaxDepth *int   `json:"max_depth,omitzero"`
	Rule     string `json:"rule"`
}

// What Tree.Store may be. None is also a format and a compression.
const (
	Nodes       = "nodes"
	TreeSummary = "summary"
	None        = "none"
)

// Options returns how to grow the trees.
func (t Tree) Options() approx.Options {
	options := approx.Options{MaxNodes: t.MaxNodes, SummaryOnly: t.Store != Nodes}
	if t.MaxDepth != nil {
		options.MaxLevels = *t.MaxDepth + 1
	}
	if t.Rule == "printed" {
		options.Rule = invariants.PrintedRule
	}
	return options
}

// Expression is text in the conjecture language.
type Expression struct {
	Source string
	Origin string // where it was written, for messages
}

// Always is the expression that keeps every cone.
const Always = "True"

// IsZero reports whether there is none.
func (e Expression) IsZero() bool { return e.Source == "" }

// MarshalJSON writes the source alone.
func (e Expression) MarshalJSON() ([]byte, error) { return Marshal(e.Source, "") }

// UnmarshalJSON reads the source.
func (e *Expression) UnmarshalJSON(text []byte) error { return json.Unmarshal(text, &e.Source) }

// Column is a column that the user defines.
type Column struct {
	Name  string     `json:"name"`
	Value Expression `json:"value"`
	Type  string     `json:"type,omitzero"` // if empty, it is chosen for what the expression gives
}

// The types of columns.
const (
	Int64    = "int64"
	Text     = "text"
	Bool     = "bool"
	Fraction = "fraction"
	List     = "list"
)

// KindOf returns the kind of the values in a column of some type.
func KindOf(columnType string) catalogue.Kind {
	return cmp.Or(map[string]catalogue.Kind{Bool: catalogue.Bool, Fraction: catalogue.Fraction, List: catalogue.List}[columnType], catalogue.Integer)
}

// Conjecture is a statement to test on every cone for which When is true.
type Conjecture struct {
	Name   string     `json:"name"`
	When   Expression `json:"when"`
	Holds  Expression `json:"holds"`
	Expect string     `json:"expect"`
}

// What Conjecture.Expect may be.
const (
	Holds   = "holds"
	Refuted = "refuted"
)

// Output says where and how the dataset is written.
type Output struct {
	Dir         string `json:"dir,omitzero"`
	Format      string `json:"format"`
	Compression string `json:"compression"`
	Integers    string `json:"integers,omitzero"`  // Text, or empty for Int64 where that is certain to do
	PartSize    int64  `json:"part_size,omitzero"` // 0 until chosen for the number of cones
}

// The formats, besides None.
const (
	Parquet = "parquet"
	Arrow   = "arrow"
)

// ExtraColumns returns what the extras add to a dataset. A user's column keeps its
// name, so an extra's column of the same name is left out.
func (c *Config) ExtraColumns() []*catalogue.Entry {
	return slices.DeleteFunc(catalogue.Columns(c.Extras...), c.shadows)
}

// UserColumns returns the names that the user has given to columns, as parameters or in columns.
func (c *Config) UserColumns() []string {
	names := c.Generator.ParameterNames()
	for _, column := range c.Columns {
		names = append(names, column.Name)
	}
	return names
}

func (c *Config) shadows(entry *catalogue.Entry) bool {
	return slices.ContainsFunc(append(entry.ColumnNames(0), entry.Name), func(name string) bool {
		return slices.ContainsFunc(c.UserColumns(), func(user string) bool { return strings.EqualFold(user, name) })
	})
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
