package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The names of columns that mean something, in lower case.
var (
	// Labels and notes are left out.
	labelName = regexp.MustCompile(`^(|#|id|index|name|label|no\.?|unnamed: 0|__index_level_0__|notes?|comments?|remarks?|source|` +
		`(cone|row|ray|edge|vertex|vector|generator)([ _]?(id|no\.?|number|name|#))?)$`)

	coordinateName = regexp.MustCompile(`^([xyzw])_?(\d\d?)$`)                            // x1 is x of edge 1
	edgeName       = regexp.MustCompile(`^(?:v|e|edge)_?(\d\d??)[_.]?([xyzw]|[1-9]\d?)$`) // v1_2 and v1y are y of edge 1
	orderName      = regexp.MustCompile(`^(r|n|order)$`)                                  // of 1/n(…)
	weightName     = regexp.MustCompile(`^(w|wt|weights?)[ _.]?\d+$`)

	// A dataset's own columns, and its H when that is spread over several.
	ownName       = regexp.MustCompile(`^(edges|hnf|sine|cosines|cos_?\d+|simple)$`)
	cosineName    = regexp.MustCompile(`^cos_?(\d\d?)$`)
	formItemName  = regexp.MustCompile(`^hnf[_.]?(\d{1,3})$`)                       // hnf_3 is at that place in the flat list
	formEntryName = regexp.MustCompile(`^(?:h|hnf)[_.]?(\d\d??)[_.]?(\d|[1-9]\d)$`) // h12 and h_1_2 are in row 1, column 2

	// These say nothing, but are more like a column's name than a word of a title.
	shortName   = regexp.MustCompile(`^\pL?_?\d*$`)
	indexedName = regexp.MustCompile(`^[a-z]*_?(\d\d?_\d\d?|\d\d|\d)$`)
)

const (
	coordinateLetters = "xyzw"
	lettersInOrder    = "abcdefghijklmnopqrstuvw" + coordinateLetters
)

// rank returns the number that part of a name stands for, where x is 1 and y is 2.
func rank(index string) int {
	if letter := strings.Index(coordinateLetters, index); letter >= 0 {
		return letter + 1
	}
	number, _ := strconv.Atoi(index)
	return number
}

// isSentence tells a title from the names of columns, when only spaces part them.
func isSentence(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return !isLikeName(word) })
}

func isLikeName(word string) bool {
	patterns := []*regexp.Regexp{shortName, labelName, orderName, weightName, cosineName, formItemName, formEntryName}
	isOurs := word == "sine" || word == "hnf"
	return isOurs || slices.ContainsFunc(patterns, func(pattern *regexp.Regexp) bool { return pattern.MatchString(word) })
}

// numberedLength returns how many names, from the first, are like w1, w2, w3 or like a, b, c.
func numberedLength(names []string) int {
	stem := strings.TrimRight(names[0], "0123456789")
	first, _ := strconv.Atoi(names[0][len(stem):])
	for i, name := range names {
		if name != stem+strconv.Itoa(first+i) && name != string(rune('a'+i)) {
			return i
		}
	}
	return len(names)
}

// isSeries reports whether names are those of one vector's coordinates, such as x, y, z or p, q, r or w1, w2.
func isSeries(names []string) bool {
	if len(names) < 2 {
		return false
	}
	if numberedLength(names) == len(names) {
		return true
	}
	letters := strings.Join(names, "")
	if len(letters) != len(names) {
		return false
	}
	return strings.Contains(lettersInOrder, letters) || letters == "xyzt"
}

func allMatch(names []string, pattern *regexp.Regexp) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !pattern.MatchString(name) })
}

func lowerCase(names []string) []string {
	lower := make([]string, len(names))
	for i, name := range names {
		lower[i] = strings.ToLower(strings.TrimSpace(name))
	}
	return lower
}
