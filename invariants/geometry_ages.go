package invariants

import (
	"cmp"
	"fmt"
	"math"

	"conesweep/exact"
	"conesweep/invariants/plane"
)

// The age of a point is the sum of its α-coordinates, over n. For k = 2 the functions
// here work at any size. Otherwise they walk the box, and the error may be ErrTooManyAges.

// ErrTooManyAges reports a sine above MaxReidTaiSine, or above a Workspace's AgeLimit.
var ErrTooManyAges = fmt.Errorf("the Reid–Tai test is limited to sines up to %d", MaxReidTaiSine)

func (c *Cone) hasTooManyAges() bool {
	limit := int64(MaxReidTaiSine)
	if c.space != nil && c.space.AgeLimit > limit {
		limit = min(c.space.AgeLimit, math.MaxInt64/int64(c.Dimension()+1)) // n times an age is at most k·n, and must fit
	}
	return c.sine.Cmp(exact.New(limit)) > 0
}

// LeastAge returns the least age in the box without 0. For sine 1 that is ∞.
func (c *Cone) LeastAge() (plane.Ratio, error) {
	switch {
	case c.sine.Is(1):
		return plane.Ratio{Num: one}, nil
	case c.Dimension() == 2:
		return c.leastPlaneAge(), nil
	}
	ages, err := c.walkAges(toTheEnd)
	return plane.NewRatio(exact.New(ages.least), c.sine), err
}

// MLD returns the minimal log discrepancy at the fixed point: the least age of a
// lattice point strictly inside the cone.
func (c *Cone) MLD() (plane.Ratio, error) {
	if c.Dimension() == 2 && !c.sine.Is(1) {
		return c.leastPlaneAge(), nil
	}
	ages, err := c.walkAges(toTheEnd)
	return plane.NewRatio(exact.New(ages.leastInside), c.sine), err
}

// Canonical reports whether every age in the box without 0 is at least 1.
func (c *Cone) Canonical() (bool, error) {
	if c.Dimension() == 2 {
		return c.Gorenstein(), nil
	}
	ages, err := c.walkAges(untilBelowOne)
	return err == nil && ages.compareToOne() >= 0, err
}

// Terminal reports whether every age in the box without 0 is above 1: that is,
// whether the simplex 0, v_1, …, v_k has no other lattice point.
func (c *Cone) Terminal() (bool, error) {
	if c.Dimension() == 2 {
		return c.sine.Is(1), nil
	}
	ages, err := c.walkAges(untilOneOrBelow)
	return err == nil && ages.compareToOne() > 0, err
}

// leastPlaneAge needs a sine above 1. The age is linear, so its least value is at a
// vertex of the sail; and if those are just the edges, the points between have age 1 too.
func (c *Cone) leastPlaneAge() plane.Ratio {
	least := c.sine
	across := one.Sub(c.entry(0, 1)) // n times the age of (x, y) is n·x + across·y
	for _, vertex := range plane.SailOf(plane.Point{X: one}, plane.Point{X: c.entry(0, 1), Y: c.sine}) {
		if age := c.sine.Mul(vertex.X).Add(across.Mul(vertex.Y)); age.Cmp(least) < 0 {
			least = age
		}
	}
	return plane.NewRatio(least, c.sine)
}

// ages is a walk of the box that can be taken up again, with n times the least ages so far.
type ages struct {
	box
	started            bool
	least, leastInside int64
}

func (a *ages) compareToOne() int { return cmp.Compare(a.least, a.n) }

// How far a walk goes: it stops once compareToOne is at most this.
const (
	untilOneOrBelow = 0
	untilBelowOne   = -1
	toTheEnd        = math.MinInt
)

// walkAges goes on with the cone's walk as far as is asked, or until the box ends.
//
// Raising each zero coordinate of a point to n gives the least point strictly inside the cone that
// is congruent to it modulo the edges. For the point 0, that is the sum of the edges, of age k.
func (c *Cone) walkAges(until int) (*ages, error) {
	if c.hasTooManyAges() {
		return new(ages), ErrTooManyAges
	}
	a := c.ages
	if a == nil {
		a = new(ages)
		if c.space != nil { // any other cone may be shared, so it must not change
			c.ages = a
		}
	}
	if !a.started {
		a.start(c)
		a.started = true
		a.least = math.MaxInt64
		a.leastInside = int64(c.Dimension()) * a.n
	}
	for a.compareToOne() > until && a.next() {
		age := a.sum
		if age >= a.leastInside { // and so at least a.least, as is true of nearly every point
			continue
		}
		var zeros int64
		for _, coordinate := range a.point {
			zeros -= (coordinate - 1) >> 63 // adds 1 if it is 0, without a branch
		}
		a.least = min(a.least, age)
		a.leastInside = min(a.leastInside, age+zeros*a.n)
	}
	return a, nil
}
