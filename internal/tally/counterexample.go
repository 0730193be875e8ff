package tally

import (
	"fmt"
	"strings"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/catalogue"
	"conesweep/internal/phrase"
	"conesweep/invariants"
)

// Counterexample is a cone on which a statement failed, or at which a summary has an extreme.
type Counterexample struct {
	ID         int64         `json:"id"`
	Sine       exact.Int     `json:"sine"`
	HNF        [][]exact.Int `json:"hnf"`
	Edges      [][]exact.Int `json:"edges"`
	Sides      string        `json:"sides,omitzero"`
	Parameters string        `json:"parameters,omitzero"` // of a family, as in "n = 7, a = 2"
}

// Describe names a cone, whose edges were given as these columns. It keeps none of their memory.
func Describe(id int64, cone *invariants.Cone, edges hnf.Matrix, parameters string) *Counterexample {
	return &Counterexample{
		ID:         id,
		Sine:       cone.Sine(),
		HNF:        cone.Arctangent().ToRows(),
		Edges:      edges.Transposed().ToRows(),
		Parameters: parameters,
	}
}

// Inspect returns the command that shows the cone.
func (c Counterexample) Inspect() string { return InspectCommand(c.Edges) }

// InspectCommand returns the command that shows the cone with these edges.
func InspectCommand(edges [][]exact.Int) string {
	return phrase.Shell("sweep", "inspect", string(appendEach(nil, edges, appendVector)))
}

// String names the cone, and the two sides if they are known.
func (c Counterexample) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "id %d, ", c.ID)
	if c.Parameters != "" {
		fmt.Fprintf(&text, "%s, ", c.Parameters)
	}
	fmt.Fprintf(&text, "sine %v, H = %v", c.Sine, c.HNF)
	if c.Sides != "" {
		fmt.Fprintf(&text, ": %s", c.Sides)
	}
	return text.String()
}

// Brief writes the cone so that inspect reads it, and its parameters.
func (c *Counterexample) Brief() string {
	if c == nil {
		return ""
	}
	form, _ := hnf.FromRows(c.HNF...) // rows of several lengths give no matrix, and so no cone
	cone, err := invariants.FromMatrix(form)
	if err != nil {
		return c.String()
	}
	if c.Parameters != "" {
		return catalogue.Written(cone) + " for " + c.Parameters
	}
	return catalogue.Written(cone)
}

// textBytes is about the length of the cone's JSON.
func (c *Counterexample) textBytes() int {
	if c == nil {
		return 0
	}
	return len(c.Parameters) + matrixBytes(c.HNF) + matrixBytes(c.Edges)
}

func matrixBytes(rows [][]exact.Int) (size int) {
	for _, row := range rows {
		for _, entry := range row {
			size += digitsOf(entry) + len(",")
		}
	}
	return size
}
