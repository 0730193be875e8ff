package pipeline

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"conesweep/internal/disk"
	kit "conesweep/internal/testkit"
	"conesweep/sink"
)

const threeParts = "generator: {sine: {max: 7}}\nchecks: [transpose]\noutput: {part_size: 25}"

// interfere runs ours once for each of its disk operations, with the whole of
// meddle before that one. Then _SUCCESS, if it is there, must be true.
func interfere(t *testing.T, format string, ours Options, meddle func(dir string), check func(dir string, err error)) {
	for at, operations := 0, 0; at <= operations; at++ { // the first run is left alone, to count them
		dir, count := t.TempDir(), 0
		ours.disk = disk.Disk{Before: func(operation string) error {
			if operation == "write" || operation == "close" { // nobody else sees those
				return nil
			}
			if count++; count == at {
				meddle(dir)
			}
			return nil
		}}
		_, err := plan(t, threeParts, dir, format).Run(t.Context(), ours)
		if _, absent := os.Stat(filepath.Join(dir, "_SUCCESS")); absent == nil {
			a := audit(t, dir)
			kit.Equal(t, fmt.Sprint(format, " sound after operation ", at, a.Damaged, a.Missing, a.Strangers, a.Problems), a.Sound(), true)
		}
		if at == 0 {
			kit.Must(t, err)
			operations = count
		} else if at < operations { // a whole run's last one comes after _SUCCESS
			check(dir, err)
		}
	}
}

func TestARunThatIsOverwrittenFailsAndDoesNoHarm(t *testing.T) {
	for _, format := range []string{"output.format=parquet", "output.format=none"} {
		for _, other := range []string{"generator.sine.max=6", "checks=[adjacent]"} { // fewer parts, and as many
			want := kit.Contents(t, sweep(t, threeParts, 1, format, other).Dir)
			interfere(t, format, Options{}, func(dir string) {
				must(plan(t, threeParts, dir, format, other).Run(t.Context(), Options{Overwrite: true}))
			}, func(dir string, err error) {
				kit.Equal(t, "the first run failed", err != nil, true)
				kit.Equal(t, "the second run's files", kit.Contents(t, dir), want)
			})
		}
	}
}

func TestARunWhosePartsAreErasedRedoesThemOrFails(t *testing.T) {
	for _, format := range []string{"output.format=parquet", "output.format=none"} {
		want := kit.Contents(t, sweep(t, threeParts, 1, format).Dir)
		interfere(t, format, Options{}, func(dir string) {
			must(sink.Begin(dir, plan(t, threeParts, dir, format).Manifest, true, disk.Disk{}))
		}, func(dir string, err error) {
			kit.Equal(t, fmt.Sprint("complete, with the error ", err), must(ReadStatus(dir)).Complete, err == nil)
			must(plan(t, threeParts, dir, format).Run(t.Context(), Options{}))
			kit.Equal(t, "resumed", kit.Contents(t, dir), want)
		})
	}
}

// anotherBuild writes the same rows in other bytes.
func anotherBuild(t *testing.T, dir string) *Plan {
	p := plan(t, threeParts, dir)
	must(sink.Begin(dir, p.Manifest, false, disk.Disk{}))
	p.Manifest.Config.Output.Compression = "gzip"
	return p
}

func TestTwoBuildsAtOnceLeaveATrueManifest(t *testing.T) {
	for _, shards := range [][2]Shard{{}, {{}, {0, 2}}, {{0, 2}, {}}} {
		interfere(t, "output.format=parquet", Options{Shard: shards[0]}, func(dir string) {
			must(anotherBuild(t, dir).Run(t.Context(), Options{Shard: shards[1]}))
		}, func(dir string, err error) {
			kit.Must(t, err)
			kit.Equal(t, "complete", must(ReadStatus(dir)).Complete, true)
		})
	}
}

func TestOverwritingClearsWhatARunAddsMeanwhile(t *testing.T) {
	want := kit.Contents(t, sweep(t, threeParts, 1, "generator.sine.max=6").Dir)
	s, removals := sweep(t, threeParts, 1), 0
	kit.Must(t, s.Forget(2))
	must(plan(t, threeParts, s.Dir, "generator.sine.max=6").Run(t.Context(), Options{Overwrite: true, disk: disk.Disk{Before: func(operation string) error {
		if operation == "remove" {
			if removals++; removals == 3 { // the folder has been listed, and _SUCCESS is gone
				must(plan(t, threeParts, s.Dir).Run(t.Context(), Options{}))
			}
		}
		return nil
	}}}))
	kit.Equal(t, "files", kit.Contents(t, s.Dir), want)
}

func TestAPartChangedInPlaceIsNeverSealed(t *testing.T) {
	want := kit.Contents(t, sweep(t, rich, 1).Dir)
	p := plan(t, rich, t.TempDir())
	s := must(p.Run(t.Context(), Options{Shard: Shard{0, 1}}))
	flipped := must(os.ReadFile(s.PartPath(2)))
	flipped[len(flipped)/2] ^= 1
	kit.Must(t, os.WriteFile(s.PartPath(2), flipped, 0o600))

	_, err := p.Run(t.Context(), Options{FinishOnly: true})
	wantError(t, err, "1 part (2) that changed", "--repair")
	kit.Equal(t, "complete", must(ReadStatus(s.Dir)).Complete, false)
	kit.Equal(t, "redone", must(p.Run(t.Context(), Options{})).Computed, 1)
	kit.Equal(t, "files", kit.Contents(t, s.Dir), want)
}

func TestAFileThatCannotBeLookedAtIsNotMissing(t *testing.T) {
	for _, name := range []string{"part-000001.parquet", "_SUCCESS", "_manifest.json"} {
		s := sweep(t, threeParts, 1)
		want, path, away := kit.Contents(t, s.Dir), filepath.Join(s.Dir, name), filepath.Join(t.TempDir(), name)
		kit.Must(t, errors.Join(os.Rename(path, away), os.Symlink(name, path)))
		_, statusErr := ReadStatus(s.Dir)
		_, auditErr := RunAudit(t.Context(), s.Dir, Options{}, 1, 1)
		_, runErr := plan(t, threeParts, s.Dir).Run(t.Context(), Options{})
		_, overwriteErr := plan(t, threeParts, s.Dir).Run(t.Context(), Options{Overwrite: true})
		for i, err := range []error{statusErr, auditErr, runErr, overwriteErr} {
			kit.Equal(t, fmt.Sprint(name, i, err), errors.Is(err, syscall.ELOOP), true)
		}
		kit.Must(t, os.Rename(away, path))
		kit.Equal(t, "files", kit.Contents(t, s.Dir), want)
	}
}

func TestNothingIsErasedWhereNothingCanBeWritten(t *testing.T) {
	s := sweep(t, threeParts, 1)
	want := kit.Contents(t, s.Dir)
	_, err := plan(t, threeParts, s.Dir).Run(t.Context(), Options{Overwrite: true, disk: disk.Disk{Before: func(operation string) error {
		return map[string]error{"create": syscall.EACCES}[operation]
	}}})
	kit.Equal(t, "outcome", []any{errors.Is(err, syscall.EACCES), kit.Contents(t, s.Dir)}, []any{true, want})
}
