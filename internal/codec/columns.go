package codec

import (
	"cmp"
	"fmt"

	"github.com/apache/arrow/go/v15/arrow"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/invariants"
)

type column struct {
	*vector
	meaning string
}

var (
	boolType  = arrow.FixedWidthTypes.Boolean
	int32Type = arrow.PrimitiveTypes.Int32
	int64Type = arrow.PrimitiveTypes.Int64
	typeNamed = map[string]arrow.DataType{config.Int64: int64Type, config.Text: arrow.BinaryTypes.String, config.Bool: boolType}
)

func listOf(item arrow.DataType) arrow.DataType {
	return arrow.ListOfField(arrow.Field{Name: "element", Type: item})
}

// table is a dataset's columns, and the functions that add a row to them.
type table struct {
	*manifest.Manifest
	integer arrow.DataType
	columns []column
	fills   []func(*Row)
	err     error // what a row has that its columns cannot hold
}

// tableOf is the one definition of a dataset's columns.
func tableOf(m *manifest.Manifest) *table {
	t := &table{Manifest: m, integer: typeNamed[m.Integers]}
	id := t.add("id", int64Type, false, "position in the generator's order, from 0; filters leave gaps")
	t.fills = append(t.fills, func(r *Row) { id.addInt64(r.ID) })
	for i, name := range m.Config.Generator.ParameterNames() {
		v := t.add(name, t.integer, false, "a parameter of the family")
		t.fills = append(t.fills, func(r *Row) { v.addInteger(r.Parameters[i]) })
	}
	t.addEntries(catalogue.Columns(catalogue.FormGroup))
	if m.HasEdges() {
		t.addEdges()
	}
	t.addEntries(catalogue.Columns(catalogue.CycleGroup))
	t.addOutcomes()
	if m.Config.Tree.Store != config.None {
		t.addEntries(catalogue.Columns(catalogue.TreeGroup))
	}
	if m.Config.Tree.Store == config.Nodes {
		t.addEntries(catalogue.Columns(catalogue.NodesGroup))
	}
	t.addEntries(m.Config.ExtraColumns())
	t.addUsers()
	return t
}

func (t *table) add(name string, kind arrow.DataType, nullable bool, meaning string) *vector {
	v := newVector(arrow.Field{Name: name, Type: kind, Nullable: nullable}, name, &t.err)
	t.columns = append(t.columns, column{v, meaning})
	return v
}

func (t *table) addEdges() {
	edges := t.add("edges", listOf(t.integer), false, "the edges as drawn or read, one after another")
	t.fills = append(t.fills, func(r *Row) {
		for x := range r.Edges.Cols {
			for row := range r.Edges.Rows {
				edges.children[0].addInteger(r.Edges.At(row, x))
			}
		}
		edges.endList()
	})
}

func (t *table) addOutcomes() {
	var vectors []*vector
	for _, result := range t.Results {
		vectors = append(vectors, t.add("ok_"+result.Name, boolType, true, fmt.Sprintf("whether the %s %s held; null where it does not apply", result.Kind, result.Name)))
	}
	t.fills = append(t.fills, func(r *Row) {
		for i, outcome := range r.Outcomes[:len(vectors)] {
			if outcome == invariants.NotApplicable {
				vectors[i].addNull()
			} else {
				vectors[i].addBool(outcome == invariants.Held)
			}
		}
	})
}

func (t *table) addEntries(entries []*catalogue.Entry) {
	for _, entry := range entries {
		integer := t.integer
		if entry.Small {
			integer = int64Type
		}
		compute, nullable := entry.ForColumn(), entry.Nullable(t.AllSimple)
		vectors, put := t.addValues(entry, integer, nullable)
		first, single := vectors[0], len(vectors) == 1
		fill := func(r *Row) {
			value, err := compute(r.Cone, nil)
			switch small, fits := value.Int.Int64(); {
			case err != nil:
				t.err = fault.Inputf("%w; remove the extra %s, or choose smaller cones", err, entry.Group)
			case value.Kind == catalogue.Bool:
				first.addBool(small != 0)
			case value.Kind == catalogue.Integer && fits && single && first.kind == arrow.INT64:
				first.addInt64(small)
			default:
				put(value)
			}
		}
		if flat := entry.Flat; flat != nil {
			fill = func(r *Row) { addFlat(vectors, flat(r.Cone)) }
		}
		if whereDefined := fill; nullable {
			fill = func(r *Row) {
				if entry.Defined(r.Cone) {
					whereDefined(r)
				} else {
					put(catalogue.Nothing)
				}
			}
		}
		t.fills = append(t.fills, fill)
	}
}

func (t *table) addUsers() {
	for i, user := range t.Config.Columns {
		kind := t.ColumnTypes[i]
		_, put := t.addValues(&catalogue.Entry{Name: user.Name, Kind: config.KindOf(kind), Meaning: user.Value.Source}, cmp.Or(typeNamed[kind], t.integer), true)
		t.fills = append(t.fills, func(r *Row) { put(r.Values[i]) })
	}
}

// addValues adds the columns that hold an entry's values, and returns them and what puts one there.
func (t *table) addValues(entry *catalogue.Entry, integer arrow.DataType, nullable bool) ([]*vector, func(catalogue.Value)) {
	names, kind := entry.ColumnNames(t.Dimension), integer
	switch entry.Kind &^ catalogue.None {
	case catalogue.Bool:
		kind = boolType
	case catalogue.TreeKind:
		kind = t.treeType()
	case catalogue.List:
		if entry.Prefix == "" {
			kind = listOf(itemType(entry.Fields, integer))
		}
	}
	var vectors []*vector
	for _, name := range names {
		vectors = append(vectors, t.add(name, kind, nullable, entry.Meaning))
	}
	first, isFraction := vectors[0], entry.Kind&catalogue.Fraction != 0
	return vectors, func(value catalogue.Value) {
		switch {
		case value.Kind == catalogue.None:
			for _, v := range vectors {
				v.addNull()
			}
		case isFraction:
			first.addInteger(value.Int)
			vectors[1].addInteger(value.Denominator())
		default:
			first.addValue(value)
		}
	}
}

// itemType is that of a record with these fields, or without any that of an integer.
func itemType(fields []catalogue.Field, integer arrow.DataType) arrow.DataType {
	if fields == nil {
		return integer
	}
	members := make([]arrow.Field, len(fields))
	for i, field := range fields {
		if members[i] = (arrow.Field{Name: field.Name, Type: integer}); field.Kind == catalogue.List {
			members[i].Type = listOf(integer)
		}
	}
	return arrow.StructOf(members...)
}

func (t *table) treeType() arrow.DataType {
	fields := []arrow.Field{{Name: "parent", Type: int32Type}, {Name: "step", Type: int32Type}, {Name: "sine", Type: t.integer}}
	for x := range t.Dimension - 1 {
		fields = append(fields, arrow.Field{Name: fmt.Sprint("cos_", x+1), Type: t.integer})
	}
	return listOf(arrow.StructOf(fields...))
}
