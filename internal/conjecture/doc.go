// Package conjecture compiles and evaluates the expressions in a config: where,
// columns and conjectures. docs/conjectures.md describes the language.
//
// Starlark parses and runs them. In between, the syntax tree is checked, which
// finds most mistakes before any cone is computed, and rewritten, so that every
// operation whose cost is not constant passes through a meter. The commonest
// expressions also get a word-size shortcut, described in quick.go.
package conjecture
