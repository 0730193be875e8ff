package conjecture

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/notation"
	"conesweep/invariants"
)

// This file has the functions that make a cone.

// payForCone is for a cone on these edges, as columns.
func (m *meter) payForCone(edges hnf.Matrix) {
	goodCount := edges.Cols >= 2 && edges.Cols <= notation.MaxDimension
	goodLength := edges.Rows >= 1 && edges.Rows <= notation.MaxAmbient
	if !goodCount || !goodLength {
		m.fail("a cone has from 2 to %d edges, with up to %d coordinates", notation.MaxDimension, notation.MaxAmbient)
	}
	m.charge(catalogue.FormCost(edges.Cols, min(minorSize(edges)/edges.Cols, maxBits)) * edges.Rows)
}

func (m *meter) coneOn(edges hnf.Matrix) value {
	m.payForCone(edges)
	made, err := m.subject.Space.FromMatrix(edges)
	if err != nil {
		m.fail("%v", err)
	}
	return m.subject.Adopt(made).Value()
}

func fromCosines(m *meter, v []value) value {
	m.positive("sine", v[1].Int)
	column := slices.Concat(m.matrix(m.list(v[0])).Entries, []exact.Int{v[1].Int})
	m.payForCone(hnf.Matrix{Rows: 1, Cols: len(column), Entries: column})
	edges := hnf.NewMatrix(len(column), len(column))
	for x, entry := range column {
		edges.Set(x, x, exact.New(1))
		edges.Set(x, len(column)-1, entry)
	}
	return m.coneOn(edges)
}

func quotient(m *meter, v []value) value {
	m.positive("order n", v[0].Int)
	weights := m.matrix(m.list(v[1]))
	m.payForCone(hnf.Matrix{Rows: 1, Cols: weights.Cols, Entries: append(weights.Entries, v[0].Int)})
	made, err := invariants.Quotient(v[0].Int, weights.Entries...)
	if err != nil {
		m.fail("%v", err)
	}
	return m.coneOn(made.Arctangent())
}

func fromEdges(m *meter, v []value) value {
	edges := m.matrix(v[0])
	if edges.Cols > 0 && edges.Rows == edges.Cols+1 {
		m.fail("%d edges in Z^%d are linearly dependent: for the simplex with these vertices, write from_vertices",
			edges.Rows, edges.Cols)
	}
	return m.coneOn(edges.Transposed())
}

func fromVertices(m *meter, v []value) value {
	vertices := m.matrix(v[0])
	m.payForCone(hnf.Matrix{Rows: vertices.Cols + 1, Cols: vertices.Rows, Entries: vertices.Entries})
	return m.overSimplex(invariants.FromVertices(vertices.ToRows()...))
}

func projective(m *meter, v []value) value {
	weights := m.matrix(m.list(v[0]))
	m.payForCone(weights)
	return m.overSimplex(invariants.Projective(weights.Entries...))
}

// overSimplex takes a cone that was made on the heap into the subject, on the same edges.
func (m *meter) overSimplex(made *invariants.Cone, err error) value {
	if err != nil {
		m.fail("%v", err)
	}
	edges, _ := hnf.FromRows(made.Edges()...) // they have one length
	return m.coneOn(edges.Transposed())
}
