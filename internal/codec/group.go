package codec

import (
	"fmt"
	"strings"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/manifest"
)

// Group is one row group of a part, with the columns that were asked for.
type Group struct {
	Rows    int
	columns arrays

	layout *manifest.Manifest
	file   fileReader
	index  int // in the file
}

func (g *Group) load(names []string) error {
	rows, columns, err := g.file.read(g.index, names)
	if err != nil {
		return err
	}
	g.Rows = rows
	g.columns = columns
	return nil
}

// LoadAll reads the rest of the columns.
func (g *Group) LoadAll() error { return g.load(nil) }

// Integers returns a function that reads a column of integers, or of bools as 0 and 1.
func (g *Group) Integers(name string) func(row int) Cell {
	values := g.columns[name]
	return func(row int) Cell { return cellAt(values, row) }
}

func cellAt(values arrow.Array, row int) Cell {
	if values.IsNull(row) {
		return Cell{}
	}
	switch values := values.(type) {
	case *array.Int64:
		return Cell{Value: exact.New(values.Value(row)), Present: true}
	case *array.Boolean:
		return Cell{Value: catalogue.Truth(values.Value(row)).Int, Present: true}
	}
	value, err := exact.Parse(values.ValueStr(row))
	return Cell{Value: value, Present: err == nil}
}

// List returns one row of a column of lists of integers.
func (g *Group) List(name string, row int) (items []exact.Int) {
	lists := g.columns[name].(*array.List)
	start, end := lists.ValueOffsets(row)
	for at := start; at < end; at++ {
		items = append(items, cellAt(lists.ListValues(), int(at)).Value)
	}
	return items
}

// Edges returns those of a row's cone, as columns. It needs the column edges, or hnf if the dataset has no other.
func (g *Group) Edges(row int) hnf.Matrix {
	k := g.layout.Dimension
	if !g.layout.HasEdges() {
		return hnf.Matrix{Rows: k, Cols: k, Entries: g.List("hnf", row)}
	}
	entries := g.List("edges", row)
	return hnf.Matrix{Rows: k, Cols: len(entries) / k, Entries: entries}.Transposed()
}

// Value returns one cell, in the memory of a subject. Decimal text is an integer.
func (g *Group) Value(name string, row int, subject *catalogue.Subject) catalogue.Value {
	return valueAt(g.columns[name], row, subject)
}

func valueAt(values arrow.Array, row int, subject *catalogue.Subject) catalogue.Value {
	if values.IsNull(row) {
		return catalogue.Nothing
	}
	switch values := values.(type) {
	case *array.Boolean:
		return catalogue.Truth(values.Value(row))
	case *array.Int32:
		return catalogue.Count(int(values.Value(row)))
	case *array.List:
		return listAt(values, row, subject)
	case *array.Struct:
		return recordAt(values, row, subject)
	}
	return catalogue.Int(cellAt(values, row).Value)
}

func listAt(lists *array.List, row int, subject *catalogue.Subject) catalogue.Value {
	start, end := lists.ValueOffsets(row)
	items := subject.Items(int(end - start))
	for i := range items {
		items[i] = valueAt(lists.ListValues(), int(start)+i, subject)
	}
	return subject.List(items)
}

func recordAt(structs *array.Struct, row int, subject *catalogue.Subject) catalogue.Value {
	members := structs.DataType().(*arrow.StructType)
	fields := make([]catalogue.Field, structs.NumField())
	items := subject.Items(len(fields))
	for i := range fields {
		fields[i].Name = members.Field(i).Name
		items[i] = valueAt(structs.Field(i), row, subject)
	}
	return subject.Record(fields, items...)
}

// Compare returns an error unless a row is exactly what would be written for want.
// It needs LoadAll.
func (g *Group) Compare(row int, want *Row) error {
	wanted := newBatch(g.layout)
	if err := wanted.add(want); err != nil {
		return err
	}
	var wrong []string
	for _, c := range wanted.columns {
		stored := g.columns[c.field.Name]
		if stored == nil || !array.SliceEqual(stored, int64(row), int64(row)+1, c.array(), 0, 1) {
			wrong = append(wrong, c.field.Name)
		}
	}
	if len(wrong) > 0 {
		return fmt.Errorf("the row with id %d differs from its recomputation in %s", want.ID, strings.Join(wrong, ", "))
	}
	return nil
}
