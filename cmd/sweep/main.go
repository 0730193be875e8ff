// Command sweep computes the exact invariants of rational lattice cones, writes
// them as Parquet, and tests conjectures on them. "sweep --help" lists what it does.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"sync"

	"github.com/spf13/cobra"

	"conesweep/internal/fault"
)

// The exit statuses. An interrupted or crashed run exits with 128 plus the signal.
const (
	exitOK         = 0
	exitUnexpected = 1
	exitInput      = 2
	exitUnfinished = 3
)

// errUnexpected ends a command whose output has already said what did not hold.
var errUnexpected = errors.New("something did not come out as expected")

// version is set by the release script.
var version = "0.1.0-dev"

func main() {
	abortOnCrash()
	os.Exit(execute(os.Args[1:]))
}

// app is what the commands share.
type app struct {
	stdout  output
	started bool // the command line was understood

	mutex       sync.Mutex // a signal may come at any time
	advice      string     // how to go on, for a user whose run is cut short
	saidStopped bool
}

// output remembers a failed write, so that a full disk cannot pass for success.
type output struct {
	io.Writer
	err error
}

func (o *output) Write(data []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.Writer.Write(data)
	}
	return n, o.err
}

func (a *app) printf(format string, args ...any) { _, _ = fmt.Fprintf(&a.stdout, format, args...) }

// notef writes a line to standard error.
func notef(format string, args ...any) { fmt.Fprintf(os.Stderr, "sweep: "+format+"\n", args...) }

// execute runs a command line, and returns the exit status.
func execute(args []string) int {
	a := &app{stdout: output{Writer: os.Stdout}}
	ctx := a.interruptible()
	root := a.rootCommand()
	root.SetArgs(shieldNegatives(args))
	command, err := root.ExecuteContextC(ctx)
	if a.stdout.err != nil {
		err = a.stdout.err
	}
	return a.conclude(ctx, command, err)
}

// rootCommand is the command that runs a sweep, with all the others under it.
func (a *app) rootCommand() *cobra.Command {
	root := a.runCommand()
	root.AddCommand(
		a.verifyCommand(), a.proveCommand(), a.discoverCommand(),
		a.inspectCommand(), a.angleCommand(), a.realiseCommand(), a.initCommand(),
		a.statusCommand(), a.auditCommand(), a.reportCommand(), a.exportCommand(), a.submitCommand(),
	)
	root.Version = describeVersion()
	root.SilenceErrors = true // conclude reports them
	root.SilenceUsage = true
	root.PersistentPreRun = func(*cobra.Command, []string) { a.started = true }
	root.SetOut(&a.stdout)
	return root
}

// conclude reports how a command ended, and returns the exit status.
func (a *app) conclude(ctx context.Context, command *cobra.Command, err error) int {
	interrupted, wasInterrupted := errors.AsType[interruption](context.Cause(ctx))
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errUnexpected):
		return exitUnexpected
	case wasInterrupted:
		a.stopped(interrupted)
		return interrupted.status()
	case !a.started && a.stdout.err == nil:
		notef("%v\nSee `%s --help`.", err, command.CommandPath())
		return exitInput
	case fault.IsInput(err):
		notef("%v", err)
		return exitInput
	}
	a.stopped(err)
	return exitUnfinished
}

func describeVersion() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return version
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return fmt.Sprintf("%s (commit %.12s)", version, setting.Value)
		}
	}
	return version
}
