package config

import (
	"math"
	"path/filepath"
	"slices"

	"conesweep/internal/phrase"
)

// Output says where and how the dataset is written.
type Output struct {
	Dir         string `json:"dir,omitzero"`
	Format      string `json:"format"`
	Compression string `json:"compression"`
	Integers    string `json:"integers,omitzero"`  // Text, or empty for Int64 where that is certain to do
	PartSize    int64  `json:"part_size,omitzero"` // 0 until chosen for the number of cones
}

// The formats, besides None.
const (
	Parquet = "parquet"
	Arrow   = "arrow"
)

// compressions has those that each format of file takes.
var compressions = map[string][]string{
	Parquet: {"zstd", "snappy", "gzip", None},
	Arrow:   {"zstd", "lz4", None},
}

func (l *loader) output(name string) Output {
	o := Output{
		Dir:      l.text(l.lookUp("output.dir"), filepath.Join("results", name)),
		Format:   l.choiceAt("output.format"),
		PartSize: l.between(l.lookUp("output.part_size"), 0, 1, math.MaxInt64),
	}
	integers := l.choiceAt("output.integers")
	if integers == Text {
		o.Integers = Text
	}
	o.Compression = l.compression(o.Format)
	return o
}

func (l *loader) compression(format string) string {
	s := l.lookUp("output.compression")
	compression := l.choice(s, choices["output.compression"]...)
	allowed, hasFiles := compressions[format]
	if hasFiles && !slices.Contains(allowed, compression) {
		l.reject(s, "format %s has no %s; use one of %s", format, compression, phrase.Join(allowed, ", "))
	}
	return compression
}
