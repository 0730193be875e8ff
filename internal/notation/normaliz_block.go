package notation

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/plane"
)

var (
	sparseEntry = regexp.MustCompile(`^(\d+)(?:\.\.(\d+))?:(.+)$`)
	octal       = regexp.MustCompile(`(^|[-+/:])0+([1-9][0-9]+|[89])($|/)`)
)

func (r *normalizReader) number(token string) (plane.Ratio, error) {
	if token == "" {
		return plane.Ratio{}, errors.New("the cone block ends too soon")
	}
	r.line = r.lastLine()
	if octal.MatchString(token) {
		r.warn("a number with a leading 0 is read in decimal, but Normaliz reads it in octal (010 as eight); remove the zero")
	}
	return Ratio(token)
}

// dense reads count numbers.
func (r *normalizReader) dense(count int) ([]plane.Ratio, error) {
	row := make([]plane.Ratio, count)
	for i := range row {
		v, err := r.number(r.next())
		if err != nil {
			return nil, err
		}
		row[i] = v
	}
	return row, nil
}

// bracketedRows reads what follows the first bracket of [[1,0],[5,8]].
func (r *normalizReader) bracketedRows() ([][]plane.Ratio, error) {
	var rows [][]plane.Ratio
	for r.accept("[") {
		var row []plane.Ratio
		for !r.accept("]") {
			v, err := r.number(r.next())
			if err != nil {
				return nil, err
			}
			row = append(row, v)
		}
		rows = append(rows, row)
	}
	if !r.accept("]") {
		return nil, errors.New("a closing ] is missing")
	}
	return rows, nil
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

func (r *normalizReader) rows(layout string) ([][]plane.Ratio, error) {
	if r.accept("[") {
		return r.bracketedRows()
	}
	height, err := r.size()
	if err != nil {
		return nil, err
	}
	width := r.ambient
	if width == 0 {
		return nil, errors.New("a cone block without brackets needs amb_space and a number before it")
	}
	if layout == Columns {
		height, width = width, height
	}
	read := r.dense
	if r.accept("sparse") {
		read = r.sparse
	}
	rows := make([][]plane.Ratio, height)
	for i := range rows {
		if rows[i], err = read(width); err != nil {
			return nil, err
		}
	}
	return rows, nil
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
