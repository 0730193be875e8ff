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

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/plane"
)

var (
	blockComment  = regexp.MustCompile(`(?s)/\*.*?\*/`)
	normalizStart = regexp.MustCompile(`(?m)(^|\*/)\s*amb_space\b`)
	// The older syntax has two sizes, the rows, and then their type.
	olderStart    = regexp.MustCompile(`^\s*\d+(\s*\n\s*\d+\s*\n|\s+\d+\s[-\d\s]+(integral_closure|normalization|polytope|cone)\s)`)
	sparseEntry   = regexp.MustCompile(`^(\d+)(?:\.\.(\d+))?:(.+)$`)
	octal         = regexp.MustCompile(`(^|[-+/:])0+([1-9][0-9]+|[89])($|/)`)
	colon         = regexp.MustCompile(`\s*:\s*`)
	normalizToken = regexp.MustCompile(`[\[\];]|[^\s\[\],;]+`)
)

// IsNormaliz reports whether text, the beginning of a file, is Normaliz input.
func IsNormaliz(text string) bool {
	return strings.Contains(text, "amb_space") && normalizStart.MatchString(text) || olderStart.MatchString(text)
}

type normalizReader struct {
	Reader
	tokens  []string
	lines   []int        // of each token
	rowEnds map[int]bool // how many tokens stand before each semicolon
	at      int
	ambient int // 0 for amb_space auto
}

// Normaliz reads a Normaliz input file with one cone block, and returns the
// edges as columns. The line is the block's, or that of an error.
func (reader Reader) Normaliz(text string) (edges hnf.Matrix, line int, err error) {
	text = blockComment.ReplaceAllStringFunc(text, func(c string) string { return " " + strings.Repeat("\n", strings.Count(c, "\n")) })
	r := normalizReader{Reader: reader, rowEnds: map[int]bool{}}
	for i, content := range strings.Split(text, "\n") {
		for _, token := range normalizToken.FindAllString(colon.ReplaceAllString(plainText(content), ":"), -1) {
			if token == ";" {
				r.rowEnds[len(r.tokens)] = true
			} else {
				r.tokens, r.lines = append(r.tokens, token), append(r.lines, i+1)
			}
		}
	}
	if olderStart.MatchString(text) && !slices.Contains(r.tokens, "amb_space") {
		if err := r.modernise(); err != nil {
			return hnf.Matrix{}, r.lastLine(), err
		}
	}
	for r.at < len(r.tokens) {
		switch keyword := r.next(); {
		case keyword == "amb_space":
			if !r.accept("auto") {
				r.ambient, err = r.size()
			}
		case (keyword == "cone" || keyword == "integral_closure") && line == 0:
			line = r.lastLine()
			edges, err = r.block()
		case keyword == "grading": // it does not change the cone
			for r.accept("unit_vector") || r.accept("sparse") || r.at < len(r.tokens) && !unicode.IsLetter(rune(r.tokens[r.at][0])) && r.next() != "" {
				continue
			}
		case keyword == "total_degree", unicode.IsUpper(rune(keyword[0])): // nor do computation goals
		default:
			err = fmt.Errorf("unexpected %q: only amb_space, one cone block, a grading and computation goals are read", keyword)
		}
		if err != nil {
			return hnf.Matrix{}, r.lastLine(), err
		}
	}
	if line == 0 {
		return hnf.Matrix{}, r.lastLine(), errors.New("there is no cone block")
	}
	return edges, line, nil
}

func (r *normalizReader) lastLine() int {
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

// modernise turns each "rows width entries type" of the older syntax into "type rows entries".
func (r *normalizReader) modernise() error {
	var tokens []string
	var lines []int
	for r.at < len(r.tokens) && unicode.IsDigit(rune(r.tokens[r.at][0])) {
		first := r.at
		count, countErr := r.size()
		width, widthErr := r.size()
		end := r.at + count*width
		if err := cmp.Or(countErr, widthErr); err != nil {
			return err
		} else if end >= len(r.tokens) || r.tokens[end] != "0" && !unicode.IsLetter(rune(r.tokens[end][0])) {
			return fmt.Errorf("in Normaliz's older syntax, these sizes are followed by %d rows of %d and then by their type, such as integral_closure", count, width)
		}
		if r.tokens[end] == "0" { // the oldest name
			r.tokens[end] = "cone"
		}
		if r.tokens[end] != "grading" {
			r.ambient = width
		}
		tokens = slices.Concat(tokens, []string{r.tokens[end], r.tokens[first]}, r.tokens[r.at:end])
		lines = slices.Concat(lines, []int{r.lines[end], r.lines[first]}, r.lines[r.at:end])
		r.at = end + 1
	}
	r.tokens, r.lines, r.at = append(tokens, r.tokens[r.at:]...), append(lines, r.lines[r.at:]...), 0
	return nil
}

func (r *normalizReader) number(token string) (plane.Ratio, error) {
	if token == "" {
		return plane.Ratio{}, errors.New("the cone block ends too soon")
	}
	if r.line = r.lastLine(); octal.MatchString(token) {
		r.warn("a number with a leading 0 is read in decimal, but Normaliz reads it in octal (010 as eight); remove the zero")
	}
	return Ratio(token)
}

// dense reads count numbers or, if count is negative, those up to a "]".
func (r *normalizReader) dense(count int) (row []plane.Ratio, err error) {
	for len(row) != count && (count >= 0 || !r.accept("]")) {
		v, err := r.number(r.next())
		if err != nil {
			return nil, err
		}
		row = append(row, v)
	}
	return row, nil
}

// sparse reads a row such as "1:2 3..4:5;".
func (r *normalizReader) sparse(count int) ([]plane.Ratio, error) {
	row := slices.Repeat([]plane.Ratio{{Den: exact.New(1)}}, count)
	for more := true; more; more = !r.rowEnds[r.at] {
		parts := sparseEntry.FindStringSubmatch(r.next())
		if parts == nil {
			return nil, errors.New("a sparse row is written like 1:2 3:5; with its semicolon")
		}
		first, _ := strconv.Atoi(parts[1])
		last, _ := strconv.Atoi(cmp.Or(parts[2], parts[1]))
		if first < 1 || last < first || last > count {
			return nil, fmt.Errorf("the places in a sparse row go from 1 to %d", count)
		}
		v, err := r.number(parts[3])
		if err != nil {
			return nil, err
		}
		for at := first; at <= last; at++ {
			row[at-1] = v
		}
	}
	return row, nil
}

func (r *normalizReader) block() (hnf.Matrix, error) {
	layout := Rows
	if r.accept("transpose") {
		layout = Columns
	}
	rows, err := r.rows(layout)
	if err != nil {
		return hnf.Matrix{}, err
	}
	edges, err := Reader{Layout: layout}.edges(wholeMultiples(rows, layout), layout)
	if err == nil && r.ambient != 0 && edges.Rows != r.ambient {
		err = fmt.Errorf("the edges have %d coordinates, but amb_space is %d", edges.Rows, r.ambient)
	}
	return edges, err
}

func (r *normalizReader) rows(layout string) (rows [][]plane.Ratio, err error) {
	if r.accept("[") {
		for err == nil && r.accept("[") {
			rows = append(rows, nil)
			rows[len(rows)-1], err = r.dense(-1)
		}
		if err == nil && !r.accept("]") {
			err = errors.New("a closing ] is missing")
		}
		return rows, err
	}
	height, err := r.size()
	if err == nil && r.ambient == 0 {
		err = errors.New("a cone block without brackets needs amb_space and a number before it")
	}
	width, read := r.ambient, r.dense
	if layout == Columns {
		height, width = width, height
	}
	if r.accept("sparse") {
		read = r.sparse
	}
	for err == nil && len(rows) < height {
		rows = append(rows, nil)
		rows[len(rows)-1], err = read(width)
	}
	return rows, err
}

// wholeMultiples multiplies each edge by its least common denominator.
func wholeMultiples(rows [][]plane.Ratio, layout string) [][]exact.Int {
	edge := func(row, col int) int {
		if layout == Columns {
			return col
		}
		return row
	}
	scales := map[int]exact.Int{}
	for i, row := range rows {
		for j, v := range row {
			scale := scales[edge(i, j)]
			if scale.Is(0) {
				scale = v.Den
			}
			scales[edge(i, j)] = exact.LCM(scale, v.Den)
		}
	}
	whole := make([][]exact.Int, len(rows))
	for i, row := range rows {
		for j, v := range row {
			whole[i] = append(whole[i], v.Num.Mul(scales[edge(i, j)].Div(v.Den)))
		}
	}
	return whole
}
