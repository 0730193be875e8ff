package pipeline

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"conesweep/exact"
	"conesweep/hnf"
	"conesweep/internal/tally"
	kit "conesweep/internal/testkit"
	"conesweep/sink"
)

type listed struct {
	id    int64
	edges hnf.Matrix
}

// forgery changes what goes into a part. All the hashes are then right, as if sweep itself had gone wrong.
type forgery struct {
	list   func(cones []listed) []listed
	counts func(*tally.Tally)
}

// forge writes a dataset whose last part is changed.
func forge(t *testing.T, text string, f forgery, overrides ...string) *Plan {
	p := plan(t, text, t.TempDir(), overrides...)
	d := must(p.Begin(Options{}))
	last := p.Manifest.PartCount() - 1
	from, to := p.Manifest.Range(last)
	var cones []listed
	kit.Must(t, p.generator.Walk(t.Context(), from, to, func(id int64, edges hnf.Matrix) error {
		cones = append(cones, listed{id, edges.Clone()})
		return nil
	}))
	if f.list != nil {
		cones = f.list(cones)
	}
	w := must(newWorker(p.Manifest, forDataset))
	must(d.WritePart(last, sink.NewEncoder(p.Manifest), func(add func(*sink.Row) error) (tally.Tally, error) {
		counts := tally.New(p.config)
		for _, cone := range cones {
			counts.Add(must(w.tallyCone(cone.id, cone.edges, add)))
		}
		if f.counts != nil {
			f.counts(&counts)
		}
		return counts, nil
	}))
	must(p.Run(t.Context(), Options{}))
	return p
}

// inserting adds a cone in the order of the forms, with an id that no other has.
func inserting(t *testing.T, entries ...int64) forgery {
	k := map[int]int{9: 3, 16: 4}[len(entries)]
	edges := hnf.Matrix{Rows: k, Cols: k, Entries: exact.Ints(entries...)}
	return forgery{list: func(cones []listed) []listed {
		at := slices.IndexFunc(cones, func(c listed) bool { return slices.CompareFunc(c.edges.Entries, edges.Entries, exact.Int.Cmp) > 0 })
		if at < 0 {
			at = len(cones)
		}
		id := cones[at-1].id + 1
		kit.Equal(t, "the id is free", at == len(cones) || id < cones[at].id, true)
		return slices.Insert(cones, at, listed{id, edges})
	}}
}

func dropping(at int) forgery {
	return forgery{list: func(cones []listed) []listed { return slices.Delete(cones, at, at+1) }}
}

func findings(a *Audit) string {
	return strings.Join(append(slices.Sorted(maps.Values(a.Damaged)), a.Problems...), "\n")
}

func wantFinding(t *testing.T, a *Audit, pattern string) {
	t.Helper()
	if a.Sound() || !regexp.MustCompile(pattern).MatchString(findings(a)) {
		t.Fatalf("the audit should find %q, and found %q", pattern, findings(a))
	}
}

// wantRepair checks that a repair and a run end in the files of a clean run.
func wantRepair(t *testing.T, a *Audit, text string, overrides ...string) (redone int) {
	t.Helper()
	must(a.Repair())
	s := must(plan(t, text, a.Dir, overrides...).Run(t.Context(), Options{}))
	kit.Equal(t, "the repaired files", kit.Contents(t, a.Dir), kit.Contents(t, sweep(t, text, 1, overrides...).Dir))
	return s.Computed
}

const bare = "checks: []\ntree: {store: none}\n"

func TestAWrongListIsNamedAndRepaired(t *testing.T) {
	const simplices = bare + "generator: {dimension: 4, cones: canonical, up_to: simplex, sine: {min: 17, max: 17}}"
	const terminal = bare + "generator: {cones: terminal, sine: {min: 7, max: 7}}"
	const filtered = bare + "generator: {sine: {max: 7}}\nwhere: cos(1) == 2"
	repeating := forgery{list: func(cones []listed) []listed {
		cones[3].edges = cones[2].edges
		return cones
	}}
	for _, c := range []struct {
		text    string
		forgery forgery
		want    string
	}{
		{simplices, inserting(t, 1, 0, 0, 2, 0, 1, 0, 4, 0, 0, 1, 5, 0, 0, 0, 17), `\(2, 4, 5; 17\), is not the least form of its class, but a duplicate of \(2, 3, 6; 17\)`},
		{simplices, dropping(20), `a gap: the cone \(.*; 17\) belongs in the list, and is missing`},
		{terminal, inserting(t, 1, 0, 2, 0, 1, 3, 0, 0, 7), `\(2, 3; 7\), is not terminal`},
		{terminal, repeating, `is a duplicate, or out of order`},
		{terminal, dropping(0), `a gap: the cone \(1, 1; 7\) belongs`},
		{filtered, dropping(39), `a gap: the cone \(2, 4; 7\) belongs`},
		{bare + "generator: {cones: gorenstein, sine: {max: 6}}", dropping(9), `it has 32 cones, and the closed form gives 33`},
	} {
		t.Run(c.want, func(t *testing.T) {
			p := forge(t, c.text, c.forgery)
			a := audit(t, p.config.Output.Dir)
			wantFinding(t, a, c.want)
			wantRepair(t, a, c.text)
		})
	}
}

// The first sines are gone through whole. A gap beyond them is left to the draws.
func TestAGapAmongLargeSinesIsFoundByDrawing(t *testing.T) {
	const text = bare + "generator: {cones: terminal, up_to: permutation, sine: {min: 1009, max: 1009}}\noutput: {part_size: 1e9}"
	p := forge(t, text, forgery{list: func(cones []listed) []listed { return slices.Delete(cones, 100, 150) }})
	a := must(RunAudit(t.Context(), p.config.Output.Dir, Options{}, 200, 1))
	wantFinding(t, a, `a gap: the cone \(1, \d+; 1009\)`)
}

func TestAWrongListFoundInOnePartIsRedoneInAll(t *testing.T) {
	const text = bare + "generator: {sine: {max: 9}}\nwhere: cos(1) == 1 or sine > 7\noutput: {part_size: 30}"
	p := forge(t, text, dropping(0))
	kit.Equal(t, "there are several parts", p.Manifest.PartCount() > 1, true)
	kit.Equal(t, "redone", wantRepair(t, audit(t, p.config.Output.Dir), text), p.Manifest.PartCount())
}

const summed = `
generator: {dimension: 3, sine: {max: 20}}
conjectures: [{name: small, holds: cos(1) < 9, expect: refuted}]
summaries: [{name: t, by: [gorenstein], sum: sine, max: cos(1)}]
output: {part_size: 1000}`

func TestAWrongTallyWithMatchingHashesIsNamedAndRepaired(t *testing.T) {
	for want, change := range map[string]func(*tally.Tally){
		`the summary t, in the group \[False\]`: func(counts *tally.Tally) { counts.Summaries[0].Rows()[0].Count++ },
		`the summary t, in the group \[True\]`:  func(counts *tally.Tally) { counts.Summaries[0].Rows()[1].MaxAt.ID++ },
		`the results of small`:                  func(counts *tally.Tally) { counts.Results[6].Counterexamples[0].ID++ },
		`the results of transpose`:              func(counts *tally.Tally) { counts.Results[0].Held++ },
		`the trees' totals`:                     func(counts *tally.Tally) { counts.TreeNodes++ },
	} {
		for _, format := range formats {
			a := audit(t, forge(t, summed, forgery{counts: change}, format).config.Output.Dir)
			wantFinding(t, a, "its receipt .* in "+want)
			wantRepair(t, a, summed, format)
		}
	}
}

func edit(t *testing.T, path, from, to string) {
	text := must(os.ReadFile(path))
	kit.Equal(t, path+" has "+from, bytes.Contains(text, []byte(from)), true)
	kit.Must(t, os.WriteFile(path, bytes.Replace(text, []byte(from), []byte(to), 1), 0o600))
}

func receiptPath(dir string, index int) string {
	return filepath.Join(dir, "_parts", fmt.Sprintf("part-%06d.json", index))
}

// removeChecksum leaves a receipt as the releases of versions 1 and 2 wrote it.
func removeChecksum(t *testing.T, path string) {
	var receipt struct{ Checksum string }
	kit.Must(t, json.Unmarshal(must(os.ReadFile(path)), &receipt))
	edit(t, path, `"checksum":"`+receipt.Checksum+`",`, "")
}

func TestNoRepairOfADamagedReceiptEndsInAFalseTotal(t *testing.T) {
	for _, format := range formats {
		for _, hasChecksum := range []bool{true, false} {
			for _, sample := range []int64{0, 1000} {
				dir := sweep(t, summed, 1, format).Dir
				if !hasChecksum {
					removeChecksum(t, receiptPath(dir, 0))
				}
				edit(t, receiptPath(dir, 0), `"sum":13745`, `"sum":93745`)
				a := must(RunAudit(t.Context(), dir, Options{}, sample, 1))
				wantFinding(t, a, "receipt")
				redone := wantRepair(t, a, summed, format)
				kit.Equal(t, "only that part is redone, if its rows are there", redone == 1 || !a.Manifest.HasFiles(), true)
			}
		}
	}
}

func TestARunDoesNotSealWhatADamagedReceiptSays(t *testing.T) {
	p := plan(t, summed, t.TempDir())
	dir := must(p.Run(t.Context(), Options{Shard: Shard{0, 1}})).Dir
	edit(t, receiptPath(dir, 0), `"sum":13745`, `"sum":93745`)
	kit.Equal(t, "redone", must(p.Run(t.Context(), Options{})).Computed, 1)
	kit.Equal(t, "files", kit.Contents(t, dir), kit.Contents(t, sweep(t, summed, 1).Dir))
}

func TestSummariesAreCheckedWithoutReceipts(t *testing.T) {
	dir := sweep(t, summed, 1).Dir
	kit.Must(t, os.Remove(receiptPath(dir, 1)))
	a := audit(t, dir)
	kit.Equal(t, "a true copy", []any{a.Sound(), slices.Contains(a.Unchecked, "the receipts of 1 part, which are not there")}, []any{true, true})
	edit(t, filepath.Join(dir, "_manifest.json"), `"count": 1`, `"count": 9999991`)
	a = audit(t, dir)
	wantFinding(t, a, `the manifest's summaries are not those of the rows: they differ in the summary t, in the group \[False\]`)
	wantRepair(t, a, summed)
}

func TestAFamilysSummariesAreWorkedOutFromItsParameters(t *testing.T) {
	s := sweep(t, `
generator: {kind: family, parameters: [{name: n, min: 2, max: 9}, {name: a, min: 1, max: n}], cone: "from_cosines([a, 1], n)"}
conjectures: [{name: small, holds: a < 5, expect: refuted}]
summaries: [{name: t, by: a, sum: n / a, min: n}]`, 1)
	kit.Equal(t, "findings", findings(audit(t, s.Dir)), "")
}

func TestAStaleMarkIsFoundAndRemoved(t *testing.T) {
	larger := func(dir string) *Plan { return plan(t, summed, dir, "generator.sine.max=30") }
	for name, remove := range map[string]func(dir string){
		"a repair":             func(dir string) { must(audit(t, dir).Repair()) },
		"a shard with no work": func(dir string) { must(larger(dir).Run(t.Context(), Options{Shard: Shard{0, 2}})) },
	} {
		dir := sweep(t, summed, 1).Dir
		must(larger(dir).Run(t.Context(), Options{Extend: true, Shard: Shard{0, 2}}))
		kit.Must(t, os.WriteFile(filepath.Join(dir, "_SUCCESS"), nil, 0o600))
		wantFinding(t, audit(t, dir), "it has _SUCCESS, but")
		remove(dir)
		kit.Equal(t, "the mark after "+name, kit.Contents(t, dir)["_SUCCESS"], "")
	}
}

func TestTheAuditSaysWhatItCouldNotCheck(t *testing.T) {
	for text, want := range map[string]string{
		"generator: {sine: {max: 30}}":                                                 "the values in the other 2,890 rows",
		"generator: {sine: {max: 9}, up_to: permutation}":                              "no formula",
		"generator: {sine: {max: 9}}\noutput: {format: none}":                          "which cones were counted",
		"generator: {kind: sample, count: 9}\nwhere: sine > 9":                         "only an enumeration is searched for gaps",
		"generator: {dimension: 9, cones: gorenstein, up_to: simplex, sine: {max: 2}}": "too many orders of 9 edges",
	} {
		a := audit(t, sweep(t, bare+text, 1).Dir)
		kit.Equal(t, fmt.Sprint(text, a.Unchecked), []bool{a.Sound(), strings.Contains(fmt.Sprint(a.Unchecked), want)}, []bool{true, true})
	}
}
