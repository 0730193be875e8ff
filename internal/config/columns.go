package config

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"conesweep/internal/catalogue"
)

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
	switch columnType {
	case Bool:
		return catalogue.Bool
	case Fraction:
		return catalogue.Fraction
	case List:
		return catalogue.List
	}
	return catalogue.Integer
}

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

// shadows reports whether a user's column has the name of an entry, or of one of its columns.
func (c *Config) shadows(entry *catalogue.Entry) bool {
	ours := append(entry.ColumnNames(0), entry.Name)
	for _, user := range c.UserColumns() {
		if slices.ContainsFunc(ours, func(name string) bool { return strings.EqualFold(user, name) }) {
			return true
		}
	}
	return false
}

func (c *Config) shadowWarnings() (warnings []string) {
	for _, entry := range catalogue.Columns(c.Extras...) {
		if c.shadows(entry) {
			warning := fmt.Sprintf("%s: the dataset's %s is your own column; rename that to have ours too", c.Origin("extras"), entry.Name)
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

func (l *loader) columns(parameters []string) []Column {
	taken := takenNames{}
	for _, name := range parameters {
		taken.add(name)
	}
	columns := []Column{}
	for _, item := range l.items(l.lookUp("columns")) {
		fields := l.fields(item, required{"name", "value"}, "type")
		column := Column{Name: l.columnName(fields["name"], taken), Value: l.expression(fields["value"], "0")}
		if fields["type"] != nil {
			column.Type = l.choice(fields["type"], choices["columns.type"]...)
		}
		columns = append(columns, column)
	}
	return columns
}

// reservedColumn matches the columns that are as old as user columns. It must not grow, or a config
// that was valid would be refused. A later column gives way to a user's: see Config.ExtraColumns.
var reservedColumn = regexp.MustCompile(`(?i)^(id|sine|cos_\d+|hnf|edges|simple|rotation_cos|cycle_product_\d+|special_det|ok_.*|` +
	`tree(_nodes|_depth|_truncated)?|plucker|right_angled|gorenstein|canonical|terminal|lls)$`)

func (l *loader) columnName(s *setting, taken takenNames) string {
	name := l.uniqueName(s, identifier, taken)
	if reservedColumn.MatchString(name) {
		l.reject(s, "the name %q belongs to a built-in column; choose another", name)
	}
	return name
}
