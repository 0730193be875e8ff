// Command sweep computes the exact invariants of rational lattice cones, writes
// them as Parquet, and tests conjectures on them. "sweep --help" lists what it does.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"syscall"
	"time"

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

	mutex    sync.Mutex
	goOn     string // what to tell a user whose run was cut short
	toldStop bool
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

func notef(format string, args ...any) { fmt.Fprintf(os.Stderr, "sweep: "+format+"\n", args...) }

func (a *app) ifCutShort(advice string) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.goOn = advice
}

// stopped says, once, why the command ended early and how to go on.
func (a *app) stopped(why error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if !a.toldStop {
		if notef("%v", why); a.goOn != "" {
			notef("%s", a.goOn)
		}
	}
	a.toldStop = true
}

type interruption struct{ signal syscall.Signal }

func (i interruption) Error() string { return "stopped by a signal (" + i.signal.String() + ")" }
func (i interruption) status() int   { return 128 + int(i.signal) }

// interruptible returns a context that SIGINT and SIGTERM cancel. Workers look at
// it between cones, and one cone can be slow, so soon after the process just exits.
// That is safe at any moment, as it has to be for SIGKILL.
func (a *app) interruptible() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM)
	go func() {
		cause := interruption{(<-signals).(syscall.Signal)}
		cancel(cause)
		time.Sleep(time.Second)
		a.stopped(cause)
		os.Exit(cause.status())
	}()
	return ctx
}

func execute(args []string) int {
	a := &app{stdout: output{Writer: os.Stdout}}
	ctx := a.interruptible()
	root := a.runCommand()
	root.AddCommand(a.verifyCommand(), a.discoverCommand(), a.inspectCommand(), a.angleCommand(), a.realiseCommand(), a.initCommand(),
		a.statusCommand(), a.auditCommand(), a.reportCommand(), a.exportCommand(), a.submitCommand())
	root.Version, root.SilenceErrors, root.SilenceUsage = describeVersion(), true, true
	root.PersistentPreRun = func(*cobra.Command, []string) { a.started = true }
	root.SetOut(&a.stdout)
	root.SetArgs(shieldNegatives(args))

	command, err := root.ExecuteContextC(ctx)
	if a.stdout.err != nil {
		err = a.stdout.err
	}
	switch interrupted, wasInterrupted := errors.AsType[interruption](context.Cause(ctx)); {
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
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return fmt.Sprintf("%s (commit %.12s)", version, setting.Value)
			}
		}
	}
	return version
}
