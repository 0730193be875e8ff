package census

import (
	"context"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/pipeline/internal/arith"
)

// Count returns how many cones the list has, if there is a formula for that.
func (l *List) Count(ctx context.Context) (count exact.Int, known bool, err error) {
	formula := l.formula()
	if formula == nil {
		return count, false, nil
	}
	for sine := l.minSine; sine <= l.maxSine && ctx.Err() == nil; sine++ {
		if l.wantsSine(sine) {
			count = count.Add(formula(factorise(sine)))
		}
	}
	return count, true, ctx.Err()
}

// formula counts the cones of one sine, from its factors.
type formula func(sine []primePower) exact.Int

func (l *List) formula() formula {
	k := l.spec.Dimension
	everyAngle := k == 2 && (l.spec.Cones == config.Simple || l.spec.Cones == config.All)
	switch {
	case everyAngle && l.spec.UpTo == config.Permutation:
		return unorderedAngles
	case l.spec.Unordered():
		return nil
	case l.spec.Cones == config.Simple: // φ(n)^(k−1)
		return multiplicative(func(q primePower) exact.Int { return arith.Power(primitiveColumns(q, 1), k-1) })
	case l.spec.Cones == config.All:
		return multiplicative(func(q primePower) exact.Int { return triangleCount(q, k-1, primitiveColumns) })
	case l.spec.Cones == config.Gorenstein:
		return multiplicative(func(q primePower) exact.Int { return triangleCount(q, k-1, columnsOfBase) })
	}
	return nil
}

func multiplicative(atPrimePower func(primePower) exact.Int) formula {
	return func(sine []primePower) exact.Int {
		product := exact.New(1)
		for _, q := range sine {
			product = product.Mul(atPrimePower(q))
		}
		return product
	}
}

// triangleCount counts the ways to fill the columns that have from 1 to height entries above
// their pivots, when the pivots multiply to q.
func triangleCount(q primePower, height int, columns func(pivot primePower, height int) exact.Int) exact.Int {
	if height == 1 {
		return columns(q, 1)
	}
	var count exact.Int
	for exponent := range q.exponent + 1 {
		last := columns(primePower{q.prime, exponent}, height)
		others := triangleCount(primePower{q.prime, q.exponent - exponent}, height-1, columns)
		count = count.Add(last.Mul(others))
	}
	return count
}

// primitiveColumns is Jordan's totient: the prime must not divide all the entries.
func primitiveColumns(pivot primePower, height int) exact.Int {
	if pivot.exponent == 0 {
		return exact.New(1)
	}
	p := exact.New(pivot.prime)
	return arith.Power(p, pivot.exponent*height).Sub(arith.Power(p, (pivot.exponent-1)*height))
}

// columnsOfBase counts for a Gorenstein cone. Its edges are (1, A_i) for the vertices of a simplex
// with A_0 = 0, so the first row is taken, and the rest is any Hermite form of size k − 1.
func columnsOfBase(pivot primePower, height int) exact.Int {
	return arith.Power(exact.New(pivot.prime), pivot.exponent*(height-1))
}

// unorderedAngles pairs each cosine with its inverse, unless it is a square root of 1.
func unorderedAngles(sine []primePower) exact.Int {
	units := multiplicative(func(q primePower) exact.Int { return primitiveColumns(q, 1) })
	roots := multiplicative(func(q primePower) exact.Int {
		if q.prime == 2 {
			return arith.Power(exact.New(2), min(q.exponent-1, 2))
		}
		return exact.New(2)
	})
	return units(sine).Add(roots(sine)).Div(exact.New(2))
}

type primePower struct {
	prime    int64
	exponent int
}

func factorise(n int64) (factors []primePower) {
	for p := int64(2); p*p <= n; p++ {
		factor := primePower{prime: p}
		for n%p == 0 {
			n /= p
			factor.exponent++
		}
		if factor.exponent > 0 {
			factors = append(factors, factor)
		}
	}
	if n > 1 {
		factors = append(factors, primePower{n, 1})
	}
	return factors
}
