package word

// Euclid's algorithm ends by table once both numbers are below tableSize. Its
// last steps are the ones whose branches a processor cannot predict.
const tableSize = 256

// bezoutEntry has a·x + b·y = gcd. Euclid keeps |x| and |y| at most half of the
// larger number (or 1), so they fit.
type bezoutEntry struct {
	gcd  uint8
	x, y int8
	_    uint8
}

var bezoutTable [tableSize][tableSize]bezoutEntry // indexed by b, then a

func init() {
	for a := range tableSize {
		bezoutTable[0][a] = bezoutEntry{gcd: uint8(a), x: 1}
	}
	for b := 1; b < tableSize; b++ {
		for a, q, r := 0, 0, 0; a < tableSize; a++ {
			next := bezoutTable[r][b]
			bezoutTable[b][a] = bezoutEntry{gcd: next.gcd, x: next.y, y: int8(int(next.x) - q*int(next.y))}
			if r++; r == b {
				q, r = q+1, 0
			}
		}
	}
}

// GCD returns the greatest common divisor of a, b ≥ 0.
func GCD(a, b int64) int64 {
	for a|b >= tableSize {
		if b == 0 {
			return a
		}
		a, b = b, a%b
	}
	return int64(bezoutTable[uint8(b)][uint8(a)].gcd)
}

// Bezout returns g = gcd(a, b), and x and y with a·x + b·y = g, for a, b ≥ 0.
// For positive a and b, |x| ≤ b/g and |y| ≤ a/g.
func Bezout(a, b int64) (g, x, y int64) {
	if a|b >= tableSize {
		return euclid(a, b)
	}
	entry := &bezoutTable[uint8(b)][uint8(a)]
	return int64(entry.gcd), int64(entry.x), int64(entry.y)
}

// euclid cannot overflow: the coefficients alternate in sign and grow
// monotonically to b/g and a/g.
func euclid(a, b int64) (g, x, y int64) {
	var xa, ya, xb, yb int64 = 1, 0, 0, 1
	for a|b >= tableSize {
		if b == 0 {
			return a, xa, ya
		}
		q := a / b
		a, b = b, a%b
		xa, xb = xb, xa-q*xb
		ya, yb = yb, ya-q*yb
	}
	entry := &bezoutTable[uint8(b)][uint8(a)]
	u, v := int64(entry.x), int64(entry.y)
	return int64(entry.gcd), u*xa + v*xb, u*ya + v*yb
}

// MakePrimitive divides each of the k columns of a matrix by its gcd, and reports
// whether any changed. No entry may be −2^63.
func MakePrimitive(a []int64, k int) (changed bool) {
	for x := range k {
		var length int64
		for at := x; at < len(a) && length != 1; at += k {
			length = GCD(Abs(a[at]), length)
		}
		for at := x; at < len(a) && length > 1; at += k {
			a[at] /= length
			changed = true
		}
	}
	return changed
}
