package catalogue

import (
	"fmt"
	"math"
	"slices"

	"conesweep/exact"
	"conesweep/invariants"
	"conesweep/invariants/plane"
)

// This file has the parts from which entries are made.

type compute = func(*Cone, []int) (Value, error)

func value(get func(*Cone) Value) compute {
	return func(c *Cone, _ []int) (Value, error) { return get(c), nil }
}

func edgeCount(c *Cone) Value { return Count(c.Dimension()) }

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
		reason := fmt.Sprintf("%s(i) does not apply to %v for i = %d", name, c.Value(), i[0])
		return Nothing, Undefined{Reason: reason, Condition: "simple and " + condition}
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

// takesEdges is for any number of edges, or one list of them. The check refuses more than k.
func takesEdges(usage string, check func(int, []int) error) *Indices {
	return &Indices{Usage: usage, Least: 1, Most: math.MaxInt, AsList: true, Check: check}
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
