package tally

import (
	"encoding/csv"
	"io"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
)

var forPrograms = style{value: orEmpty, total: orEmpty}

func orEmpty(v catalogue.Value) string {
	if v.IsZero() || v.Kind == catalogue.None {
		return ""
	}
	return v.Text()
}

// WriteCSV writes the headings and every row of a summary, with no total.
func WriteCSV(w io.Writer, s Summary, spec config.Summary) error {
	names := headings(spec)
	for i, name := range names {
		if i > len(spec.By) && name == attainedAt { // two columns may not share a name
			names[i] = names[i-1] + " " + attainedAt
		}
	}
	table := csv.NewWriter(w)
	_ = table.Write(names) // Error has any failure
	for _, row := range s.Rows() {
		_ = table.Write(row.cells(spec, forPrograms))
	}
	table.Flush()
	return table.Error()
}
