package discover

import (
	"fmt"

	"conesweep/internal/phrase"
	"conesweep/pipeline/internal/relation"
)

// maxQuotedRunes is how much of a relation a note shows.
const maxQuotedRunes = 200

// notes are sentences for the user.
type notes []string

func (n *notes) addf(format string, args ...any) { *n = append(*n, fmt.Sprintf(format, args...)) }

// omissions say what was left out, and what lies just beyond the search.
func omissions(found findings, w writer) notes {
	quote := func(f relation.Polynomial) string { return phrase.Clip(w.text(f), maxQuotedRunes) }
	said := notes{} // a list in JSON even if it is empty
	if found.leftOut > 0 {
		said.addf("Left out: %s on which a value is None, or has a denominator that is not prime to the modulus.",
			phrase.Count(found.leftOut, "cone"))
	}
	if found.sawTruncated {
		said.addf("Some terms measured a TRUNCATED tree (see tree.max_nodes).")
	}
	if multiples := found.withDoubt(relation.Exceptions); len(multiples) > 0 {
		said.addf("%s fails, but so rarely that some of its multiples hold. Those are no laws, and are not listed.",
			quote(multiples[0].Near))
	}
	for _, c := range found.withDoubt(relation.FewValues) {
		said.addf("%s holds, but says only that the term took at most %d values on this range. It is not listed.",
			quote(c.Polynomial), c.Degree())
	}
	if len(found.withDoubt(relation.TooLarge)) > 0 {
		said.addf("A relation with larger coefficients held too: raise discover.max_coefficient to see it.")
	}
	return said
}

// doubts say why the search may have missed something, and what would be enough.
func (s *survey) doubts(found findings) (said notes) {
	cones, prime, upTo := found.search.Enough()
	enough := fmt.Sprintf("About %s with different values of the terms should be enough", phrase.Count(cones, "cone"))
	unsupported := found.withDoubt(relation.FewPoints)
	switch {
	case len(found.withDoubt(relation.SmallModuli)) > 0:
		said.addf("The sines or moduli are too small to tell: some polynomials vanish on this range that may be accidents of it, "+
			"and are not listed. All moduli up to %d would be enough, or one prime above %s, on about %s.",
			upTo, phrase.Number(prime), phrase.Count(cones, "cone"))
	case len(unsupported) > 0:
		said.addf("There are too few cones to tell: some polynomials, from degree %d, fit them but may do so by chance, "+
			"and are not listed. %s; a term that is nearly always 0 needs as many on which it is not.",
			unsupported[0].Degree(), enough)
	}
	if found.reached < s.Config.Discover.Degree {
		if !seeksEquations(s.Config) {
			sharing := s.layout.monomials + 1
			enough += fmt.Sprintf(", if %s of them have one prime modulus above %s", phrase.Number(sharing), phrase.Number(prime))
		}
		said.addf("The search stopped in degree %d: too few cones share a large modulus to tell so many monomials apart. "+
			"%s. Or give fewer terms.", found.reached+1, enough)
	}
	return said
}
