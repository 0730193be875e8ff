// Package manifest defines what a dataset says about itself. docs/dataset.md
// describes the format.
package manifest

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"

	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
)

// A dataset has the oldest version that can describe it, so that older releases read
// all that they can. Every version must stay readable.
const (
	FormatVersion   = 1
	extendedVersion = 2 // which has Stages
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

// Receipt records that a part is finished. With format none it is all there is of the part.
type Receipt struct {
	ConfigHash string `json:"config_hash"`
	Index      int    `json:"index"`
	Part       Part   `json:"part"`
	tally.Tally
}

// Hash returns the config_hash: that of everything that decides the parts' bytes.
func (m *Manifest) Hash() string {
	identity := m.Config.Identity()
	var text []byte
	for _, key := range slices.Sorted(maps.Keys(identity)) {
		text = fmt.Appendf(text, "%s=%s\n", key, identity[key])
	}
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(text, "input=%s\n", m.InputSHA256)))
}

// Differences says how the dataset described here differs from the one there.
func Differences(there, here *Manifest) []string {
	differences := config.Differences(there.Config, here.Config)
	if there.InputSHA256 != here.InputSHA256 && there.InputSHA256 != "" && here.InputSHA256 != "" {
		differences = append(differences, fmt.Sprintf("the input file %s has changed: its SHA-256 was %.12s… and is now %.12s…",
			here.Config.Generator.Path, there.InputSHA256, here.InputSHA256))
	}
	return differences
}

// ErrDamaged reports a manifest that is not as sweep wrote it.
var ErrDamaged = errors.New("the manifest is damaged")

var (
	hashField = regexp.MustCompile(`"config_hash"\s*:\s*"([0-9a-f]{64})"`)
	ownFields = regexp.MustCompile(`"format_version"\s*:|"coverage"\s*:`)
)

// HashIn returns the config_hash in the text of a manifest or receipt, or "" if
// it has none. It is much quicker than parsing.
func HashIn(text []byte) string {
	if match := hashField.FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return ""
}

// Recognised reports whether text is a manifest of sweep's, of any version and
// even if damaged, and not another program's file of that name.
func Recognised(text []byte) bool {
	return HashIn(text) != "" && len(ownFields.FindAll(text, 2)) == 2
}

// Describes reports whether text is a manifest of m's config and stages. It is much quicker than parsing.
func (m *Manifest) Describes(text []byte) bool {
	hashes := []string{m.ConfigHash}
	for _, stage := range m.Stages {
		hashes = append(hashes, stage.ConfigHash)
	}
	return slices.EqualFunc(hashField.FindAllSubmatch(text, -1), hashes, func(match [][]byte, hash string) bool { return string(match[1]) == hash })
}

// Parse reads a manifest of any version so far.
func Parse(text []byte) (*Manifest, error) {
	var header struct {
		FormatVersion int `json:"format_version"`
	}
	if err := json.Unmarshal(text, &header); err == nil && header.FormatVersion > extendedVersion {
		return nil, fmt.Errorf("its format_version is %d, and this sweep reads versions up to %d; use a newer sweep", header.FormatVersion, extendedVersion)
	}
	var m Manifest
	err := json.Unmarshal(text, &m)
	if err == nil {
		err = m.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("%w (%w); restore it, or remove the dataset with --overwrite", ErrDamaged, err)
	}
	return &m, nil
}

func (m *Manifest) validate() error {
	switch {
	case m.FormatVersion < 1:
		return errors.New("it has no format_version")
	case m.Hash() != m.ConfigHash:
		return errors.New("its config does not match its config_hash")
	case !m.hasSoundSizes() || m.Dimension < 2 || m.Dimension > 16:
		return errors.New("its sizes are out of range")
	case len(m.ColumnTypes) != len(m.Config.Columns) || !m.Fits(&m.Config):
		return errors.New("its columns or results do not match its config")
	case m.Complete && m.HasFiles() && len(m.Parts) != m.PartCount():
		return fmt.Errorf("it lists %d of %s", len(m.Parts), phrase.Count(m.PartCount(), "part"))
	}
	return nil
}

// HasFiles reports whether the parts have files of rows.
func (m *Manifest) HasFiles() bool { return m.Config.Output.Format != config.None }

// HasEdges reports whether the rows keep the edges, as drawn or read.
func (m *Manifest) HasEdges() bool {
	return m.Config.Generator.Kind != config.Enumerate && m.Config.Generator.Kind != config.Sample
}

// PartCount returns the number of parts.
func (m *Manifest) PartCount() int {
	_, _, count := m.locate(math.MaxInt)
	return count
}

// Range returns the positions [from, to) of a part.
func (m *Manifest) Range(index int) (from, to int64) {
	stage, from, _ := m.locate(index)
	return from, from + min(stage.PartSize, stage.Positions-from)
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
	m.Complete, m.Tally, m.Parts = false, tally.New(&m.Config), []Part{}
	return &m
}

// Filtered reports whether some positions may have no row.
func (m *Manifest) Filtered() bool {
	g := m.Config.Generator
	return m.Config.Where.Source != config.Always || g.Unordered() || g.Direct() || g.Kind == config.Family && g.When.Source != config.Always
}
