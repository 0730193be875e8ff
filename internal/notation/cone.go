package notation

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"conesweep/hnf"
	"conesweep/internal/phrase"
)

const coneForms = "a cone is a list of edges, [[1,0],[5,8]]; a matrix whose columns are the edges, [1,5;0,8]; " +
	"a quotient, 1/8(3,1); cosines and sine, (5; 8); a weighted projective space, P(1,2,3); " +
	"or rays or a matrix as Sage, Oscar, GP, Macaulay2, SymPy, NumPy or LaTeX print them"

// unknownForm is the error for a text with a word in it that no notation has.
type unknownForm struct{ word, forms string }

func (e unknownForm) Error() string {
	return fmt.Sprintf("%q is not a whole number, nor part of a known form: %s", clip(e.word), e.forms)
}

// ErrUnknownWrapper is in the error for a text that would be read if a layout were chosen.
var ErrUnknownWrapper = errors.New("the words round the list are not known")

var (
	lineBreaks = regexp.MustCompile(`,?\s*\n\s*`)
	nonNumber  = regexp.MustCompile(`[^\s\[\](){},;]*[^-+0-9._eE\s\[\](){},;][^\s\[\](){},;]*`)
)

// Cone reads any of coneForms, and returns the matrix whose columns are the edges.
// They are not yet known to be independent.
func (r Reader) Cone(text string) (hnf.Matrix, error) {
	tellsLengths := r.WarnOfLengths
	r.WarnOfLengths = false // a cone inside this one, as in a JSON object, must not tell them too
	edges, err := r.inAnyForm(text)
	if err != nil || !tellsLengths {
		return edges, err
	}
	if doubt := DividedEdge(edges); doubt != "" {
		r.warn(doubt)
	}
	return edges, nil
}

func (r Reader) inAnyForm(text string) (hnf.Matrix, error) {
	if !r.InFile && r.TakesForNormaliz(text) {
		edges, _, err := r.Normaliz(text)
		return edges, err
	}
	if object, isObject := parseObject(plainText(text)); isObject {
		header := object.header(r)
		return r.coneOfObject(object, &header)
	}
	plain, layout := unwrap(text)
	switch {
	case projectiveSpace.MatchString(plain):
		return projectiveOf(plain)
	case quotient.MatchString(plain) && r.ofVertices():
		return hnf.Matrix{}, r.notVertices("a quotient is")
	case quotient.MatchString(plain):
		return r.sumOfQuotients(plain)
	}
	return r.coneOfLists(text, plain, layout)
}

// coneOfLists reads plain, which is what unwrap left of text. The layout is that which its wrapper implied.
func (r Reader) coneOfLists(text, plain, layout string) (hnf.Matrix, error) {
	inLines := strings.Contains(plain, "\n") && !strings.ContainsAny(plain, openers+";")
	if inLines {
		plain = lineBreaks.ReplaceAllString(plain, ";")
	}
	parsed, err := parseLists(plain)
	if err != nil {
		return r.amongWords(plain, err)
	}
	parsed = parsed.innermost()
	written := writtenMatrix{rows: parsed.rows, usual: Columns, text: text, plain: plain, inLines: inLines}
	switch rows := parsed.rows; {
	case len(rows) == 2 && len(rows[1]) == 1 && plain[0] == '(':
		if r.ofVertices() {
			return hnf.Matrix{}, r.notVertices("(cosines; sine) is")
		}
		return simpleEdges(rows[0], rows[1][0])
	case inLines && startsWithItsSize(rows) && !r.sizeIsVertex(rows):
		written.rows = rows[1:]
	case len(rows) < 2:
		written.usual = Rows
		written.rows, err = parsed.vectors()
	}
	switch {
	case err != nil:
		return hnf.Matrix{}, err
	case len(written.rows) == 0 && r.ofVertices():
		return hnf.Matrix{}, errors.New("a simplex is a list of its vertices, such as [[0,0],[1,0],[4,9]]")
	case r.ofVertices():
		return r.simplexOf(written, layout)
	case len(written.rows) == 0:
		return hnf.Matrix{}, errors.New("a cone has at least two edges: " + coneForms)
	case r.inMatrices():
		return r.edges(written.rows, r.Layout)
	case layout != "":
		return r.edges(written.rows, layout)
	}
	return r.byPunctuation(written)
}

// amongWords is the one rule for every wrapper that is not known: the only nested list in the text is
// the cone, once the user has said which way round it is. notLists is why the text is not lists alone.
func (r Reader) amongWords(plain string, notLists error) (hnf.Matrix, error) {
	word := nonNumber.FindString(plain)
	if word == "" {
		return hnf.Matrix{}, notLists
	}
	if isBasket(plain) {
		return hnf.Matrix{}, errBasket
	}
	found := nestedList.FindAllString(plain, 2)
	switch {
	case len(found) == 0, nonNumber.MatchString(found[0]):
		return hnf.Matrix{}, unknownForm{word, coneForms}
	case len(found) > 1:
		return hnf.Matrix{}, errors.New("the text has more than one nested list: give only that of the edges, and one cone at a time")
	case !r.inMatrices() && !r.ofVertices(): // the shape of a simplex tells which way round it is
		return hnf.Matrix{}, fmt.Errorf("%w (%q), so its inner lists could be the edges or the rows of a matrix whose columns are: %s",
			ErrUnknownWrapper, clip(word), r.eitherChoice())
	}
	return r.coneOfLists(found[0], found[0], "")
}

// clip shortens what a message repeats of the user's text.
func clip(text string) string { return phrase.Clip(text, 40) }
