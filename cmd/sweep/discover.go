package main

import (
	"context"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"conesweep/internal/config"
	"conesweep/internal/fault"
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
exactly. It lists those that hold on all the config's cones and on fresh ones far beyond them,
each as a theorem if it can prove it, and otherwise as a conjecture. With no terms it takes
the cosines of the cone's rotations.`,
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
	stop()
	if err != nil {
		return err
	}
	if f.json {
		err = a.printJSON(d)
	} else {
		a.printDiscovery(d, c)
	}
	if err != nil {
		return err
	}
	return f.writeYAML(d, c)
}

// checkYAML refuses a path that would waste a long search, or lose its input.
func (f *discoverFlags) checkYAML(c *config.Config) error {
	if f.yaml == "" {
		return nil
	}
	if folder := filepath.Dir(f.yaml); !isFolder(folder) {
		return fault.Inputf("--yaml: there is no folder %s; make it first", folder)
	}
	if isFolder(f.yaml) {
		return fault.Inputf("--yaml: %s is a folder; name a file", f.yaml)
	}
	for _, input := range []string{f.path, c.Generator.Path} {
		if isSameFile(input, f.yaml) {
			return fault.Inputf("--yaml: that would overwrite %s, which this search reads; name another file", input)
		}
	}
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isSameFile(path, otherPath string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	other, err := os.Stat(otherPath)
	return err == nil && os.SameFile(info, other)
}

func (f *discoverFlags) writeYAML(d *pipeline.Discovery, c *config.Config) error {
	if f.yaml == "" {
		return nil
	}
	if len(d.Relations) == 0 {
		notef("warning: there is nothing to verify, so %s was not written", f.yaml)
		return nil
	}
	text, err := d.Config(c)
	if err != nil {
		return err
	}
	return os.WriteFile(f.yaml, text, 0o666)
}
