package codec

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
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

// Cell is a value in a user's column. A bool is 0 or 1.
type Cell struct {
	Value   exact.Int
	Present bool
}

func (c Cell) asValue() catalogue.Value {
	if !c.Present {
		return catalogue.Nothing
	}
	return catalogue.Int(c.Value)
}

// withCone returns a copy of a row that has no Cone, with one from its Edges or its Record, and with Values for its Cells.
func (b *batch) withCone(given *Row) (*Row, error) {
	row := *given
	if row.Edges.Entries == nil {
		row.Edges = row.Form
	}
	for _, cell := range row.Cells {
		row.Values = append(row.Values, cell.asValue())
	}
	if b.subject == nil {
		b.subject = catalogue.NewSubject(b.layout.Config.Tree.Options(), false)
	}
	b.subject.Load(row.Edges)
	var err error
	row.Cone, err = b.subject.Cone()
	return &row, err
}
