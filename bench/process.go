package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"conesweep/internal/tally"
)

// contender is a command, and how to read the totals of its work.
type contender struct {
	command []string
	stdin   string
	cores   string              // as taskset takes them
	totals  func(string) string // from its output; nil if that is the totals
}

type result struct {
	seconds, megabytes float64
	totals             string
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// run times a whole process. It is pinned, so that Go's collector gets no core for free.
func (c contender) run() result {
	command := exec.Command("taskset", append([]string{"-c", c.cores}, c.command...)...)
	command.Stdin = strings.NewReader(c.stdin)
	command.Stderr = os.Stderr
	start := time.Now()
	output, err := command.Output()
	seconds := time.Since(start).Seconds()
	if err != nil {
		log.Fatalf("%v: %v", c.command, err)
	}
	totals := strings.TrimSpace(string(output))
	if c.totals != nil {
		totals = c.totals(totals)
	}
	return result{seconds, float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6, totals}
}

// tools is a temporary folder with the programs in it.
type tools string

func (t tools) path(name string) string { return filepath.Join(string(t), name) }

func build() tools {
	folder, err := os.MkdirTemp("", "conesweep-bench")
	check(err)
	t := tools(folder)
	compile("go", "build", "-o", t.path("sweep"), "./cmd/sweep")
	compile("cc", "-O2", "-o", t.path("empty_simplices"), "bench/peers/empty_simplices.c")
	t.flintPeer("flint_sweep")
	t.flintPeer("flint_hnf")
	return t
}

func (t tools) flintPeer(name string) {
	compile("cc", "-O2", "-o", t.path(name), "bench/peers/"+name+".c", "-lflint", "-lgmp")
}

func (t tools) normalizPeer(name string) (path string) {
	compile("c++", "-O2", "-std=c++17", "-fopenmp", "-o", t.path(name), "bench/peers/"+name+".cpp",
		"-lnormaliz", "-lgmpxx", "-lgmp", "-leantic", "-leanticxx")
	return t.path(name)
}

func compile(words ...string) {
	const remedy = "Run this from the top of the repository, with g++, libflint-dev, libnormaliz-dev and pari-gp installed."
	output, err := exec.Command(words[0], words[1:]...).CombinedOutput()
	if err != nil {
		log.Fatalf("%v: %v\n%s\n%s", words, err, output, remedy)
	}
}

// sweep does the peers' work, with these changes to bench/peer-work.yaml.
func (t tools) sweep(workers int, overrides ...string) contender {
	command := []string{t.path("sweep"), "-c", "bench/peer-work.yaml", "--quiet", "--overwrite", "--out", t.path("out"), "--workers", fmt.Sprint(workers)}
	for _, override := range overrides {
		command = append(command, "--set", override)
	}
	return contender{command: command, cores: fmt.Sprint("0-", workers-1), totals: func(string) string {
		text, err := os.ReadFile(t.path("out/_manifest.json"))
		check(err)
		var counts tally.Tally
		check(json.Unmarshal(text, &counts))
		var failed int64
		for _, r := range counts.Results {
			failed += r.Failed
		}
		return fmt.Sprint(counts.Cones, failed, counts.TreeNodes)
	}}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
