package config

import (
	"slices"

	"conesweep/invariants"
)

// Conjecture is a statement to test on every cone for which When is true.
type Conjecture struct {
	Name   string     `json:"name"`
	When   Expression `json:"when"`
	Holds  Expression `json:"holds"`
	Expect string     `json:"expect"`
}

// What Conjecture.Expect may be.
const (
	Holds   = "holds"
	Refuted = "refuted"
)

func (l *loader) conjectures(listed []invariants.Check) []Conjecture {
	taken := namesOfChecks(listed)
	conjectures := []Conjecture{}
	for _, item := range l.items(l.lookUp("conjectures")) {
		fields := l.fields(item, required{"name", "holds"}, "when", "expect")
		conjectures = append(conjectures, Conjecture{
			Name:   l.uniqueName(fields["name"], label, taken),
			When:   l.expression(fields["when"], Always),
			Holds:  l.expression(fields["holds"], Always),
			Expect: l.choice(fields["expect"], choices["conjectures.expect"]...),
		})
	}
	return conjectures
}

// namesOfChecks returns those that a conjecture may not have. The checks from face_cycle on are
// newer than conjectures, so each gives way to a user's name unless the config lists it.
func namesOfChecks(listed []invariants.Check) takenNames {
	all := invariants.Checks()
	older := all[:slices.Index(all, invariants.CheckFaceCycle)]
	taken := takenNames{}
	for _, check := range slices.Concat(older, listed) {
		taken.add(string(check))
	}
	return taken
}
