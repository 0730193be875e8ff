package gen

import (
	"math/rand/v2"
	"slices"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
)

func wordsOf(form hnf.Matrix) (words []int64) {
	for _, entry := range form.Entries {
		v, _ := entry.Int64()
		words = append(words, v)
	}
	return words
}

func TestALeastFormIsFoundWhereWordsOverflow(t *testing.T) {
	const k = 4
	random := rand.New(rand.NewPCG(5, 0))
	classes := classesOf(config.Generator{Dimension: k, Cones: config.All, UpTo: config.Permutation})
	overflows := 0
	for range 100 {
		edges := identityMatrix(k)
		for col := 1; col < k; col++ {
			for row := range col + 1 {
				edges.Set(row, col, exact.New(1+random.Int64N(1<<20)))
			}
		}
		cone := sure(invariants.FromMatrix(edges))
		for _, c := range []*invariants.Cone{cone, sure(cone.Least())} {
			kit.Equal(t, c.String(), classes.isLeast(wordsOf(c.Arctangent()), ruledOut{}), sure(c.IsLeast()))
		}
		for x := 1; x < k; x++ {
			exchanged := wordsOf(cone.Arctangent())
			for row := 0; row < len(exchanged); row += k {
				exchanged[row+x-1], exchanged[row+k-1] = exchanged[row+k-1], exchanged[row+x-1]
			}
			if hnf.FormInt64(slices.Clone(exchanged), k, k) != nil {
				overflows++
			}
			want := sure(hnf.Form(hnf.Matrix{Rows: k, Cols: k, Entries: exact.Ints(exchanged...)}))
			classes.takeForm(exchanged)
			kit.Equal(t, "the form", exchanged, wordsOf(want))
		}
	}
	if overflows < 10 {
		t.Errorf("words overflow on only %d of these cones", overflows)
	}
}

func TestASetOfVerticesIsRenumberedAtAnotherApex(t *testing.T) {
	const k, apex = 4, 1
	for set, want := range map[vertexSet]vertexSet{0b00101: 0b0101, 0b00110: 0b0100, 0b10100: 0b0110, 0b10010: 0b0010} {
		const edges = 1<<k - 1
		kit.Equal(t, "the edges", set.seenFrom(apex, k)&edges, want)
	}
}
