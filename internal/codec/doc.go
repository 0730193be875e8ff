// Package codec turns rows into the bytes of a Parquet or Arrow file, and reads such
// files back. It knows nothing of folders, and is the only package that imports Arrow.
//
// [Sources] says which columns a dataset has (columns.go), and a table gives each a type and a vector.
//
// An [Encoder] adds each [Row] to those vectors (fill.go), until they make a batch of about 2 MB. In an Arrow file,
// a batch is a record (arrow.go). In a Parquet file, it is a page for each leaf (parquet.go): first the levels, which
// say how the values nest (levels.go), and then the values (values.go), in the encoding that their chunk chooses
// (chunk.go). The page is compressed (compress.go), and waits until its row group is full (pages.go).
//
// [Scan] goes the other way. It reads a Parquet file's leaves (leaf.go) back into vectors (assemble.go), and gives them
// out a [Group] at a time. The files called foreign read cones from the Parquet files of other programs.
package codec
