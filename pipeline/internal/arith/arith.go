// Package arith has the arithmetic that the pipeline's parts share, and that exact need not export.
package arith

import "conesweep/exact"

// Power returns base^exponent, for a small exponent that is not negative.
func Power(base exact.Int, exponent int) exact.Int {
	product := exact.New(1)
	for range exponent {
		product = product.Mul(base)
	}
	return product
}
