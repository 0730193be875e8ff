package invariants

import "fmt"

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

// checkEntry is all that is known of a check.
type checkEntry struct {
	name      Check
	identity  func(*trial) // makes its claims about one cone; if it makes none, the check does not apply
	inKernel  kernelCheck  // the same claims about 64 cones at once; it may be nil
	byDefault bool         // it runs unless a config lists others; released configs fix which do
	anyCone   bool         // it applies to cones that are not simple too
	allOrders bool         // it goes through the orders of the edges, and so applies up to MaxOrderedDimension
}

// checkTable is in the order of the columns, which released datasets fix: a new check goes last.
var checkTable = []*checkEntry{
	{name: CheckTranspose, identity: transposeIdentity, inKernel: (*kernel).checkTranspose, byDefault: true},
	{name: CheckRotation, identity: rotationIdentity, inKernel: (*kernel).checkRotation, byDefault: true},
	{name: CheckCycleProduct, identity: cycleProductIdentity, inKernel: (*kernel).checkCycleProduct, byDefault: true},
	{name: CheckSpecialDet, identity: specialDetIdentity, inKernel: (*kernel).checkSpecialDet, byDefault: true},
	{name: CheckAdjacent, identity: adjacentIdentity, inKernel: (*kernel).checkAdjacent, byDefault: true},
	{name: CheckSimplex, identity: simplexIdentity, inKernel: (*kernel).checkSimplex, byDefault: true},
	{name: CheckAllCycles, identity: allCyclesIdentity, allOrders: true},
	{name: CheckCanonicalPoint, identity: canonicalPointIdentity},
	{name: CheckPlucker, identity: pluckerIdentity, anyCone: true},
	{name: CheckApproximation, identity: approximationIdentity},
	{name: CheckPlanar, identity: planarIdentity},
	{name: CheckFaceCycle, identity: faceCycleIdentity, anyCone: true},
}

// Checks returns every check.
func Checks() (checks []Check) {
	for _, entry := range checkTable {
		checks = append(checks, entry.name)
	}
	return checks
}

// DefaultChecks returns those that a sweep runs unless its config lists others.
func DefaultChecks() (checks []Check) {
	for _, entry := range checkTable {
		if entry.byDefault {
			checks = append(checks, entry.name)
		}
	}
	return checks
}

// TriesAllOrders reports whether the check goes through the orders of a cone's edges, and
// so applies only up to MaxOrderedDimension.
func (check Check) TriesAllOrders() bool {
	entry := check.entry()
	return entry != nil && entry.allOrders
}

// entry returns nil for an unknown name.
func (check Check) entry() *checkEntry {
	for _, entry := range checkTable {
		if entry.name == check {
			return entry
		}
	}
	return nil
}

func (e *checkEntry) appliesTo(k int, simple bool) bool {
	if e.allOrders && k > MaxOrderedDimension {
		return false
	}
	return simple || e.anyCone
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

// Test tests one identity on the cone. Only CheckPlucker and CheckFaceCycle apply
// to cones that are not simple, and CheckAllCycles applies up to MaxOrderedDimension.
// It panics on a name that is not one of Checks.
func (c *Cone) Test(check Check) Outcome {
	return newTrial(c).run(check.mustEntry())
}

// Explain is Test, and also returns what was compared, with the numbers filled
// in: a line of text for each related cone.
func (c *Cone) Explain(check Check) (Outcome, []string) {
	t := newTrial(c)
	t.explaining = true
	outcome := t.run(check.mustEntry())
	return outcome, t.lines
}

func (check Check) mustEntry() *checkEntry {
	entry := check.entry()
	if entry == nil {
		panic(fmt.Sprintf("invariants: no check is called %q", check))
	}
	return entry
}
