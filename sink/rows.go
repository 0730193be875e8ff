package sink

import (
	"io"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/codec"
	"conesweep/internal/manifest"
	"conesweep/invariants"
)

// Row is one cone, as it goes into a part.
type Row struct {
	ID    int64
	Edges hnf.Matrix // as columns
	*invariants.Record
	Outcomes []invariants.Outcome // of the checks, then of the conjectures
	Cells    []Cell               // of the user's columns

	// The pipeline sets these in place of Record and Cells, so that nothing is computed twice.
	Cone   *catalogue.Cone
	Values []catalogue.Value

	Parameters []exact.Int // of a family
}

// Cell is an integer in a column, or a null. A bool is 0 or 1.
type Cell struct {
	Value   exact.Int
	Present bool
}

// into sets the codec's row, and returns it.
func (r *Row) into(row *codec.Row) *codec.Row {
	row.ID = r.ID
	row.Edges = r.Edges
	row.Outcomes = r.Outcomes
	row.Cone = r.Cone
	row.Values = r.Values
	row.Parameters = r.Parameters
	if r.Cone == nil {
		r.addRecordAndCells(row)
	}
	return row
}

func (r *Row) addRecordAndCells(row *codec.Row) {
	if r.Edges.Entries == nil {
		row.Edges = r.Form
	}
	for _, cell := range r.Cells {
		value := catalogue.Nothing
		if cell.Present {
			value = catalogue.Int(cell.Value)
		}
		row.Values = append(row.Values, value)
	}
}

// Encoder turns rows into the bytes of one part after another, in the same memory. It is for one goroutine.
type Encoder codec.Encoder

// NewEncoder returns an Encoder for a dataset, or nil if it has no files.
func NewEncoder(m *manifest.Manifest) *Encoder { return (*Encoder)(codec.NewEncoder(m)) }

// Start begins a file.
func (e *Encoder) Start(w io.Writer) error { return (*codec.Encoder)(e).Start(w) }

// Add adds a row to the file.
func (e *Encoder) Add(row *Row) error { return (*codec.Encoder)(e).Add(row.into(new(codec.Row))) }

// Finish ends the file. Unless it returns nil, the file is not whole.
func (e *Encoder) Finish() error { return (*codec.Encoder)(e).Finish() }

// Group is one row group of a part, with the columns that were asked for. Its field Rows is their length.
type Group codec.Group

func (g *Group) codec() *codec.Group { return (*codec.Group)(g) }

// LoadAll reads the rest of the columns.
func (g *Group) LoadAll() error { return g.codec().LoadAll() }

// Integers returns a function that reads a column of integers, or of bools as 0 and 1.
func (g *Group) Integers(name string) func(row int) Cell {
	read := g.codec().Integers(name)
	return func(row int) Cell { return Cell(read(row)) }
}

// List returns one row of a column of lists of integers.
func (g *Group) List(name string, row int) []exact.Int { return g.codec().List(name, row) }

// Edges returns those of a row's cone, as columns. It needs the column edges, or hnf if the dataset has no other.
func (g *Group) Edges(row int) hnf.Matrix { return g.codec().Edges(row) }

// Value returns one cell, in the memory of a subject. Decimal text is an integer.
func (g *Group) Value(name string, row int, subject *catalogue.Subject) catalogue.Value {
	return g.codec().Value(name, row, subject)
}

// Compare returns an error unless a row is exactly what would be written for want. It needs LoadAll.
func (g *Group) Compare(row int, want *Row) error {
	return g.codec().Compare(row, want.into(new(codec.Row)))
}
