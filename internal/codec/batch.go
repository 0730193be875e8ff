package codec

import (
	"encoding/json"
	"errors"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"

	"conesweep/internal/catalogue"
	"conesweep/internal/manifest"
)

// batch gathers rows, column by column.
type batch struct {
	*table
	schema  *arrow.Schema
	rows    int
	subject *catalogue.Subject // for the rows that come without a Cone
}

func newBatch(m *manifest.Manifest) *batch {
	b := &batch{table: newTable(m)}
	fields := make([]arrow.Field, len(b.columns))
	for i, c := range b.columns {
		fields[i] = c.field
	}
	metadata := arrow.NewMetadata([]string{"conesweep.config_hash", "pandas"}, []string{m.ConfigHash, pandasHint(fields)})
	b.schema = arrow.NewSchema(fields, &metadata)
	return b
}

// pandasHint asks for pandas' nullable types. Without it an int64 column that has
// a null is loaded as floats, which rounds whatever is above 2^53.
func pandasHint(fields []arrow.Field) string {
	columns := []map[string]any{}
	for _, field := range fields {
		nullable := map[arrow.Type]string{arrow.INT64: "Int64", arrow.BOOL: "boolean"}[field.Type.ID()]
		if field.Nullable && nullable != "" {
			columns = append(columns, map[string]any{
				"name": field.Name, "field_name": field.Name, "pandas_type": field.Type.Name(), "numpy_type": nullable, "metadata": nil,
			})
		}
	}
	hint, _ := json.Marshal(map[string]any{"index_columns": []string{}, "column_indexes": []string{}, "columns": columns})
	return string(hint)
}

func (b *batch) add(given *Row) error {
	row, err := b.completed(given)
	if err != nil {
		return err
	}
	if b.layout.AllSimple && !row.Cone.Simple() {
		b.err = errors.New("a cone is not simple, in a dataset whose columns have no room for that")
		return b.err
	}
	for _, fill := range b.fills {
		fill(row)
	}
	b.rows++
	return b.err
}

func (b *batch) size() (size int) {
	for _, c := range b.columns {
		size += c.size()
	}
	return size
}

func (b *batch) reset() {
	for _, c := range b.columns {
		c.reset()
	}
	b.rows, b.err = 0, nil
}

// record returns a view of the rows, which is valid until reset.
func (b *batch) record() arrow.Record {
	arrays := make([]arrow.Array, len(b.columns))
	for i, c := range b.columns {
		arrays[i] = array.MakeFromData(c.data())
	}
	return array.NewRecord(b.schema, arrays, int64(b.rows))
}
