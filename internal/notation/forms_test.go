package notation

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/phrase"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

// form writes a matrix as some system does. A ~ is any spacing or none, and a space is at least one.
type form struct {
	before, between, rowBreak, after string
	layout                           string // how it is read when the user says nothing; "" if it is refused
	doubt                            string // the other layout, which the message must name
}

var forms = []form{
	{"[~[", "~,~", "]~,~[", "]~]", Rows, ""},
	{"(", ",~", "),~(", ")", Rows, ""},
	{"Cone(~[(", ",~", "),~(", ")]~)", Rows, ""},
	{"sage: Cone(rays=[[", ",~", "],~[", "]])", Rows, ""},
	{"N(~", ",~", "),\nN(~", ")\nin 9-d lattice N", Rows, ""},
	{"Matrix([\n[", ",~", "],\n[", "]])", Rows, ""},
	{"np.array([[~", ",~", "],\n [", "]], dtype=object)", Rows, ""},
	{"positive_hull([", " ", ";~", "])", Rows, ""},
	{"3-element SubObjectIterator{RayVector{QQFieldElem}}:\n [", ", ", "]\n [", "]", Rows, ""},
	{"[", ",~", "~;~", "]", Columns, ""},
	{"%4 = Mat([", ",~", ";~", "])", Columns, ""},
	{"\n[~", " ", "]\r\n~\r\n[~", "]\n", Columns, ""},
	{"matrix~{{", ",~", "},~{", "}}", Columns, ""},
	{"o2 = | ", " ", " |\n | ", " |\n\n   3   3\no2 : Matrix ZZ  <-- ZZ", Columns, ""},
	{`$\begin{bmatrix}~`, "~&~", `~\\~`, `~\end{bmatrix}$`, Columns, ""},
	{`\left(\begin{array}{rrr}` + "\n", "~&~", ` \\` + "\n", ` \\ \end{array}\right)`, Columns, ""},
	{"H~=~[[", " ", "] [", "]]", Columns, ""},
	{"[", " ", ";~", "]", Columns, Rows},
	{"[~", " ", "]\n[~", "]", Rows, Columns},
	{"", " ", "\n~", "\n", "", Columns},
	{"⎡", " ", "⎥\n⎢ ⎥\n⎢", "⎦", "", Columns},
	{"matrix(ZZ,~[", " ", ";~", "])", "", Rows},
}

func (f form) write(t *rapid.T, m hnf.Matrix) string {
	var rows []string
	for _, row := range m.ToRows() {
		rows = append(rows, phrase.Join(row, f.between))
	}
	return strings.NewReplacer(
		"~", rapid.SampledFrom([]string{"", " ", "   "}).Draw(t, "spacing"),
		"-", rapid.SampledFrom([]string{"-", "−"}).Draw(t, "minus"),
	).Replace(f.before + strings.Join(rows, f.rowBreak) + f.after)
}

func drawEdges(t *rapid.T, k, m int) hnf.Matrix {
	return hnf.Matrix{Rows: m, Cols: k, Entries: kit.Entries(t, k*m)}
}

func laidOut(edges hnf.Matrix, layout string) hnf.Matrix {
	if layout == Rows {
		return edges.Transposed()
	}
	return edges
}

func listening(said *string) func(int, string) {
	return func(line int, doubt string) { *said += fmt.Sprintln(line, doubt) }
}

func TestEveryFormIsReadOrItsDoubtIsTold(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		f, k := rapid.SampledFrom(forms).Draw(t, "form"), rapid.IntRange(2, 5).Draw(t, "k")
		m := drawEdges(t, k, k)
		text := f.write(t, m)
		for _, layout := range []string{Rows, Columns} {
			edges, err := Reader{Layout: layout, Warn: func(_ int, doubt string) { t.Fatalf("%s", doubt) }}.Cone(text)
			kit.Equal(t, text, fmt.Sprint(edges, err), fmt.Sprint(laidOut(m, layout), nil))
		}
		if m.Equal(m.Transposed()) || isHermite(m.ToRows()) {
			return
		}
		var said string
		edges, err := Reader{Warn: listening(&said)}.Cone(text)
		if f.layout == "" {
			said = fmt.Sprint(err)
		} else {
			kit.Equal(t, text, fmt.Sprint(edges, err), fmt.Sprint(laidOut(m, f.layout), nil))
		}
		kit.Equal(t, text+said, []bool{said != "", strings.Contains(said, "--"+f.doubt)}, []bool{f.doubt != "", f.doubt != ""})
	})
}

func TestTooManyEdgesAreNeverTransposedToFit(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		f, m := rapid.SampledFrom(forms).Draw(t, "form"), rapid.IntRange(2, 4).Draw(t, "m")
		if f.layout == "" {
			return
		}
		text := f.write(t, laidOut(drawEdges(t, m+rapid.IntRange(1, 3).Draw(t, "more"), m), f.layout))
		if _, err := (Reader{}).Cone(text); err == nil || !strings.Contains(err.Error(), "--"+otherWay(f.layout)) {
			t.Fatalf("%s: %v", text, err)
		}
	})
}

func TestMatricesInAFile(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		layout, k := rapid.SampledFrom([]string{Rows, Columns}).Draw(t, "layout"), rapid.IntRange(2, 4).Draw(t, "k")
		m := rapid.IntRange(max(k, 3), 5).Draw(t, "m")
		f := form{between: rapid.SampledFrom([]string{" ~", ",~", ";", "\t"}).Draw(t, "separator"), rowBreak: "\n", after: "\n"}
		text, want := "Cone in Z3\n", []hnf.Matrix{}
		for range rapid.IntRange(1, 3).Draw(t, "cones") {
			edges := drawEdges(t, k, m)
			written := laidOut(edges, layout)
			if want = append(want, edges); rapid.Bool().Draw(t, "sized") {
				text += fmt.Sprintf("%d %d  a remark\n", written.Rows, written.Cols) + f.write(t, written)
			} else if rows := written.ToRows(); !startsWithItsSize(rows) && !startsWithItsSize(rows[:min(3, len(rows))]) && !startsWithItsSize(rows[:min(4, len(rows))]) {
				text += f.write(t, written) + "\n"
			} else {
				t.Skip("its first row is the size of some that follow")
			}
		}
		cones, err := readLaidOut(text, layout, nil)
		kit.Equal(t, text, fmt.Sprint(cones, err), fmt.Sprint(want, nil))
	})
}

// The lattice is checked by its points: each w/d is one, and they make up the whole index.
func TestSumsOfQuotients(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 4).Draw(t, "k")
		const common = 60
		group, terms := map[[4]int]bool{{}: true}, []string{}
		for range rapid.IntRange(1, 3).Draw(t, "terms") {
			d := rapid.IntRange(1, 6).Draw(t, "d")
			w := rapid.SliceOfN(rapid.IntRange(-7, 7), k, k).Draw(t, "w")
			terms = append(terms, fmt.Sprintf(rapid.SampledFrom([]string{"1/%d(%s)", `\tfrac{1}{%d}\left(%s\right)`}).Draw(t, "style"), d, phrase.Join(w, ", ")))
			for range d {
				for p := range group {
					for x := range w {
						p[x] = (p[x] + (w[x]+7*d)*common/d) % common
					}
					group[p] = true
				}
			}
		}
		text := strings.Join(terms, rapid.SampledFrom([]string{"+", " + "}).Draw(t, "plus"))
		var said string
		edges, err := Reader{Warn: listening(&said)}.Cone(text)
		kit.Must(t, err)
		cone, err := invariants.FromMatrix(edges)
		kit.Must(t, err)
		onAxis, reflections := make([]int64, k), int64(1) // an edge is e_x divided by this
		for p := range group {
			for x := range k {
				if q := p; slices.Max(slices.Delete(q[:], x, x+1)) == 0 {
					onAxis[x]++
				}
			}
		}
		for _, count := range onAxis {
			reflections *= count
		}
		kit.Equal(t, text, cone.Sine(), int64(len(group))/reflections)
		kit.Equal(t, text+" is warned of", strings.Contains(said, "has reflections"), reflections > 1)
		for p := range group {
			for row := range k {
				var sum exact.Int
				for x := range k {
					sum = sum.Add(edges.At(row, x).Mul(exact.New(int64(p[x]) * onAxis[x])))
				}
				kit.Equal(t, text, sum.Mod(exact.New(common)), 0)
			}
		}
	})
}

func TestWhatATableCouldAlsoBeIsTold(t *testing.T) {
	const quotient, planar = "[[[1 0 5] [0 1 3] [0 0 7]]]", "[[[7 2] [1 4]]]"
	for _, c := range []struct{ text, layout, want, says string }{
		{"r,a,b,c\n7,1,2,4", "", quotient, ""},
		{"id;w1;w2;w3;n;mld\n9;1;2;-3;7;1", "", quotient, ""},
		{"Quotients of order n\n7 1 2 4", Weights, quotient, ""},
		{`$\frac{1}{7}(1,2,4)$`, "", quotient, ""},
		{"A title\n" + `\begin{pmatrix} 1 & 0 & 5 \\ 0 & 1 & 3 \\ 0 & 0 & 7 \end{pmatrix}`, "", quotient, ""},
		{"n = [1, 100]\n(5, 3; 7)", "", quotient, ""},
		{"name,x,y,z\nu,1,0,0\nv,0,1,0\nw,5,3,7\nSum,6,4,7", Rows, quotient, `the row labelled "Sum"`},
		{"| 1 0 5 |\n# a remark\n| 0 1 3 |\n| 0 0 7 |", Columns, quotient, ""},
		{"r,a,b,c\n7,1,2,4", Entries, planar, ""},
		{"a,b,c,d\n7,1,2,4", "", planar, "has the edges (7, 1), (2, 4)"},
		{"r,a,b,type\n7,1,2,4", "", planar, "layout to weights"},
		{"# a remark\n7 1 2 4", "", planar, "2 each row is read as the entries"},
		{"name,a,b,c,d\none,7,1,2,4\nTOTAL,7,1,2,4", "", planar, `3 the row labelled "TOTAL"`},
		{"1 0 2 9\n0 1 4 7", "", "[[[1 2] [0 9]] [[0 4] [1 7]]]", "layout to rows or columns"},
		{"1 0 2 9\n0 1 4 7", Entries, "[[[1 2] [0 9]] [[0 4] [1 7]]]", ""},
		{"2 2\n7 2\n1 4", Columns, planar, "read as the size"},
		{"2 2\n7 1\n2 4", Rows, planar, ""},
		{"2 4\n1 0 2 9\n0 1 4 7", "", "layout to rows (4ti2) or columns (PALP)", ""},
		{"2 3 M:4 3\n1 0 -1\n0 1 -1", "", "polytope", ""},
		{"2 3 M:4 3\n1 0 -1\n0 1 -1", Columns, "layout to vertices", ""},
		{"3 3\n1 0 0\n0 1 0", Rows, "says 3 rows of 3, but 2 of 3 follow", ""},
		{"NaN,0,0\n0,1,0\n5,3,7", Rows, "column 1", ""},
		{"1 0\n()", Rows, "the row is empty", ""},
		{"r,a,b\n7,1,2,4", "", "the header has 3", ""},
		{strings.Repeat("1 2 3\n", 99), Columns, "limited to 64 rows", ""},
	} {
		var said string
		cones, err := readLaidOut(c.text, c.layout, listening(&said))
		if got := fmt.Sprint(cones, err); !strings.Contains(got, c.want) || !strings.Contains(said, c.says) || (said == "") != (c.says == "") {
			t.Errorf("%q: %s; %s", c.text, got, said)
		}
	}
}

func TestEverySyntaxOfNormaliz(t *testing.T) {
	for text, says := range map[string]string{
		"3\n3\n2 0 0\n0 1 1\n-3 0 10\nintegral_closure\n1\n3\n0 0 1\ngrading\n":  "",
		"3 3\n2 0 0\n0 1 1\n-3 0 10\ncone\n":                                     "",
		"amb_space 3 cone 3 sparse 1:2; 2..3 : 1;1:-3 3:10; grading sparse 3:1;": "",
		"amb_space 3 cone 3 2/9 0 0/4 0 1/2 1/2 -1/2 0 5/3":                      "",
		"amb_space 3 cone transpose 3 2/9 0 -1/2 0 1/2 0 0 1/2 5/3":              "",
		"amb_space 3\ncone 3\n02 0 0\n0 1 1\n-3 0 010":                           "5 a number with a leading 0",
	} {
		var said string
		edges, err := Reader{Warn: listening(&said)}.Cone(text)
		kit.Equal(t, text, fmt.Sprint(edges, err, strings.HasPrefix(said, says), said == ""), fmt.Sprint("[[2 0 -3] [0 1 0] [0 1 10]] <nil> true ", says == ""))
	}
	for text, want := range map[string]string{
		"2\n2\n1 0\n5 8\nnormalization\n":     `unexpected "normalization"`,
		"2\n2\n1 0\n5 8\n":                    "then by their type",
		"amb_space 2 cone 2 sparse 1:1; 3:1;": "from 1 to 2",
		"amb_space 2 cone 2 sparse 1:1; 2:1":  "semicolon",
		"amb_space 2 cone 2 1/0 0 0 1":        "denominator is 0",
	} {
		if _, err := (Reader{}).Cone(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}
