package pipeline

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"conesweep/exact"
	"conesweep/internal/tally"
	kit "conesweep/internal/testkit"
	"conesweep/invariants"
	"conesweep/sink"
)

func audit(t *testing.T, dir string) *Audit {
	return must(RunAudit(t.Context(), dir, Options{Workers: 2}, 1000, 1))
}

func TestSoundDatasetsPassWithEveryRowRecomputed(t *testing.T) {
	cones := filepath.Join(t.TempDir(), "cones.txt")
	kit.Must(t, os.WriteFile(cones, []byte("(2,0,0),(1,1e30,3)\n(1,2,3),(4,5,6)\n"), 0o600))
	for _, text := range []string{
		rich, "generator: {kind: sample, count: 40, sine: {max: 1e25}}\ntree: {max_nodes: 9}",
		"generator: {kind: matrices, count: 200, cones: all, bound: 4}\ntree: {store: summary}",
		"generator: {dimension: 4, sine: {max: 9}, up_to: permutation}\ntree: {rule: printed, max_depth: 1}",
		"generator: {kind: file, path: '" + cones + "'}\nextras: [lls]",
	} {
		for _, format := range formats[:2] {
			s := sweep(t, text, 2, format)
			a := audit(t, s.Dir)
			kit.Equal(t, text, []any{a.Damaged, a.Sound(), a.Recomputed}, []any{map[int]string{}, true, s.Tally.Cones})
		}
	}
}

func TestDamageIsNamedAndOnlyThatIsRedone(t *testing.T) {
	s := sweep(t, rich, 2)
	clean := kit.Contents(t, s.Dir)
	flipped := must(os.ReadFile(s.PartPath(1)))
	flipped[len(flipped)/2] ^= 1
	kit.Must(t, errors.Join(os.WriteFile(s.PartPath(1), flipped, 0o600), os.Remove(s.PartPath(3)), os.WriteFile(s.PartPath(99), []byte("mine"), 0o600)))

	a := audit(t, s.Dir)
	kit.Equal(t, "findings", []any{a.Sound(), a.Damaged, a.Missing, a.Strangers},
		[]any{false, map[int]string{1: "its SHA-256 is not the one recorded"}, []int{3}, []string{"part-000099.parquet"}})
	moved := must(a.Repair())
	kit.Equal(t, "the foreign file", string(must(os.ReadFile(moved[0]))), "mine")
	kit.Must(t, os.Remove(moved[0]))
	kit.Equal(t, "redone", must(plan(t, rich, s.Dir).Run(t.Context(), Options{})).Computed, 2)
	kit.Equal(t, "files", kit.Contents(t, s.Dir), clean)
}

// Here the hashes are right, as they would be if the fast path were wrong.
func TestWrongRowsAreFoundByRecomputing(t *testing.T) {
	const text = "generator: {sine: {max: 9}}"
	for want, tamper := range map[string]func(*sink.Row){
		"the row with id 70 differs from its recomputation in special_det": func(r *sink.Row) {
			wrong := must(must(invariants.NewRecorder(invariants.Options{Cycles: true})).Record(r.Edges))
			wrong.SpecialDet = exact.New(1)
			r.Cone.Learn(wrong)
		},
		"the row with id 70 differs from its recomputation in tree": func(r *sink.Row) { r.Cone.Grow(true).Words[1] = 1 },
		"it has the id 69, where one from 70 to 117 should be":      func(r *sink.Row) { r.ID-- },
	} {
		p := plan(t, text, t.TempDir())
		d := must(sink.Begin(p.config.Output.Dir, p.Manifest, false, Options{}.disk))
		w := must(newWorker(p.Manifest, forDataset))
		must(d.WritePart(0, sink.NewEncoder(p.Manifest), func(add func(*sink.Row) error) (tally.Tally, error) {
			return w.tally(t.Context(), p.generator, 0, p.Manifest.Positions, func(row *sink.Row) error {
				if row.ID == 70 {
					tamper(row)
				}
				return add(row)
			}, nil)
		}))
		must(p.Run(t.Context(), Options{FinishOnly: true}))
		kit.Equal(t, "damage", audit(t, d.Dir).Damaged, map[int]string{0: want})
	}
}

func TestEditedManifestsAreNoticed(t *testing.T) {
	for _, format := range formats {
		s := sweep(t, "generator: {sine: {max: 9}}", 1, format)
		path := filepath.Join(s.Dir, "_manifest.json")
		original := must(os.ReadFile(path))
		edit := func(from, to string) {
			kit.Must(t, os.WriteFile(path, bytes.Replace(original, []byte(from), []byte(to), 1), 0o600))
		}
		edit(`"failed": 0`, `"failed": 1`)
		kit.Equal(t, "problems", audit(t, s.Dir).Problems, []string{"the manifest's tallies are not those of the parts"})
		edit("from 1 to 9", "from 1 to 99")
		kit.Equal(t, "coverage", audit(t, s.Dir).Coverage, "Exhaustive: every ordered simple 3-cone with sine from 1 to 9.")
		edit(`"max": 9`, `"max": 99`)
		_, err := ReadStatus(s.Dir)
		wantError(t, err, "does not match its config_hash")
		edit(`"format_version": 1`, `"format_version": 4, "positions": "new"`)
		_, err = ReadStatus(s.Dir)
		wantError(t, err, "its format_version is 4", "use a newer sweep")
	}
}

// The datasets in testdata stand for every released one: they must never be rewritten.
func TestEveryFormatVersionOpensAuditsResumesAndExtends(t *testing.T) {
	for _, c := range []struct {
		version    int
		name, more string
		rows       int64
	}{{1, "parquet", "sine.max=6", 31}, {1, "arrow", "count=9", 6}, {2, "extended", "sine.max=6", 32}} {
		dir, fixture := t.TempDir(), filepath.Join("testdata", fmt.Sprint("v", c.version), c.name)
		kit.Must(t, os.CopyFS(dir, os.DirFS(fixture)))
		a, text := audit(t, dir), string(must(os.ReadFile(fixture+".yaml")))
		kit.Equal(t, c.name, []any{a.Manifest.FormatVersion, a.Sound(), a.Recomputed}, []any{c.version, true, c.rows})

		kit.Must(t, os.Remove(a.PartPath(1)))
		s := must(plan(t, text, dir).Run(t.Context(), Options{}))
		kit.Equal(t, "resumed", []any{s.Computed, audit(t, dir).Sound()}, []any{1, true})

		must(plan(t, text, dir, "generator."+c.more).Run(t.Context(), Options{Extend: true}))
		kit.Equal(t, "extended", outcome(t, dir), outcome(t, sweep(t, text, 1, "generator."+c.more).Dir))
	}
}
