package pipeline

import (
	"strings"
	"testing"

	"conesweep/internal/config"
	kit "conesweep/internal/testkit"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func tryPlan(t testing.TB, text, dir string, overrides ...string) (*Plan, error) {
	c, err := config.Parse("test.yaml", []byte(text), overrides)
	kit.Must(t, err)
	c.Output.Dir = dir
	return NewPlan(t.Context(), c)
}

func plan(t testing.TB, text, dir string, overrides ...string) *Plan {
	p, err := tryPlan(t, text, dir, overrides...)
	kit.Must(t, err)
	return p
}

// sweep runs a config into a new folder.
func sweep(t *testing.T, text string, workers int, overrides ...string) *Status {
	s, err := plan(t, text, t.TempDir(), overrides...).Run(t.Context(), Options{Workers: workers})
	kit.Must(t, err)
	return s
}

func wantError(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Fatalf("the error should say %q: %v", phrase, err)
		}
	}
}
