package invariants

import (
	"fmt"
	"slices"
	"strings"

	"conesweep/exact"
)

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

func (t *trial) run(check *checkEntry) Outcome {
	t.outcome = NotApplicable
	if check.appliesTo(t.k, t.simple) {
		check.identity(t)
	}
	return t.outcome
}

// about starts the line for the claims that follow.
func (t *trial) about(format string, args ...any) {
	if t.explaining {
		t.lines = append(t.lines, fmt.Sprintf(format, args...)+":")
	}
}

// claim notes whether one statement held. Its text is made only for Explain.
func (t *trial) claim(held bool, text func() string) {
	if !held {
		t.outcome = Failed
	} else if t.outcome == NotApplicable {
		t.outcome = Held
	}
	if !t.explaining {
		return
	}
	line := &t.lines[len(t.lines)-1]
	if !strings.HasSuffix(*line, ":") {
		*line += ","
	}
	*line += " " + text()
	if !held {
		*line += " is FALSE"
	}
}

// factors is one side of a congruence: a product.
type factors []exact.Int

func (f factors) String() string {
	texts := make([]string, len(f))
	for i, factor := range f {
		texts[i] = factor.String()
		if i > 0 && factor.Sign() < 0 {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, "·")
}

// congruent claims that two products agree modulo the sine.
func (t *trial) congruent(left, right factors) {
	held := exact.Congruent(product(left), product(right), t.n)
	t.claim(held, func() string { return left.String() + " ≡ " + right.String() })
}

func (t *trial) equal(left, right []exact.Int) {
	t.claim(slices.EqualFunc(left, right, exact.Int.Equal), func() string { return fmt.Sprint(left, " = ", right) })
}

// sameSine claims that a related cone is (b; n), with this cone's n, and returns b.
func (t *trial) sameSine(related *Cone) []exact.Int {
	t.claim(related.hasColumn() && related.Sine().Equal(t.n), func() string { return "sine " + related.Sine().String() })
	return related.Cosines()
}
