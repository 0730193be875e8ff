package report

import (
	"os"
	"strings"
	"testing"

	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
	"conesweep/pipeline"
)

func dataset(t *testing.T, text string, shard pipeline.Shard) *pipeline.Status {
	c, err := config.Parse("test.yaml", []byte(text), []string{"output.dir=" + t.TempDir()})
	kit.Must(t, err)
	plan, err := pipeline.NewPlan(t.Context(), c)
	kit.Must(t, err)
	_, err = plan.Run(t.Context(), pipeline.Options{Workers: 2, Shard: shard})
	kit.Must(t, err)
	status, err := pipeline.ReadStatus(c.Output.Dir)
	kit.Must(t, err)
	return status
}

func render(t *testing.T, status *pipeline.Status) string {
	page, err := Render(t.Context(), status)
	kit.Must(t, err)
	return string(page)
}

// hostile has markup wherever a user's text can go.
const hostile = `
name: <img src=name onerror="document.title='run'">
generator: {sine: {max: 30}}
where: "sine > 0 # </pre></p><script>document.title='run'</script><img src=where>"
columns: [{name: c, value: "1 # <link rel=stylesheet href=column>"}]
conjectures: [{name: small, holds: "cos(1) < 20 # <iframe src=holds>"}]
summaries: [{name: s, by: "sine # </text><script>", max: "cos(1) # <img src=axis>"}]
`

func TestUsersTextStaysText(t *testing.T) {
	page := render(t, dataset(t, hostile, pipeline.Shard{}))
	for _, markup := range []string{"<img", "<script", "<iframe", "<link rel=stylesheet"} {
		kit.Equal(t, markup, []bool{strings.Contains(page, markup), strings.Contains(page, "&lt;"+markup[1:])}, []bool{false, true})
	}
}

func TestASummarysTableComesBeforeItsPlotsWhoseAxesAreNamed(t *testing.T) {
	page := render(t, dataset(t, "generator: {sine: {max: 9}}\nsummaries: [{name: s, by: sine % 4, min: cos(2)}]", pipeline.Shard{}))
	table, plots, _ := strings.Cut(page, "<svg")
	kit.Equal(t, "the table", strings.Contains(table, "<th>min of cos(2)</th>"), true)
	for _, label := range []string{"sine % 4", "count of cones", "min of cos(2)"} {
		kit.Equal(t, label, strings.Contains(plots, ">"+label+"</text>"), true)
	}
}

func TestStatisticsOfKnownCones(t *testing.T) {
	s, err := gather(t.Context(), dataset(t, "generator: {dimension: 2, sine: {max: 5}}", pipeline.Shard{}))
	kit.Must(t, err)
	var bySine [][]int64
	for _, bin := range s.bySine {
		bySine = append(bySine, []int64{bin.cones, bin.size.sum, bin.depth.most})
	}
	// Of sine 5, T takes 5/2 to 2, 5/3 to 2 and 5/4 to 1, and none of those goes further.
	kit.Equal(t, "cones, nodes and depth", bySine, [][]int64{{1, 1, 0}, {1, 1, 0}, {2, 3, 1}, {2, 3, 1}, {4, 7, 1}})
	var want [cosineBins]int64
	for _, bin := range []int{0, 25, 16, 33, 12, 37, 10, 20, 30, 40} {
		want[bin]++
	}
	kit.Equal(t, "cosines", s.cosines, want)
}

func TestEveryKindOfDatasetHasAReport(t *testing.T) {
	for text, plots := range map[string]int{
		"generator: {sine: {max: 1}}":                                                               4,
		"generator: {sine: {max: 9}, cones: all}\noutput: {format: arrow}":                          4,
		"generator: {sine: {max: 9}, cones: all}\nwhere: not simple":                                2,
		"generator: {sine: {max: 9}}\ntree: {store: none}":                                          2,
		"generator: {sine: {max: 9}}\nwhere: 'False'":                                               0,
		"generator: {sine: {max: 9}}\noutput: {format: none}":                                       0,
		"generator: {kind: sample, count: 9, sine: {max: 1e400}}\ntree: {max_nodes: 2}":             4,
		"generator: {kind: sample, count: 9, sine: {min: 1e30, max: 1e30}}\ntree: {max_nodes: 2}":   4,
		"generator: {kind: matrices, count: 500, dimension: 2, bound: 1e200}\ntree: {max_nodes: 2}": 4,
	} {
		page := render(t, dataset(t, text, pipeline.Shard{}))
		kit.Equal(t, text, []int{strings.Count(page, "<svg"), strings.Count(page, "NaN"), strings.Count(page, "Inf")}, []int{plots, 0, 0})
	}
}

func TestADamagedPartIsNotPlotted(t *testing.T) {
	status := dataset(t, "generator: {sine: {max: 9}}", pipeline.Shard{})
	kit.Must(t, os.WriteFile(status.PartPath(0), make([]byte, status.Done[0].Bytes), 0o600))
	if _, err := Render(t.Context(), status); err == nil || !strings.Contains(err.Error(), "sweep audit") {
		t.Errorf("got %v", err)
	}
}
