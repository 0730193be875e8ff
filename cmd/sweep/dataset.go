package main

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/report"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

func completeFolders(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

func (a *app) statusCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "status DIR",
		Short:             "Show which parts of a dataset are done, and the tallies so far",
		Example:           "  sweep status results/dim3",
		Args:              needs(1, 1),
		ValidArgsFunction: completeFolders,
		RunE: func(_ *cobra.Command, args []string) error {
			s, err := pipeline.ReadStatus(args[0])
			if err != nil {
				return err
			}
			parts := fmt.Sprintf("%s of %s done", phrase.Number(len(s.Done)), phrase.Count(s.Manifest.PartCount(), "part"))
			switch {
			case s.Complete:
				a.printStatus(s, "Complete: "+parts+".")
			case len(s.Missing) == 0:
				a.printStatus(s, "Incomplete: "+parts+"; run `sweep -c` once without --shard to complete it.")
			default:
				a.printStatus(s, fmt.Sprintf("Incomplete: %s, %s missing (%s).", parts, phrase.Number(len(s.Missing)), phrase.Ranges(s.Missing)))
			}
			return nil
		},
	}
}

func (a *app) auditCommand() *cobra.Command {
	var work workFlags
	var repair bool
	sample, seed := wholeFlag{1000, 0, 10_000_000}, wholeFlag{1, 0, math.MaxInt64}
	command := &cobra.Command{
		Use:   "audit DIR",
		Short: "Prove a dataset whole, or name its damaged parts",
		Long: `audit checks every part's hash, row count, ids and tallies, and recomputes a seeded
sample of rows on the plain big-integer path. It exits 1 if a part is damaged,
missing or foreign.`,
		Example:           "  sweep audit results/dim3\n  sweep audit results/dim3 --repair; sweep -c dim3.yaml",
		Args:              needs(1, 1),
		ValidArgsFunction: completeFolders,
		RunE: func(command *cobra.Command, args []string) error {
			options, err := work.options()
			if err != nil {
				return err
			}
			stop := work.showProgress(options.Progress)
			audit, err := pipeline.RunAudit(command.Context(), args[0], options, sample.value, uint64(seed.value))
			if stop(); errors.Is(err, manifest.ErrDamaged) {
				a.printf("damaged  %v\n", err)
				return errUnexpected
			} else if err != nil {
				return err
			}
			return a.closeAudit(audit, repair)
		},
	}
	work.register(command)
	command.Flags().BoolVar(&repair, "repair", false, "remove damaged parts and set foreign ones aside, so that the next run redoes only those")
	command.Flags().Var(&sample, "sample", "how many rows to recompute")
	command.Flags().Var(&seed, "seed", "which rows to recompute")
	return command
}

func (a *app) closeAudit(audit *pipeline.Audit, repair bool) error {
	const mostMissing = 100
	m := audit.Manifest
	a.printf("%s\n", audit.Coverage)
	warnOfStrays(audit.Dataset)
	if audit.Sound() && !m.HasFiles() {
		a.printf("%s is whole: the receipts of %s add up to its manifest. With format none it has no rows to recompute.\n", audit.Dir, phrase.Count(m.PartCount(), "part"))
		return nil
	} else if audit.Sound() {
		a.printf("%s is whole: %s and %s match the manifest, and %s recomputed with big integers agree.\n",
			audit.Dir, phrase.Count(m.PartCount(), "part"), phrase.Count(audit.Rows, "row"), phrase.Count(audit.Recomputed, "row"))
		return nil
	}
	for _, index := range slices.Sorted(maps.Keys(audit.Damaged)) {
		a.printf("damaged  %s: %s\n", m.PartName(index), audit.Damaged[index])
	}
	for i, index := range audit.Missing {
		if i == mostMissing {
			a.printf("missing  %s more: %s\n", phrase.Number(len(audit.Missing)-i), phrase.Ranges(audit.Missing[i:]))
			break
		}
		a.printf("missing  %s\n", m.PartName(index))
	}
	for _, name := range audit.Strangers {
		a.printf("foreign  %s\n", name)
	}
	for _, problem := range audit.Problems {
		a.printf("dataset  %s\n", problem)
	}
	if !repair {
		a.printf("To mend it, run `%s` and then the `sweep -c` command that wrote it.\n", phrase.Shell("sweep", "audit", audit.Dir, "--repair"))
		return errUnexpected
	}
	moved, err := audit.Repair()
	for _, path := range moved {
		a.printf("set aside as %s\n", path)
	}
	if err != nil {
		return err
	}
	status, err := pipeline.ReadStatus(audit.Dir)
	if err != nil {
		return err
	}
	a.printf("Repaired: the `sweep -c` command that wrote it will now redo %s.\n", phrase.Count(len(status.Missing), "part"))
	return errUnexpected
}

func (a *app) reportCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "report DIR",
		Short:             "Write a self-contained _report.html, with plots, into a dataset",
		Example:           "  sweep report results/dim3",
		Args:              needs(1, 1),
		ValidArgsFunction: completeFolders,
		RunE: func(command *cobra.Command, args []string) error {
			status, err := pipeline.ReadStatus(args[0])
			if err != nil {
				return err
			}
			page, err := report.Render(command.Context(), status)
			if err != nil {
				return err
			}
			path, err := status.WriteReport(page)
			if err != nil {
				return err
			}
			if a.printf("%s\n", path); !status.Complete {
				notef("warning: the dataset is incomplete, and the report says so")
			}
			return nil
		},
	}
}
