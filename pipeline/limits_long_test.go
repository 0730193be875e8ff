//go:build long

package pipeline

import (
	"testing"

	"conesweep/configs"
	kit "conesweep/internal/testkit"
)

func TestLongTheWideSimplexIsEmpty(t *testing.T) {
	text, _ := configs.Text("wide-simplex")
	v := must(plan(t, text, "").Verify(t.Context(), Options{Workers: 1}, false))
	kit.Equal(t, "passed, empty and of width 11", []any{v.Passed, v.Results[0].Held, v.Results[1].Held}, []any{true, 1, 1})
}
