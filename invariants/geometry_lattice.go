package invariants

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
)

// MaxBoxSine limits the list of the box's points.
const MaxBoxSine = 100_000

// ErrBoxTooLarge reports a sine above MaxBoxSine.
var ErrBoxTooLarge = fmt.Errorf("the list of the box's points is limited to sines up to %d", MaxBoxSine)

// Box returns the n lattice points whose α-coordinates all lie in [0, n): as points of Z^m, and by those
// coordinates. They are sorted by the coordinates, so 0 is first. The error is ErrBoxTooLarge.
func (c *Cone) Box() (points, coordinates [][]exact.Int, err error) {
	if c.sine.Cmp(exact.New(MaxBoxSine)) > 0 {
		return nil, nil, ErrBoxTooLarge
	}
	s := censuses.Get().(*census)
	defer censuses.Put(s)
	s.box.start(c)
	m, k := c.edges.Rows, c.Dimension()
	coordinates = c.space.zeroLists(int(s.box.n), k)
	for i := 1; s.box.next(); i++ {
		for x, v := range s.box.point {
			coordinates[i][x] = exact.New(v)
		}
	}
	slices.SortFunc(coordinates, comparePoints)
	points = c.space.zeroLists(len(coordinates), m)
	for i, point := range points {
		for row := range point {
			point[row] = lll.Dot(c.edges.Entries[row*k:][:k], coordinates[i]).Div(c.sine)
		}
	}
	return points, coordinates, nil
}

// zeroLists returns so many lists of zeros, and takes their memory all at once.
func (w *Workspace) zeroLists(count, length int) [][]exact.Int {
	lists := w.lists(count)
	entries := w.ints(count * length)
	for i := range lists {
		lists[i] = entries[i*length:][:length:length]
	}
	return lists
}

// Dual returns the cone, in the dual of the lattice of the span, whose edge i is 0 on every edge but i and positive
// on that. If m = k, its coordinates are dual to those of the edges. Otherwise they are dual to the canonical ones.
func (c *Cone) Dual() *Cone {
	square := c.edges
	if square.Rows != square.Cols {
		square = c.form
	}
	edges := c.space.primitive(c.space.dualBasis(square))
	return c.related(edges.Rows, edges.Cols, edges.Entries)
}

// dualBasis returns |det a| times the transpose of a's inverse.
//
// It is Gauss–Jordan elimination without fractions, on a beside the identity. Every entry on the way
// is a minor of that, so each division is exact, and at the end a has become the last pivot times the identity.
func (w *Workspace) dualBasis(a hnf.Matrix) hnf.Matrix {
	k := a.Cols
	rows := w.zeroLists(k, 2*k)
	for i, row := range rows {
		copy(row, a.Entries[i*k:][:k])
		row[k+i] = one
	}
	previous := one
	for i := range k {
		other := i + slices.IndexFunc(rows[i:], func(row []exact.Int) bool { return !row[i].Is(0) })
		rows[i], rows[other] = rows[other], rows[i]
		pivot := rows[i][i]
		for j, row := range rows {
			if j == i {
				continue
			}
			for x := i + 1; x < len(row); x++ {
				row[x] = pivot.Mul(row[x]).Sub(row[i].Mul(rows[i][x])).Div(previous)
			}
		}
		previous = pivot
	}
	sign := exact.New(int64(previous.Sign()))
	dual := w.matrix(k, k)
	for i, row := range rows {
		for x, entry := range row[k:] {
			dual.Set(x, i, entry.Mul(sign))
		}
	}
	return dual
}

// ErrOutsideCone reports a point that is 0, or has a negative α-coordinate.
var ErrOutsideCone = errors.New("the point is not a nonzero point of the cone")

// Subdivide returns the star subdivision at a nonzero lattice point of the cone: for each edge at which the point's
// α-coordinate is positive, in turn, the cone with that edge replaced by the point, divided by its integer length.
// The error is ErrOutsideSpan or ErrOutsideCone.
func (c *Cone) Subdivide(point []exact.Int) ([]*Cone, error) {
	coordinates, err := c.Coordinates(point)
	if err != nil {
		return nil, err
	}
	length := Length(point)
	if length.Is(0) || slices.MinFunc(coordinates, exact.Int.Cmp).Sign() < 0 {
		return nil, ErrOutsideCone
	}
	var pieces []*Cone
	for x, coordinate := range coordinates {
		if coordinate.Is(0) {
			continue
		}
		edges := c.space.clone(c.edges)
		for row, entry := range point {
			edges.Set(row, x, entry.Div(length))
		}
		pieces = append(pieces, c.related(edges.Rows, edges.Cols, edges.Entries))
	}
	return pieces, nil
}
