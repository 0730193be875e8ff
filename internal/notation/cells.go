package notation

import (
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"conesweep/exact"
)

// textRow is a line of a table, as a Row.
type textRow struct {
	cells     []string // without empty ones at the end
	separator string   // "" for spaces
	width     int      // of the header
}

// separators are in the order of their strength: a cell may hold a later one.
var separators = []string{"\t", ";", "|", ","}

// splitRow finds a line's separator, and splits it there.
func splitRow(text string) textRow { return splitAt(text, separatorOf(text)) }

func separatorOf(text string) string {
	if outside, isOpen := outsideQuotes(text); !isOpen {
		text = outside
	}
	for _, separator := range separators {
		if !strings.Contains(text, separator) {
			continue
		}
		if separator == "\t" && strings.Count(text, ",\t") == strings.Count(text, "\t") {
			return "," // the tabs only line the columns up
		}
		return separator
	}
	return ""
}

// outsideQuotes returns a line with an underscore for each byte of its quoted cells, and whether
// the last of them is still open. A quote opens one only at the start of a cell.
func outsideQuotes(text string) (outside string, isOpen bool) {
	if !strings.Contains(text, `"`) {
		return text, false
	}
	masked := []byte(text)
	for i := range masked {
		switch {
		case text[i] == '"' && isOpen:
			isOpen = false
		case text[i] == '"':
			isOpen = i == 0 || strings.IndexByte(padding+":[{", text[i-1]) >= 0
		case isOpen:
			masked[i] = '_'
		}
	}
	return string(masked), isOpen
}

func splitAt(text, separator string) textRow {
	var cells []string
	switch {
	case strings.Contains(text, `"`):
		cells = splitQuoted(text, separator)
	case separator == "":
		cells = strings.Fields(text)
	default:
		cells = strings.Split(text, separator)
	}
	for i := range cells {
		cells[i] = strings.Trim(cells[i], "\"' \t")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return textRow{cells: cells, separator: separator}
}

func splitQuoted(text, separator string) []string {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = rune((separator + " ")[0])
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = separator != "\t"
	cells, _ := reader.Read() // with lazy quotes, one record cannot be malformed
	if separator == "" && len(cells) == 1 {
		return strings.Fields(text) // the quotes are round the whole row
	}
	return cells
}

// withWholeLists joins the cells into which a list without quotes was split.
func (row textRow) withWholeLists() textRow {
	var cells []string
	for rest := row.cells; len(rest) > 0; {
		pieces := listPieces(rest)
		cells = append(cells, strings.Join(rest[:pieces], (row.separator + " ")[:1]))
		rest = rest[pieces:]
	}
	row.cells = cells
	return row
}

// listPieces returns how many cells it takes to close the square bracket that the first opens, if it does.
func listPieces(cells []string) int {
	if !strings.HasPrefix(cells[0], "[") {
		return 1
	}
	depth := 0
	for i, cell := range cells {
		depth += strings.Count(cell, "[") - strings.Count(cell, "]")
		if depth <= 0 {
			return i + 1
		}
	}
	return len(cells)
}

func (row *textRow) Text(column int) string {
	if column >= len(row.cells) {
		return ""
	}
	return row.cells[column]
}

func (row *textRow) Length(column int) int { return ListLength(row.Text(column)) }

func (row *textRow) List(column int) (List, error) {
	list, err := ParseList(row.Text(column))
	if err != nil {
		return list, fmt.Errorf("column %d: %w", column+1, err)
	}
	return list, nil
}

func (row *textRow) Integer(column int) (exact.Int, error) {
	if column >= len(row.cells) {
		return exact.Int{}, fmt.Errorf("the row ends after %d columns, and the header has %d", len(row.cells), row.width)
	}
	v, err := formattedInteger(row.cells[column], row.separator)
	if err != nil {
		return v, fmt.Errorf("column %d: %w", column+1, err)
	}
	return v, nil
}

func (row *textRow) tooWide() error {
	return fmt.Errorf("the row has %d columns, and the header has %d", len(row.cells), row.width)
}

var (
	grouped      = regexp.MustCompile(`^[+-]?[1-9][0-9]{0,2}((,[0-9]{3}){2,}|(\.[0-9]{3}){2,}|([ '’][0-9]{3})+)$`)
	commaGrouped = regexp.MustCompile(`^[+-]?[1-9][0-9]{0,2},[0-9]{3}$`)
	decimalComma = regexp.MustCompile(`^[+-]?[0-9]+,[0-9]+([eE][+-]?[0-9]+)?$`)
	groupMarks   = strings.NewReplacer(",", "", ".", "", " ", "", "'", "", "’", "")
)

// formattedInteger reads one number as a spreadsheet may have formatted it.
func formattedInteger(text, separator string) (exact.Int, error) {
	if v, err := strconv.ParseInt(text, 10, 64); err == nil {
		return exact.New(v), nil
	}
	switch {
	case text == "":
		return exact.Int{}, errors.New("it is empty: write 0 if that is meant")
	case !strings.ContainsAny(text, ",. '’="):
		return entry(text)
	case grouped.MatchString(text), separator == "," && commaGrouped.MatchString(text):
		return entry(groupMarks.Replace(text))
	case decimalComma.MatchString(text):
		return entry(strings.Replace(text, ",", ".", 1))
	}
	return entry(strings.TrimPrefix(text, `="`)) // how a spreadsheet is told to keep every digit
}
