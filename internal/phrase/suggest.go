package phrase

import (
	"fmt"
	"strings"
)

// Nearest returns the valid name most like name, if one is close.
func Nearest[S ~string](name string, valid []S) (nearest S, found bool) {
	const longestName = 80 // so that comparing stays cheap
	name = strings.ToLower(Clip(name, longestName))
	tolerance := max(1, len(name)/3)
	best := tolerance + 1
	for _, candidate := range valid {
		lower := strings.ToLower(string(candidate))
		distance := unlikeness(name, lower)
		if isAnotherWord(name, lower, distance) {
			continue
		}
		winsTie := found && distance == best && len(lower) == len(name) // a swap of letters is the likelier slip
		if distance < best || winsTie {
			nearest, found = candidate, true
			best = distance
		}
	}
	return nearest, found
}

// isAnotherWord reports whether too little of a short name is left for it to be a slip: "set" is not "det".
func isAnotherWord(given, valid string, distance int) bool {
	const shortName = 3
	if len(given) > shortName || distance == 0 {
		return false
	}
	if len(given) != len(valid) {
		return min(len(given), len(valid)) < 2
	}
	return strings.Trim(given, valid) != "" || strings.Trim(valid, given) != "" // so it is no swap
}

// unlikeness is the edit distance, except that an abbreviation is only one slip.
func unlikeness(given, valid string) int {
	const shortestAbbreviation = 3
	distance := editDistance(given, valid)
	if len(given) >= shortestAbbreviation && strings.HasPrefix(valid, given) {
		return min(distance, 1)
	}
	return distance
}

// Suggest proposes the nearest valid name, or else lists them all.
func Suggest[S ~string](name string, valid []S) string {
	if nearest, found := Nearest(name, valid); found {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "use one of " + Join(valid, ", ")
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	rows := make([][]int, len(a)+1) // rows[i][j] is the distance from a[:i] to b[:j]
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			switch {
			case i == 0 || j == 0:
				rows[i][j] = i + j
			case a[i-1] == b[j-1]:
				rows[i][j] = rows[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				rows[i][j] = 1 + min(rows[i-2][j-2], rows[i-1][j], rows[i][j-1])
			default:
				rows[i][j] = 1 + min(rows[i-1][j-1], rows[i-1][j], rows[i][j-1])
			}
		}
	}
	return rows[len(a)][len(b)]
}
