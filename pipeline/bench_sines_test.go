package pipeline

import (
	"fmt"
	"math/big"
	"testing"
)

// BenchmarkSample is our side of the benchmark's table of sizes, for profiling.
func BenchmarkSample(b *testing.B) {
	for _, c := range [][2]uint{{3, 40}, {3, 62}, {5, 62}, {3, 100}, {5, 100}, {3, 333}} {
		least := new(big.Int).Lsh(big.NewInt(1), c[1]-1)
		text := fmt.Sprintf("generator: {kind: sample, dimension: %d, sine: {min: %v, max: %v}, count: 5000}\n"+
			"checks: [transpose, adjacent, cycle_product, special_det]", c[0], least, new(big.Int).Lsh(least, 1))
		b.Run(fmt.Sprintf("k=%d,bits=%d", c[0], c[1]), func(b *testing.B) {
			benchmark(b, text, func(p *Plan) int64 { return must(p.Verify(b.Context(), Options{Workers: 1}, false)).Cones })
		})
	}
}
