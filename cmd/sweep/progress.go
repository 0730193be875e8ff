package main

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"conesweep/internal/phrase"
	"conesweep/pipeline"
)

// showProgress reports on standard error until the function it returns is called:
// with a bar on a terminal, and with an occasional line in a log.
func (f *workFlags) showProgress(progress *pipeline.Progress) (stop func()) {
	if f.layers.GetBool("quiet") {
		return func() {}
	}
	show, finish := logLines(f.unit), func() {}
	if term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
		show, finish = bar(f.unit)
	}
	done, start := make(chan struct{}), time.Now()
	var shown sync.WaitGroup
	shown.Go(func() {
		defer finish()
		for ticks := time.Tick(100 * time.Millisecond); ; {
			select {
			case <-done:
				return
			case <-ticks:
				if finished := progress.Done.Load(); finished > 0 {
					show(finished, progress.Total.Load(), time.Since(start))
				}
			}
		}
	})
	return func() {
		close(done)
		shown.Wait()
	}
}

type display func(done, total int64, elapsed time.Duration)

func pace(unit string, done, total int64, elapsed time.Duration) string {
	rate := float64(done) / elapsed.Seconds()
	return phrase.Number(int64(rate)) + " " + unit + "s/s, ETA " + phrase.Seconds(float64(total-done)/rate)
}

// logLines writes after 5 s, and then ever less often, down to every 5 minutes.
func logLines(unit string) display {
	next := 5 * time.Second
	return func(done, total int64, elapsed time.Duration) {
		if elapsed >= next {
			next += min(next, 5*time.Minute)
			notef("%.1f%% (%s of %s), %s", 100*float64(done)/float64(total), phrase.Number(done), phrase.Number(total), pace(unit, done, total, elapsed))
		}
	}
}

func bar(unit string) (show display, finish func()) {
	const steps = 1000
	b := progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionFullWidth(),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionUseANSICodes(true))
	show = func(done, total int64, elapsed time.Duration) {
		b.Describe(pace(unit, done, total, elapsed) + "\x1b[K")
		_ = b.Set(min(int(steps*float64(done)/float64(total)), steps-1))
	}
	return show, func() { _ = b.Clear() }
}
