package lanes

import (
	"math/rand/v2"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
)

// batch draws count matrices, one after another, that share a random pattern of
// constants. The other entries are below 2^size, and favour the extremes.
func batch(random *rand.Rand, count, entries, varying, size int) []int64 {
	words, limit := make([]int64, count*entries), int64(1)<<size
	for at := range entries {
		shared, varies := []int64{0, 0, 1, -1}[random.IntN(4)], random.IntN(entries) < varying
		for lane := range count {
			if words[lane*entries+at] = shared; varies {
				words[lane*entries+at] = []int64{limit - 1, 1 - limit, random.Int64N(limit), -random.Int64N(limit)}[random.IntN(4)]
			}
		}
	}
	return words
}

func (s *Space) gatherAll(words []int64, entries int) (a []*Vector) {
	for at := range entries {
		a = append(a, s.Gather(words[at:], entries))
	}
	return a
}

func TestFormsOfAnyMatricesAgreeWithTheBigPath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var s Space
	var compared, together int
	for range 6000 {
		k, count := 1+random.IntN(6), []int{1, 2, 5, Width}[random.IntN(4)]
		rows := k + random.IntN(2)
		size := []int{1, 2, 4, 8, 15, 20, 31, 32, 62}[random.IntN(9)]
		words := batch(random, count, rows*k, 1+random.IntN(3*k), size)
		s.Reset(count)
		if a := s.gatherAll(words, rows*k); s.triangulate(a, k) && s.reduceAbove(a, k) {
			together++
		}
		s.Reset(count)
		a := s.gatherAll(words, rows*k)
		s.Form(a, k)
		for lane := range count {
			want, err := hnf.FormBig(hnf.Matrix{Rows: rows, Cols: k, Entries: exact.Ints(words[lane*rows*k:][:rows*k]...)})
			if spoilt := s.Spoilt>>lane&1 == 1; spoilt || err != nil {
				kit.Equal(t, "spoilt only with cause", spoilt && (err != nil || size > 4), true)
				continue
			}
			compared++
			for at, entry := range want.Entries {
				if !entry.Is(a[at].Lanes[lane]) {
					t.Fatalf("%v: entry %d is %d, in the form %v", words[lane*rows*k:][:rows*k], at, a[at].Lanes[lane], want)
				}
			}
		}
	}
	if compared < 40_000 || together < 2000 {
		t.Errorf("only %d lanes were compared, and %d batches were done together", compared, together)
	}
}

func TestDeterminantsAgreeWithTheExactOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var s Space
	for range 500 {
		const count = 3
		k, size := 1+random.IntN(9), []int{1, 5, 16, 31, 32, 62, 63}[random.IntN(7)]
		s.Reset(count)
		n := s.Gather([]int64{1<<size - 1, 1 + random.Int64N(1<<size-1), 1}, 1)
		words := batch(random, count, k*k, k*k-1, min(size, 62))
		a := s.gatherAll(words, k*k)
		for at := range a {
			a[at] = s.Mod(a[at], n)
		}
		got := s.Det(a, k, n)
		for lane := range count {
			want, err := hnf.Det(hnf.Matrix{Rows: k, Cols: k, Entries: exact.Ints(words[lane*k*k:][:k*k]...)})
			kit.Must(t, err)
			kit.Equal(t, "determinant", []any{got.Lanes[lane], s.Spoilt}, []any{want.Mod(exact.New(n.Lanes[lane])), 0})
		}
	}
}

func TestUnequalNamesTheLanes(t *testing.T) {
	var s Space
	s.Reset(4)
	kit.Equal(t, "lanes", s.Unequal(s.Gather([]int64{1, 2, 1, -1}, 1), One), 0b1010)
}

func TestModAgreesWithDivision(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	var s Space
	for range 20_000 {
		sizes := []int{1, 8, 29, 30, 31, 62}
		count := []int{8, Width}[random.IntN(2)]
		s.Reset(count)
		values, moduli := batch(random, count, 1, 1, sizes[random.IntN(6)]), batch(random, count, 1, 1, sizes[random.IntN(6)])
		shared := random.IntN(count + 1) // so many lanes have the first modulus
		for i := range moduli {
			if moduli[i] = max(1, moduli[i], -moduli[i]); i < shared {
				moduli[i] = moduli[0]
			}
		}
		for lane, got := range s.Mod(s.Gather(values, 1), s.Gather(moduli, 1)).Lanes[:count] {
			if !exact.New(values[lane]).Mod(exact.New(moduli[lane])).Is(got) {
				t.Fatalf("%d mod %d is not %d", values[lane], moduli[lane], got)
			}
		}
	}
}
