package main

import (
	"context"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/viper"

	"conesweep/cmd/sweep/internal/startup"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/pipeline"
)

const maxWorkers = 4096

// workFlags say how a long job is run.
type workFlags struct {
	settings *viper.Viper // each is a flag, or else a variable such as SWEEP_WORKERS
	workers  wholeFlag
	unit     string // what progress counts
}

func (f *workFlags) register(command *cobra.Command) {
	f.settings = viper.New()
	f.workers = wholeFlag{least: 1, most: maxWorkers}
	f.unit = "cone"
	command.Flags().Var(&f.workers, "workers", "how many workers (default: the CPUs that this job was given)")
	command.Flags().BoolP("quiet", "q", false, "show no progress")
	for _, name := range []string{"workers", "quiet"} {
		_ = f.settings.BindPFlag(name, command.Flags().Lookup(name))
		_ = f.settings.BindEnv(name, "SWEEP_"+strings.ToUpper(name))
	}
}

func (f *workFlags) quiet() bool { return f.settings.GetBool("quiet") }

// prepare is how a command that goes through a config's cones starts.
func (f *workFlags) prepare(ctx context.Context, flags *configFlags) (*config.Config, *pipeline.Plan, pipeline.Options, error) {
	options, err := f.options()
	if err != nil {
		return nil, nil, options, err
	}
	c, plan, err := flags.plan(ctx)
	if err != nil {
		return nil, nil, options, err
	}
	if c.Generator.Direct() { // most of whose ids have no cone
		f.unit = "id"
	}
	return c, plan, options, nil
}

func (f *workFlags) options() (pipeline.Options, error) {
	workers, err := f.chooseWorkers()
	return pipeline.Options{Workers: workers, Progress: &pipeline.Progress{}}, err
}

// chooseWorkers returns how many there are to be, and gives the runtime the CPUs for them.
func (f *workFlags) chooseWorkers() (int, error) {
	affordable := runtime.GOMAXPROCS(0) // as many as there is memory for; see resources.go
	if f.settings.IsSet("workers") {
		if err := f.workers.Set(f.settings.GetString("workers")); err != nil {
			return 0, fault.Inputf("SWEEP_WORKERS: %w", err) // a bad flag has been refused already
		}
		workers := int(f.workers.value)
		runtime.GOMAXPROCS(max(affordable, min(workers, startup.CPUs)))
		return workers, nil
	}
	allotted := allottedCPUs()
	if affordable < allotted {
		notef("warning: using %d of %d CPUs, as ulimit leaves memory for no more; raise the limit, or set --workers", affordable, allotted)
	}
	workers := min(affordable, allotted)
	runtime.GOMAXPROCS(workers) // the collector must keep to the allotment too
	return workers, nil
}
