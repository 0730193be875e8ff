package main

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/viper"

	"conesweep/cmd/sweep/internal/startup"
	"conesweep/internal/config"
	"conesweep/internal/fault"
	"conesweep/internal/notation"
	"conesweep/pipeline"
)

// configFlags choose a config.
type configFlags struct {
	path, out string
	overrides []string
}

func (f *configFlags) register(command *cobra.Command, writes bool) {
	flags := command.Flags()
	flags.StringVarP(&f.path, "config", "c", "", "the config `FILE`, in YAML")
	flags.StringArrayVar(&f.overrides, "set", nil, "change one `key=value` of the config; may be repeated")
	_ = command.MarkFlagFilename("config", "yaml", "yml")
	_ = command.RegisterFlagCompletionFunc("set", func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		keys := config.Keys()
		for i := range keys {
			keys[i] += "="
		}
		return keys, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
	})
	if writes {
		flags.StringVar(&f.out, "out", "", "the dataset's folder `DIR` (default: output.dir, or results/NAME)")
		_ = command.MarkFlagDirname("out")
	}
}

func (f *configFlags) plan(ctx context.Context) (*config.Config, *pipeline.Plan, error) {
	if f.path == "" {
		return nil, nil, fault.Inputf("give a config with -c FILE; to start from a ready one: sweep init dim3 > dim3.yaml")
	}
	c, err := config.Load(f.path, f.overrides)
	if err != nil {
		return nil, nil, err
	}
	if f.out != "" {
		c.Output.Dir = f.out
	}
	plan, err := pipeline.NewPlan(ctx, c) // reading a file of cones may add warnings
	for _, warning := range c.Warnings {
		notef("warning: %s", warning)
	}
	return c, plan, err
}

// wholeFlag is a flag that reads a number as a config does.
type wholeFlag struct{ value, least, most int64 }

func (f *wholeFlag) Type() string   { return "N" }
func (f *wholeFlag) String() string { return strconv.FormatInt(f.value, 10) }

func (f *wholeFlag) Set(text string) error {
	v, err := notation.Integer(text)
	if err != nil {
		return err
	}
	var fits bool
	if f.value, fits = v.Int64(); !fits || f.value < f.least || f.value > f.most {
		return fmt.Errorf("use a number from %d to %d", f.least, f.most)
	}
	return nil
}

// workFlags say how a long job is run.
type workFlags struct {
	layers  *viper.Viper
	workers wholeFlag
	unit    string // what progress counts
}

func (f *workFlags) register(command *cobra.Command) {
	f.unit, f.layers, f.workers = "cone", viper.New(), wholeFlag{least: 1, most: 4096}
	command.Flags().Var(&f.workers, "workers", "how many workers (default: the CPUs that this job was given)")
	command.Flags().BoolP("quiet", "q", false, "show no progress")
	for _, name := range []string{"workers", "quiet"} {
		_ = f.layers.BindPFlag(name, command.Flags().Lookup(name))
		_ = f.layers.BindEnv(name, "SWEEP_"+strings.ToUpper(name))
	}
}

// prepare is how a command that goes through a config's cones starts.
func (f *workFlags) prepare(ctx context.Context, flags *configFlags) (c *config.Config, plan *pipeline.Plan, options pipeline.Options, err error) {
	if options, err = f.options(); err == nil {
		c, plan, err = flags.plan(ctx)
	}
	if err == nil && c.Generator.Direct() { // most of whose ids have no cone
		f.unit = "id"
	}
	return c, plan, options, err
}

func (f *workFlags) options() (pipeline.Options, error) {
	workers, fit := allottedCPUs(), runtime.GOMAXPROCS(0)
	if f.layers.IsSet("workers") {
		if err := f.workers.Set(f.layers.GetString("workers")); err != nil {
			return pipeline.Options{}, fault.Inputf("SWEEP_WORKERS: %w", err)
		}
		workers = int(f.workers.value)
		runtime.GOMAXPROCS(max(fit, min(workers, startup.CPUs)))
	} else {
		if fit < workers {
			notef("warning: using %d of %d CPUs, as ulimit leaves memory for no more; raise the limit, or set --workers", fit, workers)
			workers = fit
		}
		runtime.GOMAXPROCS(workers) // the collector must keep to the allotment too
	}
	return pipeline.Options{Workers: workers, Progress: &pipeline.Progress{}}, nil
}

// shardFlag reads I/N.
type shardFlag struct{ pipeline.Shard }

func (f *shardFlag) Type() string   { return "I/N" }
func (f *shardFlag) String() string { return "" }

func (f *shardFlag) Set(text string) error {
	left, right, _ := strings.Cut(text, "/")
	index, indexErr := strconv.ParseUint(left, 10, 31)
	count, countErr := strconv.ParseUint(right, 10, 31)
	if indexErr != nil || countErr != nil || index >= count {
		return fmt.Errorf("write I/N with 0 ≤ I < N: shards count from 0, so four are 0/4 to 3/4")
	}
	f.Shard = pipeline.Shard{Index: int(index), Count: int(count)}
	return nil
}

// shieldNegatives keeps the numbers in "sweep angle sum 7/5 -1 4/3" from being
// taken for flags, by writing them with the minus sign that the notations also read.
func shieldNegatives(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		if args[0] == "angle" && len(arg) > 1 && arg[0] == '-' && '0' <= arg[1] && arg[1] <= '9' {
			args[i] = "−" + arg[1:]
		}
	}
	return args
}

// needs accepts from least to most arguments, and otherwise shows the usage.
func needs(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("wrong number of arguments; the usage is: %s", command.UseLine())
		}
		return nil
	}
}
