package discover

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"conesweep/internal/catalogue"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/pipeline/internal/relation"
)

var (
	innermostBrackets = regexp.MustCompile(`\([^()\[\]]*\)|\[[^()\[\]]*\]`)
	nameWithMembers   = regexp.MustCompile(`^[\pL\pN_.]*$`)
	identifier        = regexp.MustCompile(`[\pL\pN_]+`)
)

// operand writes an expression so that it can stand beside any operator. It needs
// no brackets if, with its own taken out, it is one name and that name's members.
func operand(e config.Expression) string {
	source := e.OneLine()
	outline := source
	for innermostBrackets.MatchString(outline) {
		outline = innermostBrackets.ReplaceAllString(outline, "_")
	}
	if nameWithMembers.MatchString(outline) {
		return source
	}
	return "(" + source + ")"
}

// seeksEquations reports whether the config has no modulus.
func seeksEquations(c *config.Config) bool { return c.Discover.Modulo.Source == config.Exactly }

// writer writes relations, for people and as expressions. An expression has the terms' own
// sources in it, and adds no name to their scope, so nothing of the config can be captured.
type writer struct {
	*layout
	seen   kindsSeen
	config *config.Config
}

// sourcesThatGave returns the expressions that had a value of this kind on some cone.
func (w writer) sourcesThatGave(kind catalogue.Kind) (sources []string) {
	for _, s := range w.all {
		if w.seen[s.index]&kind != 0 {
			sources = append(sources, s.source)
		}
	}
	return sources
}

// reducesFractions reports whether the relations are congruences with fractions in them.
func (w writer) reducesFractions() bool {
	return !seeksEquations(w.config) && len(w.sourcesThatGave(catalogue.Fraction)) > 0
}

// shadowed reports whether the config has given a function's name another meaning.
func (w writer) shadowed(function string) bool {
	for _, definition := range w.config.Define {
		if name, _ := definition.Signature(); name == function {
			return true
		}
	}
	return slices.Contains(w.config.Generator.ParameterNames(), function)
}

func superscript(exponent int) string {
	digits := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")
	return strings.Map(func(digit rune) rune { return digits[digit-'0'] }, strconv.Itoa(exponent))
}

// text writes a relation for people.
func (w writer) text(f relation.Polynomial) string {
	left, right := relation.Notation{Names: w.names, Times: "·", Minus: "−", Power: superscript}.Sides(f)
	if seeksEquations(w.config) {
		return left + " = " + right
	}
	return fmt.Sprintf("%s ≡ %s (mod %s)", left, right, w.config.Discover.Modulo.OneLine())
}

// holds writes a relation as an expression. That repeats the terms' sources, unless it would be too long to read.
func (w writer) holds(f relation.Polynomial) string {
	const readable = 200 // bytes
	plain := w.claim(f, w.sources)
	named := w.claimWithNames(f)
	if len(plain) > max(readable, len(named)) {
		return named
	}
	return plain
}

// claim writes a relation as an expression, with these operands for the terms.
func (w writer) claim(f relation.Polynomial, operands []string) string {
	power := func(exponent int) string { return fmt.Sprint("**", exponent) }
	left, right := relation.Notation{Names: operands, Times: " * ", Minus: "-", Power: power}.Sides(f)
	if w.reducesFractions() {
		left = fmt.Sprintf("numerator(%s - (%s))", left, right)
		right = "0"
	}
	switch {
	case seeksEquations(w.config):
		return left + " == " + right
	case w.shadowed("congruent"):
		return fmt.Sprintf("(%[1]s == %[2]s if %[3]s == 0 else (%[1]s - (%[2]s)) %% %[3]s == 0)", left, right, w.modulus.source)
	}
	return fmt.Sprintf("congruent(%s, %s, %s)", left, right, w.modulus.source)
}

// claimWithNames gives each term's source once, and names it in a comprehension.
func (w writer) claimWithNames(f relation.Polynomial) string {
	names := w.variableNames()
	var variables, sources []string
	for term, name := range names {
		if f.Uses(term) {
			variables = append(variables, name)
			sources = append(sources, w.sources[term])
		}
	}
	values := strings.Join(sources, ", ")
	if len(sources) > 1 {
		values = "(" + values + ")"
	}
	return fmt.Sprintf("[%s for %s in [%s]][0]", w.claim(f, names), strings.Join(variables, ", "), values)
}

// variableNames returns the terms' names, each changed if it would hide another that a claim needs.
func (w writer) variableNames() (names []string) {
	taken := map[string]bool{"congruent": true, "numerator": true}
	for _, name := range identifier.FindAllString(w.modulus.source, -1) {
		taken[name] = true
	}
	for _, name := range w.names {
		for taken[name] {
			name += "_"
		}
		taken[name] = true
		names = append(names, name)
	}
	return names
}

// when writes the condition that chooses just the cones on which the relations were tested.
func (w writer) when() (string, error) {
	var conditions []string
	for _, source := range w.sourcesThatGave(catalogue.None) {
		conditions = append(conditions, source+" != None")
	}
	if w.reducesFractions() {
		invertible, err := w.denominatorsAreInvertible()
		if err != nil {
			return "", err
		}
		conditions = append(conditions, invertible)
	}
	given := w.config.Discover.When
	if len(conditions) == 0 {
		return given.OneLine(), nil
	}
	if given.Source != config.Always {
		conditions = slices.Insert(conditions, 0, operand(given))
	}
	return strings.Join(conditions, " and "), nil
}

// denominatorsAreInvertible writes the condition that every fraction has a residue.
func (w writer) denominatorsAreInvertible() (string, error) {
	for _, function := range []string{"numerator", "denominator", "gcd"} {
		if w.shadowed(function) {
			return "", fault.Inputf("%s: a congruence of fractions is written with %s, which this config defines anew; rename yours",
				w.config.Origin("discover.terms"), function)
		}
	}
	var denominators []string
	for _, source := range w.sourcesThatGave(catalogue.Fraction) {
		denominators = append(denominators, "denominator("+source+")")
	}
	return fmt.Sprintf("(%[1]s == 0 or gcd(%[2]s, %[1]s) == 1)", w.modulus.source, strings.Join(denominators, " * ")), nil
}
