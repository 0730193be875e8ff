// Package startup keeps the program to one CPU while its packages are initialised.
// They allocate enough to start the collector, and with it a thread for every CPU,
// which ulimit -v may have no room for. Importing only the runtime puts this one first.
package startup

import "runtime"

// CPUs is how many Go would have used. The importer sets GOMAXPROCS again.
var CPUs = runtime.GOMAXPROCS(1)
