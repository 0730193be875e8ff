package invariants

import (
	"math"
	"slices"

	"conesweep/exact"
	"conesweep/invariants/internal/lanes"
)

// In words, the kernel takes sines and entries below 2^63 in magnitude, as a lanes.Vector does. What it computes
// modulo the sine takes two words where it must. Any other overflow spoils the lane, for the plain path to redo.
const kernelBits = 63

// intake deals the simple cones of a batch out to the kernel's lanes.
type intake struct {
	m, k      int // of the cones in the lanes
	cones     [lanes.Width]takenCone
	laneCount int
	edges     []int64 // m×k for each lane, primitive
	columns   []int64 // for each lane, the cosines and then the sine

	large []*Cone // for the lanes of a second batch, on math/big
}

type takenCone struct {
	simple, inLane, large bool
	lane                  uint8
}

// take gives no cone a lane if plain is set.
func (in *intake) take(batch []*Workspace, plain bool) {
	in.laneCount = 0
	in.edges = in.edges[:0]
	in.columns = in.columns[:0]
	in.large = in.large[:0]
	for i, space := range batch {
		cone, err := space.Cone()
		taken := takenCone{simple: err == nil && cone.Simple()}
		switch {
		case !taken.simple || plain:
		case in.addLane(cone):
			taken.inLane = true
			taken.lane = uint8(in.laneCount - 1)
		case in.addLargeLane(cone):
			taken.inLane = true
			taken.large = true
			taken.lane = uint8(len(in.large) - 1)
		}
		in.cones[i] = taken
	}
}

// addLane reports whether the cone is within the kernel's bounds, and of the batch's shape.
func (in *intake) addLane(cone *Cone) bool {
	m, k := cone.edges.Rows, cone.edges.Cols
	if in.laneCount == 0 {
		in.m, in.k = m, k
	}
	if m != in.m || k != in.k || cone.sine.BitLen() > kernelBits {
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

// addLargeLane is addLane for a cone that is past words. Its edges must be (a; n) themselves:
// lanes save nothing on matrices that do not share their zeros and ones.
func (in *intake) addLargeLane(cone *Cone) bool {
	if !sharesEntries(cone.edges, cone.form) {
		return false
	}
	size := cone.sine.BitLen()
	if size <= kernelBits || size > lanes.LargeBits {
		return false
	}
	if len(in.large) > 0 && cone.Dimension() != in.large[0].Dimension() {
		return false
	}
	in.large = append(in.large, cone)
	return true
}

// copyForKernel fills a lane, and reports whether every entry is within the kernel's bound.
func copyForKernel(lane []int64, entries []exact.Int) bool {
	for at, entry := range entries[:len(lane)] {
		v, fits := entry.Int64()
		if !fits || v == math.MinInt64 {
			return false
		}
		lane[at] = v
	}
	return true
}
