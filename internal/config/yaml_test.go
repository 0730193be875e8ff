package config

import (
	"fmt"
	"strings"
	"testing"

	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

// Each value follows "KEY: ". A want that starts with "refused: " is part of the
// error. Any other is the source, to the byte, because it goes into the config's hash.
const (
	hidden  = "refused: would hide the lines after it"
	tagged  = "refused: leading ! as a tag"
	invalid = "refused: not valid YAML"
)

var styles = []struct{ value, want string }{
	{">\n  a # so\n  and b", hidden},
	{">-\n  # first\n  a", hidden},
	{">\n  a\n  # between\n  and b", hidden},
	{"&x !!str >+\n  a#so\n  and b\n", hidden},
	{"'a # so\n  and b'", hidden},
	{"\"a # so\n  and b\"", hidden},
	{"\"a # so\\\n  and b\"", hidden},
	{"\"a \\x23 so\n  and b\"", hidden},
	{"\"a # so\u0085  and b\"", hidden},
	{"|\n  a # so\u2028  and b", hidden},
	{"a# so\n  and b", hidden},
	{"a # so\n  and b", invalid},
	{"a\n  # between\n  and b", invalid},
	{">\n    a\n  # between\n    and b", invalid},
	{"'a' and b", invalid},

	{"! a", tagged},
	{"! 'a'", tagged},
	{"&x ! a", tagged},
	{"! &x a", tagged},
	{"&x # why\n\n  ! a", tagged},
	{"\n  ! a", tagged},
	{"&x ! |\n  a", tagged},
	{"# \u2028\n  ! a", tagged},
	{"!<!> a", tagged},
	{"!!a + 1", tagged},
	{"!(a) + 1", tagged},

	{"a # and b", "a"},
	{"&x a != b", "a != b"},
	{"&x # !\n  a", "a"},
	{"!!str a", "a"},
	{"a\n  and b # so", "a and b"},
	{"> # so\n  a\n  and b", "a and b"},
	{">\n  a\n  and b # so\n  # and so", "a and b # so # and so"},
	{">\n  a # so\n\n  and b", "a # so\nand b"},
	{">\n  a # so\n    and b", "a # so\n  and b"},
	{"|\n  a # so\n  and b", "a # so\nand b"},
	{`"a # so\nand b"`, "a # so\nand b"},
	{"'a\n  and b # so'", "a and b # so"},
}

func checkSource(t *testing.T, text string, overrides []string, read func(*Config) Expression, want string) {
	t.Helper()
	c, err := Parse("my.yaml", []byte(text), overrides)
	if message, refused := strings.CutPrefix(want, "refused: "); !refused {
		kit.Must(t, err)
		kit.Equal(t, fmt.Sprintf("%q %q", text, overrides), read(c).Source, want)
	} else if !fault.IsInput(err) || !strings.Contains(err.Error(), message) {
		t.Errorf("%q %q\n got %v\nwant %s", text, overrides, err, message)
	}
}

func where(c *Config) Expression { return c.Where }
func holds(c *Config) Expression { return c.Conjectures[0].Holds }

func TestAnExpressionIsWhatItsAuthorSeesOrIsRefused(t *testing.T) {
	const g = "generator: {}\n"
	for _, place := range []struct {
		key, entry string
		read       func(*Config) Expression
	}{
		{"conjectures", "- name: n\n  holds: ", holds},
		{"conjectures", "- name: n\n  holds: x\n  when: ", func(c *Config) Expression { return c.Conjectures[0].When }},
		{"columns", "- name: n\n  value: ", func(c *Config) Expression { return c.Columns[0].Value }},
	} {
		for _, style := range styles {
			list := place.entry + strings.NewReplacer("\n", "\n  ", "\u2028", "\u2028  ").Replace(style.value)
			checkSource(t, g+place.key+":\n"+list, nil, place.read, style.want)
			checkSource(t, g, []string{place.key + "=" + list}, place.read, style.want)
			t.Setenv(variable(place.key), strings.ReplaceAll(list, "\n", "\r\n"))
			checkSource(t, g, nil, place.read, style.want)
			t.Setenv(variable(place.key), "")
		}
	}
	for _, style := range styles {
		checkSource(t, g+"where: "+style.value, nil, where, style.want)
	}
	for text, want := range map[string]string{
		"conjectures: [{name: n, holds: 'a # so\n and b'}]":                   hidden,
		"conjectures: [{name: n, holds: a # so\n and b}]":                     "refused: write | after the key",
		"conjectures: [{name: größe, holds: &x ! a}]":                         tagged,
		"name: &x 'a # so\n  and b'\nconjectures: [{name: n, holds: *x}]":     hidden,
		"where: &x |\n  a # so\n  and b\nconjectures: [{name: n, holds: *x}]": "a # so\nand b",
	} {
		checkSource(t, g+text, nil, holds, want)
	}
	for value, want := range map[string]string{
		"a # so\nand b": "a # so\nand b", "'a # so\nand b'": hidden, "! 'a'": tagged, "'a'": "a",
		"'a' and b": "'a' and b", "'a'\n---\nb": "'a'\n---\nb", "! a": "! a",
	} {
		checkSource(t, g, []string{"where=" + value}, where, want)
	}
	checkSource(t, g, []string{"conjectures=[{name: n, holds: a}] and b"}, holds, invalid)
	checkSource(t, g, []string{"conjectures=[{name: n, holds: a}]\n---\n[]"}, holds, invalid)
}

func TestADeclaredVersion(t *testing.T) {
	const text = "---\ngenerator: {}\nwhere: a"
	for head, want := range map[string]string{
		"%YAML 1.1\n": "a", "%YAML 1.2\n": "a", "# mine\n%YAML  1.2 # new\n": "a", "%YAML 2.0\n": "refused: write %YAML 1.2",
	} {
		checkSource(t, head+text, nil, where, want)
	}
	checkSource(t, "%YAML 1.2\ngenerator: {}", nil, where, "refused: with --- below it")
}

func TestANewKindDropsTheKeysOfTheOld(t *testing.T) {
	const old = "generator: {dimension: 4, sine: {max: 30}, up_to: permutation}"
	for override, want := range map[string]string{
		"generator={kind: file, path: /c.txt}":               "{kind: file, path: /c.txt}",
		"generator={kind: file, path: /c.txt, dimension: 2}": "{kind: file, path: /c.txt, dimension: 2}",
		"generator={kind: sample, count: 5}":                 "{kind: sample, count: 5, dimension: 4, sine: {max: 30}}",
		"generator.kind=matrices":                            "{kind: matrices, dimension: 4}",
	} {
		kit.Equal(t, override, parse(t, old, override).Generator, parse(t, "generator: "+want).Generator)
	}
	kit.Equal(t, "with nothing to drop", parse(t, "generator: {dimension: 4}", "generator={kind: file, path: c}").Generator.Dimension, 4)
	checkSource(t, old, []string{"generator={kind: matrices, up_to: none}"}, where, "refused: belongs to kind enumerate")
	t.Setenv("SWEEP_GENERATOR_KIND", "matrices")
	kit.Equal(t, "a variable", parse(t, old).Generator.Kind, Matrices)
	checkSource(t, old, []string{"generator.sine.max=5"}, where, "refused: belongs to kind enumerate")
}
