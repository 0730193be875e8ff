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

// completed returns the row with its Cone and Values.
func (b *batch) completed(given *Row) (_ *Row, err error) {
	if given.Cone != nil {
		return given, nil
	}
	row := *given
	if b.subject == nil {
		b.subject = catalogue.NewStudy(b.layout.Config.Tree.Options(), false).NewSubject()
	}
	if row.Edges.Entries == nil {
		row.Edges = row.Form
	}
	b.subject.Load(row.Edges)
	for _, cell := range row.Cells {
		value := catalogue.Nothing
		if cell.Present {
			value = catalogue.Int(cell.Value)
		}
		row.Values = append(row.Values, value)
	}
	row.Cone, err = b.subject.Cone()
	return &row, err
}
