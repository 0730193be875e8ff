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
	p := &parsed{source: s}
	var line []rune
	insert := func(at int, r rune, offset int) {
		line, p.offsets = slices.Insert(line, at, r), slices.Insert(p.offsets, at, offset)
	}
	var open []int // where each open bracket is in the line; −1 for the bracket put round a generator
	for _, span := range tokens.FindAllStringIndex(s.Source, -1) {
		token, last := s.Source[span[0]:span[1]], len(open)-1
		switch {
		case token[0] == '#' || strings.Trim(token, " \t\r\n") == "" || token[0] == '\\' && len(token) > 1:
			token = " "[:min(len(line), 1)]
		case standIns[token] != "":
			token = standIns[token]
		case token == "(" || token == "[" || token == "{":
			open = append(open, len(line))
		case token == "for" && last >= 0 && open[last] >= 0 && line[open[last]] == '(':
			insert(open[last]+1, '[', p.offsets[open[last]])
			open[last] = -1
		case (token == ")" || token == "]" || token == "}") && last >= 0:
			if open[last] < 0 {
				insert(len(line), ']', span[0])
			}
			open = open[:last]
		}
		for i, r := range token {
			insert(len(line), r, span[0]+i)
		}
	}
	p.offsets = append(p.offsets, len(s.Source))
	var err error
	if p.tree, err = (&syntax.FileOptions{}).ParseExpr("", string(line), 0); err != nil {
		failure, _ := errors.AsType[syntax.Error](err)
		p.place(failure.Pos).failToParse(failure.Msg)
	}
	return p
}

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
	if product.X = p.withPowers(product.X); p.operator(product) == "**" {
		return power(product)
	}
	return product
}
