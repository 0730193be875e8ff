package pipeline

import (
	"runtime"
	"testing"
)

// benchmark runs whole sweeps on one worker.
func benchmark(b *testing.B, text string, run func(*Plan) int64) {
	floor := make([]byte, 12<<20) // as in the command, or the collector would hardly stop
	p := plan(b, text, b.TempDir())
	var cones int64
	for b.Loop() {
		cones += run(p)
	}
	b.ReportMetric(float64(cones)/b.Elapsed().Seconds(), "cones/s")
	runtime.KeepAlive(floor)
}

func BenchmarkRun(b *testing.B) {
	const peerChecks = "checks: [transpose, adjacent, cycle_product, special_det]\ntree: {store: summary}\n"
	for _, c := range [][2]string{
		{"dim3-none", peerChecks + "generator: {}\noutput: {format: none}"},
		{"dim5-none", peerChecks + "generator: {dimension: 5, sine: {max: 20}}\noutput: {format: none}"},
		{"dim3-parquet", peerChecks + "generator: {}"},
		{"dim3-trees", "generator: {}"},
		{"many-groups", "generator: {sine: {max: 85}}\nsummaries: [{name: t, by: [sine, cosines], min: sine, max: sine}]"},
		{"sample-big", "generator: {kind: sample, sine: {min: 1e20, max: 1e30}, count: 2000}\ntree: {max_nodes: 31}"},
	} {
		b.Run(c[0], func(b *testing.B) {
			benchmark(b, c[1], func(p *Plan) int64 {
				return must(p.Run(b.Context(), Options{Workers: 1, Overwrite: true})).Tally.Cones
			})
		})
	}
}

func BenchmarkConjecture(b *testing.B) {
	for _, c := range [][2]string{
		{"transposition", "congruent(swap(1, k).cos(1), inv(cos(1), sine), sine)"},
		{"tree", "tree_nodes <= sine and tree_depth < sine"},
		{"det", "congruent(det([[cos(1), 1], [1, swap(1, k).cos(1)]]), 0, sine)"},
		{"lists", "sorted([swap(1, 2).cos(j) for j in range(1, k)]) == sorted([cos(1), cos(2)])"},
		{"cycle-product", "congruent(prod([rotate(j).cos(1) for j in range(k)]), pow(-1, k), sine)"},
	} {
		b.Run(c[0], func(b *testing.B) {
			benchmark(b, "generator: {sine: {max: 120}}\nchecks: []\nconjectures:\n- name: c\n  holds: "+c[1], func(p *Plan) int64 {
				return must(p.Verify(b.Context(), Options{Workers: 1}, false)).Results[0].Held
			})
		})
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, c := range [][2]string{
		{"gorenstein", "sine: {max: 150}, cones: gorenstein, up_to: permutation}"},
		{"terminal", "sine: {min: 419, max: 419}, cones: terminal, up_to: permutation}"},
		{"empty", "sine: {min: 131, max: 140}, cones: terminal, up_to: simplex}\nwhere: width >= 3"},
	} {
		b.Run(c[0], func(b *testing.B) {
			benchmark(b, "checks: []\ntree: {store: none}\noutput: {format: none}\ngenerator: {dimension: 4, "+c[1], func(p *Plan) int64 {
				return must(p.Run(b.Context(), Options{Workers: 1, Overwrite: true})).Tally.Cones
			})
		})
	}
}
