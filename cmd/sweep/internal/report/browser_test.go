//go:build browser

package report

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	kit "conesweep/internal/testkit"
	"conesweep/pipeline"
)

// probe shows the report in a frame, and writes down what the browser made of it.
const probe = `<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><iframe src="/report" width="1100" onload="
	const page = this.contentDocument, plots = [...page.querySelectorAll('figure svg')];
	document.querySelector('output').textContent = [
		'plots ' + plots.filter(plot => plot.getBoundingClientRect().height > 200 && plot.querySelector('text')).length,
		'injected ' + page.querySelectorAll('script, img, iframe, [src], [href]:not([rel=icon])').length,
		'title ' + page.title.slice(1, 13),
		'incomplete ' + (page.getElementById('incomplete')?.offsetHeight > 0),
		'too wide ' + (page.documentElement.scrollWidth > 1100),
	].join(', ')
"></iframe><output></output>`

func TestInChromium(t *testing.T) {
	for shard, incomplete := range map[pipeline.Shard]string{{}: "false", {Index: 1, Count: 2}: "true"} {
		pages := map[string]string{"/": probe, "/report": render(t, dataset(t, hostile, shard))}
		var mutex sync.Mutex
		var requests []string
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			mutex.Lock()
			defer mutex.Unlock()
			requests = append(requests, r.URL.Path)
			_, _ = io.WriteString(w, pages[r.URL.Path])
		}))
		seen := regexp.MustCompile(`<output>(.*)</output>`).FindStringSubmatch(chromium(t, server.URL))
		server.Close()
		// Every report of trees has four plots, and the summary adds its count and its maximum.
		kit.Equal(t, "seen", seen[1], "plots 6, injected 0, title img src=name, incomplete "+incomplete+", too wide false")
		kit.Equal(t, "requests", requests, []string{"/", "/report"})
		kit.Equal(t, "the style fetches something", strings.Contains(pages["/report"], "url(") || strings.Contains(pages["/report"], "@import"), false)
	}
}

func chromium(t *testing.T, url string) string {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	args := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom")
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // as root it will not start otherwise
	}
	page, err := exec.CommandContext(ctx, "chromium", append(args, "--user-data-dir="+t.TempDir(), url)...).Output()
	kit.Must(t, err)
	return string(page)
}
