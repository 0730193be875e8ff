package invariants

import (
	"sync"

	"conesweep/exact"
	"conesweep/internal/lll"
)

// This file counts the lattice points of a Gorenstein cone's base. Every age in such a cone is whole.

// census is the memory for one walk of a box.
type census struct {
	box    box
	counts []int64 // of the points of each age
	lowest []int64 // the points of age 1, as k α-coordinates each
	higher []int64 // and those that must lie above one of them
}

var censuses = sync.Pool{New: func() any { return new(census) }}

// scaledAge returns n times the age of the point with these α-coordinates.
func scaledAge(point []int64) (sum int64) {
	for _, coordinate := range point {
		sum += coordinate
	}
	return sum
}

// HStar returns the h*-vector of the base: k integers, of which number i, from 0, counts the points of the
// box with age i. For k ≤ 3 it works at any size. The error is ErrNotGorenstein or ErrTooManyAges.
func (c *Cone) HStar() ([]exact.Int, error) {
	if !c.Gorenstein() {
		return nil, ErrNotGorenstein
	}
	k := c.Dimension()
	mayWalk := c.sine.Cmp(exact.New(MaxReidTaiSine)) <= 0
	switch {
	case c.plain && mayWalk:
	case k <= 3:
		return c.lowHStar(), nil
	case !mayWalk:
		return nil, ErrTooManyAges
	}
	s := censuses.Get().(*census)
	defer censuses.Put(s)
	s.countAges(c)
	hStar := c.space.unset(k)
	for age, count := range s.counts {
		hStar[age] = exact.New(count)
	}
	return hStar, nil
}

// countAges fills counts, and divides by n with a multiplication. The reciprocal is at most 1 above 2^45/n, so a sum
// of age·n gives age·2^45 and at most that sum more. As n is below 2^27, that is right for every k below 2^18.
func (s *census) countAges(c *Cone) {
	const shift = 45
	s.box.start(c)
	reciprocal := 1<<shift/s.box.n + 1
	s.counts = append(s.counts[:0], make([]int64, c.Dimension())...)
	s.counts[0] = 1
	for s.box.next() {
		s.counts[s.box.sum*reciprocal>>shift]++
	}
}

// lowHStar is for a segment or a triangle. The entries add up to n, and by Pick's
// theorem a triangle with b points on its boundary has (n − b + 2)/2 inside.
func (c *Cone) lowHStar() []exact.Int {
	hStar := c.space.ints(c.Dimension())
	hStar[0] = one
	hStar[1] = c.sine.Sub(one)
	if len(hStar) == 2 {
		return hStar
	}
	twiceInside := c.sine.Add(exact.New(2))
	for _, length := range c.facetSines() {
		twiceInside = twiceInside.Sub(length)
	}
	hStar[2] = twiceInside.Div(exact.New(2))
	hStar[1] = hStar[1].Sub(hStar[2])
	return hStar
}

// facetSines returns the sine of the face without each edge. That is also the gcd of
// the α-coordinates that the lattice points have along that edge.
func (c *Cone) facetSines() []exact.Int {
	k := c.Dimension()
	sines := c.space.ints(k)
	unit := c.space.ints(k)
	for i := range k {
		unit[i] = one
		for x, coordinate := range c.fromCanonical(unit) {
			sines[x] = exact.GCD(sines[x], coordinate)
		}
		unit[i] = exact.Int{}
	}
	return sines
}

// LatticePoints returns how many the base has, which is k + h*_1. The error is that of HStar.
func (c *Cone) LatticePoints() (exact.Int, error) {
	hStar, err := c.HStar()
	if err != nil {
		return exact.Int{}, err
	}
	return hStar[1].Add(exact.New(int64(len(hStar)))), nil
}

// InteriorPoints returns how many lattice points lie strictly inside the base, which is the
// last entry of HStar. The error is that of HStar.
func (c *Cone) InteriorPoints() (exact.Int, error) {
	hStar, err := c.HStar()
	if err != nil {
		return exact.Int{}, err
	}
	return hStar[len(hStar)-1], nil
}

// Reflexive reports whether HStar reads the same backwards. It works at any size, and the error is ErrNotGorenstein.
//
// By Hibi's theorem that is so just if a lattice point of the base lies at distance 1 from every facet. The
// α-coordinates of such a point are the facets' sines, so it is enough to see if those give a lattice point of age 1.
func (c *Cone) Reflexive() (bool, error) {
	if !c.Gorenstein() {
		return false, ErrNotGorenstein
	}
	k := c.Dimension()
	centre := c.facetSines()
	var age exact.Int
	for row := range k {
		if !lll.Dot(c.form.Entries[row*k:][:k], centre).Mod(c.sine).Is(0) {
			return false, nil
		}
		age = age.Add(centre[row])
	}
	return age.Equal(c.sine), nil
}

// IDP reports whether the base has the integer decomposition property: whether every point of the Hilbert basis
// has age 1. For k ≤ 3 it works at any size. The error is ErrNotGorenstein or ErrTooManyPoints.
//
// That is so just if every point of the box with an age above 1 lies above one with age 1, since the difference is in
// the box again. Ages from k − 1 on need no test (Bruns, Gubeladze and Trung, J. reine angew. Math. 485, 1997).
func (c *Cone) IDP() (bool, error) {
	if !c.Gorenstein() {
		return false, ErrNotGorenstein
	}
	maySearch := c.sine.Cmp(exact.New(MaxHilbertSine)) <= 0
	switch {
	case c.plain && maySearch:
		return c.hasBasisOfAgeOne()
	case c.Dimension() <= 3:
		return true, nil
	case !maySearch:
		return false, ErrTooManyPoints
	}
	if idp, decided := c.scanForIDP(comparisonsForEachPoint); decided {
		return idp, nil
	}
	return c.hasBasisOfAgeOne()
}

// comparisonsForEachPoint is about what the sieve for a Hilbert basis costs. A scan can take
// time in proportion to n², so it gives way to the sieve once it has spent that much.
const comparisonsForEachPoint = 100

// scanForIDP stops at the first point that is above none of age 1. It gives up after so many comparisons for each point of the box.
func (c *Cone) scanForIDP(allowance int) (idp, decided bool) {
	s := censuses.Get().(*census)
	defer censuses.Put(s)
	s.sortByAge(c)
	k := c.Dimension()
	budget := allowance * int(s.box.n)
	for rest := s.higher; len(rest) > 0; rest = rest[k:] {
		place := firstBelow(s.lowest, rest[:k])
		if place < 0 {
			return false, true
		}
		budget -= place + 1
		if budget < 0 {
			return false, false
		}
	}
	return true, true
}

// sortByAge fills lowest and higher.
func (s *census) sortByAge(c *Cone) {
	s.lowest = s.lowest[:0]
	s.higher = s.higher[:0]
	s.box.start(c)
	untested := int64(c.Dimension()-1) * s.box.n
	for s.box.next() {
		switch age := s.box.sum; {
		case age == s.box.n:
			s.lowest = append(s.lowest, s.box.point...)
		case age < untested:
			s.higher = append(s.higher, s.box.point...)
		}
	}
}

// firstBelow returns the place of the first of the points that has no coordinate above p's, or −1.
func firstBelow(points, p []int64) int {
	for place := 0; len(points) > 0; place++ {
		var slack int64
		for x, v := range points[:len(p)] {
			slack |= p[x] - v // negative if any difference is
		}
		if slack >= 0 {
			return place
		}
		points = points[len(p):]
	}
	return -1
}

// hasBasisOfAgeOne is the definition of IDP.
func (c *Cone) hasBasisOfAgeOne() (bool, error) {
	h, err := c.irreducibles()
	if err != nil {
		return false, err
	}
	defer hilberts.Put(h)
	k := c.Dimension()
	for rest := h.points; len(rest) > 0; rest = rest[k:] {
		if scaledAge(rest[:k]) != h.box.n {
			return false, nil
		}
	}
	return true, nil
}
