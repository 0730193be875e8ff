package main

import (
	"context"
	"errors"
	"os"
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
	junit          string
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
	if f.json {
		err = a.printJSON(verificationJSON{
			Cones:     v.Cones,
			OK:        v.Passed,
			Coverage:  v.Coverage,
			Complete:  v.Whole,
			Results:   v.Results,
			Summaries: append([]tally.Summary{}, v.Summaries...), // never null
		})
	} else {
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

func (a *app) printJSON(v any) error {
	text, err := config.Marshal(v, "")
	a.printf("%s", text)
	return err
}
