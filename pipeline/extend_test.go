package pipeline

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"conesweep/internal/disk"
	kit "conesweep/internal/testkit"
	"conesweep/sink"
)

// outcome is what an extended dataset must share with a clean run. Its audit recomputes every row.
func outcome(t *testing.T, dir string) []any {
	a := must(RunAudit(t.Context(), dir, Options{Workers: 2}, 1e6, 1))
	kit.Equal(t, fmt.Sprint("sound", a.Damaged, a.Missing, a.Problems), a.Sound(), true)
	var ids []sink.Cell
	for index, part := range a.Manifest.Parts {
		kit.Must(t, a.Scan(index, part, []string{"id"}, func(g *sink.Group) error {
			for row := range g.Rows {
				ids = append(ids, g.Integers("id")(row))
			}
			return nil
		}))
	}
	return []any{a.Manifest.Tally, a.Manifest.Coverage, a.Manifest.ConfigHash, ids}
}

func keepsItsParts(t *testing.T, dir string, before map[string]string) {
	now := kit.Contents(t, dir)
	for name, hash := range before {
		if strings.HasPrefix(name, "part-") {
			kit.Equal(t, name, now[name], hash)
		}
	}
}

const extended = `
checks: [adjacent]
tree: {max_nodes: 3}
conjectures: [{name: small, holds: cos(1) < 3, expect: refuted}]
summaries: [{name: s, by: sine % 3, sum: 1 / sine, max: cos(1)}]
generator: `

func TestAnExtensionEndsAsACleanRun(t *testing.T) {
	for generator, sizes := range map[string][]string{
		"{}": {"sine.max=5", "sine.max=13", "sine.max=14"},
		"{}\noutput: {format: none, part_size: 30}":                      {"sine.max=5", "sine.max=9"},
		"{dimension: 4, cones: gorenstein, up_to: permutation}":          {"sine.max=9", "sine.max=20"},
		"{sine: {where: is_prime(sine)}}\noutput: {format: arrow}":       {"sine.max=7", "sine.max=10", "sine.max=11"},
		"{kind: sample, sine: {max: 1e30}}":                              {"count=70", "count=130"},
		"{kind: matrices, cones: all, bound: 3}\noutput: {part_size: 7}": {"count=14", "count=30"},
	} {
		dir := t.TempDir()
		for _, size := range sizes {
			before, p := kit.Contents(t, dir), plan(t, extended+generator, dir, "generator."+size)
			must(p.Run(t.Context(), Options{Extend: true, Shard: Shard{1, 2}}))
			must(p.Run(t.Context(), Options{Workers: 2}))
			keepsItsParts(t, dir, before)
			kit.Equal(t, generator+size, outcome(t, dir), outcome(t, sweep(t, extended+generator, 1, "generator."+size).Dir))
		}
	}
}

func TestAnExtensionSurvivesAFailureAtEveryStep(t *testing.T) {
	const text = extended + "{}\noutput: {part_size: 20}"
	old, want := sweep(t, text, 1, "generator.sine.max=5"), outcome(t, sweep(t, text, 1, "generator.sine.max=7").Dir)
	for failAt, failed := 1, true; failed; failAt++ {
		dir, steps := t.TempDir(), 0
		kit.Must(t, os.CopyFS(dir, os.DirFS(old.Dir)))
		p := plan(t, text, dir, "generator.sine.max=7")
		_, err := p.Run(t.Context(), Options{Extend: true, disk: disk.Disk{Before: func(string) error {
			if steps++; steps >= failAt {
				return errors.ErrUnsupported
			}
			return nil
		}}})
		failed = err != nil
		keepsItsParts(t, dir, kit.Contents(t, old.Dir))
		if _, err := os.Stat(filepath.Join(dir, "_SUCCESS")); err == nil {
			outcome(t, dir) // the mark is true, of the old range or the new
		}
		must(p.Run(t.Context(), Options{Extend: true}))
		kit.Equal(t, fmt.Sprint("after a failure at step ", failAt), outcome(t, dir), want)
	}
}

func TestUnfinishedDatasetsAndCopiesExtendToo(t *testing.T) {
	const text = extended + "{}\noutput: {part_size: 20}"
	want := outcome(t, sweep(t, text, 1, "generator.sine.max=9").Dir)
	to := func(dir string, top int, options Options) error {
		options.Extend = true
		_, err := plan(t, text, dir, fmt.Sprint("generator.sine.max=", top)).Run(t.Context(), options)
		return err
	}
	half := t.TempDir()
	kit.Must(t, errors.Join(to(half, 7, Options{Shard: Shard{0, 2}}), to(half, 9, Options{})))
	kit.Equal(t, "half done", outcome(t, half), want)

	copied := sweep(t, text, 1, "generator.sine.max=7").Dir
	before := kit.Contents(t, copied)
	kit.Must(t, errors.Join(os.RemoveAll(filepath.Join(copied, "_parts")), to(copied, 9, Options{})))
	keepsItsParts(t, copied, before)
	kit.Equal(t, "without receipts", outcome(t, copied), want)

	tooFar := sweep(t, text, 1, "generator.sine.max=5").Dir
	kit.Must(t, to(tooFar, 90, Options{Shard: Shard{3, 1e6}}))
	wantError(t, to(tooFar, 6, Options{}), "finished parts up to id 65", "only 30 ids")
	kit.Must(t, to(tooFar, 9, Options{}))
	kit.Equal(t, "cut back", outcome(t, tooFar), want)
}

func TestAnyOtherChangeIsRefusedAndChangesNothing(t *testing.T) {
	for _, c := range [][3]string{
		{"{sine: {max: 5}}", "generator.sine.max=4", "cannot shrink"},
		{"{sine: {max: 5}}", "generator.sine={min: 2, max: 9}", "generator.sine.min is 1 there and 2 here"},
		{"{sine: {max: 5}}", "tree.store=none", "tree.store is"},
		{"{sine: {max: 5}}", "output.part_size=3", "cannot change it"},
		{"{kind: sample, count: 5}", "generator.sine.max=300", "only its count can grow"},
		{"{kind: sample, count: 5}", "generator.count=4", "cannot shrink"},
		{"{kind: matrices, count: 5}", "generator.bound=1e9", "generator.bound is"},
	} {
		dir := sweep(t, extended+c[0], 1).Dir
		before := kit.Contents(t, dir)
		_, err := plan(t, extended+c[0], dir, c[1]).Run(t.Context(), Options{Extend: true})
		wantError(t, err, c[2])
		kit.Equal(t, c[1], kit.Contents(t, dir), before)
	}
	s := sweep(t, extended+"{sine: {max: 5}}", 1)
	larger := plan(t, extended+"{sine: {max: 6}}", s.Dir)
	wantError(t, larger.Refusal(Options{}), "add --extend")
	wantError(t, larger.Refusal(Options{Extend: true, FinishOnly: true}), "leave out --finish")
	larger.Manifest.Integers = "text"
	wantError(t, larger.Refusal(Options{Extend: true}), "its integers are int64, and these cones need text")
}
