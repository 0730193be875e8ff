package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	kit "conesweep/internal/testkit"
)

func TestNoPairOfFlagsLosesAFinishedDataset(t *testing.T) {
	t.Chdir(t.TempDir())
	kit.Must(t, os.WriteFile("c.yaml", []byte("generator: {sine: {max: 7}}\noutput: {part_size: 25}"), 0o600))
	sweep(t, "-c", "c.yaml", "--out", "same")
	sweep(t, "-c", "c.yaml", "--out", "other", "--set", "generator.sine.max=5")
	same, other := kit.Contents(t, "same"), kit.Contents(t, "other")

	const another, broken = "--set=generator.sine.max=5", "--set=where=1//0==1"
	flags := []string{another, broken, "--shard=1/2", "--workers=3", "--workers=0", "--config=absent.yaml"}
	for _, match := range regexp.MustCompile(`(--[a-z-]+)  `).FindAllStringSubmatch((&app{}).runCommand().Flags().FlagUsages(), -1) {
		flags = append(flags, match[1]) // every flag that takes no value, later ones too
	}
	kit.Equal(t, "--overwrite is among the flags", slices.Contains(flags, "--overwrite"), true)
	for i, first := range flags {
		for _, second := range flags[i:] {
			has := func(names ...string) bool { return slices.Contains(names, first) || slices.Contains(names, second) }
			want, wantStatus := same, exitOK
			switch {
			case has(broken, "--workers=0", "--config=absent.yaml"):
				wantStatus = exitInput
			case has("--dry-run"):
			case has("--overwrite") && has(another):
				want = other
			case has(another), has("--overwrite") && has("--finish", "--extend", "--shard=1/2"):
				wantStatus = exitInput
			}
			dir := t.TempDir()
			kit.Must(t, os.CopyFS(dir, os.DirFS("same")))
			output, err := exec.Command("sweep", "-c", "c.yaml", "--out", dir, first, second).CombinedOutput()
			kit.Equal(t, fmt.Sprintln(first, second, string(output)),
				[]any{exitStatus(err), kit.Contents(t, dir), strings.Contains(string(output), "are kept")}, []any{wantStatus, want, false})
		}
	}
}
