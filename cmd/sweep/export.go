package main

import (
	"math"

	"github.com/spf13/cobra"

	"conesweep/cmd/sweep/internal/export"
	"conesweep/internal/config"
	"conesweep/internal/folder"
	"conesweep/pipeline"
	"conesweep/sink"
)

func (a *app) exportCommand() *cobra.Command {
	var request export.Request
	limit := wholeFlag{value: -1, least: 0, most: math.MaxInt64}
	command := &cobra.Command{
		Use:   "export DIR --as csv|jsonl|gp|sage",
		Short: "Write a dataset's rows as text, for a spreadsheet, PARI/GP or Sage",
		Long: `export writes rows to standard output, in the order of their ids and with every digit.
--where is an expression, as in a config, that may also use the names of the columns.`,
		Example: `  sweep export results/dim3 --as csv --columns sine,cos_1,cos_2 --limit 1000 > some.csv
  sweep export results/dim3 --as gp --columns id,hnf --where 'gorenstein and sine < 20' > some.gp`,
		Args:              needs(1, 1),
		ValidArgsFunction: completeFolders,
		RunE: func(command *cobra.Command, args []string) error {
			status, err := statusForRows(args[0])
			if err != nil {
				return err
			}
			request.Limit = limit.value
			return export.Write(command.Context(), &a.stdout, status, request)
		},
	}
	flags := command.Flags()
	flags.StringVar(&request.Format, "as", "", "the `FORMAT`: csv, jsonl, gp or sage")
	flags.StringSliceVar(&request.Columns, "columns", nil, "only these `A,B,…`, in this order")
	flags.StringVar(&request.Where, "where", config.Always, "only the rows for which this `EXPRESSION` is true")
	flags.Var(&limit, "limit", "stop after so many rows")
	flags.Lookup("limit").DefValue = "all"
	flags.BoolVar(&request.Incomplete, "incomplete", false, "export the finished parts of a dataset that is not complete")
	_ = command.RegisterFlagCompletionFunc("as", cobra.FixedCompletions(export.Formats(), cobra.ShellCompDirectiveNoFileComp))
	return command
}

// statusForRows is pipeline.ReadStatus without the summaries, which may be large.
func statusForRows(dir string) (*pipeline.Status, error) {
	dataset, err := folder.OpenForRows(dir)
	if err != nil {
		return nil, err
	}
	state, err := dataset.SurveyParts()
	if err != nil {
		return nil, err
	}
	return &pipeline.Status{Dataset: (*sink.Dataset)(dataset), Done: state.Done, Missing: state.Missing, Complete: state.Complete}, nil
}
