package invariants

import (
	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/reuse"
	"conesweep/internal/word"
)

// Workspace holds one cone after another in the same memory. That cone, the cones
// related to it and whatever their methods return are valid until the next Load,
// and are for one goroutine. The zero value is ready to use.
type Workspace struct {
	Plain bool // use no word-size path: slow, for checking those
	// AgeLimit, if it is greater, stands for MaxReidTaiSine. One cone then takes about AgeLimit·k steps, which nothing interrupts.
	AgeLimit int64

	given   hnf.Matrix
	cone    *Cone // nil until it is asked for
	cones   reuse.Pool[Cone]
	entries reuse.Slab[exact.Int]
	points  reuse.Slab[[]exact.Int]
	faces   reuse.Slab[SailFace]
	words   []int64
}

// Load takes a copy of a cone's edges, as columns, and computes nothing yet.
func (w *Workspace) Load(edges hnf.Matrix) {
	w.cones.Reset()
	w.entries.Reset()
	w.points.Reset()
	w.faces.Reset()
	w.cone = nil
	assign(&w.given, edges.Rows, edges.Cols, w.copyOf(edges.Entries))
}

// Edges returns the edges as they were loaded.
func (w *Workspace) Edges() hnf.Matrix { return w.given }

// Cone returns the loaded cone, whose form is taken at the first call. The error
// is that of FromMatrix.
func (w *Workspace) Cone() (_ *Cone, err error) {
	if w.cone == nil {
		w.cone, err = w.newCone(w.Plain).setEdges(&w.given)
	}
	return w.cone, err
}

// FromMatrix is the function of that name, for a further cone in the workspace.
func (w *Workspace) FromMatrix(a hnf.Matrix) (*Cone, error) {
	a.Entries = w.copyOf(a.Entries)
	return w.newCone(w.Plain).setEdges(&a)
}

// The methods below take their memory from the heap if w is nil.

func (w *Workspace) newCone(plain bool) *Cone {
	if w == nil {
		return &Cone{plain: plain}
	}
	c := w.cones.Get()
	c.plain = plain
	c.space = w
	c.knownSimple = false
	if c.ages != nil {
		c.ages.started = false
	}
	return c
}

// matrix returns one whose entries must all be set.
func (w *Workspace) matrix(rows, cols int) hnf.Matrix {
	return hnf.Matrix{Rows: rows, Cols: cols, Entries: w.unset(rows * cols)}
}

func (w *Workspace) unset(count int) []exact.Int {
	if w == nil {
		return make([]exact.Int, count)
	}
	return w.entries.Get(count)
}

func (w *Workspace) lists(count int) [][]exact.Int {
	if w == nil {
		return make([][]exact.Int, count)
	}
	return w.points.Get(count)
}

func (w *Workspace) sailFaces(count int) []SailFace {
	if w == nil {
		return make([]SailFace, count)
	}
	return w.faces.Get(count)
}

// ints returns zeros.
func (w *Workspace) ints(count int) []exact.Int {
	zeros := w.unset(count)
	clear(zeros)
	return zeros
}

func (w *Workspace) copyOf(ints []exact.Int) []exact.Int {
	room := w.unset(len(ints))
	copy(room, ints)
	return room
}

func (w *Workspace) clone(a hnf.Matrix) hnf.Matrix {
	return hnf.Matrix{Rows: a.Rows, Cols: a.Cols, Entries: w.copyOf(a.Entries)}
}

// takeWordForm sets a cone's form and sine without allocating, if all goes well in words.
func (w *Workspace) takeWordForm(c *Cone) bool {
	edges, k := c.edges.Entries, c.edges.Cols
	if cap(w.words) < len(edges) {
		w.words = make([]int64, len(edges))
	}
	words := w.words[:len(edges)]
	for at, entry := range edges {
		v, fits := entry.Int64()
		if !fits {
			return false
		}
		words[at] = v
	}
	if hnf.FormInt64(words, c.edges.Rows, k) != nil {
		return false
	}
	form := w.entries.Get(k * k)
	sine := word.DiagonalProduct(words, k) // 0 if it does not fit
	for at, v := range words[:len(form)] {
		form[at] = exact.New(v)
	}
	assign(&c.form, k, k, form)
	c.sine = exact.New(sine)
	return sine != 0
}

// takeOwnForm reports whether the edges are a simple cone's Hermite form as they
// stand. Generators mostly give them so.
func (c *Cone) takeOwnForm() bool {
	edges, k := c.edges.Entries, c.edges.Cols
	if c.edges.Rows != k {
		return false
	}
	n := edges[k*k-1]
	for x := range k {
		row := edges[x*k:][:k]
		if !isUnitRow(row[:k-1], x) {
			return false
		}
		if x < k-1 && !isCoprimeResidue(row[k-1], n) {
			return false
		}
	}
	assign(&c.form, k, k, edges)
	c.sine = n
	return true
}

// isCoprimeResidue reports whether 0 ≤ a < n and gcd(a, n) = 1.
func isCoprimeResidue(a, n exact.Int) bool {
	u, aFits := a.Int64()
	v, nFits := n.Int64()
	if aFits && nFits {
		return u >= 0 && u < v && word.GCD(u, v) == 1
	}
	return a.Sign() >= 0 && a.Cmp(n) < 0 && exact.GCD(n, a).Is(1)
}

// isUnitRow reports whether the entries are 0, but for a 1 at place x if they reach that far.
func isUnitRow(row []exact.Int, x int) bool {
	for y := range row {
		if y == x {
			if !row[y].Is(1) {
				return false
			}
		} else if !row[y].Is(0) {
			return false
		}
	}
	return true
}
