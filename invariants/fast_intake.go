package invariants

import (
	"slices"

	"conesweep/exact"
	"conesweep/invariants/internal/lanes"
)

const (
	// The kernel takes sines below 2^31, so a product of two residues plus a
	// third fits in a word, and entries below 2^61, so a difference of two does.
	kernelSineBits  = 31
	kernelEntryBits = 61
)

// intake deals the simple cones of a batch out to the kernel's lanes.
type intake struct {
	m, k      int // of the cones in the lanes
	cones     [lanes.Width]takenCone
	laneCount int
	edges     []int64 // m×k for each lane, primitive
	columns   []int64 // for each lane, the cosines and then the sine
}

type takenCone struct {
	simple, inLane bool
	lane           uint8
}

// take gives no cone a lane if plain is set.
func (in *intake) take(batch []*Workspace, plain bool) {
	in.laneCount = 0
	in.edges = in.edges[:0]
	in.columns = in.columns[:0]
	for i, space := range batch {
		cone, err := space.Cone()
		taken := takenCone{simple: err == nil && cone.Simple(), lane: uint8(in.laneCount)}
		taken.inLane = taken.simple && !plain && in.addLane(cone)
		in.cones[i] = taken
	}
}

// addLane reports whether the cone is within the kernel's bounds, and of the batch's shape.
func (in *intake) addLane(cone *Cone) bool {
	m, k := cone.edges.Rows, cone.edges.Cols
	if in.laneCount == 0 {
		in.m, in.k = m, k
	}
	if m != in.m || k != in.k || cone.sine.BitLen() > kernelSineBits {
		return false
	}
	edges := slices.Grow(in.edges, m*k)[:len(in.edges)+m*k]
	if !copyForKernel(edges[len(in.edges):], cone.edges.Entries) {
		return false
	}
	for at := k - 1; at < k*k; at += k {
		v, _ := cone.form.Entries[at].Int64()
		in.columns = append(in.columns, v)
	}
	in.edges = edges
	in.laneCount++
	return true
}

// copyForKernel fills a lane, and reports whether every entry is within the kernel's bound.
//
// An entry lies in [−2^61, 2^61) exactly when adding 2^61 leaves it in [0, 2^62). So the bits of
// all those sums are gathered, and tested once.
func copyForKernel(lane []int64, entries []exact.Int) bool {
	var sumBits uint64
	for at, entry := range entries[:len(lane)] {
		v, fits := entry.Int64()
		if !fits {
			return false
		}
		lane[at] = v
		sumBits |= uint64(v + 1<<kernelEntryBits)
	}
	return sumBits>>(kernelEntryBits+1) == 0
}
