package codec

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/parquet/file"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/manifest"
)

// Group is one row group of a part, with the columns that were asked for.
type Group struct {
	Rows    int
	columns map[string]arrow.Array
	read    func(names []string) (*Group, error)
	layout  *manifest.Manifest
}

// Scan calls visit for each row group of a part, with the named columns. It first
// checks the file's hash, and in the end its number of rows: Arrow's reader has no
// checksums, may stop early without an error, and panics on a corrupt page.
func Scan(path string, m *manifest.Manifest, part manifest.Part, names []string, visit func(*Group) error) (err error) {
	hash, err := disk.HashFile(path)
	if err != nil {
		return err
	}
	if hash != part.SHA256 {
		return errors.New("its SHA-256 is not the one recorded")
	}
	source, err := os.Open(path)
	if err != nil {
		return err
	}
	defer source.Close()
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("it cannot be read: %v", failure)
		}
	}()
	open := openParquet
	if m.Config.Output.Format == config.Arrow {
		open = openArrow
	}
	count, read, err := open(source, m)
	var rows int64
	for i := 0; err == nil && i < count; i++ {
		var group *Group
		if group, err = read(i, names); err == nil {
			group.read, group.layout = func(names []string) (*Group, error) { return read(i, names) }, m
			rows += int64(group.Rows)
			err = visit(group)
		}
	}
	if err == nil && rows != part.Rows {
		return fmt.Errorf("it has %d rows, and %d were recorded", rows, part.Rows)
	}
	return err
}

// groupReader reads the named columns of a group, or for nil all of them.
type groupReader func(group int, names []string) (*Group, error)

func openArrow(source *os.File, _ *manifest.Manifest) (int, groupReader, error) {
	reader, err := ipc.NewFileReader(source)
	if err != nil {
		return 0, nil, err
	}
	return reader.NumRecords(), func(i int, _ []string) (*Group, error) {
		record, err := reader.RecordAt(i)
		if err != nil {
			return nil, err
		}
		group := &Group{Rows: int(record.NumRows()), columns: map[string]arrow.Array{}}
		for c, values := range record.Columns() {
			group.columns[record.ColumnName(c)] = values
		}
		return group, nil
	}, nil
}

func openParquet(source *os.File, m *manifest.Manifest) (int, groupReader, error) {
	reader, err := file.NewParquetReader(source)
	if err != nil {
		return 0, nil, err
	}
	if !reader.MetaData().Schema.Equals(newTable(m).parquetSchema()) {
		return 0, nil, errors.New("its columns are not those of the manifest")
	}
	return reader.NumRowGroups(), func(i int, names []string) (*Group, error) {
		group, leaf := &Group{Rows: int(reader.RowGroup(i).NumRows()), columns: map[string]arrow.Array{}}, 0
		for _, column := range newTable(m).columns {
			if names == nil || slices.Contains(names, column.field.Name) {
				if err := readColumn(reader.RowGroup(i), leaf, column.vector); err != nil {
					return nil, err
				}
				group.columns[column.field.Name] = array.MakeFromData(column.data())
			}
			leaf += len(column.leaves(nil))
		}
		return group, nil
	}, nil
}

// LoadAll reads the rest of the columns.
func (g *Group) LoadAll() error {
	whole, err := g.read(nil)
	if err == nil {
		g.columns = whole.columns
	}
	return err
}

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
		return Cell{exact.New(values.Value(row)), true}
	case *array.Boolean:
		if values.Value(row) {
			return Cell{exact.New(1), true}
		}
		return Cell{Present: true}
	}
	v, err := exact.Parse(values.ValueStr(row))
	return Cell{v, err == nil}
}

// List returns one row of a column of lists of integers.
func (g *Group) List(name string, row int) (items []exact.Int) {
	lists := g.columns[name].(*array.List)
	for at, end := lists.ValueOffsets(row); at < end; at++ {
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
		start, end := values.ValueOffsets(row)
		items := subject.Items(int(end - start))
		for i := range items {
			items[i] = valueAt(values.ListValues(), int(start)+i, subject)
		}
		return subject.List(items)
	case *array.Struct:
		fields, items := make([]catalogue.Field, values.NumField()), subject.Items(values.NumField())
		for i := range items {
			fields[i].Name, items[i] = values.DataType().(*arrow.StructType).Field(i).Name, valueAt(values.Field(i), row, subject)
		}
		return subject.Record(fields, items...)
	}
	return catalogue.Int(cellAt(values, row).Value)
}

// Compare returns an error unless a row is exactly what would be written for want.
// It needs LoadAll.
func (g *Group) Compare(row int, want *Row) error {
	b := newBatch(g.layout)
	if err := b.add(want); err != nil {
		return err
	}
	record := b.record()
	var wrong []string
	for c, values := range record.Columns() {
		if name := record.ColumnName(c); g.columns[name] == nil || !array.SliceEqual(g.columns[name], int64(row), int64(row)+1, values, 0, 1) {
			wrong = append(wrong, name)
		}
	}
	if len(wrong) > 0 {
		return fmt.Errorf("the row with id %d differs from its recomputation in %s", want.ID, strings.Join(wrong, ", "))
	}
	return nil
}
