package catalogue

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/invariants/approx"
)

var update = flag.Bool("update", false, "write the manual's tables again")

func columnsOf(e *Entry) string {
	if e.Group == "" {
		return ""
	}
	condition := cmp.Or(map[invariants.Extra]string{
		FormGroup: "always", CycleGroup: "always", TreeGroup: "unless `tree.store: none`", NodesGroup: "with `tree.store: nodes`",
	}[e.Group], fmt.Sprintf("extra `%s`", e.Group))
	switch names := e.ColumnNames(2); {
	case e.Prefix != "":
		return fmt.Sprintf("%s, as `%s` …", condition, names[0])
	case len(names) > 1:
		return fmt.Sprintf("%s, as `%s`", condition, strings.Join(names, "`, `"))
	}
	return condition
}

func manualTables() (invariantRows, operationRows string) {
	invariantRows, operationRows = "| name | type | meaning | only for | column |\n|---|---|---|---|---|\n", "| name | meaning |\n|---|---|\n"
	for _, e := range entries {
		name := e.Name
		if e.Indices != nil {
			name = strings.ReplaceAll(e.Indices.Usage, " or ", "`, `")
		}
		var only []string
		if e.Domain != nil {
			only = append(only, e.Domain.Text)
		}
		if e.Limit != nil {
			only = append(only, e.Limit.Text)
		}
		if kind := regexp.MustCompile(`\ban? `).ReplaceAllString(e.Kind.String(), ""); e.Kind == ConeKind {
			operationRows += fmt.Sprintf("| `%s` | %s |\n", name, e.Meaning)
		} else {
			invariantRows += fmt.Sprintf("| `%s` | %s | %s | %s | %s |\n", name, kind, e.Meaning, strings.Join(only, "; "), columnsOf(e))
		}
	}
	return invariantRows, operationRows
}

func TestTheManualHasTheTable(t *testing.T) {
	const path = "../../docs/invariants.md"
	page, err := os.ReadFile(path)
	kit.Must(t, err)
	first, second := manualTables()
	tables := []string{first, second}
	want := regexp.MustCompile(`(?m)^\| name \|.*\n(\|.*\n)*`).ReplaceAllStringFunc(string(page), func(string) (table string) {
		table, tables = tables[0], tables[1:]
		return table
	})
	if *update {
		kit.Must(t, os.WriteFile(path, []byte(want), 0o600))
	} else if want != string(page) || len(tables) > 0 {
		t.Error("docs/invariants.md is out of date: run go test ./internal/catalogue -update")
	}

	page, err = os.ReadFile("../../docs/config.md")
	kit.Must(t, err)
	row := regexp.MustCompile("(?m)^\\| `extras` .*").FindString(string(page))
	for _, extra := range Extras() {
		kit.Equal(t, "docs/config.md lists "+string(extra), strings.Contains(row, "`"+string(extra)+"`"), true)
	}
}

func load(t *testing.T, subject *Subject, edges hnf.Matrix) *Cone {
	subject.Load(edges)
	c, err := subject.Cone()
	kit.Must(t, err)
	return c
}

// has reports whether a value is of the kind that its entry declares, on which the compiler relies.
func (e *Entry) has(v Value) bool { return e.Kind.Admits(v.Kind) }

func TestEveryEntryGivesItsKindAndTheSameOnThePlainPath(t *testing.T) {
	fast, plain := NewSubject(approx.Options{MaxNodes: 20}, false), NewSubject(approx.Options{MaxNodes: 20}, true)
	computed := map[*Entry]bool{}
	for _, vector := range kit.Vectors(t) {
		edges, err := hnf.FromRows(vector.Edges...)
		kit.Must(t, err)
		a, b := load(t, fast, edges.Transposed()), load(t, plain, edges.Transposed())
		for _, e := range entries {
			var indices []int
			if e.Indices != nil {
				indices = []int{1, 2}[:e.Indices.Least]
				if e.Indices.AsList {
					indices = []int{2, 1}
				}
			}
			if e.Limit != nil && a.Sine().BitLen() > 12 {
				continue
			}
			of := func(c *Cone) (Value, error) {
				if e.AtPoint != nil {
					return e.At(c, c.Edges()[0], func(int) {})
				}
				return e.Of(c, indices, nil)
			}
			got, err := of(a)
			want, wantErr := of(b)
			kit.Equal(t, e.Name, fmt.Sprint(got, err), fmt.Sprint(want, wantErr))
			kit.Equal(t, e.Name+" gives its kind", err != nil || e.has(got), true)
			computed[e] = computed[e] || err == nil
		}
	}
	for _, e := range entries {
		kit.Equal(t, e.Name+" was computed, and has a cost if it has a limit", computed[e] && (e.Limit == nil || e.Cost != nil), true)
	}
}

func TestAnInvariantIsComputedOnceForEachConeAndIndex(t *testing.T) {
	var calls, paid int
	counted := &Entry{Cost: func(*Cone) int { return 5 }, Compute: func(*Cone, []int) (Value, error) {
		calls++
		return Count(calls), nil
	}}
	subject, swap := NewSubject(approx.Options{}, false), Member("swap", true)
	var got []string
	for range 2 {
		c := load(t, subject, hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, 5, 0, 8)})
		for range 2 {
			related, err := swap.Of(c, []int{1, 2}, nil)
			kit.Must(t, err)
			for i, of := range []*Cone{c, c, related.Cone()} {
				v, err := counted.Of(of, []int{i % 2}, func(steps int) { paid += steps })
				kit.Must(t, err)
				got = append(got, v.String())
			}
		}
	}
	kit.Equal(t, "values, and steps", fmt.Sprint(got, paid), "[1 2 3 1 2 3 4 5 6 4 5 6] 30")
}

func TestOnlyTheLastSubjectKeepsLongLists(t *testing.T) {
	first := NewSubject(approx.Options{}, false)
	var cones []*Cone
	var bases []Value
	for range 2 {
		c := load(t, first.Sibling(), hnf.Matrix{Rows: 2, Cols: 2, Entries: exact.Ints(1, 1, 0, longList)})
		basis, err := hilbertBasis.Of(c, nil, nil)
		kit.Must(t, err)
		cones, bases = append(cones, c), append(bases, basis)
	}
	kit.Equal(t, "values remembered, and one that is not", fmt.Sprint(len(cones[0].memo), len(cones[1].memo), bases[0].Items()[longList]), "0 1 [1, 65536]")
}
