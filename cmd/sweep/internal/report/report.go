// Package report renders a dataset as one HTML page that needs no other file and no network.
package report

import (
	"bytes"
	"context"
	_ "embed"
	"html/template"

	"conesweep/internal/phrase"
	"conesweep/internal/tally"
	"conesweep/pipeline"
)

//go:embed page.html
var pageSource string

type verdict struct {
	tally.Result
	Text string
	OK   bool
}

// Render reads the parts that are done, one row group at a time, and returns the page.
func Render(ctx context.Context, status *pipeline.Status) ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{"number": phrase.Number, "ranges": phrase.Ranges}).Parse(pageSource)
	if err != nil {
		return nil, err
	}
	settings, err := status.Manifest.Config.Freeze()
	if err != nil {
		return nil, err
	}
	var figures []figure
	if status.Manifest.HasFiles() && status.Tally.Cones > 0 {
		stats, err := gather(ctx, status)
		if err != nil {
			return nil, err
		}
		if figures, err = stats.figures(); err != nil {
			return nil, err
		}
	}
	var verdicts []verdict
	for _, result := range status.Tally.Results {
		text, ok := result.Verdict(status.Complete)
		verdicts = append(verdicts, verdict{result, text, ok})
	}
	summaries := make([]summary, len(status.Tally.Summaries))
	for i, counted := range status.Tally.Summaries {
		if summaries[i], err = summarise(counted, status.Manifest.Config.Summaries[i]); err != nil {
			return nil, err
		}
	}
	var text bytes.Buffer
	err = page.Execute(&text, map[string]any{
		"Status": status, "Manifest": status.Manifest, "Config": string(settings), "Verdicts": verdicts, "Summaries": summaries, "Figures": figures,
	})
	return text.Bytes(), err
}
