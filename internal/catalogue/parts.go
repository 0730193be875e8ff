package catalogue

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
	"conesweep/invariants"
	"conesweep/invariants/plane"
)

// This file has the parts from which entries are made.

var (
	simpleCones = &Domain{"simple cones", "simple", (*Cone).Simple}
	planeCones  = &Domain{"k = 2", "k == 2", func(c *Cone) bool { return c.Dimension() == 2 }}
)

// sinesUpTo is the limit 10^digits.
func sinesUpTo(digits int) *Limit {
	limit, _ := exact.Parse("1" + strings.Repeat("0", digits))
	return &Limit{fmt.Sprint("sines up to 10^", digits), fmt.Sprint("sine <= 10**", digits), func(x Extent) bool { return x.MaxSine.Cmp(limit) > 0 }}
}

// abovePlane is a limit that does not bind for k = 2.
func abovePlane(limit *Limit) *Limit {
	return &Limit{limit.Text + ", or k = 2", limit.Condition, func(x Extent) bool { return x.Dimension > 2 && limit.Exceeds(x) }}
}

var (
	ageLimit   = abovePlane(sinesUpTo(8))
	orderLimit = &Limit{"k up to 8, or simple cones", "simple", func(x Extent) bool { return x.Dimension > invariants.MaxOrderedDimension && !x.AllSimple }}
)

// ProductCost is the steps to multiply or divide integers with so many bits.
func ProductCost(a, b int) int { return (a/64 + 1) * (b/64 + 1) / 32 }

// FormCost is the steps for a Hermite form of k columns, with numbers of so many bits.
func FormCost(k, bits int) int { return k * k * (4 + bits/8 + ProductCost(bits, bits)) }

func forms(count int) func(*Cone) int {
	return func(c *Cone) int { return count * FormCost(c.Dimension(), c.Sine().BitLen()) }
}

func rotationsCost(c *Cone) int { return forms(c.Dimension() + 1)(c) }

func euclidCost(c *Cone) int { return c.Sine().BitLen() * (16 + c.Sine().BitLen()/512) }

// boxCost is for a walk of the box, within its limit.
func boxCost(c *Cone) int {
	if c.Dimension() == 2 {
		return euclidCost(c)
	}
	sine, _ := c.Sine().Int64()
	return 16 + int(sine/16)
}

// treeCost grows the tree in order to tell. Its size is limited by the config.
func treeCost(c *Cone) int { return c.Grow(false).Size * (8 + c.Sine().BitLen()/64) }

type compute = func(*Cone, []int) (Value, error)

func value(get func(*Cone) Value) compute {
	return func(c *Cone, _ []int) (Value, error) { return get(c), nil }
}

func truth(get func(*invariants.Cone) bool) compute {
	return func(c *Cone, _ []int) (Value, error) { return Truth(get(c.Cone)), nil }
}

func decision(get func(*invariants.Cone) (bool, error)) compute {
	return func(c *Cone, _ []int) (Value, error) {
		truth, err := get(c.Cone)
		return Truth(truth), err
	}
}

// ratio gives None for ∞.
func ratio(get func(*invariants.Cone) (plane.Ratio, error)) compute {
	return func(c *Cone, _ []int) (Value, error) {
		r, err := get(c.Cone)
		if r.Den.Is(0) {
			return Nothing, err
		}
		return c.subject.Ratio(r.Num, r.Den), err
	}
}

func integer(get func(*invariants.Cone) exact.Int) compute {
	return func(c *Cone, _ []int) (Value, error) { return Int(get(c.Cone)), nil }
}

func integers(get func(*invariants.Cone) []exact.Int) compute {
	return func(c *Cone, _ []int) (Value, error) { return c.subject.ints(get(c.Cone)), nil }
}

func operation(get func(*Cone, []int) *invariants.Cone) compute {
	return func(c *Cone, i []int) (Value, error) {
		if related := get(c, i); related != c.Cone {
			return c.subject.Adopt(related).Value(), nil
		}
		return c.Value(), nil
	}
}

// partial is an operation that needs the cone to be (a; n), and more.
func partial(name, condition string, get func(*invariants.Cone, int) (*invariants.Cone, bool)) compute {
	return func(c *Cone, i []int) (Value, error) {
		if result, applies := get(c.Cone, i[0]); applies {
			return c.subject.Adopt(result).Value(), nil
		}
		return Nothing, Undefined{fmt.Sprintf("%s(i) does not apply to %v for i = %d", name, c.Value(), i[0]), "simple and " + condition}
	}
}

func treeMeasure(measure func(*Tree) int) compute {
	return func(c *Cone, _ []int) (Value, error) {
		tree := c.Grow(false)
		c.subject.SawTruncated = c.subject.SawTruncated || tree.Truncated
		return Count(measure(tree)), nil
	}
}

func takes(usage string, count int, check func(int, []int) error) *Indices {
	return &Indices{Usage: usage, Least: count, Most: count, Check: check}
}

func upToK(k int, indices []int) error {
	for _, i := range indices {
		if i < 1 || i > k {
			return fmt.Errorf("indices start at 1 and here go up to %d, so %d is out of range", k, i)
		}
	}
	return nil
}

func belowK(k int, indices []int) error { return upToK(k-1, indices) }

func aboveDiagonal(k int, indices []int) error {
	if len(indices) == 1 {
		return belowK(k, indices)
	}
	if indices[0] >= indices[1] {
		return fmt.Errorf("j must be below i, and %d is not below %d; the diagonal is sin(i)", indices[0], indices[1])
	}
	return upToK(k, indices)
}

func isFace(k int, indices []int) error {
	for at, i := range indices {
		if slices.Contains(indices[:at], i) {
			return fmt.Errorf("the edges must all differ, and %d is there twice", i)
		}
		if err := upToK(k, indices[at:at+1]); err != nil {
			return err
		}
	}
	if len(indices) < 2 {
		return fmt.Errorf("a face needs from 2 to %d edges", k)
	}
	return nil
}

func isPermutation(k int, indices []int) error {
	if len(indices) != k || isFace(k, indices) != nil {
		return fmt.Errorf("the list must have each of 1 to %d once", k)
	}
	return nil
}
