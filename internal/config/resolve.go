package config

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/phrase"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

const maxTreeNodes = 1_000_000

func (l *loader) resolve() *Config {
	c := &Config{origins: l.origins}
	name := l.lookUp("name")
	if c.Name = l.text(name, l.defaultName()); name != nil && (strings.ContainsAny(c.Name, "/\n") || strings.Trim(c.Name, ".") == "") {
		l.reject(name, "%q cannot name a folder in results/; to write elsewhere, set output.dir", c.Name)
	}
	c.Generator = l.generator()
	c.Checks = subset(l, l.lookUp("checks"), invariants.Checks(), []invariants.Check{
		invariants.CheckTranspose, invariants.CheckRotation, invariants.CheckCycleProduct,
		invariants.CheckSpecialDet, invariants.CheckAdjacent, invariants.CheckSimplex,
	})
	c.Tree = Tree{
		Store:    l.choice(l.lookUp("tree.store"), Nodes, TreeSummary, None),
		MaxNodes: int(l.between(l.lookUp("tree.max_nodes"), approx.DefaultMaxNodes, 1, maxTreeNodes)),
		Rule:     l.choice(l.lookUp("tree.rule"), "corrected", "printed"),
	}
	if depth := l.lookUp("tree.max_depth"); depth != nil {
		c.Tree.MaxDepth = new(int(l.between(depth, 0, 0, maxTreeNodes)))
	}
	c.Extras = subset(l, l.lookUp("extras"), catalogue.Extras(), []invariants.Extra{})
	c.Define = l.definitions(c.Generator.ParameterNames())
	c.Where = l.expression(l.lookUp("where"), Always)
	c.Columns = l.columns(c.Generator.ParameterNames())
	c.Conjectures = l.conjectures(c.Checks)
	c.Summaries = l.summaries()
	c.Discover = l.discover()
	c.Output = l.output(c.Name)
	for _, entry := range catalogue.Columns(c.Extras...) {
		if c.shadows(entry) {
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s: the dataset's %s is your own column; rename that to have ours too", c.Origin("extras"), entry.Name))
		}
	}
	return c
}

func (l *loader) output(name string) Output {
	o := Output{
		Dir:      l.text(l.lookUp("output.dir"), filepath.Join("results", name)),
		Format:   l.choice(l.lookUp("output.format"), Parquet, Arrow, None),
		PartSize: l.between(l.lookUp("output.part_size"), 0, 1, math.MaxInt64),
	}
	if l.choice(l.lookUp("output.integers"), "auto", Text) == Text {
		o.Integers = Text
	}
	compression := l.lookUp("output.compression")
	o.Compression = l.choice(compression, "zstd", "snappy", "gzip", "lz4", None)
	codecs := map[string][]string{Parquet: {"zstd", "snappy", "gzip", None}, Arrow: {"zstd", "lz4", None}}[o.Format]
	if codecs != nil && !slices.Contains(codecs, o.Compression) {
		l.reject(compression, "format %s has no %s; use one of %s", o.Format, o.Compression, phrase.Join(codecs, ", "))
	}
	return o
}

var (
	identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
	// A conjecture's name only ever follows "ok_", so it has more freedom.
	label = regexp.MustCompile(`^[\pL\pN_][\pL\pN_ .-]*$`)
	// The columns that are as old as user columns. A later one gives way to a user's: see Config.ExtraColumns.
	builtInColumn = regexp.MustCompile(`(?i)^(id|sine|cos_\d+|hnf|edges|simple|rotation_cos|cycle_product_\d+|special_det|ok_.*|` +
		`tree(_nodes|_depth|_truncated)?|plucker|right_angled|gorenstein|canonical|terminal|lls)$`)
)

// uniqueName ignores case, as SQL does.
func (l *loader) uniqueName(s *setting, pattern *regexp.Regexp, taken map[string]bool) string {
	name := l.text(s, "")
	switch {
	case name == "":
	case !pattern.MatchString(name) || len(name) > 100:
		l.reject(s, "%q cannot name a column; use up to 100 letters, digits and _, starting with a letter", phrase.Clip(name, 40))
	case taken[strings.ToLower(name)]:
		l.reject(s, "the name %q is taken; choose another", name)
	}
	taken[strings.ToLower(name)] = true
	return name
}

func (l *loader) columnName(s *setting, taken map[string]bool) string {
	name := l.uniqueName(s, identifier, taken)
	if builtInColumn.MatchString(name) {
		l.reject(s, "the name %q belongs to a built-in column; choose another", name)
	}
	return name
}

func (l *loader) columns(parameters []string) []Column {
	columns, taken := []Column{}, map[string]bool{}
	for _, name := range parameters {
		taken[strings.ToLower(name)] = true
	}
	for _, item := range l.items(l.lookUp("columns")) {
		fields := l.fields(item, 2, "name", "value", "type")
		column := Column{Name: l.columnName(fields["name"], taken), Value: l.expression(fields["value"], "0")}
		if fields["type"] != nil {
			column.Type = l.choice(fields["type"], Int64, Text, Bool, Fraction, List)
		}
		columns = append(columns, column)
	}
	return columns
}

func (l *loader) conjectures(listed []invariants.Check) []Conjecture {
	conjectures, taken := []Conjecture{}, map[string]bool{}
	for _, check := range invariants.Checks() {
		// A check that is newer than conjectures gives way to a user's name, unless the config lists it.
		taken[string(check)] = check != invariants.CheckFaceCycle || slices.Contains(listed, check)
	}
	for _, item := range l.items(l.lookUp("conjectures")) {
		fields := l.fields(item, 2, "name", "holds", "when", "expect")
		conjectures = append(conjectures, Conjecture{
			Name:   l.uniqueName(fields["name"], label, taken),
			When:   l.expression(fields["when"], Always),
			Holds:  l.expression(fields["holds"], Always),
			Expect: l.choice(fields["expect"], Holds, Refuted),
		})
	}
	return conjectures
}
