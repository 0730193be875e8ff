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

// ErrTooManyAges reports a sine above MaxReidTaiSine.
var ErrTooManyAges = fmt.Errorf("the Reid–Tai test is limited to sines up to %d", MaxReidTaiSine)

// LeastAge returns the least age in the box without 0. For sine 1 that is ∞.
func (c *Cone) LeastAge() (plane.Ratio, error) {
	switch {
	case c.sine.Is(1):
		return plane.Ratio{Num: one}, nil
	case c.Dimension() == 2:
		return c.leastPlaneAge(), nil
	}
	ages, err := c.agesDownTo(math.MinInt)
	return plane.NewRatio(exact.New(ages.least), c.sine), err
}

// MLD returns the minimal log discrepancy at the fixed point: the least age of a
// lattice point strictly inside the cone.
func (c *Cone) MLD() (plane.Ratio, error) {
	if c.Dimension() == 2 && !c.sine.Is(1) {
		return c.leastPlaneAge(), nil
	}
	ages, err := c.agesDownTo(math.MinInt)
	return plane.NewRatio(exact.New(ages.leastInside), c.sine), err
}

// Canonical reports whether every age in the box without 0 is at least 1.
func (c *Cone) Canonical() (bool, error) {
	if c.Dimension() == 2 {
		return c.Gorenstein(), nil
	}
	ages, err := c.agesDownTo(-1)
	return err == nil && ages.compareToOne() >= 0, err
}

// Terminal reports whether every age in the box without 0 is above 1: that is,
// whether the simplex 0, v_1, …, v_k has no other lattice point.
func (c *Cone) Terminal() (bool, error) {
	if c.Dimension() == 2 {
		return c.sine.Is(1), nil
	}
	ages, err := c.agesDownTo(0)
	return err == nil && ages.compareToOne() > 0, err
}

// leastPlaneAge needs a sine above 1. The age is linear, so its least value is at a
// vertex of the sail; and if those are just the edges, the points between have age 1 too.
func (c *Cone) leastPlaneAge() plane.Ratio {
	least, across := c.sine, one.Sub(c.form.At(0, 1))
	for _, vertex := range plane.SailOf(plane.Point{X: one}, plane.Point{X: c.form.At(0, 1), Y: c.sine}) {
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

// agesDownTo walks on until the box ends, or compareToOne is at most enough.
func (c *Cone) agesDownTo(enough int) (*ages, error) {
	if c.sine.Cmp(exact.New(MaxReidTaiSine)) > 0 {
		return new(ages), ErrTooManyAges
	}
	a := c.ages
	if a == nil {
		if a = new(ages); c.space != nil { // any other cone may be shared, so it must not change
			c.ages = a
		}
	}
	if !a.started {
		a.start(c)
		a.started, a.least, a.leastInside = true, math.MaxInt64, int64(c.Dimension())*a.n
	}
	for a.compareToOne() > enough && a.next() {
		var age, zeros int64
		for _, coordinate := range a.point {
			age, zeros = age+coordinate, zeros-(coordinate-1)>>63
		}
		a.least, a.leastInside = min(a.least, age), min(a.leastInside, age+zeros*a.n)
	}
	return a, nil
}
