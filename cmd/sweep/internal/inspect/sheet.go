// Package inspect lays out what is known of one cone, angle or polygon: as text
// for a mathematician, as JSON for a script, and as a picture.
package inspect

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
)

// Sheet is facts under headings. Each is written as text, as a JSON field, or both.
type Sheet struct {
	lines  []line
	keys   []string
	values []any
}

type line struct{ heading, label, text string }

func (s *Sheet) heading(text string) { s.lines = append(s.lines, line{heading: text}) }

func (s *Sheet) say(label, format string, args ...any) {
	for text := range strings.SplitSeq(fmt.Sprintf(format, args...), "\n") {
		s.lines = append(s.lines, line{label: label, text: text})
		label = ""
	}
}

func (s *Sheet) field(key string, value any) {
	s.keys = append(s.keys, key)
	s.values = append(s.values, value)
}

// fact is a field that is also shown, in the usual way for its type.
func (s *Sheet) fact(key, label string, value any) {
	s.field(key, value)
	switch v := value.(type) {
	case bool:
		s.say(label, "%s", yesNo(v))
	case []exact.Int:
		s.say(label, "%s", tuple(v))
	case [][]exact.Int:
		s.say(label, "%s", tuples(v))
	default:
		s.say(label, "%v", v)
	}
}

func (s *Sheet) String() string {
	width := 0
	for _, l := range s.lines {
		width = max(width, utf8.RuneCountInString(l.label))
	}
	var text strings.Builder
	for i, l := range s.lines {
		switch {
		case l.heading == "":
			text.WriteString(strings.TrimRight(fmt.Sprintf("  %-*s  %s", width, l.label, l.text), " ") + "\n")
		case i == 0:
			text.WriteString(l.heading + "\n")
		default:
			text.WriteString("\n" + l.heading + "\n")
		}
	}
	return text.String()
}

// MarshalJSON writes the fields in order.
func (s *Sheet) MarshalJSON() ([]byte, error) {
	members := make([]string, len(s.keys))
	for i, key := range s.keys {
		value, err := json.Marshal(s.values[i])
		if err != nil {
			return nil, err
		}
		members[i] = fmt.Sprintf("%q:%s", key, value)
	}
	return []byte("{" + strings.Join(members, ",") + "}"), nil
}

func yesNo(truth bool) string {
	if truth {
		return "yes"
	}
	return "no"
}

func tuple(v []exact.Int) string { return "(" + phrase.Join(v, ", ") + ")" }

func tuples(vectors [][]exact.Int) string {
	texts := make([]string, len(vectors))
	for i, v := range vectors {
		texts[i] = tuple(v)
	}
	return strings.Join(texts, ", ")
}

// wrapped joins items with commas, in lines of about 90 letters.
func wrapped(items []string) (lines []string) {
	for i, item := range items {
		if i < len(items)-1 {
			item += ","
		}
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(item) < 90 {
			lines[last] += " " + item
		} else {
			lines = append(lines, item)
		}
	}
	return lines
}

// grid writes a matrix with its columns lined up.
func grid(m hnf.Matrix) string {
	rows := make([]string, m.Rows)
	for col := range m.Cols {
		width := 0
		for _, entry := range m.Column(col) {
			width = max(width, len(entry.String()))
		}
		for row := range rows {
			rows[row] += fmt.Sprintf(" %*v ", width, m.At(row, col))
		}
	}
	return "│" + strings.Join(rows, "│\n│") + "│"
}
