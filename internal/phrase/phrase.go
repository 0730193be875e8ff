// Package phrase writes numbers, lists and suggestions for people, and quotes
// text for shells.
package phrase

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

// Number writes an integer with its thousands separated.
func Number(n any) string {
	text := fmt.Sprint(n)
	for at := len(text) - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

// Count writes "1 cone" or "2,000 cones".
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Bytes writes a size in decimal units.
func Bytes(size float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB", "PB", "EB"}
	for len(units) > 1 && size >= 999.5 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}

// Seconds writes a length of time in the unit that suits it.
func Seconds(seconds float64) string {
	const day = 24 * 60 * 60
	switch {
	case seconds < 1:
		return fmt.Sprintf("%.2f s", seconds)
	case seconds < 100:
		return fmt.Sprintf("%.1f s", seconds)
	case seconds < 2*day:
		return (time.Duration(seconds) * time.Second).String()
	case seconds < 1000*day:
		return fmt.Sprintf("%.1f days", seconds/day)
	}
	return fmt.Sprintf("%.0f years", seconds/day/365)
}

// Join writes the items with a separator between them.
func Join[T any](items []T, separator string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = fmt.Sprint(item)
	}
	return strings.Join(texts, separator)
}

// Clip shortens text that is too long to repeat in a message.
func Clip(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "…"
	}
	return text
}

var shellSafe = regexp.MustCompile(`^[A-Za-z0-9_./=:,+@-]+$`)

// Shell writes the arguments as a POSIX command line in which each stays one word.
func Shell(arguments ...string) string {
	quoted := make([]string, len(arguments))
	for i, argument := range arguments {
		if quoted[i] = argument; !shellSafe.MatchString(argument) {
			quoted[i] = "'" + strings.ReplaceAll(argument, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Nearest returns the valid name most like name, if one is close.
func Nearest[S ~string](name string, valid []S) (nearest S, found bool) {
	name = strings.ToLower(Clip(name, 80))
	best := max(2, len(name)/3+1) + 1
	for _, candidate := range valid {
		lower := strings.ToLower(string(candidate))
		distance := editDistance(name, lower)
		if len(name) >= 3 && strings.HasPrefix(lower, name) {
			distance = min(distance, 1)
		}
		tie := found && distance == best && len(lower) == len(name) // a swap of letters is the likelier slip
		if (distance < best || tie) && distance < max(len(name), len(lower)) {
			nearest, found, best = candidate, true, distance
		}
	}
	return nearest, found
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
	rows := make([][]int, len(a)+1)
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

// Ranges writes increasing numbers as "0-3, 7", and cuts a long list short.
func Ranges(numbers []int) string {
	const most = 20
	var ranges []string
	for first := 0; first < len(numbers); {
		if len(ranges) == most {
			ranges = append(ranges, "…")
			break
		}
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		if ranges = append(ranges, fmt.Sprint(numbers[first])); last > first {
			ranges[len(ranges)-1] += fmt.Sprint("-", numbers[last])
		}
		first = last + 1
	}
	return strings.Join(ranges, ", ")
}
