package census

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/invariants"
)

// Effort bounds the search for cones that a list must have.
type Effort struct {
	Exhaustive int64 // how many matrices to go through in order, from the least sine
	Draws      int64 // how many cones to try after those
	Classes    int64 // or until so many of them have qualified
	Seed       uint64
}

// Expected is some of the forms that a list must have.
type Expected struct {
	Forms      []Form // in order, each once
	CompleteTo int64  // they are all that it must have up to this sine; 0 for no sine
}

// Expect goes through every cone of the first sines. If the range has more, it tries seeded
// cones of the range, and cones related to some rows, which qualify far more often. It needs KnowsClasses.
func (l *List) Expect(ctx context.Context, rows []Form, effort Effort) (Expected, error) {
	expected := l.exhaust(ctx, effort.Exhaustive)
	if expected.CompleteTo < l.maxSine {
		expected.Forms = append(expected.Forms, l.draw(ctx, rows, effort)...)
	}
	slices.SortFunc(expected.Forms, slices.Compare)
	expected.Forms = slices.CompactFunc(expected.Forms, slices.Equal)
	return expected, ctx.Err()
}

func (l *List) exhaust(ctx context.Context, budget int64) (expected Expected) {
	for sine := l.minSine; sine <= min(l.maxSine, budget); sine++ { // a sine has at least as many matrices
		for h := range l.triangles(sine) {
			budget--
			if budget < 0 || ctx.Err() != nil {
				return expected
			}
			if cone, err := l.coneOf(FormOf(h)); err == nil && l.isOfWantedKind(cone) && l.isLeast(cone) {
				expected.Forms = append(expected.Forms, formOfCone(cone))
			}
		}
		expected.CompleteTo = sine
	}
	return expected
}

// triangles yields, in one reused matrix, each that could be the form of a cone of this sine:
// the first pivot is 1, and each entry is below its column's pivot. A sine that is not chosen has none.
func (l *List) triangles(sine int64) iter.Seq[hnf.Matrix] {
	k := l.spec.Dimension
	return func(yield func(hnf.Matrix) bool) {
		h := hnf.NewMatrix(k, k)
		// fill goes up each column from its pivot. rest is the product of the pivots still to be chosen.
		var fill func(row, col int, rest int64) bool
		fill = func(row, col int, rest int64) bool {
			switch {
			case col == k:
				return yield(h)
			case row < 0:
				return fill(col+1, col+1, rest)
			}
			for _, entry := range l.entries(h, row, col, rest) {
				h.Set(row, col, exact.New(entry))
				left := rest
				if row == col {
					left /= entry
				}
				if !fill(row-1, col, left) {
					return false
				}
			}
			return true
		}
		if l.wantsSine(sine) {
			fill(0, 0, sine)
		}
	}
}

// entries returns those that a cell can have.
func (l *List) entries(h hnf.Matrix, row, col int, rest int64) (entries []int64) {
	switch {
	case row < col:
		pivot, _ := h.At(col, col).Int64()
		for entry := range pivot {
			entries = append(entries, entry)
		}
		return entries
	case col == h.Cols-1:
		return []int64{rest}
	case col == 0, l.spec.Cones == config.Simple:
		return []int64{1}
	}
	for divisor := int64(1); divisor <= rest; divisor++ {
		if rest%divisor == 0 {
			entries = append(entries, divisor)
		}
	}
	return entries
}

func (l *List) draw(ctx context.Context, rows []Form, effort Effort) (forms []Form) {
	random := rand.New(rand.NewPCG(effort.Seed, 1))
	for try := range effort.Draws {
		if int64(len(forms)) == effort.Classes || ctx.Err() != nil {
			break
		}
		edges := l.anyEdges(random)
		if try%2 == 1 && len(rows) > 0 {
			edges = l.relatedEdges(random, rows[random.IntN(len(rows))])
		}
		cone, err := invariants.FromMatrix(edges)
		if err == nil && l.hasWantedSine(cone) && l.isOfWantedKind(cone) {
			forms = append(forms, l.leastOfClass(cone))
		}
	}
	return forms
}

// anyEdges can give any cone of the range. It favours the shapes in which the rare kinds are common.
func (l *List) anyEdges(random *rand.Rand) hnf.Matrix {
	k := l.spec.Dimension
	sine := l.minSine + random.Int64N(l.maxSine-l.minSine+1)
	pivots := slices.Repeat([]int64{1}, k)
	pivots[k-1] = sine
	if random.IntN(2) == 0 {
		pivots[k-1] = 1
		for _, factor := range factorise(sine) {
			for range factor.exponent {
				pivots[1+random.IntN(k-1)] *= factor.prime
			}
		}
	}
	edges := hnf.NewMatrix(k, k)
	for col, pivot := range pivots {
		edges.Set(col, col, exact.New(pivot))
		for row := range col {
			edges.Set(row, col, exact.New(random.Int64N(pivot)))
		}
	}
	if random.IntN(3) == 0 { // edges at height 1 make a Gorenstein cone
		for col := range k {
			edges.Set(0, col, exact.New(1))
		}
	}
	return edges
}

// relatedEdges gives a transpose, an adjacent, another corner, or the row with one cosine changed.
func (l *List) relatedEdges(random *rand.Rand, row Form) hnf.Matrix {
	k := l.spec.Dimension
	cone, err := l.coneOf(row)
	if err != nil {
		return l.anyEdges(random)
	}
	edge := 1 + random.IntN(k)
	switch random.IntN(4) {
	case 0:
		return cone.Swap(edge, k).Arctangent()
	case 1:
		return cone.Adjacent(edge).Arctangent()
	case 2:
		return cone.Opposite(edge).Arctangent()
	}
	edges := l.Edges(row)
	edges.Set(random.IntN(k-1), k-1, exact.New(random.Int64N(row[0])))
	return edges
}
