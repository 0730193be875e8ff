package main

import (
	"context"
	"errors"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/pipeline"
)

type verifyFlags struct {
	configFlags
	work           workFlags
	json, failFast bool
	junit, csv     string
}

func (a *app) verifyCommand() *cobra.Command {
	var f verifyFlags
	command := &cobra.Command{
		Use:   "verify -c FILE",
		Short: "Test checks and conjectures, work out summaries, and write no dataset",
		Long: `verify tests a config's checks and conjectures on all its cones, and shows the first
counterexamples by id. It exits 1 if something fails that was expected to hold, if
something expected to be refuted is not, or if a conjecture applies to no cone.`,
		Example: `  sweep init conjecture > mine.yaml && sweep verify -c mine.yaml
  sweep verify -c mine.yaml --set generator.dimension=4 --fail-fast --junit report.xml`,
		Args: needs(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.verify(command.Context(), &f) },
	}
	f.register(command, false)
	f.work.register(command)
	command.Flags().BoolVar(&f.json, "json", false, "write the results as JSON")
	command.Flags().StringVar(&f.csv, "csv", "", "write every row of one `SUMMARY` as CSV, and nothing else")
	command.Flags().StringVar(&f.junit, "junit", "", "also write a JUnit XML report to `FILE`")
	command.Flags().BoolVar(&f.failFast, "fail-fast", false, "stop soon after the first unexpected counterexample")
	return command
}

type verificationJSON struct {
	Cones     int64           `json:"cones"`
	OK        bool            `json:"ok"`
	Coverage  string          `json:"coverage"`
	Complete  bool            `json:"complete"`
	Results   []tally.Result  `json:"results"`
	Summaries []tally.Summary `json:"summaries"`
}

func (a *app) verify(ctx context.Context, f *verifyFlags) error {
	if f.json && f.csv != "" {
		return fault.Inputf("--json cannot go with --csv, as each has standard output to itself; leave one out")
	}
	// The report is opened first, so that a bad path does not waste a long run
	// and an old report cannot stand for a run that failed.
	var report *os.File
	if f.junit != "" {
		var err error
		if report, err = os.Create(f.junit); err != nil {
			return fault.Inputf("--junit: %w", err)
		}
	}
	start := time.Now()
	c, v, err := f.verification(ctx)
	if report != nil {
		suite := tally.Suite{Name: c.Name, Seconds: time.Since(start).Seconds(), Err: err}
		if err == nil {
			suite.Tally = v.Tally
			suite.Coverage = v.Coverage
			suite.Whole = v.Whole
		}
		err = errors.Join(err, suite.WriteJUnit(report), report.Close())
	}
	if err != nil {
		return err
	}
	switch {
	case f.csv != "":
		err = a.printCSV(c, v, f.csv)
	case f.json:
		err = a.printJSON(verificationJSON{
			Cones:     v.Cones,
			OK:        v.Passed,
			Coverage:  v.Coverage,
			Complete:  v.Whole,
			Results:   v.Results,
			Summaries: append([]tally.Summary{}, v.Summaries...), // never null
		})
	default:
		a.printVerification(c, v, time.Since(start))
	}
	if err == nil && !v.Passed {
		return errUnexpected
	}
	return err
}

func (f *verifyFlags) verification(ctx context.Context) (_ *config.Config, v *pipeline.Verification, err error) {
	c, plan, options, err := f.work.prepare(ctx, &f.configFlags)
	if err != nil {
		return &config.Config{Name: f.path}, nil, err
	}
	if names := summaryNames(c); f.csv != "" && !slices.Contains(names, f.csv) {
		return c, nil, noSuchSummary(c, f.csv, names)
	}
	setHeapFloor(options.Workers)
	defer f.work.showProgress(options.Progress)()
	v, err = plan.Verify(ctx, options, f.failFast)
	return c, v, err
}

func (a *app) printVerification(c *config.Config, v *pipeline.Verification, elapsed time.Duration) {
	a.printf("%s\n", v.Coverage)
	a.printVerdicts(v.Tally, v.Whole)
	a.printSummaries(c, v.Tally)
	verdict := "PASSED"
	if !v.Passed && !v.Tested() {
		verdict = "FAILED, as nothing applied to any cone"
	} else if !v.Passed {
		verdict = "FAILED"
	}
	a.printf("\n%s: %s in %s\n", verdict, phrase.Count(v.Cones, "cone"), phrase.Seconds(elapsed.Seconds()))
}

func summaryNames(c *config.Config) (names []string) {
	for _, summary := range c.Summaries {
		names = append(names, summary.Name)
	}
	return names
}

func noSuchSummary(c *config.Config, name string, names []string) error {
	if len(names) == 0 {
		return fault.Inputf("%s: --csv needs a summary, and the config has none; add one", c.Origin("summaries"))
	}
	return fault.Inputf("%s: --csv: there is no summary %q; %s", c.Origin("summaries"), name, phrase.Suggest(name, names))
}

// printCSV leaves standard output to the table, so whatever qualifies it goes to standard error.
func (a *app) printCSV(c *config.Config, v *pipeline.Verification, name string) error {
	at := slices.Index(summaryNames(c), name)
	if !v.Whole {
		notef("warning: %s", v.Coverage)
	}
	if !v.Passed {
		notef("the verification failed; run it without --csv to see why")
	}
	if truncated := v.Summaries[at].OnTruncatedTrees; truncated > 0 {
		notef("warning: on %s the summary measured a truncated tree (see tree.max_nodes)", phrase.Count(truncated, "cone"))
	}
	return tally.WriteCSV(&a.stdout, v.Summaries[at], c.Summaries[at])
}

func (a *app) printJSON(v any) error {
	text, err := config.Marshal(v, "")
	a.printf("%s", text)
	return err
}
