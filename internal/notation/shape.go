package notation

import (
	"slices"

	"conesweep/exact"
)

const (
	keepEntries    = ", or to entries to keep this reading"
	couldBeWeights = "each row is read as the entries of one cone, but could be the n and the weights of 1/n(…): " +
		"set generator.layout to weights for that" + keepEntries
	couldBeProjective = "each row is read as the entries of one cone, but could be the weights of P(…): " +
		"set generator.layout to projective for that" + keepEntries
	couldBeMatrix = "each row is read as one cone, but the rows together could be a matrix: " +
		"set generator.layout to rows or columns for that" + keepEntries
)

// shape gathers what else a table of entries could be, when nothing says what it is.
type shape struct {
	firstLine     int
	width         int
	height        int  // of the first block between blank lines
	rows          int  // so far, of this one
	uneven        bool // the blocks differ in height
	notQuotients  bool // some row is not like n and the weights
	notProjective bool // some row is not positive and in order
	settled       bool // some line is a cone in a notation of its own
	headerChecked bool // for names that suggest another reading
}

func (s *shape) add(entries []exact.Int, line int) {
	s.rows++
	if s.firstLine == 0 {
		s.firstLine = line
		s.width = len(entries)
	}
	s.notQuotients = s.notQuotients || !isLikeQuotient(entries)
	s.notProjective = s.notProjective || entries[0].Sign() <= 0 || !slices.IsSortedFunc(entries, exact.Int.Cmp)
}

// isLikeQuotient reports whether the first entry is not 1, and no other is larger in size.
func isLikeQuotient(entries []exact.Int) bool {
	order := entries[0]
	for _, weight := range entries[1:] {
		if weight.Abs().Cmp(order) > 0 {
			return false
		}
	}
	return !order.Is(1)
}

func (s *shape) endBlock() {
	if s.rows == 0 {
		return
	}
	if s.height == 0 {
		s.height = s.rows
	}
	s.uneven = s.uneven || s.rows != s.height
	s.rows = 0
}

// warnOfShape warns, at the end of the file, of each other layout that it would suit.
func (t *Table) warnOfShape() {
	s := t.shape
	if s.firstLine == 0 || s.settled {
		return
	}
	reader := t.Reader
	reader.line = s.firstLine
	if !s.uneven && s.height >= 2 && s.height <= 2*s.width {
		reader.warn(couldBeMatrix)
	}
	if !s.notQuotients {
		reader.warn(couldBeWeights)
	}
	if !s.notProjective {
		reader.warn(couldBeProjective)
	}
}
