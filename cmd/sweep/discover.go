package main

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

type discoverFlags struct {
	configFlags
	work workFlags
	json bool
	yaml string
}

func (a *app) discoverCommand() *cobra.Command {
	var f discoverFlags
	command := &cobra.Command{
		Use:   "discover -c FILE",
		Short: "Find the congruences or equations that some terms satisfy",
		Long: `discover finds the polynomial relations among a config's discover.terms, modulo the sine or
exactly, and reports as conjectures those that hold on all its cones. With no terms it takes
the cosines of the cone's rotations. It says so if the cones are too few or too small to tell.`,
		Example: `  sweep init discover-transpose > mine.yaml && sweep discover -c mine.yaml
  sweep discover -c mine.yaml --set discover.degree=3 --yaml found.yaml && sweep verify -c found.yaml`,
		Args: needs(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.discover(command.Context(), &f) },
	}
	f.register(command, false)
	f.work.register(command)
	command.Flags().BoolVar(&f.json, "json", false, "write the results as JSON")
	command.Flags().StringVar(&f.yaml, "yaml", "", "also write the relations to `FILE`, as a config for sweep verify")
	return command
}

func (a *app) discover(ctx context.Context, f *discoverFlags) error {
	c, plan, options, err := f.work.prepare(ctx, &f.configFlags)
	if err != nil {
		return err
	}
	if err := f.checkYAML(c); err != nil {
		return err
	}
	setHeapFloor(options.Workers)
	stage, stop := f.work.showStages(options.Progress)
	d, err := plan.Discover(ctx, options, stage)
	if stop(); err != nil {
		return err
	}
	if !f.json {
		a.printDiscovery(d, c)
	} else if err := a.printJSON(d); err != nil {
		return err
	}
	return f.writeYAML(d, c)
}

// checkYAML refuses a path that would waste a long search, or lose its input.
func (f *discoverFlags) checkYAML(c *config.Config) error {
	if f.yaml == "" {
		return nil
	}
	if folder, err := os.Stat(filepath.Dir(f.yaml)); err != nil || !folder.IsDir() {
		return fault.Inputf("--yaml: there is no folder %s; make it first", filepath.Dir(f.yaml))
	}
	out, err := os.Stat(f.yaml)
	if err == nil && out.IsDir() {
		return fault.Inputf("--yaml: %s is a folder; name a file", f.yaml)
	}
	for _, path := range []string{f.path, c.Generator.Path} {
		if in, inErr := os.Stat(path); err == nil && inErr == nil && os.SameFile(in, out) {
			return fault.Inputf("--yaml: that would overwrite %s, which this search reads; name another file", path)
		}
	}
	return nil
}

func (f *discoverFlags) writeYAML(d *pipeline.Discovery, c *config.Config) error {
	if f.yaml == "" {
		return nil
	} else if len(d.Relations) == 0 {
		notef("warning: there is nothing to verify, so %s was not written", f.yaml)
		return nil
	}
	text, err := d.Config(c)
	if err != nil {
		return err
	}
	return os.WriteFile(f.yaml, text, 0o666)
}

// showStages is showProgress for work in several steps. It names each one that takes long.
func (f *workFlags) showStages(progress *pipeline.Progress) (stage func(doing string), stop func()) {
	end := func() {}
	stage = func(doing string) {
		end()
		progress.Done.Store(0)
		stopProgress := f.showProgress(progress)
		slow := time.AfterFunc(3*time.Second, func() {
			if !f.layers.GetBool("quiet") {
				notef("%s…", doing)
			}
		})
		end = func() { slow.Stop(); stopProgress() }
	}
	return stage, func() { end() }
}

func (a *app) printDiscovery(d *pipeline.Discovery, c *config.Config) {
	a.printf("%s\n\n", d.Coverage)
	for i, name := range d.Terms {
		a.printf("  %s = %s\n", name, d.Values[i])
	}
	limits := "up to degree " + phrase.Number(d.Degree) + " with coefficients up to " + phrase.Number(d.MaxCoefficient)
	if len(d.Relations) > 0 {
		cones := "all " + phrase.Count(d.Relations[0].Held, "cone")
		if when := c.Discover.When; when.Source != config.Always {
			cones += " with " + when.OneLine()
		}
		a.printf("\n%s, not proved, that held on %s:\n", phrase.Count(len(d.Relations), "conjecture"), cones)
	}
	for i, r := range d.Relations {
		if i == 0 || r.Degree != d.Relations[i-1].Degree {
			a.printf("\ndegree %d\n", r.Degree)
		}
		a.printf("  %s\n", r.Text)
	}
	switch {
	case !d.Conclusive:
		a.printf("\nINCONCLUSIVE: there may be more relations %s.\n", limits)
	case len(d.Relations) == 0:
		a.printf("\nNo relation %s was found on these %s.\n", limits, phrase.Count(d.Cones, "cone"))
	default:
		a.printf("\nNo other relation %s was found, but for combinations of their multiples.\n", limits)
	}
	for _, note := range d.Notes {
		a.printf("%s\n", note)
	}
}
