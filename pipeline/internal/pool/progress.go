package pool

import "sync/atomic"

// Progress counts positions. It may be read while a run goes on.
type Progress struct{ Done, Total atomic.Int64 }

// Advance counts so many more positions as done. A nil progress counts nothing.
func Advance(progress *Progress, positions int64) {
	if progress != nil {
		progress.Done.Add(positions)
	}
}

// Expect sets how many positions there are to do. A nil progress counts nothing.
func Expect(progress *Progress, positions int64) {
	if progress != nil {
		progress.Total.Store(positions)
	}
}
