package plane

import (
	"slices"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/lll"
)

// vector has an integer for each side of a polygon.
type vector []exact.Int

// plus returns v + times·w.
func (v vector) plus(times exact.Int, w vector) vector {
	sum := make(vector, len(v))
	for i := range v {
		sum[i] = v[i].Add(times.Mul(w[i]))
	}
	return sum
}

// relations returns a basis of the integer vectors l with Σ l_i·rays[i] = 0.
func relations(rays []Point) []vector {
	count := len(rays)
	var rows []vector // each is l, and then the two coordinates of that sum
	for i, ray := range rays {
		row := append(make(vector, count), ray.X, ray.Y)
		row[i] = one
		rows = append(rows, row)
	}
	rows = vanishingAt(count, vanishingAt(count+1, rows))
	for i, row := range rows {
		rows[i] = row[:count]
	}
	return rows
}

// vanishingAt returns a basis of the rows' combinations that are 0 in a column. It is Euclid's
// algorithm, always on the two greatest entries, which keeps the multipliers small.
func vanishingAt(column int, rows []vector) []vector {
	for {
		slices.SortStableFunc(rows, func(a, b vector) int { return b[column].Abs().Cmp(a[column].Abs()) })
		if rows[1][column].Is(0) {
			return rows[1:]
		}
		rows[0] = rows[0].plus(nearest(rows[0][column], rows[1][column]).Neg(), rows[1])
	}
}

// nearest returns the integer nearest to a/b, and on a tie the one nearer to 0.
func nearest(a, b exact.Int) exact.Int {
	quotient, rest := a.Abs().DivMod(b.Abs())
	if rest.Add(rest).Cmp(b.Abs()) > 0 {
		quotient = quotient.Add(one)
	}
	return quotient.Mul(exact.New(int64(a.Sign() * b.Sign())))
}

// weights are those of a positive diagonal form.
type weights []exact.Int

func (w weights) dot(a, b vector) (sum exact.Int) {
	for i, weight := range w {
		sum = sum.Add(a[i].Mul(b[i]).Mul(weight))
	}
	return sum
}

// shorteningRuns bounds the passes of remainder, whose last ones may gain very little each.
const shorteningRuns = 200

// shorten takes from v the best multiple of each of the others in turn, and reports whether it changed.
func (w weights) shorten(v vector, others []vector) (shorter vector, changed bool) {
	for _, other := range others {
		if times := nearest(w.dot(v, other), w.dot(other, other)); !times.Is(0) {
			v = v.plus(times.Neg(), other)
			changed = true
		}
	}
	return v, changed
}

// remainder returns a short vector that differs from v by a combination of the basis.
func (w weights) remainder(v vector, basis []vector) vector {
	changed := true
	for run := 0; changed && run < shorteningRuns; run++ {
		v, changed = w.shorten(v, basis)
	}
	return v
}

// reduce makes a basis short under the weights, in place, by LLL.
func (w weights) reduce(basis []vector) {
	count := len(basis)
	reduction := lll.Reduction{
		Basis:  hnf.Matrix{Rows: count, Cols: len(w), Entries: slices.Concat(basis...)},
		Lambda: hnf.NewMatrix(count, count),
		D:      make([]exact.Int, count+1),
		Form:   func(a, b []exact.Int) exact.Int { return w.dot(a, b) },
	}
	reduction.Reduce()
	for i := range basis {
		basis[i] = reduction.Row(i)
	}
}

// withSumsAndDifferences returns the vectors u of a basis, and each u ± v.
func withSumsAndDifferences(basis []vector) (moves []vector) {
	for i, u := range basis {
		moves = append(moves, u)
		for _, v := range basis[:i] {
			moves = append(moves, u.plus(one, v), u.plus(one.Neg(), v))
		}
	}
	return moves
}
