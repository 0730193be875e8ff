package notation

import (
	"fmt"
	"regexp"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
)

// writtenMatrix is a matrix of which neither the user nor a wrapper has said which way round it is.
type writtenMatrix struct {
	rows        [][]exact.Int
	usual       string // the layout that its punctuation suggests
	text, plain string // with and without its wrapper
	inLines     bool   // it is lines of numbers, with no brackets
}

var (
	// Sage and Oscar print each row in brackets, and GP also leaves a blank line between them.
	printedRows = regexp.MustCompile(`^(\[[^\[\],;]*\]\s*){2,}$`)
	printedByGP = regexp.MustCompile(`^\[[^\[\]]*\](\s*\n\s*\n\s*\[[^\[\]]*\])+$`)
)

// byPunctuation reads a matrix the usual way round. If some system prints the same with the other
// meaning, it warns of a matrix that stands alone, and refuses any other.
func (r Reader) byPunctuation(m writtenMatrix) (hnf.Matrix, error) {
	if printedRows.MatchString(m.plain) && printedByGP.MatchString(m.plain) {
		return r.edges(m.rows, Columns)
	}
	edges, err := r.edges(m.rows, m.usual)
	if err != nil && !m.inLines {
		return edges, err
	}
	if err == nil && edges.Equal(edges.Transposed()) {
		return edges, nil
	}
	why := m.whyInDoubt()
	if why == "" {
		return edges, err
	}
	if !m.standsAlone() {
		return edges, fmt.Errorf("the edges could be the rows or the columns (%s): %s", why, r.eitherChoice())
	}
	other := otherWay(m.usual)
	r.warn(fmt.Sprintf("the %s are read as the edges, but it could be the %s (%s): %s for that, or %s to keep this reading",
		m.usual, other, why, r.choice(other), r.choice(m.usual)))
	return edges, nil
}

// standsAlone reports whether the text is brackets and numbers, with no word.
func (m writtenMatrix) standsAlone() bool {
	return !m.inLines && !nonNumber.MatchString(plainText(m.text))
}

// whyInDoubt returns "" if the usual way round is the only likely one.
func (m writtenMatrix) whyInDoubt() string {
	switch {
	case m.inLines:
		return "lines of numbers do not say which"
	case m.usual == Columns && !strings.Contains(m.plain, ","):
		return "Oscar's rays are rows, and PARI's are columns"
	case printedRows.MatchString(m.plain):
		return "Sage and Oscar print rays as rows, and GP as columns"
	case m.usual == Columns, !strings.HasPrefix(m.plain, "["):
		return ""
	case isHermite(m.rows) && m.standsAlone():
		return "these lists are also the rows of a Hermite form H, whose columns are its edges"
	}
	return ""
}

// isHermite reports whether a matrix could be the H of a cone.
func isHermite(rows [][]exact.Int) bool {
	if len(rows) != len(rows[0]) || !rows[0][0].Is(1) {
		return false
	}
	for i, row := range rows {
		if !allZero(row[:i]) {
			return false
		}
		for j := i + 1; j < len(row); j++ {
			if row[j].Sign() < 0 || row[j].Cmp(rows[j][j]) >= 0 {
				return false
			}
		}
	}
	return true
}

func allZero(entries []exact.Int) bool {
	for _, v := range entries {
		if !v.Is(0) {
			return false
		}
	}
	return true
}
