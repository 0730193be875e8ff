package invariants

import (
	"conesweep/hnf"
	"conesweep/internal/word"
	"conesweep/invariants/internal/lanes"
)

const (
	// The kernel takes sines below 2^31, so a product of two residues plus a
	// third fits in a word, and entries below 2^61, so a difference of two does.
	kernelSineBits  = 31
	kernelEntryBits = 61
)

// intake takes the Hermite forms of a batch of cones in machine words, and deals
// the simple ones out to the kernel's lanes.
type intake struct {
	m, k      int
	cones     [lanes.Width]takenCone
	forms     []int64 // m×k for each cone
	laneCount int
	edges     []int64 // m×k for each lane, primitive
	columns   []int64 // for each lane, the cosines and then the sine
}

type takenCone struct {
	sine   int64 // 0 if the cone is left to the plain path
	simple bool
	lane   uint8 // if it is simple
}

func (in *intake) form(i int) []int64 { return in.forms[i*in.m*in.k:][:in.k*in.k] }

func (in *intake) take(batch []hnf.Matrix) {
	m, k := batch[0].Rows, batch[0].Cols
	clear(in.cones[:len(batch)])
	if in.laneCount = 0; k < 2 || m < k || len(batch[0].Entries) != m*k {
		return
	}
	if in.m != m || in.k != k {
		*in = intake{m: m, k: k, forms: make([]int64, lanes.Width*m*k), edges: make([]int64, lanes.Width*m*k), columns: make([]int64, lanes.Width*k)}
	}
	for i, cone := range batch {
		if cone.Rows == m && cone.Cols == k && len(cone.Entries) == m*k {
			in.cones[i] = in.takeOne(cone, in.forms[i*m*k:][:m*k])
		}
	}
}

func (in *intake) takeOne(cone hnf.Matrix, form []int64) takenCone {
	m, k := in.m, in.k
	edges := in.edges[in.laneCount*m*k:][:len(form)]
	var size uint64
	for at, entry := range cone.Entries[:len(form)] {
		v, fits := entry.Int64()
		if !fits {
			return takenCone{}
		}
		edges[at], form[at] = v, v
		size |= uint64(v + 1<<kernelEntryBits)
	}
	if size>>(kernelEntryBits+1) != 0 || hnf.FormInt64(form, m, k) != nil {
		return takenCone{}
	}
	// Edges whose form is simple are primitive, so only the others need dividing.
	column := in.columns[in.laneCount*k:][:k]
	simple := readSimple(form, column)
	if !simple && word.MakePrimitive(edges, k) {
		if copy(form, edges); hnf.FormInt64(form, m, k) != nil {
			return takenCone{}
		}
		simple = readSimple(form, column)
	}
	if !simple {
		return takenCone{sine: word.DiagonalProduct(form, k)}
	}
	if column[k-1]>>kernelSineBits != 0 {
		return takenCone{}
	}
	in.laneCount++
	return takenCone{column[k-1], true, uint8(in.laneCount - 1)}
}

// readSimple reports whether a form is simple, and if so has copied out its last column.
func readSimple(form, column []int64) bool {
	k := len(column)
	n := form[k*k-1]
	for x := range k - 1 {
		if column[x] = form[x*k+k-1]; form[x*k+x] != 1 || word.GCD(column[x], n) != 1 {
			return false
		}
	}
	column[k-1] = n
	return true
}
