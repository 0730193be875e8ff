package main

import (
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"conesweep/internal/folder"
	"conesweep/internal/manifest"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

func (a *app) auditCommand() *cobra.Command {
	var work workFlags
	var repair bool
	sample := wholeFlag{1000, 0, 10_000_000}
	seed := wholeFlag{1, 0, math.MaxInt64}
	command := &cobra.Command{
		Use:   "audit DIR",
		Short: "Check that a dataset is whole, or name what is wrong with it",
		Long: `audit checks every part's hash and ids, works the tallies and summaries out again from
the rows, and recomputes a seeded sample of rows with big integers. For an enumeration
it also decides from the definitions that those rows belong, and looks for cones that
are missing. It says what it checked and what it could not, and exits 1 on any fault.`,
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
			stop()
			if errors.Is(err, manifest.ErrDamaged) {
				a.printf("damaged  %v\n", err)
				return errUnexpected
			}
			if err != nil {
				return err
			}
			return a.closeAudit(audit, repair)
		},
	}
	work.register(command)
	command.Flags().BoolVar(&repair, "repair", false, "remove damaged parts and set foreign ones aside, so that the next run redoes only those")
	command.Flags().Var(&sample, "sample", "how many rows to recompute; the search for missing cones grows with it")
	command.Flags().Var(&seed, "seed", "which rows to recompute, and which cones to look for")
	return command
}

func (a *app) closeAudit(audit *pipeline.Audit, repair bool) error {
	a.printf("%s\n", audit.Coverage)
	warnOfStrays(audit.Dataset)
	a.printItems("Checked:", audit.Checked)
	a.printItems("Not checked:", audit.Unchecked)
	a.printf("\n")
	if audit.Sound() {
		a.printWhole(audit)
		return nil
	}
	a.printFaults(audit)
	if !repair {
		a.printf("To mend it, run `%s` and then the `sweep -c` command that wrote it.\n", phrase.Shell("sweep", "audit", audit.Dir, "--repair"))
		return errUnexpected
	}
	if err := a.repair(audit); err != nil {
		return err
	}
	return errUnexpected
}

func (a *app) printItems(heading string, items []string) {
	if len(items) > 0 {
		a.printf("\n%s\n", heading)
	}
	for _, item := range items {
		a.printf("  - %s\n", item)
	}
}

func (a *app) printWhole(audit *pipeline.Audit) {
	parts := phrase.Count(audit.Manifest.PartCount(), "part")
	if !audit.Manifest.HasFiles() {
		a.printf("%s is whole: the receipts of %s add up to its manifest. With format none it has no rows to recompute.\n", audit.Dir, parts)
		return
	}
	a.printf("%s is whole: %s and %s match the manifest, and %s recomputed with big integers agree.\n",
		audit.Dir, parts, phrase.Count(audit.Rows, "row"), phrase.Count(audit.Recomputed, "row"))
}

func (a *app) printFaults(audit *pipeline.Audit) {
	const mostMissing = 100
	m := audit.Manifest
	for _, index := range slices.Sorted(maps.Keys(audit.Damaged)) {
		a.printf("damaged  %s: %s\n", m.PartName(index), audit.Damaged[index])
	}
	named := min(len(audit.Missing), mostMissing)
	for _, index := range audit.Missing[:named] {
		a.printf("missing  %s\n", m.PartName(index))
	}
	if rest := audit.Missing[named:]; len(rest) > 0 {
		a.printf("missing  %s more: %s\n", phrase.Number(len(rest)), phrase.Ranges(rest))
	}
	for _, name := range audit.Strangers {
		a.printf("foreign  %s\n", name)
	}
	for _, problem := range audit.Problems {
		a.printf("dataset  %s\n", problem)
	}
}

func (a *app) repair(audit *pipeline.Audit) error {
	moved, err := audit.Repair()
	for _, path := range moved {
		a.printf("set aside as %s\n", path)
	}
	if err != nil {
		return err
	}
	state, err := (*folder.Dataset)(audit.Dataset).SurveyParts()
	if err != nil {
		return err
	}
	a.printf("Repaired: the `sweep -c` command that wrote it will now redo %s.\n", phrase.Count(len(state.Missing), "part"))
	return nil
}
