package invariants

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
)

// Check names an identity that can be tested on a cone. Each compares a formula
// with Hermite forms computed from the edges of the related cones.
type Check string

// The checks. docs/mathematics.md states each one.
const (
	CheckTranspose      Check = "transpose"
	CheckRotation       Check = "rotation"
	CheckCycleProduct   Check = "cycle_product"
	CheckSpecialDet     Check = "special_det"
	CheckAdjacent       Check = "adjacent"
	CheckSimplex        Check = "simplex"
	CheckAllCycles      Check = "all_cycles"
	CheckCanonicalPoint Check = "canonical_point"
	CheckPlucker        Check = "plucker"
	CheckApproximation  Check = "approximation"
	CheckPlanar         Check = "planar"
	CheckFaceCycle      Check = "face_cycle"
)

// Checks returns every check.
func Checks() []Check {
	return []Check{
		CheckTranspose, CheckRotation, CheckCycleProduct, CheckSpecialDet, CheckAdjacent, CheckSimplex,
		CheckAllCycles, CheckCanonicalPoint, CheckPlucker, CheckApproximation, CheckPlanar, CheckFaceCycle,
	}
}

// Outcome is what became of a check on one cone.
type Outcome uint8

// The outcomes.
const (
	NotApplicable Outcome = iota
	Held
	Failed
)

func (o Outcome) String() string { return [...]string{"not applicable", "held", "failed"}[o] }

func outcome(held bool) Outcome {
	if held {
		return Held
	}
	return Failed
}

// Test tests one identity on the cone. Only CheckPlucker and CheckFaceCycle apply
// to cones that are not simple, and CheckAllCycles applies up to MaxOrderedDimension.
// It panics on a name that is not one of Checks.
func (c *Cone) Test(check Check) Outcome {
	return newTrial(c).run(check)
}

// Explain is Test, and also returns what was compared, with the numbers filled
// in: a line of text for each related cone.
func (c *Cone) Explain(check Check) (Outcome, []string) {
	t := newTrial(c)
	t.explaining = true
	return t.run(check), t.lines
}

// trial gathers the claims that the identities make about one cone.
type trial struct {
	*Cone
	k          int
	n          exact.Int
	a          []exact.Int // the cosines, from 0
	simple     bool
	rotations  []*Cone // once they are needed
	outcome    Outcome
	explaining bool
	lines      []string
}

func newTrial(c *Cone) *trial {
	return &trial{Cone: c, k: c.Dimension(), n: c.Sine(), a: c.Cosines(), simple: c.Simple()}
}

// rotated returns α_{τ^0}, …, α_{τ^(k−1)}, which three identities share.
func (t *trial) rotated() []*Cone {
	if t.rotations == nil {
		t.rotations = t.allRotations()
	}
	return t.rotations
}

func (t *trial) run(check Check) Outcome {
	identity, known := identities[check]
	if !known {
		panic(fmt.Sprintf("invariants: no check is called %q", check))
	}
	if t.outcome = NotApplicable; t.simple || check == CheckPlucker || check == CheckFaceCycle {
		identity(t)
	}
	return t.outcome
}

// about starts the line for the claims that follow.
func (t *trial) about(format string, args ...any) {
	if t.explaining {
		t.lines = append(t.lines, fmt.Sprintf(format, args...)+":")
	}
}

func (t *trial) claim(held bool, text func() string) {
	t.outcome = max(t.outcome, outcome(held))
	if !t.explaining {
		return
	}
	line := &t.lines[len(t.lines)-1]
	if !strings.HasSuffix(*line, ":") {
		*line += ","
	}
	if *line += " " + text(); !held {
		*line += " is FALSE"
	}
}

// factors is one side of a congruence: a product.
type factors []exact.Int

func (f factors) String() string {
	texts := make([]string, len(f))
	for i, factor := range f {
		if texts[i] = factor.String(); i > 0 && factor.Sign() < 0 {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, "·")
}

// congruent claims that two products agree modulo the sine.
func (t *trial) congruent(left, right factors) {
	t.claim(exact.Congruent(product(left), product(right), t.n), func() string { return left.String() + " ≡ " + right.String() })
}

func (t *trial) equal(left, right []exact.Int) {
	t.claim(slices.EqualFunc(left, right, exact.Int.Equal), func() string { return fmt.Sprint(left, " = ", right) })
}

// sameSine claims that a related cone is (b; n), with this cone's n, and returns b.
func (t *trial) sameSine(related *Cone) []exact.Int {
	t.claim(related.hasColumn() && related.Sine().Equal(t.n), func() string { return "sine " + related.Sine().String() })
	return related.Cosines()
}
