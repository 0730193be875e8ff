// Package conjecture compiles and evaluates the expressions in a config.
// docs/conjectures.md describes the language.
//
// Starlark's parser reads an expression. One pass over the tree then checks it,
// which finds most mistakes before any cone is computed, and turns it into closures.
// There is no recursion in the language, so each variable and each call has memory
// of its own for good. A mistake, at either stage, is a panic that the entry point
// turns into an error.
//
// The files, in the order in which an expression meets them:
//
//	evaluator.go, define.go       the scope: k, parameters and the user's definitions
//	parse.go                      text to a tree, with ** and chains of comparisons
//	compile.go                    the pass over the tree, which hands each node to one of
//	  names.go, members.go          variables, parameters, and the catalogue's entries
//	  operators.go, comparisons.go  arithmetic, and, or, not; ==, <, in
//	  lists.go, comprehensions.go   lists, their functions, and loops
//	  functions.go                  the table of functions, with number_theory.go and cones.go
//	code.go, column.go            running it, and showing the sides of a false claim
//	residues.go                   running it on every simple cone at once, which proves it
//	meter.go, mistake.go          the limits on work; errors, with a caret under the place
package conjecture
