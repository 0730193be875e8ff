package conjecture

import (
	"fmt"
	"strings"
	"testing"

	"conesweep/configs"
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
)

var (
	paperCone   = hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(123, 13, 19, 234, -347, 156, 655, 341, -456)}
	generalCone = hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(13, 7, 19, 8, -3, 16, 4, 11, -5)}
	angle       = hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, 5, 0, 8)}
)

func expression(source string) config.Expression {
	return config.Expression{Source: source, Origin: "my.yaml:7"}
}

// trial is one expression, and a cone.
type trial struct {
	*Code
	subject *catalogue.Subject
}

func load(edges hnf.Matrix, plain bool) *catalogue.Subject {
	subject := catalogue.NewSubject(approx.Options{}, plain)
	subject.Load(edges)
	return subject
}

func evaluator(k int, definitions ...string) *Evaluator {
	var define []config.Definition
	for _, text := range definitions {
		name, value, _ := strings.Cut(text, " := ")
		define = append(define, config.Definition{Name: name, Value: expression(value)})
	}
	return New(define, k)
}

func compileOne(source string, edges hnf.Matrix, definitions ...string) (trial, error) {
	e := evaluator(edges.Cols, definitions...)
	return trial{e.Condition(expression(source), "conjecture mine: holds", "when"), load(edges, false)}, e.Err()
}

func (t trial) holds() (bool, error) { return t.Holds(t.subject) }

func TestAConstantCallOutlastsItsConeAndCostsTheSameOnEach(t *testing.T) {
	try, err := compileOne("(simple or [sine] * 9) and range(k) == [0, 1, 2] and pow(-1, k) == -1", paperCone)
	kit.Equal(t, "the error", err, nil)
	var steps []int
	for _, edges := range []hnf.Matrix{paperCone, generalCone, paperCone} {
		try.subject.Load(edges)
		holds, err := try.holds()
		kit.Equal(t, "the verdict", []any{holds, err}, []any{true, nil})
		steps = append(steps, try.steps)
	}
	kit.Equal(t, "steps", steps[2], steps[0])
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
			"1/2 + 1/3 == 5/6 and 6/3 == 2 and cos(4/2) == cos(2) and 11/12 < 12/13 < 1 and (2/3)**-2 == 9/4 and pow(2, -1) == 1/2",
			"[numerator(6/-4), denominator(6/-4), floor(-3/2), (7/2) // (1/3), denominator(5)] == [-3, 2, -2, 10, 1]",
			"sum(1/j for j in range(1, 4)) == 11/6 and sorted([1, 1/2, -3]) == [-3, 1/2, 1] and max(1/2, 1/3) == abs(-1/2) and 2/2 in [1]",
			"-2**2 == -4 and 2**3**2 == 512 and 3*2**2*5 == 60 and 2**-1**2 == 1/2 and 100//2**2//5 == 5 and (-1)**k == -1 and 1+2**2 == 5 and --2**2 == 4",
			"0 < cos(2) < cos(1) <= 9719300 != sine and not 1 < 3 < 2 and not 2 < 1 < inv(0, 7) and 1 < 2 in [2] and 2 in [2] == [2] and (1 < 2) == True",
			"sum(j for j in range(4) if j % 2) == 4 and (j for j in [1]) == [1] and max(sum(i*j for i in range(k)) for j in range(k)) == 6",
			"any([1 // j == 1 for j in [1, 0]]) and not all(1 // j == 0 for j in [1, 0]) and any(True for a in range(99999) for b in range(99999))",
			"face(1, 2).sine == 1 and face(3, 1).k == 2 and face([2, 3, 1]) == rotate(1) and face(1, 3).lls == [1] and face(1, 2) != cone",
			"quotient(7, [1, 2, 4]) == from_cosines([5, 3], 7) == from_edges([[2, 0, 0, 0], [0, 1, 0, 0], [5, 3, 7, 0]]) and from_cosines(cosines, sine) == cone",
			"hnf[2] == [0, 0, sine] and plucker == [plucker(j) for j in range(1, 4)] and special_det == sine - 2 and cycle_products == [sine - 1] * 2",
			"not [] and [0] and not None and not [j for j in range(k) if j > k]",
			"all([cos(j) > 0\n     for j in range(1, k) if j != 0])  # on two lines",
		},
		&generalCone: {"[sine, sin(2), cos(1, 2), cos(2), plucker(1)] == [535, 5, 4, 59, -99] and not simple", "not simple or tree_nodes > 0"},
		&angle:       {"lls == [1, 1, 1, 1, 1] and canonical == gorenstein"},
	} {
		for _, source := range statements {
			for statement, want := range map[string]bool{source: true, "not (" + source + "\n)": false} {
				e, err := compileOne(statement, *edges)
				kit.Must(t, err)
				got, err := e.holds()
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
		"sine ‸= 3":                               "write ==",
		"simple ‸&& simple":                       "write and",
		"simple ‸|| simple":                       "write or",
		"‸!simple":                                "write not",
		"sine ‸≡ 1":                               "congruent(a, b, n)",
		"(sine > 0":                               "do not balance",
		"sine > 0) or (simple":                    "cannot be read",
		"sine < ‸1e6":                             "float",
		"sine‸() > 0":                             "remove the brackets",
		"‸cos > 0":                                "needs arguments",
		"congruent‸(1, 2)":                        "congruent(a, b, n)",
		"congruent(‸cone, 2, 3)":                  "a cone, where an integer is needed",
		"simple ‸== 1":                            "int(…)",
		"2‸(sine) > 0":                            "to multiply, write *",
		"len(‸\"a\" * 1000000000) > 0":            "no strings",
		"‸open(1)":                                `nothing called "open"`,
		"int(‸[1, 2, 3]) == 6":                    "a list, where an integer or a bool is needed",
		"face(‸1, 1).simple":                      "1 is there twice",
		"1 in [1] in [[1]]":                       "does not chain",
		"2 ** 3 < ‸sien < 5":                      "nothing called",
		"sum(j for j in k) ‸& 1":                  "write and",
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
		"‸inv(5, sine) > 0":                                                "5 has no inverse modulo 535",
		"all([‸cos(j) > 0 for j in range(k)])":                             "indices start at 1",
		"‸tree_nodes > 0":                                                  "when: simple",
		"‸special_det > 0":                                                 "when: simple",
		"‸approximate(1).simple":                                           "does not apply",
		"len(‸lls) > 0":                                                    "k = 2 only",
		"congruent(‸1 / cos(1), 1, sine)":                                  "a * inv(b, n)",
		"congruent(‸cos(1)**-1, 1, sine)":                                  "a * inv(b, n)",
		"is_prime(‸3 * 2**-1)":                                             "a * inv(b, n)",
		"‸[None, [1, False]] and True":                                     "write all(…) or any(…)",
		"‸[[[0] * 9999] * 9999] * 9999 and True":                           "steps",
		"1/2 ‸% 7 == 4":                                                    "a * inv(b, n)",
		"‸gcd([sine / 2]) > 0":                                             "a * inv(b, n)",
		"sine ‸/ 0 > 0":                                                    "by zero",
		"all([is_prime(‸p) for p in zip([2, 3], [sine, sine])])":           "a list, where an integer is needed",
		"all([abs(‸p) > 0 for p in [[]]])":                                 "a list, where an integer or a fraction is needed",
		"‸all([[cos(j) > sine for j in range(1, k)] for i in range(k)])":   "write all(…) or any(…)",
		"‸[cos(j) > sine for j in range(1, k)] and True":                   "write all(…) or any(…)",
		"‸all(rotate(j) for j in range(k))":                                "this is a cone",
		"cone ‸< cone":                                                     "cannot order",
		"[a for ‸a, b in [[1]]] == []":                                     "there are 2 names here",
		"face(1, 2).‸cos(2) > 0":                                           "2 is out of range",
		"‸from_edges([[1, 2], [2, 4]]).simple":                             "linearly dependent",
		"‸from_edges([[1, 2], [2]]).simple":                                "same length",
		"‸from_cosines([], 5).simple":                                      "from 2 to 16 edges",
		"‸quotient(0, [1, 1]).simple":                                      "must be positive",
		"‸permute([1, 1, 2]).simple":                                       "each of 1 to 3 once",
		"sine ‸% 0 == 1":                                                   "by zero",
		"‸det([[1, 2]]) > 0":                                               "square",
		"[1][3] > 0":                                                       "out of range",
		"simple or sine":                                                   "not True or False",
		"None if not simple else True":                                     "not True or False",
		"[[simple]] ‸!= [[0]]":                                             "int(…)",
		"cone not ‸in [1, 2]":                                              "cannot join a cone and an integer",
		"0 ‸in [simple]":                                                   "int(…)",
		"[simple][0] ‸== 0":                                                "int(…)",
		"‸pow(10, pow(10, 12)) > 0":                                        "limited to 1,048,576 bits",
		"len(‸range(pow(10, 12))) > 0":                                     "limited to 1,000,000 items",
		"len([0] ‸* pow(10, 12)) > 0":                                      "limited to 1,000,000 items",
		"prod([pow(9, 99999)] * 9) > 0":                                    "limited to 1,048,576 bits",
		"is_prime(pow(2, 999999) + 1)":                                     "steps",
		"pow(3, pow(9, 99999), pow(7, 99999)) > 0":                         "steps",
		"det([[1] * 999] * 999) > 0":                                       "steps",
		"all(x == x for x in [[[0] * 999999] * 999999])":                   "steps",
		"all([True for a in range(99999) for b in range(99999) if False])": "steps",
		"all([x + 1 for x in [pow(9, 199999)] * 999999])":                  "steps",
		"all([r[:] for r in [range(999999)] * 999999])":                    "steps",
		"len(" + strings.Repeat("[x + x for x in ", 40) + "[[1]]" + strings.Repeat("]", 40) + ") > 0": "limited to 1,000,000 items",
		"len(" + strings.Repeat("[x * x for x in ", 40) + "[3]" + strings.Repeat("]", 40) + ") > 0":   "limited to 1,048,576 bits",
	} {
		e, err := compileOne(strings.Replace(marked, "‸", "", 1), generalCone)
		kit.Must(t, err)
		outcome, err := e.holds()
		expectMistake(t, marked, err, remedy)
		kit.Equal(t, "held", outcome, false)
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
		_, err = e.holds()
		kit.Must(t, err)
		kit.Equal(t, source, e.Sides(e.subject), want)
	}
}

func TestColumnsAreNeverWrappedOrRounded(t *testing.T) {
	for _, c := range [][3]string{
		{"pow(2, 63) - 1", "", "int64 9223372036854775807 <nil>"},
		{"pow(2, 63)", "", `add "type: text"`},
		{"pow(2, 63)", "text", "text 9223372036854775808 <nil>"},
		{"sine > 5", "", "bool True <nil>"},
		{"cos(1) if sine > 9 else None", "", "int64 None <nil>"},
		{"[simple][0]", "", `"type: bool"`},
		{"[cone][0]", "text", "this gives a cone"},
		{"cos(1) / sine + 1", "", "fraction 13/8 <nil>"},
		{"sine", "fraction", "fraction 8 <nil>"},
		{"sine / 3", "int64", "a * inv(b, n)"},
		{"sum([1 / sine])", "", `"type: fraction"`},
		{"1 / 2**63", "", "set output.integers to text"},
		{"hnf", "", "list [[1, 5], [0, 8]] <nil>"},
		{"[[2**63]]", "list", "set output.integers to text"},
		{"[1 / 2]", "list", "holds integers"},
		{"[[0] * 9999] * 9999", "list", "limited to 1,000,000 items"},
	} {
		e := evaluator(2)
		column := e.Column(config.Column{Name: "c", Value: expression(c[0]), Type: c[1]}, config.Int64)
		kit.Must(t, e.Err())
		value, err := column.On(load(angle, false))
		if got := fmt.Sprintln(column.Type, value, err); !strings.Contains(got, c[2]) {
			t.Errorf("%s: %s", c[0], got)
		}
	}
}

func TestOnlyWhatIsUsedIsComputed(t *testing.T) {
	dependent := hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, 1, 1, 1)} // whose form would be an error
	for source, fails := range map[string]bool{"k == 2 or tree_nodes > 0": false, "k == 3 or sine > 0": true} {
		e, err := compileOne(source, dependent, "unused := sine")
		kit.Must(t, err)
		_, err = e.holds()
		kit.Equal(t, source, err != nil, fails)
	}
}

func TestTheRemedyNamesAKeyThatIsThere(t *testing.T) {
	for _, key := range []string{"when", "where"} {
		_, err := evaluator(3).Condition(expression("tree_nodes > 0"), "", key).Holds(load(generalCone, false))
		kit.Equal(t, err.Error(), strings.Contains(err.Error(), "with "+key+": simple and"), true)
	}
}

func TestDefinitions(t *testing.T) {
	definitions := []string{
		"u := inv(cos(1), sine)", "gap(j) := sine - cos(j)", "add(a, b) := a + b", "twice(k) := add(k, k)", "terminal := 7", "min(a) := a",
		"inverts(a) := congruent(a * cos(1), 1, sine)", "half := inverts(2)", "first := k", "big := tree_nodes > 5",
	}
	for _, source := range []string{
		"u == swap(1, k).cos(1) and swap(1, k).u == cos(1) and inverts(u) and not half",
		"[gap(j) for j in [1, 2]] == adjacent(k).cosines and rotate(1).gap(gap(1) - gap(1) + 1) == sine - rotate(1).cos(1)",
		"add(1, add(2, 3)) == 6 and add(add(1, 2), twice(2)) == 7 and add([1], [2]) == [1, 2] and [u for u in [1]] == [1]",
		"terminal == cone.terminal == min(7) and [first, face(1, 2).first] == [3, 2]",
	} {
		e, err := compileOne(source, paperCone, definitions...)
		kit.Must(t, err)
		holds, err := e.holds()
		kit.Equal(t, source, fmt.Sprint(holds, err), "true <nil>")
	}
	for source, sides := range map[string]string{"half": "left 10 ≡ 2, right 1 (mod 8)", "(1 if half else 2) == 3": "2 ≠ 3"} {
		e, err := compileOne(source, angle, definitions...)
		kit.Must(t, err)
		_, err = e.holds()
		kit.Must(t, err)
		kit.Equal(t, source, e.Sides(e.subject), sides)
	}

	e, err := compileOne("big", paperCone, definitions...)
	kit.Must(t, err)
	e.subject = catalogue.NewSubject(approx.Options{MaxNodes: 9}, false)
	e.subject.Load(paperCone)
	for range 2 { // the second time, the value is remembered
		e.subject.SawTruncated = false
		_, err = e.holds()
		kit.Equal(t, "it saw a truncated tree", fmt.Sprint(e.subject.SawTruncated, err), "true <nil>")
	}
}

func TestMistakesInDefinitions(t *testing.T) {
	doubling := []string{"f0(x) := x"}
	for i := range 60 {
		doubling = append(doubling, fmt.Sprintf("f%d(x) := f%d(f%[2]d(x))", i+1, i))
	}
	for want, c := range map[string][]string{
		"definition f: \"f\" is not defined yet": {"f(1) > 0", "f(n) := f(n - 1)"},
		"definition a: \"b\" is not defined yet": {"a > 0", "a := b", "b := 1"},
		"definition u: 5 has no inverse":         {"u > 0", "u := inv(5, sine)"},
		"write gap(j)":                           {"gap(1, 2) > 0", "gap(j) := j"},
		"u is a value":                           {"u() > 0", "u := 1"},
		"definition f: there is nothing called":  {"[f(1) for j in [1]] == []", "f(i) := j"},
		"steps":                                  append([]string{"f60(1) > 0"}, doubling...),
	} {
		e, err := compileOne(c[0], generalCone, c[1:]...)
		if err == nil {
			_, err = e.holds()
		}
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s should say %q: %v", c[0], want, err)
		}
	}
}

func TestCommonExpressionsAllocateNothing(t *testing.T) {
	e, err := compileOne("prod(rotate(j).cos(1) for j in range(k)) / det([[u, 1], [2, 3]]) > 0 and plucker != [] and not right_angled", angle, "u := cos(1)")
	kit.Must(t, err)
	run := func() {
		e.subject.Load(angle)
		if holds, err := e.holds(); !holds {
			t.Fatal(err)
		}
	}
	run()
	kit.Equal(t, "allocations", testing.AllocsPerRun(5, run), 0)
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
	f.Add("1 < sum(2**-j / 3 for j in range(k)) <= floor(quotient(7, [1, 2]).face(2, 1).sine) # é")
	f.Fuzz(func(t *testing.T, source string) {
		for _, edges := range []hnf.Matrix{generalCone, angle} {
			e, err := compileOne(source, edges)
			if err == nil {
				var fast bool
				fast, err = e.holds()
				plain, plainErr := e.Holds(load(edges, true))
				kit.Equal(t, source, fmt.Sprint(fast, err), fmt.Sprint(plain, plainErr))
			}
			kit.Equal(t, "any error is marked as bad input", fault.IsInput(err), err != nil)
		}
	})
}
