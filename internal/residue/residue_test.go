package residue

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

// A residue's value is taken at one point modulo a large prime, beside plain arithmetic there.
var (
	prime = exact.New(1<<61 - 1)
	point = exact.Ints(123_456_789_012, 987_654_321_098, 555_444_333_222)
)

func inverseOf(v exact.Int) exact.Int {
	inverse, _ := v.Inverse(prime)
	return inverse
}

func valueOf(r *Ring, x Residue) exact.Int {
	var sum exact.Int
	for _, t := range x.numerator {
		value := t.coefficient
		for i, a := range point {
			value = value.Mul(powerModulo(a, t.monomial[i], prime)).Mul(powerModulo(inverseOf(a), -t.monomial[i], prime))
		}
		sum = sum.Add(value)
	}
	for _, factor := range x.denominator {
		sum = sum.Mul(inverseOf(r.Provisos()[factor].At(point, prime)))
	}
	return sum.Mod(prime)
}

// anyResidue returns one, and its value.
func anyResidue(r *Ring, random *rand.Rand, depth int) (Residue, exact.Int) {
	if depth == 0 {
		if i := random.IntN(5); i < len(point) {
			return Cosine(i + 1), point[i]
		}
		v := exact.New(random.Int64N(9) - 4)
		return Constant(v), v.Mod(prime)
	}
	x, a := anyResidue(r, random, depth-1)
	y, b := anyResidue(r, random, random.IntN(depth))
	switch operation := random.IntN(5); {
	case operation == 0:
		return r.Add(x, y), a.Add(b).Mod(prime)
	case operation == 1:
		return r.Sub(x, y), a.Sub(b).Mod(prime)
	case operation == 2 && !y.IsZero():
		return r.Mul(x, r.Inverse(y)), a.Mul(inverseOf(b)).Mod(prime)
	case operation == 3 && !y.IsZero():
		return r.Add(x, r.Pow(y, exact.New(-2))), a.Add(inverseOf(b.Mul(b))).Mod(prime)
	}
	return r.Mul(x, y), a.Mul(b).Mod(prime)
}

func TestArithmeticAgreesWithThatAtAPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 1500 {
		r := new(Ring)
		x, value := anyResidue(r, random, 3)
		kit.Equal(t, r.Text(x), []any{valueOf(r, x), x.IsZero()}, []any{value, value.Is(0)})
		y, _ := anyResidue(r, random, 2)
		expanded := r.Sub(r.Pow(x, exact.New(2)), r.Mul(y, y))
		kit.Equal(t, "a difference of squares", r.Sub(r.Mul(r.Add(x, y), r.Sub(x, y)), expanded).IsZero(), true)
	}
}

func TestTheDeterminantIsMultiplicativeAndAlternates(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for size := range 5 {
		r := new(Ring)
		lower, upper, product := square(size), square(size), square(size)
		want := Constant(one)
		for i := range size {
			for j := range i + 1 {
				lower[i][j], _ = anyResidue(r, random, 1)
				upper[j][i], _ = anyResidue(r, random, 0)
			}
			upper[i][i] = Cosine(1 + i)
			lower[i][i] = Constant(exact.New(int64(2 + i)))
			want = r.Mul(want, r.Mul(lower[i][i], upper[i][i]))
		}
		for at := range size * size * size {
			i, j, x := at/size/size, at/size%size, at%size
			product[i][j] = r.Add(product[i][j], r.Mul(lower[i][x], upper[x][j]))
		}
		kit.Equal(t, "the determinant", r.Text(r.Det(product)), r.Text(want))
		if size > 1 {
			product[0], product[size-1] = product[size-1], product[0]
			kit.Equal(t, "with two rows exchanged", r.Text(r.Det(product)), r.Text(r.Neg(want)))
		}
	}
}

func square(size int) [][]Residue {
	rows := make([][]Residue, size)
	for i := range rows {
		rows[i] = make([]Residue, size)
	}
	return rows
}

func TestProvisosAreNewFactorsAndFractionsCancel(t *testing.T) {
	r := new(Ring)
	a, b := Cosine(1), Cosine(2)
	number := func(v int64) Residue { return Constant(exact.New(v)) }
	corner := r.Sub(r.Add(a, b), number(1))
	next := r.Add(a, number(1))
	for _, c := range []struct {
		x    Residue
		text string
	}{
		{r.Inverse(r.Neg(r.Mul(a, r.Mul(b, b)))), "−1/(a_1·a_2^2)"},
		{r.Mul(b, r.Inverse(corner)), "−a_2/(1 − a_1 − a_2)"},
		{r.Mul(r.Mul(corner, next), r.Inverse(r.Neg(corner))), "−a_1 − 1"},
		{r.Inverse(r.Mul(r.Mul(corner, corner), r.Mul(number(6), next))), "1/((1 − a_1 − a_2)^2·6·(a_1 + 1))"},
		{r.Add(r.Mul(number(2), b), r.Inverse(a)), "(2·a_1·a_2 + 1)/a_1"},
		{r.Sub(a, a), "0"},
	} {
		kit.Equal(t, "text", r.Text(c.x), c.text)
	}
	kit.Equal(t, "provisos", fmt.Sprint(r.Provisos()), "[1 − a_1 − a_2 6 a_1 + 1]")
}

func TestALimitStopsTheComputation(t *testing.T) {
	a := Cosine(1)
	sumOfPowers := func(r *Ring, count int32) Residue {
		var terms []term
		for exponent := range count {
			terms = append(terms, term{one, monomial{exponent}})
		}
		return r.Add(Residue{numerator: terms}, Residue{})
	}
	for i, c := range []struct {
		compute func(r *Ring) Residue
		want    error
	}{
		{func(r *Ring) Residue { return r.Pow(a, exact.New(MaxExponent)) }, nil},
		{func(r *Ring) Residue { return r.Pow(a, exact.New(-MaxExponent)) }, nil},
		{func(r *Ring) Residue { return r.Pow(a, exact.New(MaxExponent+1)) }, ErrTooLarge},
		{func(r *Ring) Residue { return r.Pow(a, exact.New(-MaxExponent-1)) }, ErrTooLarge},
		{func(r *Ring) Residue { return r.Pow(a, prime.Mul(prime)) }, ErrTooLarge},
		{func(r *Ring) Residue { return r.Pow(Constant(exact.New(3)), prime) }, ErrTooLarge},
		{func(r *Ring) Residue { return sumOfPowers(r, MaxTerms) }, nil},
		{func(r *Ring) Residue { return sumOfPowers(r, MaxTerms+1) }, ErrTooLarge},
		{func(r *Ring) Residue { return r.Pow(sumOfPowers(r, 1001), exact.New(2)) }, ErrTooLarge},
		{func(r *Ring) Residue { return r.Det(square(40)) }, ErrTooLarge},
		{func(r *Ring) Residue { return r.Inverse(r.Sub(a, a)) }, ErrNoInverse},
	} {
		_, err := Try(func() Residue { return c.compute(new(Ring)) })
		kit.Equal(t, fmt.Sprint("case ", i), err, c.want)
	}
}
