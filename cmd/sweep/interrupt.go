package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// ifCutShort sets what to tell the user if the command now ends early.
func (a *app) ifCutShort(advice string) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.advice = advice
}

// stopped says, once, why the command ended early and how to go on.
func (a *app) stopped(why error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.saidStopped {
		return
	}
	a.saidStopped = true
	notef("%v", why)
	if a.advice != "" {
		notef("%s", a.advice)
	}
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
		received := <-signals
		cause := interruption{received.(syscall.Signal)}
		cancel(cause)
		time.Sleep(time.Second)
		a.stopped(cause)
		os.Exit(cause.status())
	}()
	return ctx
}
