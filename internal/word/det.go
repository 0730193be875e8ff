package word

// Det returns the determinant modulo N of the k×k matrix of residues a, which it
// destroys. It uses row operations of determinant 1, so N need not be prime.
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
				top[i], row[i] = m.dot(x, top[i], y, row[i]), m.dot(p, row[i], minusQ, top[i])
			}
		}
		det = m.dot(det, top[0], 0, 0)
	}
	return det
}

// dot returns (a·b + c·d) mod N, for values from 0 to N.
func (m Modulus) dot(a, b, c, d int64) int64 {
	if m.N>>31 == 0 { // each product is below 2^62
		return m.Reduce(a*b + c*d)
	}
	return AddProductMod(AddProductMod(0, a, b, m.N), c, d, m.N)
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
