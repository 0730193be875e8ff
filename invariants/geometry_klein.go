package invariants

import (
	"errors"
	"slices"

	"conesweep/exact"
	"conesweep/internal/word"
)

// SailFace is a face of Klein's sail.
type SailFace struct {
	Vertices [][]exact.Int // its corners, sorted
	Area     exact.Int     // the integer area, which is 1 for an empty triangle
	Distance exact.Int     // the integer distance of its plane from 0
}

// Sail returns Klein's sail of a 3-cone: the bounded faces of the convex hull of its
// nonzero lattice points, sorted by their vertices. The error may be ErrTooManyPoints.
// For k = 2, see plane.SailOf.
func (c *Cone) Sail() ([]SailFace, error) {
	if c.Dimension() != 3 {
		return nil, errors.New("the cone must have three edges for Klein's sail")
	}
	h, err := c.irreducibles()
	if err != nil {
		return nil, err
	}
	defer hilberts.Put(h)
	w := &h.wrap
	w.start(h.points, h.box.n)
	// The first two points are neighbours on the cone's side z = 0.
	w.addFace(c, &h.box, 0, 1)
	for i := 0; i < len(w.sides); i++ { // which grow meanwhile
		if side := w.sides[i]; !slices.Contains(w.sides, [2]int{side[1], side[0]}) {
			w.addFace(c, &h.box, side[1], side[0])
		}
	}
	faces := c.space.sailFaces(len(w.faces))
	copy(faces, w.faces)
	clear(w.faces)
	slices.SortFunc(faces, func(f, g SailFace) int { return slices.CompareFunc(f.Vertices, g.Vertices, comparePoints) })
	return faces, nil
}

// wrap finds the sail by gift wrapping, in α-coordinates. They lie in [0, n], so an entry
// of a cross product is at most n² in size, and a determinant's partial sums at most 3n³.
type wrap struct {
	points  []triple // sorted
	sides   [][2]int // of the faces so far, each of which lies to the left of its own
	faces   []SailFace
	flat    []int // the points in the plane of the face in hand
	corners []int
	words   []int64
}

func (p triple) minus(q triple) triple { return triple{p.x - q.x, p.y - q.y, p.z - q.z} }
func (p triple) dot(q triple) int64    { return p.x*q.x + p.y*q.y + p.z*q.z }
func (p triple) cross(q triple) triple {
	return triple{p.y*q.z - p.z*q.y, p.z*q.x - p.x*q.z, p.x*q.y - p.y*q.x}
}

// start takes the Hilbert basis. A point of age above 1 is hidden behind the edges' triangle.
func (w *wrap) start(basis []int64, n int64) {
	w.points = w.points[:0]
	w.sides = w.sides[:0]
	w.faces = w.faces[:0]
	for p := basis; len(p) > 0; p = p[3:] {
		if p[0]+p[1]+p[2] <= n {
			w.points = append(w.points, triple{p[0], p[1], p[2]})
		}
	}
	slices.SortFunc(w.points, triple.compare)
}

// addFace adds the face to the left of the segment from one point to another, unless the cone ends there.
func (w *wrap) addFace(c *Cone, b *box, from, to int) {
	normal, found := w.nearestPlane(from, to)
	if !found {
		return
	}
	start := w.points[from]
	w.flat = w.flat[:0]
	for i, p := range w.points {
		if normal.dot(p.minus(start)) == 0 {
			w.flat = append(w.flat, i)
		}
	}
	w.findCorners()

	var volume int64 // of the pyramid from 0, where a cell of the lattice has n²
	w.words = w.words[:0]
	for i, corner := range w.corners {
		next := w.corners[(i+1)%len(w.corners)]
		volume += w.det(w.corners[0], corner, next)
		w.sides = append(w.sides, [2]int{corner, next})
		p := w.points[corner]
		w.words = append(w.words, p.x, p.y, p.z)
	}
	distance := normal.dot(start) / latticeStep(normal, b)
	area := volume / (b.n * b.n) / distance
	w.faces = append(w.faces, SailFace{c.sortedPoints(w.words), exact.New(area), exact.New(distance)})
}

// nearestPlane turns a plane about the segment towards 0, until no point to the left is in front
// of it. It returns the normal, and whether any point is to the left.
func (w *wrap) nearestPlane(from, to int) (normal triple, found bool) {
	start := w.points[from]
	along := w.points[to].minus(start)
	left := start.cross(w.points[to])
	for _, p := range w.points {
		if left.dot(p) <= 0 {
			continue
		}
		if !found || normal.dot(p.minus(start)) < 0 {
			normal = along.cross(p.minus(start))
			found = true
		}
	}
	return normal, found
}

// latticeStep returns the least positive value of a form on the lattice, which the edges and the box's generators generate.
func latticeStep(form triple, b *box) int64 {
	step := b.n * word.GCD(word.GCD(form.x, form.y), form.z)
	for g := b.generators; len(g) > 0; g = g[3:] {
		step = word.GCD(step, form.dot(triple{g[0], g[1], g[2]}))
	}
	return step
}

// det is positive if three points turn left.
func (w *wrap) det(a, b, c int) int64 { return w.points[a].cross(w.points[b]).dot(w.points[c]) }

// findCorners goes round the hull of the flat points: out along one chain, and back along the other.
func (w *wrap) findCorners() {
	corners := w.corners[:0]
	for range 2 {
		start := len(corners)
		for _, p := range w.flat {
			for len(corners) >= start+2 && w.det(corners[len(corners)-2], corners[len(corners)-1], p) <= 0 {
				corners = corners[:len(corners)-1]
			}
			corners = append(corners, p)
		}
		corners = corners[:len(corners)-1]
		slices.Reverse(w.flat)
	}
	w.corners = corners
}
