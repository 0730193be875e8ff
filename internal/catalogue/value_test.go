package catalogue

import (
	"cmp"
	"encoding/json"
	"errors"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

func read(t kit.Failer, text string) (v Value) {
	kit.Must(t, json.Unmarshal([]byte(text), &v))
	return v
}

func TestValuesReadBackAndAreOrdered(t *testing.T) {
	ascending := []string{
		`-99999999999999999999`, `"-7/2"`, `0`, `"1/3"`, `"1/2"`, `"2"`, `3`, `false`, `true`,
		`[]`, `[1]`, `[1,"1/2"]`, `[1,[null]]`, `[2]`, `null`,
	}
	for i, text := range ascending {
		kit.Equal(t, "as JSON again", read(t, text), json.RawMessage(text))
		for j, other := range ascending {
			kit.Equal(t, text+" against "+other, Compare(read(t, text), read(t, other)), cmp.Compare(i, j))
		}
	}
	kit.Equal(t, "a whole fraction", Compare(read(t, `"2"`), Count(2)), 0)
	kit.Equal(t, "as text", read(t, `[1,"2","-1/2",true,false,null,[]]`).Text(), "[1, 2, -1/2, True, False, None, []]")
	for _, text := range []string{`2.5`, `"1/0"`, `"1/-2"`, `"1/"`, `"x"`, `""`, `{}`, `[{}]`} {
		kit.Equal(t, text+" is refused", json.Unmarshal([]byte(text), new(Value)) != nil, true)
	}
}

func TestOnlyWhatIsDeclaredAFractionIsWrittenAsOne(t *testing.T) {
	for kind, want := range map[Kind]any{Fraction: "2", Fraction | None: "2", Number: 2, Integer: 2, Any: 2} {
		kit.Equal(t, kind.String(), Count(2).Declared(kind), want)
	}
	kit.Equal(t, "None", Nothing.Declared(Fraction|None), nil)
	kit.Equal(t, "a total of bools", Value{}.Plus(Truth(true)).Plus(Truth(true)), 2)
	kit.Equal(t, "a whole total of fractions", read(t, `"1/2"`).Plus(read(t, `"1/2"`)).Plus(Count(1)), "2")
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	subject := NewSubject(approx.Options{}, false)
	draw := func(t *rapid.T) (Value, *big.Rat) {
		num := kit.Awkward().Draw(t, "numerator")
		den := kit.Awkward().Filter(func(v exact.Int) bool { return !v.Is(0) }).Draw(t, "denominator")
		return subject.Ratio(num, den), new(big.Rat).SetFrac(num.Big(new(big.Int)), den.Big(new(big.Int)))
	}
	kit.Check(t, func(t *rapid.T) {
		subject.Reset()
		x, a := draw(t)
		y, b := draw(t)
		sum := new(big.Rat).Add(a, b)
		kit.Equal(t, "sum", subject.Add(x, y).Text(), sum.RatString())
		kit.Equal(t, "its kind", subject.Add(x, y).Kind == Integer, sum.IsInt())
		kit.Equal(t, "total", x.Plus(y).Text(), sum.RatString())
		kit.Equal(t, "difference", subject.Subtract(x, y).Text(), new(big.Rat).Sub(a, b).RatString())
		kit.Equal(t, "order", CompareNumbers(x, y), a.Cmp(b))
	})
}

func TestACloneOutlivesItsSubject(t *testing.T) {
	subject := NewSubject(approx.Options{}, false)
	build := func(n int64) Value {
		subject.Reset()
		items := subject.Items(2)
		items[0] = subject.Ratio(one, exact.New(n))
		items[1] = subject.ints(exact.Ints(n))
		return subject.List(items)
	}
	build(2) // so that the memory has stopped growing
	original := build(3)
	clone := original.Clone()
	kit.Equal(t, "it has three items in all", []bool{clone.Storable(2), clone.Storable(3)}, []bool{false, true})
	build(5)
	kit.Equal(t, "the original was overwritten", original.Text(), "[1/5, [5]]")
	kit.Equal(t, "the clone", clone.Text(), "[1/3, [3]]")

	record := subject.Record(faceFields, clone, Count(1), Count(2))
	kit.Equal(t, "a list of records is storable", ListOf([]Value{record}).Storable(100), false)
	kit.Equal(t, "a record", record, json.RawMessage(`{"area":1,"distance":2,"vertices":["1/3",[3]]}`))
}

func TestEachLimitIsThatOfTheMathematicsAndHasItsError(t *testing.T) {
	subject := NewSubject(approx.Options{}, false)
	for name, limit := range map[string]struct {
		sine exact.Int
		err  error
	}{
		"mld":          {exact.New(invariants.MaxReidTaiSine), invariants.ErrTooManyAges},
		"hilbert_size": {exact.New(invariants.MaxHilbertSine), invariants.ErrTooManyPoints},
		"sail":         {exact.New(invariants.MaxHilbertSine), invariants.ErrTooManyPoints},
		"width":        {powerOfTen(maxWidthPower), ErrTooWide},
	} {
		entry, past := Member(name, false), limit.sine.Add(one)
		kit.Equal(t, name+" at its limit", entry.Reaches(Extent{Dimension: 3, MaxSine: limit.sine}), true)
		kit.Equal(t, name+" in the plane", entry.Reaches(Extent{Dimension: 2, MaxSine: past}), true)
		edges := hnf.Matrix{Rows: 3, Cols: 3, Entries: append(exact.Ints(1, 0, 1, 0, 1, 1, 0, 0), past)}
		_, err := entry.Of(load(t, subject, edges), nil, nil)
		kit.Equal(t, name+" past it", errors.Is(err, limit.err), true)
	}
}
