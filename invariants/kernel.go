package invariants

import (
	"conesweep/hnf"
	"conesweep/internal/word"
)

const (
	// The kernel takes sines below 2^31, so a product of two residues plus a
	// third fits in a word, and entries below 2^62, so a difference of two does.
	kernelSineBits  = 31
	kernelEntryBits = 62
)

// kernel is one cone in machine words, for the default checks. It allocates
// nothing from cone to cone. Like the plain path it sends each related cone's
// edges through the general Hermite routine. Its indices count from 0.
type kernel struct {
	m, k       int
	edges      []int64 // m×k, primitive
	work       []int64 // m×k: a related cone's edges, then its form
	form       []int64 // k×k
	a, b       []int64 // the cosines of the cone, and of the last related cone
	n          int64
	modulus    word.Modulus
	simple     bool
	overflowed bool // some result since load is meaningless

	haveRotations, haveSpecialDet bool
	rotationsKeepSine             bool
	rotations, products           []int64
	special                       []int64 // k×k
	specialDet                    int64
}

func (w *kernel) resize(m, k int) {
	words := func(count int) []int64 { return make([]int64, count) }
	*w = kernel{
		m: m, k: k, edges: words(m * k), work: words(m * k), form: words(k * k), a: words(k - 1), b: words(k - 1),
		rotations: words(k * (k - 1)), products: words(k - 1), special: words(k * k),
	}
}

// load takes up a cone, and reports whether it is a valid one within bounds.
func (w *kernel) load(edges hnf.Matrix) bool {
	m, k := edges.Rows, edges.Cols
	if k < 2 || m < k || len(edges.Entries) != m*k {
		return false
	}
	if w.m != m || w.k != k {
		w.resize(m, k)
	}
	for i, entry := range edges.Entries {
		v, fits := entry.Int64()
		if !fits || word.Magnitude(v)>>kernelEntryBits != 0 {
			return false
		}
		w.edges[i] = v
	}
	copy(w.work, w.edges)
	if hnf.FormInt64(w.work, m, k) != nil {
		return false
	}
	w.simple = w.workIsSimple()
	if !w.simple && w.makePrimitive() {
		if copy(w.work, w.edges); hnf.FormInt64(w.work, m, k) != nil {
			return false
		}
		w.simple = w.workIsSimple()
	}
	copy(w.form, w.work)
	w.n = 1
	for i := range k {
		var fits bool
		if w.n, fits = word.Mul(w.n, w.form[i*k+i]); !fits {
			return false
		}
	}
	if w.simple && w.n != w.modulus.N {
		w.modulus = word.NewModulus(w.n)
	}
	w.readColumn(w.a)
	w.overflowed, w.haveRotations, w.haveSpecialDet = false, false, false
	return !w.simple || w.n>>kernelSineBits == 0
}

// makePrimitive divides each edge by its length, and reports whether any changed.
// Edges whose form is already simple are primitive, and need not come here.
func (w *kernel) makePrimitive() (changed bool) {
	for x := range w.k {
		var length int64
		for at := x; at < len(w.edges) && length != 1; at += w.k {
			length = word.GCD(word.Abs(w.edges[at]), length)
		}
		for at := x; at < len(w.edges) && length > 1; at += w.k {
			w.edges[at] /= length
			changed = true
		}
	}
	return changed
}

func (w *kernel) workIsSimple() bool {
	k, n := w.k, w.work[w.k*w.k-1]
	for x := range k - 1 {
		if w.work[x*k+x] != 1 || word.GCD(w.work[x*k+k-1], n) != 1 {
			return false
		}
	}
	return true
}

// readColumn copies out the cosines of the form in work, and reports whether it
// is (cosines; n) with this cone's n.
func (w *kernel) readColumn(cosines []int64) bool {
	k, form := w.k, w.work
	last, diagonal, differences := k-1, 0, int64(0)
	for x := range cosines {
		cosines[x] = form[last]
		differences |= form[diagonal] ^ 1
		last, diagonal = last+k, diagonal+k+1
	}
	return differences == 0 && form[last] == w.n
}

// hermite takes the form of the edges in work, and goes on as readColumn.
func (w *kernel) hermite(cosines []int64) bool {
	if hnf.FormInt64(w.work, w.m, w.k) != nil {
		w.overflowed = true
		clear(cosines)
		return false
	}
	return w.readColumn(cosines)
}

// swap puts the cosines of α_(i,j) in b; like the next two, it reports as readColumn.
func (w *kernel) swap(i, j int) bool {
	edges, work := w.edges, w.work
	copy(work, edges)
	for row := 0; row < len(edges); row += w.k {
		work[row+i], work[row+j] = edges[row+j], edges[row+i]
	}
	return w.hermite(w.b)
}

func (w *kernel) adjacent(i int) bool {
	work := w.work
	copy(work, w.edges)
	for at := i; at < len(work); at += w.k {
		work[at] = -work[at]
	}
	return w.hermite(w.b)
}

func (w *kernel) rotate(j int, cosines []int64) bool {
	// Shifting the whole matrix by j places leaves only the last j columns to mend.
	edges, work, k := w.edges, w.work, w.k
	copy(work, edges[j:])
	for x := range j {
		for at := x; at < len(edges); at += k {
			work[at+k-j] = edges[at]
		}
	}
	return w.hermite(cosines)
}

func (w *kernel) rotation(j int) []int64 { return w.rotations[j*(w.k-1) : (j+1)*(w.k-1)] }

func (w *kernel) needRotations() {
	if w.haveRotations {
		return
	}
	w.haveRotations, w.rotationsKeepSine = true, true
	for x, cosine := range w.a {
		w.rotations[x], w.products[x] = cosine, cosine
	}
	for j := 1; j < w.k; j++ {
		cosines := w.rotation(j)
		w.rotationsKeepSine = w.rotate(j, cosines) && w.rotationsKeepSine
		for x, cosine := range cosines {
			w.products[x] = w.modulus.Reduce(w.products[x] * cosine)
		}
	}
}

func (w *kernel) needSpecialDet() {
	if w.haveSpecialDet {
		return
	}
	w.needRotations()
	w.haveSpecialDet = true
	k := w.k
	for r := range k {
		row := w.special[r*k : r*k+k]
		row[r] = 0
		c := r
		for _, cosine := range w.rotation(r) {
			if c++; c == k {
				c = 0
			}
			row[c] = cosine
		}
	}
	w.specialDet = w.modulus.Det(w.special, k)
}
