package relation

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func smallVector(random *rand.Rand, width int, bound int64) (v vector) {
	for range width {
		v = append(v, exact.New(random.Int64N(2*bound+1)-bound))
	}
	return v
}

// The vectors have a last entry that is the sum of the others, and among them are 12 times those with one
// other entry. So a vector is in their span just if it has that sum, and is in the span modulo 12.
func TestAHermiteFormHoldsJustTheIntegerCombinations(t *testing.T) {
	const width = 4
	q := exact.New(12)
	withSum := func(v vector) vector { return append(slices.Clone(v), v[0].Add(v[1]).Add(v[2]).Add(v[3])) }
	random := rand.New(rand.NewPCG(8, 14))
	var members int
	for range 100 {
		vectors := unitVectors([]int{0, 1, 2, 3}, width, q)
		for range 3 {
			vectors = append(vectors, smallVector(random, width, 30))
		}
		random.Shuffle(len(vectors), func(i, j int) { vectors[i], vectors[j] = vectors[j], vectors[i] })
		h, plain := newHermite(width+1), newEchelon(q, width)
		for _, v := range vectors {
			before := h.clone()
			kit.Equal(t, "it grew", h.insert(withSum(v)), !before.contains(withSum(v)))
			plain.insert(v)
		}
		for range 100 {
			v := smallVector(random, width, 50)
			kit.Equal(t, fmt.Sprint(v, " in the span of ", vectors), h.contains(withSum(v)), plain.contains(v))
			kit.Equal(t, "a multiple is in it", h.containsMultiples([]vector{withSum(v)}), true)
			outside := withSum(v)
			outside[width] = outside[width].Add(q)
			kit.Equal(t, "with another sum", h.contains(outside) || h.containsMultiples([]vector{outside}), false)
			if plain.contains(v) {
				members++
			}
		}
	}
	kit.Equal(t, "some were members", members > 100, true)
}

// A minor of 30 vectors with entries up to 1,000 has at most 30·log₂(1000·√30) < 373 bits.
func TestTheEntriesOfAHermiteFormStayAsSmallAsItsMinors(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 14))
	h := newHermite(40)
	for range 30 {
		h.insert(smallVector(random, 40, 1000))
	}
	for _, row := range h.rows {
		if height, _ := measure(row); height.BitLen() > 380 {
			t.Fatalf("an entry has %d bits", height.BitLen())
		}
	}
	for j, row := range h.rows[:30] {
		for _, above := range h.rows[:j] {
			kit.Equal(t, "an entry above a pivot", above[j], residue(above[j], row[j]))
		}
	}
}

// Modulo 5p, let a and c differ by a multiple of p, so that only 5·(a − c) is 0. If 5 divides a product of other terms, then that
// times a − c is 0 too, and is a fifth of a known multiple. In degree 4 there are more such fifths than lattice reduction is given.
func TestAFractionOfAKnownMultipleIsNew(t *testing.T) {
	const p = 1<<31 - 1
	for _, c := range []struct {
		terms   int
		factors []int
		want    string
	}{
		{3, []int{1}, "a b = b c"},
		{8, []int{1, 3, 4}, "a b d e = b c d e"},
	} {
		random := rand.New(rand.NewPCG(10, 14))
		points := sample(random, 600, c.terms, always(5*p), func(point *Point) {
			factor := c.factors[random.IntN(len(c.factors))]
			point.Values[factor] = point.Values[factor].Mul(exact.New(5))
			point.Values[2] = point.Values[0].Add(exact.New(random.Int64N(5) * p))
		})
		laws, doubts := find(t, Problem{Degree: len(c.factors) + 1, Points: points})
		kit.Equal(t, "the laws", laws, []string{"5 a = 5 c", c.want})
		kit.Equal(t, "the doubts", len(doubts), 0)
	}
}

// The solutions of 2·x = y + z are spanned by (1, 2, 0) and (1, 1, 1).
// Doubling a free coefficient gives only (1, 2, 0) and (1, 0, 2).
func TestABlockIsKnownOnlyIfAllItsIntegerSolutionsAre(t *testing.T) {
	b := blocks([]vector{exact.Ints(2, -1, -1), nil, nil})[0]
	s := &Search{known: newHermite(3)}
	for _, v := range []vector{exact.Ints(1, 2, 0), exact.Ints(1, 0, 2), exact.Ints(1, 1, 1)} {
		kit.Equal(t, fmt.Sprint("before ", v), s.knowsSolutions(b), false)
		s.known.insert(v)
	}
	kit.Equal(t, "at last", s.knowsSolutions(b), true)
}
