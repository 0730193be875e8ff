package gen

import (
	"context"
	"fmt"
	"path/filepath"

	"conesweep/internal/conefile"
	"conesweep/internal/config"
	"conesweep/internal/phrase"
)

// newFile returns the cones of a user's file, in its order.
func newFile(ctx context.Context, c *config.Config) (*Generator, error) {
	spec := c.Generator
	file, err := conefile.Open(ctx, conefile.Request{Path: spec.Path, Layout: spec.Layout, Dimension: spec.Dimension, Origin: c.Origin})
	if err != nil {
		return nil, err
	}
	cones := phrase.Count(file.Cones, fmt.Sprint(file.Dimension, "-cone"))
	return &Generator{
		Positions:   file.Cones,
		Dimension:   file.Dimension,
		MaxSine:     file.MaxSine,
		MaxEntry:    file.MaxEntry,
		AllSimple:   file.AllSimple,
		Coverage:    fmt.Sprintf("Exhaustive: the %s in the %s %s (SHA-256 %.12s…)", cones, file.Kind, filepath.Base(spec.Path), file.SHA256),
		InputSHA256: file.SHA256,
		Warnings:    file.Warnings,
		walk: func(_ context.Context, from, to int64, visit Visit) error {
			return file.Walk(from, to, visit)
		},
	}, nil
}
