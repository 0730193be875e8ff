package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"syscall"

	"conesweep/cmd/sweep/internal/startup"
)

// grantVariables are where the schedulers say how many CPUs a job has, the most specific first.
var grantVariables = []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "PBS_NUM_PPN", "NCPUS", "NSLOTS", "LSB_DJOB_NUMPROC"}

// allottedCPUs follows the scheduler's word as well as the affinity mask and the
// cgroup, which Go reads: not every cluster enforces what it grants.
func allottedCPUs() int {
	for _, name := range grantVariables {
		granted, err := strconv.Atoi(os.Getenv(name))
		if err == nil && granted > 0 {
			return min(granted, startup.CPUs)
		}
	}
	return startup.CPUs
}

// unlimited is the room that there is without a limit.
const unlimited = math.MaxInt64

// heapRoom returns how far the heap may grow under ulimit -v and -d, which Go does
// not read. They count what is reserved, and the runtime starts with over a gigabyte.
func heapRoom() int64 {
	var all, data, ignored int64 // in pages
	status, _ := os.ReadFile("/proc/self/statm")
	_, err := fmt.Sscan(string(status), &all, &ignored, &ignored, &ignored, &ignored, &data)
	if err != nil {
		return unlimited // only Linux enforces the limits
	}
	return min(roomUnder(syscall.RLIMIT_AS, all), roomUnder(syscall.RLIMIT_DATA, data))
}

// roomUnder returns how many bytes a limit leaves when so many pages are in use.
func roomUnder(resource int, pages int64) int64 {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(resource, &limit)
	if err != nil || limit.Cur >= unlimited {
		return unlimited
	}
	return max(int64(limit.Cur)-pages*int64(os.Getpagesize()), 0)
}

// memoryLimit returns the collector's, which a negative argument leaves as it is.
func memoryLimit() int64 { return debug.SetMemoryLimit(-1) }

// The address space that each worker needs.
const (
	workerBytes = 64 << 20 // to write full trees, with their garbage
	threadBytes = 72 << 20 // the stack and arena that glibc reserves, in a build that links it
)

// init takes back as many CPUs as there is memory for, and has the collector work
// harder as the heap nears its limit.
func init() {
	room := heapRoom()
	affordable := max(room/(workerBytes+threadBytes), 1)
	runtime.GOMAXPROCS(int(min(int64(startup.CPUs), affordable)))
	if room != unlimited {
		debug.SetMemoryLimit(min(memoryLimit(), max(room/2, workerBytes)))
	}
}

// abortOnCrash makes running out of memory, which Go cannot recover from, end in
// SIGABRT: the runtime would exit with the status that we use for bad input.
// A thousand shards must not each leave a core file, unless GOTRACEBACK asks.
func abortOnCrash() {
	debug.SetTraceback("crash")
	if os.Getenv("GOTRACEBACK") != "crash" {
		_ = syscall.Setrlimit(syscall.RLIMIT_CORE, &syscall.Rlimit{})
	}
}

// heapFloor is never touched, so it takes only address space. It makes the collector
// wait for as much garbage: a run that writes no files has so little live data that
// it would otherwise collect hundreds of times a second.
var heapFloor []byte

func setHeapFloor(workers int) {
	const bytesPerCPU = 12 << 20
	busyCPUs := min(workers, runtime.GOMAXPROCS(0), runtime.NumCPU())
	heapFloor = make([]byte, min(int64(busyCPUs)*bytesPerCPU, memoryLimit()/8))
	runtime.KeepAlive(heapFloor)
}

// collectSooner is for a run that writes files. Most of its heap is the row groups that
// wait there, and by default the collector would let as much garbage gather again.
func collectSooner() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(20)
	}
}
