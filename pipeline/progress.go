package pipeline

import (
	"sync/atomic"

	"conesweep/pipeline/internal/pool"
)

// Progress counts positions. It may be read while a run goes on.
type Progress struct{ Done, Total atomic.Int64 }

func (o Options) progress() *pool.Progress { return (*pool.Progress)(o.Progress) }
