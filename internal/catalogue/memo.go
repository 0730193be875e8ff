package catalogue

import (
	"fmt"
	"slices"

	"conesweep/exact"
)

// remembered is the value of an entry at some indices.
type remembered struct {
	entry     *Entry
	indices   uint64 // as memoKey packs them
	truncated bool   // whether it depends on a tree that was cut short
	value     Value
}

const (
	keyIndices = 2 // as many as a key has room for
	// maxRemembered keeps the search of a cone's memo short. It applies only to what has indices.
	maxRemembered = 32
)

func memoKey(indices []int) (key uint64) {
	for i := range min(len(indices), keyIndices) {
		key |= uint64(uint32(indices[i])) << (32 * i)
	}
	return key
}

// recall returns what is remembered, or nil.
func (c *Cone) recall(e *Entry, indices []int) *remembered {
	if len(indices) > keyIndices {
		return nil
	}
	key := memoKey(indices)
	for i := range c.memo {
		if known := &c.memo[i]; known.entry == e && known.indices == key {
			return known
		}
	}
	return nil
}

func (c *Cone) hasRoomFor(indices []int) bool {
	return len(indices) == 0 || len(indices) <= keyIndices && len(c.memo) < maxRemembered
}

// remember keeps a value that has just been computed, if there is room.
func (c *Cone) remember(e *Entry, indices []int, value Value) {
	if !c.hasRoomFor(indices) {
		return
	}
	c.memo = slices.Grow(c.memo, 1)[:len(c.memo)+1] // and set in place, which is quicker than a copy
	known := &c.memo[len(c.memo)-1]
	known.entry = e
	known.indices = memoKey(indices)
	known.truncated = c.subject.SawTruncated
	known.value = value
}

// Of returns the entry's value for a cone, which is computed only the first time.
// Then pay, unless it is nil, is first told the cost.
func (e *Entry) Of(c *Cone, indices []int, pay func(steps int)) (Value, error) {
	if e.Indices != nil && e.Indices.Check != nil {
		if err := e.Indices.Check(c.Dimension(), indices); err != nil {
			return Nothing, fmt.Errorf("%s: %w", e.Indices.Usage, err)
		}
	}
	if c.generic != nil {
		return e.ofGeneric(c, indices, pay)
	}
	if !e.Defined(c) {
		return Nothing, e.outsideDomain(c)
	}
	if e.Cost == nil {
		return e.Compute(c, indices)
	}
	subject := c.subject
	if known := c.recall(e, indices); known != nil {
		subject.SawTruncated = subject.SawTruncated || known.truncated
		return known.value, nil
	}
	if e.Limit != nil && e.Limit.Exceeds(c.Extent()) {
		return Nothing, e.pastLimit(c)
	}
	if pay != nil {
		pay(e.Cost(c))
	}

	sawBefore := subject.SawTruncated
	subject.SawTruncated = false // to learn whether this value alone depends on a truncated tree
	value, err := e.Compute(c, indices)
	if err == nil {
		c.remember(e, indices, value)
	}
	subject.SawTruncated = subject.SawTruncated || sawBefore
	return value, err
}

// At is Of for an entry that takes a point. Its value is not remembered.
func (e *Entry) At(c *Cone, point []exact.Int, pay func(steps int)) (Value, error) {
	if c.generic != nil {
		return e.ofGeneric(c, nil, pay)
	}
	bits := 0
	for _, coordinate := range point {
		bits = max(bits, coordinate.BitLen())
	}
	pay(e.Cost(c) + c.Dimension()*FormCost(c.Dimension(), bits))
	return e.AtPoint(c, point)
}

func (e *Entry) outsideDomain(c *Cone) error {
	reason := fmt.Sprintf("%s is defined for %s only, and %v is not one", e.Name, e.Domain.Text, c.Value())
	return Undefined{Reason: reason, Condition: e.Domain.Condition}
}

func (e *Entry) pastLimit(c *Cone) error {
	limit := e.Limit.For(c.Extent())
	reason := fmt.Sprintf("%s is limited to %s, and %v is past that", e.Name, limit.Text, c.Value())
	return Undefined{Reason: reason, Condition: limit.Condition, Cause: limit.Err}
}
