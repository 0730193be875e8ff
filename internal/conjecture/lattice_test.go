package conjecture

import (
	"fmt"
	"strings"
	"testing"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
)

func TestTheLatticeInExpressions(t *testing.T) {
	for _, source := range []string{
		"edges == [[1, 0], [5, 8]] and from_edges([[2, 0], [0, -3]]).edges == [[1, 0], [0, -1]]",
		"len(box) == sine and box[0].point == [0, 0] and box[0].age == 0",
		"box[1].point == [2, 3] and box[1].weights == [1/8, 3/8] and box[1].age == 1/2",
		"min(p.age for p in box[1:]) == least_age",
		"dual.edges == [[8, -5], [0, 1]] and dual.dual == cone",
		"lift.k == 3 and lift.cos(2) >= 0 and lift.base_width == width and lift.edges[2] == [5, 8, 1]",
		"[c.sine for c in subdivide([2, 3])] == [1, 3] and subdivide(box[1]) == subdivide([4, 6])",
		"[c.edges for c in subdivide([1, 0])] == [edges]",
		"subdivide([10**30, 1])[1].edges[1] == [10**30, 1]",
		"from_vertices([[0, 0], [1, 0], [4, 9]]).h_star == [1, 5, 3]",
		"from_vertices([[3], [5]]).edges == [[3, 1], [5, 1]]",
		"[[c.lattice_points, c.interior_points, c.reflexive, c.idp] for c in [projective([1, 2, 3])]] == [[7, 1, True, True]]",
		"projective([1, 1, 10**20]).h_star[2] == 10**20 / 2 and from_vertices([[0, 0], [10**300, 0], [0, 1]]).base_width == 1",
		"projective([1] * 16).reflexive",
	} {
		try, err := compileOne(source, angle)
		kit.Must(t, err)
		holds, err := try.holds()
		kit.Equal(t, source, []any{holds, err}, []any{true, nil})
	}
}

func TestMistakesAboutTheLatticeSayWhatToDo(t *testing.T) {
	for source, want := range map[string]string{
		"idp":                              "when: gorenstein and",
		"subdivide(box[0])":                "box[1:]",
		"subdivide([0, 1])":                "[0, 1] is outside the one with the edges [[1, 0], [5, 8]]",
		"subdivide([1, 1, 1])":             "a point with 2 coordinates",
		"subdivide(box[1].weights)":        "this is a fraction",
		"subdivide(lift.sail[0])":          "this record has no point",
		"subdivide(1, 2)":                  "write subdivide(point)",
		"box[1].area":                      "this record has no area",
		"from_cosines([1], 10**5 + 1).box": "when: sine <= 10**5 and",
		"from_cosines([10**9999] * 9 + [1], 99991).box": "steps",
		"projective([1, 1, 1, 10**8]).h_star":           "when: sine <= 10**8 and",
		"projective([1, 1, 1, 10**6]).idp":              "when: sine <= 10**6 and",
		"projective([1, 2, 2])":                         "not well formed",
		"projective([1] * 17)":                          "from 2 to 16 edges",
		"from_vertices([])":                             "from 2 to 16 edges",
		"from_vertices([[0, 0], [1, 1], [2, 2]])":       "affine span",
		"from_edges([[0, 0], [1, 0], [4, 9]])":          "write from_vertices",
		"ehrhart":                                       "docs/invariants.md has the table",
		"set(edges)":                                    "docs/invariants.md has the table",
		"hstar":                                         `did you mean "h_star"?`,
	} {
		try, err := compileOne("["+source+"] == []", angle)
		if err == nil {
			_, err = try.holds()
		}
		kit.Equal(t, fmt.Sprint(source, ": ", err), strings.Contains(fmt.Sprint(err), want), true)
	}
}

func TestAUsersNamesKeepTheirMeaningAndTheirKind(t *testing.T) {
	e := evaluator(2, "edges := 7", "dual(x) := -x", "age := sine > 1", "weights := cos(1) / sine", "older(c) := c.age")
	for source, want := range map[string]string{
		"swap(1, 2).edges + dual(1)":                    "6, an integer or a fraction",
		"swap(1, 2).weights":                            "5/8, a fraction",
		"[cone][0].age":                                 "True, a bool",
		"older(cone)":                                   "True, a bool",
		"cone.age if box else age":                      "True, a bool",
		"[box for box in [2]]":                          "[2], a list",
		"[[p.age, p.weights] for p in box[1:2]]":        "[[1/2, [1/8, 3/8]]], a list",
		"[[x.age for x in [p, cone]] for p in box[:1]]": "[[0, True]], a list",
	} {
		code := e.Compile(expression(source), "test", anything)
		kit.Must(t, e.Err())
		v, err := code.On(load(angle, false))
		kit.Must(t, err)
		kit.Equal(t, source, strings.HasPrefix(want, fmt.Sprint(v, ", ", code.Kind)), true)
	}
	_, err := e.Compile(expression("older(box[1])"), "test", anything).On(load(angle, false))
	kit.Equal(t, fmt.Sprint(err), strings.Contains(fmt.Sprint(err), "age is your own definition"), true)
}

func TestInARowEdgesIsTheColumnIfThereIsOne(t *testing.T) {
	column := func(string) func() catalogue.Value { return constant(catalogue.Count(7)).run }
	for kind, want := range map[string]string{"matrices": "7", "enumerate": "[[1, 0], [5, 8]]"} {
		c := &config.Config{Generator: config.Generator{Kind: kind}}
		v, err := ForRows(c, 2, nil, column).Compile(expression("edges"), "test", anything).On(load(angle, false))
		kit.Equal(t, kind, []any{v.String(), err}, []any{want, nil})
	}
}
