package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"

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
	search := func(generator string, more ...string) contender {
		return t.sweep(1, append(more, "checks=[]", "tree.store=none", "generator={dimension: 4, up_to: permutation, "+generator+"}")...)
	}
	pair("Gorenstein 4-cones up to permutation, sine ≤ 64", search("cones: gorenstein, sine: {max: 64}"), search("cones: all, sine: {max: 64}", "where=gorenstein"))
	const prime = "sine: {min: 419, max: 419}"
	pair("terminal 4-cones up to permutation, sine 419", search("cones: terminal, "+prime, "where=simple"), search(prime, "where=terminal"))
}
