package codec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/apache/arrow/go/v15/parquet/file"

	"conesweep/exact"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
)

// ForeignRow is a row of another program's Parquet file, as a notation.Row.
// A column is read only once something asks for it.
type ForeignRow struct {
	Names []string // of the columns

	columns []*foreignColumn
	group   *file.RowGroupReader
	number  int64 // within the group
	err     error // why a column that was asked for cannot be read at all
}

// ScanForeign visits each row of any Parquet file. The name is for messages. A column that cannot
// be read ends the scan, after the visit that asked for it. The file is left open.
func ScanForeign(ctx context.Context, name string, source *os.File, visit func(*ForeignRow) error) (err error) {
	defer func() {
		if failure := recover(); failure != nil { // as Arrow does on a corrupt page
			err = fault.Inputf("%s is damaged (%v); write it again", name, failure)
		}
	}()
	info, err := source.Stat()
	if err != nil {
		return err
	}
	reader, err := file.NewParquetReader(io.NewSectionReader(source, 0, info.Size()))
	if err != nil {
		return fault.Inputf("%s looks like a Parquet file, but is not a whole one (%w); write it again", name, err)
	}
	row := newForeignRow(reader)
	for group := range reader.NumRowGroups() {
		row.group = reader.RowGroup(group)
		for row.number = 0; row.number < row.group.NumRows(); row.number++ {
			stop := cmp.Or(visit(row), ctx.Err())
			if row.err != nil {
				return fault.Inputf("%s: %w", name, row.err)
			}
			if stop != nil {
				return stop
			}
		}
	}
	return nil
}

// newForeignRow takes the first leaf of each column. One that has more holds records, and is refused if it is asked for.
func newForeignRow(reader *file.Reader) *ForeignRow {
	row := &ForeignRow{}
	leaves := reader.MetaData().Schema
	for leaf := range leaves.NumColumns() {
		root := leaves.ColumnRoot(leaf)
		if leaf > 0 && root == leaves.ColumnRoot(leaf-1) {
			continue
		}
		row.Names = append(row.Names, root.Name())
		row.columns = append(row.columns, newForeignColumn(leaves.Column(leaf), leaf))
	}
	return row
}

// MayBeList reports whether a column holds lists, or text that could spell them.
func (r *ForeignRow) MayBeList(column int) bool {
	c := r.columns[column]
	return c.depth > 0 || c.kind == decimalText
}

// cell returns a column's cell in this row, with its numbers if they are wanted.
func (r *ForeignRow) cell(c *foreignColumn, withNumbers bool) *foreignCell {
	if err := c.advance(r.group, r.number, withNumbers); err != nil {
		r.err = err
		return &foreignCell{wrong: err}
	}
	return &c.cell
}

// refuse ends the scan, since no row of the column can be read.
func (r *ForeignRow) refuse(c *foreignColumn, wanted string) error {
	r.err = fmt.Errorf("%s is not %s: %s", c.Path(), wanted, c.whyUnsuited())
	return r.err
}

// Integer reads a column of single numbers.
func (r *ForeignRow) Integer(column int) (exact.Int, error) {
	c := r.columns[column]
	if c.depth > 0 || !c.holdsIntegers() {
		return exact.Int{}, r.refuse(c, "a column of integers or of decimal text")
	}
	cell := r.cell(c, true)
	if cell.wrong != nil {
		return exact.Int{}, fmt.Errorf("%s: %w", r.Names[column], cell.wrong)
	}
	return cell.entries[0], nil
}

// List reads a column of lists, or of lists of lists. The entries are valid until the next row.
func (r *ForeignRow) List(column int) (notation.List, error) {
	c := r.columns[column]
	if c.depth == 0 && c.kind == decimalText {
		return notation.ParseList(r.Text(column))
	}
	if c.depth == 0 || !c.holdsIntegers() {
		return notation.List{}, r.refuse(c, "a list of integers or of decimal text")
	}
	cell := r.cell(c, true)
	if cell.wrong != nil {
		return notation.List{}, cell.wrong
	}
	if cell.length > notation.MaxEntries {
		return notation.List{}, fmt.Errorf("it has %d numbers, and a cone has at most %d", cell.length, notation.MaxEntries)
	}
	for i, start := range cell.starts {
		if start*len(cell.starts) != i*cell.length {
			return notation.List{}, errors.New("its lists are not all of one length")
		}
	}
	return notation.List{Entries: cell.entries, Inner: len(cell.starts)}, nil
}

// Length counts the numbers of a list without reading them, so the column cannot also be asked for with List.
func (r *ForeignRow) Length(column int) int {
	c := r.columns[column]
	if c.depth == 0 {
		return notation.ListLength(r.Text(column))
	}
	if !c.holdsIntegers() {
		return 0
	}
	return r.cell(c, false).length
}

// Text returns a single text, number or bool, the last as 0 or 1. It returns "" for anything else.
func (r *ForeignRow) Text(column int) string {
	c := r.columns[column]
	if c.depth > 0 || c.kind == unsuited {
		return ""
	}
	if c.kind == decimalText {
		return r.cell(c, false).text
	}
	cell := r.cell(c, true)
	if cell.wrong != nil {
		return ""
	}
	return cell.entries[0].String()
}
