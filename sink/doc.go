// Package sink keeps datasets on disk: a folder of Parquet or Arrow parts, their
// receipts and a manifest, as docs/dataset.md describes. It is the only package
// that imports Arrow.
package sink
