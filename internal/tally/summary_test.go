package tally

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
)

func number(text string) catalogue.Value { return Key(text).Value() }

func anyKey(depth int) *rapid.Generator[string] {
	plain := rapid.SampledFrom([]string{"0", "1", "2", "9", "10", "12", "19", "-1", "-12", `"1/2"`, `"19/2"`, `"-1/3"`, "true", "false", "null"})
	if depth == 0 {
		return plain
	}
	list := rapid.Map(rapid.SliceOfN(anyKey(depth-1), 0, 3), func(items []string) string { return "[" + strings.Join(items, ",") + "]" })
	return rapid.OneOf(plain, list, list)
}

func TestKeysAreInTheOrderOfTheirValues(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		a, b := anyKey(2).Draw(t, "a"), anyKey(2).Draw(t, "b")
		kit.Equal(t, "split", splitKeys(a+","+b), []Key{Key(a), Key(b)})
		// A shared start moves the difference deep into the text, or to the end of a list.
		for _, pair := range [][2]Key{{Key(a), Key(b)}, {Key("[" + a + "]"), Key("[" + a + "," + b + "]")}, {Key("[7," + a + ",1]"), Key("[7," + b + ",0]")}} {
			want := catalogue.Compare(pair[0].Value(), pair[1].Value())
			kit.Equal(t, fmt.Sprint(pair), []int{compareKeys(pair[0], pair[1]), -compareKeys(pair[1], pair[0])}, []int{want, want})
		}
	})
	kit.Equal(t, "a whole fraction has a place of its own", compareKeys(`"2"`, "2"), -1)
}

type counted struct {
	group int
	value *big.Rat // nil for None
}

func summaryOf(cones []counted, from, to int) Summary {
	s := newSummary("s", 3)
	for id := from; id < to; id++ {
		var figures Figures
		if v := cones[id].value; v != nil {
			value := number(`"` + v.RatString() + `"`)
			figures = Figures{value, value, value}
		}
		s.OnTruncatedTrees++
		s.Count(fmt.Append(nil, cones[id].group), figures, func() *Counterexample { return angle(int64(id)) })
	}
	return s
}

// plainRow works out a group's count, sum, and each extreme with its first id.
func plainRow(cones []counted, group int) []any {
	var count int
	var ids []int
	sum := new(big.Rat)
	for id, cone := range cones {
		if cone.group == group {
			count++
		}
		if cone.group == group && cone.value != nil {
			ids = append(ids, id)
			sum.Add(sum, cone.value)
		}
	}
	byValue := func(a, b int) int { return cones[a].value.Cmp(cones[b].value) }
	least, greatest := slices.MinFunc(ids, byValue), slices.MaxFunc(ids, byValue) // the first of equals
	return []any{count, sum.RatString(), cones[least].value.RatString(), least, cones[greatest].value.RatString(), greatest}
}

// There are few values, so that every extreme is tied within parts and between them.
func TestASummaryHasThePlainFiguresInWhateverOrderItsPartsAreAdded(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	cones := make([]counted, 600)
	for id := range cones {
		cones[id].group = 8 + random.IntN(4)
		if id > 60 && random.IntN(5) > 0 {
			cones[id].value = big.NewRat(random.Int64N(7)-3, 1+random.Int64N(3))
		}
	}
	whole := summaryOf(cones, 0, len(cones))
	for i, row := range whole.Rows() {
		kit.Equal(t, "a row", []any{row.Count, row.Sum, row.Min, row.MinAt.ID, row.Max, row.MaxAt.ID}, plainRow(cones, 8+i))
		var first []*Counterexample
		for id, cone := range cones {
			if cone.group == 8+i && len(first) < 3 {
				first = append(first, angle(int64(id)))
			}
		}
		kit.Equal(t, "its examples", row.Examples, first)
	}
	for range 10 {
		total := newSummary("s", 3)
		for _, part := range random.Perm(10) {
			total.add(summaryOf(cones, 60*part, 60*part+60))
		}
		kit.Equal(t, "the sum of the parts", []any{total, total.OnTruncatedTrees, total.textBytes}, []any{whole, 600, whole.textBytes})
	}
}

func TestTheJSONIsThatOfTheTagsAndReadsBack(t *testing.T) {
	full := summaryOf([]counted{{1, big.NewRat(1, 2)}, {1, big.NewRat(3, 1)}, {-2, nil}}, 0, 3)
	full.Name = `"<s>"`
	full.Rows()[1].MinAt.Parameters = "n = 2"
	givenUp := newSummary("t", 3)
	givenUp.giveUp("three groups")
	summaries := []Summary{full, givenUp, newSummary("empty", 3)}
	var tagged []summaryJSON
	for _, s := range summaries {
		tagged = append(tagged, summaryJSON{s.Name, append([]*Row{}, s.Rows()...), s.OnTruncatedTrees, s.OverLimit})
	}
	want, err := config.Marshal(tagged, "")
	kit.Must(t, err)
	text := AppendSummaries(nil, summaries)
	kit.Equal(t, "the text", string(text)+"\n", string(want))

	var indented bytes.Buffer
	kit.Must(t, json.Indent(&indented, text, "", " "))
	var read []Summary
	kit.Must(t, json.Unmarshal(indented.Bytes(), &read))
	kit.Equal(t, "read back", string(AppendSummaries(nil, read)), string(text))
}

func TestARowThatIsNotWholeIsRefused(t *testing.T) {
	const cone = `{"id":1}`
	for row, isWhole := range map[string]bool{
		`{"by":[[1, 2], null],"sum":1,"min":1,"min_at":` + cone + `}`: true,
		`null`: false, `{"min":1}`: false, `{"max":1}`: false, `{"max_at":` + cone + `}`: false,
		`{"sum":[1]}`: false, `{"min":true,"min_at":` + cone + `}`: false, `{"by":[{}]}`: false, `{"examples":[null]}`: false, `{"by":["1/0"]}`: false,
	} {
		var s Summary
		kit.Equal(t, row, json.Unmarshal([]byte(`{"rows":[`+row+`]}`), &s) == nil, isWhole)
	}
}

func wantLimit(t *testing.T, s Summary, want string) {
	t.Helper()
	total := Tally{Summaries: []Summary{newSummary("within", 3), newSummary("s", 3)}}
	total.Add(Tally{Summaries: []Summary{newSummary("within", 3), s}})
	if want == "" {
		kit.Must(t, total.Err())
		return
	}
	kit.Equal(t, fmt.Sprint(total.Err()), []any{strings.HasPrefix(total.Err().Error(), "s is limited to "+want), len(s.Rows())}, []any{true, 0})
}

func TestEachLimitIsWhereItIsStated(t *testing.T) {
	groups := newSummary("s", 0)
	for key := range maxGroups {
		groups.Count(fmt.Append(nil, key), Figures{}, nil)
	}
	wantLimit(t, groups, "")
	groups.Count([]byte("-1"), Figures{}, nil)
	groups.Count([]byte("1"), Figures{}, nil)
	wantLimit(t, groups, "100,000 groups")

	sums := newSummary("s", 0)
	sums.Count(nil, Figures{Sum: number(fmt.Sprintf(`"1/%v"`, new(big.Int).Lsh(big.NewInt(1), maxDenominatorBits-1)))}, nil)
	wantLimit(t, sums, "")
	sums.Count(nil, Figures{Sum: number(`"1/3"`)}, nil)
	wantLimit(t, sums, "65,536 bits")

	text := newSummary("s", 0)
	text.textBytes = maxTextMegabytes*1_000_000 - len("12")
	text.Count([]byte("12"), Figures{}, nil)
	wantLimit(t, text, "")
	text.Count([]byte("3"), Figures{}, nil)
	wantLimit(t, text, "250 MB")
}

// The limit is there for memory, so keys, figures and cones must all count towards it.
func TestTheSizeIsCloseToThatOfTheText(t *testing.T) {
	huge := exact.FromBig(new(big.Int).Exp(big.NewInt(10), big.NewInt(3000), nil))
	cone := &Counterexample{HNF: [][]exact.Int{{huge}}, Edges: [][]exact.Int{{huge}}, Parameters: huge.String()}
	value := number(fmt.Sprintf(`"%v/%v"`, huge, huge.Add(exact.New(1))))
	s := newSummary("s", 2)
	for _, figure := range []catalogue.Value{number(huge.String()), value} {
		s.Count([]byte(huge.String()), Figures{Sum: figure, Min: figure}, func() *Counterexample { return cone })
	}
	length := len(appendSummary(nil, s))
	kit.Equal(t, fmt.Sprint(s.textBytes, " for ", length), length <= s.textBytes && s.textBytes < length*11/10, true)
	kit.Equal(t, "small entries count with their commas", matrixBytes([][]exact.Int{exact.Ints(1, 0), exact.Ints(3, 2)}), len("1,0,3,2,"))
}

func TestTables(t *testing.T) {
	spec := parse(t, "summaries: [{name: s, by: [sine, hnf], sum: a, min: b, max: c}]").Summaries[0]
	s := newSummary("s", 0)
	s.Count([]byte("7,[1,true]"), Figures{number("1000"), number(`"1/2"`), number("3")}, func() *Counterexample { return angle(0) })
	first := []string{"7", "[1, True]", "1", "1,000", "1/2", "(1; 2)", "3", "(1; 2)"}
	headings := []string{"sine", "hnf", "count", "sum of a", "min of b", "first at", "max of c", "first at"}
	kit.Equal(t, "one group", s.Table(spec), [][]string{headings, first})
	s.Count([]byte("10,null"), Figures{}, nil)
	kit.Equal(t, "two", s.Table(spec), [][]string{
		headings, first, {"10", "None", "1", "None", "None", "", "None", ""}, {"all", "", "2", "1,000", "1/2", "(1; 2)", "3", "(1; 2)"},
	})

	spec = parse(t, "summaries: [{name: s, by: sine}]").Summaries[0]
	s = summaryOf([]counted{{1, nil}, {2, nil}, {3, nil}, {4, nil}, {5, nil}}, 0, 5)
	table, omitted := ShortTable(s, spec, 2, 1)
	kit.Equal(t, "short", fmt.Sprint(table, omitted), "[[sine count] [1 1] [2 1] […] [5 1] [all 5]] 2")
	table, omitted = ShortTable(s, spec, 2, 2)
	kit.Equal(t, "one row is not worth leaving out", []any{table, omitted}, []any{s.Table(spec), 0})
}

func TestOnlyLargeEnoughGroupsAreShownAndCSVHasThemAll(t *testing.T) {
	c := parse(t, "summaries: [{name: s, by: 'cos(1, 2)', sum: a, min: b, max: b, min_count: 2, examples: 2}, {name: all, by: a}]")
	counts := New(c)
	for id, key := range []string{"null", "1000", "5", "[1,2]", "1000", "null", "1000", "[1,2]"} {
		figures := Figures{}
		if key == "1000" {
			figures = Figures{number("1000"), number(`"1/2"`), number("7")}
		}
		for i := range counts.Summaries {
			counts.Summaries[i].Count([]byte(key), figures, func() *Counterexample { return angle(int64(id)) })
		}
	}
	shown := counts.Shown(c)
	kit.Equal(t, "groups", []int{len(shown.Summaries[0].Rows()), len(shown.Summaries[1].Rows()), len(counts.Summaries[0].Rows())}, []int{3, 4, 4})
	kit.Equal(t, "what is left out", SummariesDiffer(counts, shown), "the summary s, in the group [5]")
	var text strings.Builder
	kit.Must(t, WriteCSV(&text, shown.Summaries[0], c.Summaries[0]))
	kit.Equal(t, "CSV", text.String(), `"cos(1, 2)",count,sum of a,min of b,min of b first at,max of b,max of b first at,examples
1000,3,3000,1/2,(1; 3),7,(1; 3),"(1; 3), (1; 6)"
"[1, 2]",2,,,,,,"(1; 5), (1; 9)"
,2,,,,,,"(1; 2), (1; 7)"
`)
	kit.Equal(t, "cones", []bool{NamesCones("examples"), NamesCones("first at"), NamesCones("count")}, []bool{true, true, false})
}
