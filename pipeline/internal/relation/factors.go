package relation

import (
	"cmp"
	"math/big"
	"slices"

	"conesweep/exact"
)

const (
	smallPrimeLimit = 256 // the primes below this are split off the moduli
	maxFactors      = 48  // how many shared factors are tried
)

// factor is a number that divides the moduli of several points.
type factor struct {
	q            exact.Int
	points       []*Point
	span         *echelon // of their rows; nil until it is needed
	refutersSeen int      // how many of the search's it has been shown
}

func isPrime(n int64) bool { return big.NewInt(n).ProbablyPrime(0) }

func primesBelow(limit int64) (primes []exact.Int) {
	for n := range limit {
		if isPrime(n) {
			primes = append(primes, exact.New(n))
		}
	}
	return primes
}

// split returns the small primes of n > 0, and what is left of n without them unless that is 1.
// A large n that is mostly made of them, as 10^30 is, stays whole instead.
func split(n exact.Int, primes []exact.Int) (parts []exact.Int) {
	rest := n
	for _, p := range primes {
		if rest.Mod(p).Is(0) {
			parts = append(parts, p)
			for rest.Mod(p).Is(0) {
				rest = rest.Div(p)
			}
		}
	}
	if n.BitLen() > max(wordBits, 2*rest.BitLen()) {
		return append(parts, n)
	}
	if rest.Is(1) {
		return parts
	}
	return append(parts, rest)
}

// sharedFactors returns the most promising first: those with enough points, and of those the largest.
func sharedFactors(points []*Point, enough int) []*factor {
	factors := slices.Concat(factorsOfModuli(points), factorsOfZero(points))
	promise := func(f *factor) int { return min(len(f.points), enough) }
	slices.SortStableFunc(factors, func(a, b *factor) int { return cmp.Or(promise(b)-promise(a), b.q.Cmp(a.q)) })
	return factors[:min(len(factors), maxFactors)]
}

// factorsOfModuli returns the parts of the moduli, other than 0, that two or more points have.
func factorsOfModuli(points []*Point) (factors []*factor) {
	primes := primesBelow(smallPrimeLimit)
	partsOf := map[string][]exact.Int{}
	known := map[string]*factor{}
	for _, p := range points {
		if p.Modulus.Is(0) {
			continue
		}
		modulus := p.Modulus.String()
		if partsOf[modulus] == nil {
			partsOf[modulus] = split(p.Modulus, primes)
		}
		for _, q := range partsOf[modulus] {
			f := known[q.String()]
			if f == nil {
				f = &factor{q: q}
				known[q.String()] = f
				factors = append(factors, f)
			}
			f.points = append(f.points, p)
		}
	}
	return slices.DeleteFunc(factors, func(f *factor) bool { return len(f.points) < 2 })
}

// factorsOfZero returns some large primes for the points whose modulus is 0: an equation holds modulo any prime.
func factorsOfZero(points []*Point) (factors []*factor) {
	equations := slices.DeleteFunc(slices.Clone(points), func(p *Point) bool { return !p.Modulus.Is(0) })
	if len(equations) == 0 {
		return nil
	}
	for q := int64(wordPrime); len(factors) < maxFactors/2; q-- {
		if isPrime(q) {
			factors = append(factors, &factor{q: exact.New(q), points: equations})
		}
	}
	return factors
}

// eliminate brings a factor's span up to date. It takes in points until they seem to tell nothing new, and every refuter.
func (s *Search) eliminate(f *factor) {
	if f.span == nil {
		f.span = newEchelon(f.q, len(s.monomials))
		lastNew := -1
		for i := 0; i < len(f.points) && i <= lastNew+patience; i++ {
			grown := f.span.insert(s.row(f.points[i], f.q))
			if grown {
				lastNew = i
			}
		}
	}
	for _, p := range s.refuters[f.refutersSeen:] {
		if p.Modulus.Mod(f.q).Is(0) {
			f.span.insert(s.row(p, f.q))
		}
	}
	f.refutersSeen = len(s.refuters)
	f.span.reduceRows()
}

// rows returns those of the span on the first monomials, by their places. Each starts with
// a small divisor of q, which is 1 if q is prime, and is 0 where another starts.
func (f *factor) rows(width int) []vector {
	rows := make([]vector, width)
	for j, row := range slices.Backward(f.span.rows[:width]) {
		if row == nil {
			continue
		}
		row = row[:width]
		for i := j + 1; i < width; i++ {
			later := rows[i]
			if later != nil && !row[i].Is(0) {
				g := exact.GCD(row[i], later[i])
				row = combine(later[i].Div(g), row, row[i].Div(g).Neg(), later, f.q)
			}
		}
		pivot := row[j]
		if pivot.Sign() > 0 && pivot.Mul(pivot).Cmp(f.q) < 0 {
			rows[j] = row
		}
	}
	return rows
}
