package invariants

import "conesweep/exact"

// box walks the n lattice points whose α-coordinates all lie in [0, n), in machine
// words. It starts at 0. The sine must be below 2^62, so that a sum of two coordinates fits.
//
// Those points are the group Z^k/H·Z^k. Unit vector i has order H[i,i] modulo the
// earlier ones, so an odometer with those radices goes through it. A digit that
// wraps needs no undoing, as any point of a coset serves to walk that coset from.
type box struct {
	n          int64
	point      []int64 // its α-coordinates
	sum        int64   // of those, if k·n fits
	generators []int64 // k α-coordinates for each digit
	digits     []digit
}

type digit struct{ value, radix int64 }

// start reuses the box's memory.
func (b *box) start(c *Cone) {
	k := c.Dimension()
	b.n, _ = c.sine.Int64()
	b.point = append(b.point[:0], make([]int64, k)...)
	b.sum = 0
	b.generators = b.generators[:0]
	b.digits = b.digits[:0]
	unit := c.space.ints(k)
	for i := range k {
		radix, _ := c.entry(i, i).Int64()
		if radix == 1 {
			continue
		}
		b.digits = append(b.digits, digit{radix: radix})
		unit[i] = one
		for _, coordinate := range c.fromCanonical(unit) {
			v, _ := coordinate.Mod(c.sine).Int64()
			b.generators = append(b.generators, v)
		}
		unit[i] = exact.Int{}
	}
}

// next moves to another point, and reports whether one was left.
func (b *box) next() bool {
	for i := range b.digits {
		if d := &b.digits[i]; d.value+1 < d.radix {
			d.value++
			for j := range i {
				b.digits[j].value = 0
			}
			b.sum = addModulo(b.point, b.generators[i*len(b.point):], b.n)
			return true
		}
	}
	return false
}

// addModulo adds steps to a point, and returns the sum of its new coordinates.
func addModulo(point, steps []int64, n int64) (sum int64) {
	for x, step := range steps[:len(point)] {
		v := point[x] + step - n
		v += n & (v >> 63) // adds n back if v is negative, without a branch
		point[x] = v
		sum += v
	}
	return sum
}
