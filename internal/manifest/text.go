package manifest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"conesweep/internal/config"
	"conesweep/internal/notation"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
)

// Summaries can be nearly all of a manifest's text. They stand between these two lines, so
// that a reader who does not need them can cut them out unparsed. JSON has no line break
// inside a string, and only the fields of the manifest itself are indented by two.
const (
	summariesLine = "\n  \"summaries\": "
	partsLine     = "\n  \"parts\": "
)

// maxIndentedSummaries is in bytes. Indenting makes the text five times as long.
const maxIndentedSummaries = 1 << 20

// Text returns the contents of _manifest.json.
func (m *Manifest) Text() ([]byte, error) {
	rest := *m
	rest.Summaries = nil
	text, err := config.Marshal(rest, "  ")
	if err != nil || len(m.Summaries) == 0 {
		return text, err
	}
	summaries := tally.AppendSummaries(nil, m.Summaries)
	if len(summaries) <= maxIndentedSummaries {
		var indented bytes.Buffer
		if err := json.Indent(&indented, summaries, "  ", "  "); err != nil {
			return nil, err
		}
		summaries = indented.Bytes()
	}
	at := bytes.Index(text, []byte(partsLine))
	return slices.Concat(text[:at], []byte(summariesLine), summaries, []byte(","), text[at:]), nil
}

// withoutSummaries leaves alone a text that another program has laid out.
func withoutSummaries(text []byte) []byte {
	from := bytes.Index(text, []byte(summariesLine))
	to := bytes.LastIndex(text, []byte(partsLine))
	if from < 0 || to < from {
		return text
	}
	return slices.Concat(text[:from], text[to:])
}

var (
	hashField = regexp.MustCompile(`"config_hash"\s*:\s*"([0-9a-f]{64})"`)
	ownFields = regexp.MustCompile(`"format_version"\s*:|"coverage"\s*:`)
)

// Recognised reports whether text is a manifest of sweep's, of any version and
// even if damaged, and not another program's file of that name.
func Recognised(text []byte) bool {
	return hashField.Match(text) && len(ownFields.FindAll(text, 2)) == 2
}

// Describes reports whether text is a manifest of m's config and stages. It is much quicker than parsing.
func (m *Manifest) Describes(text []byte) bool {
	ours := []string{m.ConfigHash}
	for _, stage := range m.Stages {
		ours = append(ours, stage.ConfigHash)
	}
	var theirs []string
	for _, match := range hashField.FindAllSubmatch(withoutSummaries(text), -1) {
		theirs = append(theirs, string(match[1]))
	}
	return slices.Equal(theirs, ours)
}

// Detail is how much of a manifest or a receipt is read.
type Detail int

// The details.
const (
	Whole       Detail = iota
	NoSummaries        // each summary is left empty, and costs nothing
)

// ErrDamaged reports a manifest that is not even JSON. One that is JSON may be
// another release's, so however odd it looks, it is only said not to be understood.
var ErrDamaged = errors.New("the manifest is damaged")

// Parse reads a manifest of any version so far.
func Parse(text []byte, detail Detail) (*Manifest, error) {
	if detail == NoSummaries {
		text = withoutSummaries(text)
	}
	var m Manifest
	err := json.Unmarshal(text, &m)
	if _, isNotJSON := errors.AsType[*json.SyntaxError](err); isNotJSON {
		return nil, fmt.Errorf("%w (%w); restore it, or remove the dataset with --overwrite", ErrDamaged, err)
	}
	if err != nil { // decoding may have stopped short of the version
		m.FormatVersion = statedVersion(text)
	}
	if m.FormatVersion > NewestVersion {
		return nil, fmt.Errorf("its format_version is %d, and this sweep reads versions up to %d; use a newer sweep", m.FormatVersion, NewestVersion)
	}
	if detail == NoSummaries {
		m.Summaries = tally.New(&m.Config).Summaries
	}
	if err == nil {
		err = m.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("this sweep does not understand it (%w); use a newer sweep or, if it has been edited, restore it", err)
	}
	return &m, nil
}

func statedVersion(text []byte) int {
	var header struct {
		FormatVersion int `json:"format_version"`
	}
	_ = json.Unmarshal(text, &header) // 0 stands for none
	return header.FormatVersion
}

func (m *Manifest) validate() error {
	switch {
	case m.FormatVersion < 1:
		return errors.New("it has no format_version")
	case m.Hash() != m.ConfigHash:
		return errors.New("its config does not match its config_hash")
	case !m.hasSoundSizes(), m.Dimension < 2, m.Dimension > notation.MaxDimension:
		return errors.New("its sizes are out of range")
	case len(m.ColumnTypes) != len(m.Config.Columns), !m.Fits(&m.Config):
		return errors.New("its columns or results do not match its config")
	case m.Complete && m.HasFiles() && len(m.Parts) != m.PartCount():
		return fmt.Errorf("it lists %d of %s", len(m.Parts), phrase.Count(m.PartCount(), "part"))
	}
	return m.Config.CheckChoices()
}
