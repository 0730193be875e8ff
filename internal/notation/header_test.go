package notation

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
)

// A template has ~ between its cells, and A, B and N between angle brackets for the numbers of a cone.
type tableCase struct {
	header, rows, layout string
	want                 string // the edges, as columns, or part of the refusal
	says                 string // part of the warning, if there is one
}

const (
	planeCone = "[[[1 <A>] [0 <N>]]]"
	spaceCone = "[[[1 0 <A>] [0 1 <B>] [0 0 <N>]]]"
)

var tableCases = []tableCase{
	// The sine and the cosines.
	{"sine~cos_1~cos_2", "<N>~<A>~<B>", "", spaceCone, "(<A>, <B>; <N>), which holds for simple cones alone"},
	{"cos_2~id~sine~tree_nodes~cos_1", "<B>~7~<N>~4~<A>", Entries, spaceCone, "simple cones alone"},
	{"sine~cos_1~cos_2~cos_3", "<N>~<A>~<B>~1", "", "[[[1 0 0 <A>] [0 1 0 <B>] [0 0 1 1] [0 0 0 <N>]]]", "simple cones alone"},
	{"simple~sine~cos_1~cos_2", "True~<N>~<A>~<B>", "", spaceCone, ""},
	{"simple~sine~cos_1~cos_2", "FALSE~<N>~<A>~<B>", "", "not simple, so its sine and cosines do not determine it", ""},
	{"sine~cos_1~cos_2", "18~6~4", "", "export the column hnf", ""},
	{"sine~cos_1~cos_2", "<N>~<A>~<B>~1", "", "the row has 4 columns, and the header has 3", ""},
	{"sine~cos_1~cos_3~id", "<N>~<A>~<B>~1", "", "every cos_j", ""},

	// Lists.
	{"id~sine~hnf", `0~<N>~"[1,<A>,0,<N>]"`, "", planeCone, ""},
	{"id~hnf~sine", `0~[1,<A>,0,<N>]~<N>`, "", planeCone, ""},
	{"id~hnf", `0~"[[1,<A>],[0,<N>]]"`, "", planeCone, ""},
	{"id~hnf", `0~"[1,0,<A>,<N>]"`, "", "not an upper triangular", ""},
	{"id~hnf", `0~"[1,<A>,0,<N>]` + "\n", "", "never closed", ""},
	{"id~hnf", `0~"[1 <A> ... 0 <N>]"`, "", "cut short", ""},
	{"a~b~c~d~e~f~hnf", `true~true~true~true~true~true~"['1' '<A>'` + "\n '0'\n" + ` '<N>']"`, "", planeCone, ""},
	{"hnf", `"[1,<A>,0,<N>]"`, "", planeCone, ""},
	{"hnf", `[[1,<A>],[0,<N>]]`, "", planeCone, ""},
	{"hnf", `[[1,0],[<A>,<N>]]`, "", planeCone, ""},
	{"edges", `[1 0 <A> <N>]`, "", planeCone, ""},
	{"name~edges", `"a # b"~"[[1,0],[<A>,<N>]]"`, "", planeCone, ""},
	{"name~edges", `u~"(<A>, <B>; <N>)"`, "", spaceCone, ""},
	{"hnf~edges", `[1 0 0 1]~[1 0 0 0 0 0 0 0 <A> 1 0 0 0 0 0 0]`, "", "[[[1 <A>] [0 1] [0 0] [0 0] [0 0] [0 0] [0 0] [0 0]]]", ""},
	{"sine~edges", `<N>~[1 0 0 0 0 1 0 0 <A> <B> <N> 0]`, "", "[[[1 0 <A>] [0 1 <B>] [0 0 <N>] [0 0 0]]]", ""},
	{"id~edges", `0~[1 0 0 0 0 1 0 0 <A> <B> <N> 0]`, "", "could be 2 or 3 edges", ""},

	// A family's parameters may have any names, and a user's edges may stand beside their H.
	{"n~a~b~hnf", `<N>~1~1~[1 0 <A> 0 1 <B> 0 0 <N>]`, "", spaceCone, ""},
	{"n~a~b~sine~cos_1~cos_2~simple", `<N>~<A>~<B>~<N>~<A>~<B>~true`, "", spaceCone, ""},
	{"x1~y1~x2~y2~edges", `1~0~0~1~[1 0 <A> <N>]`, "", planeCone, ""},
	{"x1~y1~x2~y2~edges", `1~0~<A>~<N>~2`, "", planeCone, ""},
	{"x1~y1~x2~y2~hnf", `1~0~0~1~[1 <A> 0 <N>]`, "", planeCone, ""},
	{"x1~y1~x2~y2~hnf", `0~1~<N>~<A>~[1 <A> 0 <N>]`, "", "[[[0 <N>] [1 <A>]]]", ""},
	{"x1~y1~x2~y2~sine~cos_1", `0~1~<N>~<A>~<N>~<A>`, "", "[[[0 <N>] [1 <A>]]]", ""},

	// H over several columns.
	{"hnf_0~hnf_1~hnf_2~hnf_3", "1~<A>~0~<N>", "", planeCone, ""},
	{"id~hnf_4~hnf_3~hnf_2~hnf_1", "5~<N>~0~<A>~1", "", planeCone, ""},
	{"h11~h12~h21~h22", "1~<A>~0~<N>", "", planeCone, ""},
	{"h_0_0~h_0_1~h_0_2~h_1_1~h_1_2~h_2_2", "1~0~<A>~1~<B>~<N>", "", spaceCone, ""},
	{"h11~h12~h21~h22", "1~0~<A>~<N>", "", "layout to entries", ""},
	{"h11~h12~h21~h22", "1~0~<A>~<N>", Entries, planeCone, "remove generator.layout"},

	// Labels, and names that are not known.
	{"index~a~b~c", "<N>~-<A>~-<B>~1", Weights, spaceCone, ""},
	{"index~r~w1~w2~w3", "0~<N>~-<A>~-<B>~1", Weights, spaceCone, ""},
	{"index~m~w1~w2~w3", "0~<N>~-<A>~-<B>~1", Weights, spaceCone, "read by position"},
	{"index~a~b~c", "<N>~<A>~<B>~1", "", "rows, columns or weights", ""},
	{"name~r~a~b~c", `"x; y | z"~<N>~-<A>~-<B>~1`, "", spaceCone, ""},
	{"ray~x~y~z", "1~1~0~0\n2~0~1~0\n3~<A>~<B>~<N>", Rows, spaceCone, ""},
	{"edge~x1~x2", "1~1~0\n2~<A>~<N>", Rows, planeCone, ""},
	{"ray~x~y~z", "1~1~0~0", "", "rows, columns or weights", ""},
	{"x~y~m", "1~0~0\n0~1~0\n<A>~<B>~<N>", Rows, spaceCone, "read by position"},
	{"w0~w1~w2~w3", "1~<A>~<B>~<N>", "", "none is the n", ""},
	{"w0~w1~w2~w3", "1~0~<A>~<N>", Entries, planeCone, ""},
	{"p~q~s~t", "1~0~<A>~<N>", "", planeCone, "the first cone has the edges (1, 0), (<A>, <N>)"},
	{`"v1"~"v2"~"v3"~"v4"`, `"first"~1~0~<A>~<N>`, "", planeCone, "read by position"},
	{"rays~edges", "1~0\n<A>~<N>", Rows, planeCone, "read by position"},
	{"v1~v2", "1~1~0\n2~<A>~<N>", Rows, planeCone, ""},
}

// drawNumbers returns what fills a template with a simple cone whose sine is prime.
func drawNumbers(t *rapid.T) *strings.Replacer {
	n := rapid.SampledFrom([]string{"101", "65537", "170141183460469231731687303715884105727"}).Draw(t, "n")
	a := rapid.IntRange(2, 100).Draw(t, "a")
	b := rapid.IntRange(2, 100).Draw(t, "b")
	return strings.NewReplacer("<A>", fmt.Sprint(a), "<B>", fmt.Sprint(b), "<N>", n)
}

func TestAHeaderIsUnderstoodOrSaidNotToBe(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		numbers := drawNumbers(t)
		separator := rapid.SampledFrom([]string{",", ", ", ";", "\t", " "}).Draw(t, "separator")
		header := func(text string) string { return text }
		if rapid.Bool().Draw(t, "in capitals") {
			header = strings.ToUpper
		}
		for range 8 {
			c := rapid.SampledFrom(tableCases).Draw(t, "case")
			c.check(t, strings.ReplaceAll(header(c.header)+"\n"+numbers.Replace(c.rows), "~", separator), numbers)
		}
	})
}

func TestEveryHeaderWithCommas(t *testing.T) {
	numbers := strings.NewReplacer("<A>", "2", "<B>", "3", "<N>", "11")
	for _, c := range tableCases {
		c.check(t, strings.ReplaceAll(c.header+"\n"+numbers.Replace(c.rows), "~", ","), numbers)
	}
}

func (c tableCase) check(t kit.Failer, text string, numbers *strings.Replacer) {
	var said string
	cones, err := readLaidOut(text, c.layout, listening(&said))
	want := numbers.Replace(c.want)
	if strings.HasPrefix(want, "[") {
		kit.Equal(t, text, fmt.Sprint(cones, err), want+" <nil>")
	} else if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("%q: %v, %v; want %q", text, cones, err, want)
	}
	if !strings.Contains(said, numbers.Replace(c.says)) || (said == "") != (c.says == "") {
		t.Fatalf("%q: the warning is %q; want %q", text, said, c.says)
	}
}

func TestLabelsAndTitlesDoNotChangeACone(t *testing.T) {
	for _, text := range []string{
		"name,x1,y1,x2,y2\nu; v,1,0,4,9",
		"name,x1,y1,x2,y2\nthe one that is in the second section,1,0,4,9",
		",id,hnf\n0,0,[1 4 0 9]",
		"ok_1 2 3 4 5 6,hnf\ntrue,[1 4 0 9]",
		"id,hnf\nnumber,list\n0,[1 4 0 9]\nid,hnf",
		"Cones and their edges\n[[1,0],[4,9]]",
		"Cones, edges\n(1,0),(4,9)",
		"Cone edges\nx1,y1,x2,y2\nThe edges\n1,0,4,9",
		"edges\n1,0,4,9",
		"Title: the cones that we found in the box: [[0,9],[0,9],[0,9]]\n1,0,4,9",
		"```csv\nid,hnf\n0,[1 4 0 9]\n```",
		"１,０,４,９",
		"Cones of small sine\n1,0,4,9",
		`{"id":0,"sine":9,"HNF":[1,4,0,9],"tree":[{"sine":9}]}`,
		`{"hnf": ["1", "4", "0", "9"], "note": "a # b"},`,
		`{"edges":[1,0,4,9],"hnf":null}`,
		`{"sine":9,"cos_1":4,"simple":true}`,
		`{"y2":9,"x1":1,"y1":0,"x2":4}`,
	} {
		var said string
		cones, err := readLaidOut(text, "", listening(&said))
		kit.Equal(t, text, fmt.Sprint(cones, err, said), "[[[1 4] [0 9]]] <nil>")
	}
}

func TestNumberedWordsAboveAMatrixAreATitle(t *testing.T) {
	cones, err := readLaidOut("ray 1  ray 2\n1 4\n0 9", Columns, nil)
	kit.Equal(t, "cone", fmt.Sprint(cones, err), "[[[1 4] [0 9]]] <nil>")
}

func TestEachRowsFormSaysHowManyEdgesItHas(t *testing.T) {
	const twelve = "[1 0 0 0 0 1 0 0 0 0 1 0]"
	cones, err := readTable("edges,hnf\n" + twelve + ",[1 0 0 1]\n" + twelve + ",[1 0 0 0 1 0 0 0 1]")
	kit.Must(t, err)
	kit.Equal(t, "edges", []int{cones[0].Cols, cones[1].Cols}, []int{2, 3})
}

func TestAWarningShowsOnlyTheFirstRow(t *testing.T) {
	for _, text := range []string{"p,q,s,t\n1,0,4,9\n1,0,5,9", "sine,cos_1\n9,4\n9,5", `{"sine":9,"cos_1":4}` + "\n" + `{"cos_1":5,"sine":9}`} {
		var said string
		cones, err := readLaidOut(text, "", listening(&said))
		kit.Equal(t, text, fmt.Sprint(cones, err, strings.Count(said, "\n")), "[[[1 4] [0 9]] [[1 5] [0 9]]] <nil> 1")
	}
}

func TestAFirstRowThatIsBadIsNoTitle(t *testing.T) {
	for text, want := range map[string]string{
		"a,b,c,id,hnf\ntrue,true,true,7,":      "column 5: it is null or empty",
		"name,hnf\nsome long label,[1 4 0]":    "not an upper triangular",
		`{"id":0,"sine":9}`:                    "no column edges or hnf",
		`{"hnf":[1,4,0,9]`:                     "not one whole JSON object",
		"id,sine,width,tree_nodes\n0,9,1,4":    "no column edges or hnf",
		"my $c = new Wedge(R=>[[1,0],[4,9]]);": "layout to rows",
	} {
		if _, err := readTable(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestAStoredListMayHaveLongerNumbers(t *testing.T) {
	long := "1" + strings.Repeat("0", MaxDigits)
	cones, err := readTable("hnf\n[1,1,0," + long + "]")
	kit.Equal(t, "cone", fmt.Sprint(cones, err), "[[[1 1] [0 "+long+"]]] <nil>")
	_, err = StoredInteger(strings.Repeat("1", MaxStoredDigits+1))
	kit.Equal(t, "past the limit", strings.Contains(fmt.Sprint(err), "1,000,000 digits"), true)
}

func TestTheOneNestedListInAnyWrapper(t *testing.T) {
	lists := []form{forms[0], {"{{", ",~", "},~{", "}}", "", ""}, {"[", ",~", ";~", "]", "", ""}}
	unknown := []string{"new Wedge(RAYS=>%s)", "Mat(Z,%s)", "gens := %s;;", "f(3, %s, v=[1,2])", "Span<Q>(2,\n%s\n)"}
	kit.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 4).Draw(t, "k")
		m := drawEdges(t, k, k)
		list := rapid.SampledFrom(lists).Draw(t, "list").write(t, m)
		wrapper := rapid.SampledFrom(unknown).Draw(t, "wrapper")
		text := fmt.Sprintf(wrapper, list)
		for _, layout := range []string{Rows, Columns} {
			edges, err := Reader{Layout: layout}.Cone(text)
			kit.Equal(t, text, fmt.Sprint(edges, err), fmt.Sprint(laidOut(m, layout), nil))
		}
		if _, err := (Reader{}).Cone(text); !errors.Is(err, ErrUnknownWrapper) || !strings.Contains(err.Error(), "--rows") {
			t.Fatalf("%s: %v", text, err)
		}
	})
}

func TestPromptsAndAssignments(t *testing.T) {
	for _, text := range []string{
		"L:=[[1,0],[4,9]];;", "gap> m := [ [ 1, 0 ], [ 4, 9 ] ];;", "[[1,0],[4,9]];;", "rays := [[1,0],[4,9]];",
		"sage: V = [(1,0),(4,9)]", "sage: H = [[1,4],[0,9]]", `{"id":3,"hnf":[1,4,0,9]}`,
	} {
		edges, err := Reader{}.Cone(text)
		kit.Equal(t, text, fmt.Sprint(edges, err), "[[1 4] [0 9]] <nil>")
	}
}

func TestWhatIsNotOneConeIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"1/2(1,1,1),1/11(1,3,5)":           "basket",
		"{1/2(1,1,1); 2 x 1/3(1,1,2)}":     "basket",
		"1/2(1,1,0)+1/2(0,1,1) 1/5(1,2,3)": "basket",
		"[[0,0],[1,0],[4,9]]":              "vertices of a simplex",
		"(1,0),(0,1),(1,1),(1,2)":          "not simplicial",
		"f([[1,0],[4,9]], [[1,0],[0,1]])":  "more than one nested list",
		"f([[1,0],[4,1/2]])":               "known form",
		"f([[1,0],[4,9],[x,1]])":           "known form",
	} {
		if _, err := (Reader{Layout: Rows}).Cone(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestTheFirstEdgeThatIsDividedIsTold(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 4).Draw(t, "k")
		edges := drawEdges(t, k, k)
		for x := range k {
			edges.Set(rapid.IntRange(0, k-1).Draw(t, "row"), x, exact.New(-1))
		}
		kit.Equal(t, "primitive edges", DividedEdge(edges), "")
		x := rapid.IntRange(0, k-1).Draw(t, "edge")
		factor := rapid.Int64Range(2, 99).Draw(t, "factor")
		for row := range k {
			edges.Set(row, x, edges.At(row, x).Mul(exact.New(factor)))
		}
		for _, asked := range []bool{false, true} {
			var said string
			_, err := Reader{Layout: Columns, WarnOfLengths: asked, Warn: listening(&said)}.Cone(edges.String())
			kit.Must(t, err)
			kit.Equal(t, said, strings.Contains(said, fmt.Sprintf("edge %d is divided by its gcd, %d,", x+1, factor)), asked)
		}
	})
	kit.Equal(t, "a zero edge is an error elsewhere", DividedEdge(hnf.NewMatrix(2, 2)), "")
}
