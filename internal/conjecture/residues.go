package conjecture

import (
	"errors"
	"fmt"

	"go.starlark.net/syntax"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/residue"
)

// An expression is proved by running it once, on the generic cone. Whatever depends on the cone is then a residue.
//
// That is sound because a residue is let in only where this file takes it. Every other operand refuses one as it
// refuses any wrong kind. And no bool ever depends on the cone: a congruence is True if it is an identity, and
// otherwise stops the run. So the run takes the path that it takes on each simple cone that meets the provisos.

const residues = catalogue.Residue

// ErrNoIdentity is in the error of a congruence or equation whose sides are different functions of the cosines.
var ErrNoIdentity = errors.New("the two sides differ")

// Argument is what a run on the generic cone has shown.
type Argument struct {
	*catalogue.Proof
	Holds bool
	Sides []string // what both sides of each congruence came to
}

// Prover is an expression that is compiled for the generic cone.
type Prover struct{ code *Code }

// NewProver compiles a condition on the simple cones with k edges. The label says, in messages, what it is for.
func NewProver(c *config.Config, k int, condition config.Expression, label string) (Prover, error) {
	e := (&Evaluator{k: k, parameters: c.Generator.ParameterNames(), proving: true}).with(c.Define)
	e.memory = catalogue.NewSubject(c.Tree.Options(), false)
	code := e.Compile(condition, label, boolean)
	return Prover{code}, e.Err()
}

// Run returns an error, with a caret, at the first thing that is outside the method or is no identity.
func (p Prover) Run() (Argument, error) {
	code := p.code
	code.argument = Argument{Proof: code.memory.LoadGeneric(code.k)}
	holds, err := code.Holds(code.memory)
	code.argument.Holds = holds
	return code.argument, err
}

func (p place) failOnResidue() {
	p.fail("this needs an integer itself, and of one that depends on the cone only its residue modulo the sine is known")
}

// inRing computes a residue, and blames this place if the polynomials grow too large.
func (m *meter) inRing(compute func(*catalogue.Proof) residue.Residue) residue.Residue {
	x, err := residue.Try(func() residue.Residue { return compute(m.argument.Proof) })
	if err != nil {
		m.failWith(err, "%v", err)
	}
	return x
}

// residueOf takes an integer too.
func (m *meter) residueOf(v value) residue.Residue {
	m.want(integer|residues, v.Kind)
	return v.Residue()
}

func (m *meter) wantSine(modulus value) {
	if !modulus.IsSine() {
		m.fail("the modulus must be the sine itself")
	}
}

// operateOnResidues returns "x op y", where one of them is a residue.
func (m *meter) operateOnResidues(op syntax.Token, x, y value) value {
	if (x.Kind|y.Kind)&^(integer|residues) != 0 {
		m.failOnResidue()
	}
	a, b := x.Residue(), y.Residue()
	var compute func(*catalogue.Proof) residue.Residue
	switch {
	case op == syntax.PLUS:
		compute = func(p *catalogue.Proof) residue.Residue { return p.Add(a, b) }
	case op == syntax.MINUS:
		compute = func(p *catalogue.Proof) residue.Residue { return p.Sub(a, b) }
	case op == syntax.STAR:
		compute = func(p *catalogue.Proof) residue.Residue { return p.Mul(a, b) }
	case op == syntax.STARSTAR && y.Kind == integer && y.Int.Sign() >= 0:
		compute = func(p *catalogue.Proof) residue.Residue { return p.Pow(a, y.Int) }
	case op == syntax.PERCENT:
		m.wantSine(y)
		return m.argument.Reduced(a)
	default:
		m.failOnResidue()
	}
	return m.argument.Congruent(m.inRing(compute))
}

// mustBeCongruent stops the run unless x ≡ y is an identity.
func (m *meter) mustBeCongruent(x, y value) {
	a, b := m.residueOf(x), m.residueOf(y)
	difference := m.inRing(func(p *catalogue.Proof) residue.Residue { return p.Sub(a, b) })
	if !difference.IsZero() {
		m.failWith(ErrNoIdentity, "this is no identity: the left side comes to %v, and the right to %v", m.argument.Congruent(a), m.argument.Congruent(b))
	}
	m.argument.Sides = append(m.argument.Sides, fmt.Sprint(m.argument.Congruent(a)))
}

// compareGeneric is compare where either is a residue or a generic cone. It can only find them equal.
func (l *link) compareGeneric(x, y value) (order int, ordered bool) {
	switch {
	case l.orders.needsOrder():
		l.failOnResidue()
	case x.IsSine() && y.IsSine():
	case x.IsReduced() && y.IsReduced(): // then they are equal just if they are congruent
		l.mustBeCongruent(x, y)
	case isGenericCone(x) && isGenericCone(y): // they have one sine, and so are known by their cosines
		return l.compare(l.cosinesOf(x), l.cosinesOf(y))
	default:
		l.fail("only cosines, and what is reduced modulo the sine, can be shown equal: write congruent(a, b, sine)")
	}
	return 0, false
}

func isGeneric(v value) bool { return v.Kind == residues || isGenericCone(v) }

func isGenericCone(v value) bool { return v.Kind == cone && v.Cone().IsGeneric() }

func (m *meter) cosinesOf(generic value) value {
	cosines, err := catalogue.Member("cosines", false).Of(generic.Cone(), nil, nil)
	if err != nil {
		m.failOnCone(err)
	}
	return cosines
}

// onResidues has the functions that take residues among their arguments, or deep in them. Each is given
// any integer or residue where the function takes an integer. sum and prod need no entry, as they only operate.
var onResidues = map[string]func(m *meter, arguments []value) value{
	"congruent": congruentResidues,
	"inv":       inverseResidue,
	"pow":       powResidue,
	"det":       determinantOfResidues,
}

func hasResidue(values []value) bool {
	for _, v := range values {
		if v.Kind == residues {
			return true
		}
	}
	return false
}

// forProof returns a function as the prover runs it: as ever, unless it is given a residue that it can take.
func (f function) forProof(name string) function {
	special := onResidues[name]
	if special == nil {
		return f
	}
	var widened []kind
	for _, wanted := range f.arguments {
		if wanted&integer != 0 {
			wanted |= residues
		}
		widened = append(widened, wanted)
	}
	ordinary := f.run
	f.arguments = widened
	f.run = func(m *meter, v []value) value {
		if hasResidue(v) || m.isMatrixOfResidues(v[0]) {
			return special(m, v)
		}
		return ordinary(m, v)
	}
	return f
}

func (m *meter) isMatrixOfResidues(v value) bool {
	if v.Kind != list {
		return false
	}
	for _, row := range v.Items() {
		m.want(list, row.Kind)
		m.charge(len(row.Items()))
		if hasResidue(row.Items()) {
			return true
		}
	}
	return false
}

func congruentResidues(m *meter, v []value) value {
	m.wantSine(v[2])
	m.mustBeCongruent(v[0], v[1])
	return catalogue.Truth(true)
}

func inverseResidue(m *meter, v []value) value {
	return powResidue(m, []value{v[0], catalogue.Count(-1), v[1]})
}

func powResidue(m *meter, v []value) value {
	if len(v) == 2 {
		return m.operateOnResidues(syntax.STARSTAR, v[0], v[1])
	}
	base := m.residueOf(v[0])
	m.want(integer, v[1].Kind)
	m.wantSine(v[2])
	return m.argument.Reduced(m.inRing(func(p *catalogue.Proof) residue.Residue { return p.Pow(base, v[1].Int) }))
}

func determinantOfResidues(m *meter, v []value) value {
	var rows [][]residue.Residue
	for _, row := range v[0].Items() {
		m.want(list, row.Kind)
		if len(row.Items()) != len(v[0].Items()) {
			m.fail(notSquare)
		}
		m.charge(len(row.Items()))
		var entries []residue.Residue
		for _, entry := range row.Items() {
			entries = append(entries, m.residueOf(entry))
		}
		rows = append(rows, entries)
	}
	return m.argument.Congruent(m.inRing(func(p *catalogue.Proof) residue.Residue { return p.Det(rows) }))
}
