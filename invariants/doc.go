// Package invariants is the integer trigonometry of rational simplicial cones,
// after Blackman, Dolan and Karpenkov, "Multidimensional integer trigonometry",
// doi:10.46298/cm.10919, with the corrections in docs/errata.md.
//
// A Cone is k ordered, independent integer edges in Z^m, m ≥ k ≥ 2. Its
// arctangent is the Hermite form of the matrix whose columns are the primitive
// edges. Every operation builds the new cone's edges and takes their Hermite
// form; none relies on the identities that the checks test.
//
// Indices count from 1, as in the paper, and one out of range panics as it does
// for a slice. A Cone is immutable and safe for concurrent use.
//
// For many cones, a Workspace saves the allocations, and a Recorder runs the checks
// in machine words where it can.
package invariants
