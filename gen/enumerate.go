package gen

import (
	"context"
	"fmt"
	"sort"
	"strconv"
	"strings"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// Counting cones means factoring every sine, which these limits keep to about a second.
const (
	maxEnumeratedSine  = 1_000_000_000_000
	maxEnumeratedSines = 20_000_000
)

const sinesPerBlock = 1 << 13

// lister gives the cones of each single sine, in order.
type lister interface {
	// counts returns how many positions each sine from first to last takes.
	counts(first, last int64) []int64
	// walk visits the positions [from, to) among those of sine n, adding base to each.
	walk(ctx context.Context, n, from, to, base int64, visit Visit) error
}

// enumeration remembers where each block of sines starts, and counts within a
// block again when it needs to.
type enumeration struct {
	spec             config.Generator
	minSine, maxSine int64
	chosen           []bool // for each sine; nil if all are
	lister           lister
	keepsLeast       bool    // the lister may give several cones of a class, so walk keeps the least
	starts           []int64 // the first position of each block
	firstCounts      []int64 // of the first block, which is often the only one
}

func newEnumeration(ctx context.Context, c *config.Config) (*Generator, error) {
	spec := c.Generator
	if err := checkRangeOfSines(c); err != nil {
		return nil, err
	}
	e := &enumeration{spec: spec}
	e.minSine, _ = spec.Sine.Min.Int64()
	e.maxSine, _ = spec.Sine.Max.Int64()
	if err := e.chooseLister(c); err != nil {
		return nil, err
	}
	if err := e.chooseSines(ctx, c); err != nil {
		return nil, err
	}
	positions, err := e.countPositions(c)
	if err != nil {
		return nil, err
	}
	return &Generator{
		Positions: positions,
		Spread:    spread(spec, e.maxSine),
		Dimension: spec.Dimension,
		MaxSine:   spec.Sine.Max,
		AllSimple: spec.Cones == config.Simple || spec.Dimension == 2,
		Coverage:  describeEnumeration(spec),
		walk:      e.walk,
	}, nil
}

func checkRangeOfSines(c *config.Config) error {
	sines := c.Generator.Sine
	origin := c.Origin("generator.sine.max")
	if sines.Max.Cmp(exact.New(maxEnumeratedSine)) > 0 {
		return fault.Inputf("%s: enumerate is limited to sines up to %s, as it has to count the cones; for larger ones use kind: sample",
			origin, describeLimit(maxEnumeratedSine))
	}
	if sines.Max.Sub(sines.Min).Cmp(exact.New(maxEnumeratedSines)) >= 0 {
		return fault.Inputf("%s: enumerate is limited to %s sines at a time; narrow the range, or use kind: sample",
			origin, describeLimit(maxEnumeratedSines))
	}
	return nil
}

// describeLimit writes a power of ten as one.
func describeLimit(limit int64) string {
	digits := strconv.FormatInt(limit, 10)
	if strings.TrimRight(digits, "0") == "1" {
		return fmt.Sprintf("10^%d", len(digits)-1)
	}
	return phrase.Number(limit)
}

// searchOf knows that every plane cone is simple.
func searchOf(spec config.Generator) config.Search {
	search := spec.Property().Search
	if search == config.ListAll && spec.Dimension == 2 {
		return config.ListSimple
	}
	return search
}

func (e *enumeration) chooseLister(c *config.Config) error {
	spec := e.spec
	if spec.Property() == nil {
		return fault.Inputf("%s: there are no cones called %q", c.Origin("generator.cones"), spec.Cones)
	}
	k := spec.Dimension
	primes := newFactoriser(e.maxSine)
	switch searchOf(spec) {
	case config.ListSimple:
		e.lister = simpleCones{primes, k, spec.Unordered()}
		e.keepsLeast = spec.UpTo == config.Simplex
	case config.ListAll:
		if spec.Unordered() && k > invariants.MaxOrderedDimension {
			return fault.Inputf("%s: with cones: %s, %w", c.Origin("generator.up_to"), spec.Cones, invariants.ErrTooManyOrders)
		}
		e.lister = allCones{primes, k}
		e.keepsLeast = spec.Unordered()
	case config.SolveForHeight1:
		e.lister = searchedCones{primes, spec, newGorensteinRule}
	case config.SieveByAge:
		if k > 2 && e.maxSine > invariants.MaxReidTaiSine {
			return fault.Inputf("%s: cones: %s is limited to sines up to %s; lower it",
				c.Origin("generator.sine.max"), spec.Cones, describeLimit(invariants.MaxReidTaiSine))
		}
		e.lister = searchedCones{primes, spec, newAgeRule}
	default:
		return fmt.Errorf("there is no search for cones: %s", spec.Cones)
	}
	return nil
}

// countPositions also notes where each block starts.
func (e *enumeration) countPositions(c *config.Config) (total int64, err error) {
	e.firstCounts = e.countBlock(e.minSine)
	for first := e.minSine; first <= e.maxSine; first += sinesPerBlock {
		e.starts = append(e.starts, total)
		for i, count := range e.block(first) {
			total = plus(total, count)
			if total == tooMany {
				return 0, fault.Inputf("%s: by sine %s there are more cones than ids (2^63); lower it, or use kind: sample",
					c.Origin("generator.sine.max"), phrase.Number(first+int64(i)))
			}
		}
	}
	return total, nil
}

// block returns how many positions each sine takes, in the block that starts at first.
func (e *enumeration) block(first int64) []int64 {
	if first == e.minSine {
		return e.firstCounts
	}
	return e.countBlock(first)
}

func (e *enumeration) countBlock(first int64) []int64 {
	last := min(first+sinesPerBlock-1, e.maxSine)
	counts := e.lister.counts(first, last)
	for i := range counts {
		if !e.isChosen(first + int64(i)) {
			counts[i] = 0
		}
	}
	return counts
}

func (e *enumeration) walk(ctx context.Context, from, to int64, visit Visit) error {
	if e.keepsLeast {
		visit = classesOf(e.spec).onlyLeast(ctx, visit)
	}
	block := sort.Search(len(e.starts), func(b int) bool { return e.starts[b] > from }) - 1
	n := e.minSine + int64(block)*sinesPerBlock
	base := e.starts[block]
	for base < to {
		for _, count := range e.block(n) {
			first := max(from-base, 0)
			end := min(to-base, count)
			if first < end {
				if err := e.lister.walk(ctx, n, first, end, base, visit); err != nil {
					return err
				}
			}
			n++
			base += count
		}
	}
	return nil
}

// spread decides the size of parts, so it must not change. In a search, a Gorenstein form has
// one entry solved for, and any other has it sieved; and many orders are skipped unseen.
func spread(spec config.Generator, maxSine int64) int64 {
	const (
		sievedPerCone = 16
		orderedEdges  = 4 // more edges than this save no more
	)
	if !spec.Direct() {
		return 1
	}
	positions := int64(sievedPerCone)
	if searchOf(spec) == config.SolveForHeight1 {
		positions = maxSine
	}
	if spec.Unordered() {
		for edges := range min(spec.Dimension, orderedEdges) {
			positions *= int64(edges + 1)
		}
	}
	return positions
}

func describeEnumeration(spec config.Generator) string {
	adjective := spec.Property().Adjective
	if searchOf(spec) == config.ListSimple {
		adjective = config.Simple
	}
	cones := strings.TrimSpace(fmt.Sprintf("%s %d-cone with %s", adjective, spec.Dimension, describeSines(spec.Sine)))
	if !spec.Sine.Where.IsZero() {
		cones += " where " + spec.Sine.Where.Source
	}
	switch spec.UpTo {
	case config.Permutation:
		return "Exhaustive: every " + cones + ", once up to permutation of its edges"
	case config.Simplex:
		return "Exhaustive: every " + cones + ", once up to affine congruence of its simplex"
	}
	return "Exhaustive: every ordered " + cones
}
