package notation

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"conesweep/exact"
	"conesweep/internal/phrase"
)

const openers, closers = "[({", "])}"

// maxNesting is the depth of brackets in a list of edges.
const maxNesting = 2

// list is what stands in one pair of brackets: numbers, in rows that semicolons
// separate, or else other lists.
type list struct {
	rows  [][]exact.Int
	lists []list
}

var token = regexp.MustCompile(`[\[\](){},;]|[^\s\[\](){},;]+`)

// parseLists reads text as the inside of a list.
func parseLists(text string) (list, error) {
	tokens := token.FindAllString(text, -1)
	return parseList(&tokens, "", 0)
}

func parseList(tokens *[]string, closer string, depth int) (l list, err error) {
	rowOpen, afterItem := false, false
	for len(*tokens) > 0 {
		next := (*tokens)[0]
		*tokens = (*tokens)[1:]
		switch opener := strings.Index(openers, next); {
		case next == closer:
			return l, nil
		case strings.Contains(closers, next):
			return l, fmt.Errorf("the bracket %s closes nothing", next)
		case next == "," || next == ";":
			if !afterItem {
				return l, fmt.Errorf("a number is missing before %q", next)
			}
			rowOpen, afterItem = rowOpen && next == ",", false
		case opener >= 0:
			if depth == maxNesting {
				return l, fmt.Errorf("brackets nest at most %d deep, as in [[1,0],[5,8]]: write one cone at a time", maxNesting)
			}
			inner, err := parseList(tokens, closers[opener:opener+1], depth+1)
			if err != nil {
				return l, err
			}
			l.lists, afterItem = append(l.lists, inner), true
		default:
			v, err := entry(next)
			if err != nil {
				return l, err
			}
			if !rowOpen {
				l.rows = append(l.rows, nil)
			}
			l.rows[len(l.rows)-1] = append(l.rows[len(l.rows)-1], v)
			rowOpen, afterItem = true, true
		}
		if len(l.rows) > 0 && len(l.lists) > 0 {
			return l, errors.New("numbers and lists are mixed: put each edge in its own brackets")
		}
	}
	if closer != "" {
		return l, fmt.Errorf("a closing %s is missing", closer)
	}
	return l, nil
}

// unwrapped drops brackets that stand round everything.
func (l list) unwrapped() list {
	for len(l.lists) == 1 {
		l = l.lists[0]
	}
	return l
}

// vectors returns the inner lists, each of which must be one row of numbers.
func (l list) vectors() (vectors [][]exact.Int, err error) {
	for i, inner := range l.lists {
		if len(inner.rows) != 1 {
			return nil, fmt.Errorf("list %d should be numbers separated by commas", i+1)
		}
		vectors = append(vectors, inner.rows[0])
	}
	return vectors, nil
}

// Vector reads one list of integers, such as (1,2,2), 1,2,2 or [1;2,2].
func Vector(text string) ([]exact.Int, error) {
	l, err := parseLists(strings.NewReplacer(";", ",", ":", ",").Replace(plainText(text)))
	if err != nil {
		return nil, err
	}
	if l = l.unwrapped(); len(l.rows) != 1 {
		return nil, fmt.Errorf("%q is not a list of numbers such as (1,2,2)", phrase.Clip(text, 40))
	}
	return l.rows[0], nil
}
