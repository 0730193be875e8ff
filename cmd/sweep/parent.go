package main

import (
	"os"
	"strconv"
	"syscall"
	"time"
)

// parentVariable is set by a program that wants sweep to end with it, to its own process id. The Python package does so.
const parentVariable = "CONESWEEP_PARENT_PID"

func init() {
	parent, err := strconv.Atoi(os.Getenv(parentVariable))
	if err != nil {
		return
	}
	_ = os.Unsetenv(parentVariable) // a job that we submit has another parent
	go stopWhenOrphaned(parent)
}

// stopWhenOrphaned stops the run as SIGTERM does, however the parent ends. Asking is the one way that always works:
// Linux's death signal follows the parent's thread, macOS has none, and a pipe stays open in the parent's forks.
func stopWhenOrphaned(parent int) {
	for os.Getppid() == parent {
		time.Sleep(100 * time.Millisecond)
	}
	_ = syscall.Kill(os.Getpid(), syscall.SIGTERM)
}
