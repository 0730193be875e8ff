package discover

import (
	"fmt"
	"slices"

	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/relation"
)

// maxQuotedRunes is how much of a relation a note shows.
const maxQuotedRunes = 200

// notes are sentences for the user.
type notes []string

func (n *notes) addf(format string, args ...any) { *n = append(*n, fmt.Sprintf(format, args...)) }

// omissions say what was left out, and what lies just beyond the search.
func omissions(found *findings, w writer) (said notes) {
	if found.leftOut > 0 {
		said.addf("Left out: %s on which a value is None, or has a denominator that is not prime to the modulus.",
			phrase.Count(found.leftOut, "cone"))
	}
	if found.sawTruncated {
		said.addf("Some terms measured a TRUNCATED tree (see tree.max_nodes).")
	}
	if near := found.nearLaw; near != nil {
		said.addf("%s held on every fresh cone, but fails at sine %s. Some relations above may be its multiples; "+
			"to list it instead, leave out its exceptions with discover.when.",
			phrase.Clip(w.text(near.Polynomial), maxQuotedRunes), phrase.Number(near.sine))
	}
	if len(found.withDoubt(relation.TooLarge)) > 0 {
		said.addf("A relation with larger coefficients held too: raise discover.max_coefficient to see it.")
	}
	return said
}

// weaknesses say how the test beyond the range fell short. That does not matter to a theorem.
func (s *survey) weaknesses(found *findings, relations []Relation) (said notes) {
	const weaker = "so the list is weaker: a conjecture in it may be an accident of these cones."
	switch {
	case !slices.ContainsFunc(relations, func(r Relation) bool { return !r.Proved }):
	case s.Config.Discover.RangeOnly:
		said.addf("No cone beyond the range was tried, as discover.beyond is false, %s", weaker)
	case found.fresh == nil:
		said.addf("This generator has no cones beyond its range, %s", weaker)
	case len(found.fresh.cones) < fewCones:
		said.addf("Beyond the range, %s passed the filters and had a value for every term, %s",
			phrase.Count(len(found.fresh.cones), "cone"), weaker)
	case found.fresh.unmeasured > 0:
		said.addf("Beyond the range, %s could not be tried: there an expression is past a limit, or has no value.",
			phrase.Count(found.fresh.unmeasured, "cone"))
	}
	return said
}

// doubts say why the search may have missed something, and what would be enough.
func (s *survey) doubts(found *findings) (said notes) {
	cones, prime, upTo := found.search.Enough()
	enough := fmt.Sprintf("About %s with different values of the terms should be enough", phrase.Count(cones, "cone"))
	if unsupported := found.withDoubt(relation.FewPoints); len(unsupported) > 0 {
		said.addf("There are too few cones to tell: some polynomials, from degree %d, fit them but may do so by chance, "+
			"and are not listed. %s; a term that is nearly always 0 needs as many on which it is not.",
			unsupported[0].Degree(), enough)
		if !seeksEquations(s.Config) {
			said.addf("Small moduli tell little. All moduli up to %d would be enough, or one prime above %s.",
				upTo, phrase.Number(prime))
		}
	}
	if !found.isFinished() {
		if !seeksEquations(s.Config) {
			sharing := s.layout.monomials + 1
			enough += fmt.Sprintf(", if %s of them have one prime modulus above %s", phrase.Number(sharing), phrase.Number(prime))
		}
		said.addf("The search stopped in degree %d: too few cones share a large modulus to tell so many monomials apart. "+
			"%s. Or give fewer terms.", found.reached+1, enough)
	}
	return said
}
