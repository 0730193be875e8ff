package main

import (
	"context"
	"fmt"

	"conesweep/internal/config"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

func (a *app) dryRun(ctx context.Context, c *config.Config, plan *pipeline.Plan, options pipeline.Options) error {
	estimate, err := plan.Estimate(ctx)
	if err != nil {
		return err
	}
	m := plan.Manifest
	cones := phrase.Number(m.Positions)
	if m.Filtered() {
		cones = describeKept(estimate, cones)
	}
	size := fmt.Sprintf("about %s of %s, with integers as %s", phrase.Bytes(estimate.Bytes), c.Output.Format, m.Integers)
	if !m.HasFiles() {
		size = "only the manifest and receipts"
	}
	shards := max(options.Shard.Count, 1)
	workers := min(options.Workers, (m.PartCount()-1)/shards+1)
	duration := fmt.Sprintf("about %s on %s", phrase.Seconds(estimate.WorkerSeconds/float64(workers*shards)), phrase.Count(workers, "worker"))
	if shards > 1 {
		duration += fmt.Sprintf(", for each of %d shards", shards)
	}
	a.printf("%s\n\n", m.Coverage)
	a.printf("cones   %s\n", cones)
	a.printf("parts   %s, of %s each\n", phrase.Number(m.PartCount()), phrase.Count(m.Config.Output.PartSize, "id"))
	a.printf("size    %s\n", size)
	a.printf("time    %s\n", duration)
	a.printf("folder  %s\n\n", c.Output.Dir)
	a.printf("This was a dry run: nothing was written.\n")
	if err := plan.Refusal(options); err != nil {
		notef("warning: the run itself would be refused: %v", err)
	} else if options.Extend {
		a.printf("These figures include the parts that --extend would keep.\n")
	}
	return nil
}

// describeKept says how many cones a filter will keep, and how sure that is.
func describeKept(e pipeline.Estimate, positions string) string {
	whole := func(cones float64) string { return phrase.Number(fmt.Sprintf("%.0f", cones)) }
	switch {
	case e.FewestCones == e.MostCones:
		return fmt.Sprintf("%s, of %s looked at", whole(e.Cones), positions)
	case e.Cones == 0:
		return fmt.Sprintf("too rare to estimate, of %s looked at; from 0 to %s with 99%% confidence", positions, whole(e.MostCones))
	}
	return fmt.Sprintf("about %s, of %s looked at; from %s to %s with 99%% confidence", whole(e.Cones), positions, whole(e.FewestCones), whole(e.MostCones))
}
