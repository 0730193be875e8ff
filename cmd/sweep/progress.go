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
	if f.quiet() {
		return func() {}
	}
	shown := logLines(f.unit)
	if term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
		shown = bar(f.unit)
	}
	stopped := make(chan struct{})
	var following sync.WaitGroup
	following.Go(func() { shown.follow(progress, stopped) })
	return func() {
		close(stopped)
		following.Wait()
	}
}

// showStages is showProgress for work in several steps. It names each one that takes long.
func (f *workFlags) showStages(progress *pipeline.Progress) (stage func(doing string), stop func()) {
	const long = 3 * time.Second
	if f.quiet() {
		return func(string) {}, func() {}
	}
	endStage := func() {}
	stage = func(doing string) {
		endStage()
		progress.Done.Store(0)
		stopProgress := f.showProgress(progress)
		naming := time.AfterFunc(long, func() { notef("%s…", doing) })
		endStage = func() {
			naming.Stop()
			stopProgress()
		}
	}
	return stage, func() { endStage() }
}

// display is a way to show progress.
type display struct {
	show  func(done, total int64, elapsed time.Duration)
	clear func()
}

// follow shows the progress, once there is some, until stopped is closed.
func (d display) follow(progress *pipeline.Progress, stopped <-chan struct{}) {
	defer d.clear()
	start := time.Now()
	ticks := time.Tick(100 * time.Millisecond)
	for {
		select {
		case <-stopped:
			return
		case <-ticks:
			if done := progress.Done.Load(); done > 0 {
				d.show(done, progress.Total.Load(), time.Since(start))
			}
		}
	}
}

func pace(unit string, done, total int64, elapsed time.Duration) string {
	rate := float64(done) / elapsed.Seconds()
	return phrase.Number(int64(rate)) + " " + unit + "s/s, ETA " + phrase.Seconds(float64(total-done)/rate)
}

// logLines writes after 5 s, and then ever less often, down to every 5 minutes.
func logLines(unit string) display {
	next := 5 * time.Second
	show := func(done, total int64, elapsed time.Duration) {
		if elapsed < next {
			return
		}
		next += min(next, 5*time.Minute)
		percent := 100 * float64(done) / float64(total)
		notef("%.1f%% (%s of %s), %s", percent, phrase.Number(done), phrase.Number(total), pace(unit, done, total, elapsed))
	}
	return display{show: show, clear: func() {}}
}

// bar redraws one line of a terminal.
func bar(unit string) display {
	const (
		steps           = 1000
		eraseRestOfLine = "\x1b[K"
	)
	b := progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionFullWidth(),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionUseANSICodes(true),
	)
	show := func(done, total int64, elapsed time.Duration) {
		b.Describe(pace(unit, done, total, elapsed) + eraseRestOfLine)
		step := int(steps * float64(done) / float64(total))
		_ = b.Set(min(step, steps-1)) // a full bar would count as finished
	}
	return display{show: show, clear: func() { _ = b.Clear() }}
}
