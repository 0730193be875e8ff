package notation

import (
	"errors"
	"regexp"
	"strings"
)

var (
	comment        = regexp.MustCompile(`(^|\s)(#|//|\\\\).*|^%.*`)
	lineComment    = regexp.MustCompile(`^\s*(#|//|\\\\|%)`)
	numberedHeader = regexp.MustCompile(`^#[,;\t]\pL\w*[,;\t]`) // as in #,x1,y1,x2,y2
	codeFence      = regexp.MustCompile("^```+\\w*\\s*$")       // round a table that was copied from Markdown
	// A spreadsheet writes #REF! or #### in place of a number.
	brokenCell = regexp.MustCompile(`^"?#[\p{Lu}¡¿#][^\s,;]*[,;\t] ?"?[-0-9#]`)
)

// withoutComment knows the lines that start with # and are not comments.
func (t *Table) withoutComment(line string) (string, error) {
	if strings.HasPrefix(line, "```") && codeFence.MatchString(line) {
		return "", nil
	}
	if !strings.ContainsAny(line, `#/\%`) || brokenCell.MatchString(line) {
		return line, nil
	}
	if strings.Contains(line, `\begin{`) && !lineComment.MatchString(line) {
		return line, nil // in LaTeX, \\ ends a row
	}
	if !t.started && numberedHeader.MatchString(line) {
		return line, nil
	}
	touchesHash := strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "# ")
	if touchesHash && t.header.fitsLabelled(line) {
		return "", errors.New("this could be a comment or a row whose label starts with #: " +
			"put a space after the #, or quotes round the label")
	}
	searched := line
	mayHaveLabels := t.header.isUsed() || startsLikeObject(line)
	if outside, isOpen := outsideQuotes(line); mayHaveLabels && !isOpen {
		searched = outside
	}
	if found := comment.FindStringIndex(searched); found != nil {
		return line[:found[0]], nil
	}
	return line, nil
}
