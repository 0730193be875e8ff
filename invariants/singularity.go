package invariants

import (
	"fmt"

	"conesweep/exact"
)

// MaxReidTaiSine limits ReidTai, which takes about sine·k steps.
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

// ReidTai classifies the singularity of a simple cone. It is canonical if
// Σ_x (j·w_x mod n) ≥ n for every j from 1 to n−1, and terminal if always > n.
// The error is ErrNotSimple, or says that the sine is above MaxReidTaiSine.
func (c *Cone) ReidTai() (canonical, terminal bool, err error) {
	weights, err := c.Weights()
	if err != nil {
		return false, false, err
	}
	n, fits := c.Sine().Int64()
	if !fits || n > MaxReidTaiSine {
		return false, false, fmt.Errorf("the Reid–Tai test is limited to sines up to %d", MaxReidTaiSine)
	}
	multiples := make([]int64, len(weights))
	terminal = true
	for range n - 1 {
		var age int64
		for x, weight := range weights {
			w, _ := weight.Int64()
			if multiples[x] += w; multiples[x] >= n {
				multiples[x] -= n
			}
			age += multiples[x]
		}
		if age < n {
			return false, false, nil
		}
		terminal = terminal && age > n
	}
	return true, terminal, nil
}

// Gorenstein reports whether some integer linear form is 1 on every edge: that
// is, whether (1, …, 1)·H⁻¹ is integral.
func (c *Cone) Gorenstein() bool {
	form := c.space.ints(c.Dimension())[:0]
	for i := 1; i <= c.Dimension(); i++ {
		next, remainder := one.Sub(dot(form, c.Tan(i))).DivMod(c.Sin(i))
		if !remainder.Is(0) {
			return false
		}
		form = append(form, next)
	}
	return true
}
