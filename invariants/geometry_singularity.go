package invariants

import "conesweep/exact"

// MaxReidTaiSine limits whatever goes through the ages, which takes about sine·k steps.
// A Workspace can raise it.
const MaxReidTaiSine = 100_000_000

// Weights returns w = (−a_1, …, −a_{k−1}, 1) mod n, for which a simple cone is
// the isolated singularity 1/n(w), or ErrNotSimple.
func (c *Cone) Weights() ([]exact.Int, error) {
	if !c.Simple() {
		return nil, ErrNotSimple
	}
	var weights []exact.Int
	for _, cosine := range c.Cosines() {
		weights = append(weights, cosine.Neg().Mod(c.Sine()))
	}
	return append(weights, one.Mod(c.Sine())), nil
}

// ReidTai is Canonical and Terminal for a simple cone. The error is ErrNotSimple
// or ErrTooManyAges.
func (c *Cone) ReidTai() (canonical, terminal bool, err error) {
	switch {
	case !c.Simple():
		return false, false, ErrNotSimple
	case c.hasTooManyAges():
		return false, false, ErrTooManyAges
	}
	ages, err := c.walkAges(untilBelowOne)
	return ages.compareToOne() >= 0, ages.compareToOne() > 0, err
}

// Gorenstein reports whether some integer linear form is 1 on every edge.
func (c *Cone) Gorenstein() bool { return c.GorensteinIndex().Is(1) }

// GorensteinIndex returns the least r ≥ 1 for which an integer linear form is r on
// every edge: the common denominator of (1, …, 1)·H⁻¹, which is the form of the age.
func (c *Cone) GorensteinIndex() exact.Int {
	divisor := c.sine
	scaled := c.space.ints(c.Dimension()) // n times that form
	for i := range scaled {
		rest := c.sine
		for j := range i {
			rest = rest.Sub(scaled[j].Mul(c.entry(j, i)))
		}
		scaled[i] = rest.Div(c.entry(i, i))
		divisor = exact.GCD(divisor, scaled[i])
	}
	return c.sine.Div(divisor)
}
