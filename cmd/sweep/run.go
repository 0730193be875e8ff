package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/spf13/cobra"

	"conesweep/internal/phrase"
	"conesweep/pipeline"
	"conesweep/sink"
)

type runFlags struct {
	configFlags
	work                              workFlags
	shard                             shardFlag
	dryRun, overwrite, extend, finish bool
}

const extendUsage = "take the dataset in the folder to this config's larger sine.max or count"

func (a *app) runCommand() *cobra.Command {
	var f runFlags
	command := &cobra.Command{
		Use:   "sweep -c FILE",
		Short: "Exact invariants of rational lattice cones",
		Long: `sweep enumerates or samples rational lattice cones, computes their exact invariants,
checks the identities between them, and writes a Parquet dataset. If a run is cut
short, the same command goes on from the parts that are finished.

Exit status: 0 all well; 1 a check or conjecture did not come out as expected, or audit
found damage; 2 bad usage, config or input; 3 could not finish; 128+signal if interrupted;
134 if it crashed or ran out of memory.`,
		Example: `  sweep init dim3 > dim3.yaml && sweep -c dim3.yaml
  sweep -c dim3.yaml --set generator.sine.max=1000 --dry-run
  sweep -c dim3.yaml --out /scratch/dim3 --shard 0/4
  sweep inspect '1/7(1,2,4)'`,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			var names []string
			for _, sub := range command.Commands() {
				if sub.IsAvailableCommand() {
					names = append(names, sub.Name())
				}
			}
			if nearest, found := phrase.Nearest(args[0], names); found {
				return fmt.Errorf("there is no command %q; did you mean %q?", args[0], nearest)
			}
			return fmt.Errorf("there is no command %q; if that is a config, write: %s", args[0], phrase.Shell("sweep", "-c", args[0]))
		},
		RunE: func(command *cobra.Command, _ []string) error {
			if command.Flags().NFlag() == 0 {
				command.PrintErrln(command.UsageString())
			}
			return a.run(command.Context(), &f)
		},
	}
	f.register(command, true)
	f.work.register(command)
	flags := command.Flags()
	flags.Var(&f.shard, "shard", "do only shard I of N, counting from 0")
	flags.BoolVar(&f.dryRun, "dry-run", false, "show the cones, parts, size and time to expect, and write nothing")
	flags.BoolVar(&f.overwrite, "overwrite", false, "first remove the dataset that is in the folder")
	flags.BoolVar(&f.extend, "extend", false, extendUsage)
	flags.BoolVar(&f.finish, "finish", false, "complete a dataset whose parts all exist; exit 3 rather than compute one")
	return command
}

func (a *app) run(ctx context.Context, f *runFlags) error {
	c, plan, options, err := f.work.prepare(ctx, &f.configFlags)
	if err != nil {
		return err
	}
	options.Shard = f.shard.Shard
	options.Overwrite = f.overwrite
	options.Extend = f.extend
	options.FinishOnly = f.finish
	if f.extend {
		if files, _ := os.ReadDir(c.Output.Dir); len(files) == 0 {
			notef("warning: %s has no dataset to extend, so this starts one; if you meant another folder, give --out", c.Output.Dir)
		}
	}
	if f.dryRun {
		return a.dryRun(ctx, c, plan, options)
	}
	setHeapFloor(options.Workers)
	if plan.Manifest.HasFiles() && len(c.Summaries) == 0 { // a large summary makes each collection slow
		collectSooner()
	}
	again := "the same command again"
	if f.overwrite || f.finish {
		again = "it again without --overwrite or --finish"
	}
	a.ifCutShort(fmt.Sprintf("the finished parts in %s are kept; to go on, run %s", c.Output.Dir, again))

	start := time.Now()
	stop := f.work.showProgress(options.Progress)
	status, err := plan.Run(ctx, options)
	stop()
	if errors.Is(err, sink.ErrReplaced) || errors.Is(err, fs.ErrNotExist) {
		a.ifCutShort("") // files are being removed, so the finished parts may not be kept
	}
	if err != nil {
		return err
	}
	work := "Nothing was left to compute."
	if status.Computed > 0 {
		seconds := time.Since(start).Seconds()
		cones, unit := options.Progress.Total.Load(), f.work.unit // before any filter
		work = fmt.Sprintf("Went through %s (%s) in %s on %s: %s %ss/s.", phrase.Count(cones, unit), phrase.Count(status.Computed, "part"),
			phrase.Seconds(seconds), phrase.Count(options.Workers, "worker"), phrase.Number(int64(float64(cones)/seconds)), unit)
	}
	if f.shard.Count > 0 && !status.Complete {
		work += fmt.Sprintf("\nThe tallies are of shard %d/%d alone. When every shard has run, run once without --shard to complete the dataset.", f.shard.Index, f.shard.Count)
	}
	return a.summarise(status, work)
}

// summarise closes a run, and returns its verdict.
func (a *app) summarise(status *pipeline.Status, work string) error {
	a.printStatus(status, work)
	if err := status.Tally.Err(); err != nil {
		return fmt.Errorf("summaries: %w", err)
	}
	if !status.Tally.OK(status.Complete) {
		return errUnexpected
	}
	return nil
}
