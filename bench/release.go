package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"conesweep/internal/tally"
)

// released builds the commit that the file RELEASED names, unless it has.
func (t tools) released() string {
	if _, err := os.Stat(t.path("released")); err != nil {
		const script = `mkdir "$1" && git archive "$(cat RELEASED)" | tar -x -C "$1" && cd "$1" && go build -o "$2" ./cmd/sweep`
		if output, err := exec.Command("sh", "-c", script, "sh", t.path("source"), t.path("released")).CombinedOutput(); err != nil {
			log.Fatalf("building the release: %v\n%s", err, output)
		}
	}
	return t.path("released")
}

// asReleased is the same command, run by the release.
func (t tools) asReleased(c contender) contender {
	c.command = append([]string{t.released()}, c.command[1:]...)
	return c
}

// verify runs bench/peer-work.yaml without its checks.
func (t tools) verify(overrides ...string) contender {
	command := []string{t.path("sweep"), "verify", "-c", "bench/peer-work.yaml", "--quiet", "--json", "--workers", "1", "--set", "checks=[]"}
	for _, override := range overrides {
		command = append(command, "--set", override)
	}
	return contender{command: command, cores: "0", totals: func(output string) string {
		var counts tally.Tally
		check(json.Unmarshal([]byte(output), &counts))
		totals := fmt.Sprint(counts.Cones)
		for _, r := range counts.Results {
			totals += fmt.Sprint(" ", r.Held)
		}
		for _, s := range counts.Summaries {
			for _, row := range s.Rows() {
				totals += " " + row.Sum.String()
			}
		}
		return totals
	}}
}

func (t tools) emptySimplices(top string) contender {
	return t.verify("generator={dimension: 4, cones: terminal, up_to: simplex, sine: {max: "+top+"}}", "summaries=[{name: wide, sum: width >= 3}]")
}

func againstRelease(t tools) {
	fmt.Println("\n| work | now | the release | median ratio | range |\n|---|---|---|---|---|")
	pair := func(name string, now, then contender) {
		if name += ", against the release"; wanted(name) {
			compare(name, now, t.asReleased(then))
		}
	}
	for _, holds := range []string{
		"congruent(swap(1, k).cos(1), inv(cos(1), sine), sine)",
		"congruent(prod([rotate(j).cos(1) for j in range(k)]), pow(-1, k), sine)",
		"tree_nodes <= sine and tree_depth < sine",
		"congruent(det([[cos(1), 1], [1, swap(1, k).cos(1)]]), 0, sine)",
	} {
		work := t.verify(`conjectures=[{name: c, holds: "` + holds + `"}]`)
		pair("the conjecture `"+holds+"`", work, work)
	}
	const extras = "extras=[gorenstein, plucker, right_angled]"
	for _, work := range [][]string{
		{"k = 3, writing nothing"},
		{"k = 5, writing nothing", "generator={dimension: 5, sine: {max: 20}}"},
		{"k = 3 with three extras, writing Parquet", extras, "output.format=parquet"},
	} {
		pair(work[0], t.sweep(1, work[1:]...), t.sweep(1, work[1:]...))
	}
	mainJob(t)
	search := func(generator string, more ...string) contender {
		return t.sweep(1, append(more, "checks=[]", "tree.store=none", "generator={dimension: 4, up_to: permutation, "+generator+"}")...)
	}
	pair("Gorenstein 4-cones up to permutation, sine ≤ 64", search("cones: gorenstein, sine: {max: 64}"), search("cones: all, sine: {max: 64}", "where=gorenstein"))
	const prime = "sine: {min: 419, max: 419}"
	pair("terminal 4-cones up to permutation, sine 419", search("cones: terminal, "+prime, "where=simple"), search(prime, "where=terminal"))
}

// mainJob compares configs/dim3.yaml with the release's: its time, its size, and how quickly DuckDB reads it.
func mainJob(t tools) {
	const name = "configs/dim3.yaml"
	if !wanted(name) {
		return
	}
	job := func(program, folder string) contender {
		return contender{command: []string{program, "-c", name, "--quiet", "--overwrite", "--out", t.path(folder)}, cores: "0", totals: func(output string) string {
			return strings.Split(output, "\n")[3]
		}}
	}
	compare(name+", against the release", job(t.path("sweep"), "new"), job(t.released(), "old"))
	const script = `import duckdb, sys
duckdb.sql("SET enable_progress_bar = false")
print(duckdb.sql("SELECT sum(n.sine), sum(n.cos_1), sum(n.cos_2), sum(n.parent) FROM (SELECT unnest(tree) AS n FROM read_parquet($1))", params=[sys.argv[1]]).fetchall())`
	query := func(folder string) contender { return pinned("python3", "-c", script, t.path(folder+"/*.parquet")) }
	compare("DuckDB summing the unnested trees of "+name, query("new"), query("old"))
	size := func(folder string) (megabytes float64) {
		parts, err := filepath.Glob(t.path(folder + "/*.parquet"))
		for check(err); len(parts) > 0; parts = parts[1:] {
			info, err := os.Stat(parts[0])
			check(err)
			megabytes += float64(info.Size()) / 1e6
		}
		return megabytes
	}
	fmt.Printf("| the size of %s | %.1f MB | %.1f MB | %.2f× | |\n", name, size("new"), size("old"), size("old")/size("new"))
}
