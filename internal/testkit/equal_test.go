package testkit

import (
	"errors"
	"fmt"
	"testing"

	"conesweep/exact"
)

type witness struct{ failed bool }

func (*witness) Helper()                 {}
func (w *witness) Fatalf(string, ...any) { w.failed = true }

func equal(got, want any) bool {
	var w witness
	Equal(&w, "", got, want)
	return !w.failed
}

func TestEqualSeesWhatJSONHides(t *testing.T) {
	type private struct{ n int }
	first, second := errors.New("first"), errors.New("second")
	values := []any{nil, first, second, fmt.Errorf("wrapped: %w", first), errors.Join(first, second), struct{}{}, private{1}, private{2}}
	for place, within := range map[string]func(any) any{
		"alone":       func(v any) any { return v },
		"in a list":   func(v any) any { return []any{1, v} },
		"in a map":    func(v any) any { return map[string]any{"a": first, "b": v} },
		"in a struct": func(v any) any { return &struct{ Field any }{v} },
	} {
		for i, got := range values {
			for j, want := range values {
				if equal(within(got), within(want)) != (i == j) {
					t.Errorf("%s: %v against %v", place, got, want)
				}
			}
		}
	}
	if !equal([]any{exact.New(5)}, []int{5}) {
		t.Error("one number in two types was not equal")
	}
}
