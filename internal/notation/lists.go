package notation

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"conesweep/exact"
)

// Each closer stands at the same place as its opener.
const (
	openers = "[({"
	closers = "])}"
)

// maxNesting is the depth of brackets in a list of edges.
const maxNesting = 2

func startsWithBracket(text string) bool {
	return text != "" && strings.IndexByte(openers, text[0]) >= 0
}

// brackets is what stands in one pair of them: numbers, in rows that semicolons
// separate, or else other brackets.
type brackets struct {
	rows  [][]exact.Int
	inner []brackets
}

var listToken = regexp.MustCompile(`[\[\](){},;]|[^\s\[\](){},;]+`)

// listParser holds the tokens that are still to be read.
type listParser struct{ tokens []string }

// parseLists reads text as the inside of a pair of brackets.
func parseLists(text string) (brackets, error) {
	parser := listParser{listToken.FindAllString(text, -1)}
	return parser.upTo("", 0)
}

// upTo reads as far as the closer or, for "", to the end.
func (p *listParser) upTo(closer string, depth int) (brackets, error) {
	var b brackets
	inRow := false     // the next number joins the last row
	afterItem := false // a comma or a semicolon may follow
	for len(p.tokens) > 0 {
		token := p.tokens[0]
		p.tokens = p.tokens[1:]
		isSeparator := token == "," || token == ";"
		var err error
		switch {
		case token == closer:
			return b, nil
		case strings.Contains(closers, token):
			err = fmt.Errorf("the bracket %s closes nothing", token)
		case isSeparator && !afterItem:
			err = fmt.Errorf("a number is missing before %q", token)
		case isSeparator:
			inRow = inRow && token == ","
		case startsWithBracket(token):
			err = p.addInner(&b, token, depth)
		default:
			err = b.addNumber(token, inRow)
			inRow = true
		}
		if err != nil {
			return b, err
		}
		if len(b.rows) > 0 && len(b.inner) > 0 {
			return b, errors.New("numbers and lists are mixed: put each edge in its own brackets")
		}
		afterItem = !isSeparator
	}
	if closer != "" {
		return b, fmt.Errorf("a closing %s is missing", closer)
	}
	return b, nil
}

func (p *listParser) addInner(b *brackets, opener string, depth int) error {
	if depth == maxNesting {
		return fmt.Errorf("brackets nest at most %d deep, as in [[1,0],[5,8]]: write one cone at a time", maxNesting)
	}
	kind := strings.Index(openers, opener)
	inner, err := p.upTo(closers[kind:kind+1], depth+1)
	b.inner = append(b.inner, inner)
	return err
}

func (b *brackets) addNumber(token string, inRow bool) error {
	v, err := entry(token)
	if !inRow {
		b.rows = append(b.rows, nil)
	}
	last := len(b.rows) - 1
	b.rows[last] = append(b.rows[last], v)
	return err
}

// innermost drops brackets that stand round everything.
func (b brackets) innermost() brackets {
	for len(b.inner) == 1 {
		b = b.inner[0]
	}
	return b
}

// vectors returns the inner lists, each of which must be one row of numbers.
func (b brackets) vectors() ([][]exact.Int, error) {
	var vectors [][]exact.Int
	for i, inner := range b.inner {
		if len(inner.rows) != 1 {
			return nil, fmt.Errorf("list %d should be numbers separated by commas", i+1)
		}
		vectors = append(vectors, inner.rows[0])
	}
	return vectors, nil
}

var onlyCommas = strings.NewReplacer(";", ",", ":", ",")

// Vector reads one list of integers, such as (1,2,2), 1,2,2 or [1;2,2].
func Vector(text string) ([]exact.Int, error) {
	parsed, err := parseLists(onlyCommas.Replace(plainText(text)))
	if err != nil {
		return nil, err
	}
	rows := parsed.innermost().rows
	if len(rows) != 1 {
		return nil, fmt.Errorf("%q is not a list of numbers such as (1,2,2)", clip(text))
	}
	return rows[0], nil
}
