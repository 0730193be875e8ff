package plane

import (
	"fmt"
	"math"
	"slices"
)

// This file has two other ways to tell the angles of polygons, which share no step with RealisePolygon.

// free marks an entry of a cycle that may be any integer.
const free = math.MinInt

// blowsDown reports whether the angles' Hirzebruch–Jung fractions, with a free entry
// for each side, can be made the cycle of a smooth complete fan.
func blowsDown(angles []Angle) bool {
	var cycle []int
	for _, angle := range angles {
		if !angle.Sin().Is(1) {
			terms, _ := angle.Tan().HirzebruchJung(math.MaxInt)
			for _, term := range terms {
				b, _ := term.Int64()
				cycle = append(cycle, int(b))
			}
		}
		cycle = append(cycle, free)
	}
	return isSmoothCycle(cycle)
}

func isSmoothCycle(cycle []int) bool {
	canBe := func(i, b int) bool { return cycle[i] == free || cycle[i] == b }
	if len(cycle) == 3 {
		return canBe(0, -1) && canBe(1, -1) && canBe(2, -1)
	}
	if len(cycle) == 4 {
		cancel := func(i, j int) bool { return cycle[i] == free || canBe(j, -cycle[i]) }
		return canBe(0, 0) && canBe(2, 0) && cancel(1, 3) || canBe(1, 0) && canBe(3, 0) && cancel(0, 2)
	}
	if i := slices.Index(cycle, 1); i >= 0 {
		return isSmoothCycle(blownDown(cycle, i))
	}
	for i, b := range cycle {
		if b == free && isSmoothCycle(blownDown(cycle, i)) {
			return true
		}
	}
	return false
}

func blownDown(cycle []int, i int) []int {
	rest := slices.Concat(cycle[i+1:], cycle[:i])
	for _, neighbour := range []int{0, len(rest) - 1} {
		if rest[neighbour] != free {
			rest[neighbour]--
		}
	}
	return rest
}

type direction struct{ x, y int64 }

func (d direction) cross(e direction) int64 { return d.x*e.y - d.y*e.x }

// isBelow reports whether the direction is at least π from (1, 0), anticlockwise.
func (d direction) isBelow() bool { return d.y < 0 || d.y == 0 && d.x < 0 }

// searchDirections returns the lists of angles, with sines up to top, of all the
// polygons whose sides start with (1, 0) and have directions within the bound.
func searchDirections(sides int, top, bound int64) map[string]bool {
	var directions []direction
	for x := -bound; x <= bound; x++ {
		for y := -bound; y <= bound; y++ {
			if point(x, y).length().Is(1) {
				directions = append(directions, direction{x, y})
			}
		}
	}
	turns := func(d, e direction) bool { return d.cross(e) > 0 && d.cross(e) <= top }
	angle := func(d, e direction) Angle { return between(point(-d.x, -d.y), point(e.x, e.y)) }
	next := map[direction][]direction{}
	for _, d := range directions {
		for _, e := range directions {
			passesTheStart := d.isBelow() && !e.isBelow()
			if turns(d, e) && !passesTheStart {
				next[d] = append(next[d], e)
			}
		}
	}
	found := map[string]bool{}
	east := direction{1, 0}
	var extend func(last direction, angles []Angle)
	extend = func(last direction, angles []Angle) {
		if len(angles) == sides-1 {
			if turns(last, east) {
				found[fmt.Sprint(append(angles, angle(last, east)))] = true
			}
			return
		}
		for _, e := range next[last] {
			extend(e, append(angles, angle(last, e)))
		}
	}
	for _, second := range next[east] {
		if second.x >= 0 && second.x < second.y { // a shear brings it here
			extend(second, []Angle{angle(east, second)})
		}
	}
	return found
}
