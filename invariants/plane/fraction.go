package plane

import (
	"cmp"
	"slices"

	"conesweep/exact"
)

var one = exact.New(1)

// Ratio is a rational number, or ∞ when Den is 0. Functions return it in lowest
// terms with Den ≥ 0, and ∞ as 1/0.
type Ratio struct{ Num, Den exact.Int }

// NewRatio returns num/den in lowest terms. They must not both be 0.
func NewRatio(num, den exact.Int) Ratio {
	g := exact.GCD(num, den)
	return Ratio{num.Div(g), den.Div(g)}.withUsualSign()
}

// withUsualSign makes the denominator positive, or for ∞ the numerator.
func (r Ratio) withUsualSign() Ratio {
	if cmp.Or(r.Den.Sign(), r.Num.Sign()) < 0 {
		return Ratio{r.Num.Neg(), r.Den.Neg()}
	}
	return r
}

// String returns "43/30", "4" or "∞".
func (r Ratio) String() string {
	switch {
	case r.Den.Is(0):
		return "∞"
	case r.Den.Is(1):
		return r.Num.String()
	}
	return r.Num.String() + "/" + r.Den.String()
}

// Fraction returns the shortest regular continued fraction; that of ∞ is empty.
func (r Ratio) Fraction() (terms []exact.Int) {
	for r = NewRatio(r.Num, r.Den); !r.Den.Is(0); {
		term, rest := r.Num.DivMod(r.Den)
		terms = append(terms, term)
		r = Ratio{r.Den, rest}
	}
	return terms
}

// OddFraction returns the regular continued fraction with an odd number of terms.
func (r Ratio) OddFraction() []exact.Int { return withParity(r.Fraction(), 1) }

// EvenFraction returns the regular continued fraction with an even number of terms.
func (r Ratio) EvenFraction() []exact.Int { return withParity(r.Fraction(), 0) }

func withParity(terms []exact.Int, parity int) []exact.Int {
	if len(terms) == 0 || len(terms)%2 == parity {
		return terms
	}
	last := len(terms) - 1
	return append(terms[:last], terms[last].Sub(one), one)
}

// HirzebruchJung returns the b_i with r = b_1 − 1/(b_2 − 1/…). There may be as
// many as the denominator, so it stops at limit terms, and then whole is false.
func (r Ratio) HirzebruchJung(limit int) (terms []exact.Int, whole bool) {
	for r = NewRatio(r.Num, r.Den); !r.Den.Is(0) && len(terms) < limit; {
		floor, rest := r.Num.Neg().DivMod(r.Den)
		terms = append(terms, floor.Neg())
		r = Ratio{r.Den, rest}
	}
	return terms, r.Den.Is(0)
}

// Convergents returns the value of each nonempty beginning of a continued
// fraction. It uses continuants, so terms may be zero or negative.
func Convergents(terms []exact.Int) []Ratio {
	convergents := make([]Ratio, len(terms))
	previous, current := Ratio{Den: one}, Ratio{Num: one}
	for i, term := range terms {
		previous, current = current, Ratio{term.Mul(current.Num).Add(previous.Num), term.Mul(current.Den).Add(previous.Den)}
		// Continuants have no common factor, so only the sign needs mending.
		convergents[i] = current.withUsualSign()
	}
	return convergents
}

// Evaluate returns the value of a continued fraction with any integer terms.
func Evaluate(terms []exact.Int) Ratio {
	value := Ratio{Num: one}
	for _, term := range slices.Backward(terms) {
		value = Ratio{term.Mul(value.Num).Add(value.Den), value.Num}
	}
	return NewRatio(value.Num, value.Den)
}

// Bracket returns ]q_1 : … : q_k[, the value of their odd continued fractions
// written one after another.
func Bracket(ratios ...Ratio) Ratio {
	var terms []exact.Int
	for _, q := range ratios {
		terms = append(terms, q.OddFraction()...)
	}
	return Evaluate(terms)
}
