// Package folder is the protocol of a dataset's folder: which files are its own, and in
// what order they are written, so that a kill or a second process loses nothing.
// docs/dataset.md describes it for users.
package folder
