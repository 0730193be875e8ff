package invariants

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants/approx"
	"conesweep/invariants/internal/lanes"
)

func nearPowerOfTwo(exponent int, offset int64) exact.Int {
	return exact.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(exponent))).Add(exact.New(offset))
}

// edgesWithSine draws (a; n), with cosines that are random, or the least or the greatest.
func edgesWithSine(random *rand.Rand, k int, n exact.Int) hnf.Matrix {
	root := approx.Column{Sine: n}
	for len(root.Cosines) < k-1 {
		a := exact.FromBig(new(big.Int).Rand(random, n.Big(new(big.Int))))
		a = []exact.Int{a, a, a, a, one, n.Sub(one)}[random.Intn(6)]
		if exact.GCD(a, n).Is(1) {
			root.Cosines = append(root.Cosines, a)
		}
	}
	return columnEdges(root)
}

func TestTheKernelsAgreeWithThePlainPathOnBothSidesOfEveryBound(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	options := Options{Cycles: true, Checks: DefaultChecks()}
	fast := must(NewRecorder(options))
	options.Plain = true
	plain := must(NewRecorder(options))
	for _, k := range []int{2, 3, 5, 8} {
		for _, exponent := range []int{31, 32, 62, 63, 64, 100, 333, lanes.LargeBits} {
			for _, offsets := range [][]int64{{-1, -3}, {0, 1}, {-1, 0, -2, 1}} {
				var cones []hnf.Matrix
				for _, offset := range offsets {
					cones = append(cones, edgesWithSine(random, k, nearPowerOfTwo(exponent, offset)))
				}
				kit.Must(t, fast.Records(cones, func(i int, r *Record) error {
					kit.Equal(t, cones[i].String(), view(r, nil), view(plain.Record(cones[i])))
					size, taken := r.Sine.BitLen(), fast.intake.cones[i]
					want := []bool{size <= lanes.LargeBits, size > kernelBits && size <= lanes.LargeBits}
					kit.Equal(t, fmt.Sprint("in a lane, and a large one, at ", size), []bool{taken.inLane, taken.large}, want)
					return nil
				}))
				kit.Equal(t, "spoilt", fast.kernel.Spoilt|fast.largeKernel.Spoilt, 0)
			}
		}
	}
}

func TestALargeLaneIsForAColumnOfTheBatchsDimension(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	var space Workspace
	space.Load(hnf.Matrix{})
	inSpace := func(edges hnf.Matrix) *Cone { return must(space.FromMatrix(edges)) }
	n := nearPowerOfTwo(70, 1)
	first := inSpace(edgesWithSine(random, 3, n))
	var in intake
	kit.Equal(t, "taken", []bool{
		in.addLargeLane(first), in.addLargeLane(first.Rotate(1)), in.addLargeLane(inSpace(edgesWithSine(random, 4, n))),
		in.addLargeLane(inSpace(column(1, 1, 5).edges)), in.addLargeLane(first),
	}, []bool{true, false, false, false, true})
}

func TestTheKernelsSeeACorruptCosineAtEverySize(t *testing.T) {
	for _, exponent := range []int{40, 62, 64, 333} {
		n := nearPowerOfTwo(exponent, 1)
		a := []exact.Int{nearPowerOfTwo(exponent-1, 0), nearPowerOfTwo(exponent-4, 0)}
		sound := must(FromColumn(approx.Column{Sine: n, Cosines: a}))
		corrupt := &Cone{edges: sound.edges, form: sound.form.Clone(), sine: n}
		corrupt.form.Set(1, 2, a[1].Add(one))
		cones := []*Cone{sound, corrupt, sound}
		var w kernel
		if exponent > kernelBits {
			w.loadLarge(cones)
		} else {
			var in intake
			for _, c := range cones {
				in.addLane(c)
			}
			w.load(&in)
		}
		for _, check := range DefaultChecks() {
			got := check.entry().inKernel(&w)
			kit.Equal(t, fmt.Sprint(check, " at ", exponent), []uint64{got.failed, w.Spoilt}, []uint64{0b010, 0})
		}
	}
}
