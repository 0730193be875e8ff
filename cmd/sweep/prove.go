package main

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"conesweep/internal/config"
	"conesweep/internal/prove"
)

func (a *app) proveCommand() *cobra.Command {
	var flags configFlags
	var asJSON bool
	command := &cobra.Command{
		Use:   "prove -c FILE",
		Short: "Prove or refute congruences, for simple cones of every sine",
		Long: `prove takes the configs that verify does, and decides each conjecture for all the simple
cones with the config's number of edges, whatever their sines. It can decide congruences
modulo the sine among the cosines of a cone's transposes, adjacents and other corners.
Each conjecture is proved, refuted with a counterexample, or undecided. It exits 0 if
each is proved, or refuted where that is expected, and otherwise 1.`,
		Example: `  sweep init prove-identities > mine.yaml && sweep prove -c mine.yaml
  sweep prove -c mine.yaml --set generator.dimension=8 --json`,
		Args: needs(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.prove(command.Context(), &flags, asJSON) },
	}
	flags.register(command, false)
	command.Flags().BoolVar(&asJSON, "json", false, "write the results as JSON")
	return command
}

func (a *app) prove(ctx context.Context, flags *configFlags, asJSON bool) error {
	c, err := flags.load()
	if err != nil {
		return err
	}
	report, err := prove.Config(ctx, c)
	showWarnings(c)
	if err != nil {
		return err
	}
	if asJSON {
		err = a.printJSON(report)
	} else {
		a.printProofs(report)
	}
	if err == nil && !report.OK {
		return errUnexpected
	}
	return err
}

func (a *app) printProofs(report *prove.Report) {
	a.printf("%s\n", prove.Premise(report.K))
	counts := map[string]int{}
	for _, result := range report.Results {
		counts[result.Verdict]++
		a.printf("\n%s: ", result.Name)
		switch result.Verdict {
		case prove.Proved:
			a.printProof(result, report.K)
		case prove.Refuted:
			a.printRefutation(result)
		default:
			a.printf("UNDECIDED\n")
			a.printIndented(result.Reason, "Use `sweep verify` to test it on a range of cones.")
		}
	}
	for _, note := range report.Notes {
		a.printf("\n%s\n", note)
	}
	outcome := "PASSED"
	if !report.OK {
		outcome = "FAILED"
	}
	a.printf("\n%s: %d proved, %d refuted, %d undecided\n", outcome, counts[prove.Proved], counts[prove.Refuted], counts[prove.Undecided])
}

func (a *app) printProof(result prove.Result, k int) {
	a.printf("proved for every simple %d-cone", k)
	if len(result.Provided) > 0 {
		a.printf(", provided that %s", prove.Proviso(result.Provided))
	}
	if result.Expect == config.Refuted {
		a.printf(", BUT it was expected to be refuted")
	}
	a.printf("\n")
	a.printIndented(result.Argument...)
}

func (a *app) printRefutation(result prove.Result) {
	if result.Expect == config.Refuted {
		a.printf("refuted, as expected\n")
	} else {
		a.printf("REFUTED\n")
	}
	example := result.Counterexample
	counterexample := "It is false on " + example.Brief()
	if example.Sides != "" {
		counterexample += ": " + example.Sides
	}
	a.printIndented(result.Reason, counterexample+".", example.Inspect())
}

func (a *app) printIndented(texts ...string) {
	for _, text := range texts {
		for line := range strings.SplitSeq(text, "\n") {
			a.printf("  %s\n", line)
		}
	}
}
