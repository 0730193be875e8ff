package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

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

// register adds the flags, and --out too if the command writes a dataset.
func (f *configFlags) register(command *cobra.Command, writes bool) {
	flags := command.Flags()
	flags.StringVarP(&f.path, "config", "c", "", "the config `FILE`, in YAML")
	flags.StringArrayVar(&f.overrides, "set", nil, "change one `key=value` of the config; may be repeated")
	_ = command.MarkFlagFilename("config", "yaml", "yml")
	_ = command.RegisterFlagCompletionFunc("set", completeKey)
	if writes {
		flags.StringVar(&f.out, "out", "", "the dataset's folder `DIR` (default: output.dir, or results/NAME)")
		_ = command.MarkFlagDirname("out")
	}
}

// completeKey offers the shell each key of a config, ready for its value.
func completeKey(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	keys := config.Keys()
	for i := range keys {
		keys[i] += "="
	}
	return keys, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}

func (f *configFlags) load() (*config.Config, error) {
	if f.path == "" {
		return nil, fault.Inputf("give a config with -c FILE; to start from a ready one: sweep init dim3 > dim3.yaml")
	}
	c, err := config.Load(f.path, f.overrides)
	if err != nil {
		return nil, err
	}
	if f.out != "" {
		c.Output.Dir = f.out
	}
	return c, nil
}

// plan loads the config, checks it against its generator, and shows any warnings.
func (f *configFlags) plan(ctx context.Context) (*config.Config, *pipeline.Plan, error) {
	c, err := f.load()
	if err != nil {
		return nil, nil, err
	}
	plan, err := pipeline.NewPlan(ctx, c)
	showWarnings(c)
	return c, plan, err
}

// showWarnings comes after the generator is made, as reading a file of cones may add some.
func showWarnings(c *config.Config) {
	for _, warning := range c.Warnings {
		notef("warning: %s", warning)
	}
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
	value, fits := v.Int64()
	if !fits || value < f.least || value > f.most {
		return fmt.Errorf("use a number from %d to %d", f.least, f.most)
	}
	f.value = value
	return nil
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
		return errors.New("write I/N with 0 ≤ I < N: shards count from 0, so four are 0/4 to 3/4")
	}
	f.Shard = pipeline.Shard{Index: int(index), Count: int(count)}
	return nil
}

// shieldNegatives keeps the numbers in "sweep angle sum 7/5 -1 4/3" from being
// taken for flags, by writing them with the minus sign that the notations also read.
func shieldNegatives(args []string) []string {
	if len(args) == 0 || args[0] != "angle" {
		return args
	}
	args = slices.Clone(args)
	for i, arg := range args {
		if isNegativeNumber(arg) {
			args[i] = "−" + arg[1:]
		}
	}
	return args
}

func isNegativeNumber(arg string) bool {
	return len(arg) > 1 && arg[0] == '-' && '0' <= arg[1] && arg[1] <= '9'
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
