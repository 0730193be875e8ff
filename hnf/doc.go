// Package hnf computes Hermite normal forms and determinants of integer
// matrices, exactly and at any size. It knows nothing of cones.
//
// The Hermite form is row-style: for an m×k matrix A with independent columns
// it is the top k×k block H of U·A, where U is unimodular, H is upper triangular
// with a positive diagonal, and 0 ≤ H[j,i] < H[i,i] for j < i. This is the
// convention of FLINT's fmpz_mat_hnf; PARI's mathnf and SymPy use others.
//
// Form works in machine words for as long as they suffice and finishes in
// math/big, modulo a determinant. FormInt64 and FormBig are its two halves.
// A sparse matrix whose entries are past a word takes a shorter way, on exact.Int.
// Rows and columns count from 0.
package hnf
