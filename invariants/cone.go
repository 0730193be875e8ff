package invariants

import (
	"errors"
	"fmt"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/invariants/approx"
)

var one = exact.New(1)

// Cone is an ordered rational simplicial cone with its vertex at the origin.
type Cone struct {
	edges       hnf.Matrix // the primitive edges, as columns
	form        hnf.Matrix
	sine        exact.Int
	knownSimple bool       // if not, it may still be simple
	plain       bool       // take every Hermite form, here and in related cones, on math/big
	ages        *ages      // in a workspace, the walk so far
	space       *Workspace // where its memory comes from; nil for the heap
}

// New returns the cone with these edges, each divided by its integer length.
// If they are dependent, or one is zero, the error wraps an hnf.DependentError.
func New(edges ...[]exact.Int) (*Cone, error) {
	rows, err := hnf.FromRows(edges...)
	if err != nil {
		return nil, fmt.Errorf("a cone needs edges that all have the same number of coordinates: %w", err)
	}
	return build(rows.Transposed(), false)
}

// FromMatrix returns the cone whose edges are the columns of a.
func FromMatrix(a hnf.Matrix) (*Cone, error) { return build(a.Clone(), false) }

// FromColumn returns the cone with the edges e_1, …, e_{k−1} and (a, n).
func FromColumn(column approx.Column) (*Cone, error) { return build(columnEdges(column), false) }

func columnEdges(column approx.Column) hnf.Matrix {
	last := len(column.Cosines)
	edges := hnf.NewMatrix(last+1, last+1)
	for x, cosine := range column.Cosines {
		edges.Set(x, x, one)
		edges.Set(x, last, cosine)
	}
	edges.Set(last, last, column.Sine)
	return edges
}

// build takes ownership of edges.
func build(edges hnf.Matrix, plain bool) (*Cone, error) {
	return (&Cone{plain: plain}).setEdges(&edges)
}

// assign sets a matrix field by field. Go would copy a whole one through the stack,
// reading wider than it has just written, and the processor stalls on that.
func assign(to *hnf.Matrix, rows, cols int, entries []exact.Int) {
	to.Rows = rows
	to.Cols = cols
	to.Entries = entries
}

// setEdges makes c the cone on these edges, whose entries must not change afterwards, and returns it.
func (c *Cone) setEdges(edges *hnf.Matrix) (*Cone, error) {
	if edges.Cols < 2 || len(edges.Entries) != edges.Rows*edges.Cols {
		return nil, fmt.Errorf("a cone needs at least two edges: %w", hnf.ErrShape)
	}
	assign(&c.edges, edges.Rows, edges.Cols, edges.Entries)
	inWords := c.space != nil && !c.plain
	if inWords && c.takeOwnForm() {
		c.knownSimple = true
		return c, nil
	}
	// Edges whose form is simple are primitive, so it pays to try them as they are.
	hasForm := inWords && c.space.takeWordForm(c)
	if hasForm && c.Simple() {
		c.knownSimple = true
		return c, nil
	}
	c.edges = c.space.primitive(c.edges)
	if hasForm && sharesEntries(c.edges, *edges) { // they were primitive already
		return c, nil
	}
	if err := c.takeForm(); err != nil {
		return nil, describeEdges(c.edges, err)
	}
	return c, nil
}

func sharesEntries(a, b hnf.Matrix) bool { return &a.Entries[0] == &b.Entries[0] }

// primitive returns the edges divided by their integer lengths: a copy, unless none changes.
func (w *Workspace) primitive(edges hnf.Matrix) hnf.Matrix {
	entries, k := edges.Entries, edges.Cols
	for col := range k {
		var length exact.Int
		for at := col; at < len(entries) && !length.Is(1); at += k {
			if length.Is(0) && (entries[at].Is(0) || entries[at].Is(1)) { // which saves most of the gcds
				length = entries[at]
			} else {
				length = exact.GCD(length, entries[at])
			}
		}
		if !length.Is(1) && !length.Is(0) {
			edges = w.clone(edges)
			for at := col; at < len(entries); at += k {
				edges.Entries[at] = entries[at].Div(length)
			}
		}
	}
	return edges
}

// takeForm computes the form and sine of the edges, which must be primitive.
func (c *Cone) takeForm() (err error) {
	switch {
	case c.plain:
		c.form, err = hnf.FormBig(c.edges)
	case c.space != nil && c.space.takeWordForm(c):
		return nil
	default:
		c.form, err = hnf.Form(c.edges)
	}
	c.sine = one
	for i := range c.form.Cols {
		c.sine = c.sine.Mul(c.form.At(i, i))
	}
	return err
}

type edgeError struct {
	message string
	cause   hnf.DependentError
}

func (e edgeError) Error() string { return e.message }
func (e edgeError) Unwrap() error { return e.cause }

func describeEdges(edges hnf.Matrix, err error) error {
	dependent, ok := errors.AsType[hnf.DependentError](err)
	if !ok {
		return err
	}
	problem := "the edges are linearly dependent: edge %d is a combination of those before it"
	if Length(edges.Column(dependent.Column)).Is(0) {
		problem = "edge %d is zero"
	}
	return edgeError{fmt.Sprintf(problem, dependent.Column+1), dependent}
}

// related returns the cone on edges that are known to be primitive and independent.
func (c *Cone) related(rows, cols int, edges []exact.Int) *Cone {
	cone := c.space.newCone(c.plain)
	assign(&cone.edges, rows, cols, edges)
	if err := cone.takeForm(); err != nil {
		panic("invariants: " + err.Error())
	}
	return cone
}

// index turns an index from 1 to limit into one from 0.
func index(i, limit int) int {
	if i < 1 || i > limit {
		panic(fmt.Sprintf("invariants: index %d is not from 1 to %d", i, limit))
	}
	return i - 1
}

// entry returns H[row, col], for indices from 0 that are known to be in range.
func (c *Cone) entry(row, col int) exact.Int { return c.form.Entries[row*c.form.Cols+col] }

// Dimension returns k, the number of edges.
func (c *Cone) Dimension() int { return c.edges.Cols }

// Edges returns the primitive edges.
func (c *Cone) Edges() [][]exact.Int { return c.edges.Transposed().ToRows() }

// String returns the arctangent: as (a; n) if it has that shape, else by rows.
func (c *Cone) String() string {
	if column, ok := c.Column(); ok {
		return column.String()
	}
	return c.form.String()
}
