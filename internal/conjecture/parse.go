package conjecture

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"go.starlark.net/syntax"

	"conesweep/internal/phrase"
)

const maxSourceBytes = 20_000

// parsed is an expression's tree. Starlark has no **, no chains of comparisons and no
// generators, so the parser is given one line in which those have stand-ins.
type parsed struct {
	*source
	tree    syntax.Expr
	offsets []int // in the source, of each rune of the line and of its end
}

// Comments and continued lines are dropped, and the rest may get a stand-in.
var tokens = regexp.MustCompile(`#[^\r\n]*|\\\r?\n|[\pL\pN_]+|\*\*|<<|>>|[<>=!]=|(?s:.)`)

// A comparison is read as |, which associates and otherwise binds just as it does.
var standIns = map[string]string{"**": "//", "<": "|", ">": "|", "<=": "| ", ">=": "| ", "==": "| ", "!=": "| "}

func parse(s *source) *parsed {
	if len(s.Source) > maxSourceBytes {
		s.at(0).fail("an expression is limited to %s", phrase.Count(maxSourceBytes, "byte"))
	}
	var line rewriter
	for _, span := range tokens.FindAllStringIndex(s.Source, -1) {
		line.add(s.Source[span[0]:span[1]], span[0])
	}
	p := &parsed{source: s, offsets: append(line.offsets, len(s.Source))}
	tree, err := (&syntax.FileOptions{}).ParseExpr("", string(line.runes), 0)
	if err != nil {
		failure, _ := errors.AsType[syntax.Error](err)
		p.place(failure.Pos).failToParse(failure.Msg)
	}
	p.tree = tree
	return p
}

// rewriter makes the line that the parser is given.
type rewriter struct {
	runes   []rune
	offsets []int // in the source, of each rune
	open    []bracket
}

// bracket is one that is still open.
type bracket struct {
	at        int  // in the line
	generator bool // it holds "x for …", round which square brackets are being put
}

func (r *rewriter) insert(at int, letter rune, offset int) {
	r.runes = slices.Insert(r.runes, at, letter)
	r.offsets = slices.Insert(r.offsets, at, offset)
}

// add takes the next token, and where it is in the source.
func (r *rewriter) add(token string, offset int) {
	switch {
	case isBlank(token) && len(r.runes) == 0: // the parser would take it for an indent
		return
	case isBlank(token):
		token = " "
	case standIns[token] != "":
		token = standIns[token]
	case token == "(" || token == "[" || token == "{":
		r.open = append(r.open, bracket{at: len(r.runes)})
	case token == "for":
		r.openGenerator()
	case token == ")" || token == "]" || token == "}":
		r.closeBracket(offset)
	}
	for i, letter := range token {
		r.insert(len(r.runes), letter, offset+i)
	}
}

func isBlank(token string) bool {
	isComment := token[0] == '#'
	continuesLine := token[0] == '\\' && len(token) > 1
	return isComment || continuesLine || strings.Trim(token, " \t\r\n") == ""
}

// openGenerator turns "(x for" into "([x for".
func (r *rewriter) openGenerator() {
	if len(r.open) == 0 {
		return
	}
	last := &r.open[len(r.open)-1]
	if r.runes[last.at] == '(' && !last.generator {
		r.insert(last.at+1, '[', r.offsets[last.at])
		last.generator = true
	}
}

func (r *rewriter) closeBracket(offset int) {
	if len(r.open) == 0 {
		return
	}
	if r.open[len(r.open)-1].generator {
		r.insert(len(r.runes), ']', offset)
	}
	r.open = r.open[:len(r.open)-1]
}

// place returns where in the source a position of the line comes from.
func (p *parsed) place(at syntax.Position) place {
	return p.at(p.offsets[min(max(int(at.Col)-1, 0), len(p.offsets)-1)])
}

// operator returns an operator as it was written.
func (p *parsed) operator(e *syntax.BinaryExpr) string {
	if e.Op == syntax.PIPE || e.Op == syntax.SLASHSLASH {
		written := p.Source[p.place(e.OpPos).offset:]
		for _, length := range []int{2, 1} {
			if op := written[:min(length, len(written))]; standIns[op] != "" {
				return op
			}
		}
	}
	return e.Op.String()
}

// power moves a **, which was read as a product, down to the operand that it binds to.
func power(e *syntax.BinaryExpr) syntax.Expr {
	inner := *e
	switch x := e.X.(type) {
	case *syntax.BinaryExpr:
		inner.X = x.Y
		return &syntax.BinaryExpr{X: x.X, OpPos: x.OpPos, Op: x.Op, Y: power(&inner)}
	case *syntax.UnaryExpr:
		inner.X = x.X
		return &syntax.UnaryExpr{OpPos: x.OpPos, Op: x.Op, X: power(&inner)}
	}
	return &syntax.BinaryExpr{X: e.X, OpPos: e.OpPos, Op: syntax.STARSTAR, Y: e.Y}
}

// withPowers gives each ** in a run of products its own token, and its place in the tree.
func (p *parsed) withPowers(e syntax.Expr) syntax.Expr {
	product, isBinary := e.(*syntax.BinaryExpr)
	if !isBinary || product.Op == syntax.STARSTAR {
		return e
	}
	product.X = p.withPowers(product.X)
	if p.operator(product) == "**" {
		return power(product)
	}
	return product
}
