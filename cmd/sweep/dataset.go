package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/report"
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
			a.printf("%s\n", path)
			if !status.Complete {
				notef("warning: the dataset is incomplete, and the report says so")
			}
			return nil
		},
	}
}
