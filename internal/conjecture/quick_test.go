package conjecture

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func agreeWithStarlark(t *testing.T, e *Evaluator, source string) {
	e.Plain = false
	quick, quickErr := e.Test(0)
	e.Plain = true
	plain, plainErr := e.Test(0)
	kit.Equal(t, "any error is marked as bad input", fault.IsInput(plainErr), plainErr != nil)
	if plainErr == nil || !strings.Contains(plainErr.Error(), "steps") { // the quick path takes fewer
		kit.Equal(t, source, fmt.Sprint(quick, quickErr), fmt.Sprint(plain, plainErr))
	}
}

// grammar spells out random expressions. A capital letter stands for one of its
// productions; the first few of each end the recursion.
var grammar = map[rune][]string{
	'I': {
		"0", "1", "2", "-3", "k", "sine", "j", "9223372036854775807", "(-9223372036854775807 - 1)", "3037000500",
		"(I + I)", "(I - I)", "(I * I)", "(I // I)", "(I % I)", "(-I)", "(I if B else I)", "(I or I)", "(I and I)", "int(B)",
		"C.cos(X)", "C.cos(X, X)", "C.sin(X)", "C.sine", "C.plucker(X)", "C.k", "C.tree_nodes", "tree_depth", "inv(I, I)", "pow(I, X)", "pow(I, I, I)",
		"sum(L)", "prod(L)", "len(L)", "gcd(L)", "gcd(I, I)", "min(L)", "max(I, I)", "abs(I)", "sum([B for j in L])",
	},
	'B': {
		"True", "False", "simple", "gorenstein", "(I == I)", "(I != I)", "(I < I)", "(I <= I)", "(I > I)", "(I >= I)", "(B and B)", "(B or B)", "(not B)", "(not I)",
		"(B == B)", "(C == C)", "(C != C)", "congruent(I, I, I)", "all(L)", "any([B for j in L])", "is_prime(I)", "C.simple",
		"(L == L)", "(L != L)", "(I in L)", "(B not in L)", "(I not in L)",
	},
	'X': {"1", "2", "3", "1", "j", "(j + 1)", "(I % 4)"},
	'L': {"range(k)", "range(1, k)", "[]", "[1, 2]", "range(I % 9, I % 9)", "[I, I]", "sorted(L)", "[I for i in L]", "[I for i in L if B]", "[i * j for i in L for j in L]", "[k for k in L]"},
	'C': {"cone", "cone", "cone", "cone", "C.rotate(I)", "C.swap(X, X)", "C.adjacent(X)", "C.permute([X, 3, 1])", "C.opposite(X)"},
}

func spell(random *rand.Rand, pattern string, depth int) string {
	var text strings.Builder
	for _, letter := range pattern {
		switch productions := grammar[letter]; {
		case productions == nil:
			text.WriteRune(letter)
		case depth == 0:
			text.WriteString(productions[random.IntN(map[bool]int{true: 10, false: 4}[letter == 'I'])])
		default:
			text.WriteString(spell(random, productions[random.IntN(len(productions))], depth-1))
		}
	}
	return text.String()
}

func TestTheQuickPathAgreesWithStarlark(t *testing.T) {
	cones := []hnf.Matrix{
		paperCone, generalCone,
		{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 2, 0, 1, 3, 0, 0, 7)},
		{Rows: 4, Cols: 3, Entries: exact.Ints(2, 0, 3, 0, -5, 6, 4, 0, 21, 0, 10, 0)},
		{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 1<<60+1, 0, 1, 3, 0, 0, 1<<61-1)},
		{Rows: 3, Cols: 3, Entries: exact.Ints(1<<40, 0, 1, 1, 1<<40, 3, 0, 1, -1<<63)},
	}
	random, shortcuts := rand.New(rand.NewPCG(4, 4)), 0
	for range 6000 {
		source := "sum([" + spell(random, []string{"I", "B"}[random.IntN(2)], 1+random.IntN(4)) + " for j in [2]])"
		e, err := Compile(&config.Config{Where: expression(config.Always), Columns: []config.Column{{Name: "c", Value: expression(source), Type: config.Text}}}, 3)
		for i := 0; err == nil && i < len(cones); i++ {
			e.Load(cones[i])
			quick, ok := e.runQuick(e.columns[0])
			if !ok {
				continue
			}
			shortcuts++
			e.Load(cones[i])
			plain, err := e.run(e.columns[0])
			kit.Equal(t, fmt.Sprint(source, " on ", cones[i]), fmt.Sprint(quick, nil), fmt.Sprint(plain, err))
		}
	}
	if shortcuts < 10_000 {
		t.Errorf("the quick path answered only %d times", shortcuts)
	}
}
