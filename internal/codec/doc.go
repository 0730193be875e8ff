// Package codec turns rows into the bytes of a Parquet or Arrow file, and reads such
// files back. It knows nothing of folders, and is the only package that imports Arrow.
package codec
