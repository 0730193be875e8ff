package tally

import (
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
)

// Table returns a summary as text, with a row of headings first and, for several groups, one of the total last.
func (s Summary) Table(spec config.Summary) [][]string {
	table, _ := ShortTable(s, spec, len(s.rows), 0)
	return table
}

// ShortTable is Table with only the first and the last so many groups, unless that would save just one row.
func ShortTable(s Summary, spec config.Summary, first, last int) (table [][]string, omitted int) {
	rows := s.Rows()
	omitted = len(rows) - first - last
	if omitted < 2 {
		first, omitted = len(rows), 0
	}
	table = [][]string{headings(spec)}
	for _, row := range rows[:first] {
		table = append(table, row.cells(spec, forReading))
	}
	if omitted > 0 {
		table = append(table, []string{"…"})
	}
	for _, row := range rows[first+omitted:] {
		table = append(table, row.cells(spec, forReading))
	}
	if total := totalCells(rows, spec); total != nil {
		table = append(table, total)
	}
	return table, omitted
}

// The headings of the columns that name cones.
const attainedAt, examples = "first at", "examples"

// NamesCones reports whether the column with this heading holds cones, and not numbers.
func NamesCones(heading string) bool { return heading == attainedAt || heading == examples }

func headings(spec config.Summary) (headings []string) {
	for _, key := range spec.By {
		headings = append(headings, key.Source)
	}
	headings = append(headings, "count")
	if !spec.Sum.IsZero() {
		headings = append(headings, "sum of "+spec.Sum.Source)
	}
	if !spec.Min.IsZero() {
		headings = append(headings, "min of "+spec.Min.Source, attainedAt)
	}
	if !spec.Max.IsZero() {
		headings = append(headings, "max of "+spec.Max.Source, attainedAt)
	}
	if spec.Examples > 0 {
		headings = append(headings, examples)
	}
	return headings
}

// style is how a table writes a key or a figure, and a count or a sum.
type style struct{ value, total func(catalogue.Value) string }

var forReading = style{value: catalogue.Value.Text, total: withCommas}

func withCommas(total catalogue.Value) string {
	if total.Kind == catalogue.Integer {
		return phrase.Number(total.Int)
	}
	return total.Text()
}

func (r *Row) cells(spec config.Summary, write style) (cells []string) {
	for _, key := range r.By {
		cells = append(cells, write.value(key.Value()))
	}
	cells = append(cells, write.total(catalogue.Int(exact.New(r.Count))))
	if !spec.Sum.IsZero() {
		cells = append(cells, write.total(r.Sum))
	}
	if !spec.Min.IsZero() {
		cells = append(cells, write.value(r.Min), r.MinAt.Brief())
	}
	if !spec.Max.IsZero() {
		cells = append(cells, write.value(r.Max), r.MaxAt.Brief())
	}
	if spec.Examples > 0 {
		var cones []string
		for _, cone := range r.Examples {
			cones = append(cones, cone.Brief())
		}
		cells = append(cells, strings.Join(cones, ", "))
	}
	return cells
}

// totalCells returns the row of all groups together. It is nil unless there are several, and their sum is within the limit.
func totalCells(rows []*Row, spec config.Summary) []string {
	total := newSummary("", 0)
	for _, row := range rows {
		total.addRow("", row)
	}
	if len(rows) < 2 || total.OverLimit != "" {
		return nil
	}
	return slices.Concat([]string{"all"}, make([]string, len(spec.By)-1), total.rows[0].cells(spec, forReading))
}
