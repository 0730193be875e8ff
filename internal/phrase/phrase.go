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
	for len(units) > 1 && size >= 999.5 { // which three digits would round to 1000
		size /= 1000
		units = units[1:]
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
		quoted[i] = argument
		if !shellSafe.MatchString(argument) {
			quoted[i] = "'" + strings.ReplaceAll(argument, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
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
		text := fmt.Sprint(numbers[first])
		if last > first {
			text += fmt.Sprint("-", numbers[last])
		}
		ranges = append(ranges, text)
		first = last + 1
	}
	return strings.Join(ranges, ", ")
}
