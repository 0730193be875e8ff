package word

import "math/bits"

// expandedDimension is the largest k at which expanding by minors, with k·2^(k−1)
// products and no division, is quicker than elimination.
const expandedDimension = 6

// Det returns the determinant modulo N of the k×k matrix of residues a, which it
// may destroy. N must be below 2^31, so that a sum of two products fits.
func (m Modulus) Det(a []int64, k int) int64 {
	switch {
	case k == 3:
		minor := func(i, j int) int64 { return m.Reduce(a[3+i]*a[6+j] + (m.N-a[3+j])*a[6+i]) }
		return m.Reduce(m.Reduce(a[0]*minor(1, 2)+a[1]*minor(2, 0)) + a[2]*minor(0, 1))
	case k <= expandedDimension && m.N < 1<<30:
		return m.detByMinors(a, k)
	}
	return m.detByElimination(a, k)
}

// detByMinors builds the minor on each set of columns, and as many leading rows,
// from those on one column fewer. It adds up to 6 products, so N is below 2^30.
func (m Modulus) detByMinors(a []int64, k int) int64 {
	var minors [1 << expandedDimension]int64
	minors[0] = 1
	offset := 3 * m.N * m.N // outweighs the negative terms
	for set := uint(1); set < 1<<k; set++ {
		row := a[(bits.OnesCount(set)-1)*k:]
		var sum int64
		for rest := set; rest != 0; rest &= rest - 1 {
			sum = row[bits.TrailingZeros(rest)]*minors[(set^rest&-rest)%uint(len(minors))] - sum
		}
		minors[set%uint(len(minors))] = m.Reduce(sum + offset)
	}
	return minors[1<<k-1]
}

// detByElimination uses row operations of determinant 1, so N need not be prime.
func (m Modulus) detByElimination(a []int64, k int) int64 {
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
