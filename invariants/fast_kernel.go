package invariants

import (
	"slices"

	"conesweep/exact"
	"conesweep/invariants/internal/lanes"
)

// kernel is a batch of simple cones, one to a lane. It allocates
// nothing from batch to batch. Like the plain path, it builds each related cone's
// edges and sends them through a general Hermite routine. Its indices count from 0.
type kernel struct {
	lanes.Space
	k     int
	edges []*lanes.Vector // m×k, primitive
	work  []*lanes.Vector // m×k: a related cone's edges, then its form
	a, b  []*lanes.Vector // the cosines of the cone, and of the last related cone
	n     *lanes.Vector

	rotations, products []*lanes.Vector // empty until needCycles
	rotationsLoseSine   uint64          // the lanes in which some rotation is not (b; n)
	specialDet          *lanes.Vector

	outcomes []laneOutcomes // of each of the recorder's checks that is in the kernel
}

func (w *kernel) start(k int) {
	w.k = k
	w.edges = w.edges[:0]
	w.a = w.a[:0]
	w.rotations = w.rotations[:0]
}

func (w *kernel) load(in *intake) {
	w.Reset(in.laneCount)
	w.start(in.k)
	for at := range in.m * in.k {
		w.edges = append(w.edges, w.Gather(in.edges[at:], in.m*in.k))
	}
	for x := range in.k - 1 {
		w.a = append(w.a, w.Gather(in.columns[x:], in.k))
	}
	w.n = w.Gather(in.columns[in.k-1:], in.k)
}

func (w *kernel) loadLarge(cones []*Cone) {
	k := cones[0].Dimension()
	w.ResetLarge(len(cones))
	w.start(k)
	for at := range k * k {
		w.edges = append(w.edges, w.GatherLarge(func(lane int) exact.Int { return cones[lane].edges.Entries[at] }))
	}
	for x := range k - 1 {
		w.a = append(w.a, w.GatherLarge(func(lane int) exact.Int { return cones[lane].entry(x, k-1) }))
	}
	w.n = w.GatherLarge(func(lane int) exact.Int { return cones[lane].sine })
}

// run computes what it can of a record, for all the lanes.
func (w *kernel) run(checks []*checkEntry, cycles bool) {
	w.outcomes = w.outcomes[:0]
	for _, check := range checks {
		var outcomes laneOutcomes
		if check.inKernel != nil {
			outcomes = check.inKernel(w)
		}
		w.outcomes = append(w.outcomes, outcomes)
	}
	if cycles {
		w.needCycles()
	}
}

// readLane writes over the memory of ints.
func (w *kernel) readLane(ints []exact.Int, vectors []*lanes.Vector, lane uint8) []exact.Int {
	ints = slices.Grow(ints[:0], len(vectors))[:len(vectors)]
	for i, v := range vectors {
		ints[i] = w.Lane(v, lane)
	}
	return ints
}

// related takes the form of the cone whose edge x is made, coordinate by coordinate,
// by edge from a row of the edges. It leaves the cosines in b, and returns the lanes
// in which the form is not (b; n) with this cone's n.
func (w *kernel) related(edge func(row []*lanes.Vector, x int) *lanes.Vector) (wrong uint64) {
	k := w.k
	w.work = w.work[:0]
	w.b = w.b[:0]
	for start := 0; start < len(w.edges); start += k {
		for x := range k {
			w.work = append(w.work, edge(w.edges[start:start+k], x))
		}
	}
	w.Form(w.work, k)
	for x := range k - 1 {
		w.b = append(w.b, w.work[x*k+k-1])
		wrong |= w.Unequal(w.work[x*k+x], lanes.One)
	}
	return wrong | w.Unequal(w.work[k*k-1], w.n)
}

// notMultiple returns the lanes in which t + u·v is not a multiple of the sine.
func (w *kernel) notMultiple(t, u, v *lanes.Vector) uint64 {
	return w.Unequal(w.Mod(w.AddProductModulo(t, u, v, w.n), w.n), lanes.Zero)
}

func (w *kernel) rotation(j int) []*lanes.Vector { return w.rotations[j*(w.k-1) : (j+1)*(w.k-1)] }

// needCycles computes the rotations, their products and the special determinant, once.
func (w *kernel) needCycles() {
	if len(w.rotations) > 0 {
		return
	}
	k := w.k
	w.rotations = append(w.rotations, w.a...)
	w.products = append(w.products[:0], w.a...)
	w.rotationsLoseSine = 0
	for j := 1; j < k; j++ {
		w.rotationsLoseSine |= w.related(func(row []*lanes.Vector, x int) *lanes.Vector { return row[(x+j)%k] })
		w.rotations = append(w.rotations, w.b...)
		for x, cosine := range w.b {
			w.products[x] = w.Shrink(w.AddProductModulo(lanes.Zero, w.products[x], cosine, w.n), w.n)
		}
	}
	for x, product := range w.products {
		w.products[x] = w.Mod(product, w.n)
	}
	special := w.work[:k*k]
	for r := range k {
		special[r*k+r] = lanes.Zero
		for x, cosine := range w.rotation(r) {
			special[r*k+(r+x+1)%k] = cosine
		}
	}
	w.specialDet = w.Det(special, k, w.n)
}
