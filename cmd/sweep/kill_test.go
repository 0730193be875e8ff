package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"conesweep/internal/disk"
	kit "conesweep/internal/testkit"
)

func receipts(dir string) int {
	names, _ := filepath.Glob(filepath.Join(dir, "_parts", "*.json"))
	return len(names)
}

// signalAfter runs sweep until dir has so many receipts, and a little longer, and
// then signals it. The moments follow progress, so they suit any machine's speed.
func signalAfter(t *testing.T, args []string, dir string, parts int, delay time.Duration, signal syscall.Signal) (*os.ProcessState, string) {
	var stderr bytes.Buffer
	command := exec.Command("sweep", append(args, "--out", dir)...)
	command.Stderr = &stderr
	kit.Must(t, command.Start())
	exited := make(chan int, 1)
	go func() { exited <- exitStatus(command.Wait()) }()
	for len(exited) == 0 && receipts(dir) < parts {
		time.Sleep(200 * time.Microsecond)
	}
	time.Sleep(delay)
	_ = command.Process.Signal(signal) // it may have finished
	<-exited
	return command.ProcessState, stderr.String()
}

func TestThirtyKillsEndInTheBytesOfACleanRun(t *testing.T) {
	t.Chdir(t.TempDir())
	kit.Must(t, os.WriteFile("c.yaml", []byte(`generator: {sine: {max: 80}}
conjectures: [{name: small, holds: cos(1) < 70, expect: refuted}]
output: {part_size: 400}`), 0o600))
	for _, format := range []string{"parquet", "none"} {
		args := []string{"-c", "c.yaml", "--workers", "2", "--set", "output.format=" + format}
		sweep(t, append(args, "--out", "clean-"+format)...)
		clean, random := kit.Contents(t, "clean-"+format), rand.New(rand.NewPCG(5, 0))
		for kills, round := 0, 0; kills < 30; round++ {
			// A fast machine may finish first. Then the kills go on in a new folder.
			dir := format + strings.Repeat("+", round)
			for finished := false; kills < 30 && !finished; {
				state, _ := signalAfter(t, args, dir, receipts(dir)+random.IntN(8), time.Duration(random.IntN(3000))*time.Microsecond, syscall.SIGKILL)
				if finished = state.Exited(); !finished {
					kills++
				}
				parts, _ := filepath.Glob(filepath.Join(dir, "*.parquet"))
				for _, part := range parts {
					hash, _ := disk.HashFile(part)
					kit.Equal(t, part+" after a kill", hash, clean[filepath.Base(part)])
				}
			}
			sweep(t, append(args, "--out", dir)...)
			kit.Equal(t, format, kit.Contents(t, dir), clean)
		}
	}
}

func TestASignalStopsTheRunAndSaysHowToGoOn(t *testing.T) {
	t.Chdir(t.TempDir())
	kit.Must(t, os.WriteFile("c.yaml", []byte("generator: {sine: {max: 1500}}\noutput: {part_size: 2000}"), 0o600))
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		state, stderr := signalAfter(t, []string{"-c", "c.yaml"}, "out", receipts("out")+1, 0, signal)
		kit.Equal(t, stderr, []any{state.ExitCode(), strings.Contains(stderr, "run the same command again")}, []any{128 + int(signal), true})
	}
}

func TestAKilledExtensionKeepsTheOldPartsAndEndsAsACleanRun(t *testing.T) {
	t.Chdir(t.TempDir())
	kit.Must(t, os.WriteFile("c.yaml", []byte(`generator: {sine: {max: 40}}
tree: {max_nodes: 2}
checks: [adjacent]
summaries: [{name: s, by: sine % 5, sum: cos(1) * cos(2), max: cos(1) - cos(2)}]
output: {part_size: 50}`), 0o600))
	sweep(t, "-c", "c.yaml", "--out", "clean")
	sweep(t, "-c", "c.yaml", "--out", "grown", "--set", "generator.sine.max=20")
	args, old, random := []string{"-c", "c.yaml", "--extend"}, kit.Contents(t, "grown"), rand.New(rand.NewPCG(6, 0))
	for kill := range 15 { // the first few fall around the change of manifest
		signalAfter(t, args, "grown", receipts("grown")+min(kill/5, 1)*random.IntN(8), time.Duration(random.IntN(30_000))*time.Microsecond, syscall.SIGKILL)
		for name, hash := range kit.Contents(t, "grown") {
			kit.Equal(t, name+" has changed", strings.Contains(name, "part-") && old[name] != "" && old[name] != hash, false)
		}
	}
	sweep(t, append(args, "--out", "grown")...)
	kit.Equal(t, "every row is recomputed", bytes.Contains(sweep(t, "audit", "grown", "--sample", "1e6"), []byte("8,874 rows recomputed")), true)
	figures := func(dir string) string {
		_, rest, _ := strings.Cut(string(sweep(t, "status", dir)), "\n\n")
		return rest[:strings.LastIndex(rest, "\n\n")]
	}
	kit.Equal(t, "tallies and summaries", figures("grown"), figures("clean"))
}
