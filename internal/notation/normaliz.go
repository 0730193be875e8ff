package notation

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"conesweep/exact"
	"conesweep/hnf"
)

var (
	blockComment  = regexp.MustCompile(`(?s)/\*.*?\*/`)
	normalizStart = regexp.MustCompile(`(?m)(^|\*/)\s*amb_space\b`)
	normalizToken = regexp.MustCompile(`[\[\]]|[^\s\[\],;]+`)
)

// IsNormaliz reports whether text, the beginning of a file, is Normaliz input.
func IsNormaliz(text string) bool { return normalizStart.MatchString(text) }

type normalizReader struct {
	tokens  []string
	lines   []int // of each token
	at      int
	ambient int // 0 for amb_space auto
}

// Normaliz reads a Normaliz input file with one cone block, and returns the
// edges as columns. The line is the block's, or that of an error.
func Normaliz(text string) (edges hnf.Matrix, line int, err error) {
	text = blockComment.ReplaceAllStringFunc(text, func(c string) string { return " " + strings.Repeat("\n", strings.Count(c, "\n")) })
	var r normalizReader
	for i, content := range strings.Split(text, "\n") {
		for _, token := range normalizToken.FindAllString(plainText(content), -1) {
			r.tokens, r.lines = append(r.tokens, token), append(r.lines, i+1)
		}
	}
	for r.at < len(r.tokens) {
		switch keyword := r.next(); {
		case keyword == "amb_space":
			if !r.accept("auto") {
				r.ambient, err = r.size()
			}
		case keyword == "cone" && line == 0:
			line = r.line()
			edges, err = r.block()
		case keyword == "grading": // it does not change the cone
			for r.accept("unit_vector") || r.at < len(r.tokens) && !unicode.IsLetter(rune(r.tokens[r.at][0])) && r.next() != "" {
				continue
			}
		case keyword == "total_degree", unicode.IsUpper(rune(keyword[0])): // nor do computation goals
		default:
			err = fmt.Errorf("unexpected %q: only amb_space, one cone block, a grading and computation goals are read", keyword)
		}
		if err != nil {
			return hnf.Matrix{}, r.line(), err
		}
	}
	if line == 0 {
		return hnf.Matrix{}, r.line(), errors.New("there is no cone block")
	}
	return edges, line, nil
}

func (r *normalizReader) line() int {
	if r.at == 0 {
		return 1
	}
	return r.lines[r.at-1]
}

// next returns the next token, or "" at the end.
func (r *normalizReader) next() string {
	if r.at == len(r.tokens) {
		return ""
	}
	r.at++
	return r.tokens[r.at-1]
}

func (r *normalizReader) accept(token string) bool {
	return r.at < len(r.tokens) && r.tokens[r.at] == token && r.next() != ""
}

func (r *normalizReader) size() (int, error) {
	token := r.next()
	size, err := strconv.Atoi(token)
	if err != nil || size < 1 || size > MaxAmbient {
		return 0, fmt.Errorf("expected a size from 1 to %d, not %q", MaxAmbient, token)
	}
	return size, nil
}

// numbers reads count integers or, if count is negative, those up to a "]".
func (r *normalizReader) numbers(count int) (numbers []exact.Int, err error) {
	for len(numbers) != count && (count >= 0 || !r.accept("]")) {
		if r.at == len(r.tokens) {
			return nil, errors.New("the cone block ends too soon")
		}
		v, err := entry(r.next())
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, v)
	}
	return numbers, nil
}

func (r *normalizReader) block() (hnf.Matrix, error) {
	transposed := r.accept("transpose")
	if r.accept("[") {
		return r.bracketedBlock(transposed)
	}
	count, err := r.size()
	if err != nil {
		return hnf.Matrix{}, err
	}
	if r.ambient == 0 {
		return hnf.Matrix{}, errors.New("a cone block without brackets needs amb_space and a number before it")
	}
	entries, err := r.numbers(count * r.ambient)
	if err != nil {
		return hnf.Matrix{}, err
	}
	if transposed {
		return edgeMatrix(slices.Collect(slices.Chunk(entries, count)), true)
	}
	return edgeMatrix(slices.Collect(slices.Chunk(entries, r.ambient)), false)
}

func (r *normalizReader) bracketedBlock(transposed bool) (hnf.Matrix, error) {
	var vectors [][]exact.Int
	for r.accept("[") {
		vector, err := r.numbers(-1)
		if err != nil {
			return hnf.Matrix{}, err
		}
		vectors = append(vectors, vector)
	}
	if !r.accept("]") {
		return hnf.Matrix{}, errors.New("a closing ] is missing")
	}
	edges, err := edgeMatrix(vectors, transposed)
	if err == nil && r.ambient != 0 && edges.Rows != r.ambient {
		err = fmt.Errorf("the edges have %d coordinates, but amb_space is %d", edges.Rows, r.ambient)
	}
	return edges, err
}
