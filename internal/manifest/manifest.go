// Package manifest defines what a dataset says about itself. docs/dataset.md
// describes the format.
package manifest

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"

	"conesweep/internal/config"
	"conesweep/internal/tally"
)

// MaxParts is how many parts six digits can name.
const MaxParts = 1_000_000

// Manifest is _manifest.json. It holds no time, host or output path, so that
// equal configs give equal bytes. Until Complete, its tally and parts are empty.
type Manifest struct {
	FormatVersion int           `json:"format_version"`
	Coverage      string        `json:"coverage"`
	Complete      bool          `json:"complete"`
	Config        config.Config `json:"config"`
	ConfigHash    string        `json:"config_hash"`
	InputSHA256   string        `json:"input_sha256,omitzero"`
	Layout
	Positions int64   `json:"positions"`
	Stages    []Stage `json:"extends,omitempty"`
	tally.Tally
	Parts []Part `json:"parts"`
}

// Layout is what decides the columns, besides the config.
type Layout struct {
	Dimension   int      `json:"dimension"`
	Integers    string   `json:"integers"`   // config.Int64 or config.Text
	AllSimple   bool     `json:"all_simple"` // so the columns for simple cones have no nulls
	ColumnTypes []string `json:"user_column_types,omitempty"`
}

// Part describes one file of rows.
type Part struct {
	File   string `json:"file"`
	Rows   int64  `json:"rows"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Hash returns the config_hash: that of everything that decides the parts' bytes.
func (m *Manifest) Hash() string {
	identity := m.Config.Identity()
	var text []byte
	for _, key := range slices.Sorted(maps.Keys(identity)) {
		text = fmt.Appendf(text, "%s=%s\n", key, identity[key])
	}
	text = fmt.Appendf(text, "input=%s\n", m.InputSHA256)
	return fmt.Sprintf("%x", sha256.Sum256(text))
}

// Differences says how the dataset described here differs from the one there.
func Differences(there, here *Manifest) []string {
	differences := config.Differences(there.Config, here.Config)
	bothReadFiles := there.InputSHA256 != "" && here.InputSHA256 != ""
	if bothReadFiles && there.InputSHA256 != here.InputSHA256 {
		differences = append(differences, fmt.Sprintf("the input file %s has changed: its SHA-256 was %.12s… and is now %.12s…",
			here.Config.Generator.Path, there.InputSHA256, here.InputSHA256))
	}
	return differences
}

// HasFiles reports whether the parts have files of rows.
func (m *Manifest) HasFiles() bool { return m.Config.Output.Format != config.None }

// HasEdges reports whether the rows keep the edges, as drawn or read.
func (m *Manifest) HasEdges() bool { return !m.Config.Generator.Entry().EdgesAreForm }

// PartCount returns the number of parts.
func (m *Manifest) PartCount() int {
	var count int
	for span := range m.spans() {
		count += span.parts
	}
	return count
}

// Range returns the positions [from, to) of a part.
func (m *Manifest) Range(index int) (from, to int64) {
	span := m.spanOf(index)
	from = span.firstPosition + int64(index-span.firstPart)*span.PartSize
	return from, from + min(span.PartSize, span.Positions-from)
}

// PartName returns the name of a part: that of its file, if it has one.
func (m *Manifest) PartName(index int) string {
	if !m.HasFiles() {
		return fmt.Sprintf("part-%06d", index)
	}
	return fmt.Sprintf("part-%06d.%s", index, m.Config.Output.Format)
}

// Unfinished returns the manifest as it stands before any part is done.
func (m Manifest) Unfinished() *Manifest {
	m.Complete = false
	m.Tally = tally.New(&m.Config)
	m.Parts = []Part{}
	return &m
}

// Filtered reports whether some positions may have no row.
func (m *Manifest) Filtered() bool {
	return m.Config.Where.Source != config.Always || m.Config.Generator.HasGaps()
}
