package codec

import (
	"github.com/apache/arrow/go/v15/arrow"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/manifest"
)

// table has a vector for each column of a dataset. columns.go names them, and this file gives them their types.
type table struct {
	layout  *manifest.Manifest
	columns []column
	fills   []func(*Row) // one for each Source, which adds its part of a row
	err     error        // what a row has that its columns cannot hold
}

type column struct {
	*vector
	meaning string
}

var (
	boolType  = arrow.FixedWidthTypes.Boolean
	int32Type = arrow.PrimitiveTypes.Int32
	int64Type = arrow.PrimitiveTypes.Int64
	textType  = arrow.BinaryTypes.String
)

func listOf(item arrow.DataType) arrow.DataType {
	return arrow.ListOfField(arrow.Field{Name: "element", Type: item})
}

func newTable(m *manifest.Manifest) *table {
	t := &table{layout: m}
	for _, source := range Sources(m) {
		var vectors []*vector
		for _, name := range source.Columns {
			field := arrow.Field{Name: name, Type: t.typeOf(source), Nullable: t.isNullable(source)}
			v := newVector(field, name, &t.err)
			vectors = append(vectors, v)
			t.columns = append(t.columns, column{v, source.Entry.Meaning})
		}
		t.fills = append(t.fills, t.fillFor(source, vectors))
	}
	return t
}

func (t *table) isNullable(source Source) bool {
	if source.Role == RoleOutcome || source.Role == RoleUser {
		return true
	}
	return source.Entry.Nullable(t.layout.AllSimple)
}

// typeOf returns the type of each of a source's columns.
func (t *table) typeOf(source Source) arrow.DataType {
	entry := source.Entry
	integer := t.integerType(source)
	switch kind := entry.Kind &^ catalogue.None; {
	case kind == catalogue.Bool:
		return boolType
	case kind == catalogue.TreeKind:
		return listOf(nodeType(source.Fields, integer))
	case entry.Fields != nil:
		return listOf(recordType(entry.Fields, integer))
	case kind == catalogue.List && entry.Prefix == "":
		return listOf(integer)
	}
	return integer
}

// integerType is the dataset's, unless the source's integers are always small or the user has chosen.
func (t *table) integerType(source Source) arrow.DataType {
	if source.Role == RoleID || source.Entry.Small {
		return int64Type
	}
	integers := t.layout.Integers
	if source.Role == RoleUser && source.Entry.Kind == catalogue.Integer {
		integers = t.layout.ColumnTypes[source.Index]
	}
	if integers == config.Text {
		return textType
	}
	return int64Type
}

func recordType(fields []catalogue.Field, integer arrow.DataType) arrow.DataType {
	members := make([]arrow.Field, len(fields))
	for i, field := range fields {
		members[i] = arrow.Field{Name: field.Name, Type: integer}
		if field.Kind == catalogue.List {
			members[i].Type = listOf(integer)
		}
	}
	return arrow.StructOf(members...)
}

func nodeType(names []string, integer arrow.DataType) arrow.DataType {
	members := make([]arrow.Field, len(names))
	for i, name := range names {
		members[i] = arrow.Field{Name: name, Type: integer}
	}
	members[nodeParent].Type = int32Type
	members[nodeStep].Type = int32Type
	return arrow.StructOf(members...)
}
