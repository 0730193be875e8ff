package config

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

func TestMistakesInNamesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"define: [{name: 'f(', value: 1}]":                                    `"f(" is no name`,
		"define: [{name: if, value: 1}]":                                      `"if" is a word of the language`,
		"define: [{name: 'f(a, in)', value: 1}]":                              `"in" is a word of the language`,
		"define: [{name: 'f(a, a)', value: 1}]":                               `the parameters of f must all differ`,
		"define: [{name: 'f(a)', value: 1}, {name: f, value: 2}]":             `"f" is already defined`,
		"discover: {terms: []}":                                               `the list is empty`,
		"discover: {terms: [{name: a b, value: 1}]}":                          `"a b" cannot name a term`,
		"discover: {terms: [{name: a, value: 1}, {name: a, value: 2}]}":       `the name "a" is taken`,
		"summaries: [{name: s}, {name: S}]":                                   `the name "S" is taken`,
		"summaries: [{name: " + strings.Repeat("s", maxNameBytes+1) + "}]":    `use up to 100 letters`,
		"checks: [face_cycle]\nconjectures: [{name: face_cycle, holds: 'x'}]": `the name "face_cycle" is taken`,
	} {
		_, err := Parse("my.yaml", []byte("generator: {}\n"+text), nil)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestWhatIsNewerThanAUsersNameGivesWay(t *testing.T) {
	c := parse(t, "generator: {}\nextras: [width]\ncolumns: [{name: Width, value: 1}]\nconjectures: [{name: face_cycle, holds: x}]")
	kit.Equal(t, "warnings", c.Warnings, []string{
		"dir/my.yaml:2: extras: the dataset's width is your own column; rename that to have ours too",
	})
	for _, entry := range c.ExtraColumns() {
		kit.Equal(t, "an extra's column is called width", entry.Name == "width", false)
	}
	kit.Equal(t, "the conjecture", c.Conjectures[0].Name, "face_cycle")
}

func TestANewKindDropsTheOldKeys(t *testing.T) {
	const text = "generator: {dimension: 4, sine: {max: 9}, up_to: simplex}"
	sample := parse(t, text, "generator.kind=sample").Generator
	kit.Equal(t, "sample", sample, generatorOf(t, "kind: sample, dimension: 4, sine: {max: 9}"))
	file := parse(t, text, "generator={kind: file, path: cones.txt}").Generator
	kit.Equal(t, "file", file, Generator{Kind: File, Path: "cones.txt"})
}

func TestAConfigForTestingKeepsOnlyWhatItNeeds(t *testing.T) {
	c := parse(t, "generator: {kind: file, path: /cones.txt}\nextras: [width]\ndefine: [{name: two, value: 2}]")
	text, err := c.Testing([]Conjecture{{Name: "a", When: Expression{Source: Always}, Holds: Expression{Source: Always}, Expect: Holds}})
	kit.Must(t, err)
	kit.Equal(t, "text", string(text), `generator:
  kind: file
  path: /cones.txt
checks: []
tree:
  store: nodes
  max_nodes: 1000
  rule: corrected
define:
  - name: two
    value: "2"
conjectures:
  - name: a
    holds: "True"
    expect: holds
`)
}

func TestAFileMayReachTheLimitOfSize(t *testing.T) {
	path := filepath.Join(t.TempDir(), "big.yaml")
	text := "generator: {}\n#" + strings.Repeat(" ", maxFileBytes)
	kit.Must(t, os.WriteFile(path, []byte(text[:maxFileBytes]), 0o600))
	_, err := Load(path, nil)
	kit.Must(t, err)
	kit.Must(t, os.WriteFile(path, []byte(text[:maxFileBytes+1]), 0o600))
	_, err = Load(path, nil)
	kit.Equal(t, "one byte more", fault.IsInput(err) && strings.Contains(err.Error(), "limited to 1 MB"), true)
}
