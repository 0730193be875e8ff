package codec

import (
	"strings"
	"testing"

	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	kit "conesweep/internal/testkit"
)

// described returns the manifest of a dataset of 3-cones, whose config gives each of the user's columns a type.
func described(t *testing.T, text string, overrides ...string) *manifest.Manifest {
	t.Helper()
	c, err := config.Parse("test.yaml", []byte(text), overrides)
	kit.Must(t, err)
	m := manifest.Manifest{FormatVersion: manifest.FormatVersion, Config: *c, Positions: 1}
	m.Layout = manifest.Layout{Dimension: 3, Integers: config.Int64}
	for _, column := range c.Columns {
		m.ColumnTypes = append(m.ColumnTypes, column.Type)
	}
	m.ConfigHash = m.Hash()
	return m.Unfinished()
}

const family = `
generator: {kind: family, parameters: [{name: n, min: 1, max: 2}, {name: p_den, min: 1, max: 2}], cone: "from_cosines([1, 1], n)"}
checks: [adjacent]
conjectures: [{name: Num, holds: "True"}]
tree: {store: none}
`

func TestEveryClashOfNamesIsRefused(t *testing.T) {
	fraction := func(name string) config.Column { return config.Column{Name: name, Type: config.Fraction} }
	integer := func(name string) config.Column { return config.Column{Name: name, Type: config.Int64} }
	for want, columns := range map[string][]config.Column{
		"ok_num, from the conjecture Num and from the column ok (a fraction, which takes ok_num and ok_den)": {fraction("ok")},

		"OK_adjacent, from the check adjacent and from the column OK_adjacent;": {integer("OK_adjacent")},
		"P_den, from the parameter p_den and from the column P (":               {fraction("P")},
		"N, from the parameter n and from the column N;":                        {integer("N")},
		"a_NUM, from the column A (":                                            {fraction("A"), integer("a_NUM")},
		"a_den, from the column a_den and from the column a (":                  {integer("a_den"), fraction("a")},
		"Cos_2, from the invariant cosines and":                                 {integer("Cos_2")},
		"ID, from the id and":                                                   {integer("ID")},
		"edges, from the edges and":                                             {integer("edges")},
	} {
		m := described(t, family)
		kit.Must(t, CheckColumns(m))
		m.Config.Columns = columns
		for _, column := range columns {
			m.ColumnTypes = append(m.ColumnTypes, column.Type)
		}
		err := CheckColumns(m)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), "columns: of the dataset's columns there would be two called "+want) {
			t.Errorf("want a clash of %s, and got %v", want, err)
		}
	}
}

func TestAClashIsBlamedOnTheKeyThatTheUserCanChange(t *testing.T) {
	m := described(t, family)
	m.Config.Generator.Parameters[0].Name = "Sine"
	kit.Equal(t, "message", CheckColumns(m).Error(), "test.yaml:2: generator.parameters: of the dataset's columns there would be "+
		"two called sine, from the parameter Sine and from the invariant sine; rename one")
}

func TestAnExtraGivesWayToAUsersName(t *testing.T) {
	m := described(t, family, "extras=[singularity, width]",
		"generator.parameters=[{name: n, min: 1, max: 2}, {name: Width, min: 1, max: 2}]",
		"columns=[{name: MLD_den, value: '1', type: int64}, {name: least_age, value: '1', type: bool}]")
	kit.Must(t, CheckColumns(m))
	var kept []string
	for _, source := range Sources(m) {
		if source.Entry.Group == "singularity" || source.Entry.Group == "width" {
			kept = append(kept, source.Entry.Name)
		}
	}
	kit.Equal(t, "extras", kept, []string{"group", "gorenstein_index", "canonical", "terminal"})
}

// Released datasets fix this order and these types.
func TestTheColumnsOfADataset(t *testing.T) {
	m := described(t, family, "tree.store=nodes", "extras=[sail]", `columns=[{name: a, value: '1', type: int64},
		{name: b, value: '1', type: text}, {name: c, value: '1', type: fraction}, {name: d, value: '1', type: list}]`)
	const columns = `id: int64
n: INTEGER
p_den: INTEGER
sine: INTEGER
cos_1: INTEGER
cos_2: INTEGER
hnf: list of INTEGER
edges: list of INTEGER
simple: bool
rotation_cos: list of INTEGER?
cycle_product_1: INTEGER?
cycle_product_2: INTEGER?
special_det: INTEGER?
ok_adjacent: bool, or null
ok_Num: bool, or null
tree_nodes: int64?
tree_depth: int64?
tree_truncated: bool?
tree: list of struct?
sail: list of struct, or null
a: int64, or null
b: decimal text, or null
c_num: INTEGER, or null
c_den: INTEGER, or null
d: list of INTEGER, or null
`
	for integers, integer := range map[string]string{config.Int64: "int64", config.Text: "decimal text"} {
		for allSimple, unlessSimple := range map[bool]string{true: "", false: ", or null"} {
			m.Integers, m.AllSimple = integers, allSimple
			var got strings.Builder
			for _, entry := range Dictionary(m) {
				got.WriteString(entry[0] + ": " + entry[1] + "\n")
			}
			kit.Equal(t, "columns", got.String(), strings.NewReplacer("INTEGER", integer, "?", unlessSimple).Replace(columns))
		}
	}
}

func TestTheTreesColumnsFollowWhatIsStored(t *testing.T) {
	for store, want := range map[string]string{"none": "ok_Num", "summary": "tree_truncated", "nodes": "tree"} {
		columns := Dictionary(described(t, family, "tree.store="+store))
		kit.Equal(t, "the last column", columns[len(columns)-1][0], want)
	}
}
