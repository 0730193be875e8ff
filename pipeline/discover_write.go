package pipeline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/pipeline/internal/relation"
)

// writer writes relations, for people and as expressions. An expression has the terms' own
// sources in it, and adds no name to their scope, so nothing of the config can be captured.
type writer struct {
	*layout
	oddities
	config *config.Config
}

func (w writer) exactly() bool   { return w.config.Discover.Modulo.Source == config.Exactly }
func (w writer) modulus() string { return w.shapes[len(w.shapes)-1].source }
func (w writer) fractions() bool { return !w.exactly() && slices.Contains(w.fraction, true) }

// shadowed reports whether the config has given a function's name another meaning.
func (w writer) shadowed(function string) bool {
	return slices.Contains(w.config.Generator.ParameterNames(), function) || slices.ContainsFunc(w.config.Define, func(d config.Definition) bool {
		name, _ := d.Signature()
		return name == function
	})
}

func superscript(exponent int) string {
	return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, strconv.Itoa(exponent))
}

func (w writer) text(f relation.Polynomial) string {
	left, right := relation.Notation{Names: w.names, Times: "·", Minus: "−", Power: superscript}.Sides(f)
	if w.exactly() {
		return left + " = " + right
	}
	return fmt.Sprintf("%s ≡ %s (mod %s)", left, right, w.config.Discover.Modulo.OneLine())
}

func (w writer) claim(f relation.Polynomial, terms []string) string {
	left, right := relation.Notation{Names: terms, Times: " * ", Minus: "-", Power: func(e int) string { return fmt.Sprint("**", e) }}.Sides(f)
	if w.fractions() {
		left, right = fmt.Sprintf("numerator(%s - (%s))", left, right), "0"
	}
	switch {
	case w.exactly():
		return left + " == " + right
	case w.shadowed("congruent"):
		return fmt.Sprintf("(%[1]s == %[2]s if %[3]s == 0 else (%[1]s - (%[2]s)) %% %[3]s == 0)", left, right, w.modulus())
	}
	return fmt.Sprintf("congruent(%s, %s, %s)", left, right, w.modulus())
}

// holds names the terms in a comprehension, if to repeat their sources would be too long to read.
func (w writer) holds(f relation.Polynomial) string {
	const readable = 200
	plain := w.claim(f, w.sources)
	var variables, sources []string
	names := slices.Clone(w.names)
	for term := range names {
		for w.mentions(names[term]) || slices.Contains(names[:term], names[term]) {
			names[term] += "_"
		}
		if f.Uses(term) {
			variables, sources = append(variables, names[term]), append(sources, w.sources[term])
		}
	}
	list := strings.Join(sources, ", ")
	if len(sources) > 1 {
		list = "(" + list + ")"
	}
	if named := fmt.Sprintf("[%s for %s in [%s]][0]", w.claim(f, names), strings.Join(variables, ", "), list); len(plain) > max(readable, len(named)) {
		return named
	}
	return plain
}

// mentions reports whether a claim has this name in it, other than as a term.
func (w writer) mentions(name string) bool {
	return slices.Contains(identifiers.FindAllString("congruent numerator "+w.modulus(), -1), name)
}

// when chooses just the cones on which the relations were tested.
func (w writer) when() (string, error) {
	var conditions []string
	if given := w.config.Discover.When; given.Source != config.Always {
		conditions = append(conditions, operand(given))
	}
	for _, s := range w.all {
		if w.none[s.place] {
			conditions = append(conditions, s.source+" != None")
		}
	}
	if w.fractions() {
		for _, function := range []string{"numerator", "denominator", "gcd"} {
			if w.shadowed(function) {
				return "", fault.Inputf("%s: a congruence of fractions is written with %s, which this config defines anew; rename yours", w.config.Origin("discover.terms"), function)
			}
		}
		var denominators []string
		for _, s := range w.all {
			if w.fraction[s.place] {
				denominators = append(denominators, "denominator("+s.source+")")
			}
		}
		conditions = append(conditions, fmt.Sprintf("(%[1]s == 0 or gcd(%[2]s, %[1]s) == 1)", w.modulus(), strings.Join(denominators, " * ")))
	}
	if given := w.config.Discover.When; conditions == nil || len(conditions) == 1 && given.Source != config.Always {
		return given.OneLine(), nil
	}
	return strings.Join(conditions, " and "), nil
}
