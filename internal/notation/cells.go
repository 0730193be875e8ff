package notation

import (
	"encoding/csv"
	"errors"
	"regexp"
	"strings"

	"conesweep/exact"
)

// splitCells returns the cells, without empty ones at the end, and their separator.
func splitCells(text string) (cells []string, separator string) {
	for _, candidate := range []string{"\t", ";", "|", ","} {
		if separator == "" && strings.Contains(text, candidate) {
			separator = candidate
		}
	}
	if separator == "\t" && strings.Count(text, ",\t") == strings.Count(text, "\t") {
		separator = "," // the tabs only line the columns up
	}
	switch {
	case separator == "":
		cells = strings.Fields(text)
	case strings.Contains(text, `"`):
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = rune(separator[0]), true, separator != "\t"
		cells, _ = reader.Read() // with lazy quotes, one line cannot be malformed
	default:
		cells = strings.Split(text, separator)
	}
	for i := range cells {
		cells[i] = strings.Trim(cells[i], "\"' \t")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, separator
}

var (
	grouped      = regexp.MustCompile(`^[+-]?[1-9][0-9]{0,2}((,[0-9]{3}){2,}|(\.[0-9]{3}){2,}|([ '’][0-9]{3})+)$`)
	commaGrouped = regexp.MustCompile(`^[+-]?[1-9][0-9]{0,2},[0-9]{3}$`)
	decimalComma = regexp.MustCompile(`^[+-]?[0-9]+,[0-9]+([eE][+-]?[0-9]+)?$`)
	groupMarks   = strings.NewReplacer(",", "", ".", "", " ", "", "'", "", "’", "")
)

// cell reads one number as a spreadsheet may have formatted it.
func cell(text, separator string) (exact.Int, error) {
	switch {
	case text == "":
		return exact.Int{}, errors.New("it is empty: write 0 if that is meant")
	case !strings.ContainsAny(text, ",. '’="):
	case grouped.MatchString(text), separator == "," && commaGrouped.MatchString(text):
		text = groupMarks.Replace(text)
	case decimalComma.MatchString(text):
		text = strings.Replace(text, ",", ".", 1)
	default:
		text = strings.TrimPrefix(text, `="`) // how a spreadsheet is told to keep every digit
	}
	return entry(text)
}
