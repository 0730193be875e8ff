package main

import (
	"regexp"
	"strings"

	"conesweep/exact"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/internal/prove"
	"conesweep/internal/tally"
	"conesweep/pipeline"
)

func (a *app) printDiscovery(d *pipeline.Discovery, c *config.Config) {
	a.printf("%s\n\n", d.Coverage)
	for i, name := range d.Terms {
		a.printf("  %s = %s\n", name, d.Values[i])
	}
	if len(d.Relations) > 0 {
		a.printRelations(d, c.Discover.When)
	}
	if len(d.Accidents) > 0 {
		a.printAccidents(d.Accidents)
	}
	limits := "up to degree " + phrase.Number(d.Degree) + " with coefficients up to " + phrase.Number(d.MaxCoefficient)
	switch {
	case !d.Conclusive:
		a.printf("\nINCONCLUSIVE: there may be more relations %s.\n", limits)
	case len(d.Relations) == 0:
		a.printf("\nNo relation %s was found on these %s.\n", limits, phrase.Count(d.Cones, "cone"))
	default:
		a.printf("\nNo other relation %s was found, but for integer combinations of their multiples.\n", limits)
	}
	for _, note := range d.Notes {
		a.printf("%s\n", note)
	}
}

func (a *app) printRelations(d *pipeline.Discovery, when config.Expression) {
	relations := d.Relations
	a.printf("\n%s held on all %s", countRelations(relations), phrase.Count(relations[0].Held, "cone"))
	if when.Source != config.Always {
		a.printf(" with %s", when.OneLine())
	}
	if d.FreshCones > 0 {
		a.printf(", and on %s beyond the range, up to %s", phrase.Number(d.FreshCones), describeSine(d.FreshSine))
	}
	a.printf(":\n")
	for i, r := range relations {
		if i == 0 || r.Degree != relations[i-1].Degree {
			a.printf("\ndegree %d\n", r.Degree)
		}
		a.printf("  %s\n", describeRelation(r))
	}
}

func describeSine(sine exact.Int) string {
	const mostDigits = 20
	if digits := len(sine.String()); digits > mostDigits {
		return "a sine of " + phrase.Count(digits, "digit")
	}
	return "sine " + phrase.Number(sine)
}

// countRelations writes, for example, "2 theorems and 1 conjecture".
func countRelations(relations []pipeline.Relation) string {
	counts := map[string]int{}
	for _, r := range relations {
		counts[standing(r)]++
	}
	var parts []string
	for _, noun := range []string{"theorem", "conjecture"} {
		if counts[noun] > 0 {
			parts = append(parts, phrase.Count(counts[noun], noun))
		}
	}
	return strings.Join(parts, " and ")
}

func standing(r pipeline.Relation) string {
	if r.Proved {
		return "theorem"
	}
	return "conjecture"
}

// proversCosine is a name that could be taken for one of the user's terms.
var proversCosine = regexp.MustCompile(`a_(\d+)`)

func describeRelation(r pipeline.Relation) string {
	text := standing(r) + ": " + r.Text
	if r.PartlyProved {
		text += "; proved for simple cones"
	}
	if len(r.Provided) > 0 {
		text += ", provided that " + proversCosine.ReplaceAllString(prove.Proviso(r.Provided), "cos($1)")
	}
	return text
}

func (a *app) printAccidents(accidents []pipeline.Accident) {
	const mostShown, mostRunes = 5, 200
	a.printf("\nNot listed: %s that held on the range, but not beyond it.\n", phrase.Count(len(accidents), "accident"))
	for _, accident := range accidents[:min(len(accidents), mostShown)] {
		place := describeSine(accident.Sine)
		if accident.Parameters != "" {
			place = accident.Parameters
		}
		a.printf("  %s\n", phrase.Clip(accident.Text, mostRunes))
		a.printf("    fails at %s: %s\n", place, tally.InspectCommand(accident.Edges))
	}
	if len(accidents) > mostShown {
		a.printf("  and %s more, which --json gives\n", phrase.Number(len(accidents)-mostShown))
	}
}
