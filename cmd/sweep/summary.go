package main

import (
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
	var widths [4]int
	for _, row := range rows {
		for i := range widths {
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
	}
	a.printf("\n")
	for _, row := range rows {
		a.printf("%-*s  %*s  %*s  %*s  %s\n", widths[0], row[0], widths[1], row[1], widths[2], row[2], widths[3], row[3], row[4])
	}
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
