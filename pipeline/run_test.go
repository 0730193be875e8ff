package pipeline

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"conesweep/internal/config"
	"conesweep/internal/disk"
	"conesweep/internal/fault"
	kit "conesweep/internal/testkit"
)

// rich has every kind of column, nulls, a filter and counterexamples, in 7 parts.
const rich = `
generator: {sine: {max: 12}, cones: all}
checks: [transpose, simplex, plucker]
extras: [plucker, right_angled, gorenstein, reid_tai, lls]
where: cos(1) != 3
columns: [{name: big, value: "pow(sine, 30)", type: text}, {name: odd, value: sine % 2 == 1}]
conjectures: [{name: small, when: simple, holds: cos(1) < 4, expect: refuted}]
output: {part_size: 110}
`

var formats = []string{"output.format=parquet", "output.format=arrow", "output.format=none"}

func TestKnownTreeTotals(t *testing.T) {
	for generator, want := range map[string][2]int64{
		"{sine: {max: 100}}":              {140_390, 1_215_968},
		"{sine: {max: 200}}":              {1_160_878, 13_297_730},
		"{dimension: 5, sine: {max: 20}}": {219_794, 2_670_002},
	} {
		s := sweep(t, "generator: "+generator, 2, "output.format=none")
		kit.Equal(t, generator, []any{s.Tally.Cones, s.Tally.TreeNodes, s.Tally.OK(true), s.Tally.Results[0].Held}, []any{want[0], want[1], true, want[0]})
	}
}

func TestOneAndSevenWorkersWriteTheSameBytes(t *testing.T) {
	for _, text := range []string{
		rich, "generator: {sine: {max: 50}}", "generator: {kind: sample, count: 1500, sine: {max: 1e25}}\ntree: {max_nodes: 4}",
		"generator: {kind: matrices, count: 1500, cones: all, ambient: 4, bound: 3}\ntree: {rule: printed}",
	} {
		for _, format := range formats {
			kit.Equal(t, format, kit.Contents(t, sweep(t, text, 7, format).Dir), kit.Contents(t, sweep(t, text, 1, format).Dir))
		}
	}
}

func TestShardsSideBySideEndInTheSameBytes(t *testing.T) {
	for _, format := range formats {
		clean := sweep(t, rich, 1, format)
		for range 10 {
			dir := t.TempDir()
			var group errgroup.Group
			for _, shard := range []Shard{{0, 3}, {1, 3}, {0, 3}, {1, 2}, {2, 6}, {8, 9}} {
				p := plan(t, rich, dir, format)
				group.Go(func() error {
					_, err := p.Run(t.Context(), Options{Workers: 2, Shard: shard})
					return err
				})
			}
			kit.Must(t, group.Wait())
			kit.Equal(t, "complete before the last run", must(ReadStatus(dir)).Complete, false)
			s := must(plan(t, rich, dir, format).Run(t.Context(), Options{FinishOnly: true}))
			kit.Equal(t, format, []any{s.Computed, s.Tally, kit.Contents(t, dir)}, []any{0, clean.Tally, kit.Contents(t, clean.Dir)})
		}
	}
}

func TestEveryShardOfAFinishedDatasetRepeatsItsVerdict(t *testing.T) {
	clean := sweep(t, rich, 1)
	for _, shard := range []Shard{{0, 9}, {8, 9}} { // the second has no part
		s := must(plan(t, rich, clean.Dir).Run(t.Context(), Options{Shard: shard}))
		kit.Equal(t, "status", []any{s.Complete, s.Tally, len(s.Done)}, []any{true, clean.Tally, len(clean.Done)})
	}
}

func TestWholeRunsSideBySideDoNoHarm(t *testing.T) {
	want := kit.Contents(t, sweep(t, rich, 1).Dir)
	for range 20 {
		dir := t.TempDir()
		var group errgroup.Group
		for range 3 {
			p := plan(t, rich, dir)
			group.Go(func() error {
				_, err := p.Run(t.Context(), Options{Workers: 2})
				return err
			})
		}
		kit.Must(t, group.Wait())
		kit.Equal(t, "files", kit.Contents(t, dir), want)
	}
}

func TestEveryFailedDiskOperationIsReportedAndSurvived(t *testing.T) {
	errBroken := errors.New("the disk broke")
	for _, format := range formats {
		overrides := []string{format, "output.part_size=300"}
		clean := kit.Contents(t, sweep(t, rich, 1, overrides...).Dir)
		failed := map[string]bool{}
		for failAt, count := 1, 1; count >= failAt-1; failAt++ {
			dir := t.TempDir()
			p := plan(t, rich, dir, overrides...)
			count = 0
			_, err := p.Run(t.Context(), Options{Workers: 1, disk: disk.Disk{Before: func(operation string) error {
				if count++; count != failAt {
					return nil
				}
				failed[operation] = true
				return errBroken
			}}})
			kit.Equal(t, fmt.Sprint(format, " reports operation ", failAt), []bool{errors.Is(err, errBroken), fault.IsInput(err)}, []bool{count >= failAt, false})
			for name, hash := range kit.Contents(t, dir) {
				if name != "_manifest.json" && hash != clean[name] {
					t.Fatalf("after operation %d failed, %s is not whole", failAt, name)
				}
			}
			must(p.Run(t.Context(), Options{Workers: 2}))
			kit.Equal(t, "resumed", kit.Contents(t, dir), clean)
		}
		kit.Equal(t, "operations failed", slices.Sorted(maps.Keys(failed)), []string{"close", "create", "rename", "sync", "write"})
	}
}

func TestOnlyMissingPartsAreDoneAgain(t *testing.T) {
	s := sweep(t, rich, 2)
	clean, p := kit.Contents(t, s.Dir), plan(t, rich, s.Dir)
	kit.Equal(t, "a finished run", must(p.Run(t.Context(), Options{})).Computed, 0)

	kit.Must(t, errors.Join(os.Remove(s.PartPath(1)), os.Truncate(s.PartPath(2), 10), os.Truncate(filepath.Join(s.Dir, "_parts", "part-000004.json"), 0)))
	kit.Equal(t, "missing", must(ReadStatus(s.Dir)).Missing, []int{1, 2, 4})
	_, err := p.Run(t.Context(), Options{FinishOnly: true})
	wantError(t, err, "lacks 3 parts (1-2, 4)")
	kit.Equal(t, "computed", must(p.Run(t.Context(), Options{})).Computed, 3)
	kit.Equal(t, "files", kit.Contents(t, s.Dir), clean)
}

func TestACancelledRunLeavesNoTemporaryFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	dir, creations := t.TempDir(), 0
	_, err := plan(t, rich, dir).Run(ctx, Options{Workers: 1, disk: disk.Disk{Before: func(operation string) error {
		if operation == "create" {
			if creations++; creations == 4 {
				cancel()
			}
		}
		return nil
	}}})
	cancel()
	kit.Equal(t, "cancelled", errors.Is(err, context.Canceled), true)
	kit.Equal(t, "files", slices.Sorted(maps.Keys(kit.Contents(t, dir))), []string{"_manifest.json", "_parts/part-000000.json", "part-000000.parquet"})
}

func TestIntegersAreInt64OnlyWhenCertainToFit(t *testing.T) {
	for text, want := range map[string]string{
		"generator: {kind: sample, sine: {max: 9223372036854775807}}":            config.Int64,
		"generator: {kind: sample, sine: {max: 9223372036854775808}}":            config.Text,
		"generator: {kind: matrices, dimension: 5}":                              config.Int64,
		"generator: {kind: matrices, dimension: 6}":                              config.Text,
		"generator: {kind: matrices, cones: all, bound: 1e6}":                    config.Int64,
		"generator: {kind: matrices, cones: all, bound: 1e6}\nextras: [plucker]": config.Text,
	} {
		kit.Equal(t, text, plan(t, text, "").Manifest.Integers, want)
	}
}

// Released datasets are resumed with these sizes: they must never be updated.
func TestDefaultPartSizesArePinned(t *testing.T) {
	enumerate := config.Generator{Kind: config.Enumerate}.Entry()
	sample := config.Generator{Kind: config.Sample}.Entry()
	var sizes []int64
	for _, positions := range []int64{1, 32_000, 1_160_878, 1e8, 2e10, 2e10 + 1, 1e12, 1<<63 - 1} {
		sizes = append(sizes, defaultPartSize(enumerate, positions))
	}
	kit.Equal(t, "sizes", sizes, []int64{500, 1000, 20_000, 100_000, 100_000, 200_000, 5_000_000, 50_000_000_000_000})
	kit.Equal(t, "drawn", []int64{defaultPartSize(sample, 1), defaultPartSize(sample, 10_000)}, []int64{50, 200})
}

func TestLimitsAreRefusedBeforeTheRun(t *testing.T) {
	for text, want := range map[string]string{
		"generator: {dimension: 9, sine: {max: 3}}\nchecks: [all_cycles]":       "test.yaml:2: checks: all_cycles",
		"generator: {kind: matrices}\nextras: [reid_tai]":                       "test.yaml:2: extras: reid_tai is limited to sines up to 10^8",
		"generator: {}\noutput: {part_size: 1}":                                 "use at least 2",
		"generator: {kind: sample, sine: {max: 1e999}}\ntree: {max_nodes: 1e6}": "could outgrow 1 GB",
		"generator: {}\ncolumns: [{name: c, value: 'pow(10, pow(10, 12))'}]":    "on the cone with id 0",
	} {
		_, err := tryPlan(t, text, "")
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
