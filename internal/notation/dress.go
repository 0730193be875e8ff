package notation

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"conesweep/exact"
	"conesweep/internal/phrase"
)

// A dress is what some system prints round the numbers. Taking it off leaves
// brackets, commas and semicolons, and may tell whether rows or columns are edges.
type dress struct {
	pattern      *regexp.Regexp
	bare, layout string
}

func dressed(pattern, bare, layout string) dress {
	return dress{regexp.MustCompile("(?s)" + pattern), bare, layout}
}

// dresses are taken off in this order, and the first layout that is named holds.
var dresses = []dress{
	dressed(`(?m)(^|\s)#[^\n]*`, "", ""),
	dressed(`^["'](.*[^"'])["'],?$|^(.*[\])}$])[;,.]$`, "$1$2", ""),

	// Our own pages, trees, counterexamples and resolutions.
	dressed(`^[│├└─\s]*[TE]_\d+\s|, with χ_\d+ = \d+$`, "", ""),
	dressed(`^A \d+-cone in Z\^\d+\s+edges([^\n]*).*`, "$1", Rows),
	dressed(`^(?:The angle |larctan\s+)?from (\([^)]*\)) to (\([^)]*\))(?:\n.*)?$`, "$1,$2", Rows),
	dressed(`^id \d+, sine \d+, |(\]\]): [^\n]*$`, "$1", ""),
	dressed(`^(?:resolution\s*)?\[\[[^\]]*\]\] resolves `, "", ""),
	dressed(`^(?:H|"?\w*hnf"?)\s*[=:]?\s*([\[({│\\])`, "$1", Columns),

	// A prompt or a name, and what Macaulay2 and Julia say of a value's type.
	dressed(`^(?:(?:\pL\d*|%\d+|Out\[\d+\]|sage)\s*(?::?=|:)|"?(?:edges|primitive.edges|rays|type|singularity|ltan|larctan)\b"?\s*[=:]?)\s*"?([^"]*)"?$`, "$1", ""),
	dressed(`\n[\s\d]*o\d+ : Matrix[^\n]*$|^\d+×\d+ Matrix\{\w+\}:`, "", ""),

	// Sage, Oscar, SymPy, NumPy, GP and Macaulay2.
	dressed(`(?:np\.int64|ZZ)\(([^()]*)\)`, "$1", ""),
	dressed(`^(?:Cone|positive_hull)\s*\((?:\s*rays\s*=)?(.*)\)$`, "$1", Rows),
	dressed(`^\d+-element SubObjectIterator\{RayVector[^\n]*|\sin \d+-d lattice \w+$`, "", Rows),
	dressed(`\b[NM]\(`, "(", Rows),
	dressed(`^matrix\s*(?:(\{.*\})|\(\s*(\{.*\})\s*\))$`, "$1$2", Columns),
	dressed(`^(?:\w+\.)?(?:[Mm]atrix|Mat|array)\s*\((?:\s*(?:ZZ|QQ)\s*,)?(.*?)(?:,\s*dtype=[\w.]+\s*)?\)$`, "$1", ""),

	// Boxes: ours and Macaulay2's, and SymPy's, which could be either way round.
	dressed(`[|│]\s*[|│]`, ";", ""),
	dressed(`^[|│](.*)[|│]$`, "[$1]", Columns),
	dressed(`[⎡⎢⎣⎤⎥⎦]`, "", ""),

	// LaTeX.
	dressed(`\\\\(?:\[\w+\])?`, ";", ""),
	dressed(`\$|\\(?:left|right|[bB]igg?[lr]?|displaystyle|q?quad|[,;!\[\]() ])`, " ", ""),
	dressed(`\\[dt]?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))`, "$1$2/$3$4", ""),
	dressed(`\\begin\{(?:(?:[pbB]|small)?matrix|array\}\s*\{[lcr ]*)\}(.*?)\\end\{\w+\}`, "[$1]", Columns),
	dressed(`&`, ",", ""),
}

// foreign finds a word that is no number.
var foreign = regexp.MustCompile(`[^\s\[\](){},;]*[^-+0-9._eE\s\[\](){},;][^\s\[\](){},;]*`)

// undress returns text in brackets and numbers alone, if it is in a known form, and
// the layout if that form settles it.
func undress(text string) (plain, layout string) {
	plain = plainText(text)
	if strings.Trim(plain, "0123456789+-/,; \t\r\n"+openers+closers) == "" {
		return plain, ""
	}
	if cone, isJSON := fromJSON(plain); isJSON {
		plain = cone
	}
	for _, d := range dresses {
		if d.pattern.MatchString(plain) {
			if plain = strings.TrimSpace(d.pattern.ReplaceAllString(plain, d.bare)); layout == "" {
				layout = d.layout
			}
		}
	}
	return plain, layout
}

// fromJSON finds the cone in one of our objects: a sheet, a counterexample or a node.
func fromJSON(text string) (string, bool) {
	var object struct {
		Edges, HNF json.RawMessage
		Sine       *exact.Int
		Cosines    []exact.Int
	}
	switch {
	case !strings.HasPrefix(text, "{") || json.Unmarshal([]byte(text), &object) != nil:
	case object.Edges != nil:
		return fmt.Sprintf("Cone(%s)", object.Edges), true
	case object.HNF != nil:
		return fmt.Sprintf("H = %s", object.HNF), true
	case object.Sine != nil:
		return fmt.Sprintf("(%s; %v)", phrase.Join(object.Cosines, ","), *object.Sine), true
	}
	return "", false
}
