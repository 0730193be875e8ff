package pipeline

import "conesweep/pipeline/internal/pool"

// Progress counts positions, in its fields Done and Total, each an atomic.Int64. It may be read while a run goes on.
type Progress = pool.Progress
