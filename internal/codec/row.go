package codec

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/invariants"
)

// Row is one cone, as it goes into a part.
type Row struct {
	ID         int64
	Edges      hnf.Matrix           // as columns
	Cone       *catalogue.Cone      // on those edges, with what is known of it; if nil, it is worked out afresh
	Outcomes   []invariants.Outcome // of the checks, then of the conjectures
	Values     []catalogue.Value    // of the user's columns
	Parameters []exact.Int          // of a family
}

// Cell is an integer in a column, or a null. A bool is 0 or 1.
type Cell struct {
	Value   exact.Int
	Present bool
}

// withCone returns a copy of a row that has no Cone, with one from its Edges.
func (b *batch) withCone(given *Row) (*Row, error) {
	row := *given
	if b.subject == nil {
		b.subject = catalogue.NewSubject(b.layout.Config.Tree.Options(), false)
	}
	b.subject.Load(row.Edges)
	var err error
	row.Cone, err = b.subject.Cone()
	return &row, err
}
