// Package residue computes modulo the sine of every simple cone at once.
//
// A simple cone is (a_1, …, a_{k−1}; n) with each a_i a unit modulo n. A Residue is N/D, where N is a polynomial
// in the a_i and their inverses, with integer coefficients, and D is a product of provisos. A proviso is a
// polynomial that has been inverted, and is assumed to be a unit too. On any cone where it is, putting in the
// cosines is a ring homomorphism to the integers modulo n. So if N is the zero polynomial, the residue
// is 0 on every such cone, whatever its sine. Nothing here is random, and nothing is approximate.
package residue

import (
	"errors"
	"fmt"
	"slices"

	"conesweep/exact"
	"conesweep/internal/phrase"
)

// The limits on one proof. A step is about one product of two terms with small coefficients.
const (
	MaxTerms    = 10_000
	MaxExponent = 1_000_000
	MaxSteps    = 1_000_000
)

// The methods of Ring panic with one of these, and Try returns it.
var (
	ErrTooLarge = fmt.Errorf("the polynomials are limited to %s terms, exponents of %s and %s steps in all",
		phrase.Number(MaxTerms), phrase.Number(MaxExponent), phrase.Number(MaxSteps))
	ErrNoInverse = errors.New("this inverts what is 0 modulo the sine on every cone")
)

type failure struct{ error }

func fail(err error) { panic(failure{err}) }

// Try runs a computation in a Ring. It stops at a failure, so that no half-made residue can be taken for zero.
func Try[T any](compute func() T) (result T, err error) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case failure:
			err = stopped.error
		default:
			panic(stopped)
		}
	}()
	return compute(), nil
}

// Ring is where one proof's residues live. It remembers the provisos. The zero value is ready to use.
type Ring struct {
	provisos []polynomial
	steps    int
}

func (r *Ring) charge(steps int) {
	r.steps += steps
	if r.steps > MaxSteps {
		fail(ErrTooLarge)
	}
}

// Residue is a rational function of the cosines. It is immutable, and the zero value is 0.
type Residue struct {
	numerator   polynomial
	denominator []int // the ring's provisos, by their places, in order and with repeats
}

// Constant returns an integer's residue.
func Constant(v exact.Int) Residue { return Residue{numerator: constant(v)} }

// Cosine returns a_i, for i from 1 to MaxVariables.
func Cosine(i int) Residue {
	var m monomial
	m[i-1] = 1
	return Residue{numerator: polynomial{{one, m}}}
}

// IsZero reports whether it is 0 on every simple cone that meets the provisos.
func (x Residue) IsZero() bool { return len(x.numerator) == 0 }

// Neg returns −x.
func (r *Ring) Neg(x Residue) Residue {
	return Residue{r.product(x.numerator, constant(one.Neg())), x.denominator}
}

// Add returns x + y.
func (r *Ring) Add(x, y Residue) Residue {
	xLacks := without(y.denominator, x.denominator)
	yLacks := without(x.denominator, y.denominator)
	sum := r.sum(r.timesProvisos(x.numerator, xLacks), r.timesProvisos(y.numerator, yLacks))
	return r.cancelled(sum, slices.Concat(x.denominator, xLacks))
}

// Sub returns x − y.
func (r *Ring) Sub(x, y Residue) Residue { return r.Add(x, r.Neg(y)) }

// Mul returns x·y.
func (r *Ring) Mul(x, y Residue) Residue {
	return r.cancelled(r.product(x.numerator, y.numerator), slices.Concat(x.denominator, y.denominator))
}

// without takes each of the others out of the factors once.
func without(factors, others []int) (left []int) {
	for _, factor := range factors {
		for len(others) > 0 && others[0] < factor {
			others = others[1:]
		}
		if len(others) > 0 && others[0] == factor {
			others = others[1:]
			continue
		}
		left = append(left, factor)
	}
	return left
}

func (r *Ring) timesProvisos(p polynomial, factors []int) polynomial {
	for _, factor := range factors {
		p = r.product(p, r.provisos[factor])
	}
	return p
}

// cancelled keeps the polynomials small. It takes the slice of factors over.
func (r *Ring) cancelled(numerator polynomial, factors []int) Residue {
	r.charge(len(factors))
	slices.Sort(factors)
	x := Residue{numerator: numerator}
	for _, factor := range factors {
		if slices.Contains(x.denominator, factor) { // it has not divided once, so it will not now
			x.denominator = append(x.denominator, factor)
			continue
		}
		quotient, divides := r.quotient(x.numerator, r.provisos[factor])
		if !divides {
			x.denominator = append(x.denominator, factor)
			continue
		}
		x.numerator = quotient
	}
	return x
}

// Inverse returns 1/x, and from then on assumes that x is a unit.
//
// If N/D is a unit then so is N, and so is each factor of N. Its monomial is one already.
// The others become provisos: those that the ring has, its content, and what is left.
func (r *Ring) Inverse(x Residue) Residue {
	if x.IsZero() {
		fail(ErrNoInverse)
	}
	// The last term is to be positive, so that a proviso and its negative are one.
	sign := exact.New(int64(x.numerator[len(x.numerator)-1].coefficient.Sign()))
	unitInverse := polynomial{{sign, x.numerator.commonMonomial().inverse()}}
	factors := r.assumeUnit(r.product(x.numerator, unitInverse))
	return r.cancelled(r.timesProvisos(unitInverse, x.denominator), factors)
}

// assumeUnit writes a polynomial as a product of provisos, and adds those that are new.
func (r *Ring) assumeUnit(p polynomial) (factors []int) {
	for factor, proviso := range r.provisos {
		for {
			quotient, divides := r.quotient(p, proviso)
			if !divides {
				break
			}
			p = quotient
			factors = append(factors, factor)
		}
	}
	var content exact.Int
	for _, t := range p {
		content = exact.GCD(content, t.coefficient)
	}
	primitive, _ := r.quotient(p, constant(content))
	for _, proviso := range []polynomial{constant(content), primitive} {
		if !proviso.isOne() {
			factors = append(factors, len(r.provisos))
			r.provisos = append(r.provisos, proviso)
		}
	}
	return factors
}

// Pow returns x to a power. A negative one assumes that x is a unit.
func (r *Ring) Pow(x Residue, exponent exact.Int) Residue {
	if exponent.Sign() < 0 {
		x = r.Inverse(x)
	}
	times, fits := exponent.Abs().Int64()
	if !fits {
		fail(ErrTooLarge)
	}
	result := Constant(one)
	for ; times > 0; times /= 2 {
		if times%2 == 1 {
			result = r.Mul(result, x)
		}
		if times > 1 {
			x = r.Mul(x, x)
		}
	}
	return result
}

// Det returns the determinant of a square matrix. It divides by nothing, and so needs no proviso.
func (r *Ring) Det(rows [][]Residue) Residue {
	const maxRows = 20 // the steps would run out long before
	if len(rows) > maxRows {
		fail(ErrTooLarge)
	}
	// minor expands the last rows, on as many columns, along the first of them.
	minors := map[uint32]Residue{0: Constant(one)}
	var minor func(row int, columns uint32) Residue
	minor = func(row int, columns uint32) Residue {
		sum, isKnown := minors[columns]
		if isKnown {
			return sum
		}
		isEven := true
		for col, entry := range rows[row] {
			if columns>>col&1 == 0 {
				continue
			}
			r.charge(1)
			if !isEven {
				entry = r.Neg(entry)
			}
			isEven = !isEven
			if !entry.IsZero() {
				sum = r.Add(sum, r.Mul(entry, minor(row+1, columns&^(1<<col))))
			}
		}
		minors[columns] = sum
		return sum
	}
	return minor(0, 1<<len(rows)-1)
}

// Provisos returns all that has been assumed to be prime to the sine, besides the cosines.
func (r *Ring) Provisos() (provisos []Proviso) {
	for _, p := range r.provisos {
		provisos = append(provisos, Proviso{p})
	}
	return provisos
}

// Proviso is a polynomial in the cosines.
type Proviso struct{ polynomial polynomial }

// At returns its value on the cone (cosines; n), modulo n.
func (p Proviso) At(cosines []exact.Int, n exact.Int) exact.Int { return p.polynomial.at(cosines, n) }
