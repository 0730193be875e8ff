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

// againstRelease shows whether anything has slowed: each ratio should be 1 or more.
func againstRelease(t tools) {
	printHeading("now", "the release")
	pair := func(name string, work contender) {
		name += ", against the release"
		if wanted(name) {
			compare(name, work, t.asReleased(work))
		}
	}
	for _, holds := range []string{
		"congruent(swap(1, k).cos(1), inv(cos(1), sine), sine)",
		"congruent(prod([rotate(j).cos(1) for j in range(k)]), pow(-1, k), sine)",
		"tree_nodes <= sine and tree_depth < sine",
		"congruent(det([[cos(1), 1], [1, swap(1, k).cos(1)]]), 0, sine)",
	} {
		pair("the conjecture `"+holds+"`", t.verify(`conjectures=[{name: c, holds: "`+holds+`"}]`))
	}
	pair("k = 3, writing nothing", t.sweep(1))
	pair("k = 5, writing nothing", t.sweep(1, "generator={dimension: 5, sine: {max: 20}}"))
	pair("k = 3, writing Parquet", t.sweep(1, "output.format=parquet"))
	pair("k = 3 with three extras, writing Parquet", t.sweep(1, "extras=[gorenstein, plucker, right_angled]", "output.format=parquet"))
	search := func(generator string) contender {
		return t.sweep(1, "checks=[]", "tree.store=none", "generator={dimension: 4, up_to: permutation, "+generator+"}")
	}
	pair("Gorenstein 4-cones up to permutation, sine ≤ 150", search("cones: gorenstein, sine: {max: 150}"))
	pair("terminal 4-cones up to permutation, sine 419", search("cones: terminal, sine: {min: 419, max: 419}"))
	pair("empty 4-simplices to volume 120", t.emptySimplices("120"))
	pair("Hilbert bases, k = 3, sine ≤ 120", t.verify("generator.sine.max=120", "summaries=[{name: s, sum: hilbert_size}]"))
	mainJob(t)
}

const sumTreesInDuckDB = `import duckdb, sys
duckdb.sql("SET enable_progress_bar = false")
query = "SELECT sum(n.sine), sum(n.cos_1), sum(n.cos_2), sum(n.parent) FROM (SELECT unnest(tree) AS n FROM read_parquet($1))"
print(duckdb.sql(query, params=[sys.argv[1]]).fetchall())`

// mainJob compares configs/dim3.yaml with the release's: its time, its size, and how quickly DuckDB reads it.
func mainJob(t tools) {
	const name = "configs/dim3.yaml"
	if !wanted(name + ", against the release") {
		return
	}
	job := func(program, folder string) contender {
		work := pinned(program, "-c", name, "--quiet", "--overwrite", "--out", t.path(folder))
		work.totals = func(output string) string { return strings.Split(output, "\n")[3] }
		return work
	}
	compare(name+", against the release", job(t.path("sweep"), "new"), job(t.released(), "old"))
	query := func(folder string) contender {
		return pinned("python3", "-c", sumTreesInDuckDB, t.path(folder+"/*.parquet"))
	}
	compare("DuckDB summing the unnested trees of "+name+", against the release", query("new"), query("old"))
	now, then := megabytesOf(t.path("new/*.parquet")), megabytesOf(t.path("old/*.parquet"))
	fmt.Printf("| the size of %s | %.1f MB | %.1f MB | %.2f× | |\n", name, now, then, then/now)
}

func megabytesOf(pattern string) (megabytes float64) {
	paths, err := filepath.Glob(pattern)
	check(err)
	for _, path := range paths {
		info, err := os.Stat(path)
		check(err)
		megabytes += float64(info.Size()) / 1e6
	}
	return megabytes
}
