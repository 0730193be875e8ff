package notation

import (
	"errors"
	"strings"

	"conesweep/exact"
)

// ParseList reads a cell of text in a column of lists. A flat list may be as JSON, Python or NumPy
// write one, with its numbers in quotes or not.
func ParseList(text string) (List, error) {
	text = plainText(text)
	switch {
	case text == "":
		return List{}, errors.New("it is null or empty; leave such rows out")
	case strings.Contains(text, "..."):
		return List{}, errors.New("the list was cut short with ..., as NumPy does to a long one: use `sweep export`, or write Parquet")
	}
	items, isFlat := flatItems(text)
	if !isFlat {
		return List{Text: withoutQuotes.Replace(text)}, nil
	}
	list := List{Entries: make([]exact.Int, len(items))}
	for i, item := range items {
		v, err := StoredInteger(strings.Trim(item, "\"' \t\r\n"))
		if err != nil {
			return List{}, err
		}
		list.Entries[i] = v
	}
	return list, nil
}

var withoutQuotes = strings.NewReplacer(`"`, "", "'", "")

// flatItems splits a list that has no other list, and no rows, in it.
func flatItems(text string) (items []string, isFlat bool) {
	if !startsWithBracket(text) {
		return nil, false
	}
	closer := closers[strings.IndexByte(openers, text[0])]
	inside, isClosed := strings.CutSuffix(text[1:], string(closer))
	if !isClosed || strings.ContainsAny(inside, openers+closers) {
		return nil, false
	}
	if strings.Contains(inside, ";") {
		// With one number between each two, semicolons part no rows. The least cone has four numbers.
		items = strings.Split(inside, ";")
		return items, len(items) >= 4 && len(items) == ListLength(text)
	}
	if strings.Contains(inside, ",") {
		return strings.Split(inside, ","), true
	}
	return strings.Fields(inside), true
}

// ListLength counts the numbers in a cell of text, without reading them.
func ListLength(text string) int {
	count := 0
	inNumber := false
	for i := range len(text) {
		isDigit := '0' <= text[i] && text[i] <= '9'
		if isDigit && !inNumber {
			count++
		}
		inNumber = isDigit || inNumber && text[i] == '.'
	}
	return count
}
