package codec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
)

// This file alone decides the names and the order of a dataset's columns, for all that its config asks to be stored.

// Role says which part of a Row a Source is.
type Role uint8

// The roles.
const (
	RoleID Role = iota
	RoleParameter
	RoleEdges
	RoleInvariant
	RoleOutcome
	RoleUser
)

// Source is one thing that every row has. Most take one column; a fraction takes two, and the cosines k − 1.
type Source struct {
	Role    Role
	Index   int              // among the parameters, the outcomes or the user's columns
	Entry   *catalogue.Entry // the catalogue's own for an invariant; otherwise just a name, a kind and a meaning
	Columns []string
	Fields  []string // of its records, if it is a list of them

	title string // as a message calls it
}

// OutcomeColumn returns the name of the column that says where a check or a conjecture held.
func OutcomeColumn(name string) string { return "ok_" + name }

// Sources returns what a dataset's rows have, in the order of their columns.
func Sources(m *manifest.Manifest) []Source {
	sources := slices.Concat(
		[]Source{idSource()},
		parameterSources(m),
		invariantSources(catalogue.Columns(catalogue.FormGroup)),
		edgeSources(m),
		invariantSources(catalogue.Columns(catalogue.CycleGroup)),
		outcomeSources(m),
		invariantSources(treeEntries(&m.Config)),
		invariantSources(m.Config.ExtraColumns()),
		userSources(m),
	)
	for i := range sources {
		source := &sources[i]
		source.Columns = source.Entry.ColumnNames(m.Dimension)
		source.Fields = fieldNames(source.Entry, m.Dimension)
	}
	return sources
}

func idSource() Source {
	const meaning = "position in the generator's order, from 0; filters leave gaps"
	entry := &catalogue.Entry{Name: "id", Kind: catalogue.Integer, Meaning: meaning}
	return Source{Role: RoleID, Entry: entry, title: "the id"}
}

func parameterSources(m *manifest.Manifest) (sources []Source) {
	for i, name := range m.Config.Generator.ParameterNames() {
		entry := &catalogue.Entry{Name: name, Kind: catalogue.Integer, Meaning: "a parameter of the family"}
		sources = append(sources, Source{Role: RoleParameter, Index: i, Entry: entry, title: "the parameter " + name})
	}
	return sources
}

func edgeSources(m *manifest.Manifest) []Source {
	if !m.HasEdges() {
		return nil
	}
	const meaning = "the edges as drawn or read, one after another"
	entry := &catalogue.Entry{Name: "edges", Kind: catalogue.List, Points: true, Meaning: meaning}
	return []Source{{Role: RoleEdges, Entry: entry, title: "the edges"}}
}

func invariantSources(entries []*catalogue.Entry) (sources []Source) {
	for _, entry := range entries {
		sources = append(sources, Source{Role: RoleInvariant, Entry: entry, title: "the invariant " + entry.Name})
	}
	return sources
}

func outcomeSources(m *manifest.Manifest) (sources []Source) {
	for i, result := range m.Results {
		title := fmt.Sprintf("the %s %s", result.Kind, result.Name)
		meaning := fmt.Sprintf("whether %s held; null where it does not apply", title)
		entry := &catalogue.Entry{Name: OutcomeColumn(result.Name), Kind: catalogue.Bool, Meaning: meaning}
		sources = append(sources, Source{Role: RoleOutcome, Index: i, Entry: entry, title: title})
	}
	return sources
}

func userSources(m *manifest.Manifest) (sources []Source) {
	for i, column := range m.Config.Columns {
		entry := &catalogue.Entry{Name: column.Name, Kind: config.KindOf(m.ColumnTypes[i]), Meaning: column.Value.Source}
		sources = append(sources, Source{Role: RoleUser, Index: i, Entry: entry, title: "the column " + column.Name})
	}
	return sources
}

func treeEntries(c *config.Config) []*catalogue.Entry {
	switch c.Tree.Store {
	case config.None:
		return nil
	case config.Nodes:
		return slices.Concat(catalogue.Columns(catalogue.TreeGroup), catalogue.Columns(catalogue.NodesGroup))
	}
	return catalogue.Columns(catalogue.TreeGroup)
}

// The places of the fields in a tree's node. The other cosines follow the first.
const (
	nodeParent = iota
	nodeStep
	nodeSine
	nodeFirstCosine
)

func fieldNames(entry *catalogue.Entry, k int) (names []string) {
	if entry.Kind == catalogue.TreeKind {
		cosines := catalogue.Member("cosines", false).ColumnNames(k)
		return append([]string{"parent", "step", "sine"}, cosines...)
	}
	for _, field := range entry.Fields {
		names = append(names, field.Name)
	}
	return names
}

// CheckColumns refuses a dataset that would have two columns of one name, in any letter case.
func CheckColumns(m *manifest.Manifest) error {
	var clashes []error
	owners := map[string]Source{}
	for _, source := range Sources(m) {
		for _, name := range source.Columns {
			folded := strings.ToLower(name) // as SQL compares names
			if owner, isTaken := owners[folded]; isTaken {
				clashes = append(clashes, clash(&m.Config, name, owner, source))
			}
			owners[folded] = source
		}
	}
	return errors.Join(clashes...)
}

// configKeys says where a config names the sources of each role. The others' names are fixed.
var configKeys = map[Role]string{RoleParameter: "generator.parameters", RoleOutcome: "conjectures", RoleUser: "columns"}

func clash(c *config.Config, name string, earlier, later Source) error {
	key, isUsers := configKeys[later.Role]
	if !isUsers {
		key = configKeys[earlier.Role]
	}
	return fault.Inputf("%s: of the dataset's columns there would be two called %s, from %s and from %s; rename one",
		c.Origin(key), name, earlier.describe(), later.describe())
}

func (s Source) describe() string {
	if s.Entry.Kind&catalogue.Fraction == 0 {
		return s.title
	}
	return fmt.Sprintf("%s (a fraction, which takes %s)", s.title, strings.Join(s.Columns, " and "))
}
