package conjecture

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// grammar spells out random expressions, in our language and, after a →, in the
// reference's, where $1 is the first part, and so on. @I stands for a number, @B for
// a bool, @L a list, @C a cone and @X an index. The first four of each end the recursion.
var grammar = map[byte][]string{
	'I': {
		"j", "2", "sine → cone.sine", "9223372036854775807", "0", "1", "(-3)", "k → cone.k", "(-9223372036854775807 - 1)", "3037000500",
		"(@I + @I) → plus($1, $2)", `(@I - @I) → rational("-", $1, $2)`, "(@I * @I) → times($1, $2)", `(@I / @I) → rational("/", $1, $2)`,
		"(@I // @I) → floored($1, $2)", "(@I % @I) → (I($1) % I($2))", `(-@I) → rational("-", 0, $1)`, "(@I ** @X) → raised($1, $2)", `(@I ** -1) → raised($1, -1)`,
		`(@I * -@I ** @X / @I) → rational("/", times($1, rational("-", 0, raised($2, $3))), $4)`, `pow(@I, -@X) → raised($1, rational("-", 0, $2))`,
		"(@I if @B else @I) → ($1 if T($2) else $3)", "(@I or @I) → either($1, lambda: $2)", "(@I and @I) → both($1, lambda: $2)",
		`int(@B) → int(need($1, "bool", "int"))`, "floor(@I) → floored($1, 1)", "numerator(@I) → top($1)", "denominator(@I) → bottom($1)",
		"@C.cos(@X, @X) → cos(C($1), $2, $3)", "cos(@X) → cos(cone, $1, 3)", "sin(@X) → [entry(cone, i, i) for i in [$1]][0]", "@C.sine → C($1).sine", "@C.k → C($1).k",
		"inv(@I, @I) → inverse($1, $2)", `sum(@L) → fold("+", 0, $1)`, `prod(@L) → fold("*", 1, $1)`, "len(@L) → len(L($1))", "gcd([@I] + @L) → euclid(plus([$1], $2))",
		"gcd(@I, @I) → euclid([$1, $2])", "min([@I] + @L) → ordered(plus([$1], $2))[0]", "max(@I, @I) → ordered([$1, $2])[1]", `abs(@I) → [ordered([x, rational("-", 0, x)])[1] for x in [$1]][0]`,
		`sum(@B for j in @L) → fold("+", 0, [$1 for j in L($2)])`, "@L[@X] → L($1)[I($2)]", `@L[-@X] → L($1)[I(rational("-", 0, $2))]`,
		"det([[@I, @I], [@I, @I]]) → determinant($1, $2, $3, $4)", "twice(@I) → twice($1)", "@C.last → C($1).H[-1][-1]",
	},
	'B': {
		"True", "False", "simple → cone.simple", "gorenstein → cone.gorenstein",
		"(@I == @I) → equal($1, $2)", "(@I != @I) → (not equal($1, $2))", "(@I < @I) → below($1, $2)", "(@I >= @I) → (not below($1, $2))",
		"(@I < @I <= @I) → chain($1, $2, lambda: $3)", "(@B and @B) → both($1, lambda: $2)", "(@B or @B) → either($1, lambda: $2)", "(not @B) → (not T($1))",
		"(not @L) → (not T($1))", "(@B == @B) → equal($1, $2)", "(@C == @C) → equal($1, $2)", "congruent(@I, @I, @I) → congruent($1, $2, $3)",
		"all(@L + []) → all([T(x) for x in plus($1, [])])", "any([@B for j in @L]) → lazy(True, $2, lambda j: $1)", "all(@B for j in @L) → lazy(False, $2, lambda j: $1)",
		"is_prime(@I) → is_prime($1)", "@C.simple → C($1).simple", "(@L == @L) → equal($1, $2)", "(@L > @L) → below($2, $1)",
		"(@I in @L) → any([equal(x, y) for x in [$1] for y in L($2)])", "(@B not in [@B, None]) → all([not equal(x, y) for x in [$1] for y in [$2, None]])",
	},
	'X': {"1", "2", "3", "1", "0", "(j % 3) → (I(j) % 3)", "(@I % 4) → (I($1) % 4)", "(@I % -3) → (I($1) % -3)"},
	'L': {
		"range(k) → list(range(3))", "[]", "[1, 2]", "plucker → cone.plucker", "range(@X, 5, @X) → list(range(I($1), 5, I($2)))", "range(@X, -4, -2) → list(range(I($1), -4, -2))",
		"[@I, @I] → [$1, $2]", "(@I, @L) → [$1, $2]", "sorted(@L) → ordered($1)", "reversed(@L) → reversed(L($1))", "(@L + @L) → plus($1, $2)", "(@L * (@I % 3)) → times($1, I($2) % 3)",
		"[@I for j in @L] → [$1 for j in L($2)]", "[@I for j in @L if @B] → [$1 for j in L($2) if T($3)]", "[i * j for i in @L for j in range(2)] → [times(i, j) for i in L($1) for j in range(2)]",
		"[a - b for a, b in zip(@L, @L)] → [rational(\"-\", a, b) for a, b in zip(L($1), L($2))]", "enumerate(@L) → [list(p) for p in enumerate(L($1))]",
		"@L[@X:] → L($1)[$2:]", "@L[:@X] → L($1)[:$2]", "@L[@X:@X:@X] → L($1)[$2:$3:$4]", "@L[::-2] → L($1)[::-2]", "@C.hnf → C($1).H",
	},
	'C': {
		"cone", "cone", "cone", "cone", "@C.rotate(@X) → C($1).rotate($2)", "@C.swap(@X, @X) → C($1).swap($2, $3)",
		"@C.adjacent(@X) → C($1).adjacent($2)", "@C.opposite(@X) → C($1).opposite($2)", "@C.face(@X, @X) → C($1).face($2, $3)",
	},
}

type speller struct {
	*rand.Rand
	slipped bool // some part is of another sort than its place calls for
}

func (s *speller) spell(sort byte, depth int) (ours, theirs string) {
	if sort != 'X' && s.IntN(25) == 0 {
		if sort, s.slipped = "IBLCN"[s.IntN(5)], true; sort == 'N' {
			return "None", "None"
		}
	}
	productions := grammar[sort]
	if depth == 0 {
		productions = productions[:4]
	}
	ours, theirs, differ := strings.Cut(productions[s.IntN(len(productions))], " → ")
	if !differ {
		return ours, ours
	}
	parts := strings.Split(ours, "@")
	for i := 1; i < len(parts); i++ {
		mine, reference := s.spell(parts[i][0], depth-1)
		if s.IntN(4) == 0 { // which hides its kind until the run
			mine = "[" + mine + "][0]"
		}
		parts[i], theirs = "("+mine+")"+parts[i][1:], strings.ReplaceAll(theirs, "$"+string(rune('0'+i)), reference)
	}
	return strings.Join(parts, ""), theirs
}

func TestValuesAndErrorsAgreeWithTheReference(t *testing.T) {
	cones := []hnf.Matrix{
		paperCone, generalCone,
		{Rows: 4, Cols: 3, Entries: exact.Ints(2, 0, 3, 0, -5, 6, 4, 0, 21, 0, 10, 0)},
		{Rows: 3, Cols: 3, Entries: exact.Ints(1<<40, 0, 1, 1, 1<<40, 3, 0, 1, -1<<63)},
	}
	reference, random := newReference(), rand.New(rand.NewPCG(4, 4))
	var values, failures int
	for round := range 12_000 {
		s := &speller{Rand: random}
		ours, theirs := s.spell("IBL"[round%3], 1+random.IntN(4))
		declared := cmp.Or(New(nil, 3, "j").Compile(expression(ours), "", anything).Kind, anything) // unless it uses a definition
		ours, theirs = "["+ours+" for j in [2]]", "["+theirs+" for j in [2]]"
		e, edges := evaluator(3, "twice(j) := j + j", "last := sin(k)"), cones[round%len(cones)]
		code := e.Compile(expression(ours), "", anything)
		got, err := value{}, e.Err()
		if err != nil && (s.slipped || strings.Contains(err.Error(), ", …") || strings.Contains(err.Error(), "(j") || strings.Contains(err.Error(), "(i")) {
			continue // a wrong type or index is refused before the run, even where it would never be reached
		} else if err == nil {
			got, err = code.On(load(edges, round%7 == 0))
		}
		want, wantErr := reference(theirs, sure(invariants.FromMatrix(edges)))
		switch {
		case err == nil && !declared.Admits(got.Items()[0].Kind):
			t.Fatalf("%s gives %v, but was compiled as %v, on which other checks rely", ours, got, declared)
		case err == nil && wantErr == nil && got.String() == phrase.Clip(want, 500):
			values++
		case fault.IsInput(err) && wantErr != nil:
			failures++
		default:
			t.Fatalf("%s on %v gives %v, %v\n%s gives %s, %v", ours, edges, got, err, theirs, want, wantErr)
		}
	}
	if values < 6000 || failures < 1200 {
		t.Errorf("only %d values and %d errors were compared", values, failures)
	}
}
