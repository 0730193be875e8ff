package testkit

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"testing"

	"conesweep/exact"
)

// SimplexLines has one lattice simplex a line, with fields of "sweep inspect --simplex --json".
// Normaliz agreed on the h*-vector, the points and the IDP of each.
//
//go:embed simplices.jsonl
var SimplexLines []byte

// Simplex is one line of SimplexLines.
type Simplex struct {
	Vertices       [][]exact.Int
	Sine           exact.Int
	HStar          []exact.Int `json:"h_star"`
	LatticePoints  exact.Int   `json:"lattice_points"`
	InteriorPoints exact.Int   `json:"interior_points"`
	Reflexive, IDP bool
	BaseWidth      exact.Int     `json:"base_width"`
	DualHNF        [][]exact.Int `json:"dual_hnf"`
}

// Simplices returns the known answers.
func Simplices(t testing.TB) (simplices []Simplex) {
	for line := range bytes.Lines(SimplexLines) {
		var s Simplex
		Must(t, json.Unmarshal(line, &s))
		simplices = append(simplices, s)
	}
	Equal(t, "number of simplices", len(simplices), 46)
	return simplices
}
