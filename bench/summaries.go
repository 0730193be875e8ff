package main

// largeSummary shows what a summary of 90,346 groups costs the commands that write it or pass over it.
func largeSummary(t tools) {
	const name = "a summary of 90,346 groups"
	if !wanted(name) {
		return
	}
	settings := []string{
		"-c", "configs/dim3.yaml", "--quiet", "--workers", "1", "--set", "generator.sine.max=85",
		"--set", "summaries=[{name: t, by: [sine, cosines], min: sine, max: sine}]",
	}
	command := func(words []string, more ...string) contender {
		work := pinned(append(append([]string{t.path("sweep")}, words...), more...)...)
		work.totals = func(string) string { return "" } // the commands print different things
		return work
	}
	run := command(settings, "--overwrite", "--out", t.path("summarised"))
	printHeading("the first", "the second")
	compare(name+": verify, and the run", command([]string{"verify"}, settings...), run)

	command(settings, "--overwrite", "--out", t.path("plain"), "--set", "summaries=[]").run()
	export := func(folder string) contender {
		return pinned(t.path("sweep"), "export", t.path(folder), "--as", "csv", "--limit", "1")
	}
	compare(name+": exporting a row without it, and with it", export("plain"), export("summarised"))
}
