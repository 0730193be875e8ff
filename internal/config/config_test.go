package config

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"conesweep/configs"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func parse(t *testing.T, text string, overrides ...string) *Config {
	t.Helper()
	c, err := Parse("dir/my.yaml", []byte(text), overrides)
	kit.Must(t, err)
	return c
}

func TestDefaults(t *testing.T) {
	got, err := Marshal(parse(t, "generator: {}"), "")
	kit.Must(t, err)
	kit.Equal(t, "defaults", string(got), `{"name":"my","generator":{"kind":"enumerate","dimension":3,"sine":{"min":1,"max":200},"cones":"simple","up_to":"none"},`+
		`"checks":["transpose","rotation","cycle_product","special_det","adjacent","simplex"],"tree":{"store":"nodes","max_nodes":1000,"rule":"corrected"},`+
		`"extras":[],"where":"True","columns":[],"conjectures":[],"output":{"dir":"results/my","format":"parquet","compression":"zstd"}}`+"\n")
}

func TestNumbersAreWhatTheyLookLike(t *testing.T) {
	for text, want := range map[string]string{
		"1e6": "1000000", "1_000_000": "1000000", `"12"`: "12", "'1e3'": "1000", "010": "10", "09": "9", "+7": "7", "2.5e3": "2500", "200.0": "200",
		"1e30": "1" + strings.Repeat("0", 30), "1e19": "10000000000000000000", "9223372036854775808": "9223372036854775808",
	} {
		kit.Equal(t, text, parse(t, "generator:\n  sine:\n    max: "+text).Generator.Sine.Max.String(), want)
		kit.Equal(t, "--set "+text, parse(t, "generator: {}", "generator.sine.max="+text).Generator.Sine.Max.String(), want)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "# Plücker\nname: größe\ngenerator:\n  dimension: 4\n"
	encode := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		encoded, err := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		kit.Must(t, err)
		return encoded
	}
	for name, variant := range map[string]string{
		"BOM": "\xef\xbb\xbf" + text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"),
		"UTF-16LE": encode(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": encode(unicode.BigEndian, unicode.UseBOM),
		"UTF-16, no mark": encode(unicode.LittleEndian, unicode.IgnoreBOM), "Latin-1 comment": strings.Replace(text, "ü", "\xfc", 1),
		"no-break spaces": strings.ReplaceAll(text, "  ", "\u00a0\u00a0"), "document marks": "---\n" + text + "---\n",
	} {
		kit.Equal(t, name, parse(t, variant), parse(t, text))
	}
}

func TestMistakesNameTheFileLineKeyAndRemedy(t *testing.T) {
	const g = "generator: {}\n"
	for text, want := range map[string]string{
		"generator:\n  dimenson: 3":                  `:2: generator.dimenson: unknown key; did you mean "dimension"?`,
		"generator:\n  sine: {max: 5, Max: 6}":       `:2: generator.sine.Max: unknown key; did you mean "max"?`,
		g + "typo:":                                  `:2: typo: unknown key`,
		g + "dimension: 4":                           `did you mean "generator.dimension"?`,
		g + "workers: 4":                             `--workers`,
		"generator:\n  dimension: 2.5":               `:2: generator.dimension: 2.5 is not a whole number`,
		"generator:\n  dimension: true":              `:2: generator.dimension: "true" is not a whole number`,
		"generator:\n  dimension: 0x3":               `"0x3" is not a whole number`,
		"generator:\n  dimension:":                   `:2: generator.dimension: there is no value`,
		"generator:\n  dimension: 17":                `17 is out of range; use 2 to 16`,
		"generator:\n  dimension: [3]":               `expected a single value`,
		"generator: {sine: {max: 1,000}}":            `generator.sine.000: unknown key`,
		"generator: {sine: {max: 1.000}}":            `thousands`,
		"generator: {sine: {max: 1e99999999999}}":    `limited to 10,000 digits`,
		"generator: {sine: {min: 0}}":                `use 1 or more`,
		"generator: {sine: {min: 300}}":              `300 is above generator.sine.max, which is 200`,
		"generator: {sine: 5}":                       `this is a section, with the keys max, min`,
		"generator: {kind: sample, count: 1e19}":     `generator.count: 10000000000000000000 is out of range`,
		"generator: {kind: sample, seed: -1}":        `generator.seed: -1 is out of range`,
		"generator: {kind: samples}":                 `did you mean "sample"?`,
		"generator:\n  count: 5":                     `:2: generator.count: this key belongs to kind sample or matrices, not enumerate`,
		"generator: {kind: matrices, ambient: 2}":    `use 3 to 64`,
		"generator: {kind: file}":                    `needs generator.path`,
		"generator:\n  dimension: 3\n  dimension: 4": `:3: generator.dimension: it is already set on line 2`,
		g + "---\n" + g:                              `:2: a second YAML document`,
		"generator:\n\tdimension: 3":                 `:2: found character that cannot start any token`,
		"# nothing":                                  `the config is empty`,
		"name: x":                                    `generator: this key is required`,
		"[1, 2]":                                     `:1: a config is lines of`,
		g + "name: ../up":                            `cannot name a folder`,
		g + "name: gr\xf6\xdfe":                      `save the file as UTF-8`,
		g + "where: !simple":                         `:2: where: YAML reads a leading ! as a tag`,
		g + "where: ! simple":                        `:2: where: YAML reads a leading ! as a tag`,
		g + "conjectures:\n- name: a\n  holds: simple\n- name: b\n  holds: [1] != [0]\nname: x": `:6: did not find expected key`,
		g + "checks:\n- adjacent\n- transpos":                                                   `:4: checks: "transpos" is not allowed; did you mean "transpose"?`,
		g + "checks: transpose":                                                                 `expected a list`,
		g + "output: {format: arrow, compression: gzip}":                                        `format arrow has no gzip`,
		g + "columns: [{name: Sine, value: '1'}]":                                               `belongs to a built-in column`,
		g + "columns: [{name: a b, value: '1'}]":                                                `cannot name a column`,
		g + "conjectures: [{name: a}]":                                                          `this entry needs "holds"`,
		g + "conjectures: [{name: a, hold: x}]":                                                 `did you mean "holds"?`,
		g + "conjectures: [{name: a, holds: f(1, 2)}]":                                          `put quotes round an expression that has a comma`,
		g + "conjectures: [{name: adjacent, holds: 'x'}]":                                       `the name "adjacent" is taken`,
		"PK\x03\x04": `spreadsheet or zip`,
	} {
		_, err := Parse("my.yaml", []byte(text), nil)
		if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), "my.yaml:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestFlagsBeatVariablesWhichBeatTheFile(t *testing.T) {
	t.Setenv("SWEEP_GENERATOR_SINE_MAX", "20")
	t.Setenv("SWEEP_GENERATOR_DIMENSION", "05")
	t.Setenv("SWEEP_CHECKS", "adjacent, transpose")
	t.Setenv("SWEEP_OUT", "a: b")
	t.Setenv("SWEEP_TREE_STORES", "none")
	c := parse(t, "generator: {dimension: 4, sine: {min: 2, max: 10}}", "generator.sine={max: 30}", "where=[1] == [sine] # sic")
	kit.Equal(t, "layers", fmt.Sprint(c.Generator.Sine.Min, c.Generator.Sine.Max, c.Generator.Dimension, c.Checks, c.Output.Dir, "|", c.Where.Source), "2 30 5 [transpose adjacent]a: b|[1] == [sine] # sic")
	kit.Equal(t, "warnings", c.Warnings, []string{"the variable SWEEP_TREE_STORES sets nothing; did you mean SWEEP_TREE_STORE?"})

	t.Setenv("SWEEP_GENERATOR_DIMENSION", "2.5")
	_, err := Parse("my.yaml", []byte("generator: {}"), []string{"tree.stor=none", "oops"})
	kit.Equal(t, "errors", err.Error(), `--set: tree.stor: unknown key; did you mean "store"?
--set oops: write key=value, as in --set generator.sine.max=50
SWEEP_GENERATOR_DIMENSION: generator.dimension: 2.5 is not a whole number`)
}

func TestAPathIsRelativeToWhereItWasWritten(t *testing.T) {
	const text = "generator: {kind: file, path: cones.txt}"
	kit.Equal(t, "paths", []string{parse(t, text).Generator.Path, parse(t, text, "generator.path=cones.txt").Generator.Path}, []string{"dir/cones.txt", "cones.txt"})
}

func TestOnlyWhatChangesTheDataIsADifference(t *testing.T) {
	base := parse(t, "generator: {dimension: 3}\nchecks: [adjacent, transpose]")
	same := parse(t, "# hello\nname: other\nchecks: [transpose, adjacent]\noutput: {dir: x}\ngenerator: {sine: {max: 2e2}}")
	kit.Equal(t, "none", len(Differences(*base, *same)), 0)
	other := parse(t, "generator: {sine: {max: 9}}\nchecks: [adjacent, transpose]\ntree: {max_depth: 0}")
	kit.Equal(t, "some", Differences(*base, *other), []string{"generator.sine.max is 200 there and 9 here", "tree.max_depth is not set there and 0 here"})
}

// FuzzParse also checks that what is accepted can be frozen and read again.
func FuzzParse(f *testing.F) {
	for _, name := range configs.Names() {
		text, _ := configs.Text(name)
		f.Add([]byte(text), "tree.max_depth=3")
	}
	f.Add([]byte("generator: &a {sine: *a}\ncolumns: &b [*b, {name: x, value: '1', type: text}]"), "generator={kind: sample, seed: 0}")
	f.Fuzz(func(t *testing.T, data []byte, override string) {
		c, err := Parse("/my.yaml", data, []string{override})
		if err != nil {
			kit.Equal(t, "the error is marked as bad input", fault.IsInput(err), true)
			return
		}
		frozen, err := c.Freeze()
		kit.Must(t, err)
		again, err := Parse("/my.yaml", frozen, nil)
		kit.Must(t, err)
		kit.Equal(t, "frozen", again.Identity(), c.Identity())
	})
}
