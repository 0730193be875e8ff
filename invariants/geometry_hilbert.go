package invariants

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"sync"

	"conesweep/exact"
)

// MaxHilbertSine limits the Hilbert basis and Klein's sail. The sail's determinants,
// of up to three times its cube, must fit in a word.
const MaxHilbertSine = 1_000_000

// ErrTooManyPoints reports a sine above MaxHilbertSine.
var ErrTooManyPoints = fmt.Errorf("the Hilbert basis and Klein's sail are limited to sines up to %d", MaxHilbertSine)

// HilbertBasis returns, sorted, the nonzero lattice points of the cone that are not a
// sum of two such. The error is ErrTooManyPoints.
func (c *Cone) HilbertBasis() ([][]exact.Int, error) {
	h, err := c.irreducibles()
	if err != nil {
		return nil, err
	}
	defer hilberts.Put(h)
	return c.sortedPoints(h.points), nil
}

// HilbertSize returns the length of the HilbertBasis. For k = 2 it works at any size.
func (c *Cone) HilbertSize() (exact.Int, error) {
	if c.Dimension() == 2 {
		return c.planeHilbertSize(), nil
	}
	h, err := c.irreducibles()
	if err != nil {
		return exact.Int{}, err
	}
	defer hilberts.Put(h)
	return exact.New(int64(len(h.points) / c.Dimension())), nil
}

// planeHilbertSize is 1 more than the sail's integer length, which is the sum of every
// other term of the odd continued fraction of ltan.
func (c *Cone) planeHilbertSize() exact.Int {
	size := one
	a, b := c.sine, c.entry(0, 1)
	for !b.Is(0) {
		length, rest := a.DivMod(b)
		size = size.Add(length)
		if rest.Is(0) {
			return size
		}
		a, b = rest, b.Mod(rest)
	}
	return size.Add(one) // the last term of an even fraction splits off a 1
}

// hilbert finds a Hilbert basis. Beside the edges, that is the points of the box
// without 0 that have no other below them in every α-coordinate.
type hilbert struct {
	box     box
	points  []int64 // the basis, as k α-coordinates for each point
	triples []triple
	stairs  staircase
	sieve   sieve
	wrap    wrap
}

// hilberts is shared by all workspaces, as there are many and one cone can take many megabytes.
var hilberts = sync.Pool{New: func() any { return new(hilbert) }}

// irreducibles returns a hilbert, which the caller puts back.
func (c *Cone) irreducibles() (*hilbert, error) {
	if c.sine.Cmp(exact.New(MaxHilbertSine)) > 0 {
		return nil, ErrTooManyPoints
	}
	h := hilberts.Get().(*hilbert)
	k := c.Dimension()
	h.box.start(c)
	// In this order the points of a cone (a; n) are nearly always sorted already.
	h.points = h.points[:0]
	for x := k - 2; x >= 0; x-- {
		h.addEdge(x)
	}
	switch {
	case k > 3 || c.plain:
		h.points = h.sieve.appendMinimal(h.points, c, &h.box)
	case k == 3:
		h.sweep()
	case h.box.n > 1:
		h.followSail()
	}
	h.addEdge(k - 1)
	return h, nil
}

func (h *hilbert) addEdge(x int) {
	at := len(h.points)
	h.points = append(h.points, make([]int64, len(h.box.point))...)
	h.points[at+x] = h.box.n
}

// followSail is for k = 2, where a point's neighbours add up to the least multiple of
// it that keeps the next one in the cone.
func (h *hilbert) followSail() {
	lastX, lastY := h.box.n, int64(0)
	for x, y := h.box.generators[0], int64(1); x > 0; {
		h.points = append(h.points, x, y)
		times := (lastX + x - 1) / x
		lastX, x = x, times*x-lastX
		lastY, y = y, times*y-lastY
	}
}

// sweep is for k = 3. It takes the points by their last coordinate, so that those
// below a point come before it, and that leaves two coordinates to compare.
func (h *hilbert) sweep() {
	h.stairs = append(h.stairs[:0], make([]int32, h.box.n+1)...)
	b := &h.box
	stairs := h.stairs
	triples := slices.Grow(h.triples[:0], int(b.n))[:b.n-1]
	points := h.points
	for i := 0; b.next(); i++ {
		triples[i] = triple{b.point[0], b.point[1], b.point[2]}
	}
	if len(b.digits) > 1 { // with one digit, the walk is in this order
		slices.SortFunc(triples, triple.compare)
	}
	for _, p := range triples {
		depth := int32(b.n - p.y)
		if stairs[p.x+1] >= depth { // an earlier point lies below it, as is mostly so
			continue
		}
		if stairs.add(p.x+1, depth) {
			points = append(points, p.x, p.y, p.z)
		}
	}
	h.triples = triples
	h.points = points
}

// staircase has the greatest depth n − y of the points kept so far, up to each place x + 1.
// If it is long it is a Fenwick tree, so that every cone takes O(n log n).
type staircase []int32

// add adds a point, unless an earlier place is as deep, and reports whether it did.
// The point's own entry must be less deep.
func (s staircase) add(place int64, depth int32) bool {
	const short = 256
	if len(s) <= short {
		for i := int(place); i < len(s) && s[i] < depth; i++ {
			s[i] = depth
		}
		return true
	}
	for i := place & (place - 1); i > 0; i &= i - 1 {
		if s[i] >= depth {
			return false
		}
	}
	for i := int(place); i < len(s) && s[i] < depth; i += i & -i {
		s[i] = depth
	}
	return true
}

// triple is the α-coordinates of a point, for k = 3.
type triple struct{ x, y, z int64 }

func (p triple) compare(q triple) int {
	return cmp.Or(cmp.Compare(p.z, q.z), cmp.Compare(p.y, q.y), cmp.Compare(p.x, q.x))
}

// sortedPoints returns the points with these α-coordinates, which lie in [0, n].
func (c *Cone) sortedPoints(coordinates []int64) [][]exact.Int {
	k, m := c.Dimension(), c.edges.Rows
	points := c.space.lists(len(coordinates) / k)
	entries := c.space.unset(m * len(points))
	for row := range m {
		edges := c.edges.Entries[row*k:][:k]
		if !c.plain && combineWords(entries[row:], m, edges, coordinates, c.sine) {
			continue
		}
		for i := range points {
			var sum exact.Int
			for x, entry := range edges {
				sum = sum.Add(entry.Mul(exact.New(coordinates[i*k+x])))
			}
			entries[i*m+row] = sum.Div(c.sine)
		}
	}
	for i := range points {
		points[i] = entries[i*m : (i+1)*m : (i+1)*m]
	}
	if !slices.IsSortedFunc(points, comparePoints) {
		slices.SortFunc(points, comparePoints)
	}
	return points
}

// combineWords sets one coordinate of every point, given that of each edge, unless a sum might not
// fit in a word.
//
// A sum has k terms, each an entry times at most n, which gives the bound. It is a multiple of n, so no division
// is needed: multiplying by the inverse of n's odd part modulo 2^64, and shifting out the twos, gives the quotient.
func combineWords(entries []exact.Int, stride int, edges []exact.Int, coordinates []int64, sine exact.Int) bool {
	n, _ := sine.Int64()
	twos := bits.TrailingZeros64(uint64(n))
	inverse := n >> twos // right in 3 bits, and each round doubles that
	for range 5 {
		inverse *= 2 - n>>twos*inverse
	}
	factors := make([]int64, 0, 16)
	for _, entry := range edges {
		if entry.BitLen()+bits.Len64(uint64(n)*uint64(len(edges))) > 63 {
			return false
		}
		v, _ := entry.Int64()
		factors = append(factors, v*inverse)
	}
	for at := 0; len(coordinates) >= len(factors); at += stride {
		var sum int64
		if len(factors) == 3 {
			sum = factors[0]*coordinates[0] + factors[1]*coordinates[1] + factors[2]*coordinates[2]
		} else {
			for x, factor := range factors {
				sum += factor * coordinates[x]
			}
		}
		entries[at] = exact.New(sum >> (twos & 63))
		coordinates = coordinates[len(factors):]
	}
	return true
}

func comparePoints(p, q []exact.Int) int {
	for i := range p {
		a, fits := p[i].Int64()
		b, alsoFits := q[i].Int64()
		if !fits || !alsoFits {
			return slices.CompareFunc(p, q, exact.Int.Cmp)
		}
		if a != b {
			return cmp.Compare(a, b)
		}
	}
	return 0
}
