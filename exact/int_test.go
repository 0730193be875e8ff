package exact_test

import (
	"encoding/json"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	kit "conesweep/internal/testkit"
)

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	kit.Check(t, func(t *rapid.T) {
		x, y := kit.Awkward().Draw(t, "x"), kit.Awkward().Draw(t, "y")
		a, b := x.Big(new(big.Int)), y.Big(new(big.Int))
		same := func(what string, got exact.Int, want *big.Int) {
			_, fits := got.Int64()
			kit.Equal(t, what, []any{got, fits}, []any{want, want.IsInt64()})
		}
		same("sum", x.Add(y), new(big.Int).Add(a, b))
		same("difference", x.Sub(y), new(big.Int).Sub(a, b))
		same("product", x.Mul(y), new(big.Int).Mul(a, b))
		same("negation", x.Neg(), new(big.Int).Neg(a))
		same("magnitude", x.Abs(), new(big.Int).Abs(a))
		gcd := new(big.Int).GCD(nil, nil, a, b)
		same("gcd", exact.GCD(x, y), gcd)
		same("gcd times lcm", exact.GCD(x, y).Mul(exact.LCM(x, y)), new(big.Int).Abs(new(big.Int).Mul(a, b)))
		g, u, v := exact.Bezout(x, y)
		same("Bézout's gcd", g, gcd)
		same("Bézout's identity", x.Mul(u).Add(y.Mul(v)), gcd)
		kit.Equal(t, "order", []int{x.Cmp(y), x.Sign(), x.BitLen()}, []int{a.Cmp(b), a.Sign(), a.BitLen()})
		if y.Is(0) {
			return
		}
		same("quotient", x.Div(y), new(big.Int).Div(a, b))
		same("remainder", x.Mod(y), new(big.Int).Mod(a, b))
		inverse, ok := x.Inverse(y)
		kit.Equal(t, "invertible", ok, g.Is(1))
		kit.Equal(t, "x·x⁻¹ ≡ 1", exact.Congruent(x.Mul(inverse), exact.New(1), y), ok)
	})
}

func TestJSONKeepsEveryDigit(t *testing.T) {
	const text = "[-9223372036854775809,9223372036854775807,0]"
	var values []exact.Int
	kit.Must(t, json.Unmarshal([]byte(text), &values))
	kit.Equal(t, "round trip", values, json.RawMessage(text))
	if json.Unmarshal([]byte("[2.5]"), &values) == nil {
		t.Error("2.5 was read as an integer")
	}
}

// The sizes are on both sides of a word, and of each block that holds a value with its digits.
func TestArithmeticAgreesWithMathBigAtEveryLength(t *testing.T) {
	values := []*big.Int{big.NewInt(0), big.NewInt(1), big.NewInt(-1), big.NewInt(2)}
	for _, size := range []uint{63, 64, 128, 256, 512, 1024} {
		for _, offset := range []int64{-1, 0} {
			v := new(big.Int).Lsh(big.NewInt(1), size)
			v.Add(v, big.NewInt(offset))
			values = append(values, v, new(big.Int).Neg(v))
		}
	}
	for _, a := range values {
		for _, b := range values {
			x, y := exact.FromBig(a), exact.FromBig(b)
			got := []any{x.Add(y), x.Sub(y), x.Mul(y), exact.GCD(x, y), x.Cmp(y), exact.Congruent(x, y, exact.Int{})}
			kit.Equal(t, "any operands", got, []any{
				new(big.Int).Add(a, b), new(big.Int).Sub(a, b), new(big.Int).Mul(a, b), new(big.Int).GCD(nil, nil, a, b),
				a.Cmp(b), a.Cmp(b) == 0,
			})
			if b.Sign() != 0 {
				q, r := x.DivMod(y)
				kit.Equal(t, "division", []any{q, r}, []any{new(big.Int).Div(a, b), new(big.Int).Mod(a, b)})
				kit.Equal(t, "congruent to 0", exact.Congruent(x, exact.Int{}, y), r.Is(0))
			}
		}
	}
}

func TestTextAgreesWithMathBigAroundEveryPowerOfTwoAndTen(t *testing.T) {
	for base, count := range map[int64]int{2: 600, 10: 180} {
		power := big.NewInt(1)
		for range count {
			power.Mul(power, big.NewInt(base))
			below := new(big.Int).Sub(power, big.NewInt(1))
			for _, v := range []*big.Int{power, below, new(big.Int).Neg(power)} {
				text, _ := exact.FromBig(v).AppendText([]byte("n = "))
				kit.Equal(t, "text", string(text), "n = "+v.String())
			}
		}
	}
}
