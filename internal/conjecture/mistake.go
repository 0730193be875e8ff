package conjecture

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// mistake is a problem at one place in an expression, or with all of it.
type mistake struct {
	at      syntax.Position
	message string
}

func mistakeOf(err error) mistake {
	if failure, ok := errors.AsType[*starlark.EvalError](err); ok {
		m := mistake{message: strings.TrimPrefix(failure.Msg, "Starlark computation cancelled: ")}
		for _, frame := range slices.Backward(failure.CallStack) {
			if frame.Pos.Line > 0 && m.at.Line == 0 {
				m.at = frame.Pos
			}
		}
		return m
	}
	if list, ok := errors.AsType[resolve.ErrorList](err); ok {
		return mistake{list[0].Pos, list[0].Msg}
	}
	return mistake{message: err.Error()}
}

// describe shows the line of the mistake, with a caret under the place.
func (code *compiled) describe(m mistake) error {
	const context = 70
	lines := strings.Split(code.Source, "\n")
	row := min(max(int(m.at.Line)-firstLine, 0), len(lines)-1)
	line := []rune(strings.ReplaceAll(lines[row], "\t", " "))
	column := min(max(int(m.at.Col)-1, 0), len(line))
	if int(m.at.Line)-firstLine > row {
		column = len(line)
	}
	start := max(column-context, 0)
	return fmt.Errorf("%s: %s\n    %s\n    %s^", strings.TrimPrefix(code.Origin+": "+code.label, ": "), m.message,
		string(line[start:min(column+context, len(line))]), strings.Repeat(" ", column-start))
}

// habits are what other languages would have at a place where parsing fails.
var habits = []struct {
	pattern *regexp.Regexp
	remedy  string
}{
	{regexp.MustCompile(`\*\*`), "there is no **: write pow(a, b)"},
	{regexp.MustCompile(`&&`), "there is no &&: write and"},
	{regexp.MustCompile(`\|\|`), "there is no ||: write or"},
	{regexp.MustCompile(`!(?:[^=]|$)`), "there is no !: write not"},
	{regexp.MustCompile(`≡|\bmod\b`), "write a congruence as congruent(a, b, n), and a remainder as a % n"},
	{regexp.MustCompile(`[^\x00-\x7f]`), "write operators in ASCII, such as - * <= >= !="},
	{regexp.MustCompile(`\B=\B|\b=\b`), "a single = does not compare: write =="},
	{regexp.MustCompile(`\bfor\b`), "there are no generator expressions: put square brackets round it, as in sum([cos(j) for j in range(1, k)])"},
}

// syntaxMistake turns the parser's complaint into a remedy, where it can.
func syntaxMistake(source string, err error) mistake {
	failure, ok := errors.AsType[syntax.Error](err)
	if !ok {
		return mistakeOf(err)
	}
	lines := strings.Split(source, "\n")
	if row := int(failure.Pos.Line) - firstLine; row >= 0 && row < len(lines) {
		for _, habit := range habits {
			for _, span := range habit.pattern.FindAllStringIndex(lines[row], -1) {
				// The parser reports the start or the end of the token that it could not use.
				first, last := len([]rune(lines[row][:span[0]]))+1, len([]rune(lines[row][:span[1]]))+1
				if column := int(failure.Pos.Col); first <= column && column <= last {
					failure.Pos.Col = int32(first)
					return mistake{failure.Pos, habit.remedy}
				}
			}
		}
	}
	switch {
	case strings.Contains(failure.Msg, "does not associate"):
		failure.Msg = "comparisons do not chain: write a < b and b < c"
	case strings.Count(source, "(") != strings.Count(source, ")") || strings.Count(source, "[") != strings.Count(source, "]"):
		failure.Msg = "the brackets do not balance: add or remove one"
	default:
		failure.Msg = "this cannot be read (" + failure.Msg + "): is an operator or a value missing?"
	}
	return mistake{failure.Pos, failure.Msg}
}

func wrongResult(got, want kind) string {
	if want == kindBool {
		return fmt.Sprintf("this gives %v, not True or False: compare it with ==, or use congruent(a, b, n) or all([…])", got)
	}
	return fmt.Sprintf("this gives %v, and the column holds %v", got, want)
}
