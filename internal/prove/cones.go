package prove

import (
	"iter"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"sync"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/config"
	"conesweep/internal/residue"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

var one = exact.New(1)

// simpleCone is (cosines; sine).
type simpleCone struct {
	cosines []exact.Int
	sine    exact.Int
}

func (c simpleCone) column() approx.Column { return approx.Column{Sine: c.sine, Cosines: c.cosines} }

func (c simpleCone) String() string { return c.column().String() }

func (c simpleCone) edges() hnf.Matrix {
	cone, _ := invariants.FromColumn(c.column()) // the sine is positive, so the edges are independent
	return cone.Arctangent()
}

func (c simpleCone) meets(provisos []residue.Proviso) bool {
	return !slices.ContainsFunc(provisos, func(p residue.Proviso) bool { return !isUnit(p.At(c.cosines, c.sine), c.sine) })
}

func isUnit(a, n exact.Int) bool { return exact.GCD(a, n).Is(1) }

// drawer makes seeded cones. Nothing that it draws is part of a proof.
type drawer struct {
	k      int
	random *rand.Rand
}

func newDrawer(k int) *drawer { return &drawer{k, rand.New(rand.NewPCG(21, uint64(k)))} }

// thinly yields a few cones at each small sine, and at sines of every size after those.
func (d *drawer) thinly(landmarks []exact.Int) iter.Seq[simpleCone] {
	const smallSines, conesPerSine = 40, 2
	return d.atEach(sinesWith(smallSines, landmarks), func(exact.Int) int { return conesPerSine })
}

// closely yields most cones of the smallest sines, some of each up to a few thousand, and more of the larger
// ones. It stops short of the end, unless that is 0.
func (d *drawer) closely(landmarks []exact.Int, end exact.Int) iter.Seq[simpleCone] {
	const smallSines = 2500
	sines := sinesWith(smallSines, landmarks)
	if !end.Is(0) {
		sines = slices.DeleteFunc(sines, func(sine exact.Int) bool { return sine.Cmp(end) >= 0 })
	}
	return d.atEach(sines, func(sine exact.Int) int {
		n, fits := sine.Int64()
		if !fits || n > smallSines {
			return 30
		}
		return int(max(3, min(10*n*n, 8000/n)))
	})
}

func (d *drawer) atEach(sines []exact.Int, count func(sine exact.Int) int) iter.Seq[simpleCone] {
	return func(yield func(simpleCone) bool) {
		for _, sine := range sines {
			seen := map[string]bool{}
			for range count(sine) {
				cone := d.at(sine)
				if seen[cone.String()] {
					continue
				}
				seen[cone.String()] = true
				if !yield(cone) {
					return
				}
			}
		}
	}
}

// sinesWith returns, in order, those from 1 to top, those near the landmarks, and the ladder.
func sinesWith(top int64, landmarks []exact.Int) []exact.Int {
	sines := slices.Clone(ladder())
	for n := range top {
		sines = append(sines, exact.New(n+1))
	}
	for _, landmark := range landmarks {
		sines = append(sines, landmark.Sub(one), landmark, landmark.Add(one), nextPrime(landmark))
	}
	sines = slices.DeleteFunc(sines, func(sine exact.Int) bool { return sine.Sign() <= 0 })
	slices.SortFunc(sines, exact.Int.Cmp)
	return slices.CompactFunc(sines, exact.Int.Equal)
}

// ladder has a power of 2, a number with many small factors, and a prime, at each of many sizes. A polynomial that
// is not zero has few roots modulo a large prime, and a proviso often fails modulo a number with small factors.
var ladder = sync.OnceValue(func() (sines []exact.Int) {
	for _, bits := range []uint{6, 7, 8, 9, 10, 12, 14, 16, 20, 24, 31, 40, 62, 64, 100, 140} {
		power := exact.FromBig(new(big.Int).Lsh(big.NewInt(1), bits))
		sines = append(sines, power, power.Sub(power.Mod(exact.New(3*5*7))), nextPrime(power))
	}
	return sines
})

func nextPrime(after exact.Int) exact.Int {
	candidate := after.Add(one)
	for !candidate.Big(new(big.Int)).ProbablyPrime(0) {
		candidate = candidate.Add(one)
	}
	return candidate
}

var plainNumber = regexp.MustCompile(`\b[0-9]{1,40}\b`)

// numbersIn returns the first few that are written in some filters.
func numbersIn(filters ...config.Expression) (numbers []exact.Int) {
	const mostInEach = 8
	for _, filter := range filters {
		for _, text := range plainNumber.FindAllString(filter.Source, mostInEach) {
			number, _ := exact.Parse(text)
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// at draws a cone of this sine. Half the time it favours the special cones that a filter may ask for.
func (d *drawer) at(sine exact.Int) simpleCone {
	isSpecial := d.random.IntN(2) == 0
	cone := simpleCone{sine: sine}
	for len(cone.cosines) < d.k-1 {
		cosine := d.below(sine)
		if isSpecial && d.random.IntN(3) > 0 {
			cosine = d.special(cone).Mod(sine)
		}
		if isUnit(cosine, sine) {
			cone.cosines = append(cone.cosines, cosine)
		}
	}
	return cone
}

// special draws the next cosine: small, or related to an earlier one, or such that the cone so far is Gorenstein.
func (d *drawer) special(soFar simpleCone) exact.Int {
	choices := exact.Ints(1, 1, -1, 2, -2, 3)
	rest := one
	for _, cosine := range soFar.cosines {
		inverse, _ := cosine.Inverse(soFar.sine)
		choices = append(choices, cosine, cosine.Neg(), inverse)
		rest = rest.Sub(cosine)
	}
	choices = append(choices, rest, rest)
	return choices[d.random.IntN(len(choices))]
}

// below is all but uniform.
func (d *drawer) below(limit exact.Int) exact.Int {
	var v exact.Int
	for range limit.BitLen()/32 + 2 {
		v = v.Mul(exact.New(1 << 32)).Add(exact.New(int64(d.random.Uint32())))
	}
	return v.Mod(limit)
}

// breaking yields cones of every size on which a proviso fails. It chooses the cosines first, and then
// a sine that shares a factor with the proviso's value, so that one such as 1009 is reached too.
func (d *drawer) breaking(provisos []residue.Proviso) iter.Seq[simpleCone] {
	const rounds, largeCosine = 4, 1000
	huge := ladder()[len(ladder())-1]
	return func(yield func(simpleCone) bool) {
		for _, cofactor := range slices.Repeat(sinesWith(20, nil), rounds) {
			cosines := d.at(exact.New(1 + d.random.Int64N(largeCosine))).cosines
			value := provisos[d.random.IntN(len(provisos))].At(cosines, huge)
			if huge.Sub(value).Cmp(value) < 0 { // it stands for a negative number
				value = huge.Sub(value)
			}
			cone := coprimePart(cosines, value.Mul(cofactor))
			if !cone.meets(provisos) && !yield(cone) {
				return
			}
		}
	}
}

// coprimePart returns the cone whose sine is what is left of n when the cosines' factors are taken out.
func coprimePart(cosines []exact.Int, n exact.Int) simpleCone {
	if n.Is(0) {
		n = one
	}
	for _, cosine := range cosines {
		for !isUnit(cosine, n) {
			n = n.Div(exact.GCD(cosine, n))
		}
	}
	cone := simpleCone{sine: n}
	for _, cosine := range cosines {
		cone.cosines = append(cone.cosines, cosine.Mod(n))
	}
	return cone
}
