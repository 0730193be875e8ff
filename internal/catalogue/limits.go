package catalogue

import (
	"errors"
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/invariants"
)

// This file has the entries' domains, limits and costs.

var (
	simpleCones = &Domain{"simple cones", "simple", (*Cone).Simple}
	planeCones  = &Domain{"k = 2", "k == 2", func(c *Cone) bool { return c.Dimension() == 2 }}
	spaceCones  = &Domain{"k = 3", "k == 3", func(c *Cone) bool { return c.Dimension() == 3 }}

	gorensteinCones = &Domain{"Gorenstein cones", "gorenstein", func(c *Cone) bool { return c.Gorenstein() }}
)

// maxWidthPower is the power of 10 up to whose sines widths are computed. Their time grows with the digits.
const maxWidthPower = 200

// ErrTooWide is the cause of an Undefined for a sine past the limit on widths.
var ErrTooWide = fmt.Errorf("the width is limited to sines up to 10^%d", maxWidthPower)

var (
	reidTaiLimit   = raisableAgeLimit()
	ageLimit       = reidTaiLimit.abovePlane()
	pointLimit     = sinesUpTo(exact.New(invariants.MaxHilbertSine), invariants.ErrTooManyPoints)
	sailLimit      = pointLimit.onlyFor(func(k int) bool { return k == 3 })
	widthLimit     = sinesUpTo(powerOfTen(maxWidthPower), ErrTooWide).abovePlane()
	hStarLimit     = reidTaiLimit.aboveTriangles()
	idpLimit       = pointLimit.aboveTriangles()
	baseWidthLimit = sinesUpTo(powerOfTen(maxWidthPower), ErrTooWide).aboveTriangles()
	boxLimit       = sinesUpTo(exact.New(invariants.MaxBoxSine), invariants.ErrBoxTooLarge)
	orderLimit     = &Limit{
		Text:      fmt.Sprintf("k up to %d, or simple cones", invariants.MaxOrderedDimension),
		Condition: "simple",
		Exceeds:   func(x Extent) bool { return x.Dimension > invariants.MaxOrderedDimension && !x.AllSimple },
		Err:       invariants.ErrTooManyOrders,
	}
)

func powerOfTen(power int) exact.Int {
	n, _ := exact.Parse("1" + strings.Repeat("0", power))
	return n
}

func sinesUpTo(limit exact.Int, err error) *Limit {
	written := limit.String()
	if power := len(written) - 1; limit.Equal(powerOfTen(power)) {
		written = fmt.Sprint("10^", power)
	}
	return &Limit{
		Text:      "sines up to " + written,
		Condition: "sine <= " + strings.ReplaceAll(written, "^", "**"),
		Exceeds:   func(x Extent) bool { return x.MaxSine.Cmp(limit) > 0 },
		Err:       err,
	}
}

// HighestAgeLimit is as far as a config may raise the limit on ages. One cone then takes minutes.
const HighestAgeLimit = 10_000_000_000

func (x Extent) ageLimit() exact.Int { return exact.New(max(x.AgeLimit, invariants.MaxReidTaiSine)) }

func raisableAgeLimit() *Limit {
	limit := sinesUpTo(Extent{}.ageLimit(), invariants.ErrTooManyAges)
	limit.Exceeds = func(x Extent) bool { return x.MaxSine.Cmp(x.ageLimit()) > 0 }
	return limit
}

// For returns the limit as it should be told to a config whose cones are past it.
func (l *Limit) For(x Extent) *Limit {
	if !errors.Is(l.Err, invariants.ErrTooManyAges) {
		return l
	}
	told := *l
	if x.AgeLimit > 0 {
		told = *sinesUpTo(x.ageLimit(), l.Err)
	}
	if x.MaxSine.Cmp(exact.New(HighestAgeLimit)) <= 0 {
		told.Text += " (limits.ages can raise that)"
	}
	return &told
}

// onlyFor returns a limit that binds in some dimensions alone.
func (l *Limit) onlyFor(binds func(k int) bool) *Limit {
	narrower := *l
	narrower.Exceeds = func(x Extent) bool { return binds(x.Dimension) && l.Exceeds(x) }
	return &narrower
}

// abovePlane returns a limit that does not bind for k = 2.
func (l *Limit) abovePlane() *Limit {
	narrower := l.onlyFor(func(k int) bool { return k > 2 })
	narrower.Text += ", or k = 2"
	return narrower
}

// aboveTriangles returns a limit that does not bind if the base is a segment or a triangle.
func (l *Limit) aboveTriangles() *Limit {
	narrower := l.onlyFor(func(k int) bool { return k > 3 })
	narrower.Text += ", or k ≤ 3"
	return narrower
}

// ProductCost is the steps to multiply or divide integers with so many bits.
func ProductCost(a, b int) int { return (a/64 + 1) * (b/64 + 1) / 32 }

// FormCost is the steps for a Hermite form of k columns, with numbers of so many bits.
func FormCost(k, bits int) int { return k * k * (4 + bits/8 + ProductCost(bits, bits)) }

func forms(count int) func(*Cone) int {
	return func(c *Cone) int { return count * FormCost(c.Dimension(), c.Sine().BitLen()) }
}

func rotationsCost(c *Cone) int { return forms(c.Dimension() + 1)(c) }

func euclidCost(c *Cone) int { return c.Sine().BitLen() * (16 + c.Sine().BitLen()/512) }

// boxCost is for a walk of the box, within its limit. A config that raises that has agreed to wait, and pays no more.
func boxCost(c *Cone) int {
	if c.Dimension() == 2 {
		return euclidCost(c)
	}
	sine, _ := c.Sine().Int64()
	return 16 + int(min(sine, invariants.MaxReidTaiSine)/16)
}

// treeCost grows the tree in order to tell. Its size is limited by the config.
func treeCost(c *Cone) int { return c.Grow(false).Size * (8 + c.Sine().BitLen()/64) }
