package codec

import (
	"fmt"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/manifest"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

// Group.Compare fills a row as the Encoder does, so it cannot see a value put in the wrong place. These tests can.

// cellsOf writes some rows, and returns each as it reads back, in words such as "sine=5".
func cellsOf(t *testing.T, m *manifest.Manifest, rows ...*Row) (lines []string) {
	d, part := write(t, m, int64(len(rows)), func(id int64) *Row { return rows[id] })
	subject := catalogue.NewSubject(approx.Options{}, false)
	kit.Must(t, d.scan(part, nil, func(g *Group) error {
		for row := range g.Rows {
			var words []string
			for _, column := range Dictionary(m) {
				value := g.Value(column[0], row, subject)
				words = append(words, column[0]+"="+strings.ReplaceAll(value.String(), " ", ""))
			}
			lines = append(lines, strings.Join(words, " "))
			kit.Equal(t, "edges", g.Edges(row), rows[row].Edges)
		}
		return nil
	}))
	return lines
}

func TestEachValueIsInItsOwnColumn(t *testing.T) {
	ratio := catalogue.NewSubject(approx.Options{}, false).Ratio(exact.New(-2), exact.New(3))
	lists := catalogue.ListOf([]catalogue.Value{integers(1, 2), integers(), integers(3)})
	simple := &Row{
		ID:         4,
		Parameters: exact.Ints(8, 9),
		Edges:      hnf.Matrix{Rows: 4, Cols: 3, Entries: exact.Ints(1, 0, 3, 0, 1, 2, 0, 0, 5, 0, 0, 0)},
		Outcomes:   []invariants.Outcome{invariants.Held, invariants.Failed},
		Values:     []catalogue.Value{ratio, lists, catalogue.Truth(true)},
	}
	other := &Row{
		ID:         7,
		Parameters: exact.Ints(-1, 0),
		Edges:      hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 1, 0, 0, 2, 0, 0, 0, 1)},
		Outcomes:   []invariants.Outcome{invariants.NotApplicable, invariants.Held},
		Values:     []catalogue.Value{catalogue.Count(6), catalogue.Nothing, catalogue.Nothing},
	}
	want := []string{
		"id=4 n=8 p_den=9 sine=5 cos_1=3 cos_2=2 hnf=[1,0,3,0,1,2,0,0,5] edges=[1,0,0,0,0,1,0,0,3,2,5,0] simple=True " +
			"rotation_cos=[3,2,1,2,3,1] cycle_product_1=4 cycle_product_2=4 special_det=3 ok_adjacent=True ok_Num=False " +
			"tree_nodes=3 tree_depth=1 tree_truncated=False tree=[[-1,0,5,3,2],[0,1,2,1,1],[0,2,2,1,1]] " +
			"f_num=-2 f_den=3 l=[1,2,3] b=True",
		"id=7 n=-1 p_den=0 sine=2 cos_1=0 cos_2=0 hnf=[1,1,0,0,2,0,0,0,1] edges=[1,0,0,1,2,0,0,0,1] simple=False " +
			"rotation_cos=None cycle_product_1=None cycle_product_2=None special_det=None ok_adjacent=None ok_Num=True " +
			"tree_nodes=None tree_depth=None tree_truncated=None tree=None f_num=6 f_den=1 l=None b=None",
	}
	for _, format := range []string{config.Parquet, config.Arrow} {
		for _, integers := range []string{config.Int64, config.Text} {
			m := described(t, family, "tree.store=nodes", "output.format="+format,
				"columns=[{name: f, value: '1', type: fraction}, {name: l, value: '1', type: list}, {name: b, value: '1', type: bool}]")
			m.Integers = integers
			kit.Equal(t, format+" "+integers, cellsOf(t, m, simple, other, simple), append(want, want[0]))
		}
	}
}

func integers(values ...int64) catalogue.Value {
	items := []catalogue.Value{}
	for _, v := range values {
		items = append(items, catalogue.Int(exact.New(v)))
	}
	return catalogue.ListOf(items)
}

// The cone of 1/2(1,1,1) has the one age 3/2, and a sail of one face, whose triangle is empty and at distance 2.
// A smooth cone has no age, and its mld is the whole number 3.
func TestExtrasHaveTheirFractionsAndRecords(t *testing.T) {
	half := &Row{Edges: hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 1, 0, 1, 1, 0, 0, 2)}}
	smooth := &Row{Edges: hnf.Matrix{Rows: 3, Cols: 3, Entries: exact.Ints(1, 0, 0, 0, 1, 0, 0, 0, 1)}}
	for _, integers := range []string{config.Int64, config.Text} {
		m := described(t, "{generator: {}, checks: [], extras: [singularity, sail]}")
		m.Integers = integers
		lines := cellsOf(t, m, smooth, half)
		_, extras, _ := strings.Cut(lines[0], " group=")
		kit.Equal(t, integers, extras, "[] gorenstein_index=1 canonical=True terminal=True mld_num=3 mld_den=1 "+
			"least_age_num=None least_age_den=None sail=[[[0,0,1,0,1,0,1,0,0],1,1]]")
		_, extras, _ = strings.Cut(lines[1], " group=")
		kit.Equal(t, integers, extras, "[2] gorenstein_index=2 canonical=True terminal=True mld_num=3 mld_den=2 "+
			"least_age_num=3 least_age_den=2 sail=[[[0,1,0,1,0,0,1,1,2],1,2]]")
	}
}

func TestATreeOfLargeNumbersIsTheOneThatGrows(t *testing.T) {
	sine := exact.New(1 << 62).Mul(exact.New(1000)).Add(exact.New(1))
	entries := exact.Ints(1, 0, 123_456_789, 0, 1, 1<<40, 0, 0, 0)
	entries[8] = sine
	row := &Row{Edges: hnf.Matrix{Rows: 3, Cols: 3, Entries: entries}}
	m := described(t, "{generator: {}, checks: [], tree: {max_nodes: 3}}")

	encoder := NewEncoder(m)
	kit.Equal(t, "int64 is refused", fmt.Sprint(encoder.Add(row)),
		sine.String()+" does not fit in the int64 column sine; set output.integers to text, to store exact decimal text")

	subject := catalogue.NewSubject(m.Config.Tree.Options(), false)
	subject.Load(row.Edges)
	cone, err := subject.Cone()
	kit.Must(t, err)
	var nodes []string
	for _, node := range cone.Grow(true).Nodes {
		nodes = append(nodes, fmt.Sprintf("[%d,%d,%v,%v,%v]", node.Parent, node.Step, node.Sine, node.Cosines[0], node.Cosines[1]))
	}
	kit.Equal(t, "nodes", len(nodes), 3)
	m.Integers = config.Text
	_, tree, _ := strings.Cut(cellsOf(t, m, row)[0], " tree=")
	kit.Equal(t, "tree", tree, "["+strings.Join(nodes, ",")+"]")
}

func TestPandasIsToldOfTheColumnsThatMayHaveNulls(t *testing.T) {
	m := described(t, family, "checks=[]", "columns=[{name: a, value: '1', type: int64}, {name: b, value: '1', type: text}]")
	m.AllSimple = true
	kit.Equal(t, "hint", newTable(m).pandasHint(), `{"column_indexes":[],"columns":[`+
		`{"field_name":"ok_Num","metadata":null,"name":"ok_Num","numpy_type":"boolean","pandas_type":"bool"},`+
		`{"field_name":"a","metadata":null,"name":"a","numpy_type":"Int64","pandas_type":"int64"}],"index_columns":[]}`)
}
