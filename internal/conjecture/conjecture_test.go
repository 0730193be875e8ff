package conjecture

import (
	"fmt"
	"strings"
	"testing"

	"conesweep/configs"
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

var (
	paperCone   = hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(123, 13, 19, 234, -347, 156, 655, 341, -456)}
	generalCone = hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(13, 7, 19, 8, -3, 16, 4, 11, -5)}
	angle       = hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, 5, 0, 8)}
)

func expression(source string) config.Expression {
	return config.Expression{Source: source, Origin: "my.yaml:7"}
}

func compileOne(source string, edges hnf.Matrix) (*Evaluator, error) {
	always := expression(config.Always)
	e, err := Compile(&config.Config{Where: always, Conjectures: []config.Conjecture{{Name: "mine", When: always, Holds: expression(source)}}}, edges.Cols)
	e.Load(edges)
	return e, err
}

func TestTrueStatements(t *testing.T) {
	for edges, statements := range map[*hnf.Matrix][]string{
		&paperCone: {
			"k == 3 and cone.k == 3 and sine == 21469421 and simple and cone.simple",
			"[cos(1), cone.cos(2), cos(1, 2), sin(1), sin(k)] == [9719300, 8781600, 0, 1, sine]",
			"(rotate(1).cos(1), rotate(-1).cos(1), swap(1, 3).cos(1)) == [18378882, 20652409, 11154342]",
			"permute([2, 3, 1]) == rotate(1) and rotate(k) == cone and swap(1, 2) != cone",
			"adjacent(1).cos(1) == 11750121 and opposite(1).cos(1) == 2968522",
			"approximate(2).sine == 817012 and reduce(1).sine == cos(1)",
			"[tree_nodes, tree_depth] == [830, 15] and not (canonical or terminal or gorenstein or right_angled)",
			"det([[0, cos(1), cos(2)], [rotate(1).cos(2), 0, rotate(1).cos(1)], [rotate(2).cos(1), rotate(2).cos(2), 0]]) == 5530932674065118406600",
			"pow(sine, 5) == sine * sine * sine * sine * sine and pow(2, 64) == 18446744073709551616",
			"pow(-1, pow(10, 40) + 1) == -1 and pow(-1, -2) == 1 and pow(0, 0) == 1 and pow(0, 7) == 0 and pow(-3, 3) == -27",
			"pow(3, -1, 7) == inv(3, 7) and inv(-4, 7) == 5 and inv(0, 1) == 0 and pow(-2, pow(10, 30), 7) == 2",
			"-7 // 2 == -4 and -7 % 2 == 1 and -(-9223372036854775808) == pow(2, 63) and abs(-3) == 3",
			"gcd(12, -18) == 6 and gcd([4, 6, 9]) == 1 and sum([]) == 0 and prod([]) == 1 and sum([True, 2]) == 3 and int(False) == 0",
			"is_prime(pow(2, 127) - 1) and not is_prime(3215031751) and not is_prime(-7) and not is_prime(1)",
			"congruent(-1, 6, 7) and not congruent(1, 6, 7) and congruent(2, 2, 0) and not congruent(2, 3, 0)",
			"range(5, 0, -2) == [5, 3, 1] and range(2, 2) == [] and range(3)[1:] + [0] * 2 == [1, 2, 0, 0] and len(range(1000000)) == 1000000",
			"sorted([3, 1, 2]) == reversed([3, 2, 1]) and min(3, 1) == 1 and max([3, 1]) == 3 and 2 in [1, 2] and 3 not in [1, 2]",
			"[a * b for a, b in zip([1, 2], [3, 4, 5])] == [3, 8] and enumerate([7]) == [(0, 7)] and enumerate([7], 1) == [(1, 7)] and any([False, True]) and all([])",
			"[sine for sine in range(2)] == [0, 1] and [c.sine for c in [cone]] == [sine] and [k + 1 for k in [k]] == [4]",
			"all([cos(j) > 0\n     for j in range(1, k) if j != 0])  # on two lines",
		},
		&generalCone: {"[sine, sin(2), cos(1, 2), cos(2), plucker(1)] == [535, 5, 4, 59, -99] and not simple", "not simple or tree_nodes > 0"},
		&angle:       {"lls == [1, 1, 1, 1, 1] and canonical == gorenstein"},
	} {
		for _, source := range statements {
			for statement, want := range map[string]invariants.Outcome{source: invariants.Held, "not (" + source + "\n)": invariants.Failed} {
				e, err := compileOne(statement, *edges)
				kit.Must(t, err)
				got, err := e.Test(0)
				kit.Equal(t, statement, fmt.Sprint(got, err), fmt.Sprint(want, nil))
			}
		}
	}
}

// expectMistake takes the source with ‸ where the caret belongs.
func expectMistake(t *testing.T, marked string, err error, remedy string) {
	t.Helper()
	before, _, placed := strings.Cut(marked, "‸")
	caret := "\n    " + strings.Replace(marked, "‸", "", 1) + "\n    " + strings.Repeat(" ", len([]rune(before))) + "^"
	if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), "my.yaml:7: conjecture mine: holds: ") ||
		!strings.Contains(err.Error(), remedy) || placed && !strings.HasSuffix(err.Error(), caret) {
		t.Errorf("%.80s should say %q:\n%v", marked, remedy, err)
	}
}

func TestMistakesAreFoundBeforeTheRun(t *testing.T) {
	for marked, remedy := range map[string]string{
		"sine‸^2 > 0":                             "write pow(a, b)",
		"sine ‸/ 2 > 0":                           "write //",
		"sine‸**2 > 0":                            "write pow(a, b)",
		"sine ‸** 2 > 0":                          "write pow(a, b)",
		"‸sien > 0":                               `did you mean "sine"?`,
		"‸n > 0":                                  `did you mean "sine"?`,
		"simple == ‸true":                         `did you mean "True"?`,
		"rotate(1).‸coss(1) > 0":                  `a cone has no "coss"; did you mean "cos"?`,
		"cos(‸0) > 0":                             "indices start at 1",
		"swap(1, 2).cos(‸k) > 0":                  "3 is out of range",
		"swap(‸1, k + 1).simple":                  "4 is out of range",
		"cos(‸2, 1) > 0":                          "j must be below i",
		"‸cos(1) + 1":                             "not True or False",
		"‸[simple]":                               "not True or False",
		"sum(cos(j) ‸for j in range(1, k)) > 0":   "put square brackets round it",
		"sine ‸= 3":                               "write ==",
		"simple ‸&& simple":                       "write and",
		"simple ‸|| simple":                       "write or",
		"‸!simple":                                "write not",
		"sine ‸≡ 1":                               "congruent(a, b, n)",
		"0 < cos(1) < sine":                       "do not chain",
		"(sine > 0":                               "do not balance",
		"sine > 0) or (simple":                    "brackets",
		"sine < ‸1e6":                             "float",
		"sine‸() > 0":                             "remove the brackets",
		"‸cos > 0":                                "needs arguments",
		"congruent‸(1, 2)":                        "congruent(a, b, n)",
		"congruent(‸cone, 2, 3)":                  "a cone, where an integer is needed",
		"simple ‸== 1":                            "int(…)",
		"2‸(sine) > 0":                            "to multiply, write *",
		"len(‸\"a\" * 1000000000) > 0":            "no strings",
		"‸open(1)":                                `nothing called "open"`,
		"load(1)":                                 "cannot be read",
		"any([‸lambda: 1])":                       "lambdas",
		"[1].append(2)":                           "a list, where a cone is needed",
		strings.Repeat("-", 30_000) + "sine == 1": "limited to 20,000 bytes",
	} {
		_, err := compileOne(strings.Replace(marked, "‸", "", 1), paperCone)
		expectMistake(t, marked, err, remedy)
	}
}

func TestErrorsOnAConeAreNeverCountedAsHolding(t *testing.T) {
	for marked, remedy := range map[string]string{
		"‸inv(5, sine) > 0":                        "5 has no inverse modulo 535",
		"all([‸cos(j) > 0 for j in range(k)])":     "indices start at 1",
		"‸tree_nodes > 0":                          "when: simple",
		"‸terminal":                                "when: simple",
		"‸approximate(1).simple":                   "does not apply",
		"len(‸lls) > 0":                            "k = 2 only",
		"‸permute([1, 1, 2]).simple":               "each of 1 to 3 once",
		"sine ‸% 0 == 1":                           "by zero",
		"‸pow(2, -1) > 0":                          "negative power",
		"‸det([[1, 2]]) > 0":                       "square",
		"[1][3] > 0":                               "out of range",
		"simple or sine":                           "not True or False",
		"None if not simple else True":             "not True or False",
		"[[simple]] ‸!= [[0]]":                     "int(…)",
		"cone not ‸in [1, 2]":                      "cannot join a cone and an integer",
		"0 ‸in [simple]":                           "int(…)",
		"[simple][0] ‸== 0":                        "int(…)",
		"‸pow(10, pow(10, 12)) > 0":                "limited to 1,048,576 bits",
		"len(‸range(pow(10, 12))) > 0":             "limited to 1,000,000 items",
		"len([0] ‸* pow(10, 12)) > 0":              "limited to 1,000,000 items",
		"prod([pow(9, 99999)] * 9) > 0":            "limited to 1,048,576 bits",
		"is_prime(pow(2, 999999) + 1)":             "steps",
		"pow(3, pow(9, 99999), pow(7, 99999)) > 0": "steps",
		"det([[1] * 999] * 999) > 0":               "steps",
		"[[0] * 999999] * 999999 == []":            "steps",
		"all([True for a in range(99999) for b in range(99999) if False])":                            "steps",
		"all([x + 1 for x in [pow(9, 199999)] * 999999])":                                             "steps",
		"all([r[:] for r in [range(999999)] * 999999])":                                               "steps",
		"len(" + strings.Repeat("[x + x for x in ", 40) + "[[1]]" + strings.Repeat("]", 40) + ") > 0": "limited to 1,000,000 items",
		"len(" + strings.Repeat("[x * x for x in ", 40) + "[3]" + strings.Repeat("]", 40) + ") > 0":   "limited to 1,048,576 bits",
	} {
		e, err := compileOne(strings.Replace(marked, "‸", "", 1), generalCone)
		kit.Must(t, err)
		outcome, err := e.Test(0)
		expectMistake(t, marked, err, remedy)
		kit.Equal(t, "held", outcome == invariants.Held, false)
	}
}

func TestTheSidesShownAreThoseOfTheClaim(t *testing.T) {
	for source, want := range map[string]string{
		"congruent(cos(1) * 5, -1, sine)":                                  "left 25 ≡ 1, right -1 ≡ 7 (mod 8)",
		"simple and all([(1 if j == 9 else j) == 0 for j in range(sine)])": "1 ≠ 0",
		"sum([1 for j in range(3) if congruent(j, 0, 2)]) == sine":         "2 ≠ 8",
		"swap(1, 2).adjacent(2) == cone":                                   "(3; 8) ≠ (5; 8)",
		"not congruent(1, 1, 2)":                                           "",
	} {
		e, err := compileOne(source, angle)
		kit.Must(t, err)
		_, err = e.Test(0)
		kit.Must(t, err)
		kit.Equal(t, source, e.Sides(0), want)
	}
}

func TestColumnsAreNeverWrappedOrRounded(t *testing.T) {
	for _, c := range [][3]string{
		{"pow(2, 63) - 1", "", "int64 9223372036854775807 true <nil>"},
		{"pow(2, 63)", "", `add "type: text"`},
		{"pow(2, 63)", "text", "text 9223372036854775808 true <nil>"},
		{"sine > 5", "", "bool 1 true <nil>"},
		{"cos(1) if sine > 9 else None", "", "int64 0 false <nil>"},
		{"[simple][0]", "", `add "type: bool"`},
		{"[cone][0]", "text", "this gives a cone"},
	} {
		e, err := Compile(&config.Config{Where: expression(config.Always), Columns: []config.Column{{Name: "c", Value: expression(c[0]), Type: c[1]}}}, 2)
		kit.Must(t, err)
		e.Load(angle)
		value, present, err := e.Column(0)
		if got := fmt.Sprintln(e.ColumnTypes[0], value, present, err); !strings.Contains(got, c[2]) {
			t.Errorf("%s: %s", c[0], got)
		}
	}
}

func TestOnlyWhatIsUsedIsComputed(t *testing.T) {
	e, err := compileOne("k == 3 or tree_nodes > 0", paperCone)
	kit.Must(t, err)
	_, err = e.Test(0)
	kit.Must(t, err)
	kit.Equal(t, "a form or a tree was computed", e.current.cone != nil || e.quick.current.loaded || e.current.tree.Size != 0, false)
}

func FuzzExpression(f *testing.F) {
	for _, name := range configs.Names() {
		text, _ := configs.Text(name)
		c, err := config.Parse(name, []byte(text), nil)
		kit.Must(f, err)
		for _, conjecture := range c.Conjectures {
			f.Add(conjecture.Holds.Source)
		}
	}
	f.Add("det([sorted(x) for x in zip(range(2), [gcd(1, 2), min([3])])]) in reversed(enumerate([pow(2, 3, 5)]))[::-1] * 2")
	f.Add("permute([k, 1, 2]).opposite(2).approximate(1).tree_depth > abs(-len([None])) if terminal else is_prime(int(gorenstein))")
	f.Fuzz(func(t *testing.T, source string) {
		for _, edges := range []hnf.Matrix{generalCone, angle} {
			if e, err := compileOne(source, edges); err == nil {
				agreeWithStarlark(t, e, source)
			} else {
				kit.Equal(t, "the error is marked as bad input", fault.IsInput(err), true)
			}
		}
	})
}
