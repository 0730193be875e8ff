package tally

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
)

// Summaries are written by appending, because a run writes each row twice, and encoding/json
// takes several times as long over one as finding it did. A test holds the text to the types' tags.

// AppendSummaries appends a JSON list of summaries.
func AppendSummaries(text []byte, summaries []Summary) []byte {
	return appendEach(text, summaries, appendSummary)
}

func appendEach[T any](text []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	text = append(text, '[')
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendItem(text, item)
	}
	return append(text, ']')
}

func appendSummary(text []byte, s Summary) []byte {
	const namesPerRow = 100 // bytes, at about their most
	text = slices.Grow(text, s.textBytes+namesPerRow*len(s.rows))
	text = appendString(append(text, `{"name":`...), s.Name)
	text = appendEach(append(text, `,"rows":`...), s.Rows(), appendRow)
	if s.OnTruncatedTrees != 0 {
		text = strconv.AppendInt(append(text, `,"on_truncated_trees":`...), s.OnTruncatedTrees, 10)
	}
	if s.OverLimit != "" {
		text = appendString(append(text, `,"over_limit":`...), s.OverLimit)
	}
	return append(text, '}')
}

func appendRow(text []byte, r *Row) []byte {
	text = appendEach(append(text, `{"by":`...), r.By, func(text []byte, key Key) []byte { return append(text, key...) })
	text = strconv.AppendInt(append(text, `,"count":`...), r.Count, 10)
	if !r.Sum.IsZero() {
		text = r.Sum.AppendJSON(append(text, `,"sum":`...))
	}
	if !r.Min.IsZero() {
		text = r.Min.AppendJSON(append(text, `,"min":`...))
		text = appendCone(append(text, `,"min_at":`...), r.MinAt)
	}
	if !r.Max.IsZero() {
		text = r.Max.AppendJSON(append(text, `,"max":`...))
		text = appendCone(append(text, `,"max_at":`...), r.MaxAt)
	}
	if len(r.Examples) > 0 {
		text = appendEach(append(text, `,"examples":`...), r.Examples, appendCone)
	}
	return append(text, '}')
}

// appendCone leaves out the sides, which only a statement has.
func appendCone(text []byte, c *Counterexample) []byte {
	text = strconv.AppendInt(append(text, `{"id":`...), c.ID, 10)
	text = appendInt(append(text, `,"sine":`...), c.Sine)
	text = appendEach(append(text, `,"hnf":`...), c.HNF, appendVector)
	text = appendEach(append(text, `,"edges":`...), c.Edges, appendVector)
	if c.Parameters != "" {
		text = appendString(append(text, `,"parameters":`...), c.Parameters)
	}
	return append(text, '}')
}

func appendVector(text []byte, vector []exact.Int) []byte { return appendEach(text, vector, appendInt) }

func appendInt(text []byte, v exact.Int) []byte {
	text, _ = v.AppendText(text) // it cannot fail
	return text
}

func appendString(text []byte, s string) []byte {
	quoted, _ := config.Marshal(s, "") // any string can be written
	return append(text, bytes.TrimSpace(quoted)...)
}

// MarshalJSON writes the rows in order.
func (s Summary) MarshalJSON() ([]byte, error) { return appendSummary(nil, s), nil }

type summaryJSON struct {
	Name             string `json:"name"`
	Rows             []*Row `json:"rows"`
	OnTruncatedTrees int64  `json:"on_truncated_trees,omitzero"`
	OverLimit        string `json:"over_limit,omitzero"`
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (s *Summary) UnmarshalJSON(text []byte) error {
	var read summaryJSON
	if err := json.Unmarshal(text, &read); err != nil {
		return err
	}
	*s = newSummary(read.Name, math.MaxInt)
	s.add(Summary{OnTruncatedTrees: read.OnTruncatedTrees, OverLimit: read.OverLimit})
	for _, row := range read.Rows {
		if !row.isWhole() {
			return fmt.Errorf("the summary %s has a row that is not whole", s.Name)
		}
		s.addRow(row.joinedKeys(), row)
	}
	return nil
}

// isWhole reports whether the figures are numbers, and each extreme has its cone.
func (r *Row) isWhole() bool {
	if r == nil || (r.Sum.Kind|r.Min.Kind|r.Max.Kind)&^catalogue.Number != 0 {
		return false
	}
	if slices.Contains(r.Examples, nil) {
		return false
	}
	return r.Min.IsZero() == (r.MinAt == nil) && r.Max.IsZero() == (r.MaxAt == nil)
}

func (r *Row) joinedKeys() string {
	var text []byte
	for _, key := range r.By {
		text = append(append(text, key...), ',')
	}
	return string(bytes.TrimSuffix(text, []byte(",")))
}
