package main

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/pipeline"
	"conesweep/sink"
)

// printStatus shows what a dataset holds, with a line on the work after its coverage.
func (a *app) printStatus(s *pipeline.Status, work string) {
	m := s.Manifest
	a.printf("%s\n%s\n\n%s", m.Coverage, work, phrase.Count(s.Tally.Cones, "cone"))
	if m.Config.Tree.Store != config.None {
		a.printf(", %s", phrase.Count(s.Tally.TreeNodes, "tree node"))
	}
	if s.Tally.TreesTruncated > 0 {
		a.printf(" (%s truncated)", phrase.Count(s.Tally.TreesTruncated, "tree"))
	}
	a.printf("\n")
	a.printVerdicts(s.Tally, s.Complete)
	a.printSummaries(&m.Config, s.Tally)

	var size int64
	for _, part := range s.Done {
		size += part.Bytes
	}
	if m.HasFiles() {
		a.printf("\n%s: %s, %s, integers as %s\n", s.Dir, phrase.Count(len(s.Done), "part"), phrase.Bytes(float64(size)), m.Integers)
	} else {
		a.printf("\n%s: tallies only (format: none)\n", s.Dir)
	}
	for _, line := range s.LoadLines() {
		a.printf("  %-7s %s\n", line[0], line[1])
	}
	if foreign := s.Foreign(); len(foreign) > 0 {
		notef("warning: %s also has %s, which readers will take for part of the dataset", s.Dir, phrase.Clip(strings.Join(foreign, ", "), 200))
	}
	warnOfStrays(s.Dataset)
}

func warnOfStrays(d *sink.Dataset) {
	if strays := d.Strays(); len(strays) > 0 {
		notef("warning: %s also has %s, so pandas and pyarrow cannot read it as a folder; they skip names that start with _",
			d.Dir, phrase.Clip(strings.Join(strays, ", "), 200))
	}
}

// printVerdicts shows the table of results, and then the counterexamples.
func (a *app) printVerdicts(t tally.Tally, whole bool) {
	if len(t.Results) == 0 {
		return
	}
	rows := [][]string{{"", "held", "failed", "not applicable", "verdict"}}
	for _, r := range t.Results {
		verdict, _ := r.Verdict(whole)
		rows = append(rows, []string{r.Name, phrase.Number(r.Held), phrase.Number(r.Failed), phrase.Number(r.NotApplicable), verdict})
	}
	a.printf("\n")
	a.printTable(rows, func(column int) bool { return column == 0 || column == 4 })
	for _, r := range t.Results {
		shown := r.Counterexamples
		if len(shown) == 0 {
			continue
		}
		if r.Expect == config.Refuted { // one is all it takes
			shown = shown[:1]
		}
		a.printf("\n%s has %s, starting with:\n", r.Name, phrase.Count(r.Failed, "counterexample"))
		for _, example := range shown {
			a.printf("  %v\n", example)
		}
		a.printf("  %s\n", shown[0].Inspect())
	}
}

// printTable lines the columns up: on the right, unless they are text.
func (a *app) printTable(rows [][]string, isText func(column int) bool) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			width := widths[i]
			if isText(i) {
				width = -width // which pads on the right
			}
			fmt.Fprintf(&line, "%*s  ", width, cell)
		}
		a.printf("%s\n", strings.TrimRight(line.String(), " "))
	}
}

func (a *app) printSummaries(c *config.Config, t tally.Tally) {
	for i, summary := range t.Summaries {
		a.printSummary(summary, c.Summaries[i])
	}
}

// printSummary shows a table, of which a long one keeps its start and its end.
func (a *app) printSummary(summary tally.Summary, spec config.Summary) {
	const firstRows, lastRows, widestCell = 50, 10, 200
	a.printf("\n%s", summary.Name)
	if spec.When.Source != config.Always {
		a.printf(", when %s", spec.When.Source)
	}
	if spec.MinCount > 1 {
		a.printf(", groups of at least %s", phrase.Count(spec.MinCount, "cone"))
	}
	if summary.OverLimit != "" {
		a.printf(": NOT KEPT, as it is limited to %s\n", summary.OverLimit)
		return
	}
	rows, omitted := tally.ShortTable(summary, spec, firstRows, lastRows)
	if len(rows) == 1 {
		a.printf(": no cones\n")
		return
	}
	for _, row := range rows {
		for i := range row {
			row[i] = phrase.Clip(strings.Join(strings.Fields(row[i]), " "), widestCell)
		}
	}
	a.printf(":\n")
	a.printTable(rows, func(column int) bool { return tally.NamesCones(rows[0][column]) })
	if omitted > 0 {
		a.printf("%s are not shown; the manifest, verify --json and verify --csv have them all.\n", phrase.Count(omitted, "row"))
	}
	if summary.OnTruncatedTrees > 0 {
		a.printf("On %s it measured a TRUNCATED tree (see tree.max_nodes).\n", phrase.Count(summary.OnTruncatedTrees, "cone"))
	}
}
