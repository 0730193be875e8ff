package notation

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants"
)

// A simplex is read as the cone over it: its vertices, each with a last coordinate 1, are the edges.

// ofVertices reports whether the user has said that the points are the vertices of a simplex.
func (r Reader) ofVertices() bool { return r.Simplex || r.Layout == Vertices }

// notVertices refuses a text that gives a cone, where the user has asked for a simplex.
func (r Reader) notVertices(what string) error {
	remedy := "leave out --simplex"
	if r.InFile {
		remedy = "remove generator.layout"
	}
	return fmt.Errorf("%s a cone, and not the vertices of a simplex: %s, or give the vertices, as in [[0,0],[1,0],[4,9]]", what, remedy)
}

// simplexOf reads a matrix of vertices. The layout is that which its wrapper implied, if any.
func (r Reader) simplexOf(m writtenMatrix, layout string) (hnf.Matrix, error) {
	points, err := rectangle(m.rows)
	if err != nil {
		return hnf.Matrix{}, err
	}
	if r.inMatrices() {
		layout = r.Layout
	}
	if layout == "" {
		layout, err = r.byShape(m, points)
	}
	if err != nil {
		return hnf.Matrix{}, err
	}
	if layout == Columns {
		points = points.Transposed()
	}
	return r.overPoints(points, m.inLines && r.InFile)
}

// isWhole reports whether the rows are as many as a simplex of full dimension has, with or without a 1 on each.
func isWhole(points hnf.Matrix) bool {
	return points.Rows == points.Cols+1 || points.Rows == points.Cols && columnOfOnes(points) != absent
}

// columnOfOnes returns the first or else the last column, if it is all ones.
func columnOfOnes(points hnf.Matrix) int {
	for _, col := range []int{0, points.Cols - 1} {
		if !slices.ContainsFunc(points.Column(col), func(v exact.Int) bool { return !v.Is(1) }) {
			return col
		}
	}
	return absent
}

// byShape says which way round a matrix of vertices is. Its shape decides only what its punctuation leaves open.
func (r Reader) byShape(m writtenMatrix, points hnf.Matrix) (string, error) {
	transposed := points.Transposed()
	suits := map[string]bool{Rows: isWhole(points), Columns: isWhole(transposed)}
	if m.inLines {
		return r.ofLines(points, suits)
	}
	if printedRows.MatchString(m.plain) && printedByGP.MatchString(m.plain) {
		return Columns, nil
	}
	other := otherWay(m.usual)
	inDoubt := m.whyInDoubt() != ""
	switch {
	case !suits[other], points.Equal(transposed), suits[m.usual] && !inDoubt:
		return m.usual, nil
	case inDoubt && !suits[m.usual]:
		return other, nil
	}
	return "", r.eitherWay()
}

// ofLines is byShape for lines of bare numbers, which most programs write with a vertex on each.
func (r Reader) ofLines(points hnf.Matrix, suits map[string]bool) (string, error) {
	switch {
	case !suits[Columns], suits[Rows] && r.InFile, points.Equal(points.Transposed()):
		return Rows, nil
	case !r.InFile:
		return "", r.eitherWay()
	case columnOfOnes(points) == 0: // they may as well be too few rows, each with its leading 1
		return Rows, nil
	}
	r.warn("the columns are read as the vertices, as PALP writes them, since the rows are not those of a simplex of full dimension")
	return Columns, nil
}

func (r Reader) eitherWay() error {
	remedy := r.eitherChoice()
	if r.InFile {
		remedy = "put each vertex in its own brackets, as in [[0,0],[1,0],[4,9]]"
	}
	return errors.New("the vertices could be the rows or the columns: " + remedy)
}

// overPoints returns the edges of the cone over the simplex whose vertices are the rows. One that is not of
// full dimension may have lost a vertex or gained a column, so it is warned of or, if strict, refused.
func (r Reader) overPoints(points hnf.Matrix, strict bool) (hnf.Matrix, error) {
	if points.Rows < 2 || points.Rows > MaxDimension {
		return hnf.Matrix{}, fmt.Errorf("a simplex has from 2 to %d vertices, not %d%s", MaxDimension, points.Rows, blocksRemedy(strict))
	}
	if points.Cols >= MaxAmbient {
		return hnf.Matrix{}, fmt.Errorf("a vertex is limited to %d coordinates, not %d", MaxAmbient-1, points.Cols)
	}
	vertices := points.ToRows()
	if ones := columnOfOnes(points); ones != absent && points.Rows <= points.Cols {
		for i, vertex := range vertices {
			vertices[i] = slices.Concat(vertex[:ones], vertex[ones+1:])
		}
	}
	count, ambient := len(vertices), len(vertices[0])
	if count <= ambient {
		doubt := fmt.Sprintf("these %d points in Z^%d are a simplex of dimension %d, and one of full dimension has %d vertices",
			count, ambient, count-1, ambient+1)
		if strict {
			return hnf.Matrix{}, errors.New(doubt + ": add the missing ones, or remove a column of labels or denominators; " + oneALine)
		}
		r.warn(doubt + ": if the origin is one, write it too")
	}
	cone, err := invariants.FromVertices(vertices...)
	if err != nil {
		return hnf.Matrix{}, fmt.Errorf("%w%s", err, blocksRemedy(strict && count > ambient+1))
	}
	return edgesOf(cone)
}

const oneALine = "for a whole simplex on one line, put each vertex in brackets, or name the columns x1,y1,x2,y2,x3,y3"

func blocksRemedy(inBlocks bool) string {
	if !inBlocks {
		return ""
	}
	return "; each line is read as one vertex, so put a blank line or a size line between simplices; " + oneALine
}

// overFlatPoints reads vertex after vertex. If their count is 0, it is that of a whole simplex.
func (r Reader) overFlatPoints(entries []exact.Int, count int) (hnf.Matrix, error) {
	if count == 0 {
		for count*count < len(entries) { // which is right for d + 1 points with d coordinates, or with d + 1
			count++
		}
	}
	if len(entries) == 0 || len(entries)%count != 0 {
		return hnf.Matrix{}, fmt.Errorf("%d numbers are not the d + 1 vertices of a simplex in Z^d", len(entries))
	}
	return r.overPoints(hnf.Matrix{Rows: count, Cols: len(entries) / count, Entries: entries}, false)
}
