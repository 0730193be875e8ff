package tally

import (
	"encoding/json"
	"maps"
	"slices"

	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// The limits on one summary, which bound its memory and its share of a receipt.
const (
	maxGroups          = 100_000
	maxDenominatorBits = 1 << 16
)

// Summary is exact figures for groups of cones. The order of adding makes no difference to it.
type Summary struct {
	Name             string
	OnTruncatedTrees int64 // as in a Result

	OverLimit string // the limit that it has gone past, after which it has no rows

	rows map[string]*Row // by their keys as JSON
	key  []byte
}

// Row is the figures of one group. Those that were not asked for, or were None on every cone, are zero.
type Row struct {
	By    []Datum         `json:"by"`
	Count int64           `json:"count"`
	Sum   Datum           `json:"sum,omitzero"`
	Min   Datum           `json:"min,omitzero"`
	MinAt *Counterexample `json:"min_at,omitzero"`
	Max   Datum           `json:"max,omitzero"`
	MaxAt *Counterexample `json:"max_at,omitzero"`
}

// Add adds some cones to their group, and keeps none of more's memory but its examples. An
// extreme that has no example is that of a cone later than all so far, which example describes.
func (s *Summary) Add(more *Row, example func() *Counterexample) {
	s.key = Datum{kind: catalogue.List, items: more.By}.appendJSON(s.key[:0])
	row := s.rows[string(s.key)]
	switch {
	case s.OverLimit != "":
		return
	case row == nil && len(s.rows) == maxGroups:
		s.OverLimit = phrase.Number(maxGroups) + " groups; use coarser keys, or write the values as columns"
		return
	case row == nil:
		row = &Row{By: cloned(more.By)}
		s.rows[string(s.key)] = row
	}
	if row.Count += more.Count; !more.Sum.IsZero() {
		if row.Sum = row.Sum.plus(more.Sum); row.Sum.den.BitLen() > maxDenominatorBits {
			s.OverLimit = phrase.Number(maxDenominatorBits) + " bits in the denominator of a sum; group by the denominator too"
		}
	}
	improve := func(best *Datum, at **Counterexample, value Datum, cone *Counterexample, sign int) {
		if value.IsZero() {
			return
		}
		if order := sign * compare(value, *best); best.IsZero() || order > 0 || order == 0 && cone != nil && cone.ID < (*at).ID {
			if *best, *at = value, cone; cone == nil {
				*at = example()
			}
		}
	}
	improve(&row.Min, &row.MinAt, more.Min, more.MinAt, -1)
	improve(&row.Max, &row.MaxAt, more.Max, more.MaxAt, 1)
}

// Err reports a summary that has outgrown its limits, and so lacks some cones.
func (s *Summary) Err() error {
	if s.OverLimit == "" {
		return nil
	}
	return fault.Inputf("%s is limited to %s", s.Name, s.OverLimit)
}

// Rows returns the groups, sorted by their keys.
func (s Summary) Rows() []*Row {
	if s.OverLimit != "" {
		return nil
	}
	return slices.SortedFunc(maps.Values(s.rows), func(a, b *Row) int { return slices.CompareFunc(a.By, b.By, compare) })
}

type summaryJSON struct {
	Name             string `json:"name"`
	Rows             []*Row `json:"rows"`
	OnTruncatedTrees int64  `json:"on_truncated_trees,omitzero"`
	OverLimit        string `json:"over_limit,omitzero"`
}

// MarshalJSON writes the rows in order.
func (s Summary) MarshalJSON() ([]byte, error) {
	return config.Marshal(summaryJSON{s.Name, append([]*Row{}, s.Rows()...), s.OnTruncatedTrees, s.OverLimit}, "")
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (s *Summary) UnmarshalJSON(text []byte) error {
	var read summaryJSON
	if err := json.Unmarshal(text, &read); err != nil {
		return err
	}
	*s = Summary{Name: read.Name, OnTruncatedTrees: read.OnTruncatedTrees, OverLimit: read.OverLimit, rows: map[string]*Row{}}
	for _, row := range read.Rows {
		if row == nil || row.Min.IsZero() != (row.MinAt == nil) || row.Max.IsZero() != (row.MaxAt == nil) {
			return fault.Inputf("the summary %s has a row that is not whole", s.Name)
		}
		s.Add(row, nil)
	}
	return nil
}

// Table returns a summary as text, with a row of headings first and, for several groups, one of the total last.
func (s Summary) Table(spec config.Summary) [][]string {
	headings := []string{}
	for _, key := range spec.By {
		headings = append(headings, key.Source)
	}
	headings = append(headings, "count")
	if !spec.Sum.IsZero() {
		headings = append(headings, "sum of "+spec.Sum.Source)
	}
	if !spec.Min.IsZero() {
		headings = append(headings, "min of "+spec.Min.Source, "first at")
	}
	if !spec.Max.IsZero() {
		headings = append(headings, "max of "+spec.Max.Source, "first at")
	}
	table, total := [][]string{headings}, Summary{rows: map[string]*Row{}}
	for _, row := range s.Rows() {
		var keys []string
		for _, key := range row.By {
			keys = append(keys, key.String())
		}
		ungrouped := *row
		ungrouped.By = nil
		total.Add(&ungrouped, nil)
		table = append(table, append(keys, row.figures(spec)...))
	}
	if len(table) > 2 && total.Err() == nil {
		table = append(table, slices.Concat([]string{"all"}, make([]string, len(spec.By)-1), total.Rows()[0].figures(spec)))
	}
	return table
}

func (r *Row) figures(spec config.Summary) []string {
	cells := []string{phrase.Number(r.Count)}
	if r.Sum.kind == catalogue.Integer {
		cells = append(cells, phrase.Number(r.Sum.num))
	} else if !spec.Sum.IsZero() {
		cells = append(cells, r.Sum.String())
	}
	if !spec.Min.IsZero() {
		cells = append(cells, r.Min.String(), r.MinAt.brief())
	}
	if !spec.Max.IsZero() {
		cells = append(cells, r.Max.String(), r.MaxAt.brief())
	}
	return cells
}

// brief writes the cone so that inspect reads it, and its parameters.
func (c *Counterexample) brief() string {
	if c == nil {
		return ""
	}
	form, _ := hnf.FromRows(c.HNF...)
	cone, err := invariants.FromMatrix(form)
	if err != nil {
		return c.String()
	} else if c.Parameters != "" {
		return catalogue.Written(cone) + " for " + c.Parameters
	}
	return catalogue.Written(cone)
}
