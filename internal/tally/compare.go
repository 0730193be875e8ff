package tally

import (
	"bytes"
	"fmt"
	"slices"

	"conesweep/internal/config"
	"conesweep/internal/phrase"
)

// CountsDiffer names a count or a statement in which two tallies of one config differ, or returns "".
func CountsDiffer(a, b Tally) string {
	switch {
	case a.Cones != b.Cones:
		return "the number of cones"
	case a.TreeNodes != b.TreeNodes, a.TreesTruncated != b.TreesTruncated:
		return "the trees' totals"
	}
	for i, result := range a.Results {
		first, _ := config.Marshal(result, "") // a Result holds nothing that JSON cannot
		second, _ := config.Marshal(b.Results[i], "")
		if !bytes.Equal(first, second) {
			return "the results of " + b.Results[i].Name
		}
	}
	return ""
}

// SummariesDiffer names the first summary and group in which two tallies of one config differ, or returns "".
func SummariesDiffer(a, b Tally) string {
	for i, first := range a.Summaries {
		second := b.Summaries[i]
		if row := firstDifferentRow(first, second); row != nil {
			return fmt.Sprintf("the summary %s, in the group %s", second.Name, phrase.Clip(Key("["+row.keys+"]").String(), 200))
		}
		// Which limit is met first depends on the order of adding.
		sameLimit := (first.OverLimit == "") == (second.OverLimit == "")
		if !sameLimit || first.Name != second.Name || first.OnTruncatedTrees != second.OnTruncatedTrees {
			return "the summary " + second.Name
		}
	}
	return ""
}

func firstDifferentRow(a, b Summary) *Row {
	var different []*Row
	for _, row := range a.rows {
		other := b.byKeys[row.keys]
		if other == nil || !bytes.Equal(appendRow(nil, row), appendRow(nil, other)) {
			different = append(different, row)
		}
	}
	for _, row := range b.rows {
		if a.byKeys[row.keys] == nil {
			different = append(different, row)
		}
	}
	if len(different) == 0 {
		return nil
	}
	return slices.MinFunc(different, compareRows)
}
