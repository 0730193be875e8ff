// Package floors has no code, only the test that keeps the imports in order.
package floors

import (
	"encoding/json"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	kit "conesweep/internal/testkit"
)

type goPackage struct {
	ImportPath string
	Imports    []string
}

// packages returns the imports of each package that has more than tests, without the module's name.
func packages(t *testing.T) map[string][]string {
	output, err := exec.Command("go", "list", "-json=ImportPath,Imports", "conesweep/...").Output()
	kit.Must(t, err)
	imports := map[string][]string{}
	for decoder := json.NewDecoder(strings.NewReader(strings.ReplaceAll(string(output), `"conesweep/`, `"`))); decoder.More(); {
		var p goPackage
		if kit.Must(t, decoder.Decode(&p)); p.Imports != nil || p.ImportPath != "internal/floors" {
			imports[p.ImportPath] = p.Imports
		}
	}
	delete(imports, "internal/testkit")
	return imports
}

// floors reads the one text of the order, in which the top floor comes first.
func floors(t *testing.T) (floorOf map[string]int) {
	page, err := os.ReadFile("../../docs/architecture.md")
	kit.Must(t, err)
	floorOf = map[string]int{}
	for _, row := range regexp.MustCompile("(?m)^\\| (\\d+) \\| (`[^|]*)\\|").FindAllStringSubmatch(string(page), -1) {
		var floor int
		kit.Must(t, json.Unmarshal([]byte(row[1]), &floor))
		for _, name := range regexp.MustCompile("`(.*?)`").FindAllStringSubmatch(row[2], -1) {
			floorOf[name[1]] = floor
		}
	}
	return floorOf
}

func TestEachPackageImportsOnlyLowerFloors(t *testing.T) {
	floorOf, all := floors(t), packages(t)
	for name := range floorOf {
		if _, exists := all[name]; !exists {
			t.Errorf("docs/architecture.md has %s, which is no package", name)
		}
	}
	for name, imports := range all {
		floor, listed := floorOf[name]
		if !listed {
			t.Errorf("%s has no floor in docs/architecture.md", name)
		}
		for _, imported := range imports {
			if below, isOurs := floorOf[imported]; isOurs && below >= floor {
				t.Errorf("%s, on floor %d, imports %s, on floor %d", name, floor, imported, below)
			}
			if strings.Contains(imported, "apache/arrow") && name != "internal/codec" || imported == "go.starlark.net/starlark" {
				t.Errorf("%s imports %s: Arrow is for the codec alone, and Starlark's interpreter for tests", name, imported)
			}
		}
	}
}

func TestWhatOneFolderAloneUsesIsUnderIt(t *testing.T) {
	users := map[string][]string{}
	for name, imports := range packages(t) {
		for _, imported := range imports {
			if top, _, _ := strings.Cut(name, "/"); path.Dir(imported) == "internal" && !slices.Contains(users[imported], top) {
				users[imported] = append(users[imported], top)
			}
		}
	}
	for name, tops := range users {
		if len(tops) == 1 && tops[0] != "internal" {
			t.Errorf("only %s uses %s, so it belongs there", tops[0], name)
		}
	}
}
