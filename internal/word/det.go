package word

// Det returns the determinant modulo N of the k×k matrix of residues a, which it
// destroys. It uses row operations of determinant 1, so N need not be prime. N must
// be below 2^31, so that a sum of two products fits.
func (m Modulus) Det(a []int64, k int) int64 {
	det := m.Reduce(1)
	for c := range k {
		top := a[c*k+c : c*k+k]
		for r := c + 1; r < k; r++ {
			row := a[r*k+c : r*k+k]
			if row[0] == 0 {
				continue
			}
			g, x, y := Bezout(top[0], row[0])
			x, y = Mod(x, m.N), Mod(y, m.N)
			p, minusQ := top[0]/g, m.N-row[0]/g
			for i := range top {
				top[i], row[i] = m.Reduce(x*top[i]+y*row[i]), m.Reduce(p*row[i]+minusQ*top[i])
			}
		}
		det = m.Reduce(det * top[0])
	}
	return det
}

// DiagonalProduct returns the determinant of a k×k Hermite form, or 0 if it does not fit.
func DiagonalProduct(form []int64, k int) int64 {
	product := int64(1)
	for i := range k {
		var fits bool
		if product, fits = Mul(product, form[i*k+i]); !fits {
			return 0
		}
	}
	return product
}
