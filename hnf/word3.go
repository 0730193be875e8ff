package hnf

import "conesweep/internal/word"

// narrow returns a number that is below 2^31 exactly when v is in [−2^30, 2^30).
// On narrow values a·b + c·d is at most 2^61 in magnitude.
func narrow(v int64) uint64 { return uint64(v + 1<<30) }

// form3 is the kernel for 3×3 matrices, with every entry in a variable of its own.
// It gives up, leaving m as it was, if the columns are dependent or if something
// that it has to multiply is not narrow. So no entry passes 2^61.
func form3(m *[9]int64) bool {
	a0, a1, a2, b0, b1, b2, c0, c1, c2 := m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]
	if (narrow(a0)|narrow(a1)|narrow(a2)|narrow(b0)|narrow(b1)|narrow(b2)|narrow(c0)|narrow(c1)|narrow(c2))>>31 != 0 {
		return false
	}
	if c0 != 0 {
		if b0 == 0 {
			b0, b1, b2, c1, c2 = c0, c1, c2, b1, b2
		} else {
			g, x, y, p, q := bezoutStep(b0, c0)
			b0, b1, b2, c1, c2 = g, x*b1+y*c1, x*b2+y*c2, p*c1-q*b1, p*c2-q*b2
			if (narrow(b1)|narrow(b2))>>31 != 0 {
				return false
			}
		}
	}
	if b0 != 0 {
		switch {
		case a0 == 0:
			a0, a1, a2, b1, b2 = b0, b1, b2, a1, a2
		case b0 == 1:
			a0, a1, a2, b1, b2 = 1, b1, b2, a1-a0*b1, a2-a0*b2
		default:
			g, x, y, p, q := bezoutStep(a0, b0)
			a0, a1, a2, b1, b2 = g, x*a1+y*b1, x*a2+y*b2, p*b1-q*a1, p*b2-q*a2
		}
	}
	if c1 != 0 {
		if b1 == 0 {
			b1, b2, c2 = c1, c2, b2
		} else {
			if (narrow(b1)|narrow(b2)|narrow(c1)|narrow(c2))>>31 != 0 {
				return false
			}
			g, x, y, p, q := bezoutStep(b1, c1)
			b1, b2, c2 = g, x*b2+y*c2, p*c2-q*b2
		}
	}
	if a0 == 0 || b1 == 0 || c2 == 0 {
		return false
	}
	if a0 < 0 {
		a0, a1, a2 = -a0, -a1, -a2
	}
	if b1 < 0 {
		b1, b2 = -b1, -b2
	}
	c2 = word.Abs(c2)
	b2 = word.Mod(b2, c2)
	if a1 != 0 {
		q := a1
		if b1 != 1 {
			q, _ = word.DivMod(a1, b1)
		}
		if !productsFit(uint64(b2), word.Magnitude(q)) {
			return false
		}
		a1, a2 = a1-q*b1, a2-q*b2
	}
	m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8] = a0, a1, word.Mod(a2, c2), 0, b1, b2, 0, 0, c2
	return true
}
