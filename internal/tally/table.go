package tally

import (
	"slices"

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
		table = append(table, row.cells(spec))
	}
	if omitted > 0 {
		table = append(table, []string{"…"})
	}
	for _, row := range rows[first+omitted:] {
		table = append(table, row.cells(spec))
	}
	if total := totalCells(rows, spec); total != nil {
		table = append(table, total)
	}
	return table, omitted
}

// AttainedAt is the heading of the columns that name a cone.
const AttainedAt = "first at"

func headings(spec config.Summary) (headings []string) {
	for _, key := range spec.By {
		headings = append(headings, key.Source)
	}
	headings = append(headings, "count")
	if !spec.Sum.IsZero() {
		headings = append(headings, "sum of "+spec.Sum.Source)
	}
	if !spec.Min.IsZero() {
		headings = append(headings, "min of "+spec.Min.Source, AttainedAt)
	}
	if !spec.Max.IsZero() {
		headings = append(headings, "max of "+spec.Max.Source, AttainedAt)
	}
	return headings
}

func (r *Row) cells(spec config.Summary) (cells []string) {
	for _, key := range r.By {
		cells = append(cells, key.String())
	}
	cells = append(cells, phrase.Number(r.Count))
	if !spec.Sum.IsZero() {
		cells = append(cells, sumCell(r.Sum))
	}
	if !spec.Min.IsZero() {
		cells = append(cells, r.Min.Text(), r.MinAt.Brief())
	}
	if !spec.Max.IsZero() {
		cells = append(cells, r.Max.Text(), r.MaxAt.Brief())
	}
	return cells
}

func sumCell(sum catalogue.Value) string {
	if sum.Kind == catalogue.Integer {
		return phrase.Number(sum.Int)
	}
	return sum.Text()
}

// totalCells returns the row of all groups together. It is nil unless there are several, and their sum is within the limit.
func totalCells(rows []*Row, spec config.Summary) []string {
	total := newSummary("")
	for _, row := range rows {
		total.addRow("", row)
	}
	if len(rows) < 2 || total.OverLimit != "" {
		return nil
	}
	return slices.Concat([]string{"all"}, make([]string, len(spec.By)-1), total.rows[0].cells(spec))
}
