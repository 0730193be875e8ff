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

// allottedCPUs follows the scheduler's word as well as the affinity mask and the
// cgroup, which Go reads: not every cluster enforces what it grants.
func allottedCPUs() int {
	for _, name := range []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "PBS_NUM_PPN", "NCPUS", "NSLOTS", "LSB_DJOB_NUMPROC"} {
		if granted, err := strconv.Atoi(os.Getenv(name)); err == nil && granted > 0 {
			return min(granted, startup.CPUs)
		}
	}
	return startup.CPUs
}

// heapRoom returns how far the heap may grow under ulimit -v and -d, which Go does
// not read. They count what is reserved, and the runtime starts with over a gigabyte.
func heapRoom() int64 {
	room := int64(math.MaxInt64)
	var all, data, other int64 // in pages
	status, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(status), &all, &other, &other, &other, &other, &data); err != nil {
		return room // only Linux enforces the limits
	}
	for resource, pages := range map[int]int64{syscall.RLIMIT_AS: all, syscall.RLIMIT_DATA: data} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			room = min(room, max(int64(limit.Cur)-pages*int64(os.Getpagesize()), 0))
		}
	}
	return room
}

// The address space that each worker needs.
const (
	workerBytes = 64 << 20 // to write full trees, with their garbage
	threadBytes = 72 << 20 // the stack and arena that glibc reserves, in a build that links it
)

// init takes back as many CPUs as there is memory for, and has the collector work
// harder as the heap nears its limit.
func init() {
	room := heapRoom()
	runtime.GOMAXPROCS(int(min(int64(startup.CPUs), max(room/(workerBytes+threadBytes), 1))))
	if room < math.MaxInt64 {
		debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), max(room/2, workerBytes)))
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
	wanted := int64(min(workers, runtime.GOMAXPROCS(0), runtime.NumCPU())) * 12 << 20
	heapFloor = make([]byte, min(wanted, debug.SetMemoryLimit(-1)/8))
	runtime.KeepAlive(heapFloor)
}

// collectSooner is for a run that writes files. Most of its heap is the row groups that
// wait there, and by default the collector would let as much garbage gather again.
func collectSooner() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(20)
	}
}
