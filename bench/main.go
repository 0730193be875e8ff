// Command bench runs sweep and its peers in turn, confirms that their totals
// agree, and prints the median ratios of their times, and then sweep's memory.
// It needs Linux, two idle cores, g++, FLINT, PARI/GP, libnormaliz, and a python3 with DuckDB:
//
//	go run ./bench [-rounds 5] [-only PATTERN] [-agree]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"
)

var (
	rounds    = flag.Int("rounds", 5, "how many times to run each pair")
	only      = flag.String("only", "", "run only the rows whose name matches this regular expression")
	agreeOnly = flag.Bool("agree", false, "only confirm that the results agree, on less work")

	formsK     = flag.Int("forms", 0, "just take Hermite forms of this size")
	formsCount = flag.Int("count", 0, "how many")
	formsSum   = flag.Bool("sum", false, "and print their checksum")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *formsK > 0 {
		fmt.Println(forms(*formsK, *formsCount, *formsSum))
		return
	}
	t := build()
	agreement(t)
	if !*agreeOnly {
		speed(t)
		againstRelease(t)
		largeSummary(t)
		memory(t)
	}
	hilbertRow(t)
	sizesTable(t)
	ehrhartRow(t)
	check(os.RemoveAll(string(t)))
}

func pinned(command ...string) contender { return contender{command: command, cores: "0"} }

func gp(top string) contender {
	return contender{command: []string{"gp", "-q", "bench/peers/pari_sweep.gp"}, stdin: "sweep(3, " + top + ")\n", cores: "0"}
}

func ourForms(k, count string, more ...string) contender {
	self, err := os.Executable()
	check(err)
	return pinned(append([]string{self, "-forms", k, "-count", count}, more...)...)
}

// formCounts keep each size's run to a second or two.
var formCounts = [][2]string{{"3", "2000000"}, {"4", "500000"}, {"6", "150000"}, {"8", "60000"}, {"12", "20000"}}

func agreement(t tools) {
	ours := t.sweep(1, "generator.sine.max=40").run()
	agree("FLINT", ours, pinned(t.path("flint_sweep"), "3", "40").run())
	agree("GP", ours, gp("40").run())
	agree("empty simplices", t.emptySimplices("60").run(), pinned(t.path("empty_simplices"), "60").run())
	for _, size := range formCounts {
		agree("Hermite forms, k = "+size[0], ourForms(size[0], "3000", "-sum").run(), pinned(t.path("flint_hnf"), size[0], "3000", "sum").run())
	}
	fmt.Print("Our totals agree with FLINT's and GP's, and our Hermite forms with FLINT's.\n")
}

func agree(name string, ours, theirs result) {
	if ours.totals != theirs.totals {
		log.Fatalf("%s: our totals are %q, and theirs %q", name, ours.totals, theirs.totals)
	}
}

func wanted(name string) bool { return regexp.MustCompile(*only).MatchString(name) }

func printHeading(first, second string) {
	fmt.Printf("\n| work | %s | %s | median ratio | range |\n|---|---|---|---|---|\n", first, second)
}

func compare(name string, ours, theirs contender) {
	if !wanted(name) {
		return
	}
	var ourTimes, theirTimes, ratios []float64
	for range max(*rounds, 1) {
		a, b := ours.run(), theirs.run()
		agree(name, a, b)
		ourTimes = append(ourTimes, a.seconds)
		theirTimes = append(theirTimes, b.seconds)
		ratios = append(ratios, b.seconds/a.seconds)
	}
	fmt.Printf("| %s | %.2f s | %.2f s | %.2f× | %.2f to %.2f |\n",
		name, median(ourTimes), median(theirTimes), median(ratios), slices.Min(ratios), slices.Max(ratios))
}

func speed(t tools) {
	printHeading("ours", "theirs")
	compare("k = 3, sine ≤ 200, against FLINT", t.sweep(1), pinned(t.path("flint_sweep"), "3", "200"))
	compare("k = 5, sine ≤ 20, against FLINT", t.sweep(1, "generator={dimension: 5, sine: {max: 20}}"), pinned(t.path("flint_sweep"), "5", "20"))
	compare("k = 3 writing Parquet, against FLINT writing nothing", t.sweep(1, "output.format=parquet"), pinned(t.path("flint_sweep"), "3", "200"))
	compare("k = 3, sine ≤ 80, against GP", t.sweep(1, "generator.sine.max=80"), gp("80"))
	compare("empty 4-simplices to volume 200 with width ≥ 3, against C", t.emptySimplices("200"), pinned(t.path("empty_simplices"), "200"))
	for _, size := range formCounts {
		k, count := size[0], size[1]
		compare(fmt.Sprintf("%s Hermite forms, k = %s, against FLINT", count, k), ourForms(k, count), pinned(t.path("flint_hnf"), k, count))
	}
	for _, work := range [][2]string{
		{"k = 3, sine ≤ 200", "tree.store=summary"},
		{"k = 3, sine ≤ 400", "generator.sine.max=400"},
		{"k = 3, sine ≤ 200, writing Parquet", "output.format=parquet"},
	} {
		compare("two workers against one: "+work[0], t.sweep(2, work[1]), t.sweep(1, work[1]))
	}
	// Virtual cores may share a real one, and then nothing runs twice as fast on two.
	twice := func(joint string) contender {
		return contender{command: []string{"sh", "-c", `taskset -c 0 "$@" ` + joint + ` taskset -c 1 "$@"; wait`, "sh", t.path("flint_sweep"), "3", "150"}, cores: "0-1"}
	}
	compare("the machine's own limit: FLINT twice at once, against twice in turn", twice("&"), twice(";"))
}

func memory(t tools) {
	fmt.Println("\n| two workers, writing Parquet with full trees | cones | peak memory | at ten times the cones | ratio |\n|---|---|---|---|---|")
	for _, work := range [][3]string{
		{"memory: k = 3, sine ≤ 200 and ≤ 431", "{sine: {max: 200}}", "{sine: {max: 431}}"},
		{"memory: k = 3, sines near 10^9, trees of 1,000 nodes", "{kind: sample, sine: {max: 1e9}, count: 1e4}", "{kind: sample, sine: {max: 1e9}, count: 1e5}"},
		{"memory: k = 8, sine ≤ 100, sampled", "{kind: sample, dimension: 8, sine: {max: 100}, count: 3e4}", "{kind: sample, dimension: 8, sine: {max: 100}, count: 3e5}"},
	} {
		if !wanted(work[0]) {
			continue
		}
		run := func(generator string) result {
			return t.sweep(2, "generator="+generator, "tree.store=nodes", "output.format=parquet").run()
		}
		few, many := run(work[1]), run(work[2])
		fmt.Printf("| %s | %s | %.0f MB | %.0f MB | %.2f |\n",
			strings.TrimPrefix(work[0], "memory: "), strings.Fields(few.totals)[0], few.megabytes, many.megabytes, many.megabytes/few.megabytes)
	}
}
