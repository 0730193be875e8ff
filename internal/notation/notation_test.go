package notation

import (
	"fmt"
	"strings"
	"testing"

	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

const example = "[[13 7 19] [8 -3 16] [4 11 -5]]" // the edges are its columns

func TestEveryNotationOfACone(t *testing.T) {
	for _, text := range []string{
		"[[13,8,4],[7,-3,11],[19,16,-5]]", "(13,8,4),(7,-3,11),(19,16,-5)", "{{13, 8, 4}, {7, -3, 11}, {19, 16, -5}}",
		"[13,7,19;8,-3,16;4,11,-5]", "13 7 19; 8 -3 16; 4 11 -5", " [(13, 8, 4), (7, −3, 11), (19, 16, –5),] ",
		"[[13 8 4] [7 -3 11.0] [+19 016 -5]]",
	} {
		edges, err := Reader{}.Cone(text)
		kit.Must(t, err)
		kit.Equal(t, text, edges.String(), example)
	}
	edges, err := Reader{Layout: Columns}.Cone("[[13,7,19],[8,-3,16],[4,11,-5]]")
	kit.Must(t, err)
	kit.Equal(t, "--columns", edges.String(), example)
	edges, err = Reader{}.Cone("1/7(1,2,4)")
	kit.Must(t, err)
	kit.Equal(t, "quotient", edges.String(), "[[1 0 5] [0 1 3] [0 0 7]]")
	edges, err = Reader{}.Cone("(1,0,0),(1,1e30,0)")
	kit.Must(t, err)
	kit.Equal(t, "in Z^3", edges.String(), "[[1 1] [0 1"+strings.Repeat("0", 30)+"] [0 0]]")
}

func TestBadConesSayWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     "at least two edges",
		"[[1,0]]":                              "at least two edges",
		"[[1,0],[1]]":                          "list 2 has 1",
		"[[1,0],[0,1],[1,1]]":                  "3 edges in Z^2",
		"[[1,0],[0,1]":                         "a closing ] is missing",
		"[[1,0),[0,1]]":                        "closes nothing",
		"[[1,,0],[0,1]]":                       "a number is missing",
		"[[1,0],0,1]":                          "mixed",
		"[[2.5,0],[0,1]]":                      "2.5 is not a whole number",
		"[[1.23457E+15,0],[0,1]]":              "rounded by a spreadsheet",
		"[[1E+15,0],[0,1]]":                    "rounded by a spreadsheet",
		"[[12345678901234568.0,0],[0,1]]":      "rounded by a spreadsheet",
		"[[1e10000,0],[0,1]]":                  "limited to 10,000 digits",
		"1/0(1,2)":                             "must be positive",
		"1/7(1)":                               "from 2 to 16 edges",
		strings.Repeat("[", 100_000):           "nest at most 2 deep",
		strings.Repeat("(1,0),", 17):           "from 2 to 16 edges",
		"[" + strings.Repeat("1,0;", 65) + "]": "limited to 64 coordinates",
	} {
		if _, err := (Reader{}).Cone(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: %v", text, err)
		}
	}
}

func readTable(text string) (cones []hnf.Matrix, err error) {
	return readLaidOut(text, "", nil)
}

func readLaidOut(text, layout string, warn func(int, string)) (cones []hnf.Matrix, err error) {
	table, lines := NewTable(Reader{Layout: layout, Warn: warn}), strings.Split(text+"\n", "\n")
	for i, line := range lines {
		edges, err := table.Line(line, i == len(lines)-1)
		if err != nil {
			return nil, err
		}
		if edges.Cols > 0 {
			cones = append(cones, edges)
		}
	}
	return cones, nil
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		"1,0,-5,1234", "1;0;-5;1234;", "1\t0\t-5\t1234", "1 0  -5 1234", `"1","0","-5","1,234"`, "1, 0, −5, 1234 # why",
		"1,0;0,0;-5,0;1 234",
		"1.0,0.0,-5.00,1.234000000000000000e+03", `1,0,-5,="1234"`,
		"sep=;\nMy 12 cones, 2024-01-05;;;\n;;;\nx1;y1;x2;y2\n\n1;0;-5;1234\nx1;y1;x2;y2",
		",x1,y1,x2,y2\n7,1,0,-5,1234", "name\ta\tb\tc\td\nfirst\t1\t0\t-5\t1234", ",a,b,c,d\n,1,0,-5,1234", ",0,1,2,3\n0,1,0,-5,1234",
		"% cones\n// more\n\\\\ and more\n[[1,0],[-5,1234]];", "cone\n\"(1,0),(-5,1234)\"", "(draft) cones\n1,0,-5,1234",
		"y2,x2,y1,x1\n1234,-5,0,1", "y2,x2,y1,x1\nint,int,int,int\n1234,-5,0,1", "y2,x2,y1,x1\nFrom the paper\n1234,-5,0,1",
		"v2_1,v1_1,checked by,v1_2,v2_2\n-5,1,me,0,1234", "a,b,c,d,notes\n1,0,-5,1234,\"7, 8\"", "#,a,b,c,d\n1,1,0,-5,1234",
		"name,x1,y1,x2,y2\n# 1,1,0,0,1\n\"1/8(3,1)\",1,0,-5,1234",
		"v1,v2,u1,u2\n1,0,-5,1234", "a11,a21,a12,a22\n1,0,-5,1234", "\ta\tb\tc\td\n\t1\t0\t-5\t1234",
		"#1,2,3,4\n#TODO: more\n\t1\t0\t-5\t1234",
	} {
		cones, err := readTable(text)
		kit.Equal(t, text, fmt.Sprint(cones, err), "[[[1 -5] [0 1234]]] <nil>")
	}
	cones, err := readTable("x1,y1,z1,x2,y2,z2\n1,2,3,4,5,6")
	kit.Equal(t, "two edges in Z^3", fmt.Sprint(cones, err), "[[[1 4] [2 5] [3 6]]] <nil>")
	cones, err = readTable("0,1,2,3,4,5,6,7,8\n13,8,4,7,-3,11,19,16,-5")
	kit.Equal(t, "pandas' header", fmt.Sprint(cones, err), "["+example+"] <nil>")
}

func TestAMistypedFirstConeIsNeverTakenForATitle(t *testing.T) {
	for text, want := range map[string]string{
		"1,0,x,8": "column 3", "l,0,5,8": "column 1", "1,0,x,y": "column 3", "1,0,,8": "column 3: it is empty", "1,0,5": "this one has 3",
		",1,0,5,8": "column 1: it is empty", "A = [[1,0],[5,x]]": "known form", "0,1,2,3": "could be a header or a cone",
		"1;0;5;1,234": "thousands", "1,0,5,1.000": "thousands", "1;0;5;2,5": "not a whole number", "1;0;5;1,23457E+15": "rounded",
		"#REF!,0,5,8": "#REF!", "1,0,5,8\n####;0;5;8": "####", "x1,x2,y1,y2\n1,5,0,8": "edge by edge or",
		"ux,vx,uy,vy\n1,5,0,8": "edge by edge or", "v1_x,v2_x,v1_y,v2_y\n1,5,0,8": "edge by edge or",
		"id,a,b,c,d\n#1,1,0,5,8": "could be a comment", "1,0,5,8\n#¡VALOR!,0,3,7": "VALOR", "Map([1,5;0,8])": "layout to rows",
		"d,c,b,a\n8,5,0,1": "out of order", "a22,a11,a12,a21\n8,1,0,5": "out of order", "a,b,c,d\n1,0,5": "ends after 3 columns",
		"a,b,c,d\n1,0,5,8,9": "this one has 5", "1/7(1,2": "a closing )", "1,0,5,8\nTotal": "column 1",
		"[[a,b],[c,1]]": "not a whole number",
	} {
		if _, err := readTable(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestNormalizInput(t *testing.T) {
	for _, text := range []string{
		"/* a\ncomment */ amb_space 3\ncone 3\n13 8 4\n7 -3 11\n19 16 -5\ngrading\n0 0 1\nHilbertBasis",
		"amb_space auto\ncone [[13,8,4],[7,-3,11],[19,16,-5]]\ntotal_degree",
		"amb_space 3\ngrading unit_vector 3\ncone transpose 3\n13 7 19\n8 -3 16\n4 11 -5",
	} {
		edges, _, err := (Reader{}).Normaliz(text)
		kit.Equal(t, text, fmt.Sprint(IsNormaliz(text), edges, err), "true "+example+" <nil>")
	}
	for text, want := range map[string]string{
		"amb_space 2\ncone 2\n1 0\n5":                      "4 the cone block ends too soon",
		"amb_space 2\ncone 2\n1 0\n5 8 9":                  `4 unexpected "9"`,
		"amb_space 2\ncone 2\n1 0\n5 8\nlattice 1\n2 0":    `5 unexpected "lattice"`,
		"amb_space 2\ncone [[1,0],[0,1]]\ncone 2\n1 0 5 8": `3 unexpected "cone"`,
		"amb_space 3\ncone [[1,0],[0,1]]":                  "2 the edges have 2 coordinates",
		"amb_space 2":                                      "1 there is no cone block",
	} {
		if _, line, err := (Reader{}).Normaliz(text); !strings.HasPrefix(fmt.Sprint(line, " ", err), want) {
			t.Errorf("%q: line %d, %v", text, line, err)
		}
	}
}

func TestEveryNotationOfAnAngle(t *testing.T) {
	for _, text := range []string{
		"7/5", "14 / 10", "1,2,2", "(1, 2, 2)", "[1;2,2]", "[1;2:2]", "(1,0),(5,7)", "(0,1) (7,5)", "[1,5;0,7]", "1/7(2,1)",
		"7//5", `$\dfrac{7}{5}$`, `\frac75`, "[[2, 2, 3]]", "[[1,2,2]]", "[1; 2, 1, 1]", "resolution [[2,4]]", "(5; 7)", "(5:7)",
		"Cone([(1,0),(5,7)])",
	} {
		angle, _, _, err := (Reader{}).Angle(text)
		kit.Equal(t, text, fmt.Sprint(angle, err), "7/5 <nil>")
	}
	for _, text := range []string{"", "5/7", "1/0", "1,2", "1,0,1", "(1,0),(-1,0)", "(1,0,0),(0,1,0)", "x", "[[2, 2, …]]", "resolution [[1,2,2]]", "[2,4]"} {
		if _, _, _, err := (Reader{}).Angle(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

// FuzzNotation also checks that a cone that was read can be written and read again.
func FuzzNotation(f *testing.F) {
	for _, seed := range []string{
		"[[13,8,4],[7,-3,11],[19,16,-5]]", "[1,5;0,8]", "1/7(1,2,4)", "43/30", "title\n,a,b,c,d\n0,\"1\",0,5.0,1e3 # x",
		",id,hnf\n0,0,\"[1 4\n 0 9]\"", "sine;cos_1;simple\n9;4;true", "h11,h12,h22\n1,4,9", `{"edges":[1,0,4,9],"sine":9}`, "f(x=>[[1,0],[4,9]])",
		"amb_space 2 /* c */ cone 2 1 0 5 8 grading 1 1 Deg1Elements", "amb_space auto cone transpose [[1,5],[0,8]]",
		"2 2\n1 0\n5 8\n\n[1 2]\n[3 4]", "r,a,b\n5,1,2", "2\n2\n1 0\n5 8\nintegral_closure\n", "amb_space 2 cone 2 sparse 1:1/2; 1..2:3;",
		`\begin{pmatrix}1&5\\0&8\end{pmatrix}`, "H │ 1 5 │\n│ 0 8 │", `{"sine":7,"cosines":[5]}`, "1/2(1,1,0)+1/2(0,1,1)", "resolution [[2,3]]",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var cones []hnf.Matrix
		for _, layout := range []string{"", Rows, Columns, Weights} {
			read, _ := readLaidOut(text, layout, nil)
			cones = append(cones, read...)
		}
		if edges, err := (Reader{}).Cone(text); err == nil {
			cones = append(cones, edges)
		}
		if edges, _, err := (Reader{}).Normaliz(text); err == nil {
			cones = append(cones, edges)
		}
		_, _, _, _ = (Reader{}).Angle(text)
		_, _ = Points(text)
		for _, edges := range cones {
			again, err := Reader{Layout: Columns}.Cone(edges.String())
			kit.Must(t, err)
			kit.Equal(t, "read again", again, edges)
			if len(edges.String()) < 2000 {
				_, _ = invariants.FromMatrix(edges)
			}
		}
	})
}
