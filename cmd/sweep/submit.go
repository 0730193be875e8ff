package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/slurm"
	"conesweep/internal/fault"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

type submitFlags struct {
	configFlags
	shards              wholeFlag
	wait, print, extend bool
}

func (a *app) submitCommand() *cobra.Command {
	f := submitFlags{shards: wholeFlag{least: 1, most: manifest.MaxParts}}
	command := &cobra.Command{
		Use:   "submit -c FILE --shards N [flags] [-- sbatch options]",
		Short: "Run a sweep on SLURM, as a job array and a job that completes it",
		Long: `submit sends SLURM a job array with one task for each shard, and a job that completes
the dataset after it. The jobs use a frozen copy of the config, kept with their logs in
the dataset's _slurm folder. Submitting again goes on from the finished parts.`,
		Example: "  sweep submit -c dim3.yaml --shards 64 --out /scratch/dim3 -- --cpus-per-task=16 --time=4:00:00",
		Args: func(command *cobra.Command, args []string) error {
			if len(args) > 0 && command.ArgsLenAtDash() != 0 {
				return fmt.Errorf("unexpected %q: options for sbatch go after --", args[0])
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error { return a.submit(command.Context(), &f, args) },
	}
	f.register(command, true)
	command.Flags().Var(&f.shards, "shards", "how many tasks the array has")
	command.Flags().BoolVar(&f.wait, "wait", false, "wait for the jobs, and exit with the run's verdict")
	command.Flags().BoolVar(&f.extend, "extend", false, extendUsage)
	command.Flags().BoolVar(&f.print, "print", false, "show the scripts, and submit nothing")
	return command
}

func (a *app) submit(ctx context.Context, f *submitFlags, sbatchOptions []string) error {
	if f.shards.value == 0 {
		return fault.Inputf("say how many shards, as in --shards 16")
	}
	c, plan, err := f.plan(ctx)
	if err != nil {
		return err
	}
	jobs, err := slurm.Prepare(plan.Manifest, c.Output.Dir, int(f.shards.value), sbatchOptions)
	if err != nil {
		return err
	}
	if parts := plan.Manifest.PartCount(); int(f.shards.value) > parts {
		notef("warning: with %s, some shards will have nothing to do; use fewer, or a smaller output.part_size",
			phrase.Count(parts, "part"))
	}
	if f.print {
		a.printf("%s", jobs.Describe())
		return nil
	}
	if err := slurm.Available(); err != nil {
		return err
	}
	// The manifest pins the config and the input file before any job starts.
	if _, err := plan.Begin(pipeline.Options{Extend: f.extend}); err != nil {
		return err
	}
	return a.sendJobs(ctx, f, jobs, c.Output.Dir)
}

// sendJobs submits the array and the job that follows it, and waits for them if the flags say so.
func (a *app) sendJobs(ctx context.Context, f *submitFlags, jobs *slurm.Jobs, dir string) error {
	array, err := jobs.SubmitShards(ctx)
	if err != nil {
		return err
	}
	progress := phrase.Shell("sweep", "status", dir)
	shards := phrase.Count(f.shards.value, "shard")
	if array.Cluster != "" {
		shards += ", to the cluster " + array.Cluster
	}
	a.printf("Submitted the array job %s, with %s. Logs: %s\n", array.ID, shards, jobs.Folder)
	a.ifCutShort(fmt.Sprintf("jobs still in the queue go on; see `%s`, and submit again to do what is missing", progress))
	finisher, err := jobs.SubmitFinisher(ctx, array, f.wait)
	if err != nil {
		return err
	}
	if !f.wait {
		a.printf("Submitted the job %s, which completes the dataset. Progress: %s\n", finisher.ID, progress)
		return nil
	}
	return a.reportEndedJobs(dir, finisher)
}

func (a *app) reportEndedJobs(dir string, finisher slurm.Job) error {
	status, err := pipeline.ReadStatus(dir)
	if err != nil {
		return err
	}
	if !status.Complete {
		a.ifCutShort("to do what is missing, submit again")
		return fmt.Errorf("the jobs ended with the dataset incomplete, and %s missing; their logs say why",
			phrase.Count(len(status.Missing), "part"))
	}
	return a.summarise(status, "The job "+finisher.ID+" completed the dataset.")
}
