package notation

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// The layouts. The first two say which way round a matrix is; the others are for tables.
const (
	Rows    = "rows"
	Columns = "columns"
	Entries = "entries"
	Weights = "weights"
)

// Reader reads cones and angles. A text that could mean two things is never read in
// silence: it is refused or, where scripts may rely on one reading, warned of.
type Reader struct {
	Layout string // what the user chose, if anything
	InFile bool   // the choice is made by a key, and not by a flag
	Warn   func(line int, doubt string)

	line int
}

func (r Reader) warn(doubt string) {
	if r.Warn != nil {
		r.Warn(r.line, doubt)
	}
}

func (r Reader) inMatrices() bool { return r.Layout == Rows || r.Layout == Columns }

// choice says how the user chooses a layout.
func (r Reader) choice(layout string) string {
	if r.InFile {
		return "set generator.layout to " + layout
	}
	return "give --" + layout
}

func otherWay(layout string) string {
	if layout == Rows {
		return Columns
	}
	return Rows
}

const coneForms = "a cone is a list of edges, [[1,0],[5,8]]; a matrix whose columns are the edges, [1,5;0,8]; a quotient, 1/8(3,1); " +
	"cosines and sine, (5; 8); or rays or a matrix as Sage, Oscar, GP, Macaulay2, SymPy, NumPy or LaTeX print them"

type unknownForm struct{ word, forms string }

func (e unknownForm) Error() string {
	return fmt.Sprintf("%q is not a whole number, nor part of a known form: %s", phrase.Clip(e.word, 40), e.forms)
}

var (
	quotient   = regexp.MustCompile(`(?s)^1\s*/\s*([^\s(\[]+)\s*\*?\s*([(\[].*)$`)
	plus       = regexp.MustCompile(`([)\]])\s*(?:\+|⊕|\\oplus)\s*`)
	lineBreaks = regexp.MustCompile(`,?\s*\n\s*`)
	// Sage and Oscar print each row in brackets, and GP also leaves a blank line between them.
	printedRows = regexp.MustCompile(`^(\[[^\[\],;]*\]\s*){2,}$`)
	printedByGP = regexp.MustCompile(`^\[[^\[\]]*\](\s*\n\s*\n\s*\[[^\[\]]*\])+$`)
)

// Cone reads any of coneForms, and returns the matrix whose columns are the edges.
// They are not yet known to be independent.
func (r Reader) Cone(text string) (hnf.Matrix, error) {
	if !r.InFile && IsNormaliz(text) {
		edges, _, err := r.Normaliz(text)
		return edges, err
	}
	plain, settled := undress(text)
	if quotient.MatchString(plain) {
		return sumOfQuotients(plain)
	}
	inLines := strings.Contains(plain, "\n") && !strings.ContainsAny(plain, openers+";")
	if inLines {
		plain = lineBreaks.ReplaceAllString(plain, ";")
	}
	l, err := parseLists(plain)
	if err != nil {
		if word := foreign.FindString(plain); word != "" {
			err = unknownForm{word, coneForms}
		}
		return hnf.Matrix{}, err
	}
	l = l.unwrapped()
	rows, usual := l.rows, Columns
	switch {
	case len(rows) == 2 && len(rows[1]) == 1 && plain[0] == '(':
		return columnEdges(rows[0], rows[1][0])
	case inLines && isSized(rows):
		rows = rows[1:]
	case len(rows) < 2:
		if rows, err = l.vectors(); err != nil {
			return hnf.Matrix{}, err
		} else if len(rows) == 0 {
			return hnf.Matrix{}, errors.New("a cone has at least two edges: " + coneForms)
		}
		usual = Rows
	}
	switch {
	case r.inMatrices():
		return r.edges(rows, r.Layout)
	case settled != "":
		return r.edges(rows, settled)
	case printedRows.MatchString(plain) && printedByGP.MatchString(plain):
		return r.edges(rows, Columns)
	}
	return r.unsettled(rows, usual, plain, !foreign.MatchString(plainText(text)) && !inLines, inLines)
}

// unsettled reads a matrix the usual way round for its punctuation, unless some
// system prints the same with the other meaning. Then a bare one is warned of.
func (r Reader) unsettled(rows [][]exact.Int, usual, plain string, bare, inLines bool) (hnf.Matrix, error) {
	edges, err := r.edges(rows, usual)
	var why string
	switch {
	case err == nil && edges.Equal(edges.Transposed()):
	case inLines:
		why = "lines of numbers do not say which"
	case err != nil:
	case usual == Columns && !strings.Contains(plain, ","):
		why = "Oscar's rays are rows, and PARI's are columns"
	case printedRows.MatchString(plain):
		why = "Sage and Oscar print rays as rows, and GP as columns"
	case bare && usual == Rows && strings.HasPrefix(plain, "[") && isHermite(rows):
		why = "these lists are also the rows of a Hermite form H, whose columns are its edges"
	}
	switch other := otherWay(usual); {
	case why == "":
	case bare:
		r.warn(fmt.Sprintf("the %s are read as the edges, but it could be the %s (%s): %s for that, or %s to keep this reading", usual, other, why, r.choice(other), r.choice(usual)))
	default:
		err = fmt.Errorf("the edges could be the rows or the columns (%s): %s, or %s", why, r.choice(Rows), r.choice(Columns))
	}
	return edges, err
}

// isHermite reports whether a matrix could be the H of a cone.
func isHermite(rows [][]exact.Int) bool {
	for i, row := range rows {
		for j, v := range row {
			if len(row) != len(rows) || j < i && !v.Is(0) || j > i && (v.Sign() < 0 || v.Cmp(rows[j][j]) >= 0) {
				return false
			}
		}
	}
	return rows[0][0].Is(1)
}

// edges takes the rows or the columns of a matrix. Too many are never made to fit
// by taking the others, for they may be the rays of a cone that is not simplicial.
func (r Reader) edges(rows [][]exact.Int, layout string) (hnf.Matrix, error) {
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return hnf.Matrix{}, fmt.Errorf("the lists must be equally long, but list 1 has %d entries and list %d has %d", len(rows[0]), i+1, len(row))
		}
	}
	edges, err := hnf.FromRows(rows...)
	if layout == Rows {
		edges = edges.Transposed()
	}
	err = cmp.Or(checkShape(edges.Cols, edges.Rows), err)
	if other := otherWay(layout); err != nil && !r.inMatrices() && checkShape(edges.Rows, edges.Cols) == nil {
		err = fmt.Errorf("%w; if the %s are the edges, %s", err, other, r.choice(other))
	}
	return edges, err
}

func checkShape(k, m int) error {
	switch {
	case k < 2 || k > MaxDimension:
		return fmt.Errorf("a cone has from 2 to %d edges, not %d", MaxDimension, k)
	case m > MaxAmbient:
		return fmt.Errorf("an edge is limited to %d coordinates, not %d", MaxAmbient, m)
	case m < k:
		return fmt.Errorf("%d edges in Z^%d are linearly dependent: a simplicial cone has no more edges than coordinates, "+
			"so these may be the vertices of a polytope, or the rays of a cone that is not simplicial", k, m)
	}
	return nil
}

func columnEdges(cosines []exact.Int, sine exact.Int) (hnf.Matrix, error) {
	if err := checkShape(len(cosines)+1, len(cosines)+1); err != nil {
		return hnf.Matrix{}, err
	}
	if sine.Sign() <= 0 || !exact.GCD(append(slices.Clone(cosines), sine)...).Is(1) {
		return hnf.Matrix{}, errors.New("in (cosines; sine), the sine is positive and has no factor in common with all the cosines")
	}
	return edgesOf(invariants.FromColumn(approx.Column{Sine: sine, Cosines: cosines}))
}

// sumOfQuotients reads 1/7(1,2,4) or 1/2(1,1,0)+1/2(0,1,1).
func sumOfQuotients(text string) (hnf.Matrix, error) {
	var orders []exact.Int
	var weights [][]exact.Int
	text = strings.ReplaceAll(text, "\n", " ")
	for term := range strings.SplitSeq(plus.ReplaceAllString(text, "$1\n"), "\n") {
		parts := quotient.FindStringSubmatch(term)
		if parts == nil || len(orders) == MaxDimension {
			return hnf.Matrix{}, fmt.Errorf("a sum has up to %d terms, as in 1/2(1,1,0)+1/2(0,1,1)", MaxDimension)
		}
		order, orderErr := entry(parts[1])
		list, listErr := Vector(parts[2])
		if err := cmp.Or(orderErr, listErr); err != nil {
			return hnf.Matrix{}, err
		}
		orders, weights = append(orders, order), append(weights, list)
	}
	return quotientEdges(orders, weights...)
}

func quotientEdges(orders []exact.Int, weights ...[]exact.Int) (hnf.Matrix, error) {
	if err := checkShape(len(weights[0]), len(weights[0])); err != nil {
		return hnf.Matrix{}, err
	}
	return edgesOf(invariants.AbelianQuotient(orders, weights...))
}

func edgesOf(cone *invariants.Cone, err error) (hnf.Matrix, error) {
	if err != nil {
		return hnf.Matrix{}, err
	}
	edges, err := hnf.FromRows(cone.Edges()...)
	return edges.Transposed(), err
}
