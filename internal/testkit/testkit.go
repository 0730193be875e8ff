// Package testkit holds what the tests of several packages share: known
// answers, and seeded generators that favour the values where words overflow.
package testkit

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"flag"
	"math/big"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"conesweep/exact"
)

// VectorLines has one cone a line, with the fields of "sweep inspect --json".
// Each Hermite form in it was confirmed with PARI/GP 2.15.
//
//go:embed vectors.jsonl
var VectorLines []byte

// Vector is one line of VectorLines.
type Vector struct {
	Edges, HNF                       [][]exact.Int
	Sine                             exact.Int
	Cosines, Plucker                 []exact.Int
	Simple, Gorenstein               bool
	RightAngled                      bool `json:"right_angled"`
	Rotations, Transposes, Adjacents [][]exact.Int
	CycleProducts                    []exact.Int `json:"cycle_products"`
	SpecialDet                       exact.Int   `json:"special_det"`
	TreeNodes                        int         `json:"tree_nodes"`
	TreeDepth                        int         `json:"tree_depth"`
	TreeTruncated                    bool        `json:"tree_truncated"`
	Tree                             []struct {
		Parent, Step int
		Sine         exact.Int
		Cosines      []exact.Int
	}
}

// Vectors returns the known answers.
func Vectors(t testing.TB) (vectors []Vector) {
	for line := range bytes.Lines(VectorLines) {
		var v Vector
		Must(t, json.Unmarshal(line, &v))
		vectors = append(vectors, v)
	}
	Equal(t, "number of vectors", len(vectors), 138)
	return vectors
}

// Failer is the part of a test that the assertions need.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Must ends the test on an error.
func Must(t Failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// Check tests a law on 1000 seeded cases. The flags -rapid.seed and
// -rapid.checks choose others.
func Check(t *testing.T, law func(*rapid.T)) {
	t.Helper()
	setRapidDefaults(t)
	rapid.Check(t, law)
}

// CheckFew is Check on a fifth of the cases, for a law that is slow to test. It is not for parallel tests.
func CheckFew(t *testing.T, law func(*rapid.T)) {
	t.Helper()
	setRapidDefaults(t)
	all := flag.Lookup("rapid.checks").Value.String()
	count, err := strconv.Atoi(all)
	Must(t, err)
	Must(t, flag.Set("rapid.checks", strconv.Itoa(max(count/5, 1))))
	defer func() { Must(t, flag.Set("rapid.checks", all)) }()
	rapid.Check(t, law)
}

func setRapidDefaults(t *testing.T) {
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if !given[name] {
			Must(t, flag.Set(name, value))
		}
	}
}

// Small draws from [−bound, bound].
func Small(bound int64) *rapid.Generator[exact.Int] {
	return rapid.Map(rapid.Int64Range(-bound, bound), exact.New)
}

// Near draws from within 3 of ±2^e, for one of the exponents.
func Near(exponents ...uint) *rapid.Generator[exact.Int] {
	return rapid.Custom(func(t *rapid.T) exact.Int {
		power := new(big.Int).Lsh(big.NewInt(1), rapid.SampledFrom(exponents).Draw(t, "exponent"))
		v := exact.FromBig(power).Add(Small(3).Draw(t, "offset"))
		if rapid.Bool().Draw(t, "negative") {
			return v.Neg()
		}
		return v
	})
}

// Awkward draws small values, any word, and values where some path overflows.
func Awkward() *rapid.Generator[exact.Int] {
	return rapid.OneOf(Small(3), Small(1000), rapid.Map(rapid.Int64(), exact.New), Near(8, 15, 20, 31, 32, 62, 63, 64, 130))
}

// Entries draws count entries of one temper: tiny, small, sparse or awkward.
func Entries(t *rapid.T, count int) []exact.Int {
	tempers := []*rapid.Generator[exact.Int]{
		Small(2), Small(9), Small(1000), Awkward(),
		rapid.OneOf(Small(0), Small(1), Small(1), Near(31)),
		rapid.OneOf(Small(0), Small(1), Small(1), Near(61, 62, 63)),
		rapid.OneOf(Small(0), Small(1), Small(1<<62)),
	}
	temper := tempers[rapid.IntRange(0, len(tempers)-1).Draw(t, "temper")]
	return rapid.SliceOfN(temper, count, count).Draw(t, "entries")
}
