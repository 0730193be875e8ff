package notation

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"conesweep/hnf"
)

var (
	blockComment  = regexp.MustCompile(`(?s)/\*.*?\*/`)
	normalizStart = regexp.MustCompile(`(?m)(^|\*/)\s*amb_space\b`)
	// The older syntax has two sizes, the rows, and then their type.
	olderStart    = regexp.MustCompile(`^\s*\d+(\s*\n\s*\d+\s*\n|\s+\d+\s[-\d\s]+(integral_closure|normalization|polytope|cone)\s)`)
	colon         = regexp.MustCompile(`\s*:\s*`)
	normalizToken = regexp.MustCompile(`[\[\];]|[^\s\[\],;]+`)
)

// IsNormaliz reports whether text, the beginning of a file, is Normaliz input.
func IsNormaliz(text string) bool {
	isModern := strings.Contains(text, "amb_space") && normalizStart.MatchString(text)
	return isModern || olderStart.MatchString(text)
}

// TakesForNormaliz is IsNormaliz, but that bare numbers are the vertices of segments if the user has said so.
func (r Reader) TakesForNormaliz(text string) bool {
	return IsNormaliz(text) && (!r.ofVertices() || strings.ContainsFunc(text, unicode.IsLetter))
}

// normalizReader is an input file as tokens, and how far they have been read.
type normalizReader struct {
	Reader
	tokens    []string
	lines     []int        // of each token
	rowEnds   map[int]bool // how many tokens stand before each semicolon
	at        int
	ambient   int // 0 for amb_space auto
	cone      hnf.Matrix
	blockLine int // 0 until the cone block is met
}

// Normaliz reads a Normaliz input file with one cone block, and returns the
// edges as columns. The line is the block's, or that of an error.
func (r Reader) Normaliz(text string) (edges hnf.Matrix, line int, err error) {
	if r.ofVertices() || r.Layout == Projective {
		return hnf.Matrix{}, 1, r.notVertices("Normaliz input is read as")
	}
	text = blockComment.ReplaceAllStringFunc(text, func(comment string) string {
		return " " + strings.Repeat("\n", strings.Count(comment, "\n"))
	})
	input := newNormalizReader(r, text)
	if olderStart.MatchString(text) && !slices.Contains(input.tokens, "amb_space") {
		err = input.modernise()
	}
	for err == nil && !input.atEnd() {
		err = input.item()
	}
	if err == nil && input.blockLine == 0 {
		err = errors.New("there is no cone block")
	}
	if err != nil {
		return hnf.Matrix{}, input.lastLine(), err
	}
	return input.cone, input.blockLine, nil
}

func newNormalizReader(reader Reader, text string) *normalizReader {
	r := &normalizReader{Reader: reader, rowEnds: map[int]bool{}}
	for i, line := range strings.Split(text, "\n") {
		line = colon.ReplaceAllString(plainText(line), ":")
		for _, token := range normalizToken.FindAllString(line, -1) {
			if token == ";" {
				r.rowEnds[len(r.tokens)] = true
				continue
			}
			r.tokens = append(r.tokens, token)
			r.lines = append(r.lines, i+1)
		}
	}
	return r
}

// item reads a keyword and what belongs to it. Neither a grading nor a computation goal changes the cone.
func (r *normalizReader) item() (err error) {
	keyword := r.next()
	isCone := keyword == "cone" || keyword == "integral_closure"
	isGoal := keyword == "total_degree" || unicode.IsUpper(rune(keyword[0]))
	switch {
	case keyword == "amb_space":
		if !r.accept("auto") {
			r.ambient, err = r.size()
		}
	case isCone && r.blockLine == 0:
		r.blockLine = r.lastLine()
		r.cone, err = r.block()
	case keyword == "grading":
		r.skipGrading()
	case !isGoal:
		err = fmt.Errorf("unexpected %q: only amb_space, one cone block, a grading and computation goals are read", keyword)
	}
	return err
}

func (r *normalizReader) skipGrading() {
	for ; !r.atEnd(); r.at++ {
		token := r.tokens[r.at]
		if isKeyword(token) && token != "unit_vector" && token != "sparse" {
			return
		}
	}
}

func isKeyword(token string) bool { return unicode.IsLetter(rune(token[0])) }

func (r *normalizReader) atEnd() bool { return r.at == len(r.tokens) }

func (r *normalizReader) lastLine() int {
	if r.at == 0 {
		return 1
	}
	return r.lines[r.at-1]
}

// next returns the next token, or "" at the end.
func (r *normalizReader) next() string {
	if r.atEnd() {
		return ""
	}
	r.at++
	return r.tokens[r.at-1]
}

// accept takes the next token, if it is this one.
func (r *normalizReader) accept(token string) bool {
	if r.atEnd() || r.tokens[r.at] != token {
		return false
	}
	r.at++
	return true
}

func (r *normalizReader) size() (int, error) {
	token := r.next()
	size, err := strconv.Atoi(token)
	if err != nil || size < 1 || size > MaxAmbient {
		return 0, fmt.Errorf("expected a size from 1 to %d, not %q", MaxAmbient, token)
	}
	return size, nil
}

// modernise turns each "rows width entries type" of the older syntax into "type rows entries".
func (r *normalizReader) modernise() error {
	var tokens []string
	var lines []int
	for !r.atEnd() && unicode.IsDigit(rune(r.tokens[r.at][0])) {
		first := r.at
		count, countErr := r.size()
		width, widthErr := r.size()
		if err := cmp.Or(countErr, widthErr); err != nil {
			return err
		}
		end := r.at + count*width
		if end < len(r.tokens) && r.tokens[end] == "0" { // the oldest name
			r.tokens[end] = "cone"
		}
		if end >= len(r.tokens) || !isKeyword(r.tokens[end]) {
			return fmt.Errorf("in Normaliz's older syntax, these sizes are followed by %d rows of %d "+
				"and then by their type, such as integral_closure", count, width)
		}
		if r.tokens[end] != "grading" {
			r.ambient = width
		}
		tokens = slices.Concat(tokens, []string{r.tokens[end], r.tokens[first]}, r.tokens[r.at:end])
		lines = slices.Concat(lines, []int{r.lines[end], r.lines[first]}, r.lines[r.at:end])
		r.at = end + 1
	}
	r.tokens = slices.Concat(tokens, r.tokens[r.at:])
	r.lines = slices.Concat(lines, r.lines[r.at:])
	r.at = 0
	return nil
}
