package codec

import (
	"encoding/json"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/parquet"
	"github.com/apache/arrow/go/v15/parquet/schema"
)

// This file is what a part says of its columns, in each format. Released datasets fix both.

func (t *table) arrowSchema() *arrow.Schema {
	fields := make([]arrow.Field, len(t.columns))
	for i, c := range t.columns {
		fields[i] = c.field
	}
	metadata := t.metadata()
	return arrow.NewSchema(fields, &metadata)
}

func (t *table) metadata() arrow.Metadata {
	return arrow.NewMetadata([]string{"conesweep.config_hash", "pandas"}, []string{t.layout.ConfigHash, t.pandasHint()})
}

var pandasNullableTypes = map[arrow.Type]string{arrow.INT64: "Int64", arrow.BOOL: "boolean"}

// pandasHint asks for pandas' nullable types. Without it an int64 column that has
// a null is loaded as floats, which rounds whatever is above 2^53.
func (t *table) pandasHint() string {
	columns := []map[string]any{}
	for _, c := range t.columns {
		nullableType, hasOne := pandasNullableTypes[c.kind]
		if !hasOne || !c.field.Nullable {
			continue
		}
		columns = append(columns, map[string]any{
			"name":        c.field.Name,
			"field_name":  c.field.Name,
			"pandas_type": c.field.Type.Name(),
			"numpy_type":  nullableType,
			"metadata":    nil,
		})
	}
	hint, _ := json.Marshal(map[string]any{"index_columns": []string{}, "column_indexes": []string{}, "columns": columns})
	return string(hint)
}

// unset stands for a field's id or a type's length, of which we have none.
const unset = -1

func (t *table) parquetSchema() *schema.Schema {
	var columns schema.FieldList
	for _, c := range t.columns {
		columns = append(columns, c.parquetNode())
	}
	return schema.NewSchema(schema.MustGroup(schema.NewGroupNode("schema", parquet.Repetitions.Repeated, columns, unset)))
}

func (v *vector) parquetNode() schema.Node {
	name := v.field.Name
	repetition := parquet.Repetitions.Required
	if v.isOptional() {
		repetition = parquet.Repetitions.Optional
	}
	primitive := func(logical schema.LogicalType, physical parquet.Type) schema.Node {
		return schema.Must(schema.NewPrimitiveNodeLogical(name, repetition, logical, physical, unset, unset))
	}
	switch v.kind {
	case arrow.BOOL:
		return primitive(schema.NoLogicalType{}, parquet.Types.Boolean)
	case arrow.INT32:
		return primitive(schema.NewIntLogicalType(32, true), parquet.Types.Int32)
	case arrow.INT64:
		return primitive(schema.NewIntLogicalType(64, true), parquet.Types.Int64)
	case arrow.STRING:
		return primitive(schema.StringLogicalType{}, parquet.Types.ByteArray)
	case arrow.LIST:
		return schema.Must(schema.ListOfWithName(name, v.items().parquetNode(), repetition, unset))
	}
	var members schema.FieldList
	for _, child := range v.children {
		members = append(members, child.parquetNode())
	}
	return schema.Must(schema.NewGroupNode(name, repetition, members, unset))
}
