package plane

// Points returns all the lattice points of the sail, in order: the angle's Hilbert basis.
// There may be one more than the sine, so it stops at limit points, and then whole is false.
func (s Sail) Points(limit int) (points []Point, whole bool) {
	for i := 0; i+1 < len(s) && len(points) < limit; i++ {
		step := s.direction(i)
		for p := s[i]; cross(p, s[i+1]).Sign() != 0 && len(points) < limit; p = p.plus(step) {
			points = append(points, p)
		}
	}
	if len(points) >= limit {
		return points, false
	}
	return append(points, s[max(len(s)-1, 0):]...), true
}
