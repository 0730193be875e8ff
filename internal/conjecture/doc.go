// Package conjecture compiles and evaluates the expressions in a config.
// docs/conjectures.md describes the language.
//
// Starlark's parser reads an expression. One pass over the tree then checks it,
// which finds most mistakes before any cone is computed, and turns it into closures.
// There is no recursion in the language, so each variable and each call has memory
// of its own for good. A mistake, at either stage, is a panic that the entry point
// turns into an error.
package conjecture
