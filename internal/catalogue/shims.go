package catalogue

import "conesweep/invariants/approx"

// Study is the former way to make subjects.
type Study struct{ first *Subject }

// NewStudy is the former way to make subjects: use NewSubject and Sibling.
func NewStudy(tree approx.Options, plain bool) Study { return Study{NewSubject(tree, plain)} }

// NewSubject returns one that has no cone yet.
func (s Study) NewSubject() *Subject { return s.first.Sibling() }
