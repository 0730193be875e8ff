package prove

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/conjecture"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
)

// writer makes up expressions. It knows the paper's formulas, and nothing of weights.
type writer struct {
	*rand.Rand
	k int
}

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) cone() string {
	cone := "cone"
	for range w.IntN(3) {
		i, j := 1+w.IntN(w.k), 1+w.IntN(w.k)
		cone += w.pick(fmt.Sprintf(".swap(%d, %d)", i, j), fmt.Sprintf(".rotate(%d)", i-j), fmt.Sprintf(".adjacent(%d)", i), fmt.Sprintf(".opposite(%d)", i))
	}
	return cone
}

// congruentAtoms returns two ways to write one residue.
func (w writer) congruentAtoms() (string, string) {
	pairs := [][2]string{
		{"C.cos(X)", "C.cosines[X - 1]"},
		{"C.swap(X, k).cos(X)", "inv(C.cos(X), sine)"},
		{"C.adjacent(X).cos(X)", "-C.cos(X)"},
		{"C.adjacent(k).cos(X)", "C.plucker(X)"},
		{"C.opposite(X).cos(X)", "1 - sum(C.cosines)"},
		{"C.special_det", "1 - k"},
		{"C.cycle_products[X - 1]", "(-1)**k"},
		{"C.hnf[X - 1][-1]", "C.rotation_cos[X - 1]"},
		{"C.sine", "0"},
		{"X", "X + sine"},
	}
	pair := pairs[w.IntN(len(pairs))]
	fill := strings.NewReplacer("C", w.cone(), "X", fmt.Sprint(1+w.IntN(w.k-1)))
	return "(" + fill.Replace(pair[0]) + ")", "(" + fill.Replace(pair[1]) + ")"
}

func (w writer) congruentTerms(depth int) (string, string) {
	if depth == 0 {
		return w.congruentAtoms()
	}
	a, x := w.congruentTerms(depth - 1)
	b, y := w.congruentTerms(w.IntN(depth))
	pairs := [][2]string{
		{"A + B", "sum([B, A])"},
		{"A * B", "prod([B, A])"},
		{"A * (B - 2)", "det([[A, 2], [A, B]])"},
		{"A**2 - B * B", "(A - B) * (A + B)"},
		{"A % sine - B", "-(B - A)"},
		{"A * inv(B + 3, sine)", "pow(B + 3, -2, sine) * A * (3 + B)"},
	}
	pair := pairs[w.IntN(len(pairs))]
	return "(" + strings.NewReplacer("A", a, "B", b).Replace(pair[0]) + ")", "(" + strings.NewReplacer("A", x, "B", y).Replace(pair[1]) + ")"
}

// traps would each be proved if a residue were taken for an integer, for 0, or modulo something else.
var traps = []string{
	"A == B", "A <= B", "[A] == [B]", "A in [B]", "A % sine == B", "sine == 0", "sine + sine == sine", "not sine",
	"congruent(A, B, 2 * sine)", "congruent(A, B, sine * sine)", "congruent(A, B, 7)", "congruent(A, B, 0)", "congruent(1, 2, sine + 1)",
	"congruent(A // 2, B // 2, sine)", "congruent(A % 3, B % 3, sine)", "congruent(abs(A), abs(B), sine)", "congruent(gcd(A, 6), gcd(B, 6), sine)",
	"congruent(2**sine, 1, sine)", "congruent(pow(cos(1), sine, sine), 1, sine)", "congruent(pow(A, 2, 5), pow(B, 2, 5), sine)",
	"congruent(max(A, 1), max(B, 1), sine)", "congruent(sorted([A, 1])[0], sorted([B, 1])[0], sine)", "congruent(numerator(A / 2), A, sine)",
	"congruent(floor(A / 1), B, sine)", "len([1] * sine) == 0", "[5, 6][sine % 2] == 5", "len(range(cos(1))) == 0", "[1, 2][:cos(1)] == []",
	"congruent(1 if A else 0, 1 if B else 0, sine)", "congruent(rotate(sine).cos(1), cos(1), sine)", "not any([A])", "not is_prime(sine)",
	"from_cosines(cosines, 7).cos(1) == 0", "from_cosines([1] * (k - 1), 1) == cone", "enumerate([1], sine)[0][0] == 0", "int(A) == 0",
	"congruent(cos(1)**-1 * cos(1), 1, sine)", "A != B + 1", "face(1, 2).sine == 1",
	"from_vertices([[0], [sine]]).sine == 0", "projective([1, 1, cos(1)]).sine == 2", "len(subdivide([1] * k)) == k",
	"len(from_cosines([0], 1).subdivide([1, cos(1)])) == 1", "dual.dual == cone", "lift.k == k + 1", "len(box) == 0", "len(edges) == k",
}

// statement also returns which verdicts are possible.
func (w writer) statement() (holds string, verdicts string) {
	a, b := w.congruentTerms(w.IntN(3))
	_, other := w.congruentTerms(w.IntN(2))
	fill := strings.NewReplacer("A", a, "B", b, "O", other).Replace
	switch w.IntN(3) {
	case 0: // it may fail where a proviso does
		return fill(w.pick("congruent(A, B, sine)", "A % sine == B % sine", "not not congruent(A - B, 0, sine) or k == 0")), "proved refuted"
	case 1:
		return fill(w.pick("congruent(A, O, sine)", "congruent(A, B + 720720 * O, sine)", "congruent(A, B, sine) and A % sine == O % sine")), "proved refuted"
	}
	return fill(w.pick(traps...)), "any"
}

// realCones are all the simple ones of the first few sines, and some of larger ones.
func realCones(k int) (cones []hnf.Matrix) {
	random := rand.New(rand.NewPCG(7, 0))
	for _, n := range []int64{1, 2, 3, 4, 5, 6, 7, 9, 11, 12, 15, 17, 35, 101, 1<<31 - 1, 1 << 40, 1<<61 - 1} {
		for range min(n, 5) {
			cone := simpleCone{sine: exact.New(n)}
			for len(cone.cosines) < k-1 {
				if a := exact.New(random.Int64N(n)); isUnit(a, cone.sine) {
					cone.cosines = append(cone.cosines, a)
				}
			}
			cones = append(cones, cone.edges())
		}
	}
	return cones
}

var cosineName = regexp.MustCompile(`a_(\d+)`)

// asCondition reads the provisos as they are printed.
func asCondition(provided []string) string {
	condition := "True"
	for _, text := range provided {
		text = strings.NewReplacer("−", "-", "·", "*", "^", "**").Replace(cosineName.ReplaceAllString(text, "cos($1)"))
		condition += " and gcd(" + text + ", sine) == 1"
	}
	return condition
}

func holdsOn(t *testing.T, k int, source string, cones ...hnf.Matrix) (outcomes []bool) {
	e := conjecture.New(nil, k)
	code := e.Compile(config.Expression{Source: source}, "", catalogue.Bool)
	kit.Must(t, e.Err())
	subject := catalogue.NewSubject(approx.Options{}, false)
	for _, edges := range cones {
		subject.Load(edges)
		holds, err := code.Holds(subject)
		if err != nil {
			t.Fatalf("%s on %v: %v", source, edges, err)
		}
		outcomes = append(outcomes, holds)
	}
	return outcomes
}

func checkVerdicts(t *testing.T, count int, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 0))
	tally := map[string]int{}
	for i := range count {
		k := 2 + i%3
		holds, possible := writer{random, k}.statement()
		result := decide(t, parse(t, fmt.Sprintf("generator: {dimension: %d}", k)), "True", holds)
		tally[result.Verdict]++
		switch result.Verdict {
		case Proved:
			claim := fmt.Sprintf("not (%s) or (%s)", asCondition(result.Provided), holds)
			kit.Equal(t, claim, strings.Contains(fmt.Sprint(holdsOn(t, k, claim, realCones(k)...)), "false"), false)
		case Refuted:
			edges, err := hnf.FromRows(result.Counterexample.Edges...)
			kit.Must(t, err)
			kit.Equal(t, holds, holdsOn(t, k, "simple and not ("+holds+")", edges.Transposed()), []bool{true})
		default:
			// The check on real cones would hide an unsound step behind this verdict.
			kit.Equal(t, holds+result.Reason, strings.Contains(result.Reason, "a fault in sweep"), false)
			isExcused := possible == "any" || strings.Contains(result.Reason, "inverts what is 0")
			kit.Equal(t, holds+result.Reason, isExcused, true)
		}
	}
	t.Log(tally)
	kit.Equal(t, fmt.Sprint(tally), min(tally[Proved], tally[Refuted], tally[Undecided]) > count/6, true)
}

func TestEveryVerdictAgreesWithTheOrdinaryEvaluator(t *testing.T) { checkVerdicts(t, 600, 1) }

func TestNoTrapIsProved(t *testing.T) {
	fill := strings.NewReplacer("A", "adjacent(1).cos(1)", "B", "(-cos(1))")
	c := parse(t, "generator: {}")
	for _, trap := range traps {
		result := decide(t, c, "True", fill.Replace(trap))
		kit.Equal(t, trap, []any{result.Verdict, strings.HasSuffix(result.Reason, "^")}, []any{Undecided, true})
	}
}
