package notation

import (
	"cmp"
	"regexp"
	"strings"
)

// A wrapper is what some system prints round the numbers. Taking it off leaves
// brackets, commas and semicolons, and may tell whether rows or columns are edges.
type wrapper struct {
	pattern     *regexp.Regexp
	replacement string
	layout      string
}

func newWrapper(pattern, replacement, layout string) wrapper {
	return wrapper{regexp.MustCompile("(?s)" + pattern), replacement, layout}
}

// What may stand before a value: a short variable or a numbered result, or one of our own labels.
const (
	variable = `(?:\pL\d*|%\d+|Out\[\d+\]|sage)\s*(?::?=|:)`
	ownLabel = `"?(?:edges|primitive.edges|rays|type|singularity|ltan|larctan)\b"?\s*(?::?=|:)?`
)

// wrappers are taken off in this order, and the first layout that is named holds.
// Any other system's is left to Reader.amongWords, so this list need not grow.
var wrappers = []wrapper{
	// A comment, quotes, the end of a statement, and a prompt.
	newWrapper(`(?m)(^|\s)#[^\n]*`, "", ""),
	newWrapper(`^["'](.*[^"'])["'],?$|^(.*[\])}$])\s*(?:;;|[;,.])$`, "$1$2", ""),
	newWrapper(`^(?:(?i:sage)\s*:|\w*>+\s)`, "", ""),

	// Our own pages, trees, counterexamples and resolutions.
	newWrapper(`^[│├└─\s]*[TE]_\d+\s|, with χ_\d+ = \d+$`, "", ""),
	newWrapper(`^A \d+-cone in Z\^\d+\s+edges([^\n]*).*`, "$1", Rows),
	newWrapper(`^(?:The angle |larctan\s+)?from (\([^)]*\)) to (\([^)]*\))(?:\n.*)?$`, "$1,$2", Rows),
	newWrapper(`^id \d+, sine \d+, |(\]\]): [^\n]*$`, "$1", ""),
	newWrapper(`^(?:resolution\s*)?\[\[[^\]]*\]\] resolves `, "", ""),
	newWrapper(`^(?:H|"?\w*hnf"?)\s*[=:]?\s*([\[({│\\])`, "$1", Columns),

	// A name, and what Macaulay2 and Julia say of a value's type.
	newWrapper(`^(?:`+variable+`|`+ownLabel+`)\s*"?([^"]*)"?$`, "$1", ""),
	newWrapper(`\n[\s\d]*o\d+ : Matrix[^\n]*$|^\d+×\d+ Matrix\{\w+\}:`, "", ""),

	// Sage, Oscar, SymPy, NumPy, GP and Macaulay2.
	newWrapper(`(?:np\.int64|ZZ)\(([^()]*)\)`, "$1", ""),
	newWrapper(`^(?:Cone|positive_hull)\s*\((?:\s*rays\s*=)?(.*)\)$`, "$1", Rows),
	newWrapper(`^\d+-element SubObjectIterator\{RayVector[^\n]*|\sin \d+-d lattice \w+$`, "", Rows),
	newWrapper(`\b[NM]\(`, "(", Rows),
	newWrapper(`^matrix\s*(?:(\{.*\})|\(\s*(\{.*\})\s*\))$`, "$1$2", Columns),
	newWrapper(`^(?:\w+\.)?(?:[Mm]atrix|Mat|array)\s*\((?:\s*(?:ZZ|QQ)\s*,)?(.*?)(?:,\s*dtype=[\w.]+\s*)?\)$`, "$1", ""),

	// Boxes: ours and Macaulay2's, and SymPy's, which could be either way round.
	newWrapper(`[|│]\s*[|│]`, ";", ""),
	newWrapper(`^[|│](.*)[|│]$`, "[$1]", Columns),
	newWrapper(`[⎡⎢⎣⎤⎥⎦]`, "", ""),

	// LaTeX.
	newWrapper(`\\\\(?:\[\w+\])?`, ";", ""),
	newWrapper(`\$|\\(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad|[,;!\[\]() ])`, " ", ""),
	newWrapper(`\\[dt]?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))`, "$1$2/$3$4", ""),
	newWrapper(`\\begin\{(?:(?:[pbB]|small)?matrix|array\}\s*\{[lcr ]*)\}(.*?)\\end\{\w+\}`, "[$1]", Columns),
	newWrapper(`&`, ",", ""),
}

// unwrap returns text in brackets and numbers alone, if it is in a known form, and
// the layout if that form settles it.
func unwrap(text string) (plain, layout string) {
	plain = plainText(text)
	if strings.Trim(plain, "0123456789+-/,; \t\r\n"+openers+closers) == "" {
		return strings.TrimSuffix(plain, ";;"), ""
	}
	for _, w := range wrappers {
		if !w.pattern.MatchString(plain) {
			continue
		}
		plain = strings.TrimSpace(w.pattern.ReplaceAllString(plain, w.replacement))
		layout = cmp.Or(layout, w.layout)
	}
	return plain, layout
}

// nestedList finds a list of lists of numbers, or a matrix with semicolons, among other words.
// It takes fractions for numbers, so that a list with one in it is not overlooked.
var nestedList = regexp.MustCompile(strings.NewReplacer(
	"OPEN", `[\[({]`,
	"CLOSE", `[\])}]`,
	"NUMBERS", `\s*[-+]?\d[-+\d._eE/\s,]*`,
).Replace(`OPEN\s*(?:OPENNUMBERSCLOSE[\s,;]*)+CLOSE|\[NUMBERS(?:;NUMBERS)+\]`))
