package conjecture

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
)

// source is an expression, and what it is for.
type source struct {
	config.Expression
	label string
}

// place is a byte of a source.
type place struct {
	*source
	offset int
}

func (s *source) at(offset int) place { return place{s, offset} }

// mistake is what fail panics with, and catch recovers.
type mistake struct {
	place
	message string
	cause   error // it may be nil
}

func (m mistake) Unwrap() error { return m.cause }

func (p place) fail(format string, args ...any) { p.failWith(nil, format, args...) }

func (p place) failWith(cause error, format string, args ...any) {
	panic(mistake{p, fmt.Sprintf(format, args...), cause})
}

// failOnCone adds how to leave the cone out, if that is known.
func (m *meter) failOnCone(err error) {
	if undefined, known := errors.AsType[catalogue.Undefined](err); known {
		m.failWith(err, "%v: leave such cones out first, with %s: %s and …", err, m.filter, undefined.Condition)
	}
	m.failWith(err, "%v", err)
}

// catch is deferred by each entry point, and turns a mistake into its error.
func catch(err *error) {
	switch failure := recover().(type) {
	case nil:
	case mistake:
		*err = fault.Input(failure)
	default:
		panic(failure)
	}
}

// Error shows the line of the mistake, with a caret under the place.
func (m mistake) Error() string {
	const context = 70
	text := strings.ReplaceAll(m.Source, "\t", " ")
	lineStart := strings.LastIndex(text[:m.offset], "\n") + 1
	before := []rune(text[lineStart:m.offset])
	before = before[max(len(before)-context, 0):]
	rest, _, _ := strings.Cut(text[m.offset:], "\n")
	after := []rune(rest)
	after = after[:min(len(after), context)]
	where := strings.TrimPrefix(m.Origin+": "+m.label, ": ")
	indent := strings.Repeat(" ", len(before))
	return fmt.Sprintf("%s: %s\n    %s%s\n    %s^", where, m.message, string(before), string(after), indent)
}

// habits are what other languages would have at a place where parsing fails.
var habits = []struct {
	pattern *regexp.Regexp
	remedy  string
}{
	{regexp.MustCompile(`&&`), "there is no &&: write and"},
	{regexp.MustCompile(`\|\|`), "there is no ||: write or"},
	{regexp.MustCompile(`!(?:[^=]|$)`), "there is no !: write not"},
	{regexp.MustCompile(`≡|\bmod\b`), "write a congruence as congruent(a, b, n), and a remainder as a % n"},
	{regexp.MustCompile(`[^\x00-\x7f]`), "write operators in ASCII, such as - * <= >= !="},
	{regexp.MustCompile(`\B=\B|\b=\b`), "a single = does not compare: write =="},
	{regexp.MustCompile(`\bfor\b`), "put square brackets round it, as in [cos(j) for j in range(1, k)]"},
}

// failToParse turns the parser's complaint into a remedy, where it can.
func (p place) failToParse(complaint string) {
	text := p.Source
	for _, habit := range habits {
		for _, span := range habit.pattern.FindAllStringIndex(text, -1) {
			// The parser reports the start or the end of the token that it could not use.
			if span[0] <= p.offset && p.offset <= span[1] {
				p.at(span[0]).fail("%s", habit.remedy)
			}
		}
	}
	switch {
	case strings.Contains(complaint, "does not associate"):
		p.fail("\"in\" does not chain: write a in b and b in c")
	case strings.Count(text, "(") != strings.Count(text, ")") || strings.Count(text, "[") != strings.Count(text, "]"):
		p.fail("the brackets do not balance: add or remove one; " +
			"inside YAML's [ ] or { }, put quotes round an expression that has a comma")
	}
	p.fail("this cannot be read (%s): is an operator or a value missing?", strings.ReplaceAll(complaint, "'|'", "a comparison"))
}

// want refuses a value, or before the run a kind, that is not what is needed here.
func (p place) want(wanted, got kind) {
	switch {
	case got&wanted != 0:
	case got == catalogue.Residue:
		p.failOnResidue()
	case got == catalogue.Fraction && wanted&catalogue.Integer != 0:
		p.fail("this is a fraction, where an integer is needed: modulo n, write a * inv(b, n); to round down, a // b or floor(x)")
	default:
		p.fail("this is %v, where %v is needed", got, wanted)
	}
}
